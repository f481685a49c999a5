//! The part of a circuit that decides its next state and its constraints: their cone of influence.
//!
//! Held inputs become constants, which are folded through the gates. What the latches and the
//! constraints do not read after that is dropped, so an input that they ignore costs nothing.

use std::collections::{BTreeMap, BTreeSet};

use crate::collections::MeteredVectors;
use crate::trusted::aiger::{FALSE, Literal, Netlist, Register, TRUE, positive, variable};
use crate::trusted::memory::{push, reserved};
use crate::trusted::{Meter, Result};

pub(super) struct Cone {
    /// It has all latches, but only the inputs and gates that matter, and no names.
    pub(super) netlist: Netlist,
    /// For each of its inputs, the position in the whole circuit. They ascend.
    pub(super) inputs: Vec<usize>,
}

impl Cone {
    /// `held` gives the values of some inputs, by position.
    pub(super) fn of(
        whole: &Netlist,
        held: &BTreeMap<usize, bool>,
        meter: &Meter<'_>,
    ) -> Result<Self> {
        let folded = fold_constants(whole, held, meter)?;
        let (inputs, is_read) = read_signals(&folded, meter)?;

        let (first_latch, first_gate) = (folded.first_latch(), folded.first_gate());
        let new_first_gate = 1 + inputs.len() + folded.latches.len();
        let renumbered = |literal: Literal, gate_variables: &[usize]| {
            let new = match variable(literal) {
                old if old >= first_gate => gate_variables[old - first_gate],
                old if old >= first_latch => 1 + inputs.len() + (old - first_latch),
                old => inputs.partition_point(|&position| position < old),
            };
            positive(new) ^ (literal & 1)
        };
        let (mut gates, mut gate_variables) = (Vec::new(), reserved(folded.gates.len())?);
        for (operands, is_read) in folded.gates.iter().zip(is_read) {
            meter.poll(1)?;
            gate_variables.push(new_first_gate + gates.len());
            if is_read {
                push(&mut gates, operands.map(|operand| renumbered(operand, &gate_variables)))?;
            }
        }
        let rewire = |literal| renumbered(literal, &gate_variables);
        let netlist = rewired(&folded, inputs.len(), gates, rewire, meter)?;
        Ok(Self { netlist, inputs })
    }
}

/// The same circuit, in which nothing reads a held input, or a gate that is constant or only
/// repeats an operand. Every variable keeps its number.
fn fold_constants(
    whole: &Netlist,
    held: &BTreeMap<usize, bool>,
    meter: &Meter<'_>,
) -> Result<Netlist> {
    let first_gate = whole.first_gate();
    let folded = |literal: Literal, equivalents: &[Literal]| match variable(literal) {
        0 => literal,
        gate if gate >= first_gate => equivalents[gate - first_gate] ^ (literal & 1),
        other => held.get(&(other - 1)).map_or(literal, |&on| Literal::from(on) ^ (literal & 1)),
    };
    let (mut gates, mut equivalents) = (reserved(whole.gates.len())?, reserved(whole.gates.len())?);
    for (position, operands) in whole.gates.iter().enumerate() {
        meter.poll(1)?;
        let operands = operands.map(|operand| folded(operand, &equivalents));
        gates.push(operands);
        equivalents.push(match operands {
            [FALSE, _] | [_, FALSE] => FALSE,
            [TRUE, other] | [other, TRUE] => other,
            [left, right] if left == right => left,
            [left, right] if left == right ^ 1 => FALSE,
            _ => positive(first_gate + position),
        });
    }
    rewired(whole, whole.inputs, gates, |literal| folded(literal, &equivalents), meter)
}

/// The positions of the inputs that the latches and constraints read, and for each gate whether
/// they read it.
fn read_signals(netlist: &Netlist, meter: &Meter<'_>) -> Result<(Vec<usize>, Vec<bool>)> {
    let mut inputs = BTreeSet::new();
    let mut is_read = meter.filled(netlist.gates.len(), false)?;
    let mut mark = |literal: Literal, is_read: &mut [bool]| match variable(literal) {
        gate if gate >= netlist.first_gate() => is_read[gate - netlist.first_gate()] = true,
        input if (1..netlist.first_latch()).contains(&input) => _ = inputs.insert(input - 1),
        _ => {}
    };
    meter.each(&netlist.latches, |latch| mark(latch.next, &mut is_read))?;
    meter.each(&netlist.constraints, |&constraint| mark(constraint, &mut is_read))?;
    for (position, &[left, right]) in netlist.gates.iter().enumerate().rev() {
        meter.poll(1)?;
        if is_read[position] {
            mark(left, &mut is_read);
            mark(right, &mut is_read);
        }
    }
    Ok((Vec::from_iter(inputs), is_read))
}

/// The latches and constraints of `old`, on other inputs and gates.
fn rewired(
    old: &Netlist,
    inputs: usize,
    gates: Vec<[Literal; 2]>,
    rewire: impl Fn(Literal) -> Literal,
    meter: &Meter<'_>,
) -> Result<Netlist> {
    let latches =
        meter.mapped(&old.latches, |&latch| Register { next: rewire(latch.next), ..latch })?;
    let constraints = meter.mapped(&old.constraints, |&constraint| rewire(constraint))?;
    Ok(Netlist { inputs, latches, gates, constraints, ..Netlist::default() })
}
