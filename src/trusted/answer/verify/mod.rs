//! The trusted checker of answers: the rules of `docs/answers.md`. It never searches or sorts.
//!
//! [`verify_answer`] applies the rules about the certificate as a whole, and has a module check
//! each part. In those modules, `check_x` applies the rule `x`.
//!
//! | Module | Rules |
//! | --- | --- |
//! | this one | `automaton`, `question`, `depth`, and `shape` for which parts are present |
//! | [`word`] | `shape`, `end`, and with [`symbol_rows`] `avoid` |
//! | [`images`], [`predecessors`] | `shape`, `start`, `goal`, `step` |
//! | [`preimages`] | `shape`, `region`, `start`, `goal`, and through [`pattern_steps`] `step` |
//! | [`apart`] | `apart` |
//! | [`checker`] | what `shape` and `step` ask of every list |
//! | [`proved`], [`certified_word`] | none: they hold the result |
//!
//! A list takes O(k·(n + its size)) time. Only a word, and `apart`, take more: the manual has the
//! costs. Every loop polls the meter, so that a caller can cancel and limit the work. `shape` checks
//! every number of a part before anything uses one as an index, so no certificate causes a panic.

#![forbid(unsafe_code)]

mod apart;
mod certified_word;
mod checker;
mod images;
mod marks;
mod pattern_steps;
mod predecessors;
mod preimages;
mod proved;
mod symbol_rows;
mod word;

pub use certified_word::{CertifiedLetters, CertifiedWord};
use checker::{CLOSED, Checker, require_shape};
pub use proved::ProvedAnswer;
pub(crate) use word::most_phrases;

use super::certificate::{AnswerCertificate, Evidence};
use crate::options::Options;
use crate::trusted::{
    Automaton, CheckedQuestion, Error, Goal, Meter, Question, Result, Rule, require,
};

/// Checks a certificate of an answer, and returns what it proves about this automaton.
///
/// The result is `Ok` only if every rule holds.
///
/// # Errors
/// - [`Error::Rejected`] if a rule is broken.
/// - [`Error::OutOfMemory`] if an allocation fails.
/// - [`Error::Cancelled`] if the progress callback asks to stop.
/// - [`Error::OutOfWork`] if checking takes more than [`Options::work_limit`].
pub fn verify_answer(
    automaton: &Automaton,
    certificate: &AnswerCertificate,
    options: &Options<'_>,
) -> Result<ProvedAnswer> {
    let AnswerCertificate { header, question, evidence } = certificate;
    let meter = &Meter::for_verifier(options, automaton.transition_count());
    // The digest passes over the whole table.
    meter.foresee(automaton.transition_count() as u64)?;
    header.check(automaton, meter)?;
    let checker =
        &Checker { automaton, question: check_question(question, automaton, meter)?, meter };
    check_shape(evidence, checker.question.goal)?;

    let checked_word = evidence.word.as_ref().map(|word| word::check(checker, word));
    let (word, state) = checked_word.transpose()?.unzip();
    let length = word.as_ref().map(CertifiedWord::len);
    let horizon = check_lists(checker, evidence)?;
    check_depth(length, horizon)?;

    let shortest = length.is_some_and(|length| horizon.is_some() || length == 0);
    let witness = match &evidence.predecessors {
        Some(listed) if length.is_none() => predecessors::show_a_witness(checker, listed)?,
        _ => false,
    };
    let question = question.with_sets(automaton.state_count(), meter)?;
    Ok(ProvedAnswer { question, length, word, state: state.flatten(), shortest, witness })
}

/// `question`: what would be a caller's mistake is a broken rule in a certificate.
fn check_question(
    question: &Question,
    automaton: &Automaton,
    meter: &Meter<'_>,
) -> Result<CheckedQuestion> {
    CheckedQuestion::of(question, automaton, meter).map_err(|error| match error.into() {
        Error::InvalidArgument(why) => Error::broken(Rule::Question, None, why),
        other => other,
    })
}

/// `shape`: the parts that are present suit each other and the goal.
fn check_shape(evidence: &Evidence, goal: Goal) -> Result<()> {
    let Evidence { word, images, preimages, predecessors } = evidence;
    // Images search from the side of the start, and preimages from the side of the goal.
    let has_a_side = images.is_some() || preimages.is_some();
    let has_both_sides = images.is_some() && preimages.is_some();
    let has_a_list = has_a_side || predecessors.is_some();
    let suits_predecessors = !has_a_side && matches!(goal, Goal::Extend | Goal::Exactly);
    require_shape(predecessors.is_none() || suits_predecessors, "predecessors are out of place")?;
    require_shape(goal != Goal::Extend || !has_a_side, "extending has only predecessors")?;
    require_shape(word.is_some() || has_a_list && !has_both_sides, "\"none\" takes one list")
}

/// Checks each list that is present, and `apart`. Gives the sum of their horizons, or `None` if
/// there is no list.
fn check_lists(checker: &Checker<'_>, evidence: &Evidence) -> Result<Option<u64>> {
    let mut sum = None;
    let mut add = |horizon: u64| sum = Some(horizon.saturating_add(sum.unwrap_or(0)));
    if let Some(images) = &evidence.images {
        add(images::check(checker, images)?);
    }
    if let Some(preimages) = &evidence.preimages {
        add(preimages::check(checker, preimages, evidence.images.is_some())?);
    }
    if let Some(predecessors) = &evidence.predecessors {
        add(predecessors::check(checker, predecessors)?);
    }
    if let (Some(images), Some(preimages)) = (&evidence.images, &evidence.preimages) {
        apart::check_apart(checker, images, &preimages.patterns)?;
    }
    Ok(sum)
}

/// `depth`: the lists rule out all words, or all that are shorter than the word of this length.
fn check_depth(length: Option<u64>, horizon: Option<u64>) -> Result<()> {
    let is_deep_enough = match (length, horizon) {
        (None, _) => horizon == Some(CLOSED),
        (Some(length), Some(horizon)) => length <= horizon.saturating_add(1),
        // A word alone does not claim to be shortest.
        (Some(_), None) => true,
    };
    require(is_deep_enough, Rule::Depth, "the lists end too early")
}
