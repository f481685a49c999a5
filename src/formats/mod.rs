//! Reading and writing automaton files.
//!
//! Only states, letters and transitions count. States and letters are numbered by the natural
//! order of their names, never by their place in a file, so all forms of one machine share a
//! digest. A file with two meanings is either refused or read with a
//! [warning](NamedAutomaton::warnings). Where an option decides, both name it as a [`Remedy`].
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

// The way of a file through this folder: `reader` has `charset` decode it and `detect` pick its
// formats. A format's module parses the `source` text, and gives names and transitions to
// `builder`, through `circuit` if its letters are input vectors. The builder refuses what is no
// automaton, and hands the rest to `crate::table`. `writer` leads the other way. Only `aiger`
// goes from bytes to a table by itself, since its file has gates in place of transitions.

pub(crate) mod aiger;
mod att;
mod aut;
mod builder;
mod charset;
mod circuit;
pub(crate) mod csv;
mod detect;
mod dot;
mod foreign;
mod gap;
pub(crate) mod headers;
mod hoa;
mod jflap;
pub(crate) mod json;
mod kiss2;
pub(crate) mod letter_column;
mod lexer;
mod plain;
mod reader;
mod sink_mark;
mod source;
mod triples;
mod writer;
mod xml;

use std::path::PathBuf;

pub use reader::{Automata, Reader, read, read_circuit, read_with};
pub use writer::write_all;

use builder::{Builder, FormatEvidence};
use lexer::{Lexer, Scan};
use source::{SourceText, check_size, chosen_letters, exactly, number, unless_refused, words};

use crate::table::checks::{Field, WarningKind};
use crate::table::{are_alike, are_state_names, is_among, is_number, labels, lowered, stem};
use crate::trusted::error_at_line;

pub use crate::advice::{Remedy, Setting, Warning};
pub use crate::table::{CircuitOrigin, Completion, Format, NamedAutomaton, Names};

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
    /// Keep only these letters, before the machine is judged partial or nondeterministic. A name
    /// that is only the target of other letters is then no state.
    pub letters: Option<Vec<String>>,
    /// The headers of the source, the letter and the target, in a CSV list or in JSON records.
    pub columns: Option<[String; 3]>,
    /// Read a CSV or Markdown table that has a row for each letter, and a column for each state.
    pub transpose: bool,
    /// Take the `controllable-AP` of HOA for outputs, which are no part of a letter.
    pub mealy: bool,
    /// Never split a DOT label into several letters.
    pub whole_labels: bool,
    /// Read a list or a range in a DOT or JFLAP label, such as `a,b/0` or `[0-9]`, as its letters.
    pub split_labels: bool,
    /// What ends the letter in a DOT label, in place of `/`. If it is empty, labels have no output.
    /// In a CSV table, it is what ends the next state in a cell.
    pub output_separator: Option<String>,
    /// Take `m:0` and `m:1` in DOT for two states, not for two ports of the node `m`.
    pub keep_ports: bool,
    /// Read as release 1.0.0 did where that was a mistake, to verify its certificate of such a file.
    pub legacy: bool,
    /// The delimiter of a CSV file, in place of detection.
    pub delimiter: Option<u8>,
    /// A character set such as `iso-8859-2`, for a file with no byte-order mark.
    pub charset: Option<String>,
    /// Take every value of a circuit's latches for a state, not only those that are reachable from
    /// the initial values.
    pub any_state: bool,
    /// Fix these inputs of a circuit. Each is named by its symbol, or by its position as in `i0`.
    pub hold: Vec<(String, bool)>,
    /// Refuse a file that would be read with a warning, as [`ErrorKind::Ambiguous`].
    ///
    /// [`ErrorKind::Ambiguous`]: crate::ErrorKind::Ambiguous
    pub strict: bool,
    /// The most transitions that an automaton may have; at most 2³⁰.
    pub max_transitions: usize,
}

impl ReadOptions {
    /// The default limit on the size of a table: 2²⁸ transitions, which take 1 GiB.
    pub const DEFAULT_MAX_TRANSITIONS: usize = 1 << 28;
}

impl Default for ReadOptions {
    fn default() -> Self {
        Self {
            format: None,
            file_name: None,
            complete: None,
            letters: None,
            columns: None,
            transpose: false,
            mealy: false,
            whole_labels: false,
            split_labels: false,
            output_separator: None,
            keep_ports: false,
            legacy: false,
            delimiter: None,
            charset: None,
            any_state: false,
            hold: Vec::new(),
            strict: false,
            max_transitions: Self::DEFAULT_MAX_TRANSITIONS,
        }
    }
}
