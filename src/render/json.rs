//! The verdict's reasons as one JSON object, in which no list is cut.

use serde::Serialize;
use serde_json::{Value, json};

use super::reasons::claim;
use super::story::Story;
use crate::analysis::explanation::{Cause, LetterReason};
use crate::trusted::{Listed, State};

#[derive(Serialize)]
struct Explained<Sets> {
    text: String,
    cause: Option<WithText<()>>,
    sets: Sets,
}

#[derive(Serialize)]
struct Set<States, Reasons> {
    complement: States,
    reasons: Reasons,
}

/// A cause or a reason, with the sentence that the other forms have for it.
#[derive(Serialize)]
struct WithText<Letters> {
    kind: &'static str,
    #[serde(flatten)]
    fields: Value,
    #[serde(skip_serializing_if = "Option::is_none")]
    letters: Option<Letters>,
    text: String,
}

/// The object of [`Form::Json`](super::Form::Json).
pub fn explained(story: &Story<'_>) -> impl Serialize {
    let (namer, explanation) = (story.namer, &story.explanation);
    let name = move |state: State| namer.0.state_names().get(state.index());
    let cause = explanation.cause().zip(story.cause_text()).map(|(cause, text)| {
        let fields = match cause {
            Cause::NeverEntered(state) => json!({"state": name(state)}),
            Cause::NoPath { from, to } => json!({"from": name(from), "to": name(to)}),
            Cause::OnlyPermutations | Cause::NoLetterExcludesOne => json!({}),
        };
        WithText { kind: cause.name(), fields, letters: None, text }
    });
    let sets = explanation.complements().iter().enumerate().map(move |(set, complement)| {
        let reasons = explanation.reasons(set).zip(story.reason_texts(set));
        let reasons = reasons.map(move |((reason, letters), text)| {
            let fields = match reason {
                LetterReason::NeverEnters(state) => json!({"state": name(state)}),
                LetterReason::OnlyFrom(source) => json!({"set": source}),
            };
            let letters = Some(namer.letter_list(letters));
            WithText { kind: reason.name(), fields, letters, text }
        });
        Set { complement: namer.state_list(complement), reasons: Listed(reasons) }
    });
    Explained { text: claim(namer, story.example()), cause, sets: Listed(sets) }
}
