//! A certificate, and what can be said from one.

use std::io::Write;

use pyo3::prelude::*;
use reachcert::render::Story;
use reachcert::{
    Cause, Certificate, LetterReason, Result, certify_with, minimal_alphabet,
    sufficient_letters_with, verify_with,
};

use crate::automaton::Table;
use crate::call::{Callback, released, verifying};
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

    fn verify(
        &self,
        py: Python<'_>,
        table: &Table,
        work_limit: Option<u64>,
        progress: Callback,
    ) -> PyResult<&'static str> {
        let verdict = verifying(py, work_limit, &progress, |options| {
            verify_with(table.automaton(), &self.0, options)
        });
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

    fn explain(
        &self,
        py: Python<'_>,
        table: &Table,
        progress: Callback,
    ) -> PyResult<ExplanationOut> {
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

/// The fields of the package's `Cause`.
#[derive(IntoPyObject)]
struct CauseOut {
    kind: &'static str,
    states: Vec<u32>,
    text: String,
}

/// An explanation. It can have millions of reasons, so they cross as bytes.
#[derive(IntoPyObject)]
struct ExplanationOut {
    cause: Option<CauseOut>,
    /// For each unreachable set, the states that it lacks.
    complements: Bytes,
    /// A list for each reason: the set that it explains, the state that is never entered, the only
    /// source set, and then its letters. What a reason lacks is [`NONE`].
    reasons: Bytes,
    /// A line for each reason: its kind, a space, and its phrase.
    phrases: Bytes,
}

fn explained(story: &Story<'_>) -> Result<ExplanationOut> {
    let explanation = story.explanation();
    let cause = explanation.cause().zip(story.cause_text()).map(|(cause, text)| {
        let states = match cause {
            Cause::NeverEntered(state) => vec![state.0],
            Cause::NoPath { from, to } => vec![from.0, to.0],
            _ => Vec::new(),
        };
        CauseOut { kind: cause.name(), states, text }
    });
    let mut reasons = Bytes::default();
    let mut phrases = Bytes::default();
    for set in 0..explanation.complements().len() {
        for ((reason, letters), text) in explanation.reasons(set).zip(story.reason_texts(set)) {
            let (state, source) = match reason {
                LetterReason::NeverEnters(state) => (state.0, NONE),
                LetterReason::OnlyFrom(source) => (NONE, source as u32),
                _ => (NONE, NONE),
            };
            let letters = letters.iter().map(|letter| letter.0);
            reasons.push_list([set as u32, state, source].into_iter().chain(letters))?;
            writeln!(phrases, "{} {text}", reason.name())?;
        }
    }
    let complements = Bytes::of_sets(explanation.complements())?;
    Ok(ExplanationOut { cause, complements, reasons, phrases })
}
