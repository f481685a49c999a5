//! The file formats, and their names.
//!
//! The list is here, and not beside the readers in `formats`, because imports must not form a
//! circle. `formats` builds on this folder, and this folder needs the list itself: a
//! [`NamedAutomaton`](super::NamedAutomaton) tells the format that it was read in, and
//! [`Names`](super::Names) says which format cannot carry a name.

use std::fmt;
use std::path::Path;

use crate::advice::{Remedy, Setting};
use crate::trusted::named;

named! {
    /// A format of automaton files.
    pub enum Format {
        /// `K N`, then the N·K targets state by state.
        Plain = "plain",
        /// An object with the key `transitions`.
        Json = "json",
        /// A table, or a list of transitions under a header, from a spreadsheet or in Markdown.
        Csv = "csv",
        /// Lines of `state letter state`.
        Triples = "triples",
        /// A Graphviz graph.
        Dot = "dot",
        /// A KISS2 circuit.
        Kiss2 = "kiss2",
        /// The Hanoi Omega-Automata format.
        Hoa = "hoa",
        /// A JFLAP drawing.
        Jflap = "jflap",
        /// GAP's `Automaton(…)`, or a list of `Transformation(…)`.
        Gap = "gap",
        /// The AT&T text of OpenFst, foma, HFST and k2: lines of `source target label`.
        Att = "att",
        /// Aldebaran, which model checkers export: `des (…)`, then each `(source, label, target)`.
        Aut = "aut",
        /// A circuit in AIGER 1.9, ASCII or binary.
        Aiger = "aiger",
    }
}

impl Format {
    /// Every format that can be read.
    pub const ALL: &[Self] = Self::VARIANTS;

    /// The formats that can be written.
    pub const WRITABLE: &[Self] =
        &[Self::Plain, Self::Json, Self::Csv, Self::Dot, Self::Gap, Self::Att, Self::Aut];

    /// The format that a file's extension suggests, in any letter case.
    pub(crate) fn by_extension(file_name: &Path) -> Option<Self> {
        Some(match file_name.extension()?.to_str()?.to_ascii_lowercase().as_str() {
            "json" | "jsonl" => Self::Json,
            "csv" | "tsv" => Self::Csv,
            "dot" | "gv" => Self::Dot,
            "kiss" | "kiss2" => Self::Kiss2,
            "hoa" | "ehoa" => Self::Hoa,
            "jff" | "jflap" => Self::Jflap,
            "g" | "gap" => Self::Gap,
            "att" => Self::Att,
            "aut" => Self::Aut,
            "aag" | "aig" => Self::Aiger,
            _ => return None,
        })
    }

    /// The advice to read a file in this format, whatever it looks like.
    pub(crate) fn forced(self) -> Remedy {
        Remedy { setting: Setting::Format, value: Some(self.name()) }
    }
}

impl fmt::Display for Format {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.name())
    }
}
