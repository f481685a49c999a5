//! How each set of a search by levels came from a set of the level before.

use crate::trusted::memory::{push, reserved};
use crate::trusted::{Letter, Result};

/// The place of a set in the level before, and the letter that led on from it.
pub(super) type Origin = (u32, Letter);

/// The origins of every level but level 0.
#[derive(Default)]
pub(super) struct Trail(Vec<Vec<Origin>>);

impl Trail {
    /// The number of the last level.
    pub(super) fn len(&self) -> usize {
        self.0.len()
    }

    pub(super) fn push(&mut self, origins: Vec<Origin>) -> Result<()> {
        push(&mut self.0, origins)
    }

    /// The letters that led to the set at this place of this level, the latest first.
    pub(super) fn letters_back_from(&self, level: usize, mut place: u32) -> Result<Vec<Letter>> {
        let mut letters = reserved(level)?;
        for origins in self.0[..level].iter().rev() {
            let (parent, letter) = origins[place as usize];
            letters.push(letter);
            place = parent;
        }
        Ok(letters)
    }
}
