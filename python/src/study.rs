//! What can be computed from the table alone.

use pyo3::prelude::*;
use reachcert::analysis::thresholds_missing;
use reachcert::paper::{self, WitnessTest, test_witness_with};
use reachcert::{Error, Solver, Verdict};

use crate::automaton::Table;
use crate::call::{Callback, released};
use crate::errors::raised;
use crate::values::{self, Bytes};

/// Whether `engine` names the paper's algorithms, and not the solver.
pub fn is_paper(engine: &str) -> PyResult<bool> {
    if !["solver", "paper"].contains(&engine) {
        let cause = format!("the engine is one of solver, paper, not {engine:?}");
        return Err(raised(Error::InvalidArgument(cause)));
    }
    Ok(engine == "paper")
}

#[pyfunction]
pub fn decide(
    py: Python<'_>,
    table: &Table,
    engine: &str,
    progress: Callback,
) -> PyResult<&'static str> {
    let by_paper = is_paper(engine)?;
    let verdict = released(py, &progress, |options| {
        if by_paper {
            paper::complements(table.automaton(), options).map(|sets| Verdict::of(&sets))
        } else {
            Solver::new().complements(table.automaton(), options).map(Verdict::of)
        }
    });
    Ok(verdict?.name())
}

/// The fields of the package's `WitnessTest`.
#[derive(Default, IntoPyObject)]
pub struct WitnessTestOut {
    reason: Option<&'static str>,
    complements: Bytes,
    words: Vec<Bytes>,
    state: Option<u32>,
}

#[pyfunction]
pub fn test_witness(
    py: Python<'_>,
    table: &Table,
    subset: &[u8],
    progress: Callback,
) -> PyResult<WitnessTestOut> {
    released(py, &progress, |options| {
        let test = test_witness_with(table.automaton(), &values::states(subset)?, options)?;
        let mut result = WitnessTestOut { reason: test.reason(), ..WitnessTestOut::default() };
        match &test {
            WitnessTest::Witness(sets) => result.complements = Bytes::of_sets(sets)?,
            WitnessTest::LargerPredecessor(word) => result.words = vec![Bytes::of_letters(word)?],
            WitnessTest::OverlappingComplements([first, second], state) => {
                result.words = vec![Bytes::of_letters(first)?, Bytes::of_letters(second)?];
                result.state = Some(state.0);
            }
            _ => {}
        }
        Ok::<_, Error>(result)
    })
}

/// The fields of the package's `SizeThreshold`.
#[derive(IntoPyObject)]
struct SizeThresholdOut {
    size: usize,
    reachable: u64,
    threshold: Option<u64>,
    subset: Option<Bytes>,
}

/// The fields of the package's `Thresholds`.
#[derive(IntoPyObject)]
pub struct ThresholdsOut {
    sizes: Vec<SizeThresholdOut>,
    verdict: &'static str,
    exceeds_don: bool,
    reset_length: Option<u64>,
}

#[pyfunction]
pub fn thresholds(
    py: Python<'_>,
    table: &Table,
    missing: Option<usize>,
    progress: Callback,
) -> PyResult<ThresholdsOut> {
    released(py, &progress, |options| {
        let found = thresholds_missing(table.automaton(), missing.unwrap_or(usize::MAX), options)?;
        let mut sizes = Vec::new();
        for entry in found.sizes() {
            let subset =
                entry.subset().map(|states| Bytes::of_numbers(states.map(|state| state.0)));
            sizes.push(SizeThresholdOut {
                size: entry.size,
                reachable: entry.reachable,
                threshold: entry.threshold,
                subset: subset.transpose()?,
            });
        }
        Ok::<_, Error>(ThresholdsOut {
            sizes,
            verdict: found.verdict().name(),
            exceeds_don: found.exceeds_don(),
            reset_length: found.reset_length(),
        })
    })
}

#[pyclass(frozen, module = "reachcert._native")]
pub struct Analysis(reachcert::Analysis);

#[pymethods]
impl Analysis {
    #[new]
    fn new(py: Python<'_>, table: &Table, progress: Callback) -> PyResult<Self> {
        released(py, &progress, |options| reachcert::Analysis::of_with(table.automaton(), options))
            .map(Self)
    }

    fn ranks(&self, py: Python<'_>) -> PyResult<Bytes> {
        released(py, &None, |_| Bytes::of_numbers(self.0.ranks().iter().map(|&rank| rank as u32)))
    }

    fn orbits(&self, py: Python<'_>) -> PyResult<Bytes> {
        released(py, &None, |_| Bytes::of_sets(self.0.orbits()))
    }

    fn has_small_orbits(&self) -> bool {
        self.0.has_small_orbits()
    }

    fn reaching_bound(&self, size: usize) -> Option<u64> {
        self.0.reaching_bound(size)
    }

    fn reset_bound(&self) -> u64 {
        self.0.reset_bound()
    }
}
