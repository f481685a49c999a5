//! `aiger`: sequential circuits, from a file in either encoding or from gates in memory.
//!
//! A state is a value of the latches, and a letter is a class of input vectors that act alike.
//!
//! `trusted::aiger` says what the circuit is. These modules make its automaton, in the order in
//! which [`table`] calls them:
//!
//! | Module | Holds |
//! | --- | --- |
//! | [`inputs`], [`cone`] | the held inputs, and the logic that still matters then |
//! | [`limits`] | when the circuit is too large |
//! | [`simulator`] | one step, for hundreds of states or vectors at once |
//! | [`states`] | which values of the latches are states |
//! | [`columns`] | what each input vector does to them |

mod columns;
pub(crate) mod cone;
pub(crate) mod inputs;
mod limits;
pub(crate) mod simulator;
mod states;
mod table;

use std::io::{BufReader, Read};

use limits::Source;

use super::{ReadOptions, is_number, words};
use crate::table::NamedAutomaton;
use crate::trusted::aiger::{Circuit, Netlist, parse};
use crate::trusted::{Meter, diagnosis::Result};

/// Whether a text starts with the header of a circuit, even a damaged one. With only two numbers,
/// the line would be a transition of `triples`.
pub(super) fn has_header(text: &str) -> bool {
    let line = text.lines().next().unwrap_or(text);
    let Some(counts) = line.strip_prefix("aag ").or(line.strip_prefix("aig ")) else {
        return false;
    };
    words(counts).take(3).filter(|word| is_number(word)).count() == 3
}

pub(super) fn read(
    input: impl Read,
    options: &ReadOptions,
    meter: &Meter<'_>,
) -> Result<NamedAutomaton> {
    let netlist = parse(BufReader::new(input), meter)?;
    table::tabulate(netlist, options, Source::File, meter)
}

pub(super) fn read_gates(
    circuit: &Circuit,
    options: &ReadOptions,
    meter: &Meter<'_>,
) -> Result<NamedAutomaton> {
    read_netlist(circuit.to_netlist(meter)?, options, meter)
}

pub(crate) fn read_netlist(
    netlist: Netlist,
    options: &ReadOptions,
    meter: &Meter<'_>,
) -> Result<NamedAutomaton> {
    table::tabulate(netlist, options, Source::Memory, meter)
}
