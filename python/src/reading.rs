//! Automata from the bytes of a file, and from the gates of a circuit.

use std::path::PathBuf;

use pyo3::prelude::*;
use reachcert::formats::{self, Format, ReadOptions, read_with};
use reachcert::{Automaton, Error};

use crate::automaton::Table;
use crate::call::{Callback, released};
use crate::errors::{parsed, raised};
use crate::gates::CircuitIn;

/// A dict with every key of the package's `ReadOptions`.
#[derive(FromPyObject)]
#[pyo3(from_item_all)]
pub struct Reading {
    format: Option<String>,
    complete: Option<String>,
    letters: Option<Vec<String>>,
    columns: Option<[String; 3]>,
    strict: bool,
    transpose: bool,
    mealy: bool,
    any_state: bool,
    hold: Vec<(String, bool)>,
    whole_labels: bool,
    split_labels: bool,
    output_separator: Option<String>,
    keep_ports: bool,
    legacy: bool,
    delimiter: Option<char>,
    charset: Option<String>,
    max_transitions: Option<usize>,
}

impl Reading {
    fn translated(self, file_name: Option<PathBuf>) -> PyResult<ReadOptions> {
        let ascii = |delimiter: char| {
            let byte = u8::try_from(delimiter).ok().filter(u8::is_ascii);
            let why = || format!("the delimiter {delimiter:?} is not ASCII");
            byte.ok_or_else(|| raised(Error::InvalidArgument(why())))
        };
        let mut options = ReadOptions::default();
        options.file_name = file_name;
        options.format = self.format.as_deref().map(parsed).transpose()?;
        options.complete = self.complete.as_deref().map(parsed).transpose()?;
        options.letters = self.letters;
        options.columns = self.columns;
        options.strict = self.strict;
        options.transpose = self.transpose;
        options.mealy = self.mealy;
        options.any_state = self.any_state;
        options.hold = self.hold;
        options.whole_labels = self.whole_labels;
        options.split_labels = self.split_labels;
        options.output_separator = self.output_separator;
        options.keep_ports = self.keep_ports;
        options.legacy = self.legacy;
        options.delimiter = self.delimiter.map(ascii).transpose()?;
        options.charset = self.charset;
        options.max_transitions = self.max_transitions.unwrap_or(options.max_transitions);
        Ok(options)
    }
}

/// All automata of a file; or with `single`, the only one or the one of this index.
#[pyfunction]
pub fn read(
    py: Python<'_>,
    content: &[u8],
    file_name: Option<PathBuf>,
    reading: Reading,
    single: bool,
    index: Option<usize>,
    progress: Callback,
) -> PyResult<Vec<Table>> {
    let reading = reading.translated(file_name)?;
    released(py, &progress, |options| {
        let reader = read_with(content, &reading, options)?;
        if single {
            return reader.single(index).map(|named| vec![named.into()]);
        }
        let mut tables = Vec::new();
        for named in reader {
            tables.try_reserve(1)?;
            tables.push(Table::from(named?));
        }
        Ok(tables)
    })
}

/// The table of a pickle, from the JSON that was written for it.
#[pyfunction]
pub fn from_json(py: Python<'_>, content: &[u8]) -> PyResult<Table> {
    let mut reading = ReadOptions::default();
    reading.format = Some(Format::Json);
    reading.max_transitions = Automaton::MAX_TRANSITIONS;
    released(py, &None, |options| read_with(content, &reading, options)?.single(None))
        .map(Table::from)
}

#[pyfunction]
pub fn read_circuit(
    py: Python<'_>,
    circuit: CircuitIn,
    reading: Reading,
    progress: Callback,
) -> PyResult<Table> {
    let reading = reading.translated(None)?;
    released(py, &progress, |options| {
        formats::read_circuit(&circuit.circuit()?, &reading, options).map(Table::from)
    })
}
