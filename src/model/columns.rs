//! The transitions of a model as they arrive, state by state, with one column for each class of
//! letters. Without merging, each letter is a class.
//!
//! With merging, this is partition refinement: all letters start in one class, which splits when a
//! state tells them apart. So there is a column for each distinct action, however many letters.

use hashbrown::HashMap;

use super::ModelOptions;
use crate::collections::MeteredVectors;
use crate::table::{Draft, Symbols};
use crate::trusted::memory::{push, reserved};
use crate::trusted::{Error, Meter, Result};

pub(super) struct Columns {
    /// For each class, the target of each state.
    pub(super) targets: Vec<Vec<u32>>,
    /// For each of the model's letters, its class.
    class_of: Vec<u32>,
    /// The classes that the current state has split off, by their former class and their target.
    splits: HashMap<(u32, u32), u32>,
}

impl Columns {
    pub(super) fn new(letters: usize, how: &ModelOptions, meter: &Meter<'_>) -> Result<Self> {
        let classes = if how.merge_letters { 1 } else { letters };
        let class_of = meter.filled_with(letters, |letter| letter.min(classes - 1) as u32)?;
        Ok(Self { targets: meter.filled(classes, Vec::new())?, class_of, splits: HashMap::new() })
    }

    pub(super) fn into_draft(self, states: Symbols, letters: Symbols, how: &ModelOptions) -> Draft {
        let Self { targets: columns, class_of: column_of, .. } = self;
        Draft { states, letters, columns, column_of, merges_letters: how.merge_letters }
    }

    /// Adds a transition. They must come in order: by state, and within it by letter.
    #[inline]
    pub(super) fn add(
        &mut self,
        state: u32,
        letter: u32,
        target: u32,
        meter: &Meter<'_>,
    ) -> Result<()> {
        if letter == 0 && !self.splits.is_empty() {
            self.splits = HashMap::new();
        }
        let column = &mut self.targets[self.class_of[letter as usize] as usize];
        match column.get(state as usize) {
            None => push(column, target),
            Some(&shared) if shared == target => Ok(()),
            Some(_) => self.split(state, letter, target, meter),
        }
    }

    /// Moves a letter to the class of those that left its class for the same target.
    fn split(&mut self, state: u32, letter: u32, target: u32, meter: &Meter<'_>) -> Result<()> {
        let class = &mut self.class_of[letter as usize];
        let key = (*class, target);
        if let Some(&known) = self.splits.get(&key) {
            *class = known;
            return Ok(());
        }
        meter.poll(state as usize)?;
        let mut column = reserved(state as usize + 1)?;
        column.extend_from_slice(&self.targets[*class as usize][..state as usize]);
        column.push(target);
        *class = self.targets.len() as u32;
        self.splits.try_reserve(1).map_err(|_| Error::OutOfMemory)?;
        self.splits.insert(key, *class);
        push(&mut self.targets, column)
    }
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeSet;

    use super::*;

    #[test]
    fn letters_share_a_column_exactly_if_they_act_alike() {
        let (mut rng, meter) = (fastrand::Rng::with_seed(1), &Meter::silent());
        let how = ModelOptions { merge_letters: true, ..ModelOptions::default() };
        for _ in 0..200 {
            let (states, letters) = (rng.u32(1..5), rng.usize(1..30));
            let random_action = |_| Vec::from_iter((0..states).map(|_| rng.u32(..states)));
            let actions = Vec::from_iter((0..letters).map(random_action));
            let mut columns = Columns::new(letters, &how, meter).unwrap();
            for state in 0..states {
                for (letter, action) in (0..).zip(&actions) {
                    columns.add(state, letter, action[state as usize], meter).unwrap();
                }
            }
            for (action, &class) in actions.iter().zip(&columns.class_of) {
                assert_eq!(&columns.targets[class as usize], action);
            }
            assert_eq!(columns.targets.len(), BTreeSet::from_iter(&actions).len());
        }
    }
}
