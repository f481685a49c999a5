//! The image of a set of up to 32 states, as the union of one table entry for each of its bytes.

use crate::trusted::State;

/// For each byte of a set, the image of each of its values under one letter.
#[derive(Clone, Debug)]
pub(crate) struct ByteImages([[u32; 256]; 4]);

impl ByteImages {
    /// Every set has the empty image, until [`Self::tabulate`] is called.
    pub(crate) const EMPTY: Self = Self([[0; 256]; 4]);

    /// Writes only the entries that a subset can ask for. That of the empty byte stays 0.
    pub(crate) fn tabulate(&mut self, row: &[State]) {
        for (table, targets) in self.0.iter_mut().zip(row.chunks(8)) {
            for (bit, target) in targets.iter().enumerate() {
                let (without, with) = table.split_at_mut(1 << bit);
                for (with, without) in with.iter_mut().zip(without) {
                    *with = *without | 1 << target.0;
                }
            }
        }
    }

    /// The image of a set that fits in `BYTES` bytes.
    #[inline]
    pub(crate) fn of<const BYTES: usize>(&self, set: u32) -> u32 {
        let parts = self.0[..BYTES].iter().zip(set.to_le_bytes());
        parts.fold(0, |image, (table, byte)| image | table[usize::from(byte)])
    }
}
