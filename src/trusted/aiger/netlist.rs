//! A sequential circuit of AND gates, inverters and latches, in the normal form of binary AIGER.
//!
//! Variable 0 is the constant false. The inputs follow, then the latches, and then the gates. Each
//! gate comes after its operands, so one pass in order evaluates the circuit.
//!
//! Invariant: every literal belongs to one of those variables.

use sha2::{Digest as _, Sha256};

use super::symbols::Symbols;
use crate::trusted::{Digest, Meter, Result};

/// The variable `v` as `2 * v`, or its negation as `2 * v + 1`.
pub(crate) type Literal = u32;

pub(crate) const FALSE: Literal = 0;
pub(crate) const TRUE: Literal = 1;

/// The greatest variable whose literals fit their type.
pub(crate) const MAX_VARIABLE: u32 = Literal::MAX / 2;

/// The most inputs. A binary file can declare any number in a few bytes, and every input vector has
/// a character for each.
const MAX_INPUTS: usize = 1 << 20;

/// One bit of a circuit's state.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Register {
    /// Its value after the next step.
    pub(crate) next: Literal,
    /// Its value at the start, or `None` if that may be either.
    pub(crate) initial: Option<bool>,
}

/// A circuit that has been read and checked. Inputs and latches are numbered from 0, in the order in
/// which the file or the [`Circuit`](super::Circuit) lists them.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Netlist {
    /// Only a count, since a binary file can declare any number of inputs in a few bytes.
    pub(crate) inputs: usize,
    pub(crate) latches: Vec<Register>,
    /// The two operands of each AND gate, the greater one first.
    pub(crate) gates: Vec<[Literal; 2]>,
    /// What must be true in every step of a trace.
    pub(crate) constraints: Vec<Literal>,
    /// The names of those inputs that have one.
    pub(crate) input_names: Symbols,
    /// The same for the latches.
    pub(crate) latch_names: Symbols,
}

impl Netlist {
    /// The number of inputs.
    pub fn input_count(&self) -> usize {
        self.inputs
    }

    /// The number of latches.
    pub fn latch_count(&self) -> usize {
        self.latches.len()
    }

    /// The number of AND gates.
    pub fn gate_count(&self) -> usize {
        self.gates.len()
    }

    /// The number of invariant constraints, which initialization ignores.
    pub fn constraint_count(&self) -> usize {
        self.constraints.len()
    }

    /// The digest that ties a certificate to this circuit. It covers the number of inputs, the next
    /// value of each latch, and the gates. Names, initial values and properties are left out.
    pub fn digest(&self) -> Digest {
        self.metered_digest(&Meter::silent()).expect("only a callback can cancel")
    }

    /// [`Self::digest`], which can be cancelled. The manual says what is hashed.
    pub(crate) fn metered_digest(&self, meter: &Meter<'_>) -> Result<Digest> {
        let mut hasher = Sha256::new();
        hasher.update(b"RCCIRCT1");
        let mut hash = |number: u32| hasher.update(number.to_le_bytes());
        for count in [self.inputs, self.latches.len(), self.gates.len()] {
            hash(count as u32);
        }
        meter.each(&self.latches, |latch| hash(latch.next))?;
        meter.each(self.gates.as_flattened(), |&operand| hash(operand))?;
        Ok(Digest(hasher.finalize().into()))
    }

    /// The variable of the first latch.
    pub(crate) fn first_latch(&self) -> usize {
        1 + self.inputs
    }

    /// The variable of the first gate.
    pub(crate) fn first_gate(&self) -> usize {
        self.first_latch() + self.latches.len()
    }

    /// The number of variables, the constant included.
    pub(crate) fn variable_count(&self) -> usize {
        self.first_gate() + self.gates.len()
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

/// Refuses, with the cause, a circuit that has too many inputs.
pub(super) fn check_input_count(inputs: usize) -> Result<(), String> {
    if inputs <= MAX_INPUTS {
        return Ok(());
    }
    Err(format!("{inputs} inputs are over the limit of {MAX_INPUTS}"))
}

/// What AIGER's reset value means for the latch with this literal. The error is the cause.
pub(super) fn initial_value(latch: Literal, reset: Literal) -> Result<Option<bool>, String> {
    match reset {
        FALSE | TRUE => Ok(Some(reset == TRUE)),
        _ if reset == latch => Ok(None),
        _ => Err(format!(
            "the initial value is {reset}, but must be 0, 1 or the latch's own literal {latch}"
        )),
    }
}
