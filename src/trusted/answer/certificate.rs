//! A certificate of an answer, as data. `docs/answers.md` says what each field means.
//!
//! Its size is not bounded by the automaton's. So each list grows as its items arrive, and a count
//! that the file states takes no memory.

use std::fmt;
use std::sync::Arc;

use serde::de;
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use super::{List, Set};
use crate::trusted::encoding::strict::{nullable, strictly};
use crate::trusted::kind::{Kind, OfKind};
use crate::trusted::{Goal, Header, Listed, Question, State};

/// A proof of the answer to a [`Question`]. It means nothing until
/// [`verify_answer`](crate::verify_answer()) accepts it, and never passes for a proof of a verdict.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct AnswerCertificate {
    pub(crate) header: Header,
    pub(crate) question: Question,
    pub(crate) evidence: Evidence,
}

impl OfKind for AnswerCertificate {
    const KIND: Kind = Kind::Answer;
}

/// A word or none, and the lists that show that there is no word, or no shorter one.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(expecting = "an object", deny_unknown_fields)]
pub(crate) struct Evidence {
    /// Shared with the [`CertifiedWord`](crate::CertifiedWord) that the verifier makes of it.
    #[serde(with = "shared_word")]
    pub(crate) word: Option<Arc<StraightLineWord>>,
    #[serde(deserialize_with = "nullable")]
    pub(crate) images: Option<List<Item<Cover>>>,
    #[serde(deserialize_with = "nullable")]
    pub(crate) preimages: Option<Patterns>,
    #[serde(deserialize_with = "nullable")]
    pub(crate) predecessors: Option<Predecessors>,
}

/// A word as a straight-line program. Symbol a < k is letter a, and symbol k + i is phrase i.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(expecting = "an object", deny_unknown_fields)]
pub(crate) struct StraightLineWord {
    pub(crate) phrases: List<[u32; 2]>,
    pub(crate) symbols: List<u32>,
}

/// An entry of a list of images, preimages or predecessors.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(expecting = "an object", deny_unknown_fields, bound(deserialize = "T: Deserialize<'de>"))]
pub(crate) struct Item<T> {
    /// The item accounts for words of this many letters.
    pub(crate) depth: u32,
    #[serde(deserialize_with = "strictly")]
    pub(crate) set: T,
    /// For each letter, the number of the item that accounts for one more letter. Empty where the
    /// list stops.
    pub(crate) hints: List<u32>,
}

/// A set in the list of images. It stands for its supersets too, unless it is exact.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(expecting = "an object", deny_unknown_fields)]
pub(crate) struct Cover {
    pub(crate) exact: bool,
    pub(crate) states: Set,
}

/// A pattern is a list of disjoint classes. A set matches if it lies within their union and meets
/// each.
pub(super) type Pattern = Item<List<Set>>;

/// The union of a pattern's classes.
pub(super) fn states_in(classes: &[Set]) -> impl Iterator<Item = &State> {
    classes.iter().flat_map(|class| class.iter())
}

/// The list of preimages: patterns that match every set from which a word leads to the goal.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(expecting = "an object", deny_unknown_fields)]
pub(crate) struct Patterns {
    /// The only states that the patterns speak of. The default is all that are not avoided.
    #[serde(deserialize_with = "nullable")]
    pub(crate) region: Option<Set>,
    pub(crate) patterns: List<Item<List<Set>>>,
}

/// The list of predecessors: the sets that a word takes to exactly the target.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(expecting = "an object", deny_unknown_fields)]
pub(crate) struct Predecessors {
    /// Whether each set is written as its complement.
    pub(crate) complements: bool,
    pub(crate) sets: List<Item<Set>>,
}

/// A [`Question`] as it is stored. It is apart so that serde is no part of the API.
#[derive(Serialize, Deserialize)]
#[serde(remote = "Question", expecting = "an object", deny_unknown_fields)]
struct QuestionFields {
    #[serde(with = "goal")]
    goal: Goal,
    #[serde(with = "optional_set")]
    from: Option<Vec<State>>,
    #[serde(with = "optional_set")]
    target: Option<Vec<State>>,
    #[serde(with = "optional_set")]
    avoid: Option<Vec<State>>,
}

/// A question to write.
#[derive(Serialize)]
#[serde(transparent)]
pub(super) struct QuestionRef<'a>(#[serde(with = "QuestionFields")] pub(crate) &'a Question);

/// A question that was read.
#[derive(Deserialize)]
#[serde(transparent)]
pub(super) struct OwnedQuestion(#[serde(with = "QuestionFields")] pub(crate) Question);

/// A goal is a name in JSON, and a number in binary. As an enum, serde would also take
/// `{"name": null}`.
mod goal {
    use super::*;

    pub fn serialize<S: Serializer>(goal: &Goal, to: S) -> Result<S::Ok, S::Error> {
        to.serialize_unit_variant("Goal", *goal as u32, goal.name())
    }

    pub fn deserialize<'de, D: Deserializer<'de>>(from: D) -> Result<Goal, D::Error> {
        let unknown = |given: &dyn fmt::Debug| de::Error::custom(format!("unknown goal {given:?}"));
        if from.is_human_readable() {
            let name = String::deserialize(from)?;
            let goal = Goal::ALL.iter().find(|goal| goal.name() == name);
            return goal.copied().ok_or_else(|| unknown(&name));
        }
        let number = u32::deserialize(from)?;
        Goal::ALL.get(number as usize).copied().ok_or_else(|| unknown(&number))
    }
}

/// A list of states, or `null`. [`State`] itself has no serde traits, which would be public.
mod optional_set {
    use super::*;

    pub fn serialize<S: Serializer>(states: &Option<Vec<State>>, to: S) -> Result<S::Ok, S::Error> {
        states.as_ref().map(|states| Listed(states.iter().map(|state| state.0))).serialize(to)
    }

    pub fn deserialize<'de, D: Deserializer<'de>>(from: D) -> Result<Option<Vec<State>>, D::Error> {
        Ok(Option::<Set>::deserialize(from)?.map(|set| set.0))
    }
}

/// A word, or `null`. Sharing it leaves no trace in the file.
mod shared_word {
    use super::*;

    type Word = Option<Arc<StraightLineWord>>;

    pub fn serialize<S: Serializer>(word: &Word, to: S) -> Result<S::Ok, S::Error> {
        word.as_deref().serialize(to)
    }

    pub fn deserialize<'de, D: Deserializer<'de>>(from: D) -> Result<Word, D::Error> {
        Ok(nullable(from)?.map(Arc::new))
    }
}
