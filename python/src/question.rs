//! A question in numbers.

use pyo3::prelude::*;
use pyo3::pybacked::PyBackedBytes;
use reachcert::{Question, Result};

use crate::values::{self, Bytes};

/// The goal's name, and the lists `from`, `target` and `avoid`.
#[derive(FromPyObject)]
pub struct Asked(String, Option<PyBackedBytes>, Option<PyBackedBytes>, Option<PyBackedBytes>);

impl Asked {
    pub fn question(&self) -> Result<Question> {
        let Self(goal, from, target, avoid) = self;
        let mut question = Question::new(goal.parse()?);
        question.from = from.as_deref().map(values::states).transpose()?;
        question.target = target.as_deref().map(values::states).transpose()?;
        question.avoid = avoid.as_deref().map(values::states).transpose()?;
        Ok(question)
    }
}

/// [`Asked`], on its way back.
pub type Told = (&'static str, Option<Bytes>, Option<Bytes>, Option<Bytes>);

pub fn told(question: &Question) -> Result<Told> {
    let [from, target, avoid] = [&question.from, &question.target, &question.avoid]
        .map(|list| list.as_deref().map(Bytes::of_states).transpose());
    Ok((question.goal.name(), from?, target?, avoid?))
}
