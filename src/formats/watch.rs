//! Progress and cancellation for parsing.
//!
//! Parsing has long steps that nothing can interrupt: a library's pass over the XML, a sort, the
//! growth of a hash table. So when somebody watches, it runs on a thread of its own, and the
//! calling thread does nothing but report.

use std::sync::atomic::Ordering::Relaxed;
use std::sync::atomic::{AtomicBool, AtomicUsize};
use std::sync::{Arc, Condvar, Mutex, PoisonError};
use std::time::Duration;

use crate::trusted::diagnosis::Result;
use crate::trusted::error::Error;
use crate::trusted::pace::{Callback, report};

const REPORT_INTERVAL: Duration = Duration::from_millis(20);

/// How long a cancelled call waits for its thread, which is otherwise left to end by itself.
const GRACE: Duration = Duration::from_millis(80);

/// As much as a main thread has, for the parsers that recurse.
const STACK_BYTES: usize = 8 << 20;

/// What a parser and the thread that watches it tell each other.
#[derive(Default)]
pub(super) struct Watch {
    place: AtomicUsize,
    is_cancelled: AtomicBool,
    is_done: Mutex<bool>,
    done: Condvar,
}

impl Watch {
    /// Notes how far the parser has come, and fails once nobody waits for it.
    #[inline]
    pub(super) fn reach(&self, place: usize) -> Result<()> {
        self.place.store(place, Relaxed);
        if self.is_cancelled.load(Relaxed) { Err(Error::Cancelled.into()) } else { Ok(()) }
    }

    fn ends_within(&self, time: Duration) -> bool {
        let is_done = self.is_done.lock().unwrap_or_else(PoisonError::into_inner);
        let waited = self.done.wait_timeout_while(is_done, time, |is_done| !*is_done);
        *waited.unwrap_or_else(PoisonError::into_inner).0
    }

    fn end(&self) {
        *self.is_done.lock().unwrap_or_else(PoisonError::into_inner) = true;
        self.done.notify_one();
    }
}

/// Parses a text of `len` bytes, and meanwhile reports to the callback.
pub(super) fn watching<T: Send + 'static>(
    callback: Callback<'_>,
    len: usize,
    parse: impl FnOnce(&Watch) -> Result<T> + Send + 'static,
) -> Result<T> {
    if callback.is_none() {
        return parse(&Watch::default());
    }
    let watch = Arc::new(Watch::default());
    let shared = Arc::clone(&watch);
    let parser = std::thread::Builder::new().stack_size(STACK_BYTES).spawn(move || {
        let result = parse(&shared);
        shared.end();
        result
    })?;
    let mut furthest = 0;
    // A parser that panics finishes without saying so.
    while !watch.ends_within(REPORT_INTERVAL) && !parser.is_finished() {
        furthest = furthest.max(watch.place.load(Relaxed));
        if let Err(cancelled) = report(callback, furthest, len) {
            watch.is_cancelled.store(true, Relaxed);
            if watch.ends_within(GRACE) {
                drop(parser.join());
            }
            return Err(cancelled.into());
        }
    }
    parser.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic))
}
