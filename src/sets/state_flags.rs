//! A set of states as one flag a state, which words carry backwards; and as an ascending list.

use super::composer::Composer;
use super::gather::gather;
use crate::collections::MeteredVectors;
use crate::trusted::memory::reserved;
use crate::trusted::{Automaton, Error, Letter, Meter, Result, STRETCH, State, flags};

/// The states in ascending order, each once. It costs what the list needs, not O(n).
pub(crate) fn ascending(
    automaton: &Automaton,
    states: &[State],
    meter: &Meter<'_>,
) -> Result<Vec<State>> {
    // Past this, a pass over all states is quicker than sorting, and can be cancelled.
    if states.len() > (automaton.state_count() / 64).min(1 << 20) {
        return StateFlags::of(automaton, states, meter)?.states(meter);
    }
    check_states(automaton, states)?;
    let mut sorted = meter.mapped(states, |&state| state)?;
    sorted.sort_unstable();
    sorted.dedup();
    Ok(sorted)
}

/// [`ascending`], for a subset that a caller gave and that must not be empty.
pub(crate) fn nonempty_ascending(
    automaton: &Automaton,
    states: &[State],
    meter: &Meter<'_>,
) -> Result<Vec<State>> {
    if states.is_empty() {
        return Err(Error::InvalidArgument("the subset is empty".into()));
    }
    ascending(automaton, states, meter)
}

fn check_states(automaton: &Automaton, states: &[State]) -> Result<()> {
    match states.iter().find(|state| state.index() >= automaton.state_count()) {
        Some(state) => Err(Error::InvalidArgument(format!("there is no state {state}"))),
        None => Ok(()),
    }
}

/// A set of states, as one flag a state.
pub(crate) struct StateFlags {
    held: Vec<bool>,
}

impl StateFlags {
    /// The states may come in any order and more than once.
    pub(crate) fn of(automaton: &Automaton, states: &[State], meter: &Meter<'_>) -> Result<Self> {
        check_states(automaton, states)?;
        Ok(Self { held: flags(states, automaton.state_count(), meter)? })
    }

    #[inline]
    pub(crate) fn holds(&self, state: State) -> bool {
        self.held[state.index()]
    }

    pub(crate) fn size(&self) -> usize {
        self.held.iter().filter(|&&held| held).count()
    }

    pub(crate) fn states(&self, meter: &Meter<'_>) -> Result<Vec<State>> {
        self.flagged(true, self.size(), meter)
    }

    pub(crate) fn complement(&self, meter: &Meter<'_>) -> Result<Vec<State>> {
        self.flagged(false, self.held.len() - self.size(), meter)
    }

    /// The `count` states whose flag is `wanted`, ascending.
    fn flagged(&self, wanted: bool, count: usize, meter: &Meter<'_>) -> Result<Vec<State>> {
        let mut states = reserved(count)?;
        for (state, &flag) in (0..).map(State).zip(&self.held) {
            meter.poll(1)?;
            if flag == wanted {
                states.push(state);
            }
        }
        Ok(states)
    }

    pub(crate) fn preimage(
        mut self,
        automaton: &Automaton,
        word: &[Letter],
        meter: &Meter<'_>,
    ) -> Result<Self> {
        let mut backwards = meter.mapped(word, |&letter| letter)?;
        backwards.reverse();
        self.pull_back(&mut Composer::backwards(automaton), &backwards, meter)?;
        Ok(self)
    }

    /// Replaces the set by its preimage under a word that is given with its last letter first.
    pub(crate) fn pull_back(
        &mut self,
        composer: &mut Composer<'_>,
        mut backwards: &[Letter],
        meter: &Meter<'_>,
    ) -> Result<()> {
        let mut next = meter.filled(self.held.len(), false)?;
        while !backwards.is_empty() {
            let (row, times) = composer.take(&mut backwards, self.held.len(), meter)?;
            for _ in 0..times {
                for (targets, flags) in row.chunks(STRETCH).zip(next.chunks_mut(STRETCH)) {
                    meter.poll(targets.len())?;
                    gather(&self.held, targets, flags);
                }
                std::mem::swap(&mut self.held, &mut next);
            }
        }
        Ok(())
    }
}
