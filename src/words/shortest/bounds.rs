//! What a search has proved so far, and what it may still use.

use super::workers::Workers;
use crate::question::{Disproof, Obstacle, Outcome};
use crate::trusted::{Automaton, Error, Letter, Result};

/// How a search ends.
#[derive(Debug, PartialEq)]
pub(in crate::words) enum Finding {
    Shortest(Vec<Letter>),
    NoWord,
    /// The budget ran out. No word is shorter than `lower_bound`.
    Unknown {
        lower_bound: usize,
        best: Option<Vec<Letter>>,
    },
}

impl From<Finding> for Outcome {
    fn from(finding: Finding) -> Self {
        match finding {
            Finding::Shortest(word) | Finding::Unknown { best: Some(word), .. } => {
                Self::Found(word)
            }
            Finding::NoWord => Self::None(Disproof::Exhausted),
            Finding::Unknown { .. } => Self::Unknown(Obstacle::SearchBudget),
        }
    }
}

pub(super) struct Bounds<'a> {
    pub(super) workers: Workers<'a>,
    /// The shortest word known.
    pub(super) best: Option<Vec<Letter>>,
    /// No word is shorter.
    lower_bound: usize,
    budget: u64,
    /// What a set costs of the budget while it is kept. A node of a trail costs 1.
    set_cost: u64,
}

impl<'a> Bounds<'a> {
    pub(super) fn new(
        automaton: &Automaton,
        best: Option<Vec<Letter>>,
        workers: Workers<'a>,
    ) -> Self {
        let set_cost = automaton.state_count().div_ceil(16) as u64;
        Self { workers, best, lower_bound: 0, budget: workers.meter.options.budget, set_cost }
    }

    /// Notes that no word has up to `length` letters, and says whether that settles it.
    /// It does too if there are no `fresh` sets to go on from.
    pub(super) fn rule_out(&mut self, length: usize, fresh: usize) -> Result<Option<Finding>> {
        self.lower_bound = length + 1;
        let upper_bound = self.best.as_ref().map(Vec::len);
        self.workers.meter.poll_at(0, length, upper_bound.unwrap_or(2 * length))?;
        match upper_bound {
            Some(upper_bound) if upper_bound == self.lower_bound => {
                Ok(self.best.take().map(Finding::Shortest))
            }
            None if fresh == 0 => Ok(Some(Finding::NoWord)),
            Some(upper_bound) if fresh == 0 || upper_bound < self.lower_bound => {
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

    pub(super) fn give_up(&mut self) -> Finding {
        Finding::Unknown { lower_bound: self.lower_bound, best: self.best.take() }
    }
}
