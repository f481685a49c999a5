//! The flags for reading, and the automata and certificates that are read with them.
//!
//! An `Input` has had its warnings printed, and knows how a report names it.

use std::fmt::Display;
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::str::FromStr;

use clap::builder::{PossibleValue, PossibleValuesParser, TypedValueParser};
use clap::{Args, ValueHint};
use reachcert::__private::text::Namer;
use reachcert::formats::{self, Completion, Format, NamedAutomaton, ReadOptions, Reader};
use reachcert::{AnyCertificate, Automaton, Certificate, DetailedError, Error, Rule};

use crate::program::advice::{refusal, warn};
use crate::program::exit::{Failure, Fallible};
use crate::program::lists::{self, ListArgument};
use crate::program::paths::shown;
use crate::program::progress;
use crate::program::source::{GivenCertificate, Source};

/// The hint for a certificate that is about another table.
pub const SAME_OPTIONS: &str =
    "if it is the same file, give it the reading options that `certify` had, such as `--complete`";

/// Offers these names in the help and to the shell, and leaves their meaning to the library.
pub fn one_of<T: FromStr<Err = Error> + Clone + Send + Sync + 'static>(
    names: impl IntoIterator<Item: Into<PossibleValue>>,
) -> impl TypedValueParser<Value = T> {
    PossibleValuesParser::new(names).try_map(|name| name.parse())
}

pub fn format_among(formats: &[Format]) -> impl TypedValueParser<Value = Format> + use<> {
    one_of(Vec::from_iter(formats.iter().map(|format| format.name())))
}

#[derive(Args)]
#[command(next_help_heading = "Reading")]
pub struct Reading {
    /// The file's format, in place of detection
    #[arg(long, value_parser = format_among(Format::ALL), ignore_case = true)]
    format: Option<Format>,
    /// Add the transitions that a partial machine lacks, as self-loops or into a new state
    #[arg(long, value_name = "HOW", value_parser = one_of::<Completion>(["loop", "sink"]))]
    pub complete: Option<Completion>,
    /// Refuse a file that would be read with a warning
    #[arg(long)]
    strict: bool,
    /// Keep only these letters: names separated by commas or spaces, a JSON array, or @path
    #[arg(long, value_name = "LIST", allow_hyphen_values = true)]
    letters: Option<ListArgument>,
    /// The column headers of the source, the letter and the target, in a CSV list or in JSON records
    #[arg(long, value_name = "LIST", allow_hyphen_values = true)]
    columns: Option<ListArgument>,
    /// Read a CSV or Markdown table that has a row for each letter, and a column for each state
    #[arg(long, conflicts_with = "columns")]
    transpose: bool,
    /// Read a HOA controller as a Mealy machine, whose `controllable-AP` are outputs
    #[arg(long)]
    mealy: bool,
    /// Take every value of a circuit's latches for a state, not only the reachable ones
    #[arg(long)]
    any_state: bool,
    /// Fix inputs of a circuit, as in `test=0,enable=1`
    #[arg(long, value_name = "LIST", allow_hyphen_values = true)]
    pub hold: Option<ListArgument>,
    /// Never split a DOT label into several letters
    #[arg(long)]
    whole_labels: bool,
    /// Read a list or a range in a DOT or JFLAP label, such as `a,b/0` or `[0-9]`, as its letters
    #[arg(long, conflicts_with = "whole_labels")]
    split_labels: bool,
    /// What comes before an output in a DOT label or a table's cell, or '' for nothing [default: /]
    #[arg(long, value_name = "TEXT", allow_hyphen_values = true)]
    output_separator: Option<String>,
    /// Take `m:0` and `m:1` in DOT for two states, not for ports of one node
    #[arg(long)]
    keep_ports: bool,
    /// Repeat the reading mistakes of release 1.0.0, to verify a certificate that it wrote
    #[arg(long)]
    legacy: bool,
    /// The delimiter of a CSV file: one character, or `tab`
    #[arg(long, value_name = "CHAR", value_parser = delimiter)]
    delimiter: Option<u8>,
    /// The character set of a file that is neither UTF-8, UTF-16 nor Windows-1252
    #[arg(long, value_name = "NAME")]
    charset: Option<String>,
    #[command(flatten)]
    limit: Limit,
    /// Pick one automaton of a file that holds several, from 0
    #[arg(long, value_name = "I")]
    pub index: Option<usize>,
}

#[derive(Args)]
pub struct Limit {
    /// The most states times letters to accept, up to 2^30
    #[arg(long, value_name = "N", default_value_t = ReadOptions::DEFAULT_MAX_TRANSITIONS as u32)]
    #[arg(value_parser = clap::value_parser!(u32).range(1..=Automaton::MAX_TRANSITIONS as i64))]
    pub max_transitions: u32,
}

fn delimiter(text: &str) -> Result<u8, &'static str> {
    match text.as_bytes() {
        b"tab" | b"\\t" => Ok(b'\t'),
        &[byte] if !b"\"\n\r".contains(&byte) => Ok(byte),
        _ => Err("expected one ASCII character, or `tab`"),
    }
}

/// An item of `--hold`. The last `=` counts, since a symbol may have one too.
pub fn held_input(item: &str) -> Fallible<(String, bool)> {
    match item.rsplit_once('=') {
        Some((name, value @ ("0" | "1"))) => Ok((name.into(), value == "1")),
        _ => Err(Failure::usage(format!("`--hold` takes NAME=0 or NAME=1, not {item:?}"))),
    }
}

