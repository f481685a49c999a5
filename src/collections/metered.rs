//! What searches add to the [`Meter`]: a limit on their work, and vectors that are filled a stretch
//! at a time, since the first touch of much memory is slow.

use std::ops::Range;

use crate::trusted::{Error, Meter, Result, STRETCH, memory::reserved};

/// Empties `items` and makes room for `capacity` of them.
#[inline]
pub(crate) fn renew<T>(items: &mut Vec<T>, capacity: usize) -> Result<()> {
    items.clear();
    if items.capacity() < capacity {
        // Growing in place would copy what was just thrown away.
        *items = Vec::new();
        items.try_reserve_exact(capacity)?;
    }
    Ok(())
}

/// The work, in about nanoseconds, of a scattered look-up among so many entries. It grows as they
/// outgrow the cache.
#[inline]
pub(crate) fn look_up_work(entries: usize) -> usize {
    (3 + (entries >> 15)).min(32)
}

impl Meter<'_> {
    /// `items.iter().map(map).collect()`.
    #[inline]
    pub(crate) fn mapped<T, U>(&self, items: &[T], map: impl Fn(&T) -> U) -> Result<Vec<U>> {
        let mut mapped = reserved(items.len())?;
        self.extend(&mut mapped, items.len(), |stretch| items[stretch].iter().map(&map))?;
        Ok(mapped)
    }

    /// `(0..len).map(make).collect()`.
    #[inline]
    pub(crate) fn filled_with<T>(&self, len: usize, make: impl Fn(usize) -> T) -> Result<Vec<T>> {
        let mut items = reserved(len)?;
        self.extend(&mut items, len, |stretch| stretch.map(&make))?;
        Ok(items)
    }

    /// `vec![value; len]`.
    pub(crate) fn filled<T: Clone>(&self, len: usize, value: T) -> Result<Vec<T>> {
        let mut items = reserved(len)?;
        self.grow(&mut items, len, value)?;
        Ok(items)
    }

    /// Adds `count` copies of `value`, for which there must be room.
    #[inline]
    pub(crate) fn grow<T: Clone>(&self, items: &mut Vec<T>, count: usize, value: T) -> Result<()> {
        self.extend(items, count, |stretch| std::iter::repeat_n(value.clone(), stretch.len()))
    }

    /// Adds `count` items, of which `make` gives those with some numbers.
    #[inline]
    fn extend<T, I: Iterator<Item = T>>(
        &self,
        items: &mut Vec<T>,
        count: usize,
        make: impl Fn(Range<usize>) -> I,
    ) -> Result<()> {
        for first in (0..count).step_by(STRETCH) {
            let stretch = first..count.min(first + STRETCH);
            self.poll(stretch.len())?;
            items.extend(make(stretch));
        }
        Ok(())
    }

    /// Runs a search that polls this meter, and gives `None` if it takes more than `allowance` work.
    pub(crate) fn within<T>(
        &self,
        allowance: u64,
        search: impl FnOnce() -> Result<T>,
    ) -> Result<Option<T>> {
        let outer = self.limit.get();
        let limit = outer.min(self.work().saturating_add(allowance));
        self.limit.set(limit);
        self.start_stretch(self.work());
        let result = search();
        self.limit.set(outer);
        self.start_stretch(self.work());
        match result {
            Err(Error::Cancelled) if self.work() > limit && !self.is_cancelled.get() => Ok(None),
            result => result.map(Some),
        }
    }

    pub(crate) fn work_left(&self) -> u64 {
        self.limit.get().saturating_sub(self.work())
    }
}
