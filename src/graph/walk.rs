//! Breadth-first search over single states, along the transitions or against them.
//!
//! The list of the states that were met is also the queue. A state enters it once, when it gets its
//! distance, so the list never outgrows the room that is reserved at the start.

use super::preimages::Preimages;
use crate::collections::{MeteredVectors, prefetch};
use crate::trusted::memory::{push, reserved};
use crate::trusted::{Automaton, Letter, Meter, Result, State};

const UNSEEN: u32 = u32::MAX;

/// The states that have been met, each with its distance from those that the walk set out from.
pub(crate) struct Walk {
    found: Vec<State>,
    distances: Vec<u32>,
}

impl Walk {
    /// A walk that has met no state yet.
    pub(crate) fn new(automaton: &Automaton, meter: &Meter<'_>) -> Result<Self> {
        let states = automaton.state_count();
        Ok(Self { found: reserved(states)?, distances: meter.filled(states, UNSEEN)? })
    }

    /// Meets every state that `starts` lead to through states that pass `may_enter`.
    pub(crate) fn forwards(
        automaton: &Automaton,
        starts: &[State],
        may_enter: impl Fn(State) -> bool,
        meter: &Meter<'_>,
    ) -> Result<Self> {
        let mut walk = Self::new(automaton, meter)?;
        let next = |state: State, letter| &automaton.row(letter)[state.index()..][..1];
        walk.spread(automaton.letters(), starts, next, may_enter, meter)?;
        Ok(walk)
    }

    /// Meets every state that leads to `ends` through states that pass `may_enter`.
    pub(crate) fn backwards(
        automaton: &Automaton,
        preimages: &Preimages,
        ends: &[State],
        may_enter: impl Fn(State) -> bool,
        meter: &Meter<'_>,
    ) -> Result<Self> {
        let mut walk = Self::new(automaton, meter)?;
        let sources = |state, letter| preimages.get(state, letter);
        walk.spread(automaton.letters(), ends, sources, may_enter, meter)?;
        Ok(walk)
    }

    /// The states that were met, in the order of meeting.
    pub(crate) fn found(&self) -> &[State] {
        &self.found
    }

    #[inline]
    pub(crate) fn has_met(&self, state: State) -> bool {
        self.distance(state) != UNSEEN
    }

    /// The length of a shortest path between the state and a start of the walk, or `u32::MAX` if
    /// the state was not met.
    #[inline]
    pub(crate) fn distance(&self, state: State) -> u32 {
        self.distances[state.index()]
    }

    /// Starts loading the state's distance.
    #[inline]
    pub(crate) fn prefetch(&self, state: State) {
        prefetch(&self.distances, state.index());
    }

    /// After a walk backwards, appends a shortest word that takes the state to one of its ends.
    pub(crate) fn write_path(
        &self,
        automaton: &Automaton,
        mut state: State,
        word: &mut Vec<Letter>,
        meter: &Meter<'_>,
    ) -> Result<()> {
        let is_nearer =
            |state, letter| self.distance(automaton.next(state, letter)) < self.distance(state);
        while let Some(letter) = automaton.letters().find(|&letter| is_nearer(state, letter)) {
            meter.poll(automaton.letter_count())?;
            state = automaton.next(state, letter);
            push(word, letter)?;
        }
        Ok(())
    }

    /// Meets the unseen `starts`, and every unseen state that `neighbours` lead to from them.
    pub(crate) fn spread<'n>(
        &mut self,
        letters: impl Iterator<Item = Letter> + Clone,
        starts: &[State],
        neighbours: impl Fn(State, Letter) -> &'n [State],
        may_enter: impl Fn(State) -> bool,
        meter: &Meter<'_>,
    ) -> Result<()> {
        let meet = |walk: &mut Self, state: State, distance| {
            if !walk.has_met(state) && may_enter(state) {
                walk.distances[state.index()] = distance;
                walk.found.push(state);
            }
        };
        let states = self.distances.len();
        let mut followed = self.found.len();
        meter.each(starts, |&start| meet(self, start, 0))?;
        while followed < self.found.len() && self.found.len() < states {
            let state = self.found[followed];
            let distance = self.distance(state) + 1;
            for letter in letters.clone() {
                meter.poll_at(1, followed, states)?;
                meter.each(neighbours(state, letter), |&next| meet(self, next, distance))?;
            }
            followed += 1;
        }
        Ok(())
    }
}
