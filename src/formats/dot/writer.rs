//! DOT that Graphviz draws, and the reader reads, with exactly the names that it was given.

use std::io::Write;

use super::label::html_escaped;
use super::markers::START_MARKER;
use crate::formats::sink_mark;
use crate::table::{Format, NamedAutomaton, Role, Spelling, check_characters};
use crate::trusted::{Meter, diagnosis::Result};

pub(crate) fn write(named: &NamedAutomaton, out: &mut impl Write, meter: &Meter<'_>) -> Result<()> {
    let nodes = named.state_names.spelled(Role::State, Format::Dot, meter, node_id)?;
    let labels = named.letter_names.spelled(Role::Letter, Format::Dot, meter, label_of)?;
    writeln!(out, "digraph automaton {{")?;
    for (node, name) in nodes.iter().zip(named.state_names.iter()) {
        meter.poll(1)?;
        // As a label, Graphviz would read escapes and entities in the node's id, and it takes an id
        // that starts with `%` for one of its own.
        if name.contains(['\\', '&']) || name.starts_with('%') {
            writeln!(out, "  {node} [label=<{}>];", html_escaped(&name))?;
        }
    }
    if let Some(sink) = named.added_sink() {
        writeln!(out, "  {} [{}=true];", nodes.get(sink.index()), sink_mark::KEY)?;
    }
    for (state, from) in named.automaton.states().zip(nodes.iter()) {
        for (letter, label) in named.automaton.letters().zip(labels.iter()) {
            let to = nodes.get(named.automaton.next(state, letter).index());
            writeln!(out, "  {from} -> {to} [label={label}];")?;
        }
    }
    Ok(writeln!(out, "}}")?)
}

fn node_id(name: &str) -> Spelling {
    check_characters(name)?;
    let unpaired = name.replace("\\\\", "");
    if name.starts_with(START_MARKER) {
        Err("it would mark the initial state")
    } else if unpaired.ends_with('\\') || unpaired.contains("\\\"") || unpaired.contains("\\\n") {
        Err("its backslash would be read as an escape")
    } else {
        Ok(format!("\"{}\"", name.replace('"', "\\\"")))
    }
}

/// A quoted label where that reads back as one letter of this name, else an HTML label.
fn label_of(name: &str) -> Spelling {
    check_characters(name)?;
    let escaped = html_escaped(name);
    let is_plain = escaped == name && !name.contains(',');
    Ok(if is_plain { format!("\"{name}\"") } else { format!("<{escaped}>") })
}
