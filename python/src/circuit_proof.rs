//! Initializing a circuit, and the certificate of that.

use std::io::Write;

use pyo3::prelude::*;
use pyo3::pybacked::PyBackedBytes;
use reachcert::circuit::{
    self, CircuitAnswer, CircuitCertificate, CircuitQuestion, InputRole, verify_circuit,
};
use reachcert::{Error, Result};

use crate::call::{Callback, released, verifying};
use crate::errors::parsed;
use crate::netlist::Netlist;
use crate::values::{Bytes, collect};

#[pyclass(frozen, module = "reachcert._native")]
pub struct CircuitProof(CircuitCertificate);

/// A role crosses as its place in this list, which `_circuit_question.py` has too.
const ROLES: [InputRole; 4] =
    [InputRole::Held(false), InputRole::Held(true), InputRole::Driven, InputRole::Free];

/// A question from the package: a role for each input, and 1 or 0 for each latch.
#[derive(FromPyObject)]
#[pyo3(from_item_all)]
pub struct CircuitQuestionIn {
    inputs: PyBackedBytes,
    latches: PyBackedBytes,
}

impl CircuitQuestionIn {
    fn question(&self, netlist: &Netlist) -> Result<CircuitQuestion> {
        let mut question = CircuitQuestion::new(&netlist.0)?;
        question.input_roles = collect(self.inputs.iter().map(|&role| ROLES[usize::from(role)]))?;
        question.asked_latches = collect(self.latches.iter().map(|&asked| asked == 1))?;
        Ok(question)
    }
}

/// A question for the package, in the form of a [`CircuitQuestionIn`].
#[derive(IntoPyObject)]
struct CircuitQuestionOut {
    inputs: Bytes,
    latches: Bytes,
}

impl CircuitQuestionOut {
    fn of(question: &CircuitQuestion) -> Result<Self> {
        let number = |role| ROLES.iter().position(|listed| listed == role).expect("a known role");
        Ok(Self {
            inputs: collect(question.input_roles.iter().map(|role| number(role) as u8))?.into(),
            latches: collect(question.asked_latches.iter().copied().map(u8::from))?.into(),
        })
    }
}

/// The fields of the package's `CircuitAnswer`. A list of texts crosses as lines.
#[derive(IntoPyObject)]
pub struct CircuitAnswerOut {
    question: CircuitQuestionOut,
    outcome: &'static str,
    word: Bytes,
    known: usize,
    state: Bytes,
    three_valued: bool,
    apart_states: Bytes,
    apart_latches: Bytes,
}

impl CircuitAnswerOut {
    fn of(answer: CircuitAnswer) -> Result<Self> {
        Ok(Self {
            question: CircuitQuestionOut::of(&answer.question)?,
            outcome: answer.outcome.name(),
            word: lines(&answer.word)?,
            known: answer.known(),
            state: answer.state.into_bytes().into(),
            three_valued: answer.three_valued,
            apart_states: lines(&answer.apart_states)?,
            apart_latches: Bytes::of_numbers(answer.apart_latches.iter().map(|&at| at as u32))?,
        })
    }
}

fn lines(texts: &[String]) -> Result<Bytes> {
    Bytes::written(|bytes| {
        texts.iter().try_for_each(|text| writeln!(bytes, "{text}")).map_err(Error::from)
    })
}

#[pyfunction]
pub fn initialize(
    py: Python<'_>,
    netlist: &Netlist,
    question: CircuitQuestionIn,
    budget: Option<u64>,
    progress: Callback,
) -> PyResult<(CircuitAnswerOut, CircuitProof)> {
    released(py, &progress, |options| -> Result<_> {
        let options = options.with_budget(budget.unwrap_or(options.budget));
        let (answer, certificate) =
            circuit::initialize(&netlist.0, &question.question(netlist)?, &options)?;
        Ok((CircuitAnswerOut::of(answer)?, CircuitProof(certificate)))
    })
}

#[pyfunction]
pub fn decode_circuit(
    py: Python<'_>,
    content: &[u8],
    netlist: &Netlist,
    progress: Callback,
) -> PyResult<CircuitProof> {
    released(py, &progress, |options| CircuitCertificate::decode_with(content, &netlist.0, options))
        .map(CircuitProof)
}

#[pymethods]
impl CircuitProof {
    fn verify_circuit(
        &self,
        py: Python<'_>,
        netlist: &Netlist,
        demanded: Option<CircuitQuestionIn>,
        work_limit: Option<u64>,
        progress: Callback,
    ) -> PyResult<CircuitAnswerOut> {
        verifying(py, work_limit, &progress, |options| {
            let answer = verify_circuit(&netlist.0, &self.0, options)?;
            if let Some(demanded) = &demanded {
                answer.demand(&demanded.question(netlist)?)?;
            }
            CircuitAnswerOut::of(answer)
        })
    }

    fn encode(&self, py: Python<'_>, encoding: &str, progress: Callback) -> PyResult<Bytes> {
        let encoding = parsed(encoding)?;
        released(py, &progress, |options| {
            Bytes::written(|bytes| self.0.encode_with(encoding, bytes, options))
        })
    }
}
