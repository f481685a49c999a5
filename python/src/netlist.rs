//! The gates and latches of a circuit of any size.

use pyo3::prelude::*;
use pyo3::types::PyString;
use reachcert::circuit::{self, CircuitQuestion, InputRole};

use crate::call::{Callback, one_pass, released};
use crate::gates::CircuitIn;
use crate::values::{self, Bytes};

#[pyclass(frozen, module = "reachcert._native")]
pub struct Netlist(pub circuit::Netlist);

#[pyfunction]
pub fn read_netlist(py: Python<'_>, content: &[u8], progress: Callback) -> PyResult<Netlist> {
    released(py, &progress, |options| circuit::Netlist::read(content, options)).map(Netlist)
}

#[pyfunction]
pub fn netlist_of_circuit(
    py: Python<'_>,
    circuit: CircuitIn,
    progress: Callback,
) -> PyResult<Netlist> {
    released(py, &progress, |options| circuit::Netlist::from_circuit(&circuit.circuit()?, options))
        .map(Netlist)
}

#[pymethods]
impl Netlist {
    fn count(&self, of_latches: bool) -> usize {
        if of_latches { self.0.latch_count() } else { self.0.input_count() }
    }

    fn name<'py>(
        &self,
        py: Python<'py>,
        of_latches: bool,
        position: usize,
    ) -> PyResult<Bound<'py, PyString>> {
        let name =
            if of_latches { self.0.latch_name(position) } else { self.0.input_name(position) };
        values::text(py, &name.unwrap_or_default())
    }

    /// The positions of the signals that a name stands for. A question for that name alone tells.
    fn find(&self, py: Python<'_>, of_latches: bool, name: &str) -> PyResult<Bytes> {
        released(py, &None, |_| {
            let question = CircuitQuestion::new(&self.0)?;
            if of_latches {
                positions(question.with_latches(&self.0, &[name])?.asked_latches, true)
            } else {
                positions(question.with_drive(&self.0, &[name])?.input_roles, InputRole::Driven)
            }
        })
    }

    fn gate_count(&self) -> usize {
        self.0.gate_count()
    }

    fn constraint_count(&self) -> usize {
        self.0.constraint_count()
    }

    fn digest(netlist: Py<Self>, py: Python<'_>, progress: Callback) -> PyResult<String> {
        let size = netlist.get().size();
        one_pass(py, &progress, size, move || Ok(netlist.get().0.digest().to_string()))
    }

    fn export(netlist: Py<Self>, py: Python<'_>, progress: Callback) -> PyResult<Bytes> {
        let size = netlist.get().size();
        one_pass(py, &progress, size, move || Bytes::written(|bytes| netlist.get().0.export(bytes)))
    }
}

impl Netlist {
    fn size(&self) -> usize {
        self.0.latch_count() + self.0.gate_count()
    }
}

fn positions<T: PartialEq>(items: Vec<T>, wanted: T) -> reachcert::Result<Bytes> {
    Bytes::of_numbers((0..).zip(items).filter(|(_, item)| *item == wanted).map(|(at, _)| at))
}
