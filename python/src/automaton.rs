//! An automaton with its names.

use pyo3::prelude::*;
use pyo3::types::PyBytes;
use reachcert::formats::{NamedAutomaton, Names};
use reachcert::model::ModelAutomaton;
use reachcert::render;
use reachcert::{Automaton, Letter, State, image, preimage};

use crate::call::{Callback, released};
use crate::errors::{Warning, parsed, raised, warnings};
use crate::numbers;
use crate::question::Asked;

#[pyclass(frozen, module = "reachcert._native")]
pub struct Table(ModelAutomaton);

impl<T: Into<ModelAutomaton>> From<T> for Table {
    fn from(automaton: T) -> Self {
        Self(automaton.into())
    }
}

impl Table {
    pub fn named(&self) -> &NamedAutomaton {
        self.0.named()
    }

    pub fn automaton(&self) -> &Automaton {
        self.named().automaton()
    }

    fn names(&self, of_states: bool) -> &Names {
        if of_states { self.named().state_names() } else { self.named().letter_names() }
    }
}

#[pymethods]
impl Table {
    fn count(&self, of_states: bool) -> usize {
        self.names(of_states).len()
    }

    fn name(&self, of_states: bool, number: usize) -> Option<String> {
        self.names(of_states).get(number).map(String::from)
    }

    fn find(&self, of_states: bool, name: &str) -> Option<usize> {
        self.names(of_states).find(name)
    }

    /// The caller's numbers behind a state or a letter. There are none for an added sink, and none
    /// in an automaton from a file or a family.
    fn originals(&self, of_states: bool, number: u32) -> Vec<u32> {
        if of_states {
            Vec::from_iter(self.0.original_state(State(number)))
        } else {
            self.0.original_letters(Letter(number)).unwrap_or_default().into()
        }
    }

    fn of_original(&self, of_states: bool, original: u32) -> Option<u32> {
        if of_states {
            self.0.state_of_original(original).map(|state| state.0)
        } else {
            self.0.letter_of_original(original).map(|letter| letter.0)
        }
    }

    fn next(&self, state: u32, letter: u32) -> u32 {
        self.automaton().next(State(state), Letter(letter)).0
    }

    fn apply(
        &self,
        py: Python<'_>,
        subset: Vec<u32>,
        word: Vec<u32>,
        inverse: bool,
    ) -> PyResult<Vec<u32>> {
        let act = if inverse { preimage } else { image };
        let word = numbers::letters(word);
        let result = py.detach(|| act(self.automaton(), &numbers::states(subset), &word));
        Ok(numbers::state_numbers(&result.map_err(raised)?))
    }

    fn format(&self) -> &'static str {
        self.named().format().name()
    }

    fn transitions_added(&self) -> usize {
        self.named().transitions_added()
    }

    fn added_sink(&self) -> Option<u32> {
        self.named().added_sink().map(|sink| sink.0)
    }

    fn check(&self, py: Python<'_>, question: Asked) -> PyResult<()> {
        let question = question.question()?;
        py.detach(|| question.check(self.automaton())).map_err(raised)
    }

    fn uses_added(
        &self,
        py: Python<'_>,
        question: Asked,
        word: Vec<u32>,
        progress: Callback,
    ) -> PyResult<bool> {
        let (question, word) = (question.question()?, numbers::letters(word));
        released(py, &progress, |options| self.named().uses_added(&question, &word, options))
    }

    fn warnings(&self) -> Vec<Warning> {
        warnings(self.named().detailed_warnings())
    }

    fn digest(&self, py: Python<'_>) -> String {
        py.detach(|| self.automaton().digest().to_string())
    }

    fn write<'py>(
        &self,
        py: Python<'py>,
        format: &str,
        progress: Callback,
    ) -> PyResult<Bound<'py, PyBytes>> {
        let format = parsed(format)?;
        let mut bytes = Vec::new();
        released(py, &progress, |options| self.named().write_with(format, &mut bytes, options))?;
        Ok(PyBytes::new(py, &bytes))
    }

    fn lost_in(&self, py: Python<'_>, format: &str) -> PyResult<Option<String>> {
        let format = parsed(format)?;
        Ok(py.detach(|| self.named().lost_in(format)))
    }

    fn draw(&self, py: Python<'_>) -> PyResult<String> {
        let mut svg = Vec::new();
        released(py, &None, |options| render::draw(&mut svg, self.named(), options))?;
        Ok(String::from_utf8(svg)?)
    }
}
