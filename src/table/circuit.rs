//! What an automaton remembers of the circuit that it was made from.
//!
//! An answer about a circuit holds only for the states that were taken, and for the inputs that
//! were not held. The table does not show either, so every report gives this account.

use std::borrow::Cow;
use std::collections::BTreeMap;

use crate::trusted::aiger::Symbols;

/// The circuit behind an automaton: its signals, and which of its states the automaton has.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct CircuitOrigin {
    pub(crate) inputs: usize,
    pub(crate) latches: usize,
    pub(crate) input_names: Symbols,
    pub(crate) latch_names: Symbols,
    pub(crate) held: BTreeMap<usize, bool>,
    /// How many values of the latches are states. An added sink is none.
    pub(crate) states: usize,
    pub(crate) is_any_state: bool,
    /// Whether every latch has an initial value.
    pub(crate) has_one_start: bool,
    pub(crate) has_constraints: bool,
}

impl CircuitOrigin {
    /// The names of the inputs, in the order of a letter's digits. An input without a symbol is
    /// called by its position: `i0`, `i1`, …
    pub fn input_names(&self) -> impl ExactSizeIterator<Item = Cow<'_, str>> + Clone {
        (0..self.inputs).map(|position| self.input_names.name('i', position))
    }

    /// The names of the latches, in the order of a state's digits. A latch without a symbol is
    /// called by its position: `l0`, `l1`, …
    pub fn latch_names(&self) -> impl ExactSizeIterator<Item = Cow<'_, str>> + Clone {
        (0..self.latches).map(|position| self.latch_names.name('l', position))
    }

    /// One of the [`input_names`](Self::input_names), if there is such an input.
    pub fn input_name(&self, position: usize) -> Option<Cow<'_, str>> {
        (position < self.inputs).then(|| self.input_names.name('i', position))
    }

    /// One of the [`latch_names`](Self::latch_names), if there is such a latch.
    pub fn latch_name(&self, position: usize) -> Option<Cow<'_, str>> {
        (position < self.latches).then(|| self.latch_names.name('l', position))
    }

    /// The name and the value of each input that was held, in the order of the inputs.
    pub fn hold(&self) -> impl ExactSizeIterator<Item = (Cow<'_, str>, bool)> + Clone {
        let name = |position| self.input_names.name('i', position);
        self.held.iter().map(move |(&position, &value)| (name(position), value))
    }

    /// Whether the initial values were ignored, so that the states need not be reachable.
    pub fn is_any_state(&self) -> bool {
        self.is_any_state
    }

    /// Which states the automaton has, in words: `the 8 of 32 states that are reachable from the
    /// initial state`. Show it with every answer.
    pub fn scope(&self) -> String {
        let all = power_of_two(self.latches);
        let noun = if self.latches == 0 { "state" } else { "states" };
        let some = format!("the {} of {all} {noun} that", self.states);
        match (self.is_any_state, self.has_constraints) {
            (true, false) if self.latches == 0 => "the only state".into(),
            (true, false) => format!("all {all} states"),
            (true, true) => format!("{some} can meet the constraints"),
            (false, has_constraints) => {
                let verb = if self.states == 1 { "is" } else { "are" };
                let start = if self.has_one_start { "state" } else { "states" };
                let proviso = if has_constraints { " within the constraints" } else { "" };
                format!("{some} {verb} reachable from the initial {start}{proviso}")
            }
        }
    }
}

/// A power of two in digits, unless there would be too many to read.
pub(crate) fn power_of_two(exponent: usize) -> String {
    if exponent <= 24 { (1u32 << exponent).to_string() } else { format!("2^{exponent}") }
}
