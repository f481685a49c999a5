//! The one type in which every engine reports to the strategy.

use crate::answer::{Disproof, Obstacle, Outcome};
use crate::trusted::{Letter, State};

/// What an engine came to. Giving up is never a refutation.
///
/// `Why` is a [`Refutation`] while the engines run, and a [`Disproof`] once the strategy has put
/// it in the terms of the caller's question.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Finding<Why = Refutation> {
    /// A word that answers the question. If the engine is exact, no word is shorter.
    Found(Vec<Letter>),
    /// No word answers the question.
    Refuted(Why),
    /// The engine ran out of work, of memory or of things to try.
    GaveUp(Unsettled),
}

/// Why an engine knows that there is no word. Its states are those of the live problem.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Refutation {
    /// The search has tried every set that could lead to the goal.
    Exhausted,
    /// No word takes both of these states to the goal.
    HopelessPair([State; 2]),
}

/// What an engine knew when it gave up.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Unsettled {
    pub(crate) obstacle: Obstacle,
    /// From an exact search: the best word so far, which answers the question but may not be a
    /// shortest one.
    pub(crate) best: Option<Vec<Letter>>,
    /// From an exact search: no word has fewer letters.
    pub(crate) lower_bound: Option<u64>,
}

/// The result of a step that prepares a search, and may show on the way that there is no word.
pub(crate) enum Prepared<T, Why = Refutation> {
    Ready(T),
    Refuted(Why),
}

impl<Why> Finding<Why> {
    /// The search outgrew the work or the memory that it was allowed.
    pub(crate) const OVER_BUDGET: Self = Self::gave_up(Obstacle::SearchBudget);
    /// The word would have more letters than it was allowed.
    pub(crate) const TOO_LONG: Self = Self::gave_up(Obstacle::WordBudget);
    /// A heuristic has nothing left to try.
    pub(crate) const STUCK: Self = Self::gave_up(Obstacle::Stuck);

    const fn gave_up(obstacle: Obstacle) -> Self {
        Self::GaveUp(Unsettled { obstacle, best: None, lower_bound: None })
    }

    /// Why the engine gave up, if it did.
    pub(crate) fn obstacle(&self) -> Option<Obstacle> {
        match self {
            Self::GaveUp(unsettled) => Some(unsettled.obstacle),
            Self::Found(_) | Self::Refuted(_) => None,
        }
    }

    /// Whether the engine found a word or proved that there is none.
    pub(crate) fn is_settled(&self) -> bool {
        self.obstacle().is_none()
    }

    /// For a caller who wants any word: the best word of an exact search that gave up will do, and
    /// its lower bound is of no interest.
    pub(crate) fn accepting_any_word(self) -> Self {
        match self {
            Self::GaveUp(Unsettled { best: Some(word), .. }) => Self::Found(word),
            Self::GaveUp(Unsettled { obstacle, .. }) => Self::gave_up(obstacle),
            settled => settled,
        }
    }

    /// The same finding, with its refutation in other terms.
    pub(crate) fn explained<Other>(self, explain: impl FnOnce(Why) -> Other) -> Finding<Other> {
        match self {
            Self::Found(word) => Finding::Found(word),
            Self::Refuted(why) => Finding::Refuted(explain(why)),
            Self::GaveUp(unsettled) => Finding::GaveUp(unsettled),
        }
    }
}

impl From<Finding<Disproof>> for Outcome {
    fn from(finding: Finding<Disproof>) -> Self {
        match finding {
            Finding::Found(word) => Self::Found(word),
            Finding::Refuted(disproof) => Self::None(disproof),
            Finding::GaveUp(unsettled) => Self::Unknown(unsettled.obstacle),
        }
    }
}
