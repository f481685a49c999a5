//! A *descent*: follows a few images of a set at once, always keeping the lightest, for as long as
//! they get lighter.
//!
//! A state weighs 1 more than its distance from the sink component. So a set gets lighter both by
//! shrinking and by nearing the component. For m states a letter costs m, and tests all m²/2 pairs.

use crate::collections::{
    AppendLists, Interner, MeteredVectors, look_up_work, prefetch, scrambled,
};
use crate::graph::{Origin, Trail};
use crate::trusted::{Automaton, Letter, Lists, Meter, Result, State, memory::reserved};
use crate::words::heuristic::sink::Sink;

/// A level follows each transition of the automaton at most about this often.
const PASSES_PER_LEVEL: usize = 8;
/// A level follows about this many transitions at most, unless a single set needs more.
const WORK_PER_LEVEL: usize = 1 << 17;
/// What ranking an image costs, in transitions.
const WORK_PER_IMAGE: usize = 32;
/// A descent ends after this many levels with no lighter set.
const PATIENCE: usize = 12;
/// With more states than this, an image prefetches its look-ups.
const CACHED_STATES: usize = 1 << 18;
/// It prefetches so many states ahead, which nearly halves the time for a million states.
const LOOK_AHEAD: usize = 16;

/// An image that may join the next level. Candidates are ranked in the order of these fields, and
/// the hash of the set both breaks ties and tells repeated sets.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Candidate {
    weight: u64,
    hash: u64,
    origin: Origin,
}

pub(super) struct ForwardBeam<'a> {
    automaton: &'a Automaton,
    sink: &'a Sink,
    meter: &'a Meter<'a>,
    /// For each state, the number of the last image that held it.
    stamps: Vec<u32>,
    images: u32,
    /// The transitions followed so far, in all calls.
    pub(super) work: u64,
}

impl<'a> ForwardBeam<'a> {
    pub(super) fn new(
        automaton: &'a Automaton,
        sink: &'a Sink,
        meter: &'a Meter<'a>,
    ) -> Result<Self> {
        let stamps = meter.filled(automaton.state_count(), 0)?;
        Ok(Self { automaton, sink, meter, stamps, images: 0, work: 0 })
    }

    /// A word to the lightest set that turns up, which is empty if none is lighter than `start`.
    /// Before each level, `goes_on` gets the work done and the size of that level's first set.
    pub(super) fn lighter(
        &mut self,
        start: &[State],
        goes_on: impl Fn(u64, usize) -> bool,
    ) -> Result<Vec<Letter>> {
        /// A longer descent is cut, to bound the memory of its trail.
        const MOST_LEVELS: usize = 1 << 10;
        let states = self.automaton.state_count();
        let mut least = 0;
        self.meter.each(start, |&state| least += weight(self.sink, state))?;
        let mut sets = Lists::default();
        sets.push(start)?;
        let mut seen = Interner::default();
        let mut trail = Trail::default();
        let mut lightest = trail.push_root()?;
        let (mut level, mut best_level) = (0, 0);
        while let Some(size @ 2..) = sets.get(0).map(<[_]>::len) {
            if level >= MOST_LEVELS.min(best_level + PATIENCE) || !goes_on(self.work, size) {
                break;
            }
            level += 1;
            self.meter.poll_at(1, states - size, states)?;
            let candidates = self.ranked_images(&sets)?;
            let level_start = (trail.len() - sets.len()) as u32;
            let mut next = Lists::default();
            for candidate in candidates {
                if self.is_full(&next) {
                    break;
                }
                if !seen.insert(&[candidate.hash], self.meter)? {
                    continue;
                }
                let Origin { parent, letter } = candidate.origin;
                let node = trail.push(Origin { parent: level_start + parent, letter })?;
                if candidate.weight < least {
                    least = candidate.weight;
                    lightest = node;
                    best_level = level;
                }
                let parent = sets.at(parent as usize);
                next.items.try_reserve(parent.len())?;
                self.visit_image(parent, letter, |state| next.items.push(state))?;
                next.close()?;
            }
            sets = next;
        }
        trail.forward_word(lightest)
    }

    /// The image of each set under each letter, the lightest first.
    fn ranked_images(&mut self, sets: &Lists<State>) -> Result<Vec<Candidate>> {
        let sink = self.sink;
        let mut candidates = reserved(sets.len() * self.automaton.letter_count())?;
        for (parent, set) in (0..).zip(sets.iter()) {
            for letter in self.automaton.letters() {
                let mut candidate =
                    Candidate { weight: 0, hash: 0, origin: Origin { parent, letter } };
                self.visit_image(set, letter, |state| {
                    candidate.weight += weight(sink, state);
                    candidate.hash ^= scrambled(u64::from(state.0) + 1);
                })?;
                candidates.push(candidate);
            }
        }
        candidates.sort_unstable();
        Ok(candidates)
    }

    /// Visits each state of a set's image once.
    #[inline]
    fn visit_image(
        &mut self,
        set: &[State],
        letter: Letter,
        mut visit: impl FnMut(State),
    ) -> Result<()> {
        if self.images == u32::MAX {
            self.stamps.fill(0);
            self.images = 0;
        }
        self.images += 1;
        self.work += (set.len() + WORK_PER_IMAGE) as u64;
        let row = self.automaton.row(letter);
        let (stamps, stamp, sink) = (self.stamps.as_mut_slice(), self.images, self.sink);
        self.meter.poll(WORK_PER_IMAGE + set.len() * look_up_work(row.len()))?;
        let ahead = if row.len() > CACHED_STATES { set } else { &[] };
        let [mut later, mut latest] =
            [LOOK_AHEAD, 2 * LOOK_AHEAD].map(|gap| ahead.get(gap..).unwrap_or_default().iter());
        self.meter.each(set, |state| {
            if let (Some(later), Some(latest)) = (later.next(), latest.next()) {
                prefetch(row, latest.index());
                prefetch(stamps, row[later.index()].index());
                sink.approach.prefetch(row[later.index()]);
            }
            let target = row[state.index()];
            if std::mem::replace(&mut stamps[target.index()], stamp) != stamp {
                visit(target);
            }
        })
    }

    /// Whether following these sets is all the work that one level may take.
    fn is_full(&self, level: &Lists<State>) -> bool {
        let per_letter = level.items.len() + WORK_PER_IMAGE * level.len();
        per_letter >= PASSES_PER_LEVEL * self.automaton.state_count()
            || per_letter * self.automaton.letter_count() >= WORK_PER_LEVEL
    }
}

#[inline]
fn weight(sink: &Sink, state: State) -> u64 {
    1 + u64::from(sink.distance(state))
}
