//! When a circuit is too large for a table, and how it is refused.
//!
//! Letters are known only after every input vector has been simulated in every state. So beside the
//! table, the simulation and the search for states have limits too. All grow with the caller's.

use std::fmt::Display;

use super::simulator::code_width;
use crate::advice::{Refusal, Setting};
use crate::table::power_of_two;
use crate::trusted::aiger::Netlist;
use crate::trusted::error_at_line;
use crate::trusted::{DetailedError, Error, ErrorKind, diagnosis::Result};

/// The most characters in the names of all letters.
const MAX_NAME_BYTES: usize = 1 << 28;

/// A simulated step takes no memory, so this many are allowed for each transition.
const STEPS_PER_TRANSITION: u64 = 16;

/// A state that a search stores costs about as much as this many transitions, per word of its code.
const TRANSITIONS_PER_STATE: usize = 16;

/// A limit on the table below this does not tighten the other limits any further.
const LEAST_BASIS: usize = 1 << 22;

/// Where a circuit came from, which decides the form of its errors.
#[derive(Clone, Copy)]
pub(super) enum Source {
    File,
    Memory,
}

impl Source {
    /// An error about the circuit as a whole. In a file, its place is the header.
    pub(super) fn refusal(self, kind: ErrorKind, cause: impl Display) -> DetailedError {
        match self {
            Self::File => error_at_line(1, cause).of_kind(kind),
            Self::Memory => {
                DetailedError::from(Error::InvalidArgument(cause.to_string())).of_kind(kind)
            }
        }
    }
}

pub(super) struct Limits {
    pub(super) source: Source,
    max_transitions: usize,
    latches: usize,
    inputs: usize,
    /// How many of the inputs are in the cone of the latches and constraints.
    relevant_inputs: usize,
}

impl Limits {
    pub(super) fn new(
        whole: &Netlist,
        relevant_inputs: usize,
        max_transitions: usize,
        source: Source,
    ) -> Self {
        let (latches, inputs) = (whole.latches.len(), whole.inputs);
        Self { source, max_transitions, latches, inputs, relevant_inputs }
    }

    fn basis(&self) -> usize {
        self.max_transitions.max(LEAST_BASIS)
    }

    /// The number of values of `latches` latches, if a table can have so many states.
    pub(super) fn all_values(&self, latches: usize) -> Result<usize> {
        if latches <= self.max_transitions.max(1).ilog2() as usize {
            return Ok(1 << latches);
        }
        let (states, limit) = (power_of_two(latches), self.max_transitions);
        let cause =
            format!("it can start in {states} states, and the limit is {limit} transitions");
        Err(self.too_many_states(cause, latches))
    }

    /// Refuses to try the constraints on all values of `latches` latches, if that takes too long.
    pub(super) fn check_candidates(&self, latches: usize) -> Result<()> {
        if latches <= self.max_steps().ilog2() as usize {
            return self.check_steps(1 << latches);
        }
        let states = power_of_two(latches);
        let cause = format!("the constraints would have to be tried in {states} states");
        Err(self.too_many_states(cause, latches))
    }

    fn max_steps(&self) -> u64 {
        STEPS_PER_TRANSITION * self.basis() as u64
    }

    /// Refuses to simulate every input vector in so many states, if that takes too long. The
    /// states of a table are simulated 64 at a time, so fewer cost as much as 64.
    pub(super) fn check_steps(&self, states: u64) -> Result<()> {
        let limit = self.max_steps();
        if self.relevant_inputs < 64 && states.max(64) <= limit >> self.relevant_inputs {
            return Ok(());
        }
        let vectors = power_of_two(self.relevant_inputs);
        let cause = format!(
            "simulating {vectors} input vectors in {states} or more states is over the limit of {limit} steps"
        );
        Err(self.too_large(cause).with_remedy(Setting::Hold))
    }

    /// Refuses a search that has met so many states.
    pub(super) fn check_search(&self, states: usize) -> Result<()> {
        let limit = self.basis() / TRANSITIONS_PER_STATE / code_width(self.latches);
        if states <= limit {
            return self.check_steps(states as u64);
        }
        let cause = format!("the search for its states meets more than the limit of {limit}");
        Err(self.too_large(cause).with_remedy(self.remedy()))
    }

    /// Refuses a table that has at least this shape.
    pub(super) fn check_table(&self, states: usize, letters: usize) -> Result<()> {
        let limit = self.max_transitions;
        let cause = if states.saturating_mul(letters) > limit {
            format!(
                "{states} states times {letters} or more letters is over the limit of {limit} transitions"
            )
        } else if letters.saturating_mul(self.inputs) > MAX_NAME_BYTES {
            format!("the names of {letters} or more letters take over {MAX_NAME_BYTES} bytes")
        } else {
            return Ok(());
        };
        Err(self.too_large(cause).with_remedy(self.remedy()))
    }

    fn remedy(&self) -> Setting {
        if self.relevant_inputs > 0 { Setting::Hold } else { Setting::MaxTransitions }
    }

    /// The refusal of the values of `latches` latches, which no held input would make fewer.
    fn too_many_states(&self, cause: String, latches: usize) -> DetailedError {
        let advice = "start from initial values for more latches, or take a part of the design";
        let error = self.too_large(format!("{cause}; {advice}"));
        let could_fit = latches <= crate::trusted::Automaton::MAX_TRANSITIONS.ilog2() as usize;
        if could_fit { error.with_remedy(Setting::MaxTransitions) } else { error }
    }

    fn too_large(&self, cause: String) -> DetailedError {
        let Self { latches, inputs, relevant_inputs, .. } = self;
        let sizes =
            format!("latches: {latches}; inputs that matter: {relevant_inputs} of {inputs}");
        // The command has this name, and so has the function in each language.
        let way_out = "`initialize` needs no table to bring it to a known state";
        let cause = format!("the circuit is too large for a table ({sizes}): {cause}; {way_out}");
        self.source.refusal(ErrorKind::TooLarge, cause)
    }
}
