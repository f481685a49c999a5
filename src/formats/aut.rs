//! `aut`: Aldebaran, as CADP, mCRL2, LTSmin and AutomataLib write it.
//!
//! `des (initial state, transitions, states)` heads lines of `(source, label, target)`.

use std::io::Write;

use super::{Builder, SourceText, WarningKind, number};
use crate::advice::Refusal;
use crate::collections::fallible::try_collect;
use crate::table::{Format, NamedAutomaton, Names, Role, Spelling, quoted};
use crate::trusted::memory::collect;
use crate::trusted::{ErrorKind, Meter, diagnosis::Result};

pub(super) fn read(source: &SourceText<'_>) -> Result<Vec<NamedAutomaton>> {
    // mCRL2 puts this character between the machines of a stream.
    let lines = source.lines().map(|line| line.trim().trim_matches('\u{4}'));
    let lines = collect(lines.filter(|line| !line.is_empty()))?;
    let machines = lines.chunk_by(|_, next| after_keyword(next).is_none());
    try_collect(machines.map(|lines| machine(source, lines[0], &lines[1..])))
}

/// The rest of a line that starts with `des`.
fn after_keyword(line: &str) -> Option<&str> {
    let (keyword, rest) = line.split_at_checked(3)?;
    keyword.eq_ignore_ascii_case("des").then_some(rest)
}

/// The parts of `(first, middle, last)`. Only the middle one can hold commas.
fn parts(text: &str) -> Option<[&str; 3]> {
    let (first, rest) = text.trim().strip_prefix('(')?.strip_suffix(')')?.split_once(',')?;
    let (middle, last) = rest.rsplit_once(',')?;
    Some([first, middle, last].map(str::trim))
}

fn machine(source: &SourceText<'_>, header: &str, lines: &[&str]) -> Result<NamedAutomaton> {
    let start = source.place_of(header);
    let counts = after_keyword(header).and_then(parts);
    let counts = counts.and_then(|[initial, transitions, states]| {
        Some((initial, number(transitions)?, number(states)?))
    });
    let Some((initial, transitions, states)) = counts else {
        return Err(source.error(start, "expected `des (initial state, transitions, states)`"));
    };
    let mut builder = Builder::new(source, Format::Aut, start);
    builder.check_size(start, states, 1)?;
    builder.states = Names::numbered(0, states).into();
    state(source, initial, states)?;

    for &line in lines {
        let place = source.place_of(line);
        let transition = parts(line).and_then(|[from, on, to]| Some((from, unquoted(on)?, to)));
        let expected = || source.expected(r#"one `(source, "label", target)`"#, line);
        let (from, label, to) = transition.ok_or_else(expected)?;
        if label == "i" && !builder.letters.contains(label) {
            source.warn(place, "the internal action \"i\"", WarningKind::EMPTY_WORD);
        }
        if is_stochastic(label) {
            source.warn(place, format!("the label {}", quoted(label)), WarningKind::OUTPUT);
        }
        let letter = builder.letter(place, label)?;
        builder.add(place, state(source, from, states)?, letter, state(source, to, states)?)?;
    }
    if transitions != lines.len() {
        let count = lines.len();
        let subject = format!("the header promises {transitions} transitions, not {count},");
        source.warn(start, subject, WarningKind::COUNT);
        source.unless_forced(Format::Aut, start, "transitions may have been lost or added")?;
    }
    builder.finish()
}

/// Whether a label is CADP's `rate 2` or `prob 0.5`, alone or after an action and a semicolon.
fn is_stochastic(label: &str) -> bool {
    let last = label.rsplit(';').next().unwrap_or(label).trim();
    matches!(last.split_once(' '), Some(("rate" | "prob", value)) if value.parse::<f64>().is_ok())
}

/// A label without its quotes. `None` if they are unpaired, or if it holds a second transition.
fn unquoted(label: &str) -> Option<&str> {
    let inner = match label.strip_prefix('"') {
        Some(rest) => rest.strip_suffix('"')?,
        None => label,
    };
    let opens_transition = |rest: &str| rest.trim_start_matches([' ', '\t', ',']).starts_with('(');
    let is_enclosed = inner != label && !inner.contains('"');
    (is_enclosed || !inner.split(')').skip(1).any(opens_transition)).then_some(inner)
}

/// The state that `text` names, which must be below `states`. `text` is a slice of the source.
fn state(source: &SourceText<'_>, text: &str, states: usize) -> Result<u32> {
    let error = |cause: &str| source.error_in(text, format!("the state {} {cause}", quoted(text)));
    match number(text) {
        Some(state) if state < states => Ok(state as u32),
        Some(_) => {
            let cause = format!("does not exist: the header counts {states} states, from 0");
            Err(error(&cause).of_kind(ErrorKind::NoSuchTarget))
        }
        None if text.contains('/') => {
            let cause = quoted(text) + " is a distribution: the automaton is probabilistic";
            Err(source.nondeterminism(source.place_of(text), cause))
        }
        None => Err(error("is not a number from 0")),
    }
}

pub(super) fn write(named: &NamedAutomaton, out: &mut impl Write, meter: &Meter<'_>) -> Result<()> {
    let labels = named.letter_names.spelled(Role::Letter, Format::Aut, meter, label_of)?;
    let states = named.automaton.state_count();
    writeln!(out, "des (0,{},{states})", states * labels.len())?;
    for state in named.automaton.states() {
        for (letter, label) in named.automaton.letters().zip(labels.iter()) {
            writeln!(out, "({state},{label},{})", named.automaton.next(state, letter))?;
        }
    }
    Ok(())
}

/// What the format's own tools make of letters that read back well here.
pub(super) fn misread_letters(letters: &Names) -> Vec<&'static str> {
    let mut misreadings = Vec::new();
    if letters.find("i").or(letters.find("tau")).is_some() {
        misreadings.push("has `i` (CADP) and `tau` (mCRL2) as internal actions");
    }
    if !letters.iter().all(|name| name.is_ascii()) {
        misreadings.push("holds only ASCII labels for CADP");
    }
    misreadings
}

fn label_of(name: &str) -> Spelling {
    if name.contains(|c: char| c == '"' || c.is_control() && c != '\t') {
        return Err("it holds a quote or a control character");
    }
    Ok(format!("\"{name}\""))
}
