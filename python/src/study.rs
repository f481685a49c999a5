//! What can be computed from the table alone.

use pyo3::prelude::*;
use reachcert::paper::{self, WitnessTest, test_witness_with};
use reachcert::{Engine, Solver, Verdict};

use crate::automaton::Table;
use crate::call::{Callback, released};
use crate::errors::parsed;
use crate::numbers::{self, letter_numbers, set_numbers};

#[pyfunction]
pub fn decide(
    py: Python<'_>,
    table: &Table,
    engine: &str,
    progress: Callback,
) -> PyResult<&'static str> {
    let engine: Engine = parsed(engine)?;
    let verdict = released(py, &progress, |options| {
        if engine == Engine::Paper {
            paper::complements(table.automaton(), options).map(|sets| Verdict::of(&sets))
        } else {
            Solver::new().complements(table.automaton(), options).map(Verdict::of)
        }
    });
    Ok(verdict?.name())
}

/// The reason why not; the complements; the words; and the state.
type Evidence = (Option<&'static str>, Vec<Vec<u32>>, Vec<Vec<u32>>, Option<u32>);

#[pyfunction]
pub fn test_witness(
    py: Python<'_>,
    table: &Table,
    subset: Vec<u32>,
    progress: Callback,
) -> PyResult<Evidence> {
    let subset = numbers::states(subset);
    let test =
        released(py, &progress, |options| test_witness_with(table.automaton(), &subset, options))?;
    let reason = test.reason();
    Ok(match test {
        WitnessTest::Witness(sets) => (reason, set_numbers(&sets), Vec::new(), None),
        WitnessTest::LargerPredecessor(word) => {
            (reason, Vec::new(), vec![letter_numbers(&word)], None)
        }
        WitnessTest::OverlappingComplements(words, state) => {
            (reason, Vec::new(), words.map(|word| letter_numbers(&word)).into(), Some(state.0))
        }
        _ => (reason, Vec::new(), Vec::new(), None),
    })
}

/// A size; how many of its subsets are reachable; the threshold; and a subset that needs it.
type Size = (usize, u64, Option<u64>, Option<Vec<u32>>);

#[pyfunction]
pub fn thresholds(
    py: Python<'_>,
    table: &Table,
    progress: Callback,
) -> PyResult<(Vec<Size>, &'static str, bool)> {
    let found =
        released(py, &progress, |options| reachcert::thresholds(table.automaton(), options))?;
    let sizes = found.sizes().map(|size| {
        let subset = size.subset().map(|states| states.map(|state| state.0).collect());
        (size.size, size.reachable, size.threshold, subset)
    });
    Ok((sizes.collect(), found.verdict().name(), found.exceeds_don()))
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

    fn ranks(&self) -> Vec<usize> {
        self.0.ranks().into()
    }

    fn orbits(&self) -> Vec<Vec<u32>> {
        set_numbers(self.0.orbits())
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
