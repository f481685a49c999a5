//! What a request for a word can come to.

use crate::trusted::{Letter, State};

/// The outcome of a request for a word, with the paper's bound on its length.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Answer {
    /// The word, or why there is none.
    pub outcome: Outcome,
    /// The state that the word ends in, if that is a single one; or the one that a disproof names.
    pub state: Option<State>,
    /// The paper's bound, if the handle has a certificate which shows that the theorem applies.
    pub bound: Option<u64>,
    /// If the search for a shortest word gave up: no word has fewer letters.
    pub lower_bound: Option<u64>,
    /// If that search gave up: the length of [`best_word`](Self::best_word).
    pub upper_bound: Option<u64>,
    /// If that search gave up: the best word that it found, if any. The word has been checked and
    /// answers the question, but is not proved shortest.
    pub best_word: Option<Vec<Letter>>,
}

impl From<Outcome> for Answer {
    /// With nothing else known.
    fn from(outcome: Outcome) -> Self {
        Self {
            outcome,
            state: None,
            bound: None,
            lower_bound: None,
            upper_bound: None,
            best_word: None,
        }
    }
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

    /// The word, if one was found.
    pub fn word(&self) -> Option<&[Letter]> {
        if let Self::Found(word) = self { Some(word) } else { None }
    }

    /// The two states that a disproof names, if it names two.
    pub fn pair(&self) -> Option<[State; 2]> {
        use Disproof::{NoPathFromPair, UnmergeablePair};
        match *self {
            Self::None(UnmergeablePair(p, q) | NoPathFromPair(p, q)) => Some([p, q]),
            _ => None,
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
            Self::None(Disproof::NoPathFrom(_)) => "no-path-from",
            Self::None(Disproof::NoPathFromPair(..)) => "no-path-from-pair",
            Self::None(Disproof::NoPathTo(_)) => "no-path-to",
            Self::None(Disproof::TooFewStates) => "too-few-states",
            Self::None(Disproof::NoFirstLetter) => "no-first-letter",
            Self::None(Disproof::NoLastLetter) => "no-last-letter",
            Self::Unknown(Obstacle::SearchBudget) => "search-budget",
            Self::Unknown(Obstacle::WordBudget) => "word-budget",
            Self::Unknown(Obstacle::Stuck) => "stuck",
        })
    }
}

/// Why no word exists. A path or a word that passes an avoided state does not count.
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
    /// Nothing leads from this start state to the target.
    NoPathFrom(State),
    /// No word takes both of these start states to the goal.
    NoPathFromPair(State, State),
    /// Nothing leads from a start state to this state of an exact target.
    NoPathTo(State),
    /// An exact target has more states than the start.
    TooFewStates,
    /// Every letter takes some start state to one that is avoided, or has no path to the target.
    NoFirstLetter,
    /// Every letter leaves some state of an exact target out of its image.
    NoLastLetter,
}

impl Disproof {
    /// The one state that the disproof names, if it names exactly one.
    pub(crate) fn state(self) -> Option<State> {
        match self {
            Self::NoPathFrom(state) | Self::NoPathTo(state) => Some(state),
            _ => None,
        }
    }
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
