//! The word of a verified certificate, which crosses to Python in pieces.

use pyo3::prelude::*;

use crate::errors::raised;
use crate::values::Bytes;

/// Two are equal if they are compressed alike.
#[derive(PartialEq)]
#[pyclass(frozen, eq, module = "reachcert._native")]
pub struct CertifiedWord(pub reachcert::CertifiedWord);

#[pymethods]
impl CertifiedWord {
    fn length(&self) -> u64 {
        self.0.len()
    }

    fn reader(&self) -> PyResult<WordReader> {
        self.0.letters().map(WordReader).map_err(raised)
    }
}

#[pyclass(module = "reachcert._native")]
pub struct WordReader(reachcert::CertifiedLetters);

#[pymethods]
impl WordReader {
    /// The next letters. There are fewer than `count` only at the end of the word.
    fn read(&mut self, count: usize) -> PyResult<Bytes> {
        Bytes::of_numbers(self.0.by_ref().take(count).map(|letter| letter.0)).map_err(raised)
    }
}
