//! A few transitions whose targets have been asked for, but not looked up yet.
//!
//! A look-up misses the cache twice. Taken together, the misses of a batch overlap.

use crate::collections::Interner;
use crate::trusted::Result;

const MOST_TRANSITIONS: usize = 64;

/// So that huge states are not held many at a time.
const MOST_BYTES: usize = 1 << 16;

/// A state's bytes, with their hash.
pub(super) type Hashed<'a> = (&'a [u8], u32);

struct Pending {
    state: u32,
    letter: u32,
    /// Where the target starts and ends in `bytes`, and its hash. `None` if there is no transition.
    target: Option<(usize, usize, u32)>,
}

#[derive(Default)]
pub(super) struct Batch {
    pending: Vec<Pending>,
    bytes: Vec<u8>,
}

impl Batch {
    pub(super) fn is_full(&self) -> bool {
        self.pending.len() == MOST_TRANSITIONS || self.bytes.len() >= MOST_BYTES
    }

    pub(super) fn clear(&mut self) {
        self.pending.clear();
        self.bytes.clear();
    }

    #[inline]
    pub(super) fn add(
        &mut self,
        state: u32,
        letter: u32,
        target: Option<Hashed<'_>>,
    ) -> Result<()> {
        let start = self.bytes.len();
        if let Some((bytes, _)) = target {
            self.bytes.try_reserve(bytes.len())?;
            self.bytes.extend_from_slice(bytes);
        }
        let target = target.map(|(_, hash)| (start, self.bytes.len(), hash));
        self.pending.push(Pending { state, letter, target });
        Ok(())
    }

    /// Brings into the cache what the look-ups will read.
    pub(super) fn warm(&self, store: &Interner<u8>) {
        store.warm(self.pending.iter().filter_map(|pending| Some(pending.target?.2)));
    }

    /// Each transition's state, letter and target, in order.
    pub(super) fn iter(&self) -> impl Iterator<Item = (u32, u32, Option<Hashed<'_>>)> {
        self.pending.iter().map(|pending| {
            let target = pending.target.map(|(start, end, hash)| (&self.bytes[start..end], hash));
            (pending.state, pending.letter, target)
        })
    }
}
