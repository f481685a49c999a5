//! The states found so far: distinct byte strings, numbered in order of arrival.
//!
//! The index is a table of its own, because a library's would grow in one long step that cannot be
//! cancelled. Each slot holds its hash too, so a probe reads no state but the one that it finds.

use std::hash::BuildHasher;
use std::hint::black_box;

use hashbrown::DefaultHashBuilder;

use crate::trusted::memory::{filled, push};
use crate::trusted::{Meter, Result, STRETCH};

#[derive(Clone, Copy, Debug)]
struct Slot {
    hash: u32,
    number: u32,
}

const VACANT: Slot = Slot { hash: 0, number: u32::MAX };

#[derive(Clone, Debug)]
pub(super) struct Store {
    bytes: Vec<u8>,
    count: usize,
    /// The length of every state, as long as `ends` is empty.
    width: usize,
    /// Where each state ends in `bytes`, once two have had different lengths.
    ends: Vec<usize>,
    hasher: DefaultHashBuilder,
    /// Linear probing. The length is a power of two, and at most three quarters are taken.
    slots: Vec<Slot>,
}

impl Store {
    pub(super) fn new() -> Result<Self> {
        Ok(Self {
            bytes: Vec::new(),
            count: 0,
            width: 0,
            ends: Vec::new(),
            hasher: DefaultHashBuilder::default(),
            slots: filled(64, VACANT)?,
        })
    }

    pub(super) fn len(&self) -> usize {
        self.count
    }

    #[inline]
    pub(super) fn get(&self, number: usize) -> &[u8] {
        if self.ends.is_empty() {
            return &self.bytes[number * self.width..][..self.width];
        }
        let start = number.checked_sub(1).map_or(0, |before| self.ends[before]);
        &self.bytes[start..self.ends[number]]
    }

    pub(super) fn find(&self, state: &[u8]) -> Option<u32> {
        self.probe(state, self.hash(state)).ok()
    }

    /// The number of a state, which is added if it is new.
    #[inline]
    pub(super) fn number(&mut self, state: &[u8], hash: u32, meter: &Meter<'_>) -> Result<u32> {
        let vacancy = match self.probe(state, hash) {
            Ok(number) => return Ok(number),
            Err(vacancy) => vacancy,
        };
        let number = self.count as u32;
        self.keep(state)?;
        self.slots[vacancy] = Slot { hash, number };
        if self.count > self.slots.len() / 4 * 3 {
            self.grow(meter)?;
        }
        Ok(number)
    }

    /// Reads the slots of these hashes, and then the states there. No read waits for another.
    pub(super) fn warm(&self, hashes: impl Iterator<Item = u32> + Clone) {
        let slots = hashes.map(|hash| (hash, self.slots[home(hash, self.slots.len())]));
        black_box(slots.clone().fold(0, |sum, (_, slot)| sum ^ slot.number));
        let found = slots.filter(|(hash, slot)| slot.hash == *hash && slot.number != VACANT.number);
        let first_bytes = found.filter_map(|(_, slot)| self.get(slot.number as usize).first());
        black_box(first_bytes.fold(0, |sum, byte| sum ^ byte));
    }

    #[inline]
    pub(super) fn hash(&self, state: &[u8]) -> u32 {
        // One more multiplication spreads counters and other regular states over the high bits,
        // where linear probing would suffer from any pattern.
        let hash = self.hasher.hash_one(state);
        ((hash ^ (hash >> 32)).wrapping_mul(0x9E37_79B9_7F4A_7C15) >> 32) as u32
    }

    /// The state's number, or else the slot where it belongs.
    #[inline]
    fn probe(&self, state: &[u8], hash: u32) -> Result<u32, usize> {
        let mut at = home(hash, self.slots.len());
        loop {
            let slot = self.slots[at];
            if slot.number == VACANT.number {
                return Err(at);
            }
            if slot.hash == hash && self.get(slot.number as usize) == state {
                return Ok(slot.number);
            }
            at = (at + 1) & (self.slots.len() - 1);
        }
    }

    fn keep(&mut self, state: &[u8]) -> Result<()> {
        if self.count == 0 {
            self.width = state.len();
        }
        if self.ends.is_empty() && state.len() != self.width {
            self.ends.try_reserve(self.count)?;
            self.ends.extend((1..=self.count).map(|count| count * self.width));
        }
        self.bytes.try_reserve(state.len())?;
        self.bytes.extend_from_slice(state);
        if !self.ends.is_empty() {
            push(&mut self.ends, self.bytes.len())?;
        }
        self.count += 1;
        Ok(())
    }

    #[cold]
    fn grow(&mut self, meter: &Meter<'_>) -> Result<()> {
        let size = 2 * self.slots.len();
        let mut slots = meter.filled(size, VACANT)?;
        for stretch in self.slots.chunks(STRETCH) {
            meter.poll(STRETCH)?;
            for &slot in stretch.iter().filter(|slot| slot.number != VACANT.number) {
                let mut at = home(slot.hash, size);
                while slots[at].number != VACANT.number {
                    at = (at + 1) & (size - 1);
                }
                slots[at] = slot;
            }
        }
        self.slots = slots;
        Ok(())
    }
}

/// The high bits of the hash, so that growing moves the slots in order.
#[inline]
fn home(hash: u32, size: usize) -> usize {
    ((u64::from(hash) * size as u64) >> 32) as usize
}
