//! What a certificate claims: a verdict, about which automaton, and on what grounds.

use std::fmt;

use super::history::History;
use crate::trusted::kind::{Kind, OfKind};
use crate::trusted::{Header, StateSets, named};

named! {
    /// The answer for an automaton.
    pub enum Verdict {
        /// Every nonempty set of states is the image of all states under some word.
        CompletelyReachable = "completely-reachable",
        /// Some nonempty set of states is not.
        NotCompletelyReachable = "not-completely-reachable",
    }
}

impl Verdict {
    /// The verdict that goes with these complements of maximal witnesses.
    pub fn of(complements: &StateSets) -> Self {
        let has_witness = !complements.is_empty();
        if has_witness { Self::NotCompletelyReachable } else { Self::CompletelyReachable }
    }
}

impl fmt::Display for Verdict {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::CompletelyReachable => "completely reachable",
            Self::NotCompletelyReachable => "not completely reachable",
        })
    }
}

/// A proof of either verdict. It means nothing until [`verify`](crate::verify()) accepts it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Certificate {
    pub(crate) header: Header,
    pub(crate) verdict: Verdict,
    pub(crate) history: History,
    pub(crate) complements: StateSets,
}

impl OfKind for Certificate {
    const KIND: Kind = Kind::Verdict;
}

impl Certificate {
    /// The verdict that the certificate claims.
    pub fn verdict(&self) -> Verdict {
        self.verdict
    }

    /// The edges of the reduction graph, in the order in which they were added.
    pub fn history(&self) -> &History {
        &self.history
    }

    /// The complements of all maximal witnesses: of the largest unreachable sets.
    pub fn complements(&self) -> &StateSets {
        &self.complements
    }
}
