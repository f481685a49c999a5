//! `csv`: a table with a row a state and a column a letter, or a list of transitions.
//!
//! `cells` finds the delimiter and splits the rows. If several delimiters fit equally well, the
//! file is read with each, and readings that differ are refused. The headers then decide the form:
//! a list has headers such as `from,input,to`, and anything else is a table. Three columns that
//! fail as a table get a last trial as a list, by the shape of their cells alone.
//!
//! A Markdown table differs only in how its rows are split.

mod cells;
mod layouts;
pub(super) mod markdown;
pub(crate) mod orientation;
mod outputs;
mod records;
mod table_form;

use std::io::Write;

use cells::{CsvRow, guarded, rows};
pub(crate) use table_form::DASHES;
use table_form::Likeness;

use super::foreign::unrecognised;
use super::headers::{
    self, columns_by_shape, find_columns, is_letter_header, is_list_header, simplified,
};
use super::letter_column::HeadedList;
use super::{Builder, Field, FormatEvidence, SourceText, WarningKind, is_number};
use crate::advice::{Refusal, Setting};
use crate::collections::MeteredVectors;
use crate::table::{Format, NameList, NamedAutomaton, Role, Symbols, listed, quoted};
use crate::trusted::memory::collect;
use crate::trusted::{DetailedError, Error, ErrorKind, Meter, diagnosis::Result};

pub(super) fn read(source: &SourceText<'_>) -> Result<NamedAutomaton> {
    if source.options.delimiter.is_none() && markdown::has_table(source.polled(source.text.lines()))
    {
        return read_rows(source, markdown::rows(source, &mut NameList::default())?);
    }
    let mut readings = Vec::new();
    for delimiter in cells::likely_delimiters(source)? {
        let mut store = NameList::default();
        let reading = rows(source, delimiter, &mut store).and_then(|rows| read_rows(source, rows));
        let reading = match reading {
            Err(error) if error.kind() == ErrorKind::OutOfMemory => return Err(error),
            reading => reading.map_err(|error| source.with_warnings(error)),
        };
        let fits = [ErrorKind::Partial, ErrorKind::InvalidArgument, ErrorKind::TooLarge];

        let is_misfit = reading.as_ref().is_err_and(|error| {
            !fits.contains(&error.kind()) && error.remedy() != Some(Setting::Transpose.into())
        });
        let is_foreign = is_misfit && !is_meant(source, delimiter)?;
        readings.push(if is_foreign { Err(unrecognised()) } else { reading });
    }
    readings.sort_by_key(Result::is_err);
    if matches!(&readings[..], [Ok(first), Ok(second), ..] if first.automaton != second.automaton) {
        let cause = "two delimiters fit, with different results";
        return Err(source.ambiguity(0, cause).with_remedy(Setting::Delimiter));
    }
    readings.swap_remove(0)
}

/// Whether more than a delimiter here and there says that this is CSV: the user, a header, or rows
/// of one width. Other text is not told what is wrong with it as CSV.
fn is_meant(source: &SourceText<'_>, delimiter: u8) -> Result<bool> {
    let rows = cells::first_rows(source.text, delimiter)?;
    let is_header = |row: &NameList| {
        find_columns(row.iter(), source.columns()).is_some()
            || row.len() > 1 && row.get(0).trim().eq_ignore_ascii_case("state")
    };
    // Lines of code end in a semicolon or a comma, and so have two cells each.
    let has_target = |row: &NameList| row.iter().skip(1).any(|cell| !cell.trim().is_empty());
    Ok(source.options.format.is_some()
        || source.is_named_as(Format::Csv)
        || rows.iter().any(is_header)
        || rows.iter().all(|row| row.len() == rows[0].len()) && rows.iter().skip(1).any(has_target))
}

