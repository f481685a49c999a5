//! The paper's preprocessing: it makes a predecessor cost only the size of its complement.

use std::sync::OnceLock;

use crate::trusted::memory::reserved;
use crate::trusted::{Automaton, Letter, Meter, Result, State};

/// Every preimage of a state under a letter, in O(k·n) space.
#[derive(Debug)]
pub(crate) struct Preimages {
    states: usize,
    /// Where each list starts in `lists`, letter by letter.
    starts: Vec<u32>,
    lists: Vec<State>,
    /// For each letter, n minus its rank.
    excluded: Vec<usize>,
}

impl Preimages {
    pub(crate) fn of(automaton: &Automaton, meter: &Meter<'_>) -> Result<Self> {
        let (states, letters) = (automaton.state_count(), automaton.letter_count());
        let mut starts = meter.filled(states * letters + 1, 0)?;
        starts[states * letters] = (states * letters) as u32;
        let mut lists = meter.filled(states * letters, State(0))?;
        let mut excluded = reserved(letters)?;
        for (letter, starts) in automaton.letters().zip(starts.chunks_exact_mut(states)) {
            let row = automaton.row(letter);
            meter.each(row, |target| starts[target.index()] += 1)?;
            excluded.push(starts.iter().filter(|&&count| count == 0).count());
            // Each list is filled from its end, which leaves the cursor at its start.
            let mut end = (letter.index() * states) as u32;
            for cursor in starts.iter_mut() {
                end += *cursor;
                *cursor = end;
            }
            for (state, target) in row.iter().enumerate().rev() {
                meter.poll(1)?;
                starts[target.index()] -= 1;
                lists[starts[target.index()] as usize] = State(state as u32);
            }
        }
        Ok(Self { states, starts, lists, excluded })
    }

    #[inline]
    pub(crate) fn get(&self, state: State, letter: Letter) -> &[State] {
        let cell = letter.index() * self.states + state.index();
        &self.lists[self.starts[cell] as usize..self.starts[cell + 1] as usize]
    }

    /// The most states that one letter sends to one, with that letter.
    pub(crate) fn largest(&self, meter: &Meter<'_>) -> Result<(Letter, &[State])> {
        let mut largest = 0;
        let size = |cell: usize| self.starts[cell + 1] - self.starts[cell];
        for cell in 0..self.lists.len() {
            meter.poll(1)?;
            if size(cell) > size(largest) {
                largest = cell;
            }
        }
        let letter = Letter((largest / self.states) as u32);
        Ok((letter, self.get(State((largest % self.states) as u32), letter)))
    }

    /// Says whether the set with this complement has a predecessor under `letter`. If so, writes
    /// the complement of the largest one, which is no longer than `complement`.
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
            excluded += usize::from(self.get(state, letter).is_empty())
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

    /// Threads that come at once each build their own, so that none waits where it cannot cancel.
    pub(crate) fn get(&self, meter: &Meter<'_>) -> Result<&Preimages> {
        if let Some(built) = self.built.get() {
            return Ok(built);
        }
        let preimages = Preimages::of(self.automaton, meter)?;
        Ok(self.built.get_or_init(|| preimages))
    }
}
