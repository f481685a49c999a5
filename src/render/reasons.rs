//! The argument of a "no", letter by letter, in sentences that every form shares.

use super::findings::witness;
use super::names::{Namer, counted};
use crate::analysis::explanation::{Explanation, LetterReason};
use crate::answer::wording::cut_short;

/// How many sets of an argument, and how many reasons of a set, are listed.
const SETS_LISTED: usize = 8;
const REASONS_LISTED: usize = 12;

pub(super) const HEADING: &str = "Why not, letter by letter";

pub(super) const INTRODUCTION: &str = "\
The machine may start in any state, so at first all states are possible. Each letter of the
input turns the set of possible states into the next. Take the last letter of a sequence:";

/// The argument of a "no", cut to a length that can be read. The witness's case is the first.
pub(super) struct Argument {
    pub(super) cases: Vec<Case>,
    /// Counts the sets that are left out.
    pub(super) rest: Option<String>,
    pub(super) conclusion: &'static str,
}

/// The part of the argument that is about one set.
pub(super) struct Case {
    pub(super) heading: String,
    /// One for each of the first reasons.
    pub(super) lines: Vec<String>,
    /// Counts the letters that are left out.
    pub(super) rest: Option<String>,
}

impl Argument {
    pub(super) fn of(namer: Namer<'_>, explanation: &Explanation) -> Self {
        let sets = explanation.complements();
        let more = |count: usize, noun: &str| {
            (count > 0).then(|| format!("… {}, for like reasons", counted(count, noun)))
        };
        let cases = sets.iter().take(SETS_LISTED).enumerate().map(|(set, complement)| {
            let unlisted = explanation.reasons(set).skip(REASONS_LISTED);
            Case {
                heading: format!("To end in {}:", witness(namer, complement)),
                lines: reason_texts(namer, explanation, set).take(REASONS_LISTED).collect(),
                rest: more(unlisted.map(|(_, letters)| letters.len()).sum(), "more letter"),
            }
        });
        let is_never_entered = |(reason, _)| matches!(reason, LetterReason::NeverEnters(_));
        let conclusion = if sets.len() > 1 {
            "So these sets only come from one another. Every sequence starts from the set of all\n\
             states, which is not among them, and so never gets to one."
        } else if explanation.reasons(0).all(is_never_entered) {
            "So no letter can be the last one, and the empty sequence leaves all states possible."
        } else {
            "So this set only comes from itself. Every sequence starts from the set of all states,\n\
             and so never gets to it."
        };
        let rest = more(sets.len().saturating_sub(SETS_LISTED), "more set");
        Self { cases: cases.collect(), rest, conclusion }
    }
}

/// A phrase for each reason of one set.
pub(super) fn reason_texts(
    namer: Namer<'_>,
    explanation: &Explanation,
    set: usize,
) -> impl Iterator<Item = String> + Clone {
    explanation.reasons(set).map(move |(reason, letters)| {
        let names = cut_short(letters.iter().map(|&letter| namer.letter(letter)));
        let is_every_letter = letters.len() == namer.0.automaton().letter_count();
        let (subject, ending) = match letters.len() {
            1 => (format!("letter {names}"), "s"),
            count if is_every_letter => (format!("all {count} letters"), ""),
            _ => (format!("letters {names}"), ""),
        };
        match reason {
            LetterReason::NeverEnters(state) if letters.len() > 1 && is_every_letter => {
                format!("no letter enters state {}, which is in the set", namer.state(state))
            }
            LetterReason::NeverEnters(state) => {
                let state = namer.state(state);
                format!("{subject} never enter{ending} state {state}, which is in the set")
            }
            LetterReason::OnlyFrom(source) if source == set => {
                format!("{subject} only lead{ending} here from this same set")
            }
            LetterReason::OnlyFrom(source) => {
                let source = witness(namer, explanation.complements().0.at(source));
                format!("{subject} only lead{ending} here from {source}")
            }
        }
    })
}
