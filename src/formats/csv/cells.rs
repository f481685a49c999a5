//! Splits a CSV file into trimmed cells, and keeps names as text for a spreadsheet.
//!
//! A spreadsheet would run the name `=a` as a formula, and turn `1/2` into a date. The writer
//! *guards* such a name with a leading apostrophe. The reader removes an apostrophe only where the
//! writer would have added one, so every name that is written reads back unchanged.

use super::records::Records;
use crate::collections::fallible::try_collect;
use crate::formats::{SourceText, number, unless_refused};
use crate::table::{NameList, Spelling, check_characters};
use crate::trusted::diagnosis::Result;
use crate::trusted::memory::{collect, owned, push};

const DELIMITERS: [u8; 3] = *b",;\t";

/// A row that is not empty, without its empty cells at the end.
pub(super) struct CsvRow<'a> {
    pub(super) place: usize,
    pub(super) cells: Vec<&'a str>,
}

impl<'a> CsvRow<'a> {
    pub(super) fn cell(&self, column: usize) -> &'a str {
        self.cells.get(column).unwrap_or(&"")
    }
}

/// The delimiter that the user or Excel's `sep=` line names, else those that fit best.
pub(super) fn likely_delimiters(source: &SourceText<'_>) -> Result<Vec<u8>> {
    let declared =
        source.text.trim_start().strip_prefix("sep=").and_then(|rest| rest.bytes().next());
    if let Some(delimiter) = source.options.delimiter.or(declared) {
        return Ok(vec![delimiter]);
    }
    // Under the wrong delimiter, the lines inside a quoted cell pass for rows, and may be more even.
    let mut fits = [(false, 0); DELIMITERS.len()];
    for (fit, delimiter) in fits.iter_mut().zip(DELIMITERS) {
        let evenness = evenness(source.text, delimiter)?;
        *fit = (evenness > 1 && quotes_enclose_cells(source, delimiter), evenness);
    }
    let best = fits.iter().max();
    let likely = DELIMITERS.into_iter().zip(&fits).filter(|(_, fit)| Some(*fit) == best);
    Ok(likely.map(|(delimiter, _)| delimiter).collect())
}

/// The first rows that are not empty.
pub(super) fn first_rows(text: &str, delimiter: u8) -> Result<Vec<NameList>> {
    let (mut records, mut rows) = (Records::new(text, delimiter), Vec::new());
    while rows.len() < 100 {
        let Some(record) = unless_refused(records.next_record())?.flatten() else { break };
        if record.cells().any(|cell| !cell.trim().is_empty()) {
            let mut row = NameList::default();
            record.cells().try_for_each(|cell| row.push(cell))?;
            push(&mut rows, row)?;
        }
    }
    Ok(rows)
}

/// How many of the first rows have the commonest width of two or more cells.
fn evenness(text: &str, delimiter: u8) -> Result<usize> {
    let widths = first_rows(text, delimiter)?.into_iter().map(|record| record.len());
    let widths = Vec::from_iter(widths.filter(|&width| width > 1));
    let counts = widths.iter().map(|width| widths.iter().filter(|other| *other == width).count());
    Ok(counts.max().unwrap_or(0))
}

/// Whether each quotation starts and ends at the edge of a cell.
fn quotes_enclose_cells(source: &SourceText<'_>, delimiter: u8) -> bool {
    // Nothing lies between the halves of a doubled quote.
    let is_edge = |byte: Option<u8>| byte.is_none_or(|byte| byte == delimiter || byte == b'\n');
    let pieces = source.polled(source.text.split('"'));
    let unquoted = pieces.step_by(2).map(|piece| piece.trim_matches(' ').bytes());
    let mut around = unquoted.clone().zip(unquoted.skip(1));
    around.all(|(mut before, mut after)| is_edge(before.next_back()) && is_edge(after.next()))
}

