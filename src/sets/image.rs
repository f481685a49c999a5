//! A set that words carry forwards. It is a list, so that a letter costs less as the set shrinks.
//!
//! States that have merged stay in the list as repeats for a while, since dropping them costs more
//! than a letter. The list has no repeats between calls.

use std::mem::replace;

use super::composer::Composer;
use super::gather::follow;
use crate::collections::MeteredVectors;
use crate::trusted::{Automaton, Letter, Meter, Result, STRETCH, State, memory::filled};

/// While a set hardly shrinks, up to this many rows pass between two looks for repeated states.
const LONGEST_WAIT: usize = 32;

pub(crate) struct Image<'a> {
    states: Vec<State>,
    /// All false between calls.
    marks: Vec<bool>,
    composer: Composer<'a>,
}

impl<'a> Image<'a> {
    /// Starts from these states, which must be distinct.
    pub(crate) fn of(
        automaton: &'a Automaton,
        states: &[State],
        meter: &Meter<'_>,
    ) -> Result<Self> {
        let states = meter.mapped(states, |&state| state)?;
        let marks = filled(automaton.state_count(), false)?;
        Ok(Self { states, marks, composer: Composer::forwards(automaton) })
    }

    /// The states of the set, each once, in no particular order.
    pub(crate) fn states(&self) -> &[State] {
        &self.states
    }

    /// Replaces the set by its image.
    pub(crate) fn apply(&mut self, mut word: &[Letter], meter: &Meter<'_>) -> Result<()> {
        let mut wait = 1;
        let mut waited = 0;
        while !word.is_empty() {
            let size = self.states.len();
            let (row, times) = self.composer.take(&mut word, size, meter)?;
            for _ in 0..times {
                for stretch in self.states.chunks_mut(STRETCH) {
                    meter.poll(stretch.len())?;
                    follow(row, stretch);
                }
            }
            waited += 1;
            if waited >= wait || word.is_empty() {
                self.drop_repeats(meter)?;
                let shrinks_fast = size - self.states.len() > size / 16;
                wait = if shrinks_fast { 1 } else { LONGEST_WAIT.min(2 * wait) };
                waited = 0;
            }
        }
        Ok(())
    }

    fn drop_repeats(&mut self, meter: &Meter<'_>) -> Result<()> {
        let mut kept = 0;
        for at in 0..self.states.len() {
            meter.poll(1)?;
            let state = self.states[at];
            self.states[kept] = state;
            kept += usize::from(!replace(&mut self.marks[state.index()], true));
        }
        self.states.truncate(kept);
        meter.each(&self.states, |state| self.marks[state.index()] = false)
    }
}

/// Marks just the states that the transitions of this row lead to.
pub(crate) fn mark_image(row: &[State], entered: &mut [bool], meter: &Meter<'_>) -> Result<()> {
    entered.fill(false);
    meter.each(row, |target| entered[target.index()] = true)
}
