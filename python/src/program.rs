//! The program, and its way of writing a file.

use std::ffi::OsString;
use std::io::{self, Write};
use std::path::PathBuf;

use pyo3::exceptions::PyOSError;
use pyo3::prelude::*;
use reachcert::__private::files::{Staged, replaceable};
use reachcert::program;

use crate::memory;

/// Runs a command line, and gives its exit code. The process is the program's from here on.
#[pyfunction]
pub fn main(py: Python<'_>, words: Vec<OsString>) -> u8 {
    memory::become_the_program();
    py.detach(|| program::main(words))
}

/// Writes a file whole or not at all. Returns false, and writes nothing, if the path cannot be
/// replaced, as for a pipe or a device.
#[pyfunction]
pub fn replace(py: Python<'_>, path: PathBuf, content: &[u8]) -> PyResult<bool> {
    let replaced = py.detach(|| {
        let Some(target) = replaceable(&path)? else { return Ok(false) };
        let staged = Staged::beside(&target)?;
        staged.file().write_all(content)?;
        staged.replace(&target)?;
        Ok(true)
    });
    replaced.map_err(os_error)
}

/// An `OSError` with its `errno`, which PyO3's own conversion drops.
fn os_error(error: io::Error) -> PyErr {
    let Some(code) = error.raw_os_error() else { return error.into() };
    let cause = error.to_string().replace(&format!(" (os error {code})"), "");
    // The fourth argument is `winerror`. Only Windows reads it, and derives `errno` from it.
    PyOSError::new_err((code, cause, None::<&str>, code))
}
