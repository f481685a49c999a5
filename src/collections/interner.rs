//! Numbers distinct slices in their order of arrival: names, a model's states, a search's sets.
//!
//! The index is a hash table of its own, because a library's would grow in one long step that
//! cannot be cancelled. Each slot holds its hash, so a probe reads no slice but the one it finds.
//!
//! # Invariants
//!
//! - The slices are numbered 0, 1, 2, … and each has exactly one slot.
//! - At least a quarter of the slots are vacant, so every probe ends.
//! - The hasher is seeded at random, but no number depends on it.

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
    /// While every slice has `width` items, `ends` stays empty and a slice is found by multiplying.
    /// That saves a cache miss in each look-up.
    slices: Lists<T, u64>,
    width: usize,
    count: usize,
    hasher: DefaultHashBuilder,
    /// Linear probing. The length is 0 or a power of two, and at most three quarters are taken.
    slots: Vec<Slot>,
}

impl<T> Default for Interner<T> {
    fn default() -> Self {
        Self {
            slices: Lists::default(),
            width: 0,
            count: 0,
            hasher: DefaultHashBuilder::default(),
            slots: Vec::new(),
        }
    }
}

impl<T: Copy + Eq + Hash> Interner<T> {
    /// An empty interner with room for `slices` slices of `width` items each.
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

    /// [`Self::intern`], for a caller that has the slice's [`Self::hash`] already.
    #[inline]
    pub(crate) fn intern_hashed(
        &mut self,
        slice: &[T],
        hash: u32,
        meter: &Meter<'_>,
    ) -> Result<u32> {
        if self.count >= self.slots.len() / 4 * 3 {
            self.grow(meter)?;
        }
        let vacancy = match self.probe(slice, hash) {
            Ok(number) => return Ok(number),
            Err(vacancy) => vacancy,
        };
        self.keep(slice)?;
        self.slots[vacancy] = Slot { hash, number: self.count as u32 };
        self.count += 1;
        Ok(self.slots[vacancy].number)
    }

    /// Loads into the cache what looking up these hashes will read: first the slots, and then their
    /// slices. No read waits for another, so the cache misses overlap.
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

    /// Stores a new slice. The first slice of another width makes the ends explicit.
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

/// The slot where a probe starts. It comes from the high bits of the hash, so that growing moves
/// the slots in order.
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

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn numbers_are_places_in_a_list_without_repeats() -> Result<()> {
        let meter = &Meter::silent();
        let mut random = fastrand::Rng::with_seed(1);
        for first_width in [0, 1, 4] {
            let mut interner = Interner::default();
            let mut model: Vec<Vec<u8>> = Vec::new();
            for round in 0..1000 {
                // The widths differ only in the second half, so both ways to store slices are used.
                let width = if round < 500 { first_width } else { random.usize(..6) };
                let slice: Vec<u8> = (0..width).map(|_| random.u8(..4)).collect();
                let known = model.iter().position(|other| *other == slice);
                assert_eq!(interner.find(&slice), known.map(|number| number as u32));
                assert_eq!(interner.intern(&slice, meter)? as usize, known.unwrap_or(model.len()));
                if known.is_none() {
                    model.push(slice);
                }
            }
            assert!((0..interner.len()).map(|number| interner.at(number)).eq(&model));
            assert_eq!(interner.into_items(), model.concat());
        }
        Ok(())
    }

    #[test]
    fn slices_with_one_hash_stay_distinct() -> Result<()> {
        let meter = &Meter::silent();
        let mut interner = Interner::with_capacity(1, 4, meter)?;
        // This hash starts at the last slot, so the probes wrap round.
        for number in (0..100).chain(0..100) {
            assert_eq!(interner.intern_hashed(&[number], u32::MAX, meter)?, number);
        }
        Ok(())
    }
}