impl Reading {
    fn automata(&self, path: &Path) -> Fallible<Reader<'static>> {
        let not_three =
            |_| Failure::usage("`--columns` takes three headers: source, letter, target");
        let columns = self.columns.as_ref().map(|list| lists::names(list).try_into());
        let mut options = ReadOptions::default();
        options.format = self.format;
        options.file_name = Some(path.into());
        options.complete = self.complete;
        options.letters = self.letters.as_ref().map(lists::names);
        options.columns = columns.transpose().map_err(not_three)?;
        options.strict = self.strict;
        options.transpose = self.transpose;
        options.mealy = self.mealy;
        options.any_state = self.any_state;
        let held = self.hold.iter().flat_map(lists::names);
        options.hold = held.map(|item| held_input(&item)).collect::<Fallible<_>>()?;
        options.whole_labels = self.whole_labels;
        options.split_labels = self.split_labels;
        options.output_separator = self.output_separator.clone();
        options.keep_ports = self.keep_ports;
        options.legacy = self.legacy;
        options.delimiter = self.delimiter;
        options.charset = self.charset.clone();
        options.max_transitions = self.limit.max_transitions as usize;
        let (file, watching) = Source::open(path)?.watched();
        formats::read_with(file, &options, &watching).map_err(|error| refusal(path, error))
    }

    /// Every automaton of a file, or the one that `--index` picks.
    pub fn each<'a>(
        &self,
        path: &'a Path,
    ) -> Fallible<Box<dyn Iterator<Item = Fallible<Input<'a>>> + 'a>> {
        if self.index.is_some() {
            return Ok(Box::new(std::iter::once(self.single(path))));
        }
        let mut automata = self.automata(path)?.enumerate().peekable();
        Ok(Box::new(std::iter::from_fn(move || {
            let (index, named) = automata.next()?;
            let has_siblings = index > 0 || automata.peek().is_some();
            Some(Input::new(path, index, has_siblings, named))
        })))
    }

    /// The only automaton of a file, or the one that `--index` picks.
    pub fn single<'a>(&self, path: &'a Path) -> Fallible<Input<'a>> {
        let named = self.automata(path)?.single(self.index);
        Input::new(path, self.index.unwrap_or(0), self.index.is_some(), named)
    }
}

/// The arguments of a command that takes one automaton.
#[derive(Args)]
pub struct OneAutomaton {
    /// The automaton, or `-` for standard input
    #[arg(value_hint = ValueHint::FilePath)]
    pub file: PathBuf,
    #[command(flatten)]
    pub reading: Reading,
}

impl OneAutomaton {
    pub fn read(&self) -> Fallible<Input<'_>> {
        self.reading.single(&self.file)
    }
}

/// An automaton, and where it came from.
pub struct Input<'a> {
    pub path: &'a Path,
    pub index: usize,
    /// Whether the file holds several automata, or `--index` picked this one.
    pub has_siblings: bool,
    pub named: NamedAutomaton,
}

impl<'a> Input<'a> {
    /// Prints the reader's warnings, whether or not it gave an automaton.
    fn new(
        path: &'a Path,
        index: usize,
        has_siblings: bool,
        read: Result<NamedAutomaton, DetailedError>,
    ) -> Fallible<Self> {
        let named = read.map_err(|error| refusal(path, error))?;
        warn(path, named.detailed_warnings());
        Ok(Self { path, index, has_siblings, named })
    }

    pub fn namer(&self) -> Namer<'_> {
        Namer(&self.named)
    }

    pub fn automaton(&self) -> &Automaton {
        self.named.automaton()
    }

    /// The file, with the automaton's index if it holds several.
    pub fn title(&self) -> String {
        let file = shown(self.path);
        if self.has_siblings { format!("{file}[{}]", self.index) } else { file }
    }

    /// The start of a text report: the file, the answer, and what was read.
    pub fn headline(&self, out: &mut dyn Write, answer: impl Display) -> io::Result<()> {
        writeln!(out, "{}: {answer} ({})", self.title(), self.namer().as_read())?;
        out.write_all(self.namer().names_read().as_bytes())
    }

    /// The certificate of the verdict that the user gave, verified, or else a new one.
    pub fn certificate(&self, given: Option<&Path>) -> Fallible<Certificate> {
        let Some(path) = given else {
            return Ok(reachcert::certify_with(self.automaton(), &progress::options())?);
        };
        let certificate = self.unverified_certificate(path)?;
        reachcert::verify(self.automaton(), &certificate)
            .map_err(|error| invalid_certificate(path, error))?;
        Ok(certificate)
    }

    /// The certificate of a verdict in this file, for a caller that verifies it.
    pub fn unverified_certificate(&self, path: &Path) -> Fallible<Certificate> {
        let cause = "this is the certificate of an answer, not of a verdict";
        let decoded = GivenCertificate::open(path, self.path)?.of_automaton(self.automaton());
        let of_verdict = decoded.and_then(|decoded| match decoded {
            AnyCertificate::Verdict(certificate) => Ok(certificate),
            _ => Err(Error::Malformed(cause.into())),
        });
        of_verdict.map_err(|error| invalid_certificate(path, error))
    }
}

/// The failure for a certificate that a command needs and cannot use.
pub fn invalid_certificate(path: &Path, error: Error) -> Failure {
    let is_mix_up = matches!(&error, Error::Rejected(why) if why.rule == Rule::Automaton);
    let failure = Failure::from(error).at(shown(path));
    if is_mix_up { failure.with_hint(SAME_OPTIONS) } else { failure }
}
