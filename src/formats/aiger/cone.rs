//! The part of a circuit that some latches depend on, in any number of steps: their cone of
//! influence.
//!
//! Held inputs become constants, which are folded through the gates. What is not read after that is
//! dropped, so an input that the latches ignore costs nothing.
//!
//! Invariant: three-valued simulation gives each variable of the cone the value that it has in the
//! whole circuit. So a proof about the cone is a proof about the circuit, once it is renumbered.

use std::collections::BTreeMap;

use crate::collections::MeteredVectors;
use crate::trusted::aiger::{FALSE, Literal, Netlist, Register, TRUE, positive, variable};
use crate::trusted::memory::{collect, push, reserved};
use crate::trusted::{Meter, Result};

pub(crate) struct Cone {
    /// It has no names.
    pub(crate) netlist: Netlist,
    /// For each of its variables, the variable in the whole circuit. They ascend.
    #[cfg_attr(not(feature = "initialize"), allow(dead_code, reason = "only proofs need it"))]
    pub(crate) origins: Vec<usize>,
    /// For each of its inputs, the position in the whole circuit.
    pub(crate) inputs: Vec<usize>,
}

impl Cone {
    /// The cone of some latches and some constraints. `held` gives the values of some inputs, by
    /// position.
    pub(crate) fn of(
        whole: &Netlist,
        latches: impl Iterator<Item = usize>,
        constraints: &[Literal],
        held: &BTreeMap<usize, bool>,
        meter: &Meter<'_>,
    ) -> Result<Self> {
        let folded = fold_constants(whole, constraints, held, meter)?;
        let is_read = read_variables(&folded, latches, meter)?;
        let origins = collect((0..is_read.len()).filter(|&variable| is_read[variable]))?;
        let mut new_variables = meter.filled(is_read.len(), 0)?;
        for (new, &old) in origins.iter().enumerate() {
            new_variables[old] = new;
        }
        let renumbered = |literal| positive(new_variables[variable(literal)]) ^ (literal & 1);

        let (first_latch, first_gate) = (whole.first_latch(), whole.first_gate());
        let (sources, gates) = origins.split_at(origins.partition_point(|&old| old < first_gate));
        let (inputs, latches) = sources.split_at(sources.partition_point(|&old| old < first_latch));
        let inputs = meter.mapped(&inputs[1..], |&old| old - 1)?;
        let netlist = Netlist {
            inputs: inputs.len(),
            latches: meter.mapped(latches, |&old| {
                let latch = folded.latches[old - first_latch];
                Register { next: renumbered(latch.next), ..latch }
            })?,
            gates: meter.mapped(gates, |&old| folded.gates[old - first_gate].map(renumbered))?,
            constraints: meter.mapped(&folded.constraints, |&literal| renumbered(literal))?,
            ..Netlist::default()
        };
        Ok(Self { netlist, origins, inputs })
    }
}

/// The same circuit, in which nothing reads a held input, or a gate that is constant or only
/// repeats an operand. Every variable keeps its number.
fn fold_constants(
    whole: &Netlist,
    constraints: &[Literal],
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
        gates.push([operands[0].max(operands[1]), operands[0].min(operands[1])]);
        equivalents.push(match operands {
            [FALSE, _] | [_, FALSE] => FALSE,
            [TRUE, other] | [other, TRUE] => other,
            [left, right] if left == right => left,
            _ => positive(first_gate + position),
        });
    }
    let rewired = |literal| folded(literal, &equivalents);
    Ok(Netlist {
        inputs: whole.inputs,
        latches: meter
            .mapped(&whole.latches, |&latch| Register { next: rewired(latch.next), ..latch })?,
        gates,
        constraints: meter.mapped(constraints, |&constraint| rewired(constraint))?,
        ..Netlist::default()
    })
}

/// For each variable, whether it is the constant, or is one of `latches`, or they or the constraints
/// depend on it.
fn read_variables(
    netlist: &Netlist,
    latches: impl Iterator<Item = usize>,
    meter: &Meter<'_>,
) -> Result<Vec<bool>> {
    let (first_latch, first_gate) = (netlist.first_latch(), netlist.first_gate());
    let mut is_read = meter.filled(netlist.variable_count(), false)?;
    let roots = latches.map(|latch| positive(first_latch + latch));
    let mut pending = collect(roots.chain(netlist.constraints.iter().copied()).chain([FALSE]))?;
    while let Some(read) = pending.pop().map(variable) {
        meter.poll(1)?;
        if std::mem::replace(&mut is_read[read], true) {
            continue;
        }
        if read >= first_gate {
            let [left, right] = netlist.gates[read - first_gate];
            push(&mut pending, left)?;
            push(&mut pending, right)?;
        } else if read >= first_latch {
            push(&mut pending, netlist.latches[read - first_latch].next)?;
        }
    }
    Ok(is_read)
}
