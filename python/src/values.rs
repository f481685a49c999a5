//! What crosses to and from Python in any size or number.
//!
//! PyO3's own conversions abort or panic when memory runs out, and these raise `MemoryError`. So a
//! list of numbers crosses as the bytes of an `array("I")`.

use std::io::{self, Write};

use pyo3::ffi::PyLong_FromSize_t;
use pyo3::prelude::*;
use pyo3::pybacked::PyBackedStr;
use pyo3::types::{PyBytes, PyList, PyString};
use reachcert::{Error, Letter, Result, State, StateSets};

use crate::errors::raised;

/// In place of a number that is missing.
pub const NONE: u32 = u32::MAX;

/// `items.collect()`, but running out of memory is an error.
pub fn collect<T>(items: impl ExactSizeIterator<Item = T>) -> Result<Vec<T>> {
    let mut collected = Vec::new();
    collected.try_reserve_exact(items.len())?;
    collected.extend(items);
    Ok(collected)
}

pub fn number(bytes: &[u8]) -> u32 {
    u32::from_ne_bytes(bytes.try_into().expect("a number has four bytes"))
}

pub fn states(numbers: &[u8]) -> Result<Vec<State>> {
    collect(numbers.chunks_exact(size_of::<u32>()).map(number).map(State))
}

pub fn letters(numbers: &[u8]) -> Result<Vec<Letter>> {
    collect(numbers.chunks_exact(size_of::<u32>()).map(number).map(Letter))
}

pub fn names(list: &Bound<'_, PyList>) -> PyResult<Vec<PyBackedStr>> {
    let mut names = Vec::new();
    names.try_reserve_exact(list.len()).map_err(io::Error::from)?;
    for name in list {
        names.push(name.extract()?);
    }
    Ok(names)
}

pub fn borrowed(names: &[PyBackedStr]) -> PyResult<Vec<&str>> {
    collect(names.iter().map(|name| &**name)).map_err(raised)
}

/// The target of a state on a letter, in a table that has a row of `states` numbers for each letter.
pub fn targets(rows: &[u8], states: usize) -> impl Fn(u32, u32) -> Option<u32> {
    move |state, letter| {
        let place = size_of::<u32>() * (letter as usize * states + state as usize);
        let target = number(&rows[place..][..size_of::<u32>()]);
        (target != NONE).then_some(target)
    }
}

/// A buffer that grows without aborting, and becomes Python's `bytes`.
#[derive(Default)]
pub struct Bytes(Vec<u8>);

impl Bytes {
    /// All that `write` writes.
    pub fn written<E: From<Error>>(
        write: impl FnOnce(&mut Self) -> Result<(), E>,
    ) -> Result<Self, E> {
        let mut bytes = Self::default();
        write(&mut bytes)?;
        Ok(bytes)
    }

    pub fn of_numbers(numbers: impl IntoIterator<Item = u32>) -> Result<Self> {
        Self::written(|bytes| numbers.into_iter().try_for_each(|number| bytes.push(number)))
    }

    pub fn of_states(states: &[State]) -> Result<Self> {
        Self::of_numbers(states.iter().map(|state| state.0))
    }

    pub fn of_letters(letters: &[Letter]) -> Result<Self> {
        Self::of_numbers(letters.iter().map(|letter| letter.0))
    }

    pub fn of_sets(sets: &StateSets) -> Result<Self> {
        Self::written(|bytes| {
            sets.iter().try_for_each(|set| bytes.push_list(set.iter().map(|state| state.0)))
        })
    }

    /// Adds one of several lists: its length, and then its numbers.
    pub fn push_list(&mut self, mut numbers: impl Iterator<Item = u32> + Clone) -> Result<()> {
        self.push(numbers.clone().count() as u32)?;
        numbers.try_for_each(|number| self.push(number))
    }

    fn push(&mut self, number: u32) -> Result<()> {
        self.0.try_reserve(size_of::<u32>())?;
        self.0.extend(number.to_ne_bytes());
        Ok(())
    }
}

impl From<Vec<u8>> for Bytes {
    fn from(bytes: Vec<u8>) -> Self {
        Self(bytes)
    }
}

impl Write for Bytes {
    /// Looks for Ctrl-C now and then, since not every writer takes options.
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        const STRETCH: usize = 4 << 20;
        if self.0.len() % STRETCH + bytes.len() >= STRETCH {
            Python::attach(|py| py.check_signals()).map_err(io::Error::other)?;
        }
        self.0.try_reserve(bytes.len())?;
        self.0.write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

impl<'py> IntoPyObject<'py> for Bytes {
    type Target = PyBytes;
    type Output = Bound<'py, PyBytes>;
    type Error = PyErr;

    fn into_pyobject(self, py: Python<'py>) -> PyResult<Self::Output> {
        PyBytes::new_with(py, self.0.len(), |bytes| {
            bytes.copy_from_slice(&self.0);
            Ok(())
        })
    }
}

pub fn text<'py>(py: Python<'py>, text: &str) -> PyResult<Bound<'py, PyString>> {
    PyString::from_bytes(py, text.as_bytes())
}

pub fn int(py: Python<'_>, number: usize) -> PyResult<Bound<'_, PyAny>> {
    // SAFETY: the thread is attached, and the call gives a new reference, or null with an exception.
    unsafe { Bound::from_owned_ptr_or_err(py, PyLong_FromSize_t(number)) }
}
