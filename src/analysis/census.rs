//! Statistics over many automata. A census can be split into parts, which are counted apart and
//! then merged.
//!
//! ```
//! use reachcert::Options;
//! use reachcert::census::ResetCensus;
//! use reachcert::families::Binary;
//!
//! let mut census = ResetCensus::default();
//! for automaton in Binary::all(4)? {
//!     census.add(&automaton?, &Options::default())?;
//! }
//! assert_eq!((census.automata(), census.none), (2836, 651));
//! assert_eq!(census.lengths.last(), Some(&(9, 4)));
//! # Ok::<(), reachcert::Error>(())
//! ```

use crate::analysis::thresholds::{SizeThreshold, SmallSearch, ThresholdSearch, Thresholds};
use crate::answer::Outcome;
use crate::options::Options;
use crate::trusted::{Automaton, Meter, Result, Verdict};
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
    /// A small automaton gets the shortest length with or without [`Options::shortest`], by a
    /// search of its subsets that builds no word.
    ///
    /// # Errors
    ///
    /// - [`Error::OutOfMemory`](crate::Error::OutOfMemory) if an allocation fails.
    /// - [`Error::Cancelled`](crate::Error::Cancelled) if the progress callback asks to stop.
    /// - [`Error::Internal`](crate::Error::Internal) if a word fails its check, which is a bug.
    pub fn add(&mut self, automaton: &Automaton, options: &Options<'_>) -> Result<Option<u64>> {
        if !SmallSearch::takes(automaton) || options.budget < 1 << automaton.state_count() {
            let answer = Words::of(automaton).reset(options)?;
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
        let length = outcome.word().map(|word| word.len() as u64);
        if let Some(length) = length {
            self.count(length, 1);
        }
        self.none += u64::from(matches!(outcome, Outcome::None(_)));
        self.unknown += u64::from(matches!(outcome, Outcome::Unknown(_)));
        length
    }

    /// Adds the counts of another part.
    pub fn merge(&mut self, other: Self) {
        for (length, automata) in other.lengths {
            self.count(length, automata);
        }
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

/// Counts of verdicts and of automata over Don's bound, and the greatest threshold of each size.
#[derive(Debug, Default)]
pub struct ThresholdCensus {
    /// How many automata were counted.
    pub automata: u64,
    /// How many of them are completely reachable.
    pub completely_reachable: u64,
    /// How many of those are over Don's bound, at a size that was searched.
    pub exceeding_don: u64,
    /// An entry for each size of which some automaton reaches a subset, ascending.
    pub sizes: Vec<Greatest>,
    /// The same among the completely reachable automata.
    pub completely_reachable_sizes: Vec<Greatest>,
    search: ThresholdSearch,
}

/// The greatest threshold of one size.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Greatest {
    /// The size of the subsets.
    pub size: usize,
    /// The length of a shortest word to the farthest of them.
    pub threshold: u64,
    /// The first automaton that has it.
    pub automaton: Automaton,
}

impl ThresholdCensus {
    /// Counts an automaton, and gives its [`thresholds`](crate::thresholds()).
    ///
    /// # Errors
    ///
    /// - [`Error::InvalidArgument`](crate::Error::InvalidArgument) if the automaton has more than
    ///   [`Thresholds::MAX_STATES`] states.
    /// - [`Error::OutOfMemory`](crate::Error::OutOfMemory) if an allocation fails.
    /// - [`Error::Cancelled`](crate::Error::Cancelled) if the progress callback asks to stop.
    pub fn add(&mut self, automaton: &Automaton, options: &Options<'_>) -> Result<Thresholds> {
        self.add_missing(automaton, usize::MAX, options)
    }

    /// Counts an automaton by its [`thresholds_missing`](crate::analysis::thresholds_missing), and
    /// gives them. The count of verdicts is as exact as with [`add`](Self::add). Don's bound and
    /// the greatest thresholds are looked at only for the sizes from n − `missing` to n.
    ///
    /// # Errors
    ///
    /// - [`Error::InvalidArgument`](crate::Error::InvalidArgument) if
    ///   [`Thresholds::subset_count`] refuses.
    /// - [`Error::OutOfMemory`](crate::Error::OutOfMemory) if an allocation fails.
    /// - [`Error::Cancelled`](crate::Error::Cancelled) if the progress callback asks to stop.
    pub fn add_missing(
        &mut self,
        automaton: &Automaton,
        missing: usize,
        options: &Options<'_>,
    ) -> Result<Thresholds> {
        let table = self.search.run_missing(automaton, missing, options)?;
        let is_reachable = table.verdict() == Verdict::CompletelyReachable;
        self.automata += 1;
        self.completely_reachable += u64::from(is_reachable);
        self.exceeding_don += u64::from(is_reachable && table.exceeds_don());
        for SizeThreshold { size, threshold, .. } in table.sizes() {
            let Some(threshold) = threshold else { continue };
            let among_reachable = is_reachable.then_some(&mut self.completely_reachable_sizes);
            for sizes in std::iter::once(&mut self.sizes).chain(among_reachable) {
                if is_greatest(sizes, size, threshold) {
                    keep(sizes, Greatest { size, threshold, automaton: copy_of(automaton)? });
                }
            }
        }
        Ok(table)
    }

    /// Adds the counts of a later part.
    pub fn merge(&mut self, later: Self) {
        self.automata += later.automata;
        self.completely_reachable += later.completely_reachable;
        self.exceeding_don += later.exceeding_don;
        for (sizes, later) in [
            (&mut self.sizes, later.sizes),
            (&mut self.completely_reachable_sizes, later.completely_reachable_sizes),
        ] {
            for greatest in later {
                if is_greatest(sizes, greatest.size, greatest.threshold) {
                    keep(sizes, greatest);
                }
            }
        }
    }
}

/// Whether no automaton in the list has as great a threshold for this size.
fn is_greatest(sizes: &[Greatest], size: usize, threshold: u64) -> bool {
    let place = sizes.binary_search_by_key(&size, |known| known.size);
    place.ok().is_none_or(|place| sizes[place].threshold < threshold)
}

/// Puts an entry in the list, in place of any other of its size.
fn keep(sizes: &mut Vec<Greatest>, greatest: Greatest) {
    match sizes.binary_search_by_key(&greatest.size, |known| known.size) {
        Ok(place) => sizes[place] = greatest,
        Err(place) => sizes.insert(place, greatest),
    }
}

/// A clone that fails with an error if the automaton is too large for the memory.
fn copy_of(automaton: &Automaton) -> Result<Automaton> {
    let (states, letters) = (automaton.state_count(), automaton.letter_count());
    Automaton::from_fn(states, letters, |state, letter| automaton.next(state, letter))
}
