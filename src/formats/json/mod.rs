//! `json`: `{"transitions": {"s0": {"a": "s1"}}}`, or a list of transitions, with optional lists of
//! states and letters.
//!
//! A file may hold several automata, in a list or one after another. `values` cuts the text into
//! values, and `transitions` reads the two layouts. This module finds the keys of an automaton's
//! object, and accounts for those that the table is not made from.

mod nested;
mod transitions;
mod values;

use std::io::{self, Write};

use serde::Serialize;

use transitions::CheckedBuilder;
use values::{entries, is_empty, is_list, items, name, one_or_many};

use super::headers::{find_columns, simplified};
use super::sink_mark::{self, SinkMark};
use super::{Builder, Field, SourceText, WarningKind, is_among, number, unless_refused};
use crate::table::{Format, NamedAutomaton, Role, Spelling, quoted};
use crate::trusted::memory::{owned, push};
use crate::trusted::{Meter, diagnosis::Result};

/// Keys that name states without giving them transitions, simplified and without `state` or `states`.
#[rustfmt::skip]
const STATE_KEYS: &[&str] = &[
    "initial", "init", "start", "starting", "final", "finals", "accept", "accepting", "nodes", "q",
    "q0", "f",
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
    if let Some(sink) = named.added_sink() {
        write!(out, r#""{}": {}, "#, sink_mark::KEY, states.get(sink.index()))?;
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

fn literal(name: &str) -> Spelling {
    let mut literal = Vec::new();
    write_json(&mut literal, name).expect("a vector takes any string");
    Ok(String::from_utf8(literal).expect("JSON is text"))
}

/// Writes a value on one line, with no character in it that could disturb a terminal.
pub fn write_json(out: impl Write, value: impl Serialize) -> io::Result<()> {
    Ok(value.serialize(&mut serde_json::Serializer::with_formatter(out, EscapeControls))?)
}

/// Also escapes the controls above U+001F, which JSON allows and a terminal may obey.
struct EscapeControls;

impl serde_json::ser::Formatter for EscapeControls {
    fn write_string_fragment<W>(&mut self, out: &mut W, mut text: &str) -> io::Result<()>
    where
        W: Write + ?Sized,
    {
        while let Some((place, control)) = text.char_indices().find(|&(_, c)| is_invisible(c)) {
            write!(out, "{}\\u{:04x}", &text[..place], u32::from(control))?;
            text = &text[place + control.len_utf8()..];
        }
        out.write_all(text.as_bytes())
    }
}

/// The control characters, and those that hide or reorder text.
pub(crate) fn is_invisible(c: char) -> bool {
    c.is_control()
        || matches!(c, '\u{200b}'..='\u{200f}' | '\u{2028}'..='\u{202e}')
        || matches!(c, '\u{2066}'..='\u{2069}' | '\u{feff}')
}

pub(super) fn read(source: &SourceText<'_>) -> Result<Vec<NamedAutomaton>> {
    let mut automata = Vec::new();
    for value in values::stream(source)? {
        let value = value?;
        let objects = one_or_many(source, value)?;
        // An automaton holds a list or an object, and a transition only names.
        let nests = |(_, value): &(_, &str)| value.starts_with(['[', '{']);
        let is_transition = match objects.first() {
            Some(first) if is_list(first) => true,
            Some(first) if is_list(value) => {
                unless_refused(entries(source, first))?.is_some_and(|all| !all.iter().any(nests))
            }
            _ => false,
        };
        if is_transition {
            let mut table = CheckedBuilder::new(source, value, None, None)?;
            table.add_list(value)?;
            push(&mut automata, table.builder.finish()?)?;
            continue;
        }
        for object in objects {
            push(&mut automata, automaton(source, object)?)?;
        }
    }
    Ok(automata)
}

fn automaton(source: &SourceText<'_>, object: &str) -> Result<NamedAutomaton> {
    let fields = entries(source, object)?;
    let field = |keys: &[&str]| {
        let mut found = fields.iter().filter(|(key, _)| is_among(key.trim(), keys));
        let first = found.next().map(|&(_, value)| value);
        let Some((key, other)) = found.find(|&&(_, value)| Some(value) != first) else {
            return Ok(first);
        };
        Err(source.error_in(other, format!("{} is given twice, differently", quoted(key))))
    };

    let own_key = field(&["transitions"])?;
    let transitions = match own_key {
        Some(_) => own_key,
        None => match field(&["edges", "links"])? {
            Some(list) if is_list(list) => Some(list),
            _ => list_of_edges(source, fields.iter().map(|&(_, value)| value))?,
        },
    };
    let Some(transitions) = transitions else {
        if field(&["states"])?.map_or(Ok(false), |states| is_xstate(source, states))? {
            return Err(super::foreign::refusal("XState"));
        }
        let format = field(&["format"])?.map_or(Ok(None), |it| unless_refused(name(source, it)))?;
        let hint = format.as_deref().and_then(super::foreign::json_hint).unwrap_or_default();
        return Err(source.error_in(object, format!("the object has no key \"transitions\"{hint}")));
    };
    let (mut states, letters) = (field(&["states"])?, field(&["letters", "input_symbols"])?);
    if own_key.is_none() && states.is_none() {
        states = field(&["nodes"])?.filter(|list| is_list(list));
    }
    let alphabet = field(&["alphabet"])?;
    let letters = letters.or(alphabet.filter(|&list| is_list(list) && is_list(transitions)));
    let records = states.filter(|list| list.trim_start_matches('[').trim_start().starts_with('{'));
    let mut table =
        CheckedBuilder::new(source, object, states.filter(|_| records.is_none()), letters)?;
    if is_list(transitions) || source.columns().is_some() {
        table.add_list(transitions)?;
    } else {
        table.add_rows(transitions)?;
    }
    if let Some(records) = records {
        table.add_states(records)?;
    }
    let sink = field(&[sink_mark::KEY])?.filter(|&sink| sink != "null");
    if let Some(sink) = sink {
        let line = source.line(source.place_of(sink));
        table.builder.sink_mark = Some(SinkMark { name: owned(&name(source, sink)?)?, line });
    }

    // Two keys may have equal values, so a used one is known by where its value is.
    let used = [Some(transitions), states, letters, sink].map(|value| value.map(str::as_ptr));
    for (key, value) in &fields {
        // networkx says so of every graph whose edges have a direction.
        let is_idle = is_empty(value) || key == "directed" && *value == "true";
        if !used.contains(&Some(value.as_ptr())) && !is_idle {
            account_for_key(&mut table.builder, key, value)?;
        }
    }
    table.builder.finish()
}

/// Whether `states` is an object whose states have their own events or their own states.
fn is_xstate(source: &SourceText<'_>, states: &str) -> Result<bool> {
    let fields = |object| unless_refused(entries(source, object)).map(Option::unwrap_or_default);
    let is_telling = |key: &str| ["on", "states", "always", "after", "invoke"].contains(&key);
    for (_, state) in fields(states)? {
        if fields(state)?.iter().any(|(key, _)| is_telling(key)) {
            return Ok(true);
        }
    }
    Ok(false)
}

/// The first of the values that is a list and starts with the record of a transition.
fn list_of_edges<'a>(
    source: &SourceText<'_>,
    values: impl Iterator<Item = &'a str>,
) -> Result<Option<&'a str>> {
    for list in values.filter(|value| is_list(value)) {
        let Some(&first) = items(source, list)?.first() else { continue };
        let fields = unless_refused(entries(source, first))?.unwrap_or_default();
        if find_columns(fields.iter().map(|(key, _)| &**key), source.columns()).is_some() {
            return Ok(Some(list));
        }
    }
    Ok(None)
}

/// Accounts for a key that the table is not made from. If it names states or letters, the table
/// must have them.
fn account_for_key(builder: &mut Builder<'_>, key: &str, value: &str) -> Result<()> {
    let source = builder.source;
    let (place, kind) = (source.place_of(value), simplified(key));
    let names_states =
        STATE_KEYS.contains(&kind.trim_end_matches("states").trim_end_matches("state"));
    let names_letters = LETTER_KEYS.contains(&kind.as_str());
    let listed = one_or_many(source, value)?;
    let are_names = !listed.iter().any(|item| item.starts_with(['[', '{']));
    if !(names_states || names_letters) || !are_names {
        source.pass_over(place, Field::MachineKey, key);
        return nested::search(builder, Field::MachineKey, key, value);
    }
    for item in source.polled(listed) {
        let Some(name) = unless_refused(name(source, item))? else { continue };
        let is_known = if names_states {
            builder.declared_states.id(&name, source.meter)?;
            builder.states.contains(&name)
        } else if is_list(value) {
            builder.letters.contains(&name)
        } else {
            // One string may hold all the letters, or only count them.
            let is_character = |c: char| builder.letters.contains(c.encode_utf8(&mut [0; 4]));
            let mut words = name.split([',', ' ']).filter(|word| !word.is_empty());
            words.all(|word| builder.letters.contains(word) || word.chars().all(is_character))
                || number(&name) == Some(builder.letters.len())
        };
        if !is_known {
            source.warn(
                place,
                format!("{} in {}", quoted(&name), quoted(key)),
                WarningKind::IGNORED,
            );
            break;
        }
    }
    Ok(())
}
