//! Paces a progress callback where the work done is no measure of the progress made.

use crate::trusted::error::Result;
use crate::trusted::memory::reserved;
use crate::trusted::options::Options;
use crate::trusted::pace::{Callback, STRETCH, report};

pub(crate) struct Meter<'a> {
    callback: Callback<'a>,
    until_report: usize,
    done: usize,
    total: usize,
}

impl<'a> Meter<'a> {
    pub(crate) fn new(options: &Options<'a>) -> Self {
        Self { callback: options.progress, until_report: 0, done: 0, total: 0 }
    }

    /// Announces `work`, and says how far the stage has come.
    #[inline]
    pub(crate) fn tick(&mut self, work: usize, done: usize, total: usize) -> Result<()> {
        self.done = done;
        self.total = total;
        self.spend(work)
    }

    /// Announces `work` that leaves the stage where it was.
    #[inline]
    pub(crate) fn spend(&mut self, work: usize) -> Result<()> {
        if work < self.until_report {
            self.until_report -= work;
            return Ok(());
        }
        self.until_report = STRETCH;
        report(self.callback, self.done, self.total)
    }

    /// For a loop too tight to spend at every turn: this costs one test of its `counter`.
    #[inline(always)]
    pub(crate) fn poll_at(&mut self, counter: usize) -> Result<()> {
        const TURNS: usize = 1 << 10;
        if counter % TURNS == TURNS - 1 { self.spend(TURNS) } else { Ok(()) }
    }

    /// `items.iter().for_each(visit)`, a stretch at a time, so that the inner loop stays tight.
    #[inline]
    pub(crate) fn each<T>(&mut self, items: &[T], mut visit: impl FnMut(&T)) -> Result<()> {
        for stretch in items.chunks(STRETCH) {
            self.spend(stretch.len())?;
            stretch.iter().for_each(&mut visit);
        }
        Ok(())
    }

    /// `items.iter().map(map).collect()`, a stretch at a time.
    #[inline]
    pub(crate) fn mapped<T, U>(
        &mut self,
        items: &[T],
        mut map: impl FnMut(&T) -> U,
    ) -> Result<Vec<U>> {
        let mut mapped = reserved(items.len())?;
        for stretch in items.chunks(STRETCH) {
            self.spend(stretch.len())?;
            mapped.extend(stretch.iter().map(&mut map));
        }
        Ok(mapped)
    }

    /// `vec![value; len]`, a stretch at a time.
    pub(crate) fn filled<T: Clone>(&mut self, len: usize, value: T) -> Result<Vec<T>> {
        let mut items = reserved(len)?;
        self.grow(&mut items, len, value)?;
        Ok(items)
    }

    /// Adds `count` copies of `value`, for which there must be room. The first touch of much memory
    /// is slow, so it goes a stretch at a time.
    #[inline]
    pub(crate) fn grow<T: Clone>(
        &mut self,
        items: &mut Vec<T>,
        count: usize,
        value: T,
    ) -> Result<()> {
        let end = items.len() + count;
        while end - items.len() > STRETCH {
            self.spend(STRETCH)?;
            items.resize(items.len() + STRETCH, value.clone());
        }
        items.resize(end, value);
        Ok(())
    }
}
