//! What a caller can set on a long call, and what the call reports back while it runs.
//!
//! This is plain data, and imports nothing. The verifier reads only [`Options::progress`] and
//! [`Options::work_limit`].

use std::fmt;
use std::ops::ControlFlow;
use std::time::Duration;

/// Settings for a long call. Start from [`Options::default`].
///
/// ```
/// use std::ops::ControlFlow;
/// use reachcert::{Options, Progress};
///
/// let show = |progress: Progress| {
///     eprintln!("{} of {}", progress.done, progress.total);
///     ControlFlow::Continue(())
/// };
/// let options = Options::default().with_shortest(true).with_jobs(4).with_progress(&show);
/// assert!(options.shortest);
/// ```
#[derive(Clone, Copy)]
#[non_exhaustive]
pub struct Options<'a> {
    /// Bounds the length of a word and, separately, the memory of a search. A letter costs 1, a
    /// pair of states costs 1, and a subset costs 1 for every 16 states of the automaton.
    ///
    /// It bounds time too, by counting work: the default allows a request for a word, or a call of
    /// `initialize`, about half a minute. Deciding complete reachability needs no budget.
    pub budget: u64,
    /// Makes `Words` find a shortest word, by exact search, and `certify_answer` prove that no
    /// word is shorter.
    pub shortest: bool,
    /// The most threads that the search for a shortest word may use, the calling one
    /// included. The default is 1, and 0 counts as 1. The answer does not depend on it.
    pub jobs: usize,
    /// Makes [`verify_with`](crate::verify_with()), [`verify_answer`](crate::verify_answer()) and
    /// [`verify_circuit`](crate::circuit::verify_circuit) stop with
    /// [`Error::OutOfWork`](crate::Error::OutOfWork) if checking takes more work than this. The
    /// certificate is then neither accepted nor rejected. By default there is no limit.
    ///
    /// A unit is about one look-up in a table, which takes from one to a few nanoseconds. The count
    /// is the same on every machine, but may change between releases.
    ///
    /// No other call reads this: neither a search, nor a call that checks a certificate on its way
    /// to another result, as `certify`, `certify_answer` and `initialize` do.
    pub work_limit: Option<u64>,
    /// Called on the calling thread, at the start and then after every short stretch of work.
    /// [`ControlFlow::Break`] ends the call with [`Error::Cancelled`](crate::Error::Cancelled).
    pub progress: Option<&'a dyn Fn(Progress) -> ControlFlow<()>>,
    /// Called on the calling thread whenever an engine ends, in a search for a word or its proof.
    pub engine_log: Option<&'a dyn Fn(&EngineRun)>,
}

impl<'a> Options<'a> {
    /// Enough for the pairs of 10,000 states.
    pub const DEFAULT_BUDGET: u64 = 50_000_000;

    /// Sets [`budget`](Self::budget).
    #[must_use]
    pub fn with_budget(self, budget: u64) -> Self {
        Self { budget, ..self }
    }

    /// Sets [`shortest`](Self::shortest).
    #[must_use]
    pub fn with_shortest(self, shortest: bool) -> Self {
        Self { shortest, ..self }
    }

    /// Sets [`jobs`](Self::jobs).
    #[must_use]
    pub fn with_jobs(self, jobs: usize) -> Self {
        Self { jobs, ..self }
    }

    /// Sets [`work_limit`](Self::work_limit).
    #[must_use]
    pub fn with_work_limit(self, work_limit: u64) -> Self {
        Self { work_limit: Some(work_limit), ..self }
    }

    /// For a check that is only one stage of a call.
    #[allow(dead_code, reason = "the verifier alone has no such call")]
    pub(crate) fn without_work_limit(self) -> Self {
        Self { work_limit: None, ..self }
    }

    /// Sets [`progress`](Self::progress).
    #[must_use]
    pub fn with_progress(self, progress: &'a dyn Fn(Progress) -> ControlFlow<()>) -> Self {
        Self { progress: Some(progress), ..self }
    }

    /// Sets [`engine_log`](Self::engine_log).
    #[must_use]
    pub fn with_engine_log(self, engine_log: &'a dyn Fn(&EngineRun)) -> Self {
        Self { engine_log: Some(engine_log), ..self }
    }
}

impl Default for Options<'_> {
    fn default() -> Self {
        Self {
            budget: Self::DEFAULT_BUDGET,
            shortest: false,
            jobs: 1,
            work_limit: None,
            progress: None,
            engine_log: None,
        }
    }
}

impl fmt::Debug for Options<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Options")
            .field("budget", &self.budget)
            .field("shortest", &self.shortest)
            .field("jobs", &self.jobs)
            .field("work_limit", &self.work_limit)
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

/// One run of one engine, for [`Options::engine_log`]. It displays as one line.
///
/// The texts are for people. They, and the choice of engines, may change in any release.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct EngineRun {
    /// Which engine ran.
    pub engine: &'static str,
    /// How the run ended.
    pub result: String,
    /// The work that counted against the budget. A unit is about a nanosecond.
    pub work: u64,
    /// The time that the run took. Unlike the work, this differs from run to run.
    pub time: Duration,
}

impl fmt::Display for EngineRun {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { engine, result, work, time } = self;
        write!(f, "{engine}: {result} ({work} units of work, {:.3} s)", time.as_secs_f64())
    }
}
