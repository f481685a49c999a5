//! Building [`Lists`]: one after another, or all at once by a counting sort.
//!
//! The verifier only reads lists, so the ways to build them are traits, outside its folder.

use super::vectors::MeteredVectors;
use crate::trusted::{Error, Lists, Meter, Result, memory::push};

/// Adds one list after another.
pub(crate) trait AppendLists<T> {
    fn push(&mut self, list: &[T]) -> Result<()>;

    /// Makes a list of the items that were added after the last list.
    fn close(&mut self) -> Result<()>;
}

impl<T: Copy, End: TryFrom<usize>> AppendLists<T> for Lists<T, End> {
    fn push(&mut self, list: &[T]) -> Result<()> {
        self.items.try_reserve(list.len())?;
        self.items.extend_from_slice(list);
        self.close()
    }

    #[inline]
    fn close(&mut self) -> Result<()> {
        let end = End::try_from(self.items.len()).map_err(|_| Error::OutOfMemory)?;
        push(&mut self.ends, end)
    }
}

/// Sorts items into lists by a small key, in linear time. The sort is stable.
pub(crate) trait CountingSort<T>: Default {
    /// Makes a list for each key below `keys`, of the items that have that key, in their order.
    #[inline]
    fn grouped(
        keys: usize,
        keyed: impl Iterator<Item = (usize, T)> + Clone,
        meter: &Meter<'_>,
    ) -> Result<Self> {
        let mut lists = Self::default();
        lists.push_groups(keys, keyed, meter)?;
        Ok(lists)
    }

    /// Adds the lists of [`Self::grouped`]. The total number of items must stay below 2³².
    fn push_groups(
        &mut self,
        keys: usize,
        keyed: impl Iterator<Item = (usize, T)> + Clone,
        meter: &Meter<'_>,
    ) -> Result<()>;
}

impl<T: Copy> CountingSort<T> for Lists<T> {
    #[inline]
    fn push_groups(
        &mut self,
        keys: usize,
        keyed: impl Iterator<Item = (usize, T)> + Clone,
        meter: &Meter<'_>,
    ) -> Result<()> {
        let first_key = self.ends.len();
        self.ends.try_reserve(keys)?;
        meter.grow(&mut self.ends, keys, 0)?;
        let cursors = &mut self.ends[first_key..];
        for (key, _) in keyed.clone() {
            meter.poll(1)?;
            cursors[key] += 1;
        }
        // Each count becomes the start of its list.
        let mut end = self.items.len() as u32;
        for cursor in cursors.iter_mut() {
            let count = *cursor;
            *cursor = end;
            end += count;
        }
        if let Some((_, any_item)) = keyed.clone().next() {
            let count = end as usize - self.items.len();
            self.items.try_reserve(count)?;
            meter.grow(&mut self.items, count, any_item)?;
        }
        // Dealing the items out moves each cursor from the start of its list to its end.
        for (key, item) in keyed {
            meter.poll(1)?;
            self.items[cursors[key] as usize] = item;
            cursors[key] += 1;
        }
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_counting_sort_is_stable_and_keeps_earlier_lists() -> Result<()> {
        let mut random = fastrand::Rng::with_seed(1);
        let mut lists = Lists::<usize>::default();
        let mut model = Vec::new();
        for (keys, items) in [(0, 0), (3, 0), (1, 5), (40, 20), (7, 300)] {
            let key_of: Vec<usize> = (0..items).map(|_| random.usize(..keys)).collect();
            lists.push_groups(keys, key_of.iter().copied().zip(0..), &Meter::silent())?;
            for key in 0..keys {
                model.push(Vec::from_iter((0..items).filter(|&item| key_of[item] == key)));
            }
            assert_eq!(Vec::from_iter(lists.iter()), model);
        }
        Ok(())
    }

    #[test]
    fn more_items_than_the_ends_can_count_are_refused() {
        let mut lists = Lists::<u8, u8>::default();
        assert!(lists.push(&[0; 255]).is_ok());
        assert!(matches!(lists.push(&[0]), Err(Error::OutOfMemory)));
    }
}
