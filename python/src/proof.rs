//! A certificate, and what can be said from one.

use std::io::Write;

use pyo3::prelude::*;
use reachcert::render::Story;
use reachcert::{
    Cause, Certificate, LetterReason, Result, certify_with, minimal_alphabet,
    sufficient_letters_with, verify_with,
};

use crate::automaton::Table;
use crate::call::{Callback, released};
use crate::errors::parsed;
use crate::values::{Bytes, NONE};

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

    fn complements(&self, py: Python<'_>) -> PyResult<Bytes> {
        released(py, &None, |_| Bytes::of_sets(self.0.complements()))
    }

    fn verify(&self, py: Python<'_>, table: &Table, progress: Callback) -> PyResult<&'static str> {
        let verdict =
            released(py, &progress, |options| verify_with(table.automaton(), &self.0, options));
        Ok(verdict?.name())
    }

    fn encode(&self, py: Python<'_>, encoding: &str, progress: Callback) -> PyResult<Bytes> {
        let encoding = parsed(encoding)?;
        released(py, &progress, |options| {
            Bytes::written(|bytes| self.0.encode_with(encoding, bytes, options))
        })
    }

    fn tell(
        &self,
        py: Python<'_>,
        table: &Table,
        form: &str,
        progress: Callback,
    ) -> PyResult<Bytes> {
        let form = parsed(form)?;
        released(py, &progress, |options| {
            let story = Story::new(table.named(), &self.0, options)?;
            Bytes::written(|bytes| story.write(form, bytes))
        })
    }

    fn explain(&self, py: Python<'_>, table: &Table, progress: Callback) -> PyResult<Explained> {
        released(py, &progress, |options| explained(&Story::new(table.named(), &self.0, options)?))
    }

    fn alphabet(
        &self,
        py: Python<'_>,
        table: &Table,
        minimal: bool,
        progress: Callback,
    ) -> PyResult<Bytes> {
        let find = if minimal { minimal_alphabet } else { sufficient_letters_with };
        released(py, &progress, |options| {
            Bytes::of_letters(&find(table.automaton(), &self.0, options)?)
        })
    }
}

/// The kind of a cause, its states and its sentence.
type CauseFields = (&'static str, Vec<u32>, String);

/// The cause; the sets' complements; for each reason a list of the set that it is for, its state,
/// its set and its letters; and for each reason a line of its kind and its phrase.
type Explained = (Option<CauseFields>, Bytes, Bytes, Bytes);

fn explained(story: &Story<'_>) -> Result<Explained> {
    let explanation = story.explanation();
    let cause = explanation.cause().zip(story.cause_text()).map(|(cause, text)| {
        let states = match cause {
            Cause::NeverEntered(state) => vec![state.0],
            Cause::NoPath { from, to } => vec![from.0, to.0],
            _ => Vec::new(),
        };
        (cause.name(), states, text)
    });
    let (mut lists, mut lines) = (Bytes::default(), Bytes::default());
    for set in 0..explanation.complements().len() {
        for ((reason, letters), text) in explanation.reasons(set).zip(story.reason_texts(set)) {
            let (state, source) = match reason {
                LetterReason::NeverEnters(state) => (state.0, NONE),
                LetterReason::OnlyFrom(source) => (NONE, source as u32),
                _ => (NONE, NONE),
            };
            let letters = letters.iter().map(|letter| letter.0);
            lists.push_list([set as u32, state, source].into_iter().chain(letters))?;
            writeln!(lines, "{} {text}", reason.name())?;
        }
    }
    Ok((cause, Bytes::of_sets(explanation.complements())?, lists, lines))
}
