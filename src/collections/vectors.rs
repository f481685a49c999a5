//! Large vectors. The first touch of much memory is slow, so they are filled a stretch at a time,
//! with a poll before each stretch.

use std::ops::Range;

use crate::trusted::{Meter, Result, STRETCH, memory::reserved};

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

/// Makes vectors in a way that can be cancelled, and that fails when memory runs out.
pub(crate) trait MeteredVectors {
    /// Adds `count` items, for which there must be room. `make` gives the items of one stretch.
    fn extend<T, I: Iterator<Item = T>>(
        &self,
        items: &mut Vec<T>,
        count: usize,
        make: impl Fn(Range<usize>) -> I,
    ) -> Result<()>;

    /// `items.iter().map(map).collect()`.
    #[inline]
    fn mapped<T, U>(&self, items: &[T], map: impl Fn(&T) -> U) -> Result<Vec<U>> {
        let mut mapped = reserved(items.len())?;
        self.extend(&mut mapped, items.len(), |stretch| items[stretch].iter().map(&map))?;
        Ok(mapped)
    }

    /// `(0..len).map(make).collect()`.
    #[inline]
    fn filled_with<T>(&self, len: usize, make: impl Fn(usize) -> T) -> Result<Vec<T>> {
        let mut items = reserved(len)?;
        self.extend(&mut items, len, |stretch| stretch.map(&make))?;
        Ok(items)
    }

    /// `vec![value; len]`.
    fn filled<T: Clone>(&self, len: usize, value: T) -> Result<Vec<T>> {
        let mut items = reserved(len)?;
        self.grow(&mut items, len, value)?;
        Ok(items)
    }

    /// Adds `count` copies of `value`, for which there must be room.
    #[inline]
    fn grow<T: Clone>(&self, items: &mut Vec<T>, count: usize, value: T) -> Result<()> {
        self.extend(items, count, |stretch| std::iter::repeat_n(value.clone(), stretch.len()))
    }
}

impl MeteredVectors for Meter<'_> {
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
}
