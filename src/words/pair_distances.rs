//! How far pairs of states are from merging: the length of a shortest word that merges each.
//!
//! A breadth-first search goes backwards from the merged pairs, by preimages. It grows only as far as
//! it is told to, since most automata need few of their n²/2 pairs. It starts as a hash table, and
//! becomes a plain table of all pairs once that is the smaller.
//!
//! Invariant: every pair at a distance of up to `radius` is known, and every known distance is exact.

use super::live_problem::LiveProblem;
use crate::collections::{Interner, MeteredVectors};
use crate::graph::Preimages;
use crate::sets::StateFlags;
use crate::trusted::memory::{collect, push};
use crate::trusted::{Automaton, Error, Letter, Meter, Result, State};

/// A pair in a hash table costs this many of a plain table's, in time and in memory.
pub(super) const HASHED_PAIR_COST: u64 = 8;

/// The work, in about nanoseconds, of looking a pair up.
pub(super) const PAIR_WORK: usize = 24;

/// In a plain table, the distance of a pair that is not known.
const FAR: u32 = u32::MAX;

pub(super) type Pair = [State; 2];

/// Numbers the pairs of distinct states from 0, whichever state comes first.
#[inline]
pub(super) fn number([p, q]: Pair) -> u64 {
    let (low, high) = (u64::from(p.min(q).0), u64::from(p.max(q).0));
    high * (high - 1) / 2 + low
}

/// By a pair's number, the length of a shortest word that merges it.
enum Storage {
    /// The known pairs, and in the same order their distances.
    Hashed(Interner<u64>, Vec<u32>),
    /// An entry for every pair.
    Table(Vec<u32>),
}

pub(super) struct PairDistances<'a> {
    automaton: &'a Automaton,
    preimages: &'a Preimages,
    /// Only the pairs of these states are searched.
    inside: StateFlags,
    /// The most pairs that may be kept.
    budget: u64,
    meter: &'a Meter<'a>,
    /// All letters, or fewer that take each pair to the same pairs.
    pub(super) letters: Vec<Letter>,
    storage: Storage,
    /// The number of pairs of distinct states whose distance is known.
    size: u64,
    /// The pairs at distance `radius` whose preimages are yet to be added.
    frontier: Vec<Pair>,
    /// How many letters the last pair of the frontier has been followed by.
    letters_done: usize,
    radius: u32,
    next_frontier: Vec<Pair>,
    /// Counts pairs looked at, for [`Self::grow`]. It is apart from the work of the meter.
    work: u64,
}

impl<'a> PairDistances<'a> {
    pub(super) fn new(
        problem: &'a LiveProblem<'a>,
        states: &[State],
        budget: u64,
        meter: &'a Meter<'a>,
    ) -> Result<Self> {
        let automaton = &*problem.automaton;
        Ok(Self {
            automaton,
            preimages: &problem.preimages,
            inside: StateFlags::of(automaton, states, meter)?,
            budget,
            meter,
            letters: collect(automaton.letters())?,
            storage: Storage::Hashed(Interner::default(), Vec::new()),
            size: 0,
            frontier: meter.mapped(states, |&state| [state, state])?,
            letters_done: 0,
            radius: 0,
            next_frontier: Vec::new(),
            work: 0,
        })
    }

    /// Counts every pair of these states as one letter from merging, so that a known distance means
    /// that a word merges the pair or takes it into these states. Call this before the first
    /// [`Self::grow`], and only if [`Self::can_complete`].
    pub(super) fn add_goal(&mut self, states: &[State]) -> Result<()> {
        self.make_room(self.all_pairs())?;
        self.add_all(states, states)
    }

    /// Whether the budget has room for all pairs.
    pub(super) fn can_complete(&self) -> bool {
        self.all_pairs() <= self.budget
    }

    /// Whether the search has ended. Then a pair with no distance never merges.
    pub(super) fn is_complete(&self) -> bool {
        self.frontier.is_empty()
    }

