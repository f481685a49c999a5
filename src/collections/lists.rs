//! Building [`Lists`]: one after another, or all at once by a counting sort.

use crate::trusted::{Error, Lists, Meter, Result, memory::push};

impl<T: Copy, End: TryFrom<usize>> Lists<T, End> {
    pub(crate) fn push(&mut self, list: &[T]) -> Result<()> {
        self.items.try_reserve(list.len())?;
        self.items.extend_from_slice(list);
        self.close()
    }

    /// Makes a list of the items that were added after the last one.
    #[inline]
    pub(crate) fn close(&mut self) -> Result<()> {
        let end = End::try_from(self.items.len()).map_err(|_| Error::OutOfMemory)?;
        push(&mut self.ends, end)
    }
}

impl<T: Copy> Lists<T> {
    /// A list for each key below `keys`, of the items that have it, in their order.
    #[inline]
    pub(crate) fn grouped(
        keys: usize,
        keyed: impl Iterator<Item = (usize, T)> + Clone,
        meter: &Meter<'_>,
    ) -> Result<Self> {
        let mut lists = Self::default();
        lists.push_groups(keys, keyed, meter)?;
        Ok(lists)
    }

    /// Adds the lists of [`Self::grouped`]. There must stay fewer than 2³² items.
    #[inline]
    pub(crate) fn push_groups(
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
        let mut end = self.items.len() as u32;
        for cursor in cursors.iter_mut() {
            end += std::mem::replace(cursor, end);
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
