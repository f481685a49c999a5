//! The hash table of a search.

use hashbrown::HashTable;

use crate::trusted::memory::filled;
use crate::trusted::{Error, Result};

/// With more entries than this, the table splits.
const MOST_IN_ONE: usize = 1 << 16;
const SHARDS: usize = 256;

/// A hash table that grows a shard at a time. One table of 10⁷ entries would take seconds to grow,
/// and could not be cancelled meanwhile.
pub(crate) struct Seen<T> {
    /// One table, or `SHARDS` of them.
    shards: Vec<HashTable<T>>,
}

impl<T: Copy> Seen<T> {
    pub(crate) fn new() -> Result<Self> {
        Ok(Self { shards: filled(1, HashTable::new())? })
    }

    #[inline]
    pub(crate) fn find(&self, hash: u64, is_same: impl Fn(&T) -> bool) -> Option<&T> {
        self.shards[self.shard_of(hash)].find(hash, is_same)
    }

    pub(crate) fn iter(&self) -> impl Iterator<Item = &T> {
        self.shards.iter().flatten()
    }

    pub(crate) fn clear(&mut self) {
        self.shards.iter_mut().for_each(HashTable::clear);
    }

    /// Adds an entry that is not there yet. `hash_of` gives the hash of any earlier entry.
    pub(crate) fn add(&mut self, hash: u64, entry: T, hash_of: impl Fn(&T) -> u64) -> Result<()> {
        if self.shards.len() == 1 && self.shards[0].len() == MOST_IN_ONE {
            let whole = std::mem::replace(&mut self.shards, filled(SHARDS, HashTable::new())?);
            for earlier in whole.iter().flatten() {
                self.put(hash_of(earlier), *earlier, &hash_of)?;
            }
        }
        self.put(hash, entry, &hash_of)
    }

    fn put(&mut self, hash: u64, entry: T, hash_of: &impl Fn(&T) -> u64) -> Result<()> {
        let shard = self.shard_of(hash);
        self.shards[shard].try_reserve(1, hash_of).map_err(|_| Error::OutOfMemory)?;
        self.shards[shard].insert_unique(hash, entry, hash_of);
        Ok(())
    }

    /// A shard itself uses the lowest and the highest bits of a hash.
    fn shard_of(&self, hash: u64) -> usize {
        (hash >> 32) as usize & (self.shards.len() - 1)
    }
}

impl Seen<u64> {
    /// Adds a number, and says whether it is new.
    #[inline]
    pub(crate) fn insert(&mut self, key: u64) -> Result<bool> {
        let hash = scrambled(key);
        if self.find(hash, |&other| other == key).is_some() {
            return Ok(false);
        }
        self.add(hash, key, |&other| scrambled(other))?;
        Ok(true)
    }
}

/// A hash of a number that is the same in every run and on every machine.
#[inline]
pub(crate) fn scrambled(key: u64) -> u64 {
    let mixed = (key ^ (key >> 32)).wrapping_mul(0x9e37_79b9_7f4a_7c15);
    let mixed = (mixed ^ (mixed >> 29)).wrapping_mul(0xbf58_476d_1ce4_e5b9);
    mixed ^ (mixed >> 32)
}
