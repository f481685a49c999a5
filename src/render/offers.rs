//! What the user can do, whatever the verdict: the states that the machine can be forced into.
//!
//! One reset word settles that. The machine can be forced into all that its end leads to, and into
//! no other state, since the machine may start at that end.

use super::findings::in_runs;
use super::names::{ITEMS_SHOWN, Namer};
use crate::analysis::explanation::{Cause, Explanation};
use crate::answer::{Answer, Outcome};
use crate::formats::NamedAutomaton;
use crate::graph::Walk;
use crate::options::Options;
use crate::trusted::memory::collect;
use crate::trusted::{Goal, Meter, Question, Result, State};
use crate::words::Words;

pub(super) const HEADING: &str = "What you can do";

pub(super) const MORE: &str = "\
Ask `reset` for a word into another state, or from the states that you know of, and `reach` for
one into a set of states. Either can prove its answer with a certificate.";

/// A question gets this budget, and gives up after about a second and some passes over the table.
const BUDGET: u64 = 1 << 20;
const WORK: u64 = 1 << 28;
const PASSES: u64 = 32;

pub(super) const LETTERS_SHOWN: usize = 40;

/// A request for a reset word, and what came of it.
#[derive(Debug)]
pub(super) struct Offer {
    /// With a word, its target is the state that the word ends in.
    pub(super) question: Question,
    pub(super) outcome: Outcome,
    /// All states that some word ends in, ascending, if that is known.
    pub(super) forced: Vec<State>,
    uses_added: bool,
    pub(super) command: Option<String>,
}

/// It asks from all states. If that leads to a dead end or to no word, it asks for less.
pub(super) fn offers(
    named: &NamedAutomaton,
    words: &Words<'_>,
    explanation: &Explanation,
    options: &Options<'_>,
) -> Result<Vec<Offer>> {
    let (automaton, causes, meter) = (named.automaton(), &explanation.causes, &Meter::new(options));
    let options = &Options { budget: options.budget.min(BUDGET), shortest: false, ..*options };
    let work = WORK + PASSES * (automaton.state_count() * automaton.letter_count()) as u64;
    let ask = |from, target, avoid| -> Result<Offer> {
        let mut question = Question { goal: Goal::One, from, target, avoid };
        let Answer { outcome, state, .. } = words.ask_within(work, &question, options)?;
        let (mut forced, mut uses_added) = (Vec::new(), false);
        if let (Outcome::Found(word), Some(end)) = (&outcome, state) {
            let start = question.from.as_ref().map_or(end, |from| from[0]);
            let may_enter = |state| !question.avoid.iter().flatten().any(|&it| it == state);
            let walk = Walk::forwards(automaton, &[start], may_enter, meter)?;
            forced = collect(automaton.states().filter(|&it| walk.has_met(it)))?;
            uses_added = named.uses_added(&question, word, options)?;
            question.target = Some(vec![end]);
        } else if explanation.complements().is_empty() {
            forced = collect(automaton.states())?;
        }
        Ok(Offer { question, outcome, forced, uses_added, command: None })
    };
    if automaton.state_count() == 1 {
        return Ok(Vec::new());
    }
    let mut offers = vec![ask(None, None, None)?];
    let closed = if causes.closed.is_empty() { &offers[0].forced } else { &causes.closed };
    if (1..=ITEMS_SHOWN).contains(&closed.len()) && 2 * closed.len() < automaton.state_count() {
        offers.push(ask(None, None, Some(closed.clone()))?);
    }
    if offers.last().is_some_and(|offer| matches!(offer.outcome, Outcome::None(_))) {
        let start = match causes.first {
            Some(Cause::NeverEntered(state) | Cause::NoPath { to: state, .. }) => state,
            _ => State(0),
        };
        let walk = Walk::forwards(automaton, &[start], |_| true, meter)?;
        let is_open = |state: &&State| causes.closed.binary_search(state).is_err();
        if let Some(&farthest) = walk.found()[1..].iter().rfind(is_open) {
            offers.push(ask(Some(vec![start]), Some(vec![farthest]), None)?);
        }
    }
    Ok(offers)
}

impl Offer {
    pub(super) fn avoided(&self) -> &[State] {
        self.question.avoid.as_deref().unwrap_or(&[])
    }

    pub(super) fn sentence(&self, namer: Namer<'_>) -> String {
        let start = match (&self.question.from, self.avoided()) {
            (Some(from), _) => format!("From the known state {}", namer.state(from[0])),
            (_, []) => "From an unknown state".into(),
            (_, avoided) => format!("Starting and staying outside {{{}}}", in_runs(namer, avoided)),
        };
        if let Outcome::None(_) = self.outcome {
            let pair = self.outcome.pair().map(|pair| pair.map(|state| namer.state(state)));
            let apart = |[p, q]: [String; 2]| format!(": nothing brings {p} and {q} together");
            let why = pair.map_or(String::new(), apart);
            return format!("{start}, it cannot be forced into one state{why}.");
        }
        let states = match self.forced[..] {
            [] => return start + ", a short search found no reset word, but there may be one.",
            [only] => format!("{} alone", namer.state(only)),
            _ if self.forced.len() + self.avoided().len() < namer.0.automaton().state_count() => {
                format!("any one of {{{}}}, and no other", in_runs(namer, &self.forced))
            }
            _ if self.avoided().is_empty() => "any one state".into(),
            _ => "any other state".into(),
        };
        let added = if self.uses_added { ", by transitions that were added" } else { "" };
        let how = match self.outcome.word().and(self.question.target.as_ref()) {
            Some(end) => format!("This ends in {}{added}:", namer.state(end[0])),
            None => "A word takes a longer search.".into(),
        };
        format!("{start}, it can be forced into {states}. {how}")
    }

    /// The first letters of the word, and a count of the rest.
    pub(super) fn letters(&self, namer: Namer<'_>) -> Vec<String> {
        let word = self.outcome.word().unwrap_or(&[]);
        let rest =
            (word.len() > LETTERS_SHOWN).then(|| format!("… {} more", word.len() - LETTERS_SHOWN));
        word.iter().take(LETTERS_SHOWN).map(|&letter| namer.letter(letter)).chain(rest).collect()
    }

    /// The sentence, and indented under it the word and the command.
    pub(super) fn lines(&self, namer: Namer<'_>) -> Vec<String> {
        let word = self.outcome.word().map(|_| format!("  {}", self.letters(namer).join(" ")));
        let command = self.command.as_ref().map(|command| format!("  $ {command}"));
        [self.sentence(namer)].into_iter().chain(word).chain(command).collect()
    }
}
