//! What a valid certificate about an automaton proves, in plain words.

use clap::Args;
use reachcert::__private::text::{Namer, counted};
use reachcert::certificate::CertifiedWord;
use reachcert::{
    AnyCertificate, Certificate, Error, Goal, Options, ProvedAnswer, Question, State, verify_answer,
};

use crate::program::input::Input;
use crate::program::output::painted;
use crate::program::progress;

#[derive(Args)]
pub struct WorkLimit {
    /// Give up with exit 3 if checking takes more work than this [default: no limit]
    ///
    /// A unit is about one look-up in a table, and takes up to a few nanoseconds. Set a limit for a
    /// certificate from a stranger, since a small one can ask for much work.
    #[arg(long, value_name = "N", help_heading = None)]
    work_limit: Option<u64>,
}

impl WorkLimit {
    /// The options for a verifier.
    pub fn options(&self) -> Options<'static> {
        let mut options = progress::options();
        options.work_limit = self.work_limit;
        options
    }
}

/// What a headline says of a valid certificate. `unmet` is what was demanded in vain.
pub fn valid_headline(proved: &str, unmet: Option<&str>) -> String {
    let but = unmet.map(|expected| format!(", but {expected} was expected"));
    painted(format!("valid certificate: {proved}{}", but.unwrap_or_default()), unmet.is_none())
}

/// What the verifier has accepted.
pub enum Proved<'a> {
    Verdict(&'a Certificate),
    Answer(ProvedAnswer),
}

impl<'a> Proved<'a> {
    /// Runs the verifier. This is the only place that makes a `Proved`.
    pub fn by(
        certificate: &'a AnyCertificate,
        input: &Input<'_>,
        limit: &WorkLimit,
    ) -> reachcert::Result<Self> {
        let (automaton, options) = (input.automaton(), &limit.options());
        match certificate {
            AnyCertificate::Verdict(certificate) => {
                reachcert::verify_with(automaton, certificate, options)?;
                Ok(Self::Verdict(certificate))
            }
            AnyCertificate::Answer(certificate) => {
                verify_answer(automaton, certificate, options).map(Self::Answer)
            }
            _ => Err(Error::Internal("the program does not know this kind of certificate".into())),
        }
    }

    /// The certified word, if the proof is of one.
    pub fn word(&self) -> Option<&CertifiedWord> {
        if let Self::Answer(answer) = self { answer.word.as_ref() } else { None }
    }

    /// The values of `--expect` that the proof meets. The first is its verdict or outcome.
    pub fn results(&self) -> &'static [&'static str] {
        match self {
            Self::Verdict(certificate) if certificate.complements().is_empty() => {
                &["completely-reachable"]
            }
            Self::Verdict(_) => &["not-completely-reachable"],
            Self::Answer(answer) if answer.shortest => &["found", "shortest"],
            Self::Answer(answer) if answer.length.is_some() => &["found"],
            Self::Answer(answer) if answer.witness => &["none", "witness"],
            Self::Answer(_) => &["none"],
        }
    }

    /// What was proved: in a few words, and in full if there is more to say.
    pub fn describe(&self, namer: Namer<'_>) -> (String, Option<String>) {
        match self {
            Self::Verdict(certificate) => {
                let sets = certificate.complements();
                let opening = "the largest unreachable sets are the complements of";
                let sets = (!sets.is_empty()).then(|| format!("{opening} {}", namer.sets(sets)));
                (certificate.verdict().to_string(), sets)
            }
            Self::Answer(answer) => {
                let shortest = if answer.shortest { "shortest " } else { "" };
                let a_word = |length| format!("a {shortest}word of {}", counted(length, "letter"));
                let word = answer.length.map_or("no word".into(), a_word);
                let witness = if answer.witness { ", which is a witness" } else { "" };
                let subject = if answer.length.is_some() { "it" } else { "no word" };
                (
                    word,
                    Some(format!(
                        "{subject} {}{witness}",
                        describe_question(&answer.question, namer)
                    )),
                )
            }
        }
    }
}

/// What a word does that answers the question.
fn describe_question(question: &Question, namer: Namer<'_>) -> String {
    let set = |states: &Option<Vec<State>>| states.as_deref().map(|states| namer.set(states));
    let avoided = question.avoid.as_deref().filter(|states| !states.is_empty());
    let all = if avoided.is_some() { "all other states" } else { "all states" };
    let (from, target) = (set(&question.from).unwrap_or(all.into()), set(&question.target));
    let end = match (question.goal, target) {
        (Goal::Extend, Some(target)) => return format!("maps a larger set onto {target}"),
        (Goal::Exactly, Some(target)) => format!("to exactly {target}"),
        (Goal::Within, Some(target)) => format!("into {target}"),
        (_, Some(target)) => format!("to one state of {target}"),
        (_, None) => "to one state".into(),
    };
    let avoids = avoided.map(|states| format!("avoids {} and ", namer.set(states)));
    format!("{}takes {from} {end}", avoids.unwrap_or_default())
}
