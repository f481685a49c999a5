//! The transitions of a model as they arrive, state by state, with one column for each class of
//! letters. Without merging, each letter is a class.
//!
//! With merging, all letters start in one class, which splits when a state tells them apart. So the
//! memory is that of the merged table, however many letters the model has.

use hashbrown::HashMap;

use super::options::ModelOptions;
use crate::table::Completion;
use crate::trusted::memory::{filled, push, reserved};
use crate::trusted::{Meter, Result};

/// Stands for the sink, which has no number until all states are known.
pub(super) const SINK: u32 = u32::MAX;

pub(super) struct Columns {
    /// For each class, the target of each state.
    pub(super) targets: Vec<Vec<u32>>,
    /// For each of the model's letters, its class.
    pub(super) class_of: Vec<u32>,
    /// How many transitions the model lacked.
    pub(super) added: usize,
    complete: Option<Completion>,
    /// The classes that the current state has split off, by their former class and their target.
    splits: HashMap<(u32, u32), u32>,
}

impl Columns {
    pub(super) fn new(letters: usize, options: &ModelOptions, meter: &Meter<'_>) -> Result<Self> {
        let mut class_of = reserved(letters)?;
        for letter in 0..letters as u32 {
            meter.poll(1)?;
            class_of.push(if options.merge_letters { 0 } else { letter });
        }
        let classes = if options.merge_letters { 1 } else { letters };
        Ok(Self {
            targets: filled(classes, Vec::new())?,
            class_of,
            added: 0,
            complete: options.complete,
            splits: HashMap::new(),
        })
    }

    /// Where a missing transition of this state leads, or `None` if the model must be refused.
    pub(super) fn fill_gap(&mut self, state: u32) -> Option<u32> {
        self.added += 1;
        self.complete.map(|completion| match completion {
            Completion::Loop => state,
            Completion::Sink => SINK,
        })
    }

    pub(super) fn needs_sink(&self) -> bool {
        self.added > 0 && self.complete == Some(Completion::Sink)
    }

    /// Adds a transition. They must come in order: by state, and within it by letter.
    #[inline]
    pub(super) fn add(
        &mut self,
        (state, letter): (u32, u32),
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
            Some(_) => self.split((state, letter), target, meter),
        }
    }

    /// Moves a letter to the class of those that left its class for the same target.
    fn split(&mut self, (state, letter): (u32, u32), target: u32, meter: &Meter<'_>) -> Result<()> {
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
        self.splits.try_reserve(1).map_err(|_| crate::Error::OutOfMemory)?;
        self.splits.insert(key, *class);
        push(&mut self.targets, column)
    }

    /// The first letter of each class, ascending.
    pub(super) fn first_letters(&self, meter: &Meter<'_>) -> Result<Vec<u32>> {
        let mut seen = filled(self.targets.len(), false)?;
        let mut firsts = reserved(self.targets.len())?;
        for (letter, &class) in (0..).zip(&self.class_of) {
            meter.poll(1)?;
            if !std::mem::replace(&mut seen[class as usize], true) {
                firsts.push(letter);
            }
        }
        Ok(firsts)
    }
}
