//! A certificate of an answer.

use pyo3::prelude::*;
use pyo3::pybacked::PyBackedBytes;
use reachcert::{AnswerCertificate, Disproof, Error, Outcome, Result, State, verify_answer};

use crate::automaton::Table;
use crate::call::{Callback, released};
use crate::errors::parsed;
use crate::question::{Asked, Told, told};
use crate::values::{self, Bytes};
use crate::words::{Search, searching};

#[pyclass(frozen, module = "reachcert._native")]
pub struct AnswerProof(AnswerCertificate);

/// The word of a decided answer, its reason and its pair.
#[derive(FromPyObject)]
pub struct Decided(Option<PyBackedBytes>, Option<String>, Option<(u32, u32)>);

impl Decided {
    fn outcome(self) -> Result<Outcome> {
        let Self(word, reason, pair) = self;
        if let Some(word) = word {
            return values::letters(&word).map(Outcome::Found);
        }
        // A disproof only suggests where the proof starts, and the others suggest nothing.
        Ok(Outcome::None(match (reason.as_deref(), pair) {
            (Some("witness"), _) => Disproof::Witness,
            (Some("unmergeable-pair"), Some((p, q))) => {
                Disproof::UnmergeablePair(State(p), State(q))
            }
            (_, Some((p, q))) => Disproof::NoPathFromPair(State(p), State(q)),
            _ => Disproof::Exhausted,
        }))
    }
}

/// The question, the length, whether that is shortest, and whether the target is a witness.
type Proved = (Told, Option<u64>, bool, bool);

#[pyfunction]
pub fn certify_answer(
    py: Python<'_>,
    table: &Table,
    question: Asked,
    answer: Decided,
    search: Search,
) -> PyResult<Option<AnswerProof>> {
    let certificate = searching(py, search, |options| {
        reachcert::certify_answer(
            table.automaton(),
            &question.question()?,
            &answer.outcome()?,
            options,
        )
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
    released(py, &progress, |options| AnswerCertificate::decode_with(content, automaton, options))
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
        released(py, &progress, |options| {
            let proved = verify_answer(table.automaton(), &self.0, options)?;
            if let Some(demanded) = &demanded {
                proved.demand(&demanded.question()?, table.automaton())?;
            }
            let question = told(&proved.question)?;
            Ok::<_, Error>((question, proved.length, proved.shortest, proved.witness))
        })
    }

    fn encode(&self, py: Python<'_>, encoding: &str, progress: Callback) -> PyResult<Bytes> {
        let encoding = parsed(encoding)?;
        released(py, &progress, |options| {
            Bytes::written(|bytes| self.0.encode_with(encoding, bytes, options))
        })
    }
}
