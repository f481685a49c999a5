//! The verdict's reasons as one JSON object, in which no list is cut.

use serde::Serialize;
use serde_json::{Value, json};

use super::findings::claim;
use super::story::Story;
use crate::analysis::explanation::{Cause, LetterReason};
use crate::trusted::{Listed, Question, State};

#[derive(Serialize)]
struct Explained<States, Offers, Sets> {
    text: String,
    cause: Option<WithText<()>>,
    closed: States,
    offers: Offers,
    sets: Sets,
}

#[derive(Serialize)]
struct Offered<States, Letters> {
    #[serde(flatten)]
    fields: Value,
    states: States,
    word: Option<Letters>,
}

#[derive(Serialize)]
struct ArguedSet<States, Reasons> {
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
        ArguedSet { complement: namer.state_list(complement), reasons: Listed(reasons) }
    });
    let offers = story.offers.iter().map(move |offer| {
        let Question { from, target, avoid, .. } = &offer.reset.question;
        let [from, target, avoid] =
            [from, target, avoid].map(|list| list.as_ref().map(|states| namer.state_list(states)));
        let fields = json!({
            "from": from,
            "target": target,
            "avoid": avoid,
            "outcome": offer.reset.outcome.name(),
            "command": offer.command,
            "text": offer.sentence(namer),
        });
        let word = offer.reset.outcome.word().map(|word| namer.letter_list(word));
        Offered { fields, states: namer.state_list(&offer.reset.forced), word }
    });
    let text = claim(namer, story.example());
    let closed = namer.state_list(&explanation.causes.closed);
    Explained { text, cause, closed, offers: Listed(offers), sets: Listed(sets) }
}
