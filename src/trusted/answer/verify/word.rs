//! The rules for the word: `shape`, `avoid` and `end`.
//!
//! The word is never spelled out, since it may have 2⁶³ − 1 letters. Each phrase gets a row of
//! targets as a letter has, and the word's symbols are then applied to the start states.

use std::mem::take;
use std::sync::Arc;

use super::certified_word::CertifiedWord;
use super::checker::{Checker, require, require_shape};
use crate::trusted::answer::certificate::StraightLineWord;
use crate::trusted::memory::{collect, filled, push, reserved};
use crate::trusted::{Automaton, Error, Goal, Letter, Result, Rule, State};

/// The limit that keeps the rows of all phrases within 512 MiB, and 512 bytes a state.
pub(crate) fn most_phrases(automaton: &Automaton) -> usize {
    64 + (1 << 26) / automaton.state_count()
}

/// Checks that the word answers the question. Also gives the state that the word takes all start
/// states to, if there is one and the question has start states.
pub(super) fn check(
    checker: &Checker<'_>,
    word: &Arc<StraightLineWord>,
) -> Result<(CertifiedWord, Option<State>)> {
    let length = check_shape(checker, word)?;
    let image = check_avoid(checker, word)?;
    check_end(checker, &image)?;
    let ends_in_one = image.len() == 1 && checker.question.goal != Goal::Extend;
    Ok((CertifiedWord::new(word, checker.automaton, length), ends_in_one.then(|| image[0].state)))
}

/// `shape`: a phrase joins earlier symbols, and nothing is too long. Gives the word's length.
fn check_shape(checker: &Checker<'_>, word: &StraightLineWord) -> Result<u64> {
    let Checker { automaton, meter, .. } = checker;
    require_shape(word.phrases.len() <= most_phrases(automaton), "there are too many phrases")?;
    // The length of each symbol that exists so far.
    let mut lengths = filled(automaton.letter_count(), 1u64)?;
    let length_of = |symbols: &[u32], lengths: &[u64]| -> Result<u64> {
        let mut sum = 0u64;
        for &symbol in symbols {
            meter.poll(1)?;
            require_shape((symbol as usize) < lengths.len(), "a symbol does not exist yet")?;
            sum = sum.saturating_add(lengths[symbol as usize]);
        }
        require_shape(sum < 1 << 63, "a word is too long")?;
        Ok(sum)
    };
    for phrase in word.phrases.iter() {
        let length = length_of(phrase, &lengths)?;
        push(&mut lengths, length)?;
    }
    length_of(&word.symbols, &lengths)
}

/// What each symbol does to each state.
struct SymbolTable<'a> {
    checker: &'a Checker<'a>,
    phrase_rows: Vec<Vec<Option<State>>>,
}

impl<'a> SymbolTable<'a> {
    fn new(checker: &'a Checker<'a>, phrases: &[[u32; 2]]) -> Result<Self> {
        let mut table = Self { checker, phrase_rows: reserved(phrases.len())? };
        for &[first, second] in phrases {
            checker.meter.poll(2 * checker.automaton.state_count())?;
            let through_both = |state| table.next(table.next(state, first)?, second);
            let row = collect(checker.automaton.states().map(through_both))?;
            table.phrase_rows.push(row);
        }
        Ok(table)
    }

    /// Where the symbol takes the state, or `None` if it enters an avoided state on the way.
    #[inline]
    fn next(&self, state: State, symbol: u32) -> Option<State> {
        let Checker { automaton, question, .. } = self.checker;
        if let Some(phrase) = (symbol as usize).checked_sub(automaton.letter_count()) {
            return self.phrase_rows[phrase][state.index()];
        }
        let target = automaton.next(state, Letter(symbol));
        (!question.is_avoided[target.index()]).then_some(target)
    }
}

/// A state of the image, and how many start states have arrived in it.
struct Arrival {
    state: State,
    count: u32,
}

/// `avoid`: runs the word from all start states at once. Gives their image, each state once.
fn check_avoid(checker: &Checker<'_>, word: &StraightLineWord) -> Result<Vec<Arrival>> {
    let Checker { automaton, question, meter } = checker;
    let table = SymbolTable::new(checker, &word.phrases)?;
    let mut image = collect(question.start.iter().map(|&state| Arrival { state, count: 1 }))?;
    // The next image while it is gathered. Between two symbols, every count is 0.
    let mut entered = reserved(image.len())?;
    let mut counts = filled(automaton.state_count(), 0u32)?;
    for &symbol in word.symbols.iter() {
        meter.poll(image.len())?;
        for Arrival { state, count } in image.drain(..) {
            let Some(target) = table.next(state, symbol) else {
                return Err(Error::broken(Rule::Avoid, None, "the word passes an avoided state"));
            };
            if counts[target.index()] == 0 {
                entered.push(target);
            }
            counts[target.index()] += count;
        }
        let arrival = |state: State| Arrival { state, count: take(&mut counts[state.index()]) };
        image.extend(entered.drain(..).map(arrival));
    }
    Ok(image)
}

/// `end`: the image of the start states is what the goal asks.
fn check_end(checker: &Checker<'_>, image: &[Arrival]) -> Result<()> {
    let question = &checker.question;
    let ends_well = if question.goal == Goal::Extend {
        // All states are start states. So the target is the image of a larger set if each of its
        // states is reached, and one of them twice.
        let mut in_target =
            image.iter().filter(|arrival| question.is_target[arrival.state.index()]);
        in_target.clone().count() == question.target.len()
            && in_target.any(|arrival| arrival.count > 1)
    } else {
        question.is_goal(&collect(image.iter().map(|arrival| arrival.state))?)
    };
    require(ends_well, Rule::End, "the word does not end as the question asks")
}
