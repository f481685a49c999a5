//! A sink component: states that all reach each other, and that no letter leaves.
//!
//! A reset word ends there. So finding one already refutes most automata that have no reset word,
//! in O(k·n) time.

use super::quotient::pair_in_different_classes;
use crate::question::Disproof;
use crate::sets::Preimages;
use crate::trusted::memory::{push, reserved};
use crate::trusted::{Automaton, Letter, Meter, Result, State};

const UNSEEN: u32 = u32::MAX;

/// A sink component that every state can reach.
pub(crate) struct Sink {
    states: Vec<State>,
    /// For each state, the length of a shortest word that takes it into the component.
    distances: Vec<u32>,
}

impl Sink {
    /// The only sink component, or two states that no word merges.
    pub(crate) fn find(
        automaton: &Automaton,
        preimages: &Preimages,
        meter: &Meter<'_>,
    ) -> Result<Result<Self, Disproof>> {
        let apart = |p: State, q: State| Ok(Err(Disproof::UnmergeablePair(p.min(q), p.max(q))));
        let mut walk = Walk::new(automaton, meter)?;
        let backwards = |state, letter| preimages.get(state, letter);

        // The last root reaches no state of an earlier walk, or that walk would have met it. So all
        // that it reaches was met by its own walk, and leads back to it.
        let mut root = State(0);
        for state in automaton.states() {
            meter.poll(1)?;
            if walk.depths[state.index()] == UNSEEN {
                root = state;
                walk.spread(&[root], backwards, meter)?;
            }
        }

        walk.clear();
        walk.spread(&[root], |state, letter| &automaton.row(letter)[state.index()..][..1], meter)?;
        let states = meter.mapped(&walk.found, |&state| state)?;

        walk.clear();
        walk.spread(&states, backwards, meter)?;
        if let Some(stranded) = automaton.states().find(|it| walk.depths[it.index()] == UNSEEN) {
            return apart(stranded, root);
        }
        match pair_in_different_classes(automaton, &states, meter)? {
            Some([p, q]) => apart(p, q),
            None => Ok(Ok(Self { states, distances: walk.depths })),
        }
    }

    pub(super) fn states(&self) -> &[State] {
        &self.states
    }

    #[inline]
    pub(super) fn distance(&self, state: State) -> u32 {
        self.distances[state.index()]
    }

    /// A shortest word that takes the state into the component.
    pub(super) fn path(
        &self,
        automaton: &Automaton,
        mut state: State,
        meter: &Meter<'_>,
    ) -> Result<Vec<Letter>> {
        let mut word = Vec::new();
        while let Some(letter) = automaton
            .letters()
            .find(|&letter| self.distance(automaton.next(state, letter)) < self.distance(state))
        {
            meter.poll(automaton.letter_count())?;
            state = automaton.next(state, letter);
            push(&mut word, letter)?;
        }
        Ok(word)
    }
}

/// A breadth-first walk over states.
struct Walk<'a> {
    automaton: &'a Automaton,
    found: Vec<State>,
    depths: Vec<u32>,
}

impl<'a> Walk<'a> {
    fn new(automaton: &'a Automaton, meter: &Meter<'_>) -> Result<Self> {
        let states = automaton.state_count();
        Ok(Self { automaton, found: reserved(states)?, depths: meter.filled(states, UNSEEN)? })
    }

    fn clear(&mut self) {
        self.found.clear();
        self.depths.fill(UNSEEN);
    }

    /// Visits the unseen `starts`, and every unseen state that they lead to.
    fn spread<'n>(
        &mut self,
        starts: &[State],
        neighbours: impl Fn(State, Letter) -> &'n [State],
        meter: &Meter<'_>,
    ) -> Result<()> {
        let mut followed = self.found.len();
        meter.each(starts, |&start| self.visit(start, 0))?;
        while followed < self.found.len() && self.found.len() < self.depths.len() {
            let state = self.found[followed];
            let depth = self.depths[state.index()] + 1;
            for letter in self.automaton.letters() {
                meter.poll_at(1, followed, self.depths.len())?;
                meter.each(neighbours(state, letter), |&next| self.visit(next, depth))?;
            }
            followed += 1;
        }
        Ok(())
    }

    #[inline]
    fn visit(&mut self, state: State, depth: u32) {
        if self.depths[state.index()] == UNSEEN {
            self.depths[state.index()] = depth;
            self.found.push(state);
        }
    }
}
