//! Cuts long words into pieces that each act through one row: a table of where each state goes.
//!
//! Letter by letter, a word of L letters costs L·n. But long words repeat themselves. A long run of
//! one letter becomes a power, without which the (n − 1)² letters of a Černý word would be cubic.
//! Elsewhere, as in Lempel–Ziv compression, a known phrase that the same letter often follows
//! becomes a longer phrase with a row of its own.

use hashbrown::HashMap;

use super::power::power;
use crate::collections::MeteredVectors;
use crate::trusted::{Automaton, Error, Letter, Meter, Result, State, memory::push};

/// A power costs about as much as this many letters on all states.
const LETTERS_PER_POWER: usize = 8;
/// A phrase ends where a run this long starts, so that equal runs need equal powers.
const LONG_RUN: usize = 16;
/// A phrase gets its row when it has been wanted this often.
const USES_PER_ROW: u32 = 4;
/// The rows of all phrases have at most this many entries, so that they stay in the cache.
const ENTRIES: usize = 1 << 22;
/// On fewer states than this, a letter is cheaper than looking up a phrase.
const FEWEST_STATES: usize = 256;

/// A letter's number, or k plus an index into `Composer::rows`.
type Phrase = usize;

/// What is known of a phrase followed by a letter.
#[derive(Clone, Copy)]
enum Extension {
    /// It has occurred this often, and has no row yet.
    Wanted(u32),
    /// It is a phrase with a row of its own.
    Composed(Phrase),
}

/// The rows of the pieces met so far. It reads all words in one direction.
pub(crate) struct Composer<'a> {
    automaton: &'a Automaton,
    reads_backwards: bool,
    extensions: HashMap<(Phrase, Letter), Extension>,
    rows: Vec<Vec<State>>,
    /// The letter and the exponent of `last_power`, which is kept because equal runs often recur.
    last_run: Option<(Letter, usize)>,
    last_power: Vec<State>,
}

impl<'a> Composer<'a> {
    /// A composer for images: it is given words with their first letter first.
    pub(super) fn forwards(automaton: &'a Automaton) -> Self {
        Self {
            automaton,
            reads_backwards: false,
            extensions: HashMap::new(),
            rows: Vec::new(),
            last_run: None,
            last_power: Vec::new(),
        }
    }

    /// A composer for preimages: it is given words with their last letter first.
    pub(crate) fn backwards(automaton: &'a Automaton) -> Self {
        Self { reads_backwards: true, ..Self::forwards(automaton) }
    }

    /// Takes a piece off the front of a nonempty word. Gives its row, and how many times to apply
    /// that. `moved` is the number of states that the caller will look up in the row.
    pub(super) fn take(
        &mut self,
        word: &mut &[Letter],
        moved: usize,
        meter: &Meter<'_>,
    ) -> Result<(&[State], usize)> {
        let states = self.automaton.state_count();
        let letter = word[0];
        let run = word.iter().take_while(|&&next| next == letter).count();
        let worth_a_power = run.saturating_mul(moved) > LETTERS_PER_POWER * states;
        let worth_a_phrase = moved >= FEWEST_STATES.max(states / 8);
        if worth_a_phrase && !worth_a_power {
            let phrase = self.take_phrase(word, meter)?;
            return Ok((self.row(phrase), 1));
        }
        *word = &word[run..];
        if !worth_a_power {
            return Ok((self.automaton.row(letter), run));
        }
        if self.last_run != Some((letter, run)) {
            self.last_power = power(self.automaton.row(letter), run, meter)?;
            self.last_run = Some((letter, run));
        }
        Ok((&self.last_power, 1))
    }

    /// Takes the longest phrase that has a row off the front of a nonempty word.
    fn take_phrase(&mut self, word: &mut &[Letter], meter: &Meter<'_>) -> Result<Phrase> {
        let mut phrase = word[0].index();
        *word = &word[1..];
        while let Some(&letter) = word.first() {
            if word.starts_with(&[letter; LONG_RUN]) {
                break;
            }
            let Some(longer) = self.extended(phrase, letter, meter)? else { break };
            phrase = longer;
            *word = &word[1..];
        }
        Ok(phrase)
    }

    /// The phrase with one more letter, if it has earned a row.
    fn extended(
        &mut self,
        phrase: Phrase,
        letter: Letter,
        meter: &Meter<'_>,
    ) -> Result<Option<Phrase>> {
        let key = (phrase, letter);
        let uses = match self.extensions.get(&key) {
            Some(&Extension::Composed(longer)) => return Ok(Some(longer)),
            Some(&Extension::Wanted(uses)) => uses + 1,
            None => 1,
        };
        let is_full = self.rows.len() >= ENTRIES / self.automaton.state_count()
            || self.extensions.len() >= ENTRIES / FEWEST_STATES;
        if is_full {
            return Ok(None);
        }
        self.extensions.try_reserve(1).map_err(|_| Error::OutOfMemory)?;
        if uses < USES_PER_ROW {
            self.extensions.insert(key, Extension::Wanted(uses));
            return Ok(None);
        }
        let (first, second) = if self.reads_backwards {
            (self.automaton.row(letter), self.row(phrase))
        } else {
            (self.row(phrase), self.automaton.row(letter))
        };
        let row = meter.mapped(first, |state| second[state.index()])?;
        let longer = self.automaton.letter_count() + self.rows.len();
        push(&mut self.rows, row)?;
        self.extensions.insert(key, Extension::Composed(longer));
        Ok(Some(longer))
    }

    fn row(&self, phrase: Phrase) -> &[State] {
        match phrase.checked_sub(self.automaton.letter_count()) {
            Some(composed) => &self.rows[composed],
            None => self.automaton.row(Letter(phrase as u32)),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::families::Family;

    #[test]
    fn the_pieces_act_as_their_letters_do() -> Result<()> {
        let automaton = Family::Mixed.generate(FEWEST_STATES, 1)?;
        let mut random = fastrand::Rng::with_seed(1);
        let mut word = Vec::new();
        for _ in 0..600 {
            let run = if random.u8(..20) == 0 { random.usize(1..40) } else { 1 };
            word.extend(std::iter::repeat_n(Letter(random.u32(..3)), run));
        }
        for mut composer in [Composer::forwards(&automaton), Composer::backwards(&automaton)] {
            let mut rest = &word[..];
            while !rest.is_empty() {
                let before = rest;
                let reads_backwards = composer.reads_backwards;
                let moved = if random.u8(..10) == 0 { 1 } else { FEWEST_STATES };
                let (row, times) = composer.take(&mut rest, moved, &Meter::silent())?;
                let mut piece = before[..before.len() - rest.len()].to_vec();
                if reads_backwards {
                    piece.reverse();
                }
                for state in automaton.states() {
                    let by_row = (0..times).fold(state, |state, _| row[state.index()]);
                    let by_letters =
                        piece.iter().fold(state, |state, &letter| automaton.next(state, letter));
                    assert_eq!(by_row, by_letters);
                }
            }
            assert!(!composer.rows.is_empty(), "no phrase was composed");
            assert!(composer.last_run.is_some(), "no power was taken");
        }
        Ok(())
    }
}
