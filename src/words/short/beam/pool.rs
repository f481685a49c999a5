//! Keeps the largest distinct sets among those offered for one level.
//!
//! Sets are told apart by a hash alone. A collision can lose a set, but never spoil a word.

use std::cmp::Reverse;

use crate::collections::{Interner, scrambled};
use crate::sets::{Origin, Trail};
use crate::trusted::memory::{push, reserved};
use crate::trusted::{Meter, Result};

#[derive(Clone, Copy)]
struct Candidate {
    size: u64,
    hash: u64,
    origin: Origin,
    /// Where its set starts in `Pool::bits`.
    start: usize,
}

#[derive(Default)]
pub(super) struct Pool {
    width: usize,
    /// The words in one set.
    words: usize,
    candidates: Vec<Candidate>,
    bits: Vec<u64>,
    /// The places in `bits` of the candidates that were dropped.
    vacant: Vec<usize>,
    /// The pool has `width` sets of at least this size, or this is 0.
    bar: u64,
    /// The hashes of the sets taken on this level.
    seen: Interner<u64>,
    /// Whether a set has ever been dropped for want of room.
    pub(super) has_dropped: bool,
    /// Changes from level to level, so that ties do not always go to the same sets.
    salt: u64,
}

impl Pool {
    pub(super) fn new(width: usize, words: usize) -> Result<Self> {
        Ok(Self { width, words, vacant: reserved(width)?, salt: 1, ..Self::default() })
    }

    #[inline]
    pub(super) fn offer(
        &mut self,
        size: u64,
        hash: u64,
        set: impl Iterator<Item = u64>,
        origin: Origin,
        meter: &Meter<'_>,
    ) -> Result<()> {
        if size <= self.bar {
            return Ok(());
        }
        let hash = scrambled(hash ^ self.salt);
        if !self.seen.insert(&[hash], meter)? {
            return Ok(());
        }
        let start = self.vacant.pop().unwrap_or(self.bits.len());
        if start == self.bits.len() {
            self.bits.try_reserve(self.words)?;
            self.bits.extend(set);
        } else {
            self.bits[start..].iter_mut().zip(set).for_each(|(slot, word)| *slot = word);
        }
        push(&mut self.candidates, Candidate { size, hash, origin, start })?;
        if self.candidates.len() == 2 * self.width {
            self.trim();
        }
        Ok(())
    }

    /// Ends the level: writes its sets, the largest first, and adds their nodes to the trail.
    pub(super) fn finish(&mut self, sets: &mut Vec<u64>, trail: &mut Trail) -> Result<()> {
        self.trim();
        self.candidates.sort_unstable_by_key(rank);
        sets.clear();
        sets.try_reserve(self.candidates.len() * self.words)?;
        for candidate in self.candidates.drain(..) {
            trail.push(candidate.origin)?;
            sets.extend_from_slice(&self.bits[candidate.start..][..self.words]);
        }
        self.bits.clear();
        self.vacant.clear();
        self.bar = 0;
        self.seen.clear();
        self.salt = scrambled(self.salt);
        Ok(())
    }

    fn trim(&mut self) {
        if self.candidates.len() > self.width {
            self.bar = self.candidates.select_nth_unstable_by_key(self.width - 1, rank).1.size;
            self.vacant.extend(self.candidates.drain(self.width..).map(|dropped| dropped.start));
            self.has_dropped = true;
        }
    }
}

/// No two candidates rank alike, so the result does not depend on how they are sorted.
fn rank(candidate: &Candidate) -> (Reverse<u64>, u64) {
    (Reverse(candidate.size), candidate.hash)
}
