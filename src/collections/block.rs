//! Some hundreds of sets, bit-sliced: a lane for each state, with a bit for each set.
//!
//! In this form one vector instruction asks every set of the block about a state, and a letter
//! acts on all of them by moving lanes.

use crate::trusted::{Result, memory::filled};

const LANE_WORDS: usize = 8;

/// The most sets in a block.
pub(crate) const BLOCK: usize = 64 * LANE_WORDS;

/// One bit for each set of a block. It fills a cache line.
#[derive(Clone, Copy, Default)]
#[repr(align(64))]
pub(crate) struct Lane(pub(crate) [u64; LANE_WORDS]);

impl Lane {
    pub(crate) const ALL: Self = Self([!0; LANE_WORDS]);

    #[inline(always)]
    pub(crate) fn and(mut self, other: &Self) -> Self {
        for word in 0..LANE_WORDS {
            self.0[word] &= other.0[word];
        }
        self
    }

    #[inline(always)]
    pub(crate) fn is_empty(&self) -> bool {
        self.0.iter().fold(0, |any, word| any | word) == 0
    }
}

impl AsMut<[u64]> for Lane {
    #[inline(always)]
    fn as_mut(&mut self) -> &mut [u64] {
        &mut self.0
    }
}

/// A square of 64 lanes for each word of a row. With lanes of one word, it holds only 64 sets.
pub(crate) struct Block<L = Lane>(Vec<[L; 64]>);

impl<L: Copy + Default + AsMut<[u64]>> Block<L> {
    pub(crate) const SETS: usize = 8 * size_of::<L>();

    pub(crate) fn new(width: usize) -> Result<Self> {
        Ok(Self(filled(width, [L::default(); 64])?))
    }

    /// The lanes, by state.
    #[inline(always)]
    pub(crate) fn lanes(&mut self) -> &mut [L] {
        self.0.as_flattened_mut()
    }

    /// Takes the first `width` words of at most [`Self::SETS`] sets, and fills up with empty ones.
    #[inline(always)]
    pub(crate) fn load<'a>(
        &mut self,
        sets: impl ExactSizeIterator<Item = &'a [u64]>,
        width: usize,
    ) {
        let squares = &mut self.0[..width];
        if sets.len() < Self::SETS {
            squares.as_flattened_mut().fill(L::default());
        }
        for (number, set) in sets.enumerate() {
            for (square, &word) in squares.iter_mut().zip(set) {
                square[number % 64].as_mut()[number % Self::SETS / 64] = word;
            }
        }
        for square in squares {
            transpose(square);
        }
    }

    /// Writes the first sets as rows, until `rows` is full. That uses up the lanes.
    #[inline(always)]
    pub(crate) fn unload(&mut self, rows: &mut [u64]) {
        for square in &mut self.0 {
            transpose(square);
        }
        for (number, set) in rows.chunks_exact_mut(self.0.len()).enumerate() {
            for (square, word) in self.0.iter_mut().zip(set) {
                *word = square[number % 64].as_mut()[number % Self::SETS / 64];
            }
        }
    }
}

/// Transposes matrices of 64 × 64 bits, by swapping ever smaller corners. A row holds a word of
/// each matrix.
#[inline(always)]
fn transpose(square: &mut [impl AsMut<[u64]>; 64]) {
    swap_corners::<32>(square);
    swap_corners::<16>(square);
    swap_corners::<8>(square);
    swap_corners::<4>(square);
    swap_corners::<2>(square);
    swap_corners::<1>(square);
}

/// In each square of side 2·`SIDE`, swaps the two quarters off the diagonal.
#[inline(always)]
fn swap_corners<const SIDE: usize>(square: &mut [impl AsMut<[u64]>; 64]) {
    // `SIDE` ones and `SIDE` zeros, in turn.
    let low_halves = u64::MAX / ((1 << SIDE) + 1);
    for rows in square.chunks_exact_mut(2 * SIDE) {
        let (upper, lower) = rows.split_at_mut(SIDE);
        for (upper, lower) in upper.iter_mut().zip(lower) {
            for (upper, lower) in upper.as_mut().iter_mut().zip(lower.as_mut()) {
                let difference = (*upper >> SIDE ^ *lower) & low_halves;
                *upper ^= difference << SIDE;
                *lower ^= difference;
            }
        }
    }
}
