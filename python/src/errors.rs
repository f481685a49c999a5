//! The library's errors as the exceptions of `reachcert._errors`.

use std::str::FromStr;

use pyo3::exceptions::PyMemoryError;
use pyo3::prelude::*;
use reachcert::formats::{self, Remedy};
use reachcert::{DetailedError, Error, ErrorKind};

/// The name of a setting that would help, and the value to try.
pub type Advice = Option<(&'static str, Option<&'static str>)>;

pub fn advice(remedy: Option<Remedy>) -> Advice {
    remedy.map(|remedy| (remedy.setting.name(), remedy.value))
}

/// A warning's message, line and advice.
pub type Warning = (String, Option<usize>, Advice);

pub fn warnings(all: &[formats::Warning]) -> Vec<Warning> {
    all.iter().map(|it| (it.message.clone(), it.line, advice(it.remedy))).collect()
}

/// One of the library's choices, by its name.
pub fn parsed<T: FromStr<Err = Error>>(name: &str) -> PyResult<T> {
    name.parse().map_err(raised)
}

pub fn raised(error: impl Into<DetailedError>) -> PyErr {
    let error = error.into();
    if error.kind() == ErrorKind::OutOfMemory {
        return PyMemoryError::new_err(error.to_string());
    }
    Python::attach(|py| exception(py, &error).map_or_else(|other| other, PyErr::from_value))
}

fn exception<'py>(py: Python<'py>, error: &DetailedError) -> PyResult<Bound<'py, PyAny>> {
    let place = error.place();
    let (rule, step) = match error.error() {
        Error::Rejected(why) => (Some(why.rule.name()), why.step),
        _ => (None, None),
    };
    let details = (
        // Each exception has the name of its kind.
        format!("{:?}", error.kind()),
        error.to_string(),
        place.line,
        (place.state, &place.state_name),
        (place.letter, &place.letter_name),
        (rule, step),
        advice(error.remedy()),
        warnings(error.warnings()),
    );
    py.import("reachcert._errors")?.call_method1("from_library", details)
}
