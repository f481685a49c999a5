//! Polls around the caller's own code, whose work can only be told from the time that it takes.

use std::time::Instant;

use crate::trusted::{Meter, Result};

/// Reading the clock costs as much as a fast model's whole transition.
const CALLS_PER_READING: u32 = 8;

/// A stretch of work then takes about 4 ms.
const NANOSECONDS_PER_WORK: u128 = 64;

pub(super) struct Clock<'a> {
    meter: &'a Meter<'a>,
    /// `None` if nobody watches.
    read_at: Option<Instant>,
    calls: u32,
}

impl<'a> Clock<'a> {
    pub(super) fn new(meter: &'a Meter<'a>) -> Self {
        Self { meter, read_at: meter.options.progress.map(|_| Instant::now()), calls: 0 }
    }

    /// Comes before each call of the caller's code.
    #[inline]
    pub(super) fn poll(&mut self, done: usize, total: usize) -> Result<()> {
        let is_due = self.calls == 0;
        self.calls = (self.calls + 1) % CALLS_PER_READING;
        let Some(read_at) = self.read_at.as_mut().filter(|_| is_due) else { return Ok(()) };
        let before = std::mem::replace(read_at, Instant::now());
        let work = (*read_at - before).as_nanos() / NANOSECONDS_PER_WORK;
        self.meter.poll_at(work.try_into().unwrap_or(usize::MAX), done, total)
    }
}
