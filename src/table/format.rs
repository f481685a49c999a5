//! The formats, and their names.

use std::fmt;
use std::path::Path;
use std::str::FromStr;

use crate::collections::by_name;
use crate::trusted::{Error, Remedy, Result, Setting};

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
    /// The AT&T text of OpenFst, foma, HFST and k2: lines of `source target label`.
    Att,
    /// Aldebaran, which model checkers export: `des (…)`, then lines of `(source, label, target)`.
    Aut,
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
        Self::Att,
        Self::Aut,
    ];

    /// The formats that can be written.
    pub const WRITABLE: &[Self] =
        &[Self::Plain, Self::Json, Self::Csv, Self::Dot, Self::Gap, Self::Att, Self::Aut];

    /// Its name, in lower case.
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
            Self::Att => "att",
            Self::Aut => "aut",
        }
    }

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

impl FromStr for Format {
    type Err = Error;

    /// Takes a [name](Self::name).
    fn from_str(name: &str) -> Result<Self> {
        by_name("format", name, Self::ALL.iter().map(|&format| (format.name(), format)))
    }
}
