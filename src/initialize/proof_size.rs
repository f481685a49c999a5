//! Keeps a proof small enough to hand over, and quick to check.

use super::problem::Problem;
use crate::trusted::{Error, Result};

/// What a proof may still take. Both limits grow with the budget.
#[derive(Clone)]
pub(super) struct ProofSize {
    bytes_left: u64,
    steps_left: u64,
    /// Of the whole circuit, since the verifier knows no cone.
    bytes_per_run: u64,
}

impl ProofSize {
    pub(super) fn new(problem: &Problem<'_>) -> Self {
        let (whole, budget) = (problem.certified, problem.budget);
        Self {
            // By default, 8 MB and about half a second.
            bytes_left: (budget / 6).max(1 << 20).max(16 * whole.first_gate() as u64),
            steps_left: (budget.saturating_mul(2) / whole.variable_count() as u64).max(1 << 10),
            bytes_per_run: 32 + whole.first_gate() as u64,
        }
    }

    /// Counts a checkpoint, or a group of so many runs. Fails with [`Error::OutOfWork`].
    pub(super) fn add_runs(&mut self, runs: usize) -> Result<()> {
        spend(&mut self.bytes_left, runs as u64 * self.bytes_per_run)
    }

    /// Counts a case that simulates so many steps of so many runs. Fails likewise.
    pub(super) fn add_case(&mut self, runs: usize, steps: usize) -> Result<()> {
        spend(&mut self.bytes_left, 48 + 4 * runs as u64)?;
        spend(&mut self.steps_left, (runs * steps) as u64)
    }
}

fn spend(left: &mut u64, amount: u64) -> Result<()> {
    *left = left.checked_sub(amount).ok_or(Error::OutOfWork)?;
    Ok(())
}
