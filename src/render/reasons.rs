//! A verdict and its reasons in plain sentences, which every form shares.

use std::io::{self, Write};

use super::names::{Namer, counted, cut_short};
use crate::analysis::explanation::{Cause, Explanation, LetterReason};
use crate::formats::NamedAutomaton;
use crate::trusted::{Error, Options, Result, State, StateSets};

/// How many sets of an argument, reasons of a set, and maximal witnesses are listed.
const SETS_LISTED: usize = 8;
const REASONS_LISTED: usize = 12;
pub(super) const WITNESSES_LISTED: usize = 20;

pub(super) const INTRODUCTION: &str = "\
The machine may start in any state, so at first all states are possible. Each letter of the
input turns the set of possible states into the next. Take the last letter of a sequence:";

/// Writes the indented lines that follow a "no": a set that no word reaches, a simple cause if
/// there is one, and the first `listed` maximal witnesses. It writes nothing for a "yes".
///
/// It needs no certificate, and takes on trust the `complements` that the solver gave.
pub fn write_findings(
    mut out: impl Write,
    named: &NamedAutomaton,
    complements: &StateSets,
    listed: usize,
    options: &Options<'_>,
) -> Result<()> {
    if complements.is_empty() {
        return Ok(());
    }
    let states = named.automaton().state_count();
    let fits = |set: &[State]| set.len() < states && set.iter().all(|state| state.index() < states);
    let cause = Cause::of(named.automaton(), options)?;
    let example = Cause::example(cause, complements).filter(|_| complements.iter().all(fits));
    if example.is_none() {
        return Err(Error::InvalidArgument("the complements are another automaton's".into()));
    }
    let namer = Namer(named);
    writeln!(out, "  {}", claim(namer, example))?;
    if let Some(cause) = cause {
        writeln!(out, "  {}", cause_sentence(namer, cause))?;
    }
    Ok(write_witnesses(&mut out, namer, complements, listed, "  ")?)
}

/// The verdict in one sentence. A "no" names the witness that lacks just these states.
pub(super) fn claim(namer: Namer<'_>, complement: Option<&[State]>) -> String {
    match complement {
        Some(complement) => format!(
            "No input sequence leaves the machine in exactly this set of states: {}.",
            witness(namer, complement)
        ),
        None => "For every nonempty set of states, some input sequence leaves the machine in \
                 exactly that set."
            .into(),
    }
}

pub(super) fn cause_sentence(namer: Namer<'_>, cause: Cause) -> String {
    match cause {
        Cause::OnlyPermutations => {
            "Every letter is a permutation of the states, so no input ever rules a state out."
                .into()
        }
        Cause::NeverEntered(state) => {
            let state = namer.state(state);
            format!("Nothing enters state {state}, so after any input the machine is elsewhere.")
        }
        Cause::NoPath { from, to } => {
            let (from, to) = (namer.state(from), namer.state(to));
            format!("State {to} cannot be reached from {from}, so the set {{{to}}} is unreachable.")
        }
        Cause::NoLetterExcludesOne => {
            "Each letter rules out several states or none, so no input rules out just one.".into()
        }
    }
}

/// The set that lacks just these ascending states, in the shorter of two ways.
pub(super) fn witness(namer: Namer<'_>, complement: &[State]) -> String {
    let automaton = namer.0.automaton();
    let size = automaton.state_count() - complement.len();
    if complement.len() < size {
        return format!("all but {}", namer.set(complement));
    }
    let mut members = automaton.states().filter(|state| complement.binary_search(state).is_err());
    let names =
        (0..size).map(|_| members.next().map(|state| namer.state(state)).unwrap_or_default());
    format!("{{{}}}", cut_short(names))
}

pub(super) fn witnesses_heading(namer: Namer<'_>, complements: &StateSets) -> String {
    let states = namer.0.automaton().state_count();
    let size = states - complements.get(0).map_or(0, <[_]>::len);
    let these = match complements.len() {
        1 => "this one is".into(),
        count => format!("these {count} are"),
    };
    match size + 1 {
        _ if complements.len() == states => {
            format!("All {states} sets of {} are unreachable:", counted(size, "state"))
        }
        larger if larger == states => {
            format!("Of the sets of {}, exactly {these} unreachable:", counted(size, "state"))
        }
        larger => format!(
            "Every set of {larger} or more states is reachable. Of those with {size}, exactly {these} not:"
        ),
    }
}

/// A line for each of the first maximal witnesses, and one that counts the rest.
pub(super) fn witness_lines(
    namer: Namer<'_>,
    complements: &StateSets,
    listed: usize,
) -> impl Iterator<Item = String> {
    let lines = complements.iter().take(listed).map(move |set| witness(namer, set));
    let rest = complements.len().saturating_sub(listed);
    lines.chain((rest > 0).then(|| format!("… {rest} more")))
}

pub(super) fn write_witnesses(
    out: &mut dyn Write,
    namer: Namer<'_>,
    complements: &StateSets,
    listed: usize,
    indent: &str,
) -> io::Result<()> {
    writeln!(out, "{indent}{}", witnesses_heading(namer, complements))?;
    witness_lines(namer, complements, listed).try_for_each(|line| writeln!(out, "{indent}  {line}"))
}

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
