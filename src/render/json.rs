//! The verdict's reasons as one JSON object, in which no list is cut.

use std::borrow::Cow;
use std::io::{self, Write};

use serde::{Serialize, Serializer};

use super::reasons::{cause_sentence, claim, sentence};
use super::story::Story;
use crate::analysis::explanation::{Cause, LetterReason};
use crate::trusted::{Result, State};

/// Serializes an iterator as a list, with no copy of it in memory.
pub struct List<I>(pub I);

impl<I: Iterator<Item: Serialize> + Clone> Serialize for List<I> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_seq(self.0.clone())
    }
}

type Name<'a> = Option<Cow<'a, str>>;

#[derive(Serialize)]
struct Whole<'a, Sets> {
    text: String,
    cause: Option<WithText<NamedCause<'a>>>,
    sets: Sets,
}

/// A value, with the sentence that the other forms have for it.
#[derive(Serialize)]
struct WithText<T> {
    #[serde(flatten)]
    value: T,
    text: String,
}

#[derive(Serialize)]
#[serde(tag = "kind", rename_all = "kebab-case")]
enum NamedCause<'a> {
    OnlyPermutations,
    NeverEntered { state: Name<'a> },
    NoPath { from: Name<'a>, to: Name<'a> },
    NoLetterExcludesOne,
}

#[derive(Serialize)]
struct Set<States, Reasons> {
    complement: States,
    reasons: Reasons,
}

#[derive(Serialize)]
#[serde(tag = "kind", rename_all = "kebab-case")]
enum NamedReason<'a, Letters> {
    NeverEnters { state: Name<'a>, letters: Letters },
    OnlyFrom { set: usize, letters: Letters },
}

pub(super) fn write(out: &mut dyn Write, story: &Story<'_>) -> Result<()> {
    let (namer, explanation) = (story.namer, &story.explanation);
    let name = |state: State| namer.0.state_names().get(state.index());
    let cause = explanation.cause().map(|cause| {
        let value = match cause {
            Cause::OnlyPermutations => NamedCause::OnlyPermutations,
            Cause::NeverEntered(state) => NamedCause::NeverEntered { state: name(state) },
            Cause::NoPath { from, to } => NamedCause::NoPath { from: name(from), to: name(to) },
            Cause::NoLetterExcludesOne => NamedCause::NoLetterExcludesOne,
        };
        WithText { value, text: cause_sentence(namer, cause) }
    });
    let sets = explanation.complements().iter().enumerate().map(|(number, complement)| {
        let reasons = explanation.reasons(number).map(move |(reason, letters)| {
            let text = sentence(namer, explanation, number, reason, letters);
            let letters =
                List(letters.iter().map(move |letter| namer.0.letter_names().get(letter.index())));
            let value = match reason {
                LetterReason::NeverEnters(state) => {
                    NamedReason::NeverEnters { state: name(state), letters }
                }
                LetterReason::OnlyFrom(set) => NamedReason::OnlyFrom { set, letters },
            };
            WithText { value, text }
        });
        Set { complement: List(complement.iter().copied().map(name)), reasons: List(reasons) }
    });
    let whole = Whole { text: claim(namer, story.example()), cause, sets: List(sets) };
    serde_json::to_writer(&mut *out, &whole).map_err(io::Error::from)?;
    Ok(writeln!(out)?)
}
