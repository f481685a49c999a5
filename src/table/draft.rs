//! A table by ids, and how it becomes an automaton: completion, merging letters, and numbering.
//!
//! [`Draft::assemble`] takes these steps, in this order:
//!
//! 1. Completion fills the gaps, and may add a sink.
//! 2. If letters are merged, those that completion has made alike come to share a column.
//! 3. Of the letters that share a column, only the first is kept.
//! 4. States and letters are numbered by their names, and the table is copied in that order.

use hashbrown::HashMap;

use super::named::Added;
use super::{NamedAutomaton, Numbering, Symbols};
use crate::collections::fallible::Room;
use crate::collections::{MeteredVectors, bits};
use crate::trusted::memory::{check_headroom, push, reserved};
use crate::trusted::{Automaton, DetailedError, Letter, Meter, Result, State, named};

/// The target of a transition that is missing.
pub(crate) const MISSING: u32 = u32::MAX;

named! {
    /// What becomes of the transitions that a file lacks. Either way the machine changes.
    pub enum Completion {
        /// They stay in their state.
        Loop = "loop",
        /// They lead to a new state, `sink`, with `_` added until that name is free.
        Sink = "sink",
    }
}

/// All that a file or a model says, by the ids of its states and letters.
pub(crate) struct Draft {
    pub(crate) states: Symbols,
    pub(crate) letters: Symbols,
    /// Each column holds the target of each state, or [`MISSING`].
    pub(crate) columns: Vec<Vec<u32>>,
    /// For each letter, its column. Letters that share one are merged, under the name of the first.
    pub(crate) column_of: Vec<u32>,
    /// Whether letters that act alike are merged. No two columns are equal then.
    pub(crate) merges_letters: bool,
}

/// An automaton, with the way from the ids of its draft to its numbers.
pub(crate) struct Assembled {
    pub(crate) named: NamedAutomaton,
    /// A sink that was added has the id after those of the draft.
    pub(crate) states: Numbering,
    /// For each id of a letter, the letter of the automaton that stands for it.
    pub(crate) letter_of: Vec<Letter>,
}

/// The transitions that completion filled in.
#[derive(Default)]
struct Gaps {
    /// How many there were. A column that several letters share counts once for each of them.
    count: usize,
    /// A bit for each cell of the draft, column after column, which is set if the cell was a gap.
    cells: Vec<u64>,
}

impl Draft {
    /// A draft with a column for each letter, and no transitions.
    pub(crate) fn blank(states: Symbols, letters: Symbols, meter: &Meter<'_>) -> Result<Self> {
        let mut columns = reserved(letters.len())?;
        for _ in 0..letters.len() {
            push(&mut columns, meter.filled(states.len(), MISSING)?)?;
        }
        let column_of = meter.filled_with(letters.len(), |letter| letter as u32)?;
        Ok(Self { states, letters, columns, column_of, merges_letters: false })
    }

    /// Makes the automaton. If `completion` is `None`, no transition may be missing.
    pub(crate) fn assemble(
        mut self,
        completion: Option<Completion>,
        meter: &Meter<'_>,
    ) -> Result<Assembled, DetailedError> {
        let own_states = self.states.len();
        let gaps = match completion {
            Some(completion) => self.complete(completion, meter)?,
            None => Gaps::default(),
        };
        if gaps.count > 0 && self.merges_letters {
            self.share_equal_columns(meter)?;
        }
        let kept_columns = self.keep_first_letters(meter)?;
        let (state_names, states) = self.states.into_sorted(meter)?;
        let (letter_names, letters) = self.letters.into_sorted(meter)?;
        let column = |letter: Letter| kept_columns[letters.id(letter.0) as usize] as usize;
        let target = |state: State, letter| {
            meter.poll(1)?;
            Ok(State(states.number(self.columns[column(letter)][states.id(state.0) as usize])))
        };
        let (state_count, letter_count) = (state_names.len(), letter_names.len());
        let automaton = Automaton::build(Vec::new(), state_count, letter_count, target)?;

        let mut letter_of_column = meter.filled(self.columns.len(), Letter(0))?;
        for letter in automaton.letters() {
            letter_of_column[column(letter)] = letter;
        }
        let letter_of = meter.mapped(&self.column_of, |&at| letter_of_column[at as usize])?;
        let mut added = Added { count: gaps.count, ..Added::default() };
        if gaps.count > 0 {
            if state_count > own_states {
                added.sink = Some(State(states.number(own_states as u32)));
            }
            added.cells = meter.filled(bits::width_for(state_count * letter_count), 0)?;
            for gap in bits::members(&gaps.cells) {
                meter.poll(1)?;
                let (gap_column, state_id) = (gap / own_states, gap % own_states);
                let letter = letter_of_column[gap_column];
                // A column that was merged into another has no letter of its own.
                if column(letter) == gap_column {
                    let state = states.number(state_id as u32) as usize;
                    bits::insert(&mut added.cells, state * letter_count + letter.index());
                }
            }
        }
        let named = NamedAutomaton::new(automaton, state_names, letter_names, added);
        Ok(Assembled { named, states, letter_of })
    }

    /// Fills the gaps, and says where they were. No other code adds a transition or a state.
    fn complete(&mut self, completion: Completion, meter: &Meter<'_>) -> Result<Gaps> {
        let states = self.states.len();
        let sink = (completion == Completion::Sink).then_some(states as u32);
        let mut counts = meter.filled(self.columns.len(), 0)?;
        let mut gaps = meter.filled(bits::width_for(states * self.columns.len()), 0)?;
        for (index, column) in self.columns.iter_mut().enumerate() {
            for (state, target) in (0..).zip(column) {
                meter.poll(1)?;
                if *target == MISSING {
                    *target = sink.unwrap_or(state);
                    counts[index] += 1;
                    bits::insert(&mut gaps, index * states + state as usize);
                }
            }
        }
        let added = self.column_of.iter().map(|&column| counts[column as usize]).sum();
        if let Some(sink) = sink.filter(|_| added > 0) {
            self.states.add_sink(meter)?;
            for (index, column) in self.columns.iter_mut().enumerate() {
                check_headroom(index)?;
                push(column, sink)?;
            }
        }
        Ok(Gaps { count: added, cells: gaps })
    }

    /// Completion can make letters act alike that did not before. They get the column of the first.
    fn share_equal_columns(&mut self, meter: &Meter<'_>) -> Result<()> {
        let mut known = HashMap::new();
        known.with_room(self.columns.len())?;
        let mut shared = meter.filled(self.columns.len(), None)?;
        for index in &mut self.column_of {
            let (column, shared) = (&self.columns[*index as usize], &mut shared[*index as usize]);
            meter.poll(if shared.is_none() { column.len() } else { 1 })?;
            *index = *shared.get_or_insert_with(|| *known.entry(column).or_insert(*index));
        }
        Ok(())
    }

    /// Drops all letters but the first of each column, and gives the columns of those that stay.
    fn keep_first_letters(&mut self, meter: &Meter<'_>) -> Result<Vec<u32>> {
        let mut is_seen = meter.filled(self.columns.len(), false)?;
        let mut firsts = reserved(self.columns.len())?;
        for (letter, &column) in (0..).zip(&self.column_of) {
            meter.poll(1)?;
            if !std::mem::replace(&mut is_seen[column as usize], true) {
                firsts.push(letter);
            }
        }
        if firsts.len() < self.letters.len() {
            self.letters.keep(&firsts, meter)?;
        }
        meter.mapped(&firsts, |&letter| self.column_of[letter as usize])
    }
}
