//! The engine that reads words off a certificate of complete reachability.
//!
//! The certificate's *history* is a list of steps, each with a word that properly extends certain
//! subsets. Chaining such words reaches a subset within the paper's bound, with no search at all.
//! The caller may bring a certificate. Otherwise the solver makes one, if and when the strategy
//! first wants this engine.

mod indexed;

use std::borrow::Cow;
use std::sync::OnceLock;

pub(super) use indexed::IndexedHistory;

use crate::solve::certify_with;
use crate::trusted::{Automaton, Meter, Result};

/// Where the history comes from.
#[derive(Debug)]
pub(super) enum HistorySource<'a> {
    /// The caller's certificate, which has been verified.
    Given(IndexedHistory<'a>),
    /// The solver, which runs for the first request that needs the history.
    Solver(OnceLock<IndexedHistory<'static>>),
}

impl<'a> HistorySource<'a> {
    /// The history of the caller's certificate, if there is one.
    pub(super) fn given(&self) -> Option<&IndexedHistory<'a>> {
        match self {
            Self::Given(history) => Some(history),
            Self::Solver(_) => None,
        }
    }

    /// The history, which may have to be computed first.
    ///
    /// Solving can be cancelled through `meter`, but does not count as its work. Otherwise an
    /// answer would depend on whether an earlier request had already paid for the history.
    pub(super) fn get(
        &self,
        automaton: &Automaton,
        meter: &Meter<'_>,
    ) -> Result<&IndexedHistory<'a>> {
        let solved = match self {
            Self::Given(history) => return Ok(history),
            Self::Solver(solved) => solved,
        };
        if let Some(history) = solved.get() {
            return Ok(history);
        }
        // Threads that come at once each solve, so that none waits where it cannot be cancelled.
        let options = &meter.watching();
        let certificate = Cow::Owned(certify_with(automaton, options)?);
        let history = IndexedHistory::new(automaton, certificate, &Meter::new(options))?;
        Ok(solved.get_or_init(|| history))
    }
}
