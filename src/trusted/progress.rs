//! How a long call reports its progress, and learns that it should stop.
//!
//! Every long loop of the crate polls a [`Meter`] on the calling thread, and says how much work it
//! is about to do. Most polls only count down. Once a *stretch* of work has passed, a poll reports
//! to the caller's callback, and compares the work with the limit.
//!
//! Invariant: a poll can only turn a result into [`Error::Cancelled`] or [`Error::OutOfWork`],
//! and never a failure into a success.

use std::cell::Cell;
use std::io::{self, Read, Write};
use std::ops::ControlFlow;

use super::error::{Error, Result};
use crate::options::{Options, Progress};

/// About this many table look-ups pass between two reports.
pub(crate) const STRETCH: usize = 1 << 16;

/// Counts the work of one stage, and reports at the first poll and then after every stretch.
pub(crate) struct Meter<'a> {
    /// The caller's [`Options::progress`].
    callback: Option<&'a dyn Fn(Progress) -> ControlFlow<()>>,
    until_report: Cell<usize>,
    /// The work up to the last report, and the stretch that follows it.
    work: Cell<u64>,
    /// `None` as long as the work itself measures the progress.
    done: Cell<Option<usize>>,
    total: Cell<usize>,
    is_cancelled: Cell<bool>,
    /// Past this much work a poll fails too, which bounds the time of a search without a clock.
    limit: Cell<u64>,
}

impl<'a> Meter<'a> {
    /// For a stage that says with [`Self::poll_at`] how far it has come.
    pub(crate) fn new(options: &Options<'a>) -> Self {
        Self::with_total(options, 0)
    }

    /// For a stage that takes about `total` work.
    pub(crate) fn with_total(options: &Options<'a>, total: usize) -> Self {
        Self {
            callback: options.progress,
            until_report: Cell::new(0),
            work: Cell::new(0),
            done: Cell::new(None),
            total: Cell::new(total),
            is_cancelled: Cell::new(false),
            limit: Cell::new(u64::MAX),
        }
    }

    /// For a verifier, whose work [`Options::work_limit`] bounds.
    pub(crate) fn for_verifier(options: &Options<'a>, total: usize) -> Self {
        let meter = Self::with_total(options, total);
        meter.limit.set(options.work_limit.unwrap_or(u64::MAX));
        meter
    }

    /// For work that nobody watches.
    pub(crate) fn silent() -> Self {
        Self::new(&Options::default())
    }

    /// Options with this meter's callback and nothing else, for a stage within this one.
    #[allow(dead_code, reason = "the verifier alone has no nested stages")]
    pub(crate) fn watching(&self) -> Options<'a> {
        Options { progress: self.callback, ..Options::default() }
    }

    /// Whether the callback has asked to stop.
    pub(crate) fn is_cancelled(&self) -> bool {
        self.is_cancelled.get()
    }

    /// The most work that may be announced before polls fail with [`Error::OutOfWork`].
    pub(crate) fn limit(&self) -> u64 {
        self.limit.get()
    }

    #[allow(dead_code, reason = "only searches set a limit")]
    pub(crate) fn set_limit(&self, limit: u64) {
        self.limit.set(limit);
        self.start_stretch(self.work());
    }

    /// All work announced so far.
    pub(crate) fn work(&self) -> u64 {
        self.work.get() - self.until_report.get() as u64
    }

    /// Fails at once if later polls, which are to announce at least `work`, would pass the limit.
    pub(crate) fn foresee(&self, work: u64) -> Result<()> {
        if self.work().saturating_add(work) > self.limit() { Err(Error::OutOfWork) } else { Ok(()) }
    }

    /// Announces `work`. Once the caller has cancelled, every poll fails.
    #[inline(always)]
    pub(crate) fn poll(&self, work: usize) -> Result<()> {
        if work >= self.until_report.get() {
            return self.report(work);
        }
        self.until_report.set(self.until_report.get() - work);
        Ok(())
    }

    /// [`Self::poll`], where the work is no measure of the progress.
    #[inline(always)]
    pub(crate) fn poll_at(&self, work: usize, done: usize, total: usize) -> Result<()> {
        self.done.set(Some(done));
        self.total.set(total);
        self.poll(work)
    }

    /// `items.iter().for_each(visit)`, a stretch at a time, so that the inner loop stays tight.
    #[inline(always)]
    pub(crate) fn each<'i, T>(&self, items: &'i [T], mut visit: impl FnMut(&'i T)) -> Result<()> {
        for stretch in items.chunks(STRETCH) {
            self.poll(stretch.len())?;
            stretch.iter().for_each(&mut visit);
        }
        Ok(())
    }

    /// [`Self::poll`], which reports whether or not a stretch has passed.
    #[cold]
    pub(crate) fn report(&self, work: usize) -> Result<()> {
        let total = self.total.get() as u64;
        let done = self.done.get().map_or(self.work(), |done| done as u64).min(total);
        let progress = Progress { done, total };
        // The callback is not asked again, though a buffer that is dropped tries to write once more.
        if !self.is_cancelled() {
            self.is_cancelled.set(self.callback.is_some_and(|report| report(progress).is_break()));
        }
        self.start_stretch(self.work().saturating_add(work as u64));
        match self.until_report.get() {
            0 if self.is_cancelled() => Err(Error::Cancelled),
            0 => Err(Error::OutOfWork),
            _ => Ok(()),
        }
    }

    /// The stretch ends where the limit is passed, and is empty if every poll is to fail.
    pub(crate) fn start_stretch(&self, work: u64) {
        let allowed = self.limit().saturating_add(1).saturating_sub(work);
        let stretch = if self.is_cancelled() { 0 } else { allowed.min(STRETCH as u64) };
        self.until_report.set(stretch as usize);
        self.work.set(work + stretch);
    }
}

/// A stream that polls before each transfer, with its bytes as the progress.
pub(crate) struct Metered<'a, S> {
    stream: S,
    meter: Meter<'a>,
    bytes: usize,
}

impl<'a, S> Metered<'a, S> {
    pub(crate) fn new(stream: S, options: &Options<'a>) -> Self {
        Self { stream, meter: Meter::new(options), bytes: 0 }
    }

    fn transfer(
        &mut self,
        len: usize,
        transfer: impl FnOnce(&mut S, usize) -> io::Result<usize>,
    ) -> io::Result<usize> {
        const MOST_AT_ONCE: usize = 1 << 20;
        // The length is not known, and a transfer of any size may wait for long.
        let total = self.bytes.max(u32::MAX as usize);
        self.meter.poll_at(STRETCH, self.bytes, total).map_err(io::Error::other)?;
        let passed = transfer(&mut self.stream, len.min(MOST_AT_ONCE))?;
        self.bytes = self.bytes.saturating_add(passed);
        Ok(passed)
    }
}

impl<S: Read> Read for Metered<'_, S> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.transfer(buffer.len(), |stream, len| stream.read(&mut buffer[..len]))
    }
}

impl<S: Write> Write for Metered<'_, S> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.transfer(bytes.len(), |stream, len| stream.write(&bytes[..len]))
    }

    fn flush(&mut self) -> io::Result<()> {
        self.stream.flush()
    }
}
