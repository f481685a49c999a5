//! Warnings about a machine that may have been misread, whatever it was read from.
//!
//! A table has no syntax for lists, outputs, conditions or wildcards. If its writer used one all
//! the same, the table nearly always comes out partial, and completion would hide that. So
//! [`Outline::judge`] looks closely at a partial machine, and only briefly at a complete one:
//!
//! - `letters` judges the name of each letter, and `states` the states that are only entered or
//!   only left;
//! - `twins` finds two spellings of one name;
//! - `structure` finds letters that avoid or accompany each other, whatever their names.
//!
//! `fields` is the other half: it accounts for whatever a reader leaves out of the machine.
//! Nothing here knows of files, and no warning changes a reading.

mod fields;
mod kind;
mod letters;
mod log;
mod states;
mod structure;
mod twins;

pub(crate) use fields::Field;
pub(crate) use kind::WarningKind;
pub(crate) use letters::is_empty_word;
pub(crate) use log::WarningLog;
pub(crate) use states::StateUses;
pub(crate) use twins::folded;

use super::{Symbols, quoted};
use crate::collections::MeteredVectors;
use crate::trusted::{Meter, Result};

/// How many bytes of a name are judged. This bounds the time and the memory for each name.
const JUDGED_LENGTH: usize = 256;

/// The order of the fields is that of the sort: by state and letter, and then by place.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Transition {
    pub(crate) from: u32,
    pub(crate) letter: u32,
    pub(crate) place: u32,
    pub(crate) to: u32,
}

impl Transition {
    /// The state and the letter, which a deterministic automaton gives only one target.
    pub(crate) fn cell(&self) -> (u32, u32) {
        (self.from, self.letter)
    }
}

/// How the names were written, which decides what else they can be than names.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Notation {
    /// Captions in a drawing. They are free text, so lists and ranges are usual even where the
    /// machine is complete. With `whole_labels`, the user has said that none is a list.
    Drawn { whole_labels: bool },
    /// Cells or keys, which a person may have typed.
    Typed,
    /// Symbols that a tool has exported. It writes no lists, formulas or wildcards.
    Exported,
}

/// A machine as it was read, before completion.
pub(crate) struct Outline<'a> {
    /// States that are only counted, and not named, are not judged.
    pub(crate) states: &'a Symbols,
    pub(crate) letters: &'a Symbols,
    /// For each named letter, the place where it is first used.
    pub(crate) letter_places: &'a [usize],
    /// Sorted, with at most one for each state and letter.
    pub(crate) transitions: &'a [Transition],
    pub(crate) notation: Notation,
    /// Whether the source vouches for a state, by listing it or by marking it as initial or final.
    pub(crate) is_declared: &'a dyn Fn(&str) -> bool,
    /// The place for warnings about the whole machine.
    pub(crate) start: usize,
    pub(crate) log: &'a WarningLog,
    pub(crate) meter: &'a Meter<'a>,
}

impl Outline<'_> {
    /// Warns of all that suggests a misreading.
    pub(crate) fn judge(&self) -> Result<()> {
        let is_complete = self.transitions.len() == self.states.len() * self.letters.len();
        let earlier_warnings = self.log.len();
        letters::judge(self, is_complete)?;
        if is_complete {
            return Ok(());
        }
        twins::among_letters(self)?;
        // A name that explains the gaps says more than their pattern does.
        if self.log.len() == earlier_warnings && self.notation != Notation::Exported {
            structure::judge(self)?;
        }
        let uses = self.state_uses()?;
        twins::among_states(self, &uses)?;
        states::judge(self, &uses)
    }

    /// Warns of the letters that may explain a refusal. The transitions are not looked at.
    pub(crate) fn judge_letters(&self) -> Result<()> {
        letters::judge(self, false)
    }

    /// Warns of two spellings of one state, for a machine whose letters have no names to judge.
    pub(crate) fn judge_state_names(&self) -> Result<()> {
        twins::among_states(self, &self.state_uses()?)
    }

    /// The uses of each named state. States that a header only counts have no entry, since the
    /// count may be forged.
    pub(crate) fn state_uses(&self) -> Result<Vec<StateUses>> {
        let mut uses = self.meter.filled(self.states.iter().len(), StateUses::default())?;
        self.meter.each(self.transitions, |transition| {
            if let Some(from) = uses.get_mut(transition.from as usize) {
                from.left = Some(transition.place);
                from.letters += 1;
            }
            if let Some(to) = uses.get_mut(transition.to as usize) {
                to.entered = Some(transition.place);
            }
        })?;
        Ok(uses)
    }

    /// The transitions of each state that has any.
    fn rows(&self) -> impl Iterator<Item = &[Transition]> {
        self.transitions.chunk_by(|transition, next| transition.from == next.from)
    }

    /// Whether no state has a transition on both letters. It takes a pass over the transitions.
    fn never_meet(&self, letters: [u32; 2]) -> Result<bool> {
        for row in self.rows() {
            self.meter.poll(row.len())?;
            if row.iter().filter(|transition| letters.contains(&transition.letter)).count() == 2 {
                return Ok(false);
            }
        }
        Ok(true)
    }

    fn quoted_letter(&self, letter: u32) -> String {
        quoted(&self.letters.name(letter))
    }

    fn place_of_letter(&self, letter: u32) -> usize {
        self.letter_places.get(letter as usize).copied().unwrap_or(self.start)
    }

    /// Warns of a letter, at its first use. `remark` follows its name.
    fn warn_of_letter(&self, letter: u32, remark: &str, kind: WarningKind) {
        let subject = format!("the letter {}{remark}", self.quoted_letter(letter));
        self.log.warn(self.place_of_letter(letter), subject, kind);
    }
}

/// The part of a name that is judged.
fn judged(name: &str) -> &str {
    let end = (0..=JUDGED_LENGTH.min(name.len())).rfind(|&end| name.is_char_boundary(end));
    &name[..end.unwrap_or(0)]
}
