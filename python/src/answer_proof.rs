//! A certificate of an answer.

use pyo3::prelude::*;
use pyo3::types::PyBytes;
use reachcert::{AnswerCertificate, Disproof, Error, Outcome, State, verify_answer};

use crate::automaton::Table;
use crate::call::{Callback, released};
use crate::errors::parsed;
use crate::numbers;
use crate::question::Asked;
use crate::words::{Search, searching};

#[pyclass(frozen, module = "reachcert._native")]
pub struct AnswerProof(AnswerCertificate);

/// The word of a decided answer, its reason and its pair.
#[derive(FromPyObject)]
pub struct Decided(Option<Vec<u32>>, Option<String>, Option<(u32, u32)>);

impl From<Decided> for Outcome {
    fn from(Decided(word, reason, pair): Decided) -> Self {
        if let Some(word) = word {
            return Self::Found(numbers::letters(word));
        }
        // A disproof only suggests where the proof starts, and the others suggest nothing.
        Self::None(match (reason.as_deref(), pair) {
            (Some("witness"), _) => Disproof::Witness,
            (Some("unmergeable-pair"), Some((p, q))) => {
                Disproof::UnmergeablePair(State(p), State(q))
            }
            (_, Some((p, q))) => Disproof::NoPathFromPair(State(p), State(q)),
            _ => Disproof::Exhausted,
        })
    }
}

/// The question, the length, whether that is shortest, and whether the target is a witness.
type Proved = (Asked, Option<u64>, bool, bool);

#[pyfunction]
pub fn certify_answer(
    py: Python<'_>,
    table: &Table,
    question: Asked,
    answer: Decided,
    search: Search,
) -> PyResult<Option<AnswerProof>> {
    let (question, outcome) = (question.question()?, answer.into());
    let certificate = searching(py, search, |options| {
        reachcert::certify_answer(table.automaton(), &question, &outcome, options)
    });
    Ok(certificate?.map(AnswerProof))
}

#[pyfunction]
pub fn decode_answer(
    py: Python<'_>,
    content: &[u8],
    table: &Table,
    progress: Callback,
) -> PyResult<AnswerProof> {
    let automaton = table.automaton();
    released(py, &progress, |options| AnswerCertificate::decode(content, automaton, options))
        .map(AnswerProof)
}

#[pymethods]
impl AnswerProof {
    fn verify_answer(
        &self,
        py: Python<'_>,
        table: &Table,
        demanded: Option<Asked>,
        progress: Callback,
    ) -> PyResult<Proved> {
        let demanded = demanded.map(Asked::question).transpose()?;
        let proved = released(py, &progress, |options| {
            let proved = verify_answer(table.automaton(), &self.0, options)?;
            if let Some(question) = &demanded {
                proved.demand(question, table.automaton())?;
            }
            Ok::<_, Error>(proved)
        })?;
        Ok(((&proved.question).into(), proved.length, proved.is_shortest, proved.is_witness))
    }

    fn encode<'py>(
        &self,
        py: Python<'py>,
        encoding: &str,
        progress: Callback,
    ) -> PyResult<Bound<'py, PyBytes>> {
        let encoding = parsed(encoding)?;
        let mut bytes = Vec::new();
        released(py, &progress, |options| self.0.encode(encoding, &mut bytes, options))?;
        Ok(PyBytes::new(py, &bytes))
    }
}
