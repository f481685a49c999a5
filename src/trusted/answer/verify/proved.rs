//! What the verifier hands to its caller, and what the caller can demand of it.

use super::checker::require;
use crate::trusted::{Automaton, CheckedQuestion, Meter, Question, Result, Rule};
#[cfg(doc)]
use crate::trusted::{Error, Goal};

/// What a valid certificate of an answer proves.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct ProvedAnswer {
    /// The certificate may be about any question, so see that this is the one you mean. Each
    /// list ascends and has no repeats, however the certificate spells it.
    pub question: Question,
    /// A word of this many letters answers the question. With `None`, no word does.
    pub length: Option<u64>,
    /// If true, no shorter word does.
    pub shortest: bool,
    /// If true, the target of [`Goal::Extend`] is a witness.
    pub witness: bool,
}

impl ProvedAnswer {
    /// Demands that the proved answer is to this question, however its lists are spelled.
    ///
    /// # Errors
    /// - [`Error::Rejected`], by the rule `question`, if it is to another question.
    /// - [`Error::InvalidArgument`] if either question fails [`Question::check`].
    /// - [`Error::OutOfMemory`] if an allocation fails.
    pub fn demand(&self, question: &Question, automaton: &Automaton) -> Result<()> {
        let checked = |question| CheckedQuestion::of(question, automaton, &Meter::silent());
        let is_same = checked(&self.question)? == checked(question)?;
        require(is_same, Rule::Question, "it answers another question than the one demanded")
    }
}
