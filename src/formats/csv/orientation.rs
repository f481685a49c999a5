//! Tables whose states run across: a row for each letter, and a column for each state.
//!
//! Such a table is read only if the options say so. Otherwise its cells give it away, since they
//! name columns and not rows. Where states and letters share their names, only the corner can.

use super::cells::CsvRow;
use super::table_form::{DASHES, MARKS, without_output};
use crate::advice::{Refusal, Setting};
use crate::formats::headers::is_letter_header;
use crate::formats::{SourceText, WarningKind, check_size};
use crate::table::checks::WarningLog;
use crate::table::{Symbols, lowered, quoted};
use crate::trusted::diagnosis::Result;
use crate::trusted::memory::{append, check_headroom, push, reserved};

/// The table with its columns for rows. The first of `rows` is the header, which is the widest.
pub(super) fn transposed<'a>(
    source: &SourceText<'_>,
    rows: &[CsvRow<'a>],
) -> Result<Vec<CsvRow<'a>>> {
    let (place, width) = (rows[0].place, rows[0].cells.len());
    check_size(width - 1, rows.len() - 1, source.options, || source.line(place))?;
    let mut columns = reserved(width)?;
    columns.resize_with(width, || CsvRow { place, cells: Vec::new() });
    let mut moved = 0;
    for (index, row) in rows.iter().enumerate() {
        for (&cell, column) in
            row.cells.iter().zip(&mut columns).filter(|(cell, _)| !cell.is_empty())
        {
            let gaps = index - column.cells.len();
            source.meter.poll(1 + gaps)?;
            check_headroom(moved)?;
            moved += 1;
            append(&mut column.cells, gaps, "")?;
            push(&mut column.cells, cell)?;
        }
    }
    // The corner may have spoken of the letters, and now heads the states.
    match columns[0].cells.first_mut() {
        Some(corner) => *corner = "state",
        None => push(&mut columns[0].cells, "state")?,
    }
    columns.retain(|column| !column.cells.is_empty());
    Ok(columns)
}

/// Refuses a table whose states clearly run across, and warns of one whose states may.
pub(super) fn check(
    source: &SourceText<'_>,
    headers: &CsvRow<'_>,
    rows: &[CsvRow<'_>],
) -> Result<()> {
    let unmarked = |name| str::trim_start_matches(name, MARKS);
    let down = Symbols::of(rows.iter().map(|row| unmarked(row.cell(0))), source.meter)?;
    let across = Symbols::of(headers.cells[1..].iter().copied().map(unmarked), source.meter)?;
    let (mut naming_rows, mut naming_columns, mut filled) = (0, 0, 0);
    for &cell in source.polled(rows.iter().flat_map(|row| &row.cells[1..])) {
        let next = without_output(cell).split(',').next().unwrap_or(cell).trim();
        let is_in = |names: &Symbols| names.contains(unmarked(cell)) || names.contains(next);
        if !DASHES.contains(&cell) {
            filled += 1;
            naming_rows += usize::from(is_in(&down));
            naming_columns += usize::from(is_in(&across));
        }
    }
    let kind = WarningKind::LAYOUT.with(Setting::Transpose);
    let cause = "the cells name the columns, and not the rows, as if the table were transposed";
    if 2 * naming_columns <= filled || down.len() < rows.len() {
        return Ok(());
    } else if naming_rows == 0 && source.options.format.is_none() {
        return Err(source.ambiguity(headers.place, cause).with_remedy(Setting::Transpose));
    } else if naming_columns > naming_rows {
        source.warn(headers.place, format!("{cause},"), kind);
    } else if naming_columns == naming_rows {
        judge_corner(&source.log, headers.place, headers.cell(0));
    }
    Ok(())
}

/// Warns if the corner says that the states run across, in a table whose cells cannot tell.
pub(crate) fn judge_corner(log: &WarningLog, place: usize, corner: &str) {
    if says_letters_run_down(corner) {
        let subject = format!("the corner {} says that the states run across,", quoted(corner));
        log.warn(place, subject, WarningKind::LAYOUT.with(Setting::Transpose));
    }
}

/// Whether a corner is like `Event`, `input\state` or `states → / inputs ↓`.
///
/// An arrow says which way its part runs. With none, the first part heads the rows.
fn says_letters_run_down(corner: &str) -> bool {
    let is_about_letters = |part: &str| {
        let mut words = part.split(|c: char| !c.is_alphabetic());
        words.any(|word| {
            is_letter_header(word) || is_letter_header(word.trim_end_matches(['s', 'S']))
        })
    };
    let is_about_states = |part: &str| lowered(part).contains("state");
    let mut parts = corner.split_inclusive(['\\', '/', '|', '\n', '→', '↓', '>']);
    let Some(first) = parts.find(|part| is_about_letters(part) || is_about_states(part)) else {
        return false;
    };
    let runs_across = first.ends_with(['→', '>']);
    // `input state` is not about letters.
    is_about_states(first) == runs_across
}
