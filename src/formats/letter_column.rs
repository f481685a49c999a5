//! The choice of the letter's column, in a list where several columns could be it.
//!
//! `state,trigger,action,next` has two. The headers rank them, but the cells come first: a column
//! that makes the machine deterministic and complete beats one that does not. Like the headers,
//! this knows nothing of files.

use super::headers::is_letter_header;
use crate::advice::Setting;
use crate::table::checks::{Field, WarningKind, WarningLog};
use crate::table::{NameList, Symbols, listed, quoted, sort};
use crate::trusted::{Meter, diagnosis::Result, memory::push};

/// How many other columns are tried, each with a pass over the list.
const RIVALS_TRIED: usize = 8;

/// What a column would make of the list, as its letters.
#[derive(Clone, Copy, PartialEq)]
enum Fit {
    /// The machine would be nondeterministic, or have an empty letter.
    Unusable,
    Partial,
    Complete {
        letters: usize,
    },
}

/// A list of transitions under headers.
pub(crate) struct HeadedList<'a> {
    pub(crate) headers: &'a [&'a str],
    /// Gives the cells of a column, one for each row. A missing value is an empty cell.
    pub(crate) cells: &'a dyn Fn(usize) -> Result<NameList>,
    /// The place for a warning.
    pub(crate) place: usize,
    pub(crate) log: &'a WarningLog,
    pub(crate) meter: &'a Meter<'a>,
}

impl HeadedList<'_> {
    /// The column of the letters, given the source, the letter and the target that the headers
    /// prefer. If there was a choice, a warning tells of it. That accounts for all unused columns
    /// with the header of a letter.
    pub(crate) fn choose_letter(&self, [from, preferred, to]: [usize; 3]) -> Result<usize> {
        let is_harmless = |column: usize| Field::Column.is_harmless(self.headers[column]);
        let is_named = |column: usize| is_letter_header(self.headers[column]);
        let others =
            (0..self.headers.len()).filter(|column| ![from, preferred, to].contains(column));
        // `action` and `label` may head outputs, and then any unknown column may hold the letters.
        let unknown = others
            .clone()
            .filter(|&column| is_harmless(preferred) && !is_named(column) && !is_harmless(column));
        let rivals = others.filter(|&column| is_named(column)).chain(unknown);
        let rivals = Vec::from_iter(rivals.take(RIVALS_TRIED));
        if rivals.is_empty() {
            return Ok(preferred);
        }

        let [sources, letters, targets] = [from, preferred, to].map(self.cells);
        let (ends, letters) = ([sources?, targets?], letters?);
        let preferred_fit = self.fit(&ends, &letters)?;
        let (mut chosen, mut candidates) = (preferred, vec![preferred]);
        for rival in rivals {
            let cells = (self.cells)(rival)?;
            if cells == letters || cells.iter().all(str::is_empty) {
                continue;
            }
            let fit = self.fit(&ends, &cells)?;
            // One letter fills any list that has one row for each state.
            let is_better = matches!(fit, Fit::Complete { letters: 2.. })
                && !matches!(preferred_fit, Fit::Complete { .. });
            let is_only_output =
                fit == Fit::Unusable && preferred_fit != Fit::Unusable && is_harmless(rival);
            if is_better && chosen == preferred {
                chosen = rival;
            }
            if chosen == rival || is_named(rival) && !is_only_output {
                candidates.push(rival);
            }
        }
        if candidates.len() > 1 {
            let others = candidates.iter().filter(|&&column| column != chosen);
            let others = listed(others.map(|&column| self.headers[column]));
            let subject = format!("{}, and not {others},", quoted(self.headers[chosen]));
            self.log.warn(self.place, subject, WarningKind::CHOICE.with(Setting::Columns));
        }
        Ok(chosen)
    }

    fn fit(&self, [sources, targets]: &[NameList; 2], cells: &NameList) -> Result<Fit> {
        let (mut states, mut letters) = (Symbols::default(), Symbols::default());
        let mut transitions = Vec::new();
        for ((from, letter), to) in sources.iter().zip(cells.iter()).zip(targets.iter()) {
            let from = states.id(from, self.meter)?;
            if to.is_empty() {
                continue;
            } else if letter.is_empty() {
                return Ok(Fit::Unusable);
            }
            let (letter, to) = (letters.id(letter, self.meter)?, states.id(to, self.meter)?);
            push(&mut transitions, [from, letter, to])?;
        }
        sort(&mut transitions, &Ord::cmp, self.meter)?;
        transitions.dedup();
        Ok(if transitions.windows(2).any(|pair| pair[0][..2] == pair[1][..2]) {
            Fit::Unusable
        } else if states.len().checked_mul(letters.len()) == Some(transitions.len()) {
            Fit::Complete { letters: letters.len() }
        } else {
            Fit::Partial
        })
    }
}
