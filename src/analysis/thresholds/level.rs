//! The subsets at one distance from the set of all states.
//!
//! A level is a list while that is small, and spills into one bit a subset past that. A list alone
//! could take ten times the memory, and bits alone would cost 2ⁿ steps at each of n² levels.

use crate::collections::bits::{holds, insert, members};
use crate::collections::{MeteredVectors, prefetch, renew};
use crate::trusted::{Meter, Result};

/// The most sets that go in or out at once. Long runs keep sets in an order that the cache likes.
pub(super) const BLOCK: usize = 1 << 16;

/// One bit for each subset.
#[derive(Debug, Default)]
pub(super) struct Marks {
    words: Vec<u64>,
}

impl Marks {
    /// Unmarks all subsets of so many states.
    pub(super) fn clear(&mut self, states: usize, meter: &Meter<'_>) -> Result<()> {
        let words = 1 << states.saturating_sub(6);
        renew(&mut self.words, words)?;
        meter.grow(&mut self.words, words, 0)
    }

    /// Marks a set, and says whether it was unmarked.
    #[inline]
    pub(super) fn mark(&mut self, set: u32) -> bool {
        let is_new = !holds(&self.words, set as usize);
        if is_new {
            insert(&mut self.words, set as usize);
        }
        is_new
    }
}

#[derive(Debug, Default)]
pub(super) struct Level {
    states: usize,
    listed: Vec<u32>,
    /// The sets that did not fit in the list. Words are cut off its end as their sets are taken, so
    /// it has no words when it has no sets.
    spilled: Marks,
}

impl Level {
    pub(super) fn clear(&mut self, states: usize) {
        self.states = states;
        self.listed.clear();
        self.spilled.words.clear();
    }

    pub(super) fn is_empty(&self) -> bool {
        self.listed.is_empty() && self.spilled.words.is_empty()
    }

    /// Adds and marks those images of at most [`BLOCK`] sets that are not marked in `seen`.
    #[inline]
    pub(super) fn add_unseen(
        &mut self,
        parents: &[u32],
        image_of: impl Fn(u32) -> u32,
        seen: &mut Marks,
        meter: &Meter<'_>,
    ) -> Result<()> {
        const BATCH: usize = 64;
        let start = self.listed.len();
        self.listed.try_reserve(parents.len())?;
        // The misses of a batch overlap if all are asked for before any is needed.
        let mut asked = [0; BATCH];
        for batch in parents.chunks(BATCH) {
            for (image, &parent) in asked.iter_mut().zip(batch) {
                *image = image_of(parent);
                prefetch(&seen.words, *image as usize / 64);
            }
            for &image in &asked[..batch.len()] {
                if seen.mark(image) {
                    self.listed.push(image);
                }
            }
        }
        // The list stops at half the size of the bits, or at 4 kB.
        if start > 1 << self.states.saturating_sub(6).max(10) {
            self.spill(start, meter)?;
        }
        Ok(())
    }

    /// Moves up to [`BLOCK`] sets into `block`. It may find none before the level is empty.
    #[inline]
    pub(super) fn take_block(&mut self, block: &mut Vec<u32>) -> Result<()> {
        block.clear();
        block.try_reserve(BLOCK)?;
        if self.listed.is_empty() {
            self.take_spilled(block);
        } else {
            block.extend(self.listed.drain(self.listed.len().saturating_sub(BLOCK)..));
        }
        Ok(())
    }

    /// Moves the listed sets from `start` on into the bits.
    fn spill(&mut self, start: usize, meter: &Meter<'_>) -> Result<()> {
        if self.spilled.words.is_empty() {
            self.spilled.clear(self.states, meter)?;
        }
        for set in self.listed.drain(start..) {
            self.spilled.mark(set);
        }
        Ok(())
    }

    fn take_spilled(&mut self, block: &mut Vec<u32>) {
        let words = &mut self.spilled.words;
        let stop = words.len().saturating_sub(BLOCK);
        let mut end = words.len();
        while block.len() + 64 <= BLOCK && end > stop {
            end -= 1;
            block.extend(members(&words[end..=end]).map(|bit| (64 * end + bit) as u32));
        }
        words.truncate(end);
    }
}
