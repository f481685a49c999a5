//! The mark with which a saved machine remembers its added sink.
//!
//! A partial machine is saved as its complete table, so that the digest stays the same. Without the
//! mark, the sink would read back as a state like any other, and a careful question would allow the
//! transitions that the machine never defined.
//!
//! Each format has its mark where other tools ignore it. The digest does not cover the mark, so a
//! reader checks all that can be checked of it.

use std::io::{self, Write};

use super::error_at_line;
use crate::table::{Format, NamedAutomaton, quoted};
use crate::trusted::memory::owned;
use crate::trusted::{Meter, State, diagnosis::Result};

/// The key in JSON, and the node's attribute in DOT.
pub(super) const KEY: &str = "added_sink";

/// How the comment starts in `plain` and GAP, after its `#`. The state's number follows.
const COMMENT: &str = "added_sink:";

/// Whether the format has a place for the mark. The tools of the others allow no comments.
pub(super) fn fits(format: Format) -> bool {
    matches!(format, Format::Json | Format::Dot | Format::Plain | Format::Gap)
}

/// Writes the mark as a comment, up to and including the end of its line.
pub(super) fn write_comment(out: &mut impl Write, number: u32) -> io::Result<()> {
    writeln!(out, "# {COMMENT} {number}")
}

/// A file's claim that a state is the added sink.
pub(super) struct SinkMark {
    pub(super) name: String,
    pub(super) line: usize,
}

impl SinkMark {
    /// The mark in a comment, if that is one. `comment` starts after the `#`.
    pub(super) fn in_comment(comment: &str, line: impl FnOnce() -> usize) -> Result<Option<Self>> {
        let Some(name) = comment.trim_start().strip_prefix(COMMENT) else { return Ok(None) };
        Ok(Some(Self { name: owned(name.trim())?, line: line() }))
    }

    /// Records this mark as the one of an automaton, which may repeat it but has no other.
    pub(super) fn record(self, recorded: &mut Option<Self>) -> Result<()> {
        if let Some(first) = recorded.as_ref().filter(|first| first.name != self.name) {
            return self.refuse(&format!("so is {}", quoted(&first.name)));
        }
        *recorded = Some(self);
        Ok(())
    }

    /// Makes the marked state the automaton's added sink, unless it cannot be one.
    pub(super) fn apply(&self, named: &mut NamedAutomaton, meter: &Meter<'_>) -> Result<()> {
        let automaton = named.automaton();
        let Some(sink) = named.state_names().find(&self.name) else {
            return self.refuse("there is no such state");
        };
        let sink = State(sink as u32);
        if named.transitions_added() > 0 {
            return self.refuse("the table is partial, so it is not the one that was saved");
        }
        if let Some(exit) = automaton.letters().find(|&letter| automaton.next(sink, letter) != sink)
        {
            let letter = quoted(&named.letter_names().at(exit.index()));
            return self.refuse(&format!("the letter {letter} leaves it"));
        }
        if automaton.state_count() == 1 {
            return self.refuse("there is no other state");
        }
        Ok(named.restore_added_sink(sink, meter)?)
    }

    pub(super) fn refuse<T>(&self, why: &str) -> Result<T> {
        let cause =
            format!("the state {} is marked as the added sink, but {why}", quoted(&self.name));
        Err(error_at_line(self.line, cause))
    }
}
