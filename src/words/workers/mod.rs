//! Shares work among threads, while only the calling thread reports progress.
//!
//! Each thread polls a meter of its own, and their work is added to the request's meter at the end.
//!
//! Invariants: no thread outlives the call. A job comes to the same count of work on any number of
//! threads, so whether the work runs out does not depend on them.

use std::ops::ControlFlow;
use std::panic::resume_unwind;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::{RecvTimeoutError, channel};
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::thread;
use std::time::Duration;

use crate::collections::{Instructions, WorkLimit};
use crate::options::Options;
use crate::trusted::{Error, Meter, Result};

/// On fewer sets, a thread would spend much of its time starting.
const SETS_PER_THREAD: usize = 2000;

/// How often the calling thread reports while it waits for the others.
const PATIENCE: Duration = Duration::from_millis(20);

/// The threads and instructions that a search may use, and the meter of its work.
#[derive(Clone, Copy)]
pub(crate) struct Workers<'a> {
    pub(crate) instructions: Instructions,
    /// The most threads, the calling one included.
    pub(crate) jobs: usize,
    pub(crate) meter: &'a Meter<'a>,
}

impl<'a> Workers<'a> {
    pub(crate) fn new(jobs: usize, meter: &'a Meter<'a>) -> Self {
        Self { instructions: Instructions::detect(), jobs, meter }
    }

    #[inline]
    pub(crate) fn poll(self, work: usize) -> Result<()> {
        self.meter.poll(work)
    }

    /// Runs `work` on as many threads as a job on so many sets is worth, the calling one included.
    /// Each takes tasks until none is left. The first error stops them all.
    pub(crate) fn share<T>(
        self,
        sets: usize,
        tasks: impl ExactSizeIterator<Item = T> + Send,
        work: impl Fn(&dyn Fn() -> Option<T>, &Meter<'_>) -> Result<()> + Sync,
    ) -> Result<()> {
        let threads = self.jobs.min(sets / SETS_PER_THREAD).min(tasks.len());
        let tasks = Mutex::new(tasks);
        let next_task = &|| locked(&tasks).next();
        if threads <= 1 {
            return work(next_task, self.meter);
        }

        let has_stopped = AtomicBool::new(false);
        let allowance = self.meter.work_left();
        let take_part = |goes_on: &dyn Fn() -> bool| {
            let progress = &|_| {
                if goes_on() && !has_stopped.load(Ordering::Relaxed) {
                    ControlFlow::Continue(())
                } else {
                    ControlFlow::Break(())
                }
            };
            let meter = Meter::new(&Options::default().with_progress(progress));
            meter.set_limit(allowance);
            let result = work(next_task, &meter);
            has_stopped.fetch_or(result.is_err(), Ordering::Relaxed);
            (meter.work(), result)
        };
        let (sender, receiver) = channel();
        let shares = thread::scope(|scope| {
            // Where a thread cannot be had, the others do its share.
            let helpers = std::iter::repeat_n(sender, threads - 1).map_while(|sender| {
                let help = move || drop(sender.send(take_part(&|| true)));
                thread::Builder::new().spawn_scoped(scope, help).ok()
            });
            let helpers = Vec::from_iter(helpers);
            let goes_on = &|| self.meter.report(0).is_ok();
            let mut shares = vec![take_part(goes_on)];
            loop {
                match receiver.recv_timeout(PATIENCE) {
                    Ok(share) => shares.push(share),
                    Err(RecvTimeoutError::Disconnected) => break,
                    Err(RecvTimeoutError::Timeout) => {
                        has_stopped.fetch_or(!goes_on(), Ordering::Relaxed);
                    }
                }
            }
            // The scope itself waits for the work to end, but not for the threads.
            for helper in helpers {
                helper.join().unwrap_or_else(|panic| resume_unwind(panic));
            }
            shares
        });
        // A thread that was only told to stop leaves the cause to another, or to the meter.
        let mut spent = 0;
        for (work, result) in shares {
            spent += work;
            match result {
                Ok(()) | Err(Error::Cancelled | Error::OutOfWork) => {}
                Err(error) => return Err(error),
            }
        }
        self.meter.start_stretch(self.meter.work() + spent);
        self.meter.poll(0)
    }
}

/// The scope passes on a helper's panic, so a poisoned lock needs no handling of its own.
pub(crate) fn locked<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}