/// Decides whether the rows are a list or a table, and reads them as that.
fn read_rows(source: &SourceText<'_>, mut rows: Vec<CsvRow<'_>>) -> Result<NamedAutomaton> {
    let header_row = table_form::find_header(source, &rows)?;
    let width = rows[header_row].cells.len();
    if let Some(row) = rows[header_row..].iter().find(|row| row.cells.len() > width) {
        let cause =
            format!("the cell {} has no header above it", quoted(row.cell(row.cells.len() - 1)));
        return Err(source.error(row.place, cause));
    }
    let is_comment = |row: &&CsvRow<'_>| source.text.as_bytes()[row.place] == b'#';
    // States may all be named `#1`, `#2` and so on.
    if !rows[header_row + 1..].iter().all(|row| is_comment(&row)) {
        for row in source.polled(&rows[header_row + 1..]).filter(is_comment) {
            source.warn(row.place, "this row, which starts with `#`,", WarningKind::COMMENT);
        }
    }
    if source.options.transpose {
        let mut rows = orientation::transposed(source, &rows[header_row..])?;
        if let Some(row) = rows.iter().find(|row| row.cells.len() > rows[0].cells.len()) {
            return Err(source.error(row.place, "the last row names no letter in its first cell"));
        }
        outputs::cut_off(source, &mut rows[1..])?;
        return table_form::read(source, &rows[0], &rows[1..]);
    }
    table_form::move_states_to_front(source, &mut rows[header_row..])?;
    let (headers, body) = (&rows[header_row], &rows[header_row + 1..]);
    if let Some(columns) = columns_of_list(source, headers, body)? {
        return read_list(source, headers, body, columns);
    }
    orientation::check(source, headers, body)?;
    outputs::cut_off(source, &mut rows[header_row + 1..])?;
    let (headers, body) = (&rows[header_row], &rows[header_row + 1..]);
    let table = table_form::read(source, headers, body);
    match table.map_err(|error| layouts::explained(source, headers, body, error)) {
        // A table has one row for each state.
        Err(error) if table_form::column_of(source, body, 0)?.len() < body.len() => {
            let refusal = match error.kind() {
                ErrorKind::Partial | ErrorKind::TooLarge | ErrorKind::OutOfMemory => {
                    return Err(error);
                }
                ErrorKind::InvalidArgument => error,
                _ => error.with_remedy(Setting::Columns),
            };
            let refusal = source.with_warnings(refusal);
            read_by_shape(source, &rows[header_row..])?.ok_or(refusal)
        }
        read => read,
    }
}

/// Reads three columns that are a complete list, under any headers or none.
fn read_by_shape(source: &SourceText<'_>, rows: &[CsvRow<'_>]) -> Result<Option<NamedAutomaton>> {
    if rows.iter().any(|row| row.cells.len() != 3) {
        return Ok(None);
    }
    let cells = collect(source.polled(rows).map(|row| [0, 1, 2].map(|column| row.cell(column))))?;
    let Some((&headers, body)) = cells.split_first() else { return Ok(None) };
    let is_header = !body.as_flattened().iter().any(|cell| headers.contains(cell));
    // With no header, these are triples or att.
    if !is_header && (source.text.contains('\t') || source.is_named_as(Format::Att)) {
        return Ok(None);
    }
    let (first, place) = (usize::from(is_header), rows[0].place);
    let Some(columns) = columns_by_shape(source, place, headers, &cells[first..])? else {
        return Ok(None);
    };
    let header = CsvRow { place, cells: if is_header { headers.into() } else { Vec::new() } };
    read_list(source, &header, &rows[first..], columns).map(Some)
}

