//! A question in numbers.

use pyo3::prelude::*;
use reachcert::Question;

use crate::errors::parsed;
use crate::numbers;

/// The goal's name, and the lists `from`, `target` and `avoid`.
#[derive(FromPyObject, IntoPyObject)]
pub struct Asked(String, Option<Vec<u32>>, Option<Vec<u32>>, Option<Vec<u32>>);

impl Asked {
    pub fn question(self) -> PyResult<Question> {
        let Self(goal, from, target, avoid) = self;
        let mut question = Question::new(parsed(&goal)?);
        question.from = from.map(numbers::states);
        question.target = target.map(numbers::states);
        question.avoid = avoid.map(numbers::states);
        Ok(question)
    }
}

impl From<&Question> for Asked {
    fn from(question: &Question) -> Self {
        let [from, target, avoid] = [&question.from, &question.target, &question.avoid]
            .map(|list| list.as_deref().map(numbers::state_numbers));
        Self(question.goal.name().into(), from, target, avoid)
    }
}
