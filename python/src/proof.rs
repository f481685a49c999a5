//! A certificate, and what can be said from one.

use pyo3::prelude::*;
use pyo3::types::PyBytes;
use reachcert::render::Story;
use reachcert::{Certificate, certify_with, minimal_alphabet, sufficient_letters, verify_with};

use crate::automaton::Table;
use crate::call::{Callback, released};
use crate::errors::parsed;
use crate::numbers;

#[pyclass(frozen, module = "reachcert._native")]
pub struct Proof(pub Certificate);

#[pyfunction]
pub fn certify(py: Python<'_>, table: &Table, progress: Callback) -> PyResult<Proof> {
    released(py, &progress, |options| certify_with(table.automaton(), options)).map(Proof)
}

#[pyfunction]
pub fn decode(
    py: Python<'_>,
    content: &[u8],
    table: &Table,
    progress: Callback,
) -> PyResult<Proof> {
    let automaton = table.automaton();
    released(py, &progress, |options| Certificate::decode_with(content, automaton, options))
        .map(Proof)
}

#[pymethods]
impl Proof {
    fn verdict(&self) -> &'static str {
        self.0.verdict().name()
    }

    fn complements(&self) -> Vec<Vec<u32>> {
        numbers::set_numbers(self.0.complements())
    }

    fn verify(&self, py: Python<'_>, table: &Table, progress: Callback) -> PyResult<&'static str> {
        let verdict =
            released(py, &progress, |options| verify_with(table.automaton(), &self.0, options));
        Ok(verdict?.name())
    }

    fn encode<'py>(
        &self,
        py: Python<'py>,
        encoding: &str,
        progress: Callback,
    ) -> PyResult<Bound<'py, PyBytes>> {
        let encoding = parsed(encoding)?;
        let mut bytes = Vec::new();
        released(py, &progress, |options| self.0.encode_with(encoding, &mut bytes, options))?;
        Ok(PyBytes::new(py, &bytes))
    }

    fn tell(
        &self,
        py: Python<'_>,
        table: &Table,
        form: &str,
        progress: Callback,
    ) -> PyResult<String> {
        let form = parsed(form)?;
        let mut text = Vec::new();
        released(py, &progress, |options| {
            Story::new(table.named(), &self.0, options)?.write(form, &mut text)
        })?;
        Ok(String::from_utf8(text)?)
    }

    fn alphabet(
        &self,
        py: Python<'_>,
        table: &Table,
        minimal: bool,
        progress: Callback,
    ) -> PyResult<Vec<u32>> {
        let letters = released(py, &progress, |options| {
            if minimal {
                minimal_alphabet(table.automaton(), &self.0, options)
            } else {
                sufficient_letters(table.automaton(), &self.0)
            }
        });
        Ok(numbers::letter_numbers(&letters?))
    }
}
