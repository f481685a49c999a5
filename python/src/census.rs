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

type BoxedAutomata = Box<dyn Iterator<Item = Result<Automaton>> + Send + Sync>;

#[pyclass(module = "reachcert._native")]
pub struct Enumeration(BoxedAutomata);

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

/// The automata to count.
#[derive(FromPyObject)]
pub enum CensusInput<'py> {
    /// An enumeration, which is counted without the GIL and without a Python object for each.
    Enumeration(PyRefMut<'py, Enumeration>),
    /// Pairs of a table and the package's automaton around it.
    Pairs(Bound<'py, PyIterator>),
}

/// An automaton that the caller wants back: a new table, or the caller's own object.
#[derive(IntoPyObject)]
#[expect(clippy::large_enum_variant, reason = "a census keeps only one kind, and a box can abort")]
pub enum Kept {
    Enumerated(Table),
    Given(Py<PyAny>),
}

impl CensusInput<'_> {
    /// Calls `count` on each automaton, and returns those for which it is true. Progress is the
    /// number of automata so far.
    fn count(
        self,
        py: Python<'_>,
        search: SearchOptions,
        mut count: impl FnMut(&Automaton, &Options<'_>) -> Result<bool> + Send,
    ) -> PyResult<Vec<Kept>> {
        let mut kept = Vec::new();
        let mut keep = |automaton| -> Result<()> {
            kept.try_reserve(1)?;
            kept.push(automaton);
            Ok(())
        };
        // An exception from the caller's iterator waits here while the count is cancelled.
        let mut failure = None;
        let counted = match self {
            Self::Enumeration(mut enumeration) => {
                let automata = &mut enumeration.0;
                repeat_while(py, search, |options| {
                    let Some(automaton) = automata.next().transpose()? else { return Ok(false) };
                    if count(&automaton, options)? {
                        keep(Kept::Enumerated(table_of(automaton)))?;
                    }
                    Ok(true)
                })
            }
            Self::Pairs(pairs) => {
                let pairs = pairs.unbind();
                repeat_while(py, search, |options| {
                    let next = Python::attach(|py| next_pair(pairs.bind(py).clone()));
                    let (table, given) = match next {
                        Ok(Some(pair)) => pair,
                        Ok(None) => return Ok(false),
                        Err(exception) => {
                            failure = Some(exception);
                            return Err(Error::Cancelled);
                        }
                    };
                    if count(table.get().automaton(), options)? {
                        keep(Kept::Given(given))?;
                    }
                    Ok(true)
                })
            }
        };
        if let Some(exception) = failure {
            return Err(exception);
        }
        counted?;
        Ok(kept)
    }
}

fn next_pair(mut pairs: Bound<'_, PyIterator>) -> PyResult<Option<(Py<Table>, Py<PyAny>)>> {
    pairs.next().map(|pair| pair?.extract()).transpose()
}

/// Repeats `step` without the GIL until it returns false. Progress is the number of steps taken.
fn repeat_while(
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

/// The fields of the package's `ResetCensus`.
#[derive(IntoPyObject)]
pub struct ResetCensusOut {
    automata: u64,
    /// Each length that occurs, with the number of its automata.
    lengths: Vec<(u64, u64)>,
    none: u64,
    unknown: u64,
    kept: Vec<Kept>,
}

#[pyfunction]
pub fn count_resets(
    py: Python<'_>,
    source: CensusInput<'_>,
    at_least: Option<u64>,
    search: SearchOptions,
) -> PyResult<ResetCensusOut> {
    let mut census = ResetCensus::default();
    let kept = source.count(py, search, |automaton, options| {
        let length = census.add(automaton, options)?;
        Ok(matches!((length, at_least), (Some(length), Some(least)) if length >= least))
    })?;
    Ok(ResetCensusOut {
        automata: census.automata(),
        lengths: census.lengths,
        none: census.none,
        unknown: census.unknown,
        kept,
    })
}

/// The fields of the package's `Greatest`.
#[derive(IntoPyObject)]
struct GreatestOut {
    size: usize,
    threshold: u64,
    automaton: Table,
}

impl From<Greatest> for GreatestOut {
    fn from(greatest: Greatest) -> Self {
        Self {
            size: greatest.size,
            threshold: greatest.threshold,
            automaton: table_of(greatest.automaton),
        }
    }
}

/// The fields of the package's `ThresholdCensus`.
#[derive(IntoPyObject)]
pub struct ThresholdCensusOut {
    automata: u64,
    completely_reachable: u64,
    exceeding: Vec<Kept>,
    sizes: Vec<GreatestOut>,
    completely_reachable_sizes: Vec<GreatestOut>,
}

#[pyfunction]
pub fn count_thresholds(
    py: Python<'_>,
    source: CensusInput<'_>,
    missing: Option<usize>,
    progress: Callback,
) -> PyResult<ThresholdCensusOut> {
    let mut census = ThresholdCensus::default();
    let exceeding =
        source.count(py, SearchOptions::watched_by(progress), |automaton, options| {
            let table = census.add_missing(automaton, missing.unwrap_or(usize::MAX), options)?;
            Ok(table.exceeds_don() && table.verdict() == Verdict::CompletelyReachable)
        })?;
    let converted = |sizes: Vec<Greatest>| sizes.into_iter().map(GreatestOut::from).collect();
    Ok(ThresholdCensusOut {
        automata: census.automata,
        completely_reachable: census.completely_reachable,
        exceeding,
        sizes: converted(census.sizes),
        completely_reachable_sizes: converted(census.completely_reachable_sizes),
    })
}
