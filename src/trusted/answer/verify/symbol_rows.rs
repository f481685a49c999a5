//! What each letter and each frequent phrase does to each state.
//!
//! A row takes a state to where the symbol ends, or to the first avoided state on the way. So for a
//! phrase as for a letter, the symbol is legal from a state if that target is not avoided.
//!
//! Rows are dear: each takes a pass over all states, and many rows outgrow the cache. So a phrase
//! gets one only if it occurs often in the word. That choice affects the cost alone. A phrase occurs
//! at least as often as any phrase that it is a part of, so a row is made from two earlier rows.

use super::checker::Checker;
use crate::trusted::answer::certificate::StraightLineWord;
use crate::trusted::memory::{collect, filled, reserved};
use crate::trusted::{Automaton, Letter, Result, State};

/// A phrase gets a row if that could spare this many look-ups for each entry of the row.
const LEAST_GAIN: u64 = 32;

/// A pass over an image costs about this many look-ups beside those of its states.
const PASS_OVERHEAD: u64 = 16;

pub(super) struct SymbolRows<'a> {
    automaton: &'a Automaton,
    phrase_rows: Vec<Option<Vec<State>>>,
}

impl<'a> SymbolRows<'a> {
    /// The word must have passed `shape`.
    pub(super) fn new(checker: &Checker<'a>, word: &StraightLineWord) -> Result<Self> {
        let Checker { automaton, question, meter } = checker;
        let states = automaton.state_count();
        // Each occurrence of a phrase with a row spares one pass, over at most the start states.
        let pass = question.start.len() as u64 + PASS_OVERHEAD;
        let frequent = (LEAST_GAIN * states as u64).div_ceil(pass);
        let occurrences = &occurrences(checker, word)?[automaton.letter_count()..];
        let row_count = occurrences.iter().filter(|&&count| count >= frequent).count();
        meter.foresee(2 * row_count as u64 * states as u64 + word.symbols.len() as u64)?;

        let mut rows = Self { automaton, phrase_rows: reserved(word.phrases.len())? };
        for (&[first, second], &count) in word.phrases.iter().zip(occurrences) {
            meter.poll(1)?;
            let row = match (rows.of(first), rows.of(second)) {
                (Some(first), Some(second)) if count >= frequent => {
                    meter.poll(2 * states)?;
                    let onwards = |&middle: &State| match question.is_avoided[middle.index()] {
                        true => middle,
                        false => second[middle.index()],
                    };
                    Some(collect(first.iter().map(onwards))?)
                }
                _ => None,
            };
            rows.phrase_rows.push(row);
        }
        Ok(rows)
    }

    /// The symbol's row, unless it is a rare phrase.
    #[inline]
    pub(super) fn of(&self, symbol: u32) -> Option<&[State]> {
        match (symbol as usize).checked_sub(self.automaton.letter_count()) {
            Some(phrase) => self.phrase_rows[phrase].as_deref(),
            None => Some(self.automaton.row(Letter(symbol))),
        }
    }
}

/// For each symbol, how often it occurs as the word is spelled out. No count exceeds the length.
fn occurrences(checker: &Checker<'_>, word: &StraightLineWord) -> Result<Vec<u64>> {
    let Checker { automaton, meter, .. } = checker;
    let letters = automaton.letter_count();
    let mut counts = filled(letters + word.phrases.len(), 0)?;
    meter.each(&word.symbols, |&symbol| counts[symbol as usize] += 1)?;
    for (phrase, &[first, second]) in word.phrases.iter().enumerate().rev() {
        meter.poll(2)?;
        counts[first as usize] += counts[letters + phrase];
        counts[second as usize] += counts[letters + phrase];
    }
    Ok(counts)
}
