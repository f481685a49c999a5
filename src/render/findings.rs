//! The question, its answer and the simple causes, in sentences that every form shares.

use std::io::Write;

use super::names::{Namer, counted};
use crate::analysis::explanation::{Cause, Causes};
use crate::answer::wording::{ITEMS_SHOWN, cut_short};
use crate::formats::NamedAutomaton;
use crate::options::Options;
use crate::trusted::{Error, Result, State, StateSets};

pub(super) const QUESTION: &str = "With the machine's state unknown, can inputs alone narrow it down to any chosen set of states?";

/// Writes the indented lines that follow a "no": why, and the first `listed` maximal witnesses, or
/// with `None` all of them. It writes nothing for a "yes". Returns whether it left a witness out.
///
/// It needs no certificate, and takes on trust the `complements` that the solver gave.
///
/// # Errors
/// [`Error::InvalidArgument`] if the complements cannot be this automaton's, [`Error::Io`] if `out`
/// fails, and [`Error::OutOfMemory`] or [`Error::Cancelled`] from the search for a cause.
pub fn write_findings(
    mut out: impl Write,
    named: &NamedAutomaton,
    complements: &StateSets,
    listed: Option<usize>,
    options: &Options<'_>,
) -> Result<bool> {
    if complements.is_empty() {
        return Ok(false);
    }
    let states = named.automaton().state_count();
    let fits = |set: &[State]| set.len() < states && set.iter().all(|state| state.index() < states);
    let causes = Causes::of(named.automaton(), options)?;
    let example = causes.example(complements).filter(|_| complements.iter().all(fits));
    if example.is_none() {
        return Err(Error::InvalidArgument("the complements are another automaton's".into()));
    }
    let namer = Namer(named);
    let mut last = String::new();
    for line in
        why(namer, &causes, example).into_iter().chain(witnesses(namer, complements, listed))
    {
        writeln!(out, "  {line}")?;
        last = line;
    }
    Ok(last.ends_with(" more"))
}

/// The simplest causes, or else the bare claim.
pub(super) fn why(namer: Namer<'_>, causes: &Causes, example: Option<&[State]>) -> Vec<String> {
    let Some(cause) = cause_sentence(namer, causes) else { return vec![claim(namer, example)] };
    match causes.first {
        Some(Cause::NeverEntered(_)) if !causes.closed.is_empty() => {
            vec![closed_sentence(namer, &causes.closed), cause]
        }
        _ => vec![cause],
    }
}

/// The verdict in one sentence. A "no" names the witness that lacks just these states.
pub(super) fn claim(namer: Namer<'_>, complement: Option<&[State]>) -> String {
    let yes = "For every nonempty set of states, some input sequence leaves the machine in";
    let Some(complement) = complement else { return format!("{yes} exactly that set.") };
    let witness = witness(namer, complement);
    format!("No input sequence leaves the machine in exactly this set of states: {witness}.")
}

pub(super) fn cause_sentence(namer: Namer<'_>, causes: &Causes) -> Option<String> {
    Some(match causes.first? {
        Cause::OnlyPermutations => {
            "Every input permutes the states, so none is ever ruled out.".into()
        }
        Cause::NeverEntered(state) => {
            let state = namer.state(state);
            format!("Nothing enters state {state}, so after any input the machine is elsewhere.")
        }
        Cause::NoPath { .. } => closed_sentence(namer, &causes.closed),
        Cause::NoLetterExcludesOne => {
            "Each input rules out several states or none, so no sequence rules out just one.".into()
        }
    })
}

/// Names the traps or the closed part, or the states outside that part if they are fewer.
fn closed_sentence(namer: Namer<'_>, closed: &[State]) -> String {
    let automaton = namer.0.automaton();
    let are_traps =
        automaton.letters().all(|letter| automaton.next(closed[0], letter) == closed[0]);
    if !are_traps && automaton.state_count() - closed.len() < closed.len().min(ITEMS_SHOWN) {
        let rest = automaton.states().filter(|state| closed.binary_search(state).is_err());
        let rest = in_runs(namer, &Vec::from_iter(rest));
        return format!(
            "No input leads into {{{rest}}} from outside, so the machine cannot be forced there."
        );
    }
    let states = in_runs(namer, closed);
    match closed {
        [_] => format!(
            "State {states} is a trap: no input leaves it, so no input sequence rules it out."
        ),
        _ if are_traps => format!(
            "States {states} are traps: no input leaves one, so no input sequence rules one out."
        ),
        _ => format!(
            "No input leads out of {{{states}}}, so no input sequence rules out all those states."
        ),
    }
}

