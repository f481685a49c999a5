//! A question in numbers, on its way to the library and back.

use pyo3::prelude::*;
use pyo3::pybacked::PyBackedBytes;
use reachcert::{Question, Result, State};

use crate::values::{self, Bytes};

/// A question from the package.
#[derive(FromPyObject)]
#[pyo3(from_item_all)]
pub struct QuestionIn {
    goal: String,
    from_: Option<PyBackedBytes>,
    target: Option<PyBackedBytes>,
    avoid: Option<PyBackedBytes>,
}

impl QuestionIn {
    pub fn question(&self) -> Result<Question> {
        let mut question = Question::new(self.goal.parse()?);
        question.from = self.from_.as_deref().map(values::states).transpose()?;
        question.target = self.target.as_deref().map(values::states).transpose()?;
        question.avoid = self.avoid.as_deref().map(values::states).transpose()?;
        Ok(question)
    }
}

/// A question for the package, which can pass it back as a [`QuestionIn`].
#[derive(IntoPyObject)]
pub struct QuestionOut {
    goal: &'static str,
    from_: Option<Bytes>,
    target: Option<Bytes>,
    avoid: Option<Bytes>,
}

impl QuestionOut {
    pub fn of(question: &Question) -> Result<Self> {
        let packed = |list: &Option<Vec<State>>| list.as_deref().map(Bytes::of_states).transpose();
        Ok(Self {
            goal: question.goal.name(),
            from_: packed(&question.from)?,
            target: packed(&question.target)?,
            avoid: packed(&question.avoid)?,
        })
    }
}
