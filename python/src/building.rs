//! Automata from tables, from Python functions and from families.

use pyo3::exceptions::PyTypeError;
use pyo3::prelude::*;
use pyo3::pybacked::PyBackedStr;
use pyo3::types::PyList;
use reachcert::families::{self, Family};
use reachcert::formats::NamedAutomaton;
use reachcert::model::{self, Labels, Model, ModelOptions};
use reachcert::{Error, Result};

use crate::automaton::Table;
use crate::call::{Callback, one_pass, released, watched};
use crate::errors::{parsed, raised};
use crate::values::{self, borrowed, number};

/// The completion, and whether to merge letters.
type Shaping = (Option<String>, bool);

fn model_options((complete, merge_letters): Shaping) -> PyResult<ModelOptions> {
    let mut options = ModelOptions::default();
    options.complete = complete.as_deref().map(parsed).transpose()?;
    options.merge_letters = merge_letters;
    Ok(options)
}

/// `targets` has one row for each letter, of unsigned 32-bit numbers in this machine's order.
#[pyfunction]
pub fn from_rows(
    py: Python<'_>,
    targets: &[u8],
    state_names: Option<&Bound<'_, PyList>>,
    letter_names: &Bound<'_, PyList>,
    shaping: Shaping,
    progress: Callback,
) -> PyResult<Table> {
    let shape = model_options(shaping)?;
    let count = (targets.len() / size_of::<u32>()).checked_div(letter_names.len()).unwrap_or(0);
    let state_names = state_names.map(values::names).transpose()?;
    let state_names = state_names.as_deref().map(borrowed).transpose()?;
    let letter_names = values::names(letter_names)?;
    let letter_names = borrowed(&letter_names)?;
    let states = state_names.as_deref().map_or(Labels::Count(count), Labels::Names);
    let next = values::targets(targets, count);
    let letters = Labels::Names(&letter_names);
    released(py, &progress, |options| model::build(states, letters, next, &shape, options))
        .map(Table::from)
}

/// A model whose states the package has numbered in the order in which they appear.
struct PythonModel<'py> {
    successor: Bound<'py, PyAny>,
    state_name: Bound<'py, PyAny>,
    letter_names: Vec<PyBackedStr>,
    exception: Option<PyErr>,
}

impl PythonModel<'_> {
    /// Turns an exception into a cancellation, and keeps it to be raised once the library returns.
    fn keeping_exception<T>(&mut self, result: PyResult<T>) -> Result<T> {
        result.map_err(|exception| {
            self.exception = Some(exception);
            Error::Cancelled
        })
    }
}

impl Model for PythonModel<'_> {
    fn letter_count(&self) -> usize {
        self.letter_names.len()
    }

    fn successor(&mut self, state: &[u8], letter: u32, target: &mut Vec<u8>) -> Result<bool> {
        let int = |number: u32| values::int(self.successor.py(), number as usize);
        let reply =
            int(number(state)).and_then(|state| self.successor.call1((state, int(letter)?)));
        let number: Option<u32> =
            self.keeping_exception(reply.and_then(|reply| reply.extract()))?;
        if let Some(number) = number {
            target.extend(number.to_ne_bytes());
        }
        Ok(number.is_some())
    }

    fn state_name(&mut self, state: &[u8]) -> Result<Option<String>> {
        let state = values::int(self.state_name.py(), number(state) as usize);
        let reply = state.and_then(|state| self.state_name.call1((state,)));
        self.keeping_exception(reply.and_then(|reply| reply.extract())).map(Some)
    }

    fn letter_name(&mut self, letter: u32) -> Result<Option<String>> {
        Ok(Some(self.letter_names[letter as usize].to_string()))
    }
}

/// The start states are those from 0 to `start_count`. The model runs Python, so it keeps the GIL.
#[pyfunction]
pub fn explore<'py>(
    start_count: u32,
    successor: Bound<'py, PyAny>,
    state_name: Bound<'py, PyAny>,
    letter_names: &Bound<'py, PyList>,
    shaping: Shaping,
    max_states: Option<usize>,
    progress: Callback,
) -> PyResult<Table> {
    let mut shape = model_options(shaping)?;
    shape.max_states = max_states.unwrap_or(shape.max_states);
    let starts = values::collect((0..start_count).map(u32::to_ne_bytes)).map_err(raised)?;
    let letter_names = values::names(letter_names)?;
    let mut python_model = PythonModel { successor, state_name, letter_names, exception: None };
    let explored =
        watched(&progress, |options| model::explore(&mut python_model, &starts, &shape, options));
    match python_model.exception {
        Some(exception) => Err(exception),
        None => explored.map(Table::from),
    }
}

#[pyfunction]
pub fn generate(
    py: Python<'_>,
    family: &str,
    shape: (Option<usize>, Option<usize>),
    seed: u64,
    shuffle: bool,
    progress: Callback,
) -> PyResult<Table> {
    let (states, letters) = shape;
    let family: Family = parsed(family)?;
    let is_needed = || PyTypeError::new_err("`states` is an int for this family, not None");
    let states = states.or(family.state_count()).ok_or_else(is_needed)?;
    if letters.is_some() && family != Family::Random {
        return Err(raised(Error::InvalidArgument("only `random` takes `letters`".into())));
    }
    let size = letters.unwrap_or(family.letter_count(states, seed).map_err(raised)?);
    let automaton = one_pass(py, &progress, size.saturating_mul(states), move || {
        let automaton = match letters {
            Some(letters) => families::random(states, letters, seed)?,
            None => family.generate(states, seed)?,
        };
        if shuffle { families::shuffle(&automaton, seed) } else { Ok(automaton) }
    });
    Ok(NamedAutomaton::from(automaton?).into())
}
