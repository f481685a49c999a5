//! The rules for the word: `shape`, `avoid` and `end`.
//!
//! The word is never spelled out, since it may have 2⁶³ − 1 letters. Each frequent phrase gets a row
//! of targets, as a letter has. The start states then follow one row after another, and a phrase
//! without a row is taken as its two symbols.

use std::mem::take;
use std::sync::Arc;

use super::certified_word::CertifiedWord;
use super::checker::{Checker, require_shape};
use super::symbol_rows::SymbolRows;
use crate::trusted::answer::certificate::StraightLineWord;
use crate::trusted::memory::{collect, filled, push, reserved};
use crate::trusted::{Automaton, Goal, Meter, Result, Rule, State, require};

/// Merging the repeats of an image costs several passes over it, so it waits for this many.
const PASSES_PER_MERGE: u64 = 128;

/// The limit that keeps the rows of all phrases within 256 MiB, and 256 bytes a state.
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
    let ends_in_one = image.states.len() == 1 && checker.question.goal != Goal::Extend;
    Ok((CertifiedWord::new(word, checker.automaton, length), ends_in_one.then(|| image.states[0])))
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

/// `avoid`: runs the word from all start states at once. Gives their image, each state once.
fn check_avoid(checker: &Checker<'_>, word: &StraightLineWord) -> Result<Image> {
    let Checker { automaton, question, meter } = checker;
    let rows = SymbolRows::new(checker, word)?;
    let avoids_any = question.is_avoided.contains(&true);
    let mut image = Image::new(&question.start, automaton.state_count())?;
    let mut passes = 0u64;
    // What is left of the current symbol, with its first part last.
    let mut pending = reserved(word.phrases.len() + 1)?;
    for &symbol in word.symbols.iter() {
        pending.push(symbol);
        while let Some(symbol) = pending.pop() {
            meter.poll(1)?;
            let Some(row) = rows.of(symbol) else {
                let [first, second] = word.phrases[symbol as usize - automaton.letter_count()];
                pending.extend([second, first]);
                continue;
            };
            image.follow(row, meter)?;
            let is_avoided = |state: &State| question.is_avoided[state.index()];
            let is_legal = !avoids_any || !image.states.iter().any(is_avoided);
            require(is_legal, Rule::Avoid, "the word passes an avoided state")?;
            passes += 1;
            // Most images shrink fastest at the start of the word.
            if passes.is_power_of_two() || passes % PASSES_PER_MERGE == 0 {
                image.merge_repeats(meter)?;
            }
        }
    }
    image.merge_repeats(meter)?;
    Ok(image)
}

/// Where the start states are. A state may be listed more than once, until repeats are merged.
struct Image {
    states: Vec<State>,
    /// For each entry of `states`, how many start states it stands for.
    counts: Vec<u32>,
    /// For each state of the automaton, the sum of its counts. All are 0 between two merges.
    totals: Vec<u32>,
}

impl Image {
    fn new(start: &[State], state_count: usize) -> Result<Self> {
        Ok(Self {
            states: collect(start.iter().copied())?,
            counts: filled(start.len(), 1)?,
            totals: filled(state_count, 0)?,
        })
    }

    /// Moves each state along a row. This loop is where a long word spends its time.
    fn follow(&mut self, row: &[State], meter: &Meter<'_>) -> Result<()> {
        meter.poll(self.states.len())?;
        let step = |state: &mut State| *state = row[state.index()];
        // The compiler unrolls a group of a fixed size.
        let mut groups = self.states.chunks_exact_mut(8);
        groups.by_ref().for_each(|group| group.iter_mut().for_each(step));
        groups.into_remainder().iter_mut().for_each(step);
        Ok(())
    }

    fn merge_repeats(&mut self, meter: &Meter<'_>) -> Result<()> {
        meter.poll(2 * self.states.len())?;
        let Self { states, counts, totals } = self;
        for (state, count) in states.iter().zip(counts.drain(..)) {
            totals[state.index()] += count;
        }
        // The first entry of a state takes its total, and leaves 0 for the repeats.
        states.retain(|state| {
            let total = take(&mut totals[state.index()]);
            counts.extend((total > 0).then_some(total));
            total > 0
        });
        Ok(())
    }
}

/// `end`: the image of the start states is what the goal asks.
fn check_end(checker: &Checker<'_>, image: &Image) -> Result<()> {
    let question = &checker.question;
    let ends_well = if question.goal == Goal::Extend {
        // All states are start states. So the target is the image of a larger set if each of its
        // states is reached, and one of them twice.
        let arrivals = image.states.iter().zip(&image.counts);
        let mut in_target = arrivals.filter(|(state, _)| question.is_target[state.index()]);
        in_target.clone().count() == question.target.len() && in_target.any(|(_, &count)| count > 1)
    } else {
        question.is_goal(&image.states)
    };
    require(ends_well, Rule::End, "the word does not end as the question asks")
}
