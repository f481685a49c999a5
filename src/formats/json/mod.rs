//! `json`: `{"transitions": {"s0": {"a": "s1"}}}`, or a list of transitions, with optional lists of
//! states and letters.

mod transitions;
mod values;

use std::io::Write;

use serde_json::value::RawValue;

use transitions::Table;
use values::{Entries, cause, check_nesting, error, is_list, names_in, one_or_many, parse};

use super::csv::simplified;
use super::{Builder, Doubt, Source, error_at_line};
use crate::table::{Format, NamedAutomaton, Role, Spelling, Symbols, quoted};
use crate::trusted::{Meter, diagnosis::Result};

/// Keys that name states without giving them transitions, simplified and without `state` or `states`.
const STATE_KEYS: &[&str] = &[
    "initial",
    "init",
    "start",
    "starting",
    "final",
    "finals",
    "accept",
    "accepting",
    "nodes",
    "q",
    "q0",
    "f",
];

/// Keys that name letters, but are not held to be complete.
const LETTER_KEYS: &[&str] = &["alphabet", "inputalphabet", "inputs", "symbols", "sigma", "events"];

/// Writes one object on one line, so that several make a stream.
pub(super) fn write(named: &NamedAutomaton, out: &mut impl Write, meter: &Meter<'_>) -> Result<()> {
    let states = named.state_names.spelled(Role::State, Format::Json, meter, literal)?;
    let letters = named.letter_names.spelled(Role::Letter, Format::Json, meter, literal)?;
    out.write_all(b"{")?;
    for (key, names) in [("states", &states), ("letters", &letters)] {
        write!(out, r#""{key}": ["#)?;
        for (index, name) in names.iter().enumerate() {
            write!(out, "{}{name}", if index == 0 { "" } else { ", " })?;
        }
        out.write_all(b"], ")?;
    }
    out.write_all(br#""transitions": {"#)?;
    for (state, from) in named.automaton.states().zip(states.iter()) {
        write!(out, "{}{from}: {{", if state.0 == 0 { "" } else { ", " })?;
        for (letter, name) in named.automaton.letters().zip(letters.iter()) {
            let to = states.get(named.automaton.next(state, letter).index());
            write!(out, "{}{name}: {to}", if letter.0 == 0 { "" } else { ", " })?;
        }
        out.write_all(b"}")?;
    }
    Ok(out.write_all(b"}}\n")?)
}

/// A JSON string. Unlike serde, this also escapes the control characters above U+001F.
fn literal(name: &str) -> Spelling {
    let mut literal = String::new();
    for c in serde_json::Value::from(name).to_string().chars() {
        if c.is_control() {
            literal += &format!("\\u{:04x}", u32::from(c));
        } else {
            literal.push(c);
        }
    }
    Ok(literal)
}

pub(super) fn read(source: &Source<'_>) -> Result<Vec<NamedAutomaton>> {
    check_nesting(source)?;
    let mut automata = Vec::new();
    for value in serde_json::Deserializer::from_str(source.text).into_iter::<&RawValue>() {
        let value = value.map_err(|error| error_at_line(error.line().max(1), cause(&error)))?;
        let objects = one_or_many(source, value)?;
        if objects.first().is_some_and(|first| is_list(first)) {
            automata.push(bare_list(source, value)?);
            continue;
        }
        for object in objects {
            automata.push(automaton(source, object)?);
        }
    }
    Ok(automata)
}

fn bare_list(source: &Source<'_>, list: &RawValue) -> Result<NamedAutomaton> {
    let mut table = Table::new(source, list, None, None)?;
    table.add_list(list)?;
    table.builder.finish()
}

fn automaton(source: &Source<'_>, object: &RawValue) -> Result<NamedAutomaton> {
    let Entries(fields) = parse(source, object)?;
    let field = |keys: &[&str]| {
        let mut found = fields
            .iter()
            .filter(|(key, _)| keys.iter().any(|known| key.trim().eq_ignore_ascii_case(known)));
        let first = found.next().map(|field| field.1);
        match found.find(|field| Some(field.1.get()) != first.map(RawValue::get)) {
            Some((key, value)) => {
                Err(error(source, value, format!("{} is given twice, differently", quoted(key))))
            }
            None => Ok(first),
        }
    };
    let Some(transitions) = field(&["transitions"])? else {
        let hint =
            if field(&["history"])?.is_some() { "; this looks like a certificate" } else { "" };
        return Err(error(source, object, format!("the object has no key \"transitions\"{hint}")));
    };
    let (states, letters) = (field(&["states"])?, field(&["letters", "input_symbols"])?);
    let alphabet = field(&["alphabet"])?;
    let letters = letters.or(alphabet.filter(|&list| is_list(list) && is_list(transitions)));
    let mut table = Table::new(source, object, states, letters)?;
    if is_list(transitions) {
        table.add_list(transitions)?
    } else {
        table.add_rows(transitions)?
    }

    for (key, value) in &fields {
        warn_of_ignored(source, &table.builder, key, value);
    }
    table.builder.finish()
}

/// Warns if a key that is otherwise ignored holds states, letters or transitions that the table lacks.
fn warn_of_ignored(source: &Source<'_>, builder: &Builder<'_>, key: &str, value: &RawValue) {
    let (place, kind) = (source.place_of(value.get()), simplified(key));
    let lacks = |known: &Symbols| names_in(source, value).find(|name| !known.contains(name));
    let lost = if STATE_KEYS.contains(&kind.trim_end_matches("states").trim_end_matches("state")) {
        lacks(&builder.states).map(|name| quoted(&name))
    } else if LETTER_KEYS.contains(&kind.as_str()) && is_list(value) {
        lacks(&builder.letters).map(|name| quoted(&name))
    } else {
        let is_filled =
            || value.get().starts_with(['[', '{']) && value.get().contains(char::is_alphanumeric);
        (kind != "transitions" && kind.ends_with("transitions") && is_filled())
            .then(|| "all".into())
    };
    if let Some(lost) = lost {
        source.warn(place, format!("{lost} in {}", quoted(key)), Doubt::IGNORED);
    }
}
