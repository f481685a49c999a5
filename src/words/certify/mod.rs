//! Certificates of answers. Nothing here is trusted: each is verified before it is given.
//!
//! The engines keep no evidence, so that an answer costs nothing for a proof that nobody wants.
//! This searches anew, breadth-first and knowing the answer.

mod antichains;
mod closure;
mod lists;
mod phrases;

use lists::Prover;

use super::budget::allowance;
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
/// ```
/// use reachcert::{Automaton, Goal, Options, Question, Words, certify, certify_answer, verify_answer};
///
/// let cerny = Automaton::from_rows(&[[1, 2, 3, 0], [1, 1, 2, 3]])?;
/// let (question, mut options) = (Question::new(Goal::One), Options::default());
/// options.shortest = true;
/// let answer = Words::new(&cerny, &certify(&cerny)?)?.ask(&question, &options)?;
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
    let Options { budget, jobs, .. } = *options;
    let meter = &Meter::new(options);
    let checked = &CheckedQuestion::of(question, automaton, meter)?;
    let lists = |horizon, disproof| -> Result<Option<Evidence>> {
        let preimages = &Preimages::of(automaton, meter)?;
        let prover =
            Prover { automaton, preimages, question: checked, horizon, budget, jobs, meter };
        Ok(meter.within(allowance(automaton, budget), || prover.lists(disproof))?.flatten())
    };
    let evidence = match outcome {
        Outcome::Unknown(_) => None,
        Outcome::None(disproof) => lists(None, *disproof)?,
        Outcome::Found(word) => {
            let program = Some(phrases::packed(automaton, word, meter)?);
            let shorter = word.len().checked_sub(1).filter(|_| options.shortest);
            let evidence = match shorter {
                Some(_) => lists(shorter, Disproof::Exhausted)?,
                None => Some(Evidence::default()),
            };
            evidence.map(|evidence| Evidence { word: program, ..evidence })
        }
    };
    let Some(evidence) = evidence else { return Ok(None) };
    let header = Header::of(automaton, meter)?;
    let certificate = AnswerCertificate { header, question: question.try_clone()?, evidence };
    match verify_answer(automaton, &certificate, options) {
        Ok(_) => Ok(Some(certificate)),
        Err(Error::Rejected(why)) => {
            Err(Error::InvalidArgument(format!("the certificate of this outcome is {why}")))
        }
        Err(other) => Err(other),
    }
}
