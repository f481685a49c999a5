//! An automaton with its names.

use pyo3::prelude::*;
use pyo3::types::PyString;
use reachcert::formats::{NamedAutomaton, Names};
use reachcert::model::ModelAutomaton;
use reachcert::render;
use reachcert::words::closed_part;
use reachcert::{Automaton, Letter, State, image_with, preimage_with};

use crate::call::{Callback, one_pass, released};
use crate::errors::{Warning, parsed, warnings};
use crate::question::{QuestionIn, QuestionOut};
use crate::values::{self, Bytes, NONE};

/// The scope, `any_state`, the inputs, the latches and the held inputs of a circuit.
type Origin = (String, bool, Vec<String>, Vec<String>, Vec<(String, bool)>);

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

    fn name<'py>(
        &self,
        py: Python<'py>,
        of_states: bool,
        number: usize,
    ) -> PyResult<Bound<'py, PyString>> {
        values::text(py, &self.names(of_states).get(number).unwrap_or_default())
    }

    fn find<'py>(
        &self,
        py: Python<'py>,
        of_states: bool,
        name: &str,
    ) -> PyResult<Option<Bound<'py, PyAny>>> {
        self.names(of_states).find(name).map(|number| values::int(py, number)).transpose()
    }

    /// The number that each of the caller's states or letters got. The list is empty for an
    /// automaton from a file or a family.
    fn numbering(&self, py: Python<'_>, of_states: bool) -> PyResult<Bytes> {
        let number = |original| {
            if of_states {
                self.0.state_of_original(original).map(|state| state.0)
            } else {
                self.0.letter_of_original(original).map(|letter| letter.0)
            }
        };
        released(py, &None, |_| Bytes::of_numbers((0..).map_while(number)))
    }

    /// The targets as they were before completion, for `from_rows`.
    fn rows(&self, py: Python<'_>) -> PyResult<Bytes> {
        let (named, automaton) = (self.named(), self.automaton());
        let sink = named.added_sink();
        let target = move |state, letter| {
            let target = automaton.next(state, letter);
            let is_after_sink = sink.is_some_and(|sink| target > sink);
            if named.is_added(state, letter) { NONE } else { target.0 - u32::from(is_after_sink) }
        };
        let own_states = || automaton.states().filter(|&state| Some(state) != sink);
        let row = |letter| own_states().map(move |state| target(state, letter));
        released(py, &None, |_| Bytes::of_numbers(automaton.letters().flat_map(row)))
    }

    /// Whether the names, the targets and what completion added are the same.
    fn equals(&self, py: Python<'_>, other: &Self) -> bool {
        let same_names = |of_states| {
            let (own, others) = (self.names(of_states), other.names(of_states));
            own == others || own.iter().eq(others.iter())
        };
        let (automaton, own, others) = (self.automaton(), self.named(), other.named());
        let same_gaps = |state| {
            automaton
                .letters()
                .all(|letter| own.is_added(state, letter) == others.is_added(state, letter))
        };
        let is_either_completed = own.transitions_added() + others.transitions_added() > 0;
        py.detach(|| {
            automaton == other.automaton()
                && same_names(true)
                && same_names(false)
                && (!is_either_completed || automaton.states().all(same_gaps))
        })
    }

    fn next<'py>(&self, py: Python<'py>, state: u32, letter: u32) -> PyResult<Bound<'py, PyAny>> {
        values::int(py, self.automaton().next(State(state), Letter(letter)).index())
    }

    fn apply(
        &self,
        py: Python<'_>,
        subset: Option<&[u8]>,
        word: &[u8],
        inverse: bool,
        progress: Callback,
    ) -> PyResult<Bytes> {
        let act = if inverse { preimage_with } else { image_with };
        let automaton = self.automaton();
        released(py, &progress, |options| {
            let subset = subset.map_or_else(|| values::collect(automaton.states()), values::states);
            Bytes::of_states(&act(automaton, &subset?, &values::letters(word)?, options)?)
        })
    }

    fn closed_part(&self, py: Python<'_>, end: u32, progress: Callback) -> PyResult<Option<Bytes>> {
        released(py, &progress, |options| {
            let part =
                closed_part(self.automaton(), State(end), self.named().added_sink(), options)?;
            part.as_deref().map(Bytes::of_states).transpose()
        })
    }

    fn format(&self) -> &'static str {
        self.named().format().name()
    }

    fn circuit(&self) -> Option<Origin> {
        let circuit = self.named().circuit()?;
        Some((
            circuit.scope(),
            circuit.is_any_state(),
            circuit.input_names().map(String::from).collect(),
            circuit.latch_names().map(String::from).collect(),
            circuit.hold().map(|(name, value)| (name.into(), value)).collect(),
        ))
    }

    fn states_matching(&self, py: Python<'_>, pattern: &str) -> PyResult<Option<Bytes>> {
        released(py, &None, |_| {
            let matching = self.named().states_matching(pattern);
            matching.map(|states| Bytes::of_numbers(states.map(|state| state.0))).transpose()
        })
    }

    fn write_stimulus(&self, py: Python<'_>, word: &[u8]) -> PyResult<Bytes> {
        released(py, &None, |_| {
            let word = values::letters(word)?;
            Bytes::written(|bytes| self.named().write_stimulus(&word, bytes))
        })
    }

    fn transitions_added(&self) -> usize {
        self.named().transitions_added()
    }

    fn added_sink(&self) -> Option<u32> {
        self.named().added_sink().map(|sink| sink.0)
    }

    fn careful(&self, py: Python<'_>, question: QuestionIn) -> PyResult<QuestionOut> {
        released(py, &None, |_| QuestionOut::of(&self.named().careful(question.question()?)?))
    }

    fn check(&self, py: Python<'_>, question: QuestionIn) -> PyResult<()> {
        released(py, &None, |_| question.question()?.check(self.automaton()))
    }

    fn uses_added(
        &self,
        py: Python<'_>,
        question: QuestionIn,
        word: &[u8],
        progress: Callback,
    ) -> PyResult<bool> {
        released(py, &progress, |options| {
            self.named().uses_added(&question.question()?, &values::letters(word)?, options)
        })
    }

    fn warnings(&self) -> Vec<Warning> {
        warnings(self.named().detailed_warnings())
    }

    fn digest(table: Py<Self>, py: Python<'_>, progress: Callback) -> PyResult<String> {
        let size = table.get().count(true) * table.get().count(false);
        one_pass(py, &progress, size, move || Ok(table.get().automaton().digest().to_string()))
    }

    fn write(&self, py: Python<'_>, format: &str, progress: Callback) -> PyResult<Bytes> {
        let format = parsed(format)?;
        released(py, &progress, |options| {
            Bytes::written(|bytes| self.named().write_with(format, bytes, options))
        })
    }

    fn lost_in(&self, py: Python<'_>, format: &str) -> PyResult<Option<String>> {
        let format = parsed(format)?;
        Ok(py.detach(|| self.named().lost_in(format)))
    }

    fn draw(&self, py: Python<'_>) -> PyResult<Bytes> {
        released(py, &None, |options| {
            Bytes::written(|bytes| render::draw(bytes, self.named(), options))
        })
    }
}
