//! The library's choices by their names, and its ids as plain numbers.

use pyo3::PyResult;
use reachcert::formats::{Completion, Format};
use reachcert::{Letter, State, StateSets};

use crate::errors::invalid;

pub fn one_of<T: Copy>(
    what: &str,
    given: &str,
    all: impl Iterator<Item = (&'static str, T)> + Clone,
) -> PyResult<T> {
    let found = all.clone().find(|(name, _)| name.eq_ignore_ascii_case(given));
    found.map(|(_, value)| value).ok_or_else(|| {
        let names = Vec::from_iter(all.map(|(name, _)| name)).join(", ");
        invalid(format!("the {what} is one of {names}, not {given:?}"))
    })
}

pub fn format(name: &str, among: &[Format]) -> PyResult<Format> {
    one_of("format", name, among.iter().map(|&format| (format.name(), format)))
}

pub fn completion(name: Option<&str>) -> PyResult<Option<Completion>> {
    let all = [("loop", Completion::Loop), ("sink", Completion::Sink)];
    name.map(|name| one_of("completion", name, all.into_iter())).transpose()
}

pub fn is_paper(engine: &str) -> PyResult<bool> {
    one_of("engine", engine, [("solver", false), ("paper", true)].into_iter())
}

pub fn states(numbers: Vec<u32>) -> Vec<State> {
    numbers.into_iter().map(State).collect()
}

pub fn state_numbers(states: &[State]) -> Vec<u32> {
    states.iter().map(|state| state.0).collect()
}

pub fn letter_numbers(word: &[Letter]) -> Vec<u32> {
    word.iter().map(|letter| letter.0).collect()
}

pub fn set_numbers(sets: &StateSets) -> Vec<Vec<u32>> {
    sets.iter().map(state_numbers).collect()
}
