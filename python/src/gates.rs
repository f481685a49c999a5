//! A circuit in memory, on its way to the library.

use std::collections::BTreeMap;

use pyo3::prelude::*;
use pyo3::pybacked::PyBackedBytes;
use reachcert::Result;
use reachcert::circuit::Circuit;

use crate::values::{collect, number};

/// The package's lists of literals, and for each input or each latch, its name if it has one.
#[derive(FromPyObject)]
#[pyo3(from_item_all)]
pub struct CircuitIn {
    inputs: PyBackedBytes,
    latches: PyBackedBytes,
    gates: PyBackedBytes,
    constraints: PyBackedBytes,
    input_names: Vec<Option<String>>,
    latch_names: Vec<Option<String>>,
}

impl CircuitIn {
    pub fn circuit(self) -> Result<Circuit> {
        let mut circuit = Circuit::default();
        circuit.inputs = collect(literals(&self.inputs))?;
        circuit.latches = triples(&self.latches)?;
        circuit.gates = triples(&self.gates)?;
        circuit.constraints = collect(literals(&self.constraints))?;
        circuit.input_names = by_position(self.input_names);
        circuit.latch_names = by_position(self.latch_names);
        Ok(circuit)
    }
}

fn literals(numbers: &[u8]) -> impl ExactSizeIterator<Item = u32> {
    numbers.chunks_exact(size_of::<u32>()).map(number)
}

fn triples(numbers: &[u8]) -> Result<Vec<[u32; 3]>> {
    collect(numbers.chunks_exact(size_of::<[u32; 3]>()).map(|triple| {
        let mut literals = literals(triple);
        [(); 3].map(|()| literals.next().expect("a triple has three literals"))
    }))
}

fn by_position(names: Vec<Option<String>>) -> BTreeMap<usize, String> {
    names.into_iter().enumerate().filter_map(|(position, name)| Some((position, name?))).collect()
}
