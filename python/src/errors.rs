//! The library's errors as the exceptions of `reachcert._errors`.

use std::str::FromStr;

use pyo3::exceptions::PyMemoryError;
use pyo3::prelude::*;
use pyo3::types::PyType;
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
    all.iter()
        .map(|warning| (warning.message.clone(), warning.line, advice(warning.remedy)))
        .collect()
}

/// One of the library's choices, by its name.
pub fn parsed<T: FromStr<Err = Error>>(name: &str) -> PyResult<T> {
    name.parse().map_err(raised)
}

/// The exception for an error of the library.
pub fn raised(error: impl Into<DetailedError>) -> PyErr {
    let error = error.into();
    if error.kind() == ErrorKind::OutOfMemory {
        return PyMemoryError::new_err(error.to_string());
    }
    if let Error::Io(_) = error.error() {
        // The binding writes only to memory, so an I/O error wraps the exception of a signal.
        let Error::Io(interruption) = error.into() else { unreachable!("it was just seen") };
        return interruption.into();
    }
    Python::attach(|py| match exception(py, &error) {
        Ok(exception) => PyErr::from_value(exception),
        Err(failure) => failure,
    })
}

mod class {
    pyo3::import_exception!(reachcert._errors, Error);
    pyo3::import_exception!(reachcert._errors, InvalidArgument);
    pyo3::import_exception!(reachcert._errors, Malformed);
    pyo3::import_exception!(reachcert._errors, UnknownFormat);
    pyo3::import_exception!(reachcert._errors, ForeignFormat);
    pyo3::import_exception!(reachcert._errors, Ambiguous);
    pyo3::import_exception!(reachcert._errors, Partial);
    pyo3::import_exception!(reachcert._errors, Nondeterministic);
    pyo3::import_exception!(reachcert._errors, NoSuchTarget);
    pyo3::import_exception!(reachcert._errors, TooLarge);
    pyo3::import_exception!(reachcert._errors, BadName);
    pyo3::import_exception!(reachcert._errors, Rejected);
    pyo3::import_exception!(reachcert._errors, OutOfWork);
    pyo3::import_exception!(reachcert._errors, Internal);
}

fn class_of(py: Python<'_>, kind: ErrorKind) -> Bound<'_, PyType> {
    match kind {
        ErrorKind::InvalidArgument => py.get_type::<class::InvalidArgument>(),
        ErrorKind::Malformed => py.get_type::<class::Malformed>(),
        ErrorKind::UnknownFormat => py.get_type::<class::UnknownFormat>(),
        ErrorKind::ForeignFormat => py.get_type::<class::ForeignFormat>(),
        ErrorKind::Ambiguous => py.get_type::<class::Ambiguous>(),
        ErrorKind::Partial => py.get_type::<class::Partial>(),
        ErrorKind::Nondeterministic => py.get_type::<class::Nondeterministic>(),
        ErrorKind::NoSuchTarget => py.get_type::<class::NoSuchTarget>(),
        ErrorKind::TooLarge => py.get_type::<class::TooLarge>(),
        ErrorKind::BadName => py.get_type::<class::BadName>(),
        ErrorKind::Rejected => py.get_type::<class::Rejected>(),
        ErrorKind::OutOfWork => py.get_type::<class::OutOfWork>(),
        ErrorKind::Internal => py.get_type::<class::Internal>(),
        _ => py.get_type::<class::Error>(),
    }
}

fn exception<'py>(py: Python<'py>, error: &DetailedError) -> PyResult<Bound<'py, PyAny>> {
    let place = error.place();
    let (rule, step) = match error.error() {
        Error::Rejected(why) => (Some(why.rule.name()), why.step),
        _ => (None, None),
    };
    let details = (
        class_of(py, error.kind()),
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
