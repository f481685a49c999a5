//! The subsets at one distance from the set of all states.
//!
//! A level is a list while that is small, and spills into one bit a subset past that. A list alone
//! could take ten times the memory, and bits alone would cost a scan of them all at every level.

use super::space::{Space, sets_in};
use crate::collections::bits::{holds, insert, members};
use crate::collections::{MeteredVectors, prefetch, renew};
use crate::trusted::{Meter, Result};

/// The most words of sets that go in or out at once. Long runs keep sets in an order that the cache
/// likes.
pub(super) const BLOCK: usize = 1 << 16;

/// One bit for each subset.
#[derive(Debug, Default)]
pub(super) struct Marks {
    words: Vec<u64>,
}

impl Marks {
    /// Unmarks all numbers up to `last`.
    pub(super) fn clear(&mut self, last: u32, meter: &Meter<'_>) -> Result<()> {
        let words = last as usize / 64 + 1;
        renew(&mut self.words, words)?;
        meter.grow(&mut self.words, words, 0)
    }

    /// Marks the number of a set, and says whether it was unmarked.
    #[inline]
    pub(super) fn mark(&mut self, number: u32) -> bool {
        let is_new = !holds(&self.words, number as usize);
        if is_new {
            insert(&mut self.words, number as usize);
        }
        is_new
    }
}

#[derive(Debug, Default)]
pub(super) struct Level {
    /// How many subsets the space has.
    subsets: u32,
    /// The words of one set after another.
    listed: Vec<u32>,
    /// The sets that did not fit in the list. Words are cut off its end as their sets are taken, so
    /// it has no words when it has no sets.
    spilled: Marks,
}

impl Level {
    pub(super) fn clear(&mut self, subsets: u32) {
        self.subsets = subsets;
        self.listed.clear();
        self.spilled.words.clear();
    }

    pub(super) fn is_empty(&self) -> bool {
        self.listed.is_empty() && self.spilled.words.is_empty()
    }

    /// Adds and marks those images of a block of sets that are not marked in `seen`.
    #[inline]
    pub(super) fn add_unseen<const WIDTH: usize>(
        &mut self,
        space: &impl Space<WIDTH>,
        parents: &[u32],
        image_of: impl Fn([u32; WIDTH]) -> Option<[u32; WIDTH]>,
        seen: &mut Marks,
        meter: &Meter<'_>,
    ) -> Result<()> {
        const BATCH: usize = 64;
        let start = self.listed.len();
        self.listed.try_reserve(parents.len())?;
        // The misses of a batch overlap if all are asked for before any is needed.
        let mut asked = [(0, [0; WIDTH]); BATCH];
        for batch in parents.chunks(BATCH * WIDTH) {
            let mut count = 0;
            for image in sets_in(batch).filter_map(&image_of) {
                let number = space.number(image);
                prefetch(&seen.words, number as usize / 64);
                asked[count] = (number, image);
                count += 1;
            }
            for (number, image) in &asked[..count] {
                if seen.mark(*number) {
                    self.listed.extend_from_slice(image);
                }
            }
        }
        // The list stops at half the size of the bits, or at 4 kB.
        if start > (self.subsets as usize / 64).max(1 << 10) {
            self.spill(space, start, meter)?;
        }
        Ok(())
    }

    /// Moves sets of up to [`BLOCK`] words into `block`. It may find none though some remain.
    #[inline]
    pub(super) fn take_block<const WIDTH: usize>(
        &mut self,
        space: &impl Space<WIDTH>,
        block: &mut Vec<u32>,
    ) -> Result<()> {
        block.clear();
        block.try_reserve(BLOCK)?;
        if self.listed.is_empty() {
            self.take_spilled(space, block);
        } else {
            let start = self.listed.len().saturating_sub(BLOCK / WIDTH * WIDTH);
            block.extend_from_slice(&self.listed[start..]);
            self.listed.truncate(start);
        }
        Ok(())
    }

    /// Moves the listed sets from word `start` on into the bits.
    fn spill<const WIDTH: usize>(
        &mut self,
        space: &impl Space<WIDTH>,
        start: usize,
        meter: &Meter<'_>,
    ) -> Result<()> {
        if self.spilled.words.is_empty() {
            self.spilled.clear(self.subsets, meter)?;
        }
        for set in sets_in(&self.listed[start..]) {
            insert(&mut self.spilled.words, space.number(set) as usize);
        }
        self.listed.truncate(start);
        Ok(())
    }

    fn take_spilled<const WIDTH: usize>(
        &mut self,
        space: &impl Space<WIDTH>,
        block: &mut Vec<u32>,
    ) {
        let words = &mut self.spilled.words;
        let stop = words.len().saturating_sub(BLOCK);
        let mut end = words.len();
        let mut set = space.all();
        while block.len() + 64 * WIDTH <= BLOCK && end > stop {
            end -= 1;
            for bit in members(&words[end..=end]) {
                set = space.numbered((64 * end + bit) as u32, set);
                block.extend_from_slice(&set);
            }
        }
        words.truncate(end);
    }
}
