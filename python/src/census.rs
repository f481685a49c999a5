//! Enumerations of automata, and counts over them or over any others.

use std::cell::Cell;

use pyo3::prelude::*;
use pyo3::types::PyIterator;
use reachcert::census::{Greatest, ResetCensus, ThresholdCensus};
use reachcert::families::{Binary, Circular};
use reachcert::formats::NamedAutomaton;
use reachcert::{Automaton, Error, Options, Progress, Result, Verdict};

use crate::automaton::Table;
use crate::call::{Callback, released};
use crate::errors::raised;
use crate::words::{SearchOptions, searching};

type Automata = Box<dyn Iterator<Item = Result<Automaton>> + Send + Sync>;

#[pyclass(module = "reachcert._native")]
pub struct Enumeration(Automata);

#[pymethods]
impl Enumeration {
    /// `kind` is "binary", "circular" or "reduced".
    #[new]
    fn new(py: Python<'_>, kind: &str, states: usize, index: u64, parts: u64) -> PyResult<Self> {
        released(py, &None, |_| -> Result<Self> {
            Ok(Self(match kind {
                "binary" => Box::new(Binary::part(states, index, parts)?),
                "reduced" => Box::new(Circular::reduced(states, index, parts)?),
                _ => Box::new(Circular::part(states, index, parts)?),
            }))
        })
    }

    fn next(&mut self) -> PyResult<Option<Table>> {
        Ok(self.0.next().transpose().map_err(raised)?.map(table_of))
    }
}

fn table_of(automaton: Automaton) -> Table {
    NamedAutomaton::from(automaton).into()
}

#[derive(FromPyObject)]
pub enum Source<'py> {
    /// It is gone through without Python.
    Enumeration(PyRefMut<'py, Enumeration>),
    /// Pairs of a table and the package's automaton around it.
    Pairs(Bound<'py, PyIterator>),
}

#[derive(IntoPyObject)]
#[expect(clippy::large_enum_variant, reason = "a census keeps only one kind, and a box can abort")]
pub enum Kept {
    Enumerated(Table),
    Given(Py<PyAny>),
}

impl Source<'_> {
    /// Counts each automaton, and gives those for which `count` says so. Progress is their number.
    fn count(
        self,
        py: Python<'_>,
        search: SearchOptions,
        mut count: impl FnMut(&Automaton, &Options<'_>) -> Result<bool> + Send,
    ) -> PyResult<Vec<Kept>> {
        let (mut kept, mut failure) = (Vec::new(), None);
        let mut keep = |automaton| kept.try_reserve(1).map(|()| kept.push(automaton));
        let counted = match self {
            Self::Enumeration(mut enumeration) => {
                let automata = &mut enumeration.0;
                each(py, search, |options| {
                    let Some(automaton) = automata.next().transpose()? else { return Ok(false) };
                    if count(&automaton, options)? {
                        keep(Kept::Enumerated(table_of(automaton)))?;
                    }
                    Ok(true)
                })
            }
            Self::Pairs(pairs) => {
                let pairs = pairs.unbind();
                each(py, search, |options| {
                    let next = Python::attach(|py| next_pair(pairs.bind(py).clone()));
                    let next = next.map_err(|exception| failure = Some(exception));
                    let Some((table, given)) = next.map_err(|()| Error::Cancelled)? else {
                        return Ok(false);
                    };
                    if count(table.get().automaton(), options)? {
                        keep(Kept::Given(given))?;
                    }
                    Ok(true)
                })
            }
        };
        failure.map_or(counted, Err).map(|()| kept)
    }
}

fn next_pair(mut pairs: Bound<'_, PyIterator>) -> PyResult<Option<(Py<Table>, Py<PyAny>)>> {
    pairs.next().map(|pair| pair?.extract()).transpose()
}

/// Takes steps without the GIL for as long as they say so, and reports how many it has taken.
fn each(
    py: Python<'_>,
    search: SearchOptions,
    mut step: impl FnMut(&Options<'_>) -> Result<bool> + Send,
) -> PyResult<()> {
    searching(py, search, |options| {
        let steps = Cell::new(0);
        let report = options.progress.map(|report| {
            let steps = &steps;
            move |mut at: Progress| {
                (at.done, at.total) = (steps.get(), steps.get() + 1);
                report(at)
            }
        });
        let mut options = *options;
        options.progress = report.as_ref().map(|report| report as _);
        while step(&options)? {
            steps.set(steps.get() + 1);
        }
        Ok(())
    })
}

/// The number of automata; of each length; with no word; unknown; and those kept.
type Resets = (u64, Vec<(u64, u64)>, u64, u64, Vec<Kept>);

#[pyfunction]
pub fn count_resets(
    py: Python<'_>,
    source: Source<'_>,
    at_least: Option<u64>,
    search: SearchOptions,
) -> PyResult<Resets> {
    let mut census = ResetCensus::default();
    let kept = source.count(py, search, |automaton, options| {
        Ok(census.add(automaton, options)?.zip(at_least).is_some_and(|(it, least)| it >= least))
    })?;
    Ok((census.automata(), census.lengths, census.none, census.unknown, kept))
}

/// A size, its greatest threshold, and an automaton that has it.
type Size = (usize, u64, Table);

/// The number of automata; of completely reachable ones; the sizes among each; and those kept.
type Thresholds = (u64, u64, [Vec<Size>; 2], Vec<Kept>);

#[pyfunction]
pub fn count_thresholds(
    py: Python<'_>,
    source: Source<'_>,
    progress: Callback,
) -> PyResult<Thresholds> {
    let mut census = ThresholdCensus::default();
    let exceeding =
        source.count(py, SearchOptions::watched_by(progress), |automaton, options| {
            let table = census.add(automaton, options)?;
            Ok(table.exceeds_don() && table.verdict() == Verdict::CompletelyReachable)
        })?;
    let size = |it: Greatest| (it.size, it.threshold, table_of(it.automaton));
    let sizes = [census.sizes, census.completely_reachable_sizes];
    let sizes = sizes.map(|sizes| sizes.into_iter().map(size).collect());
    Ok((census.automata, census.completely_reachable, sizes, exceeding))
}
