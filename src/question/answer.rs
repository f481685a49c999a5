//! What a request for a word can come to.

use crate::trusted::{Letter, State};

/// The outcome of a request for a word, with the paper's bound on its length.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Answer {
    /// The word, or why there is none.
    pub outcome: Outcome,
    /// The paper's bound, if the certificate shows that its theorem applies.
    pub bound: Option<u64>,
    /// If the search for a shortest reset word gave up: no reset word has fewer letters.
    pub lower_bound: Option<u64>,
    /// If that search gave up: the length of a reset word that was found and checked, if any was.
    pub upper_bound: Option<u64>,
}

/// A word, a proof that there is none, or neither. Giving up is never reported as "none".
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Outcome {
    /// A word that has been checked against the automaton.
    Found(Vec<Letter>),
    /// No such word exists.
    None(Disproof),
    /// There may be one or not.
    Unknown(Obstacle),
}

impl Outcome {
    /// `found`, `none` or `unknown`, as in JSON.
    pub fn name(&self) -> &'static str {
        match self {
            Self::Found(_) => "found",
            Self::None(_) => "none",
            Self::Unknown(_) => "unknown",
        }
    }

    /// The name of the disproof or the obstacle, as in JSON.
    pub fn reason(&self) -> Option<&'static str> {
        Some(match self {
            Self::Found(_) => return None,
            Self::None(Disproof::AllStates) => "all-states",
            Self::None(Disproof::Witness) => "witness",
            Self::None(Disproof::Exhausted) => "exhausted",
            Self::None(Disproof::UnmergeablePair(..)) => "unmergeable-pair",
            Self::Unknown(Obstacle::SearchBudget) => "search-budget",
            Self::Unknown(Obstacle::WordBudget) => "word-budget",
            Self::Unknown(Obstacle::Stuck) => "stuck",
        })
    }
}

/// Why no word exists.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Disproof {
    /// The set of all states cannot be extended.
    AllStates,
    /// The subset is a witness.
    Witness,
    /// An exact search tried everything.
    Exhausted,
    /// No word sends these two states to one.
    UnmergeablePair(State, State),
}

/// Why the search gave up.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Obstacle {
    /// The search outgrew the budget.
    SearchBudget,
    /// The word outgrew the budget.
    WordBudget,
    /// The paper's Algorithm 6 ran out of sets to try.
    Stuck,
}
