//! The greatest reaching thresholds among many automata.

use crate::analysis::thresholds::{ThresholdSearch, Thresholds};
use crate::trusted::{Automaton, Options, Result, Verdict};

/// Counts of verdicts and of automata over Don's bound, and the greatest threshold of each size.
#[derive(Debug, Default)]
pub struct ThresholdCensus {
    /// How many automata were counted.
    pub automata: u64,
    /// How many of them are completely reachable.
    pub completely_reachable: u64,
    /// How many of those are over Don's bound.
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
    pub fn add(&mut self, automaton: &Automaton, options: &Options<'_>) -> Result<Thresholds> {
        let table = self.search.run(automaton, options)?;
        let is_reachable = table.verdict() == Verdict::CompletelyReachable;
        self.automata += 1;
        self.completely_reachable += u64::from(is_reachable);
        self.exceeding_don += u64::from(is_reachable && table.exceeds_don());
        for (size, threshold) in table.sizes().filter_map(|it| Some((it.size, it.threshold?))) {
            offer(&mut self.sizes, size, threshold, automaton);
            if is_reachable {
                offer(&mut self.completely_reachable_sizes, size, threshold, automaton);
            }
        }
        Ok(table)
    }

    /// Adds the counts of a later part.
    pub fn merge(&mut self, later: Self) {
        self.automata += later.automata;
        self.completely_reachable += later.completely_reachable;
        self.exceeding_don += later.exceeding_don;
        for it in &later.sizes {
            offer(&mut self.sizes, it.size, it.threshold, &it.automaton);
        }
        for it in &later.completely_reachable_sizes {
            offer(&mut self.completely_reachable_sizes, it.size, it.threshold, &it.automaton);
        }
    }
}

/// Puts an automaton in the list, unless an earlier one has as great a threshold for this size.
fn offer(sizes: &mut Vec<Greatest>, size: usize, threshold: u64, automaton: &Automaton) {
    let greatest = || Greatest { size, threshold, automaton: automaton.clone() };
    match sizes.binary_search_by_key(&size, |known| known.size) {
        Ok(place) if sizes[place].threshold < threshold => sizes[place] = greatest(),
        Ok(_) => {}
        Err(place) => sizes.insert(place, greatest()),
    }
}
