//! Some hundreds of sets, bit-sliced: a lane for each state, with a bit for each set.
//!
//! In this form one vector instruction asks every set of the block about a state, and a letter
//! acts on all of them by moving lanes.

use crate::collections::bits::transpose;
use crate::trusted::{Result, memory::filled};

const LANE_WORDS: usize = 8;

/// The most sets in a block.
pub(super) const BLOCK: usize = 64 * LANE_WORDS;

/// One bit for each set of a block. It fills a cache line.
#[derive(Clone, Copy)]
#[repr(align(64))]
pub(super) struct Lane(pub(super) [u64; LANE_WORDS]);

impl Lane {
    pub(super) const NONE: Self = Self([0; LANE_WORDS]);
    pub(super) const ALL: Self = Self([!0; LANE_WORDS]);

    #[inline(always)]
    pub(super) fn and(mut self, other: &Self) -> Self {
        for word in 0..LANE_WORDS {
            self.0[word] &= other.0[word];
        }
        self
    }

    #[inline(always)]
    pub(super) fn or(mut self, other: &Self) -> Self {
        for word in 0..LANE_WORDS {
            self.0[word] |= other.0[word];
        }
        self
    }

    #[inline(always)]
    pub(super) fn is_empty(&self) -> bool {
        self.0.iter().fold(0, |any, word| any | word) == 0
    }
}

/// A square of 64 lanes for each word of a row.
pub(super) struct Block(Vec<[Lane; 64]>);

impl Block {
    pub(super) fn new(width: usize) -> Result<Self> {
        Ok(Self(filled(width, [Lane::NONE; 64])?))
    }

    /// Whether so many sets are worth a block, which is as large for one set as for all.
    #[inline(always)]
    pub(super) fn pays_for(width: usize, sets: usize) -> bool {
        const WIDE: usize = 1 << 10;
        sets > if width < WIDE { 4 } else { BLOCK / 4 }
    }

    /// The lanes, by state.
    #[inline(always)]
    pub(super) fn lanes(&self) -> &[Lane] {
        self.0.as_flattened()
    }

    #[inline(always)]
    pub(super) fn lanes_mut(&mut self) -> &mut [Lane] {
        self.0.as_flattened_mut()
    }

    /// Takes the first `width` words of at most [`BLOCK`] sets, and fills up with empty ones.
    #[inline(always)]
    pub(super) fn load<'a>(
        &mut self,
        sets: impl ExactSizeIterator<Item = &'a [u64]>,
        width: usize,
    ) {
        let squares = &mut self.0[..width];
        if sets.len() < BLOCK {
            squares.as_flattened_mut().fill(Lane::NONE);
        }
        for (number, set) in sets.enumerate() {
            for (square, &word) in squares.iter_mut().zip(set) {
                square[number % 64].0[number / 64 % LANE_WORDS] = word;
            }
        }
        transpose_all(squares);
    }

    /// Writes the first sets as rows, until `rows` is full. That uses up the lanes.
    #[inline(always)]
    pub(super) fn unload(&mut self, rows: &mut [u64]) {
        transpose_all(&mut self.0);
        for (number, set) in rows.chunks_exact_mut(self.0.len()).enumerate() {
            for (square, word) in self.0.iter().zip(set) {
                *word = square[number % 64].0[number / 64 % LANE_WORDS];
            }
        }
    }
}

#[inline(always)]
fn transpose_all(squares: &mut [[Lane; 64]]) {
    for square in squares {
        transpose(square, |lane| &mut lane.0);
    }
}
