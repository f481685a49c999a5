//! Vectors that are filled a stretch at a time, since the first touch of much memory is slow.

use std::ops::Range;

use crate::trusted::memory::reserved;
use crate::trusted::{Error, Meter, Result, STRETCH};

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

/// Adds `count` items, for which there must be room. `make` gives those of a range of `0..count`.
#[inline]
pub(crate) fn extend_in_stretches<T, I: IntoIterator<Item = T>, E>(
    items: &mut Vec<T>,
    count: usize,
    mut make: impl FnMut(Range<usize>) -> I,
    mut poll: impl FnMut(usize) -> Result<(), E>,
) -> Result<(), E> {
    let mut first = 0;
    while first < count {
        let stretch = first..count.min(first + STRETCH);
        first = stretch.end;
        poll(stretch.len())?;
        items.extend(make(stretch));
    }
    Ok(())
}

/// `(0..len).map(make).collect()`.
#[inline]
pub(crate) fn filled_with<T, E: From<Error>>(
    len: usize,
    make: impl Fn(usize) -> T,
    poll: impl FnMut(usize) -> Result<(), E>,
) -> Result<Vec<T>, E> {
    let mut items = reserved(len)?;
    extend_in_stretches(&mut items, len, |stretch| stretch.map(&make), poll)?;
    Ok(items)
}

impl Meter<'_> {
    /// `items.iter().map(map).collect()`.
    #[inline]
    pub(crate) fn mapped<T, U>(&self, items: &[T], map: impl Fn(&T) -> U) -> Result<Vec<U>> {
        let mut mapped = reserved(items.len())?;
        let make = |stretch: Range<usize>| items[stretch].iter().map(&map);
        extend_in_stretches(&mut mapped, items.len(), make, |work| self.poll(work))?;
        Ok(mapped)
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
        let make = |stretch: Range<usize>| std::iter::repeat_n(value.clone(), stretch.len());
        extend_in_stretches(items, count, make, |work| self.poll(work))
    }
}
