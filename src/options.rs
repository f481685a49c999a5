//! What a caller can set on a long call, and how such a call reports back.

use std::fmt;
use std::ops::ControlFlow;

use crate::error::{Error, Result};

/// Settings for the solver and for the search for words. Start from [`Options::default`].
#[derive(Clone, Copy)]
#[non_exhaustive]
pub struct Options<'a> {
    /// Bounds a word and, apart from it, a search. A letter costs 1, a pair of states costs 1, and
    /// a subset costs 1 for every 16 states of the automaton. The solver needs no budget.
    pub budget: u64,
    /// Makes [`Words`](crate::Words) find a shortest word, by exact search. Nothing else reads it.
    pub shortest: bool,
    /// Called on the calling thread, at the start and then after every short stretch of work.
    /// [`ControlFlow::Break`] ends the call with [`Error::Cancelled`].
    pub progress: Option<&'a dyn Fn(Progress) -> ControlFlow<()>>,
}

impl Options<'_> {
    /// Enough for the pairs of 10,000 states.
    pub const DEFAULT_BUDGET: u64 = 50_000_000;
}

impl Default for Options<'_> {
    fn default() -> Self {
        Self { budget: Self::DEFAULT_BUDGET, shortest: false, progress: None }
    }
}

impl fmt::Debug for Options<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Options")
            .field("budget", &self.budget)
            .field("shortest", &self.shortest)
            .finish_non_exhaustive()
    }
}

/// How far the current stage of a call has come. A stage may end early, and a new one starts anew.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Progress {
    /// Units of work done; at most `total`.
    pub done: u64,
    /// The most units that the stage can take.
    pub total: u64,
}

/// Paces the calls of a progress callback by the work done between them.
pub(crate) struct Meter<'a> {
    callback: Option<&'a dyn Fn(Progress) -> ControlFlow<()>>,
    until_report: usize,
}

impl<'a> Meter<'a> {
    /// About this many table look-ups pass between two reports.
    const STRETCH: usize = 1 << 16;

    pub(crate) fn new(options: &Options<'a>) -> Self {
        Self { callback: options.progress, until_report: 0 }
    }

    #[inline]
    pub(crate) fn tick(&mut self, work: usize, done: usize, total: usize) -> Result<()> {
        if work < self.until_report {
            self.until_report -= work;
            return Ok(());
        }
        self.until_report = Self::STRETCH;
        let progress = Progress { done: done.min(total) as u64, total: total as u64 };
        match self.callback.map(|callback| callback(progress)) {
            Some(ControlFlow::Break(())) => Err(Error::Cancelled),
            _ => Ok(()),
        }
    }
}