/// The columns of the source, the letter and the target; `None` for a table.
fn columns_of_list(
    source: &SourceText<'_>,
    headers: &CsvRow<'_>,
    rows: &[CsvRow<'_>],
) -> Result<Option<[usize; 3]>> {
    const HOW_TO_DECIDE: &str =
        "head the sources `from` for a list, or leave the header of the states empty for a table";
    let columns = find_columns(headers.cells.iter().copied(), source.columns());
    if columns.is_none() && source.columns().is_some() {
        let found = listed(headers.cells.iter());
        let cause = format!("a column that was named is not among the headers {found}");
        return Err(source.error(headers.place, cause).with_remedy(Setting::Columns));
    }
    let Some(columns) = columns.filter(|_| source.columns().is_none()) else { return Ok(columns) };
    match table_form::likeness(source, headers, rows, columns)? {
        Likeness::None => {}
        _ if source.chosen.contains(headers.cell(columns[1])) => return Ok(None),
        Likeness::Possible => {
            let subject = format!("this list may be a table ({HOW_TO_DECIDE}),");
            source.warn(headers.place, subject, WarningKind::LAYOUT.with(Setting::Columns));
        }
        _ if source.legacy_applies(headers.place, "this is read as a list,") => {}
        // A first column of names with no header says that this is a table; one of numbers may be an index.
        _ if headers.cell(0).is_empty() && rows.iter().any(|row| !is_number(row.cell(0))) => {
            return Ok(None);
        }
        Likeness::Likely => {
            let cause = format!("this can be a list or a table; {HOW_TO_DECIDE}");
            return Err(source.ambiguity(headers.place, cause).with_remedy(Setting::Columns));
        }
    }
    let cells = |column| {
        let mut cells = NameList::default();
        for row in rows {
            source.poll(row.place)?;
            let is_gap = column == columns[2] && DASHES.contains(&row.cell(column));
            cells.push(if is_gap { "" } else { row.cell(column) })?;
        }
        Ok(cells)
    };
    let SourceText { meter, ref log, .. } = *source;
    let list =
        HeadedList { headers: &headers.cells, cells: &cells, place: headers.place, log, meter };
    Ok(Some([columns[0], list.choose_letter(columns)?, columns[2]]))
}

/// Reads a transition from each row. `columns` are those of the source, the letter and the target.
fn read_list(
    source: &SourceText<'_>,
    headers: &CsvRow<'_>,
    rows: &[CsvRow<'_>],
    columns: [usize; 3],
) -> Result<NamedAutomaton> {
    let mut builder = Builder::new(source, Format::Csv, headers.place);
    // A calendar has `start`, `event` and `end` too.
    let terms = ["state", "input", "letter", "symbol"];
    let is_technical = |header: String| terms.iter().any(|term| header.contains(term));
    let is_stated = columns.iter().any(|&column| is_technical(simplified(headers.cell(column))));
    if !is_stated && source.columns().is_none() {
        builder.evidence = FormatEvidence::Shape;
    }
    account_for_unused_columns(source, headers, rows, columns)?;
    let sources = source.polled(rows).map(|row| row.cell(columns[0]));
    let dashes_with_rows = Symbols::of(sources.filter(|from| DASHES.contains(from)), source.meter)?;
    for row in rows {
        let is_dash = |to: &str| {
            DASHES.contains(&to)
                && !dashes_with_rows.contains(to)
                && !source.legacy_applies(row.place, "a dash is taken as a state,")
        };
        if row.cells == headers.cells {
            source.warn(row.place, "this row may head a second machine,", WarningKind::LAYOUT);
        }
        match columns.map(|column| row.cell(column)) {
            ["", _, _] => return Err(source.error(row.place, "the row names no source state")),
            [from, letter, to] if to.is_empty() || is_dash(to) => {
                builder.state(from)?;
                if !letter.is_empty() {
                    builder.letter(row.place, letter)?;
                }
            }
            [from, letter, to] => {
                let (from, to) = (builder.state(from)?, builder.target(to)?);
                let letter = builder.letter(row.place, letter)?;
                builder.add(row.place, from, letter, to)?;
            }
        }
    }
    builder.finish()
}

fn account_for_unused_columns(
    source: &SourceText<'_>,
    headers: &CsvRow<'_>,
    rows: &[CsvRow<'_>],
    used: [usize; 3],
) -> Result<()> {
    let mut is_filled = source.meter.filled(headers.cells.len(), false)?;
    for row in rows {
        source.poll(row.place)?;
        for (cell, is_filled) in row.cells.iter().zip(&mut is_filled) {
            *is_filled |= !DASHES.contains(cell);
        }
    }
    for (column, header) in source.polled(&headers.cells).enumerate() {
        // pandas and R write the numbers of the rows first, with no header.
        let is_index =
            || column == 0 && header.is_empty() && rows.iter().all(|row| is_number(row.cell(0)));
        // Another column of letters was ruled out by the user, or by `choose_letter`.
        let is_ruled_out = is_letter_header(header);
        if is_filled[column] && !used.contains(&column) && !is_index() && !is_ruled_out {
            source.pass_over(headers.place, Field::Column, header);
        }
    }
    Ok(())
}

/// Writes a table, or a list if the letters would make a table's header look like something else.
pub(super) fn write(named: &NamedAutomaton, out: &mut impl Write, meter: &Meter<'_>) -> Result<()> {
    let states = named.state_names.spelled(Role::State, Format::Csv, meter, guarded)?;
    let letters = named.letter_names.spelled(Role::Letter, Format::Csv, meter, guarded)?;
    let headers = || std::iter::once("state").chain(letters.iter());
    let as_list = is_list_header(headers()) || headers().any(headers::is_annotation);
    // With every cell quoted, no other delimiter can seem to fit.
    let misleading =
        states.iter().chain(letters.iter()).any(|name| name.contains([';', '\t', '#']));
    let style = if misleading { csv::QuoteStyle::Always } else { csv::QuoteStyle::Necessary };
    let header = if as_list { "from,input,to\n" } else { "state," };
    out.write_all(header.as_bytes())?;
    let mut writer = csv::WriterBuilder::new().quote_style(style).flexible(true).from_writer(out);
    let mut write_row = |cells: Vec<&str>| {
        writer.write_record(cells).map_err(|error| match error.into_kind() {
            csv::ErrorKind::Io(error) => DetailedError::from(error),
            other => Error::Internal(format!("{other:?}")).into(),
        })
    };
    if !as_list {
        write_row(headers().skip(1).collect())?;
    }
    for (state, from) in named.automaton.states().zip(states.iter()) {
        let target = |letter| states.get(named.automaton.next(state, letter).index());
        let targets = named.automaton.letters().map(target);
        if as_list {
            for (letter, to) in letters.iter().zip(targets) {
                write_row(vec![from, letter, to])?;
            }
        } else {
            write_row(std::iter::once(from).chain(targets).collect())?;
        }
    }
    Ok(writer.flush()?)
}
