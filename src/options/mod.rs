//! What a caller can set on a long call.

use std::fmt;
use std::ops::ControlFlow;

/// How far the current stage of a call has come. A stage may end early, and a new one starts anew.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Progress {
    /// Units of work done; at most `total`.
    pub done: u64,
    /// The most units that the stage can take.
    pub total: u64,
}

/// Settings for a long call. Start from [`Options::default`].
#[derive(Clone, Copy)]
#[non_exhaustive]
pub struct Options<'a> {
    /// Bounds a word and, apart from it, a search. A letter costs 1, a pair of states costs 1, and
    /// a subset costs 1 for every 16 states of the automaton. It bounds time too, by counting
    /// work: the default allows a request about half a minute. The solver needs no budget.
    pub budget: u64,
    /// Makes `Words` find a shortest word, by exact search. Nothing else reads it.
    pub shortest: bool,
    /// The most threads that the search for a shortest word may use, the calling one
    /// included. The default is 1, and 0 counts as 1. The answer does not depend on it.
    pub jobs: usize,
    /// Called on the calling thread, at the start and then after every short stretch of work.
    /// [`ControlFlow::Break`] ends the call with [`Error::Cancelled`](crate::Error::Cancelled).
    pub progress: Option<&'a dyn Fn(Progress) -> ControlFlow<()>>,
}

impl Options<'_> {
    /// Enough for the pairs of 10,000 states.
    pub const DEFAULT_BUDGET: u64 = 50_000_000;
}

impl Default for Options<'_> {
    fn default() -> Self {
        Self { budget: Self::DEFAULT_BUDGET, shortest: false, jobs: 1, progress: None }
    }
}

impl fmt::Debug for Options<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Options")
            .field("budget", &self.budget)
            .field("shortest", &self.shortest)
            .field("jobs", &self.jobs)
            .finish_non_exhaustive()
    }
}