/// Ascending states, cut short. Of names that count up, like `s1 … s14`, it gives only the ends.
pub(super) fn in_runs(namer: Namer<'_>, states: &[State]) -> String {
    let counts_up = |&before: &State, &after: &State| {
        let name = namer.state(before);
        let stem = name.trim_end_matches(|c: char| c.is_ascii_digit());
        let next = |number: u32| format!("{stem}{}", u64::from(number) + 1);
        name[stem.len()..].parse().is_ok_and(|number| namer.state(after) == next(number))
    };
    let mut items = Vec::new();
    let mut rest = states.len();
    for run in states.chunk_by(counts_up).take(ITEMS_SHOWN) {
        rest -= run.len();
        match *run {
            [first, _, _, .., last] => {
                items.push(format!("{} … {}", namer.state(first), namer.state(last)));
            }
            _ => items.extend(run.iter().map(|&state| namer.state(state))),
        }
    }
    if rest > 0 {
        items.push(format!("… {rest} more"));
    }
    items.join(", ")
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

/// A sentence on the maximal witnesses. Unless it can name them all, indented lines follow: one for
/// each of the first `listed`, and one that counts the rest.
pub(super) fn witnesses(
    namer: Namer<'_>,
    complements: &StateSets,
    listed: Option<usize>,
) -> impl Iterator<Item = String> {
    let (states, count) = (namer.0.automaton().state_count(), complements.len());
    let size = states - complements.get(0).map_or(0, <[_]>::len);
    let sets = format!("sets of {}", counted(size, "state"));
    let these = if count == 1 { "this one is".into() } else { format!("these {count} are") };
    let heading = match size + 1 {
        _ if count == states => format!("All {states} {sets} are unreachable:"),
        larger if larger == states => format!("Of the {sets}, exactly {these} unreachable:"),
        larger => format!(
            "Every set of {larger} or more states is reachable. Of those with {size}, exactly {these} not:"
        ),
    };
    let (heading, listed, rest) = match listed {
        Some(_) if count == states => (format!("None of the {states} {sets} is reachable."), 0, 0),
        Some(_) if count > 1 && size + 1 == states => {
            let lacked = in_runs(namer, &complements.0.items);
            (format!("{heading} those that lack one of {lacked}"), 0, 0)
        }
        Some(listed) => (heading, listed, count.saturating_sub(listed)),
        None => (heading, count, 0),
    };
    let lines =
        complements.iter().take(listed).map(move |set| format!("  {}", witness(namer, set)));
    [heading].into_iter().chain(lines).chain((rest > 0).then(|| format!("  … {rest} more")))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::solve::certify;
    use crate::trusted::Automaton;

    #[test]
    fn each_sentence_names_the_states_of_its_cause() {
        let cases: [(&[[u32; 4]], &str); 6] = [
            (&[[1, 2, 0, 3], [3, 1, 2, 3]], "State 3 is a trap"),
            (&[[1, 0, 2, 3], [2, 3, 2, 3]], "States 2, 3 are traps"),
            (&[[1, 0, 3, 2], [2, 1, 2, 3]], "No input leads out of {2, 3}"),
            (&[[0, 2, 3, 1], [1, 1, 2, 3]], "No input leads into {0} from outside"),
            (&[[1, 2, 3, 1]], "Nothing enters state 0"),
            (&[[1, 0, 3, 2], [2, 1, 2, 3]], "those that lack one of 2, 3"),
        ];
        for (rows, phrase) in cases {
            let named = NamedAutomaton::from(Automaton::from_rows(rows).unwrap());
            let certificate = certify(named.automaton()).unwrap();
            let mut text = Vec::new();
            let options = &Options::default();
            write_findings(&mut text, &named, certificate.complements(), Some(6), options).unwrap();
            let text = String::from_utf8(text).unwrap();
            assert!(text.contains(phrase), "{text}");
        }
    }
}
