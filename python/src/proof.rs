//! A certificate, and what can be said from one.

use pyo3::prelude::*;
use pyo3::types::PyBytes;
use reachcert::render::Story;
use reachcert::{
    Cause, Certificate, LetterReason, certify_with, minimal_alphabet, sufficient_letters,
    verify_with,
};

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

    fn explain(&self, py: Python<'_>, table: &Table, progress: Callback) -> PyResult<Explained> {
        released(py, &progress, |options| {
            Story::new(table.named(), &self.0, options).map(|story| explained(&story))
        })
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

/// The kind of a cause, its states and its sentence.
type CauseFields = (&'static str, Vec<u32>, String);

/// The kind of a reason, its letters, its state or its set, and its phrase.
type ReasonFields = (&'static str, Vec<u32>, Option<u32>, Option<usize>, String);

/// The cause, and each set's complement with its reasons.
type Explained = (Option<CauseFields>, Vec<(Vec<u32>, Vec<ReasonFields>)>);

fn explained(story: &Story<'_>) -> Explained {
    let explanation = story.explanation();
    let cause = explanation.cause().zip(story.cause_text()).map(|(cause, text)| {
        let states = match cause {
            Cause::NeverEntered(state) => vec![state.0],
            Cause::NoPath { from, to } => vec![from.0, to.0],
            _ => Vec::new(),
        };
        (cause.name(), states, text)
    });
    let sets = explanation.complements().iter().enumerate().map(|(set, complement)| {
        let reasons = explanation.reasons(set).zip(story.reason_texts(set));
        let reasons = reasons.map(|((reason, letters), text)| {
            let (state, source) = match reason {
                LetterReason::NeverEnters(state) => (Some(state.0), None),
                LetterReason::OnlyFrom(source) => (None, Some(source)),
                _ => (None, None),
            };
            (reason.name(), numbers::letter_numbers(letters), state, source, text)
        });
        (numbers::state_numbers(complement), reasons.collect())
    });
    (cause, sets.collect())
}
