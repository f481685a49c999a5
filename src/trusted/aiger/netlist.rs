//! A sequential circuit of AND gates, inverters and latches, in the normal form of binary AIGER.
//!
//! Variable 0 is the constant false. The inputs follow, then the latches, and then the gates. Each
//! gate comes after its operands, so one pass in order evaluates the circuit.
//!
//! Invariant: every literal belongs to one of those variables.

use std::borrow::Cow;
use std::collections::BTreeMap;

/// The variable `v` as `2 * v`, or its negation as `2 * v + 1`.
pub(crate) type Literal = u32;

pub(crate) const FALSE: Literal = 0;
pub(crate) const TRUE: Literal = 1;

/// The greatest variable whose literals fit their type.
pub(crate) const MAX_VARIABLE: u32 = Literal::MAX / 2;

/// One bit of a circuit's state.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Register {
    /// Its value after the next step.
    pub(crate) next: Literal,
    /// Its value at the start, or `None` if that may be either.
    pub(crate) initial: Option<bool>,
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Netlist {
    /// Only a count, since a binary file can declare any number of inputs in a few bytes.
    pub(crate) inputs: usize,
    pub(crate) latches: Vec<Register>,
    /// The two operands of each AND gate.
    pub(crate) gates: Vec<[Literal; 2]>,
    /// What must be true in every step of a trace.
    pub(crate) constraints: Vec<Literal>,
    /// The names of those inputs that have one, by position.
    pub(crate) input_names: BTreeMap<usize, String>,
    /// The same for the latches.
    pub(crate) latch_names: BTreeMap<usize, String>,
}

impl Netlist {
    /// The variable of the first latch.
    pub(crate) fn first_latch(&self) -> usize {
        1 + self.inputs
    }

    /// The variable of the first gate.
    pub(crate) fn first_gate(&self) -> usize {
        self.first_latch() + self.latches.len()
    }
}

#[inline(always)]
pub(crate) fn variable(literal: Literal) -> usize {
    (literal / 2) as usize
}

/// The literal that is true when the variable is.
pub(crate) fn positive(variable: usize) -> Literal {
    2 * variable as Literal
}

/// What AIGER's reset value means for the latch with this literal. The error is the cause.
pub(crate) fn initial_value(latch: Literal, reset: Literal) -> Result<Option<bool>, String> {
    match reset {
        FALSE | TRUE => Ok(Some(reset == TRUE)),
        _ if reset == latch => Ok(None),
        _ => Err(format!(
            "the initial value is {reset}, but must be 0, 1 or the latch's own literal {latch}"
        )),
    }
}

/// The symbol of an input or a latch, or else its position after the letter of its kind.
pub(crate) fn signal_name(
    kind: char,
    symbols: &BTreeMap<usize, String>,
    position: usize,
) -> Cow<'_, str> {
    symbols.get(&position).map_or_else(|| format!("{kind}{position}").into(), Cow::from)
}
