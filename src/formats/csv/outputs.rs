//! Cells such as `B,0`, in which textbooks write the next state and the output of a Mealy machine.
//!
//! The same comma lists the targets of a nondeterministic machine. So the outputs are cut off only
//! if every transition has one, and none of them names a state, unless the options say to.

use super::cells::CsvRow;
use super::table_form::{DASHES, MARKS};
use crate::advice::{Refusal, Remedy, Setting};
use crate::formats::SourceText;
use crate::table::{Symbols, quoted};
use crate::trusted::diagnosis::Result;

/// Leaves only the next state in each cell that has an output after a comma, or after the separator
/// that the options name. `rows` are those under the header.
pub(super) fn cut_off(source: &SourceText<'_>, rows: &mut [CsvRow<'_>]) -> Result<()> {
    refuse_other_separators(source, rows)?;
    let named = source.options.output_separator.as_deref();
    let separator = named.unwrap_or(",");
    let cells = || source.polled(rows.iter().flat_map(|row| &row.cells[1..])).copied();
    // `table_form` cuts at a slash in any case.
    if ["", "/"].contains(&separator) || !cells().any(|cell| cell.contains(separator)) {
        return Ok(());
    }
    let states = states_of(source, rows)?;
    let is_against = |cell: &str| {
        let (_, outputs) = split(cell, separator).unwrap_or_default();
        states.contains(cell) || outputs.split(',').any(|output| states.contains(output.trim()))
    };
    if named.is_none() && cells().any(is_against) {
        return Ok(());
    }
    for cell in source.polled(rows.iter_mut().flat_map(|row| &mut row.cells[1..])) {
        if let Some((next, _)) = split(cell, separator).filter(|_| !states.contains(cell)) {
            if states.contains(next) || DASHES.contains(&next) {
                *cell = next;
            }
        }
    }
    Ok(())
}

/// Refuses a table in which every transition is like `B 0`. What follows the state may as well be
/// a condition, so only the user can say that it is an output.
fn refuse_other_separators(source: &SourceText<'_>, rows: &[CsvRow<'_>]) -> Result<()> {
    let filled = || {
        let cells = rows.iter().flat_map(|row| row.cells[1..].iter().map(|&it| (row.place, it)));
        source.polled(cells).filter(|(_, cell)| !DASHES.contains(cell))
    };
    let Some((place, first)) = filled().next() else { return Ok(()) };
    let separator = [";", ":", "|", " "].into_iter().find(|&it| first.contains(it));
    let Some(separator) = separator.filter(|_| source.options.output_separator.is_none()) else {
        return Ok(());
    };
    let states = states_of(source, rows)?;
    let has_output = |cell| {
        let (next, output) = split(cell, separator).unwrap_or_default();
        states.contains(next) && !states.contains(output.trim())
    };
    // A slash is known to start the output, and a list of states is refused as that.
    if !filled().all(|(_, it)| has_output(it) && !states.contains(it) && !it.contains(['/', ','])) {
        return Ok(());
    }
    let cause = format!("every cell, like {}, may hold a state and an output", quoted(first));
    let remedy = Remedy { setting: Setting::OutputSeparator, value: Some(separator) };
    Err(source.ambiguity(place, cause).with_remedy(remedy))
}

/// The names of the rows, with and without their marks.
fn states_of(source: &SourceText<'_>, rows: &[CsvRow<'_>]) -> Result<Symbols> {
    let names = rows.iter().flat_map(|row| [row.cell(0), row.cell(0).trim_start_matches(MARKS)]);
    Ok(Symbols::of(names.filter(|name| !DASHES.contains(name)), source.meter)?)
}

/// The next state and the output of `B,0` or `(B,0)`.
fn split<'a>(cell: &'a str, separator: &str) -> Option<(&'a str, &'a str)> {
    let inner = cell.strip_prefix('(').and_then(|rest| rest.strip_suffix(')'));
    let (next, output) = inner.unwrap_or(cell).split_once(separator)?;
    Some((next.trim(), output))
}
