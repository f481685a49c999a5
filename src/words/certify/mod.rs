//! Makes the certificate of an answer. Nothing here is trusted: each is verified before it is given.
//!
//! A word is its own evidence, and [`phrases`] only compresses it. "No word" and "no shorter word"
//! need lists of sets that the letters cannot leave, as `docs/answers.md` describes. The engines keep
//! no such lists, so that an answer costs nothing for a proof that nobody wants. Instead the
//! [`Prover`] searches anew, breadth-first and knowing the answer.

mod antichains;
mod closure;
mod lists;
mod phrases;

use lists::Prover;

use super::budget::allowance;
use super::log::{Summary, logged};
use crate::answer::{Disproof, Outcome};
use crate::collections::WorkLimit;
use crate::graph::Preimages;
use crate::options::Options;
use crate::trusted::answer::Evidence;
use crate::trusted::{
    AnswerCertificate, Automaton, CheckedQuestion, Error, Header, Meter, Question, Result,
    verify_answer,
};

/// A certificate of the outcome that [`Words::ask`](crate::Words::ask) gave, which has passed
/// [`verify_answer`](crate::verify_answer()). With [`Options::shortest`] it proves the length too.
///
/// It is `None` if the outcome is unknown, or if the proof outgrows the budget: each state and each
/// hint in its lists costs 1. To prove a witness, give [`Disproof::Witness`] for extending it.
///
/// # Errors
/// - [`Error::InvalidArgument`] if the question fails [`Question::check`], or if the outcome is no
///   true answer to it, so that the verifier rejects the certificate.
/// - [`Error::OutOfMemory`] if memory runs out before the budget does.
/// - [`Error::Cancelled`] if the progress callback asks to stop.
///
/// # Example
/// ```
/// use reachcert::{Automaton, Goal, Options, Question, Words, certify_answer, verify_answer};
///
/// let cerny = Automaton::from_rows(&[[1, 2, 3, 0], [1, 1, 2, 3]])?;
/// let question = Question::new(Goal::One);
/// let options = Options::default().with_shortest(true);
/// let answer = Words::of(&cerny).ask(&question, &options)?;
/// let certificate = certify_answer(&cerny, &question, &answer.outcome, &options)?.unwrap();
///
/// let proved = verify_answer(&cerny, &certificate, &options)?;
/// assert_eq!((proved.length, proved.shortest), (Some(9), true));
/// # Ok::<(), reachcert::Error>(())
/// ```
pub fn certify_answer(
    automaton: &Automaton,
    question: &Question,
    outcome: &Outcome,
    options: &Options<'_>,
) -> Result<Option<AnswerCertificate>> {
    let meter = &Meter::new(options);
    let checked = &CheckedQuestion::of(question, automaton, meter)?;
    let Some(evidence) = evidence(automaton, checked, outcome, options, meter)? else {
        return Ok(None);
    };
    let header = Header::of(automaton, meter)?;
    let certificate = AnswerCertificate { header, question: question.try_clone()?, evidence };
    match verify_answer(automaton, &certificate, &options.without_work_limit()) {
        Ok(_) => Ok(Some(certificate)),
        Err(Error::Rejected(why)) => {
            Err(Error::InvalidArgument(format!("the certificate of this outcome is {why}")))
        }
        Err(other) => Err(other),
    }
}

fn evidence(
    automaton: &Automaton,
    question: &CheckedQuestion,
    outcome: &Outcome,
    options: &Options<'_>,
    meter: &Meter<'_>,
) -> Result<Option<Evidence>> {
    let lists = |horizon, disproof| {
        logged("lists for the certificate", options, meter, || {
            let preimages = &Preimages::of(automaton, meter)?;
            let prover = Prover { automaton, preimages, question, horizon, options, meter };
            Ok(meter
                .within(allowance(automaton, options.budget), || prover.lists(disproof))?
                .flatten())
        })
    };
    let word = match outcome {
        Outcome::Unknown(_) => return Ok(None),
        Outcome::None(disproof) => return lists(None, *disproof),
        Outcome::Found(word) => word,
    };
    let packed = Some(phrases::packed(automaton, word, meter)?.into());
    // The empty word is a shortest one without any proof.
    if !options.shortest || word.is_empty() {
        return Ok(Some(Evidence { word: packed, ..Evidence::default() }));
    }
    let no_shorter_word = lists(Some(word.len() - 1), Disproof::Exhausted)?;
    Ok(no_shorter_word.map(|lists| Evidence { word: packed, ..lists }))
}

impl Summary for Evidence {
    fn summary(&self) -> String {
        "complete".into()
    }
}
