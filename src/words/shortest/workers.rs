//! Shares work among threads and counts it, while only the calling thread reports progress.
//!
//! A unit of work is about a nanosecond. A job comes to the same count on any number of threads,
//! so whether the work runs out does not depend on them.

use std::collections::TryReserveError;
use std::sync::atomic::{AtomicBool, AtomicU64, AtomicUsize, Ordering};
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::thread;
use std::time::Duration;

use super::vector::Instructions;
use crate::trusted::{Error, Meter, Options, STRETCH};

/// The work that one unit of the budget allows.
const WORK_PER_BUDGET: u64 = 512;

/// On fewer sets, a thread would spend much of its time starting.
const SETS_PER_THREAD: usize = 2000;

pub(super) type Result<T> = std::result::Result<T, Stop>;

/// Why a search stops in the middle of a step.
pub(super) enum Stop {
    /// The budget allows no more work. What was proved before this step still holds.
    OutOfWork,
    Failed(Error),
}

impl From<Error> for Stop {
    fn from(error: Error) -> Self {
        Self::Failed(error)
    }
}

impl From<TryReserveError> for Stop {
    fn from(error: TryReserveError) -> Self {
        Self::Failed(error.into())
    }
}

/// The threads, instructions and work that a search may use, and its link to the caller.
pub(super) struct Workers<'a> {
    pub(super) instructions: Instructions,
    threads: usize,
    spent: u64,
    limit: u64,
    pub(super) meter: Meter<'a>,
}

/// Is told of work, and fails once that is to stop.
pub(super) type Poll<'a> = dyn FnMut(usize) -> Result<()> + 'a;

/// One thread's view of a job.
pub(super) struct Worker<'a, T> {
    pub(super) next_task: &'a (dyn Fn() -> Option<T> + Sync),
    pub(super) poll: &'a mut Poll<'a>,
}

impl<'a> Workers<'a> {
    pub(super) fn new(options: &Options<'a>, instructions: Instructions) -> Self {
        let threads = options.jobs.max(1);
        let limit = options.budget.saturating_mul(WORK_PER_BUDGET);
        Self { instructions, threads, spent: 0, limit, meter: Meter::new(options) }
    }

    pub(super) fn spent(&self) -> u64 {
        self.spent
    }

    pub(super) fn work_left(&self) -> u64 {
        self.limit.saturating_sub(self.spent)
    }

    /// Sets what progress reports.
    pub(super) fn show(&mut self, done: usize, total: usize) -> Result<()> {
        Ok(self.meter.poll_at(0, done, total)?)
    }

    /// Announces work, and fails if that is too much or the caller cancels.
    #[inline]
    pub(super) fn poll(&mut self, work: usize) -> Result<()> {
        self.spent += work as u64;
        if self.spent > self.limit {
            return Err(Stop::OutOfWork);
        }
        Ok(self.meter.poll(work)?)
    }

    /// Runs `work` on as many threads as a job on so many sets is worth, the calling one included.
    /// Each takes tasks until none is left. The first error stops them all.
    pub(super) fn share<T>(
        &mut self,
        sets: usize,
        tasks: impl ExactSizeIterator<Item = T> + Send,
        work: impl Fn(Worker<'_, T>) -> Result<()> + Sync,
    ) -> Result<()> {
        let threads = self.threads.min(sets / SETS_PER_THREAD).min(tasks.len());
        let tasks = Mutex::new(tasks);
        let next_task = &|| locked(&tasks).next();
        if threads <= 1 {
            return work(Worker { next_task, poll: &mut |work| self.poll(work) });
        }

        let job = Job { spent: AtomicU64::new(self.spent), limit: self.limit, ..Job::default() };
        let take_part = |report: &mut dyn FnMut() -> Result<()>| {
            let mut unbilled = 0;
            let poll = &mut |work| {
                unbilled += work;
                if unbilled < STRETCH {
                    return Ok(());
                }
                job.bill(std::mem::take(&mut unbilled)).and_then(|()| report())
            };
            job.note(work(Worker { next_task, poll }));
            job.note(job.bill(unbilled));
        };
        let caller = thread::current();
        let help = || {
            let _leaving = Leaving { job: &job, caller: &caller };
            take_part(&mut || Ok(()));
        };
        thread::scope(|scope| {
            // Where a thread cannot be had, the others do its share.
            let spawn = |_: &usize| thread::Builder::new().spawn_scoped(scope, help).is_ok();
            let helpers = (1..threads).take_while(spawn).count();
            let report = &mut || Ok(self.meter.poll(STRETCH)?);
            take_part(report);
            while job.helpers_gone.load(Ordering::Acquire) < helpers {
                const PATIENCE: Duration = Duration::from_millis(20);
                thread::park_timeout(PATIENCE);
                job.note(job.bill(0).and_then(|()| report()));
            }
        });
        self.spent = job.spent.into_inner();
        locked(&job.stop).take().map_or(Ok(()), Err)
    }
}

/// What the threads of one job share.
#[derive(Default)]
struct Job {
    spent: AtomicU64,
    limit: u64,
    stop: Mutex<Option<Stop>>,
    has_stopped: AtomicBool,
    helpers_gone: AtomicUsize,
}

impl Job {
    fn bill(&self, work: usize) -> Result<()> {
        if self.has_stopped.load(Ordering::Acquire) {
            return Err(Stop::OutOfWork);
        }
        let spent = self.spent.fetch_add(work as u64, Ordering::Relaxed) + work as u64;
        if spent > self.limit { Err(Stop::OutOfWork) } else { Ok(()) }
    }

    fn note(&self, result: Result<()>) {
        if let Err(stop) = result {
            // A failure outranks the end of the work, or a cancellation could be lost.
            let mut cause = locked(&self.stop);
            if !matches!(*cause, Some(Stop::Failed(_))) {
                *cause = Some(stop);
            }
            self.has_stopped.store(true, Ordering::Release);
        }
    }
}

/// Tells the calling thread that a helper is gone, even if it panics.
struct Leaving<'a> {
    job: &'a Job,
    caller: &'a thread::Thread,
}

impl Drop for Leaving<'_> {
    fn drop(&mut self) {
        self.job.helpers_gone.fetch_add(1, Ordering::Release);
        self.caller.unpark();
    }
}

/// The scope passes on a helper's panic, so a poisoned lock needs no handling of its own.
pub(super) fn locked<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Threads meet in this order too rarely for a test from outside.
    #[test]
    fn a_cancellation_outlasts_the_end_of_the_work() {
        let job = Job::default();
        job.note(job.bill(1));
        job.note(Err(Error::Cancelled.into()));
        job.note(job.bill(1));
        assert!(matches!(*locked(&job.stop), Some(Stop::Failed(Error::Cancelled))));
    }
}
