//! What a run of an engine comes to.

use super::word::Word;
use crate::trusted::circuit::Group;
use crate::words::log::Summary;

pub(super) enum Finding {
    /// A word that answers the question.
    Word(Word),
    /// The proof that there is none.
    Groups(Vec<Group>),
    /// Neither, which proves nothing.
    Nothing,
}

impl From<Option<Word>> for Finding {
    fn from(word: Option<Word>) -> Self {
        word.map_or(Self::Nothing, Self::Word)
    }
}

impl From<Option<Vec<Group>>> for Finding {
    fn from(groups: Option<Vec<Group>>) -> Self {
        groups.map_or(Self::Nothing, Self::Groups)
    }
}

impl Summary for Finding {
    fn summary(&self) -> String {
        match self {
            Self::Word(word) => word.progress().summary(),
            Self::Groups(groups) => {
                format!("showed that there is no word; groups: {}", groups.len())
            }
            Self::Nothing => "found nothing".into(),
        }
    }
}
