//! How many automata have a reset word of each length.

use crate::analysis::thresholds::SmallSearch;
use crate::question::Outcome;
use crate::solve::certify_with;
use crate::trusted::{Automaton, Meter, Options, Result};
use crate::words::Words;

/// A histogram of the lengths of reset words.
#[derive(Debug, Default)]
pub struct ResetCensus {
    /// Each length that occurs, ascending, with the number of its automata.
    pub lengths: Vec<(u64, u64)>,
    /// How many have no word.
    pub none: u64,
    /// How many outgrew the budget.
    pub unknown: u64,
    small: SmallSearch,
}

impl ResetCensus {
    /// Counts an automaton, and gives the length of its reset word, as [`Words::reset`] finds it.
    ///
    /// A small one gets the shortest length with or without [`Options::shortest`], by a search of
    /// its subsets that builds no word.
    pub fn add(&mut self, automaton: &Automaton, options: &Options<'_>) -> Result<Option<u64>> {
        if !SmallSearch::takes(automaton) || options.budget < 1 << automaton.state_count() {
            let certificate = certify_with(automaton, options)?;
            let answer = Words::new_with(automaton, &certificate, options)?.reset(options)?;
            return Ok(self.add_outcome(&answer.outcome));
        }
        Meter::new(options).poll(0)?;
        let length = self.small.reset_length(automaton)?;
        match length {
            Some(length) => self.count(length, 1),
            None => self.none += 1,
        }
        Ok(length)
    }

    /// Counts an automaton by the outcome of any question, and gives the length of its word.
    pub fn add_outcome(&mut self, outcome: &Outcome) -> Option<u64> {
        match outcome {
            Outcome::Found(word) => {
                self.count(word.len() as u64, 1);
                return Some(word.len() as u64);
            }
            Outcome::None(_) => self.none += 1,
            Outcome::Unknown(_) => self.unknown += 1,
        }
        None
    }

    /// Adds the counts of another part.
    pub fn merge(&mut self, other: Self) {
        other.lengths.into_iter().for_each(|(length, automata)| self.count(length, automata));
        self.none += other.none;
        self.unknown += other.unknown;
    }

    /// How many automata were counted.
    pub fn automata(&self) -> u64 {
        self.lengths.iter().map(|(_, automata)| automata).sum::<u64>() + self.none + self.unknown
    }

    fn count(&mut self, length: u64, automata: u64) {
        match self.lengths.binary_search_by_key(&length, |&(length, _)| length) {
            Ok(place) => self.lengths[place].1 += automata,
            Err(place) => self.lengths.insert(place, (length, automata)),
        }
    }
}
