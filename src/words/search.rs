//! Exact breadth-first search over subsets, within a budget. It finds a shortest word or proves
//! that there is none.
//!
//! Reaching and resetting go forwards from all states. Extending goes backwards from the subset,
//! through its largest predecessors. That would be wrong for reaching: a reachable set's largest
//! predecessors can all be unreachable.

use std::hash::BuildHasher;
use std::iter::successors;

use hashbrown::DefaultHashBuilder;

use crate::collections::Seen;
use crate::question::{Disproof, Goal, Obstacle, Outcome};
use crate::trusted::memory::{collect, filled, push};
use crate::trusted::{Automaton, Letter, Meter, Options, Result, State};

pub(super) fn search(
    automaton: &Automaton,
    goal: Goal<'_>,
    options: &Options<'_>,
) -> Result<Outcome> {
    let states = automaton.state_count();
    let width = states.div_ceil(64);
    let meter = Meter::new(options);
    let mut next = filled(width, 0)?;
    let size = |set: &[u64]| set.iter().map(|bits| bits.count_ones() as usize).sum::<usize>();
    let mut subset = filled(width, 0)?;
    if let Goal::Extend(given) | Goal::Reach(given) = goal {
        meter.each(given, |&state| insert(&mut subset, state, true))?;
    }
    let subset_size = size(&subset);
    let wanted = |set: &[u64]| match goal {
        Goal::Extend(_) => size(set) > subset_size,
        Goal::Reach(_) => set == subset,
        Goal::Reset => size(set) == 1,
    };
    let forwards = !matches!(goal, Goal::Extend(_));
    let mut images = Vec::new();
    if forwards {
        automaton.states().for_each(|state| insert(&mut next, state, true));
    } else {
        next.copy_from_slice(&subset);
        images = meter.filled(width * automaton.letter_count(), 0)?;
        for (letter, image) in automaton.letters().zip(images.chunks_mut(width)) {
            meter.each(automaton.row(letter), |&target| insert(image, target, true))?;
        }
    }
    if wanted(&next) {
        return Ok(Outcome::Found(Vec::new()));
    }

    let room = (options.budget / states.div_ceil(16) as u64).min(u32::MAX.into()) as usize;
    let mut visited = Visited::new(width)?;
    visited.insert(&next, None)?;
    let mut at = 0;
    while at < visited.origins.len() {
        for letter in automaton.letters() {
            meter.poll_at(states, visited.origins.len(), room)?;
            let set = visited.set(at);
            let moves = automaton.states().zip(automaton.row(letter).iter().copied());
            next.fill(0);
            if forwards {
                moves.for_each(|(from, to)| insert(&mut next, to, holds(set, from)));
            } else if set
                .iter()
                .zip(&images[letter.index() * width..])
                .all(|(set, image)| set & !image == 0)
            {
                moves.for_each(|(from, to)| insert(&mut next, from, holds(set, to)));
            } else {
                continue;
            }
            let origin = Some((at as u32, letter));
            if wanted(&next) {
                let path = successors(origin, |&(set, _)| visited.origins[set as usize]);
                let mut word = collect(path.map(|(_, letter)| letter))?;
                if forwards {
                    word.reverse();
                }
                return Ok(Outcome::Found(word));
            }
            // An image never grows again.
            if size(&next) >= subset_size {
                visited.insert(&next, origin)?;
            }
            if visited.origins.len() > room {
                return Ok(Outcome::Unknown(Obstacle::SearchBudget));
            }
        }
        at += 1;
    }
    Ok(Outcome::None(Disproof::Exhausted))
}

#[inline]
fn holds(set: &[u64], state: State) -> bool {
    set[state.index() / 64] >> (state.0 % 64) & 1 == 1
}

#[inline]
fn insert(set: &mut [u64], state: State, present: bool) {
    set[state.index() / 64] |= u64::from(present) << (state.0 % 64);
}

/// The sets found so far, in order, each `width` words of bits.
struct Visited {
    width: usize,
    bits: Vec<u64>,
    /// The set and the letter that each one came from.
    origins: Vec<Option<(u32, Letter)>>,
    index: Seen<u32>,
    hasher: DefaultHashBuilder,
}

impl Visited {
    fn new(width: usize) -> Result<Self> {
        let hasher = DefaultHashBuilder::default();
        Ok(Self { width, bits: Vec::new(), origins: Vec::new(), index: Seen::new()?, hasher })
    }

    fn set(&self, number: usize) -> &[u64] {
        &self.bits[number * self.width..][..self.width]
    }

    /// Adds a set unless it is known.
    fn insert(&mut self, set: &[u64], origin: Option<(u32, Letter)>) -> Result<()> {
        let stored = |&number: &u32| &self.bits[number as usize * self.width..][..self.width];
        let hash = self.hasher.hash_one(set);
        if self.index.find(hash, |number| stored(number) == set).is_some() {
            return Ok(());
        }
        let rehash = |number: &u32| self.hasher.hash_one(stored(number));
        self.index.add(hash, self.origins.len() as u32, rehash)?;
        self.bits.try_reserve(set.len())?;
        self.bits.extend_from_slice(set);
        push(&mut self.origins, origin)
    }
}
