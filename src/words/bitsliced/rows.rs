//! Lists of sets of states, each set a row of bits.

use std::ops::Range;

use crate::collections::{bits::insert, prefetch, renew};
use crate::trusted::{Result, memory::append};
use crate::words::workers::Workers;

/// A list that owns its sets.
pub(crate) struct Sets {
    /// The words in a row.
    width: usize,
    words: Vec<u64>,
}

/// Consecutive sets of a list.
#[derive(Clone, Copy)]
pub(crate) struct Rows<'a> {
    width: usize,
    words: &'a [u64],
}

impl Sets {
    pub(crate) fn with_capacity(width: usize, sets: usize) -> Result<Self> {
        let mut list = Self { width, words: Vec::new() };
        list.renew(sets)?;
        Ok(list)
    }

    /// Empties the list, and makes room for so many sets.
    pub(crate) fn renew(&mut self, sets: usize) -> Result<()> {
        renew(&mut self.words, sets.saturating_mul(self.width))
    }

    pub(crate) fn words_mut(&mut self) -> &mut [u64] {
        &mut self.words
    }

    #[inline(always)]
    pub(crate) fn rows(&self) -> Rows<'_> {
        Rows { width: self.width, words: &self.words }
    }

    #[inline(always)]
    pub(crate) fn push(&mut self, set: &[u64]) -> Result<()> {
        self.words.try_reserve(set.len())?;
        self.words.extend(set.iter().copied());
        Ok(())
    }

    #[inline(always)]
    pub(crate) fn append(&mut self, sets: Rows<'_>) -> Result<()> {
        self.words.try_reserve(sets.words.len())?;
        self.words.extend_from_slice(sets.words);
        Ok(())
    }

    /// Adds the set of these states.
    pub(crate) fn push_states(&mut self, states: impl IntoIterator<Item = usize>) -> Result<()> {
        let start = self.words.len();
        append(&mut self.words, self.width, 0)?;
        states.into_iter().for_each(|state| insert(&mut self.words[start..], state));
        Ok(())
    }
}

impl<'a> Rows<'a> {
    #[inline(always)]
    pub(crate) fn of(width: usize, words: &'a [u64]) -> Self {
        Self { width, words }
    }

    #[inline(always)]
    pub(crate) fn width(self) -> usize {
        self.width
    }

    #[inline(always)]
    pub(crate) fn len(self) -> usize {
        self.words.len() / self.width
    }

    #[inline(always)]
    pub(crate) fn get(self, number: usize) -> &'a [u64] {
        &self.words[number * self.width..][..self.width]
    }

    /// Starts loading a set into the cache.
    #[inline(always)]
    fn prefetch(self, number: usize) {
        prefetch(self.words, number * self.width);
        prefetch(self.words, (number + 1) * self.width - 1);
    }

    /// The sets with these numbers. It asks for each well before its turn.
    #[inline(always)]
    pub(crate) fn pick(self, numbers: &[u32]) -> impl ExactSizeIterator<Item = &'a [u64]> {
        const AHEAD: usize = 16;
        numbers.iter().take(AHEAD).for_each(|&number| self.prefetch(number as usize));
        numbers.iter().enumerate().map(
            #[inline(always)]
            move |(at, &number)| {
                if let Some(&later) = numbers.get(at + AHEAD) {
                    self.prefetch(later as usize);
                }
                self.get(number as usize)
            },
        )
    }

    /// A copy of the sets with these numbers.
    pub(crate) fn picked(self, numbers: &[u32], workers: Workers<'_>) -> Result<Sets> {
        let mut sets = Sets::with_capacity(self.width, numbers.len())?;
        for set in self.pick(numbers) {
            workers.poll(4 * self.width)?;
            sets.push(set)?;
        }
        Ok(sets)
    }

    pub(crate) fn to_sets(self, workers: Workers<'_>) -> Result<Sets> {
        let mut sets = Sets::with_capacity(self.width, self.len())?;
        for (_, chunk) in self.chunks(1 << 8) {
            workers.poll(chunk.words.len())?;
            sets.append(chunk)?;
        }
        Ok(sets)
    }

    #[inline(always)]
    pub(crate) fn iter(self) -> std::slice::ChunksExact<'a, u64> {
        self.words.chunks_exact(self.width)
    }

    pub(crate) fn slice(self, range: Range<usize>) -> Self {
        Self { words: &self.words[range.start * self.width..range.end * self.width], ..self }
    }

    /// Runs of at most `len` sets, each with the number of its first.
    pub(crate) fn chunks(self, len: usize) -> impl Iterator<Item = (usize, Self)> + Send {
        let chunks = self.words.chunks(len * self.width).map(move |words| Self { words, ..self });
        (0..).step_by(len).zip(chunks)
    }
}
