//! The sentences that tell a user which states the machine can be forced into, and how.

use super::findings::in_runs;
use super::names::Namer;
use crate::analysis::explanation::offers::ResetOffer;
use crate::answer::Outcome;
use crate::formats::NamedAutomaton;
use crate::options::Options;
use crate::trusted::Result;

pub(super) const HEADING: &str = "What you can do";

pub(super) const MORE: &str = "\
Ask `reset` for a word into another state, or from the states that you know of, and `reach` for
one into a set of states. Either can prove its answer with a certificate.";

/// How many letters of a word are shown before the rest are only counted.
pub(super) const LETTERS_SHOWN: usize = 40;

/// An offer, with what only the file and the program know about it.
#[derive(Debug)]
pub(super) struct ShownOffer {
    pub(super) reset: ResetOffer,
    /// Whether the word uses a transition that was added to complete the machine.
    uses_added: bool,
    /// The command that asks the same question.
    pub(super) command: Option<String>,
}

impl ShownOffer {
    pub(super) fn new(
        reset: ResetOffer,
        named: &NamedAutomaton,
        options: &Options<'_>,
    ) -> Result<Self> {
        let uses_added = match reset.outcome.word() {
            Some(word) => named.uses_added(&reset.question, word, options)?,
            None => false,
        };
        Ok(Self { reset, uses_added, command: None })
    }

    pub(super) fn sentence(&self, namer: Namer<'_>) -> String {
        let ResetOffer { question, outcome, forced } = &self.reset;
        let avoided = self.reset.avoided();
        let start = match (&question.from, avoided) {
            (Some(from), _) => format!("From the known state {}", namer.state(from[0])),
            (_, []) => "From an unknown state".into(),
            _ => format!("Starting and staying outside {{{}}}", in_runs(namer, avoided)),
        };
        if let Outcome::None(_) = outcome {
            let why = match outcome.pair() {
                Some([p, q]) => {
                    format!(": nothing brings {} and {} together", namer.state(p), namer.state(q))
                }
                None => String::new(),
            };
            return format!("{start}, it cannot be forced into one state{why}.");
        }
        let states = match forced[..] {
            [] => return start + ", a short search found no reset word, but there may be one.",
            [only] => format!("{} alone", namer.state(only)),
            _ if forced.len() + avoided.len() < namer.0.automaton().state_count() => {
                format!("any one of {{{}}}, and no other", in_runs(namer, forced))
            }
            _ if avoided.is_empty() => "any one state".into(),
            _ => "any other state".into(),
        };
        let added = if self.uses_added { ", by transitions that were added" } else { "" };
        let how = match (outcome.word(), &question.target) {
            (Some(_), Some(end)) => format!("This ends in {}{added}:", namer.state(end[0])),
            _ => "A word takes a longer search.".into(),
        };
        format!("{start}, it can be forced into {states}. {how}")
    }

    /// The first letters of the word, and a count of the rest.
    pub(super) fn letters(&self, namer: Namer<'_>) -> Vec<String> {
        let word = self.reset.outcome.word().unwrap_or(&[]);
        let mut names =
            Vec::from_iter(word.iter().take(LETTERS_SHOWN).map(|&letter| namer.letter(letter)));
        if word.len() > LETTERS_SHOWN {
            names.push(format!("… {} more", word.len() - LETTERS_SHOWN));
        }
        names
    }

    /// The sentence, and indented under it the word and the command.
    pub(super) fn lines(&self, namer: Namer<'_>) -> Vec<String> {
        let mut lines = vec![self.sentence(namer)];
        if self.reset.outcome.word().is_some() {
            lines.push(format!("  {}", self.letters(namer).join(" ")));
        }
        if let Some(command) = &self.command {
            lines.push(format!("  $ {command}"));
        }
        lines
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::answer::{Disproof, Obstacle};
    use crate::trusted::{Automaton, Goal, Letter, Question, State};

    fn sentence(outcome: Outcome, avoided: &[u32], forced: &[u32]) -> String {
        let states = |numbers: &[u32]| Vec::from_iter(numbers.iter().copied().map(State));
        let mut question = Question::new(Goal::One);
        question.avoid = Some(states(avoided));
        question.target = Some(states(&[1]));
        let reset = ResetOffer { question, outcome, forced: states(forced) };
        let named = NamedAutomaton::from(Automaton::from_rows(&[[1, 1, 1]]).unwrap());
        ShownOffer { reset, uses_added: false, command: None }.sentence(Namer(&named))
    }

    #[test]
    fn a_sentence_claims_just_the_states_that_can_be_forced() {
        let cases: [(&[u32], &[u32], &str); 4] = [
            (&[], &[1], "unknown state, it can be forced into 1 alone. This ends in 1:"),
            (&[], &[1, 2], "into any one of {1, 2}, and no other."),
            (&[], &[0, 1, 2], "into any one state."),
            (&[0], &[1, 2], "outside {0}, it can be forced into any other state."),
        ];
        for (avoided, forced, phrase) in cases {
            let text = sentence(Outcome::Found(vec![Letter(0)]), avoided, forced);
            assert!(text.contains(phrase), "{text}");
        }
    }

    #[test]
    fn only_a_disproof_is_told_as_a_denial() {
        let apart = Outcome::None(Disproof::UnmergeablePair(State(0), State(2)));
        let denial = "cannot be forced into one state: nothing brings 0 and 2 together.";
        assert!(sentence(apart, &[], &[]).ends_with(denial));
        let gave_up = || Outcome::Unknown(Obstacle::SearchBudget);
        assert!(sentence(gave_up(), &[], &[]).ends_with("but there may be one."));
        let promise = "can be forced into any one state. A word takes a longer search.";
        assert!(sentence(gave_up(), &[], &[0, 1, 2]).ends_with(promise));
    }
}
