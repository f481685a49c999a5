//! What the verifier hands to its caller, and what the caller can demand of it.

use super::certified_word::CertifiedWord;
#[cfg(doc)]
use crate::trusted::Goal;
use crate::trusted::{
    Automaton, CheckedQuestion, Error, Letter, Meter, Question, Result, Rule, State, require,
};

/// What a valid certificate of an answer proves.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct ProvedAnswer {
    /// The certificate may be about any question, so see that this is the one you mean. Each
    /// list ascends and has no repeats, however the certificate spells it.
    pub question: Question,
    /// A word of this many letters answers the question. With `None`, no word does.
    pub length: Option<u64>,
    /// That word. It is `None` exactly when `length` is.
    pub word: Option<CertifiedWord>,
    /// The state that the word ends in, if that is a single one. It is `None` for [`Goal::Extend`],
    /// which has no start states.
    pub state: Option<State>,
    /// If true, no shorter word answers the question.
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

    /// Demands that the certified word is this very word. The time is linear in the length of
    /// `word`, however long the certified one is.
    ///
    /// # Errors
    /// - [`Error::Rejected`], by the rule `question`, if the certificate has another word or none.
    /// - [`Error::OutOfMemory`] if an allocation fails.
    pub fn demand_word(&self, word: &[Letter]) -> Result<()> {
        let reject = |why: String| Err(Error::broken(Rule::Question, None, why));
        let Some(certified) = &self.word else {
            return reject("it proves that there is no word, but a word was demanded".into());
        };
        let (len, demanded_len) = (certified.len(), word.len() as u64);
        if len != demanded_len {
            return reject(format!(
                "its word has length {len}, but the demanded one has length {demanded_len}"
            ));
        }
        match certified.letters()?.zip(word).position(|(letter, &demanded)| letter != demanded) {
            Some(equal) => reject(format!(
                "its word differs from the demanded one at letter {} of {len}",
                equal + 1
            )),
            None => Ok(()),
        }
    }
}
