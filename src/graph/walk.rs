//! Breadth-first search over single states, along the transitions or against them.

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
    pub(crate) fn new(automaton: &Automaton, meter: &Meter<'_>) -> Result<Self> {
        let states = automaton.state_count();
        Ok(Self { found: reserved(states)?, distances: meter.filled(states, UNSEEN)? })
    }

    /// All that `starts` lead to, by way of the states that `may_enter`.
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

    /// All that lead to `ends`, in the same way.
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

    /// In the order in which they were met.
    pub(crate) fn found(&self) -> &[State] {
        &self.found
    }

    #[inline]
    pub(crate) fn has_met(&self, state: State) -> bool {
        self.distance(state) != UNSEEN
    }

    /// `u32::MAX` for a state that was not met.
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
        let is_nearer = |from, on| self.distance(automaton.next(from, on)) < self.distance(from);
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