    #[inline]
    pub(super) fn distance(&self, pair: Pair) -> Option<u32> {
        if pair[0] == pair[1] {
            return Some(0);
        }
        let number = number(pair);
        match &self.storage {
            Storage::Hashed(pairs, values) => pairs.find(&[number]).map(|at| values[at as usize]),
            Storage::Table(table) => Some(table[number as usize]).filter(|&found| found != FAR),
        }
    }

    /// Appends a shortest word that merges a pair whose distance is known.
    pub(super) fn write_word(&self, mut pair: Pair, word: &mut Vec<Letter>) -> Result<()> {
        let after = |pair: Pair, letter| pair.map(|state| self.automaton.next(state, letter));
        for distance in (0..self.distance(pair).unwrap_or(0)).rev() {
            self.meter.poll(self.letters.len())?;
            let leads_in = |&letter: &Letter| self.distance(after(pair, letter)) == Some(distance);
            let lost = || Error::Internal("a pair has lost its word".into());
            let letter = self.letters.iter().copied().find(leads_in).ok_or_else(lost)?;
            pair = after(pair, letter);
            push(word, letter)?;
        }
        Ok(())
    }

    /// Searches on, while the work of all calls together is within `effort` and the pairs fit the
    /// budget. A later call continues where this one stopped.
    pub(super) fn grow(&mut self, effort: u64) -> Result<()> {
        let preimages = self.preimages;
        while let Some(&pair) = self.frontier.last() {
            let mut previous: [&[State]; 2] = [&[]; 2];
            for at in self.letters_done..self.letters.len() {
                self.meter.poll(4)?;
                let letter = self.letters[at];
                let [left, right] = pair.map(|state| preimages.get(state, letter));
                // In a large alphabet, many letters act on two states as their neighbours do.
                if left.is_empty() || right.is_empty() || [left, right] == previous {
                    self.work += 1;
                    continue;
                }
                previous = [left, right];
                let most = left.len() as u64 * right.len() as u64;
                if self.work + most >= effort || !self.make_room(most)? {
                    self.letters_done = at;
                    return Ok(());
                }
                self.work += 1 + most;
                self.add_all(left, right)?;
            }
            self.letters_done = 0;
            self.frontier.pop();
            if self.frontier.is_empty() {
                std::mem::swap(&mut self.frontier, &mut self.next_frontier);
                self.radius += 1;
            }
        }
        Ok(())
    }

    #[inline]
    fn add_all(&mut self, left: &[State], right: &[State]) -> Result<()> {
        for &p in left {
            if !self.inside.holds(p) {
                continue;
            }
            for &q in right {
                self.meter.poll(PAIR_WORK)?;
                if self.inside.holds(q) && self.distance([p, q]).is_none() {
                    self.add([p, q])?;
                }
            }
        }
        Ok(())
    }

    fn add(&mut self, pair: Pair) -> Result<()> {
        let number = number(pair);
        let distance = self.radius + 1;
        match &mut self.storage {
            Storage::Hashed(pairs, distances) => {
                pairs.intern(&[number], self.meter)?;
                push(distances, distance)?;
                self.work += HASHED_PAIR_COST;
            }
            Storage::Table(table) => table[number as usize] = distance,
        }
        self.size += 1;
        push(&mut self.next_frontier, pair)
    }

    /// Whether `more` pairs fit. It changes to a plain table once that is the smaller.
    #[inline]
    fn make_room(&mut self, more: u64) -> Result<bool> {
        let Storage::Hashed(pairs, distances) = &self.storage else { return Ok(true) };
        let cost = (self.size + more).saturating_mul(HASHED_PAIR_COST);
        if cost <= self.all_pairs() || !self.can_complete() {
            return Ok(cost <= self.budget);
        }
        let len = usize::try_from(self.all_pairs()).map_err(|_| Error::OutOfMemory)?;
        let mut table = self.meter.filled(len, FAR)?;
        for (at, &distance) in distances.iter().enumerate() {
            self.meter.poll(1)?;
            table[pairs.at(at)[0] as usize] = distance;
        }
        self.storage = Storage::Table(table);
        Ok(true)
    }

    fn all_pairs(&self) -> u64 {
        let states = self.automaton.state_count() as u64;
        states * (states - 1) / 2
    }
}
