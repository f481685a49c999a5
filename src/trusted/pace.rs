//! How a long call reports its progress, and learns that it should stop.

use std::cell::Cell;
use std::ops::ControlFlow;

use super::error::{Error, Result};

/// How far the current stage of a call has come. A stage may end early, and a new one starts anew.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Progress {
    /// Units of work done; at most `total`.
    pub done: u64,
    /// The most units that the stage can take.
    pub total: u64,
}

pub(crate) type Callback<'a> = Option<&'a dyn Fn(Progress) -> ControlFlow<()>>;

/// About this many table look-ups pass between two reports.
pub(crate) const STRETCH: usize = 1 << 16;

pub(crate) fn report(callback: Callback<'_>, done: usize, total: usize) -> Result<()> {
    let progress = Progress { done: done.min(total) as u64, total: total as u64 };
    match callback.map(|callback| callback(progress)) {
        Some(ControlFlow::Break(())) => Err(Error::Cancelled),
        _ => Ok(()),
    }
}

/// Counts the work of one stage, and reports at its start and after every stretch.
///
/// It can only turn a result into [`Error::Cancelled`], never a failure into a success.
pub(crate) struct Pace<'a> {
    callback: Callback<'a>,
    total: usize,
    done: Cell<usize>,
    next_report: Cell<usize>,
}

impl<'a> Pace<'a> {
    pub(crate) fn new(callback: Callback<'a>, total: usize) -> Self {
        Self { callback, total, done: Cell::new(0), next_report: Cell::new(0) }
    }

    /// For work that nobody watches.
    pub(crate) fn silent() -> Self {
        Self::new(None, 0)
    }

    /// Announces `work` more units.
    #[inline(always)]
    pub(crate) fn advance(&self, work: usize) -> Result<()> {
        let done = self.done.replace(self.done.get().wrapping_add(work));
        if done < self.next_report.get() {
            return Ok(());
        }
        self.next_report.set(done.saturating_add(STRETCH));
        report(self.callback, done, self.total)
    }

    /// `items.iter().for_each(visit)`, a stretch at a time, so that the inner loop stays tight.
    #[inline(always)]
    pub(crate) fn each<'i, T>(&self, items: &'i [T], mut visit: impl FnMut(&'i T)) -> Result<()> {
        for stretch in items.chunks(STRETCH) {
            self.advance(stretch.len())?;
            stretch.iter().for_each(&mut visit);
        }
        Ok(())
    }
}
