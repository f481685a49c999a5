//! Merges some pair of a set, by breadth-first search from both ends.
//!
//! One end starts from the set's own pairs. The other is [`PairDistances`], from the merged pairs,
//! which lasts from call to call, and gets as much work as the first has had. In most automata they
//! meet after about n pairs, not n²/2.

use super::alphabet;
use crate::collections::Interner;
use crate::graph::{Origin, Trail};
use crate::trusted::{Automaton, Letter, Meter, Result, State, memory::push};
use crate::words::finding::{Finding, Refutation};
use crate::words::heuristic::sink::Sink;
use crate::words::live_problem::LiveProblem;
use crate::words::pair_distances::{HASHED_PAIR_COST, PAIR_WORK, Pair, PairDistances, number};

/// A search starts from at most this many pairs for each state of the automaton. Taking all of a
/// large set's would make the rounds cubic, for words that are hardly shorter.
const STARTS_PER_STATE: usize = 4;

pub(super) struct Pairs<'a> {
    automaton: &'a Automaton,
    distances: PairDistances<'a>,
    budget: u64,
    meter: &'a Meter<'a>,
    /// The work of all searches forwards, in transitions.
    pub(super) work: u64,
}

/// The pairs that one search has met, in order.
#[derive(Default)]
struct Visits {
    list: Vec<Pair>,
    trail: Trail,
    seen: Interner<u64>,
}

impl<'a> Pairs<'a> {
    pub(super) fn new(
        problem: &'a LiveProblem<'a>,
        sink: &Sink,
        budget: u64,
        meter: &'a Meter<'a>,
    ) -> Result<Self> {
        let distances = PairDistances::new(problem, &sink.states, budget, meter)?;
        Ok(Self { automaton: &problem.automaton, distances, budget, meter, work: 0 })
    }

    /// A word that merges two of these states of the sink component, or two that no word merges.
    /// It gives up when its work, over all calls, passes `effort`.
    pub(super) fn merge(&mut self, set: &[State], effort: u64) -> Result<Finding> {
        if self.distances.is_complete() {
            return self.look_up(set);
        }
        // This waits for the first search, since descents alone reset many circuits.
        if self.work == 0 {
            if let Some(letters) = alphabet::distinct(self.automaton, self.budget, self.meter)? {
                self.distances.letters = letters;
            }
        }
        let room = (self.budget / HASHED_PAIR_COST).min(u32::MAX.into()) as usize;
        let mut visits = Visits::default();
        let starts = (STARTS_PER_STATE * self.automaton.state_count()).min(room / 4).max(1);
        for pair in pairs_of(set).take(starts) {
            self.visit(&mut visits, pair, None)?;
        }
        let mut level = 0..visits.list.len();
        while !level.is_empty() {
            self.distances.grow(self.work)?;
            if self.distances.is_complete() {
                return self.look_up(set);
            }
            let pairs = visits.list[level.clone()].iter().copied();
            if let Some((at, pair)) = self.nearest(pairs)? {
                let mut word = visits.trail.forward_word((level.start + at) as u32)?;
                self.distances.write_word(pair, &mut word)?;
                return Ok(Finding::Found(word));
            }
            for at in level.clone() {
                if let Some(letter) = self.follow(&mut visits, at)? {
                    let node = visits.trail.push(Origin { parent: at as u32, letter })?;
                    return visits.trail.forward_word(node).map(Finding::Found);
                }
                let is_full = visits.list.len() > room;
                if self.work > effort || is_full && !self.distances.can_complete() {
                    return Ok(Finding::OVER_BUDGET);
                }
                if is_full {
                    drop(visits);
                    self.distances.grow(u64::MAX)?;
                    return self.look_up(set);
                }
            }
            level = level.end..visits.list.len();
        }
        Ok(unmergeable([set[0], set[1]]))
    }

    /// Two of these states that no word merges, if the budget allows the table that tells.
    pub(super) fn refute(&mut self, set: &[State]) -> Result<Option<Finding>> {
        if !self.distances.can_complete() {
            return Ok(None);
        }
        self.distances.grow(u64::MAX)?;
        for pair in pairs_of(set) {
            self.meter.poll(PAIR_WORK)?;
            if self.distances.distance(pair).is_none() {
                return Ok(Some(unmergeable(pair)));
            }
        }
        Ok(None)
    }

    /// Visits the successors of a pair. Stops at a letter that merges the pair, and gives that.
    fn follow(&mut self, visits: &mut Visits, at: usize) -> Result<Option<Letter>> {
        let pair = visits.list[at];
        // In a large alphabet, many letters act alike on two states. This spares their look-ups.
        let mut recent = [pair; 16];
        let letters = self.distances.letters.len();
        self.work += letters as u64;
        self.meter.poll(4 * letters)?;
        for place in 0..letters {
            let letter = self.distances.letters[place];
            let next = pair.map(|state| self.automaton.next(state, letter));
            if next[0] == next[1] {
                return Ok(Some(letter));
            }
            let slot = (next[0].index() + 5 * next[1].index()) % recent.len();
            if std::mem::replace(&mut recent[slot], next) != next {
                self.visit(visits, next, Some(Origin { parent: at as u32, letter }))?;
            }
        }
        Ok(None)
    }

    #[inline]
    fn visit(&mut self, visits: &mut Visits, pair: Pair, origin: Option<Origin>) -> Result<()> {
        self.meter.poll(PAIR_WORK)?;
        if visits.seen.insert(&[number(pair)], self.meter)? {
            self.work += HASHED_PAIR_COST;
            push(&mut visits.list, pair)?;
            visits.trail.push_from(origin)?;
        }
        Ok(())
    }

    /// [`Self::merge`], once the distances of all pairs are known.
    fn look_up(&mut self, set: &[State]) -> Result<Finding> {
        let apart = |&&other: &&State| self.distances.distance([set[0], other]).is_none();
        if let Some(&other) = set.iter().find(apart) {
            return Ok(unmergeable([set[0], other]));
        }
        let most = STARTS_PER_STATE * HASHED_PAIR_COST as usize * self.automaton.state_count();
        let mut word = Vec::new();
        if let Some((_, pair)) = self.nearest(pairs_of(set).take(most))? {
            self.distances.write_word(pair, &mut word)?;
        }
        Ok(Finding::Found(word))
    }

    /// The first of the pairs that are nearest to merging, with its place among them.
    fn nearest(&mut self, pairs: impl Iterator<Item = Pair>) -> Result<Option<(usize, Pair)>> {
        let mut nearest = None;
        let mut least = u32::MAX;
        for (at, pair) in pairs.enumerate() {
            self.meter.poll(PAIR_WORK)?;
            self.work += 1;
            if let Some(distance) =
                self.distances.distance(pair).filter(|&distance| distance < least)
            {
                least = distance;
                nearest = Some((at, pair));
            }
        }
        Ok(nearest)
    }
}

/// All pairs, starting with those of the first state.
fn pairs_of(set: &[State]) -> impl Iterator<Item = Pair> {
    (0..set.len()).flat_map(move |at| set[at + 1..].iter().map(move |&other| [set[at], other]))
}

fn unmergeable(pair: Pair) -> Finding {
    Finding::Refuted(Refutation::HopelessPair(pair))
}
