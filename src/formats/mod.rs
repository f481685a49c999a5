//! Reading and writing automaton files.
//!
//! Only states, letters and transitions count. States and letters are numbered by the natural
//! order of their names, never by their place in a file, so all forms of one machine share a
//! digest. A file that could mean two things is refused, with the option that decides.
//!
//! ```
//! use reachcert::formats::{Format, ReadOptions, read};
//!
//! let file = "digraph { on -> off [label=flip]; off -> on [label=flip] }";
//! let named = read(file.as_bytes(), &ReadOptions::default())?.single(None)?;
//! assert_eq!(named.format(), Format::Dot);
//! assert_eq!(named.state_names().get(0).as_deref(), Some("off"));
//! # Ok::<(), reachcert::Error>(())
//! ```

mod builder;
mod charset;
mod csv;
mod cubes;
mod detect;
mod dot;
mod gap;
mod hoa;
mod jflap;
mod json;
mod kiss2;
mod names;
mod plain;
mod reader;
mod source;
mod triples;

use std::fmt;
use std::io::{BufWriter, Write};
use std::path::PathBuf;

pub use names::Names;
pub use reader::{Automata, read};

use crate::automaton::Automaton;
use crate::error::{Error, Result};

/// A format of automaton files.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Format {
    /// `K N`, then the N·K targets state by state.
    Plain,
    /// An object with the key `transitions`.
    Json,
    /// A spreadsheet table, or a list of transitions under a header.
    Csv,
    /// Lines of `state letter state`.
    Triples,
    /// A Graphviz graph.
    Dot,
    /// A KISS2 circuit.
    Kiss2,
    /// The Hanoi Omega-Automata format.
    Hoa,
    /// A JFLAP drawing.
    Jflap,
    /// GAP's `Automaton(…)`, or a list of `Transformation(…)`.
    Gap,
}

impl Format {
    /// Every format that can be read.
    pub const ALL: &[Self] = &[
        Self::Plain,
        Self::Json,
        Self::Csv,
        Self::Triples,
        Self::Dot,
        Self::Kiss2,
        Self::Hoa,
        Self::Jflap,
        Self::Gap,
    ];

    /// The formats that can be written.
    pub const WRITABLE: &[Self] = &[Self::Plain, Self::Json, Self::Csv, Self::Dot, Self::Gap];

    /// The name that `--format` takes.
    pub fn name(self) -> &'static str {
        match self {
            Self::Plain => "plain",
            Self::Json => "json",
            Self::Csv => "csv",
            Self::Triples => "triples",
            Self::Dot => "dot",
            Self::Kiss2 => "kiss2",
            Self::Hoa => "hoa",
            Self::Jflap => "jflap",
            Self::Gap => "gap",
        }
    }
}

impl fmt::Display for Format {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.name())
    }
}

/// What becomes of the transitions that a file lacks. Either way the machine changes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Completion {
    /// They stay in their state.
    Loop,
    /// They lead to a new state, `sink`, with `_` added until that name is free.
    Sink,
}

/// How to read a file. Start from [`ReadOptions::default`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct ReadOptions {
    /// The format, in place of detection.
    pub format: Option<Format>,
    /// The file's name. Its extension helps detection.
    pub file_name: Option<PathBuf>,
    /// How to complete a partial machine, which is otherwise refused.
    pub complete: Option<Completion>,
    /// Never split a DOT label into several letters.
    pub whole_labels: bool,
    /// The delimiter of a CSV file, in place of detection.
    pub delimiter: Option<u8>,
    /// A character set such as `iso-8859-2`, for a file with no byte-order mark.
    pub charset: Option<String>,
    /// The most transitions that an automaton may have; at most [`Automaton::MAX_TRANSITIONS`].
    pub max_transitions: usize,
}

impl ReadOptions {
    /// 2²⁸.
    pub const DEFAULT_MAX_TRANSITIONS: usize = 1 << 28;
}

impl Default for ReadOptions {
    fn default() -> Self {
        Self {
            format: None,
            file_name: None,
            complete: None,
            whole_labels: false,
            delimiter: None,
            charset: None,
            max_transitions: Self::DEFAULT_MAX_TRANSITIONS,
        }
    }
}

/// An automaton with the names of its states and letters, and an account of how it was read.
#[derive(Clone, Debug)]
pub struct NamedAutomaton {
    automaton: Automaton,
    state_names: Names,
    letter_names: Names,
    format: Format,
    added: usize,
    warnings: Vec<String>,
}

impl NamedAutomaton {
    /// The table.
    pub fn automaton(&self) -> &Automaton {
        &self.automaton
    }

    /// The names of the states.
    pub fn state_names(&self) -> &Names {
        &self.state_names
    }

    /// The names of the letters.
    pub fn letter_names(&self) -> &Names {
        &self.letter_names
    }

    /// The format that it was read in.
    pub fn format(&self) -> Format {
        self.format
    }

    /// How many missing transitions [`ReadOptions::complete`] filled in.
    pub fn transitions_added(&self) -> usize {
        self.added
    }

    /// What the reader assumed or passed over, for the user to see.
    pub fn warnings(&self) -> &[String] {
        &self.warnings
    }

    /// Writes the automaton so that reading it back gives the same digest.
    ///
    /// `plain` and `gap` number the states in place of naming them. The others refuse a name that
    /// they cannot carry, before they write anything.
    pub fn write(&self, format: Format, output: impl Write) -> Result<()> {
        let mut output = BufWriter::new(output);
        match format {
            Format::Plain => plain::write(&self.automaton, &mut output)?,
            Format::Json => json::write(self, &mut output)?,
            Format::Csv => csv::write(self, &mut output)?,
            Format::Dot => dot::write(self, &mut output)?,
            Format::Gap => gap::write(self, &mut output)?,
            _ => return Err(Error::InvalidArgument(format!("{format} can only be read"))),
        }
        // Unlike `flush`, this leaves the caller's own buffer alone.
        output.into_inner().map_err(|error| error.into_error())?;
        Ok(())
    }
}

impl From<Automaton> for NamedAutomaton {
    /// Names the states and letters as `plain` does.
    fn from(automaton: Automaton) -> Self {
        Self {
            state_names: Names::numbered(0, automaton.state_count()),
            letter_names: Names::of_unnamed_letters(automaton.letter_count()),
            automaton,
            format: Format::Plain,
            added: 0,
            warnings: Vec::new(),
        }
    }
}
