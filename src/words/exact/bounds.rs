//! What a search has proved so far, and what it may still use.

use crate::trusted::{Error, Letter, Result};
use crate::words::finding::{Finding, Refutation};
use crate::words::workers::Workers;

/// Invariant: `lower_bound` is at most the length of `best`.
pub(super) struct Bounds<'a> {
    pub(super) workers: Workers<'a>,
    /// The shortest word known.
    pub(super) best: Option<Vec<Letter>>,
    /// No word is shorter.
    pub(super) lower_bound: usize,
    pub(super) budget: u64,
    /// What a set costs of the budget while it is kept. A node of a trail costs 1.
    pub(super) set_cost: u64,
}

impl Bounds<'_> {
    /// Notes that no word has up to `length` letters.
    ///
    /// That settles the question if the best word is one letter longer, or if there are no `fresh`
    /// sets to go on from.
    pub(super) fn rule_out(&mut self, length: usize, fresh: usize) -> Result<Option<Finding>> {
        self.lower_bound = length + 1;
        let upper_bound = self.best.as_ref().map(Vec::len);
        self.workers.meter.poll_at(0, length, upper_bound.unwrap_or(2 * length))?;
        match upper_bound {
            Some(upper) if upper == self.lower_bound => Ok(self.best.take().map(Finding::Found)),
            None if fresh == 0 => Ok(Some(Finding::Refuted(Refutation::Exhausted))),
            Some(upper) if fresh == 0 || upper < self.lower_bound => {
                Err(Error::Internal("the exact search missed a known word".into()))
            }
            _ => Ok(None),
        }
    }

    /// How many lengths are open below that of the best word.
    pub(super) fn open_lengths(&self) -> Option<usize> {
        self.best.as_ref().map(|best| best.len() - self.lower_bound)
    }

    /// How many sets fit beside so many other sets and nodes.
    pub(super) fn room_beside(&self, sets: usize, nodes: usize) -> usize {
        // Both are numbered in 32 bits.
        const MOST: usize = u32::MAX as usize - 1;
        let room = self.budget.saturating_sub(nodes as u64) / self.set_cost;
        (room.saturating_sub(sets as u64).min(MOST.saturating_sub(nodes) as u64)) as usize
    }
}