/// The rows that hold something other than a comment, without the columns on the left that are
/// empty throughout. `store` takes the text of the cells.
pub(super) fn rows<'a>(
    source: &SourceText<'_>,
    delimiter: u8,
    store: &'a mut NameList,
) -> Result<Vec<CsvRow<'a>>> {
    let text = without_spaces_before_quotes(source, delimiter)?;
    let mut records = Records::new(&text, delimiter);
    let (mut spans, mut margin) = (Vec::new(), usize::MAX);
    while let Some(record) = records.next_record()? {
        let place = text.len() - text[record.start..].trim_start_matches('\n').len();
        source.poll(place)?;
        let mut filled = record
            .cells()
            .enumerate()
            .filter(|(_, cell)| !cell.trim().is_empty())
            .map(|(column, _)| column);
        let Some(first) = filled.next() else { continue };
        let width = 1 + filled.next_back().unwrap_or(first);
        if width > 1 || !text[place..].starts_with('#') {
            margin = margin.min(first);
            push(&mut spans, (place, store.len(), store.len() + width))?;
            record.cells().take(width).try_for_each(|cell| store.push(unguarded(cell.trim())))?;
        }
    }
    let store = &*store;
    let row = |(place, start, end): (usize, usize, usize)| {
        source.poll(place)?;
        Ok(CsvRow { place, cells: collect((start + margin..end).map(|cell| store.get(cell)))? })
    };
    try_collect(spans.into_iter().map(row))
}

/// People type `a, "b, c"`, where strict CSV takes the quotes for text. Moving such spaces inside
/// the quotes mends that and keeps every place. An unclosed quote would swallow rows, so it fails.
fn without_spaces_before_quotes(source: &SourceText<'_>, delimiter: u8) -> Result<String> {
    let mut bytes = owned(source.text)?.into_bytes();
    let (mut cell_start, mut opened, mut place) = (0, None, 0);
    let mut only_spaces = true;
    while let Some(&byte) = bytes.get(place) {
        match (byte, opened) {
            (b'"', Some(_)) if bytes.get(place + 1) == Some(&b'"') => place += 1,
            (b'"', Some(_)) => opened = None,
            (_, Some(_)) => {}
            (b'"', None) if only_spaces => {
                bytes.swap(cell_start, place);
                (opened, only_spaces) = (Some(place), false);
            }
            _ if byte == delimiter || byte == b'\n' => {
                source.poll(place)?;
                (cell_start, only_spaces) = (place + 1, true);
            }
            _ => only_spaces &= byte == b' ',
        }
        place += 1;
    }
    match opened {
        Some(place) => Err(source.error(place, "a quote is never closed")),
        None => String::from_utf8(bytes).map_err(|error| source.error(0, error)),
    }
}

/// Whether a spreadsheet would run this as a formula or turn it into another number or a date.
/// Leading apostrophes are passed over, so that guarding a name can always be undone.
fn needs_guard(name: &str) -> bool {
    let name = name.trim_start_matches('\'');
    let is_plain_integer =
        name.len() < 16 && number(name).is_some_and(|value| value.to_string() == name);
    let looks_numeric = name.starts_with(|c: char| c.is_ascii_digit() || c == '.')
        && name.chars().all(|c| "0123456789 .,/:%eE+-".contains(c));
    name.starts_with(['=', '+', '-', '@']) || looks_numeric && !is_plain_integer
}

/// The name as a cell, with the apostrophe that marks text in a spreadsheet where it needs one.
pub(super) fn guarded(name: &str) -> Spelling {
    if name.is_empty() || name.trim() != name || name.contains('\r') {
        return Err("cells are trimmed and line ends are unified");
    }
    check_characters(name)?;
    Ok(if needs_guard(name) { format!("'{name}") } else { name.into() })
}

fn unguarded(cell: &str) -> &str {
    cell.strip_prefix('\'').filter(|name| needs_guard(name)).unwrap_or(cell)
}
