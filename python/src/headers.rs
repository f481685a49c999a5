//! What the headers of a frame or a graph mean: the same as in a CSV file.

use pyo3::prelude::*;
use reachcert::__private::headers;

fn borrowed(headers: &[String]) -> Vec<&str> {
    headers.iter().map(String::as_str).collect()
}

/// The places of the source, the letter and the target, if these headers head a list.
#[pyfunction]
pub fn list_columns(headers: Vec<String>) -> Option<[usize; 3]> {
    headers::list_columns(borrowed(&headers).into_iter())
}

/// The headers of a list, other than those in `used` places, that a transition may depend on.
#[pyfunction]
pub fn unexplained_columns(headers: Vec<String>, used: Vec<usize>) -> Vec<String> {
    headers::unexplained_columns(&borrowed(&headers), &used).into_iter().map(String::from).collect()
}

/// The headers of a table whose cells may name states only by chance. `cells` has each column's
/// `bits` and `is_full`.
#[pyfunction]
pub fn output_columns(
    headers: Vec<String>,
    cells: Vec<(Option<usize>, bool)>,
    states: usize,
    are_numbered: bool,
) -> Vec<String> {
    let letters = borrowed(&headers);
    let doubtful = headers.iter().zip(cells).filter(|&(header, (bits, is_full))| {
        headers::may_hold_outputs(header, &letters, states, are_numbered, bits, is_full)
    });
    doubtful.map(|(header, _)| header.clone()).collect()
}
