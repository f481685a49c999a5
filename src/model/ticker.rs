//! Progress around the caller's own code, whose cost is unknown and so is paced by the clock.

use std::time::{Duration, Instant};

use crate::trusted::error::Result;
use crate::trusted::options::Options;
use crate::trusted::pace::{Callback, report};

const PERIOD: Duration = Duration::from_millis(20);

/// Reading the clock costs as much as a fast model's whole transition.
const CALLS_PER_LOOK: u32 = 8;

pub(super) struct Ticker<'a> {
    callback: Callback<'a>,
    reported: Option<Instant>,
    calls: u32,
    pub(super) done: usize,
    pub(super) total: usize,
}

impl<'a> Ticker<'a> {
    pub(super) fn new(options: &Options<'a>, total: usize) -> Self {
        Self { callback: options.progress, reported: None, calls: 0, done: 0, total }
    }

    /// Comes before each call of the caller's code.
    #[inline]
    pub(super) fn tick(&mut self) -> Result<()> {
        let is_due = self.calls == 0;
        self.calls = (self.calls + 1) % CALLS_PER_LOOK;
        if is_due { self.look() } else { Ok(()) }
    }

    /// Reports, unless the last report is recent.
    #[inline]
    pub(super) fn look(&mut self) -> Result<()> {
        if self.callback.is_none() || self.reported.is_some_and(|last| last.elapsed() < PERIOD) {
            return Ok(());
        }
        report(self.callback, self.done, self.total)?;
        self.reported = Some(Instant::now());
        Ok(())
    }
}
