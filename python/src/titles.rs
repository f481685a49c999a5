//! What the titles of a frame or a graph mean: the same as in a CSV file.

use pyo3::prelude::*;
use reachcert::__private::titles;

fn borrowed(titles: &[String]) -> Vec<&str> {
    titles.iter().map(String::as_str).collect()
}

/// The places of the source, the letter and the target, if these titles head a list.
#[pyfunction]
pub fn list_columns(titles: Vec<String>) -> Option<[usize; 3]> {
    titles::list_columns(borrowed(&titles).into_iter())
}

/// The titles of a list, other than those in `used` places, that a transition may depend on.
#[pyfunction]
pub fn doubtful_extras(titles: Vec<String>, used: Vec<usize>) -> Vec<String> {
    titles::doubtful_extras(&borrowed(&titles), &used).into_iter().map(String::from).collect()
}

/// The titles of a table whose cells may name states only by chance. `cells` has each column's
/// `bits` and `is_full`.
#[pyfunction]
pub fn doubtful_letters(
    titles: Vec<String>,
    cells: Vec<(Option<usize>, bool)>,
    states: usize,
    are_numbered: bool,
) -> Vec<String> {
    let letters = borrowed(&titles);
    let doubtful = titles.iter().zip(cells).filter(|&(title, (bits, is_full))| {
        titles::is_doubtful_letter(title, &letters, states, are_numbered, bits, is_full)
    });
    doubtful.map(|(title, _)| title.clone()).collect()
}
