//! A certificate of an answer.

use pyo3::prelude::*;
use pyo3::pybacked::PyBackedBytes;
use reachcert::{AnswerCertificate, Disproof, Outcome, Result, State, verify_answer};

use crate::automaton::Table;
use crate::call::{Callback, released, verifying};
use crate::certified_word::CertifiedWord;
use crate::errors::parsed;
use crate::question::{QuestionIn, QuestionOut};
use crate::values::{self, Bytes};
use crate::words::{SearchOptions, searching};

#[pyclass(frozen, module = "reachcert._native")]
pub struct AnswerProof(AnswerCertificate);

/// The fields of a decided `Answer` that its proof needs.
///
/// An `Answer` is a plain value, which a user may construct, change or unpickle. So its fields are
/// all that is known of it, and it cannot carry the library's own outcome.
#[derive(FromPyObject)]
#[pyo3(from_item_all)]
pub struct OutcomeIn {
    word: Option<PyBackedBytes>,
    reason: Option<String>,
    pair: Option<(u32, u32)>,
}

impl OutcomeIn {
    fn outcome(&self) -> Result<Outcome> {
        if let Some(word) = &self.word {
            return values::letters(word).map(Outcome::Found);
        }
        // A disproof only suggests where the proof starts: at a pair of states, or at a witness.
        // The prover finds any other cause itself.
        let disproof = match self.pair {
            Some((first, second)) => Disproof::NoPathFromPair(State(first), State(second)),
            None if self.reason.as_deref() == Outcome::None(Disproof::Witness).reason() => {
                Disproof::Witness
            }
            None => Disproof::Exhausted,
        };
        Ok(Outcome::None(disproof))
    }
}

/// What a valid certificate proves.
#[derive(IntoPyObject)]
struct ProvedOut {
    question: QuestionOut,
    length: Option<u64>,
    word: Option<CertifiedWord>,
    state: Option<u32>,
    shortest: bool,
    witness: bool,
}

#[pyfunction]
pub fn certify_answer(
    py: Python<'_>,
    table: &Table,
    question: QuestionIn,
    answer: OutcomeIn,
    search: SearchOptions,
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
        demanded: Option<QuestionIn>,
        demanded_word: Option<&[u8]>,
        work_limit: Option<u64>,
        progress: Callback,
    ) -> PyResult<ProvedOut> {
        verifying(py, work_limit, &progress, |options| {
            let proved = verify_answer(table.automaton(), &self.0, options)?;
            if let Some(demanded) = &demanded {
                proved.demand(&demanded.question()?, table.automaton())?;
            }
            if let Some(word) = demanded_word {
                proved.demand_word(&values::letters(word)?)?;
            }
            Ok(ProvedOut {
                question: QuestionOut::of(&proved.question)?,
                length: proved.length,
                word: proved.word.map(CertifiedWord),
                state: proved.state.map(|state| state.0),
                shortest: proved.shortest,
                witness: proved.witness,
            })
        })
    }

    fn encode(&self, py: Python<'_>, encoding: &str, progress: Callback) -> PyResult<Bytes> {
        let encoding = parsed(encoding)?;
        released(py, &progress, |options| {
            Bytes::written(|bytes| self.0.encode_with(encoding, bytes, options))
        })
    }
}
