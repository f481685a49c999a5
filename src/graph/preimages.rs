//! The transitions reversed: for each letter and state, the states that the letter sends there.
//!
//! This is the paper's preprocessing. A large set is held as the list of its complement, and with
//! this table its predecessor under a letter costs only the size of that complement.

use std::sync::OnceLock;

use crate::collections::CountingSort;
use crate::trusted::{Automaton, Letter, Lists, Meter, Result, State, memory::reserved};

/// Every preimage of a state under a letter, in O(k·n) space.
#[derive(Clone, Debug)]
pub(crate) struct Preimages {
    states: usize,
    /// Letter by letter, a list for each state.
    lists: Lists<State>,
    /// For each letter, n minus its rank.
    excluded: Vec<usize>,
}

impl Preimages {
    pub(crate) fn of(automaton: &Automaton, meter: &Meter<'_>) -> Result<Self> {
        let (states, letters) = (automaton.state_count(), automaton.letter_count());
        let cells = states * letters;
        let mut lists = Lists { items: reserved(cells)?, ends: reserved(cells)? };
        let mut excluded = reserved(letters)?;
        for letter in automaton.letters() {
            let targets = automaton.row(letter).iter().map(|target| target.index());
            lists.push_groups(states, targets.zip(automaton.states()), meter)?;
            let of_letter = lists.len() - states..lists.len();
            excluded.push(of_letter.filter(|&cell| lists.range(cell).is_empty()).count());
        }
        Ok(Self { states, lists, excluded })
    }

    #[inline]
    pub(crate) fn get(&self, state: State, letter: Letter) -> &[State] {
        self.lists.at(letter.index() * self.states + state.index())
    }

    /// How many states the letter leaves out of its image.
    pub(crate) fn excluded(&self, letter: Letter) -> usize {
        self.excluded[letter.index()]
    }

    /// The states that the letter leaves out of its image, ascending. This passes over all states.
    pub(crate) fn excluded_states(&self, letter: Letter) -> impl Iterator<Item = State> {
        (0..self.states as u32).map(State).filter(move |&state| self.get(state, letter).is_empty())
    }

    /// The largest preimage of one state under one letter, with that letter.
    pub(crate) fn largest(&self, meter: &Meter<'_>) -> Result<(Letter, &[State])> {
        let mut largest = 0;
        let size = |cell: usize| self.lists.range(cell).len();
        for cell in 0..self.lists.len() {
            meter.poll(1)?;
            if size(cell) > size(largest) {
                largest = cell;
            }
        }
        let letter = Letter((largest / self.states) as u32);
        Ok((letter, self.get(State((largest % self.states) as u32), letter)))
    }

    /// Says whether the set with this complement has a predecessor under `letter`, which it has if
    /// the complement holds every state that the letter excludes. If so, writes the complement of
    /// the largest predecessor to `into`. That list is no longer than `complement`.
    #[inline]
    pub(crate) fn predecessor(
        &self,
        complement: &[State],
        letter: Letter,
        into: &mut Vec<State>,
        meter: &Meter<'_>,
    ) -> Result<bool> {
        let mut excluded = 0;
        meter.each(complement, |&state| {
            excluded += usize::from(self.get(state, letter).is_empty());
        })?;
        if excluded < self.excluded[letter.index()] {
            return Ok(false);
        }
        into.clear();
        meter.each(complement, |&state| into.extend(self.get(state, letter)))?;
        Ok(true)
    }
}

/// The [`Preimages`] of one automaton, built by the first request that needs them.
#[derive(Debug)]
pub(crate) struct LazyPreimages<'a> {
    automaton: &'a Automaton,
    built: OnceLock<Preimages>,
}

impl<'a> LazyPreimages<'a> {
    pub(crate) fn new(automaton: &'a Automaton) -> Self {
        Self { automaton, built: OnceLock::new() }
    }

    /// The table, which is built if need be. Threads that ask at the same time each build their
    /// own, so that no thread waits where it cannot be cancelled.
    pub(crate) fn get(&self, meter: &Meter<'_>) -> Result<&Preimages> {
        if let Some(built) = self.built.get() {
            return Ok(built);
        }
        let preimages = Preimages::of(self.automaton, meter)?;
        Ok(self.built.get_or_init(|| preimages))
    }
}
