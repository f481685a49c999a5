//! Numbers distinct slices in their order of arrival: names, a model's states, a search's sets.
//!
//! The index is a hash table of its own, because a library's would grow in one long step that
//! cannot be cancelled. Each slot holds its hash, so a probe reads no slice but the one it finds.

use std::hash::{BuildHasher, Hash};
use std::hint::black_box;

use hashbrown::DefaultHashBuilder;

use super::lists::AppendLists;
use super::vectors::MeteredVectors;
use crate::trusted::{Error, Lists, Meter, Result};

#[derive(Clone, Copy, Debug)]
struct Slot {
    hash: u32,
    number: u32,
}

const VACANT: Slot = Slot { hash: 0, number: u32::MAX };

impl Slot {
    fn is_vacant(self) -> bool {
        self.number == VACANT.number
    }
}

#[derive(Clone, Debug)]
pub(crate) struct Interner<T> {
    /// It has no ends as long as every slice has `width` items, which spares a look-up a miss.
    slices: Lists<T, u64>,
    width: usize,
    count: usize,
    hasher: DefaultHashBuilder,
    /// Linear probing. The length is 0 or a power of two, and at most three quarters are taken.
    slots: Vec<Slot>,
}

impl<T> Default for Interner<T> {
    fn default() -> Self {
        let (slices, hasher, slots) = Default::default();
        Self { slices, width: 0, count: 0, hasher, slots }
    }
}

impl<T: Copy + Eq + Hash> Interner<T> {
    /// With room for so many slices of `width` items.
    pub(crate) fn with_capacity(width: usize, slices: usize, meter: &Meter<'_>) -> Result<Self> {
        let mut interner = Self::default();
        interner.slices.items.try_reserve_exact(slices.saturating_mul(width))?;
        interner.slots = meter.filled((slices / 3 * 4 + 8).next_power_of_two(), VACANT)?;
        Ok(interner)
    }

    /// All slices, side by side.
    pub(crate) fn into_items(self) -> Vec<T> {
        self.slices.items
    }

    pub(crate) fn len(&self) -> usize {
        self.count
    }

    #[inline]
    pub(crate) fn at(&self, number: usize) -> &[T] {
        if self.slices.ends.is_empty() {
            return &self.slices.items[number * self.width..][..self.width];
        }
        self.slices.at(number)
    }

    #[inline]
    pub(crate) fn find(&self, slice: &[T]) -> Option<u32> {
        self.probe(slice, self.hash(slice)).ok()
    }

    /// The number of a slice, which is added if it is new.
    #[inline]
    pub(crate) fn intern(&mut self, slice: &[T], meter: &Meter<'_>) -> Result<u32> {
        self.intern_hashed(slice, self.hash(slice), meter)
    }

    /// Adds a slice, and says whether it is new.
    #[inline]
    pub(crate) fn insert(&mut self, slice: &[T], meter: &Meter<'_>) -> Result<bool> {
        let known = self.count;
        Ok(self.intern(slice, meter)? as usize == known)
    }

    #[inline]
    pub(crate) fn intern_hashed(&mut self, key: &[T], hash: u32, meter: &Meter<'_>) -> Result<u32> {
        if self.count >= self.slots.len() / 4 * 3 {
            self.grow(meter)?;
        }
        let vacancy = match self.probe(key, hash) {
            Ok(number) => return Ok(number),
            Err(vacancy) => vacancy,
        };
        self.keep(key)?;
        self.slots[vacancy] = Slot { hash, number: self.count as u32 };
        self.count += 1;
        Ok(self.slots[vacancy].number)
    }

    /// Reads the slots of these hashes, and then the slices there. No read waits for another.
    pub(crate) fn warm(&self, hashes: impl Iterator<Item = u32> + Clone) {
        let slots = hashes.map(|hash| (hash, self.slots[home(hash, self.slots.len())]));
        black_box(slots.clone().fold(0, |sum, (_, slot)| sum ^ slot.number));
        for (_, slot) in slots.filter(|(hash, slot)| slot.hash == *hash && !slot.is_vacant()) {
            black_box(self.at(slot.number as usize).first().copied());
        }
    }

    #[inline]
    pub(crate) fn hash(&self, slice: &[T]) -> u32 {
        // One more multiplication spreads counters and other regular slices over the high bits,
        // where linear probing would suffer from any pattern.
        let hash = self.hasher.hash_one(slice);
        ((hash ^ (hash >> 32)).wrapping_mul(0x9E37_79B9_7F4A_7C15) >> 32) as u32
    }

    /// The slice's number, or else the slot where it belongs.
    #[inline]
    fn probe(&self, slice: &[T], hash: u32) -> Result<u32, usize> {
        let mut at = home(hash, self.slots.len());
        while let Some(slot) = self.slots.get(at).filter(|slot| !slot.is_vacant()) {
            if slot.hash == hash && self.at(slot.number as usize) == slice {
                return Ok(slot.number);
            }
            at = (at + 1) & (self.slots.len() - 1);
        }
        Err(at)
    }

    fn keep(&mut self, slice: &[T]) -> Result<()> {
        if self.count == 0 {
            self.width = slice.len();
        }
        if self.slices.ends.is_empty() {
            if slice.len() == self.width {
                self.slices.items.try_reserve(slice.len())?;
                self.slices.items.extend_from_slice(slice);
                return Ok(());
            }
            self.slices.ends.try_reserve(self.count)?;
            self.slices.ends.extend((1..=self.count).map(|count| (count * self.width) as u64));
        }
        self.slices.push(slice)
    }

    #[cold]
    fn grow(&mut self, meter: &Meter<'_>) -> Result<()> {
        let size = self.slots.len().max(8) * 2;
        // A hash has 32 bits to find a slot with.
        if size as u64 > 1 << 32 {
            return Err(Error::OutOfMemory);
        }
        let mut slots = meter.filled(size, VACANT)?;
        meter.each(&self.slots, |&slot| {
            if !slot.is_vacant() {
                let mut at = home(slot.hash, size);
                while !slots[at].is_vacant() {
                    at = (at + 1) & (size - 1);
                }
                slots[at] = slot;
            }
        })?;
        self.slots = slots;
        Ok(())
    }
}

/// The high bits of the hash, so that growing moves the slots in order.
#[inline]
fn home(hash: u32, size: usize) -> usize {
    ((u64::from(hash) * size as u64) >> 32) as usize
}

/// A hash of a number that is the same in every run and on every machine. The beams break ties
/// by it, so it decides which word is found.
#[inline]
pub(crate) fn scrambled(key: u64) -> u64 {
    let mixed = (key ^ (key >> 32)).wrapping_mul(0x9e37_79b9_7f4a_7c15);
    let mixed = (mixed ^ (mixed >> 29)).wrapping_mul(0xbf58_476d_1ce4_e5b9);
    mixed ^ (mixed >> 32)
}
