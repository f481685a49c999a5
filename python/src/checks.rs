//! The checks of a dict, a frame or a graph, which are those of a file.

use pyo3::prelude::*;
use pyo3::pybacked::PyBackedStr;
use pyo3::types::PyList;
use reachcert::__private::checks::{self, Container, GAP_SIGNS, List, Machine};

use crate::call::released;
use crate::errors::{Warning, raised, warnings};
use crate::values::{self, borrowed};

/// The places of the source, the letter and the target, if these headers head a list.
#[pyfunction]
pub fn list_columns(headers: &Bound<'_, PyList>) -> PyResult<Option<[usize; 3]>> {
    Ok(checks::list_columns(values::names(headers)?.iter().map(|header| &**header)))
}

/// What people write for a missing transition.
#[pyfunction]
pub fn gap_signs() -> Vec<&'static str> {
    GAP_SIGNS.into()
}

/// The warnings about one machine. The library's `Checks` explains the methods.
#[pyclass(module = "reachcert._native")]
#[derive(Default)]
pub struct Checks(checks::Checks);

#[pymethods]
impl Checks {
    #[new]
    fn new() -> Self {
        Self::default()
    }

    /// The place of the letters in a list, whose other columns are accounted for. With `is_guess`,
    /// only the headers speak for the `used` columns, and the cells may choose another.
    fn account_for_list(
        &mut self,
        is_graph: bool,
        headers: &Bound<'_, PyList>,
        cells: Vec<Bound<'_, PyList>>,
        mut used: [usize; 3],
        is_guess: bool,
    ) -> PyResult<usize> {
        let (py, headers) = (headers.py(), values::names(headers)?);
        let cells: Vec<Vec<PyBackedStr>> =
            cells.iter().map(values::names).collect::<PyResult<_>>()?;
        let cells: Vec<_> = cells.iter().map(|cells| borrowed(cells)).collect::<PyResult<_>>()?;
        let list =
            List { container: container(is_graph), headers: &borrowed(&headers)?, cells: &cells };
        if is_guess {
            used[1] = released(py, &None, |options| self.0.choose_letter(&list, used, options))?;
        }
        self.0.pass_over_columns(&list, used);
        Ok(used[1])
    }

    fn pass_over_attributes(
        &mut self,
        of_graph: &Bound<'_, PyList>,
        of_nodes: &Bound<'_, PyList>,
    ) -> PyResult<()> {
        let (of_graph, of_nodes) = (values::names(of_graph)?, values::names(of_nodes)?);
        self.0.pass_over_attributes(&borrowed(&of_graph)?, &borrowed(&of_nodes)?);
        Ok(())
    }

    fn take_keys_for_letters(&mut self) {
        self.0.take_keys_for_letters();
    }

    fn judge_columns(
        &mut self,
        headers: &Bound<'_, PyList>,
        shapes: Vec<(Option<usize>, bool)>,
        states: usize,
        are_numbered: bool,
    ) -> PyResult<()> {
        self.0.judge_columns(&borrowed(&values::names(headers)?)?, &shapes, states, are_numbered);
        Ok(())
    }

    fn judge_corner(&mut self, corner: &str) {
        self.0.judge_corner(corner);
    }

    fn judge_keys(&mut self, keys: &Bound<'_, PyList>) -> PyResult<()> {
        self.0.judge_keys(&borrowed(&values::names(keys)?)?);
        Ok(())
    }

    /// `targets` are as for `from_rows`. `has_text` says whether the letters are text.
    fn judge(
        &mut self,
        targets: &[u8],
        state_names: &Bound<'_, PyList>,
        letter_names: &Bound<'_, PyList>,
        is_graph: bool,
        has_text: bool,
        declares_states: bool,
    ) -> PyResult<()> {
        let (states, letters) = (values::names(state_names)?, values::names(letter_names)?);
        let (states, letters) = (&borrowed(&states)?, &borrowed(&letters)?);
        let container = if has_text { container(is_graph) } else { Container::Values };
        released(state_names.py(), &None, |options| {
            let next = &values::targets(targets, states.len());
            self.0.judge(&Machine { container, states, letters, next, declares_states }, options)
        })
    }

    fn warnings(&self) -> Vec<Warning> {
        warnings(self.0.warnings())
    }

    fn refuse_if_warned(&self) -> PyResult<()> {
        self.0.refuse_if_warned().map_err(raised)
    }
}

fn container(is_graph: bool) -> Container {
    if is_graph { Container::Graph } else { Container::Table }
}
