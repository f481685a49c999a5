//! The preimages of 64 sets at once.
//!
//! A set is a list of words with one bit a state. Bit-sliced, 64 sets are one word a state, with
//! one bit a set, and a single look-up in a letter's row then serves them all.

use crate::collections::bits::transpose;
use crate::trusted::{Meter, Result, State, memory::filled};

pub(super) const LANES: usize = 64;

/// A square of bits: 64 states of 64 sets.
type Block = [u64; LANES];

pub(super) struct Batch {
    /// For each state, which of the sets hold it.
    holders: Vec<Block>,
    /// For each 64 states, that word of each preimage.
    preimages: Vec<Block>,
}

/// For each lane, what ranks its set.
pub(super) struct Summaries {
    pub(super) sizes: [u64; LANES],
    pub(super) hashes: [u64; LANES],
}

impl Batch {
    pub(super) fn new(states: usize) -> Result<Self> {
        let blocks = || filled(states.div_ceil(LANES), [0; LANES]);
        Ok(Self { holders: blocks()?, preimages: blocks()? })
    }

    /// Takes up to 64 sets, side by side. The lanes left over get the empty set.
    pub(super) fn load(&mut self, sets: &[u64], meter: &Meter<'_>) -> Result<()> {
        let words = self.holders.len();
        for (word, block) in self.holders.iter_mut().enumerate() {
            meter.poll(LANES)?;
            block.fill(0);
            for (lane, set) in block.iter_mut().zip(sets.chunks_exact(words)) {
                *lane = set[word];
            }
            transpose(block, std::slice::from_mut);
        }
        Ok(())
    }

    /// Takes the preimage of each set under a letter's row.
    pub(super) fn pull_back(&mut self, row: &[State], meter: &Meter<'_>) -> Result<Summaries> {
        let holders = self.holders.as_flattened();
        let mut sizes = [0; LANES];
        let mut hashes = [0u64; LANES];
        for (block, targets) in self.preimages.iter_mut().zip(row.chunks(LANES)) {
            meter.poll(LANES)?;
            for (held, target) in block.iter_mut().zip(targets) {
                *held = holders[target.index()];
            }
            block[targets.len()..].fill(0);
            transpose(block, std::slice::from_mut);
            for (size, word) in sizes.iter_mut().zip(&*block) {
                *size += u64::from(word.count_ones());
            }
            // This mixer breaks ties, and so decides which word is found.
            for (hash, word) in hashes.iter_mut().zip(&*block) {
                *hash = (*hash ^ word).wrapping_mul(0x9e37_79b9_7f4a_7c15).rotate_left(29);
            }
        }
        Ok(Summaries { sizes, hashes })
    }

    /// The first set into which a letter's row takes all these states.
    pub(super) fn first_to_hold(&self, row: &[State], states: &[State]) -> Option<usize> {
        let holders = self.holders.as_flattened();
        let narrowed = |lanes: u64, state: &State| {
            Some(lanes & holders[row[state.index()].index()]).filter(|&lanes| lanes != 0)
        };
        states.iter().try_fold(u64::MAX, narrowed).map(|lanes| lanes.trailing_zeros() as usize)
    }

    /// The words of one set's latest preimage.
    pub(super) fn preimage(&self, lane: usize) -> impl Iterator<Item = u64> {
        self.preimages.iter().map(move |block| block[lane])
    }
}
