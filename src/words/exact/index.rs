//! Sorts a list of sets into buckets whose members share a few states.
//!
//! Only a set that holds those states can contain a member, which rules out most at a glance.
//!
//! The list is split again and again into the sets that hold some state and those that do not, as
//! in quicksort. A good state is common in the list and rare in the likely supersets. Each member
//! of a bucket also gets a few *probes*: states of its own to test first.
//!
//! Invariant: a bucket is a run of at most [`BUCKET`] places, and the buckets cover the list.

use std::cmp::Reverse;
use std::sync::Mutex;

use crate::collections::bits::{holds, members, size};
use crate::collections::{BLOCK, Block, CountingSort, Instructions, MeteredVectors};
use crate::trusted::memory::{collect, filled, push, reserved};
use crate::trusted::{Lists, Meter, Result};
use crate::words::bitsliced::{Rows, Sets};
use crate::words::workers::{Workers, locked};

/// The most sets in a bucket.
pub(crate) const BUCKET: usize = 1024;

/// So many states of a set decide nearly every test.
const PROBES: usize = 8;

/// The states that a member has in the front on average, beside the shared ones.
const FRONT_STATES: usize = 12;

/// The most that a set can [weigh](weight).
pub(crate) const HEAVIEST: usize = 64;

/// How many of the first 64 states a set holds. No superset weighs less.
///
/// The search puts those states first that most images hold, so an image outweighs most preimages.
#[inline(always)]
pub(crate) fn weight(set: &[u64]) -> usize {
    set[0].count_ones() as usize
}

/// A list of nonempty sets, rearranged so that each bucket is a run of places.
pub(crate) struct Index {
    sets: Sets,
    /// For each place, the number that its set had in the list.
    numbers: Vec<u32>,
    buckets: Vec<Bucket>,
}

pub(crate) struct Bucket {
    /// The place of the first member.
    pub(crate) start: usize,
    /// Some states that every member holds.
    pub(crate) shared: Vec<u32>,
    /// How many 64-bit words, from the front of a set, hold enough states to decide most tests.
    pub(crate) front: usize,
    /// By weight, each member's place after `start`, and some of its other states in the front. If
    /// it has too few, they repeat.
    pub(crate) members: Lists<(u32, [u32; PROBES])>,
}

impl Index {
    /// The likely `supersets` only guide the choice of states: a rare one rules out more.
    pub(crate) fn of(mut sets: Sets, supersets: Rows<'_>, workers: Workers<'_>) -> Result<Self> {
        const TASKS: usize = 4;
        let (len, width) = (sets.rows().len(), sets.rows().width());
        let mut numbers = workers.meter.filled_with(len, |number| number as u32)?;
        let rarity = if len > BUCKET { rarity_of_states(supersets)? } else { Vec::new() };
        let instructions = workers.instructions;
        let splitter = Splitter { rarity: &rarity, instructions };
        let whole = Part { start: 0, width, words: sets.words_mut(), numbers: &mut numbers };
        let mut tasks = splitter.split(whole, BUCKET.max(len / TASKS), workers.meter)?;
        tasks.sort_unstable_by_key(|task| Reverse(task.len()));

        let buckets = Mutex::new(Vec::new());
        workers.share(len, tasks.into_iter(), |next_task, meter| {
            while let Some(task) = next_task() {
                for part in splitter.split(task, BUCKET, meter)? {
                    meter.poll(part.len() * (width + 4 * PROBES))?;
                    let bucket = instructions.run(
                        #[inline(always)]
                        || part.bucket(meter),
                    )?;
                    push(&mut locked(&buckets), bucket)?;
                }
            }
            Ok(())
        })?;
        let buckets = std::mem::take(&mut *locked(&buckets));
        Ok(Self { sets, numbers, buckets })
    }

    pub(crate) fn len(&self) -> usize {
        self.numbers.len()
    }

    /// The set at a place, with its number in the list.
    #[inline(always)]
    pub(crate) fn get(&self, place: usize) -> (usize, &[u64]) {
        (self.numbers[place] as usize, self.sets.rows().get(place))
    }

    /// In no particular order.
    pub(crate) fn buckets(&self) -> &[Bucket] {
        &self.buckets
    }
}

/// A run of places.
struct Part<'a> {
    start: usize,
    width: usize,
    words: &'a mut [u64],
    numbers: &'a mut [u32],
}

impl Part<'_> {
    #[inline(always)]
    fn len(&self) -> usize {
        self.numbers.len()
    }

    #[inline(always)]
    fn rows(&self) -> Rows<'_> {
        Rows::of(self.width, self.words)
    }

    fn split_at(self, middle: usize) -> [Self; 2] {
        let Self { start, width, .. } = self;
        let (early_words, late_words) = self.words.split_at_mut(middle * width);
        let (early_numbers, late_numbers) = self.numbers.split_at_mut(middle);
        [
            Self { start, width, words: early_words, numbers: early_numbers },
            Self { start: start + middle, width, words: late_words, numbers: late_numbers },
        ]
    }

    /// Moves the sets that hold the state to the front, and says how many they are. `places` is
    /// scratch space, with an entry for each set.
    fn move_holders_first(
        &mut self,
        state: usize,
        places: &mut [u32],
        meter: &Meter<'_>,
    ) -> Result<usize> {
        // With no branch on the state, list the holders from the front and the others from the back.
        let places = &mut places[..self.len()];
        let (mut holders, mut others_start) = (0, places.len());
        for (first, chunk) in self.rows().chunks(BLOCK) {
            meter.poll(chunk.len() * (self.width + 1))?;
            for (place, set) in (first as u32..).zip(chunk.iter()) {
                places[holders] = place;
                places[others_start - 1] = place;
                let is_holder = holds(set, state);
                holders += usize::from(is_holder);
                others_start -= usize::from(!is_holder);
            }
        }
        let (holder_places, other_places) = places.split_at(holders);
        let pairs = holder_places.iter().rev().zip(other_places.iter().rev());
        for (swapped, (&late, &early)) in pairs.take_while(|(late, early)| late > early).enumerate()
        {
            if swapped % BLOCK == BLOCK - 1 {
                meter.poll(BLOCK * self.width)?;
            }
            let (late, early) = (late as usize, early as usize);
            self.numbers.swap(late, early);
            for word in 0..self.width {
                self.words.swap(late * self.width + word, early * self.width + word);
            }
        }
        Ok(holders)
    }

    /// Makes a bucket of these sets: finds their shared states, their front and their probes.
    #[inline(always)]
    fn bucket(&self, meter: &Meter<'_>) -> Result<Bucket> {
        const MOST_SHARED: usize = 12;
        let mut shared = filled(self.width, u64::MAX)?;
        let mut counts = filled(self.width, 0)?;
        let mut front = 0;
        for set in self.rows().iter() {
            for ((shared, count), word) in shared.iter_mut().zip(&mut counts).zip(set) {
                *shared &= word;
                *count += word.count_ones() as usize;
            }
            front = front.max(1 + members(set).next().unwrap_or(0) / 64);
        }
        let mut own_states = 0;
        let too_few = counts.iter().zip(&shared).take_while(|&(count, shared)| {
            own_states += count - self.len() * shared.count_ones() as usize;
            own_states < FRONT_STATES * self.len()
        });
        front = front.max(too_few.count() + 1).min(self.width);

        let mut keyed = reserved(self.len())?;
        let mut own = filled(front, 0)?;
        for set in self.rows().iter() {
            for ((own, word), shared) in own.iter_mut().zip(set).zip(&shared) {
                *own = word & !shared;
            }
            let mut probes = [members(set).next().unwrap_or(0) as u32; PROBES];
            for (probe, state) in probes.iter_mut().zip(members(&own)) {
                *probe = state as u32;
            }
            keyed.push((weight(set), (keyed.len() as u32, probes)));
        }
        let by_weight = Lists::grouped(HEAVIEST + 1, keyed.iter().copied(), meter)?;
        let shared = collect(members(&shared).take(MOST_SHARED).map(|state| state as u32))?;
        Ok(Bucket { start: self.start, shared, front, members: by_weight })
    }
}

/// Loads evenly spaced sets, and says how many.
#[inline(always)]
fn load_sample(block: &mut Block, sets: Rows<'_>) -> usize {
    let sample = sets.iter().step_by(sets.len().div_ceil(BLOCK).max(1));
    let len = sample.len();
    block.load(sample, sets.width());
    len
}

/// For each state, one more than the number of sampled sets that lack it.
fn rarity_of_states(sets: Rows<'_>) -> Result<Vec<usize>> {
    let mut block = Block::new(sets.width())?;
    let sampled = load_sample(&mut block, sets);
    collect(block.lanes().iter().map(|lane| 1 + sampled - size(&lane.0)))
}

struct Splitter<'a> {
    rarity: &'a [usize],
    instructions: Instructions,
}

impl Splitter<'_> {
    /// Splits by one state after another, until no part has more than `most` sets.
    fn split<'p>(&self, whole: Part<'p>, most: usize, meter: &Meter<'_>) -> Result<Vec<Part<'p>>> {
        if whole.len() <= most {
            return collect([whole]);
        }
        let mut block = Block::new(whole.width)?;
        let mut places = meter.filled(whole.len(), 0)?;
        let (mut parts, mut pending) = (Vec::new(), collect([whole])?);
        while let Some(mut part) = pending.pop() {
            if part.len() <= most {
                push(&mut parts, part)?;
                continue;
            }
            meter.poll(2 * BLOCK * part.width)?;
            let state = self.instructions.run(
                #[inline(always)]
                || self.best_state(part.rows(), &mut block),
            );
            let middle = match state {
                Some(state) => part.move_holders_first(state, &mut places, meter)?,
                None => part.len() / 2,
            };
            for half in part.split_at(middle) {
                push(&mut pending, half)?;
            }
        }
        Ok(parts)
    }

    /// A state that is frequent in these sets and rare in the supersets.
    #[inline(always)]
    fn best_state(&self, sets: Rows<'_>, block: &mut Block) -> Option<usize> {
        let sampled = load_sample(block, sets);
        let (mut best, mut best_score) = (None, 0);
        for (state, (lane, rarity)) in block.lanes().iter().zip(self.rarity).enumerate() {
            let holders = size(&lane.0);
            // Splitting off a few sets at a time would take quadratic time.
            let is_worthwhile = holders.min(sampled - holders) > sampled / 64;
            if is_worthwhile && holders * rarity > best_score {
                (best, best_score) = (Some(state), holders * rarity);
            }
        }
        best
    }
}
