//! The table form of CSV: where its header is, and what each column and cell means.
//!
//! A row is a state, named by its first cell. A column is a letter, and its cells are targets,
//! perhaps as `next/output`. Real tables also have columns of flags, outputs and notes. Those are
//! told from letters by their headers, and by whether their cells name rows. Where that is not
//! clear, the file gets a warning or is refused, unless the options name the letters.

use hashbrown::HashSet;

use super::cells::CsvRow;
use crate::advice::{Refusal, Remedy, Setting};
use crate::collections::fallible::Room;
use crate::formats::headers::{
    find_columns, is_annotation, is_only_annotation, may_hold_outputs, simplified,
};
use crate::formats::{
    Builder, Field, FormatEvidence, SourceText, WarningKind, are_state_names, is_number, stem,
};
use crate::table::{Format, NamedAutomaton, Symbols, quoted};
use crate::trusted::diagnosis::Result;
use crate::trusted::memory::{append, check_headroom, filled, push};

/// What people write for a missing transition.
pub(crate) const DASHES: &[&str] = &["", "-", "–", "—", "∅"];

/// What textbooks put before the initial and the final states.
pub(super) const MARKS: &[char] = &['-', '>', '→', '*', ' '];

/// The header is the first row of full width. Narrower rows above it are a title, unless that
/// would pass over a state, as it would if some row further down merely had a cell too many.
pub(super) fn find_header(source: &SourceText<'_>, rows: &[CsvRow<'_>]) -> Result<usize> {
    let no_table =
        || source.error(0, "no header with two or more cells, separated by `,`, `;` or tabs");
    let first_wide = rows.iter().position(|row| row.cells.len() > 1).ok_or_else(no_table)?;
    let widest = rows.iter().map(|row| row.cells.len()).max().unwrap_or(0);
    let full = rows.iter().position(|row| row.cells.len() == widest).unwrap_or(first_wide);
    let heads_list =
        |row: &CsvRow<'_>| find_columns(row.cells.iter().copied(), source.columns()).is_some();
    if let Some(header) = source.polled(&rows[..=full]).position(heads_list) {
        return Ok(header);
    }
    let targets = targets(source, rows, &column_of(source, rows, 0)?)?;
    let passes_a_state = rows[first_wide..=full].iter().any(|row| targets.contains(row.cell(0)));
    Ok(if passes_a_state { first_wide } else { full })
}

/// Moves a column with the header `state` to the front, unless the first header starts with that
/// word too. A first column with no header then holds row numbers or marks, and is dropped.
pub(super) fn move_states_to_front(source: &SourceText<'_>, rows: &mut [CsvRow<'_>]) -> Result<()> {
    let is_about_states = |header: &str| ["state", "states"].contains(&simplified(header).as_str());
    let (has_no_header, corner) = (rows[0].cell(0).is_empty(), simplified(rows[0].cell(0)));
    let column = rows[0].cells.iter().position(|header| is_about_states(header));
    let Some(column) = column.filter(|_| !corner.starts_with("state")) else { return Ok(()) };
    for (index, row) in source.polled(rows).enumerate() {
        check_headroom(index)?;
        let lacking = (column + 1).saturating_sub(row.cells.len());
        append(&mut row.cells, lacking, "")?;
        row.cells.swap(0, column);
        if has_no_header {
            let dropped = row.cells.remove(column);
            if !is_number(dropped) && dropped.contains(char::is_alphanumeric) {
                source.pass_over(row.place, Field::Column, "");
            }
        }
    }
    Ok(())
}

/// The distinct cells of a column.
pub(super) fn column_of(
    source: &SourceText<'_>,
    rows: &[CsvRow<'_>],
    column: usize,
) -> Result<Symbols> {
    Ok(Symbols::of(rows.iter().map(|row| row.cell(column)), source.meter)?)
}

/// The states that cells name. A cell is a row's whole name if it can be, and else `next/output`.
fn targets(source: &SourceText<'_>, rows: &[CsvRow<'_>], written: &Symbols) -> Result<Symbols> {
    let cells = rows.iter().flat_map(|row| &row.cells[1..]);
    let names = cells.map(|&cell| if written.contains(cell) { cell } else { without_output(cell) });
    Ok(Symbols::of(names.filter(|name| !name.is_empty()), source.meter)?)
}

pub(super) fn without_output(cell: &str) -> &str {
    cell.split('/').next().unwrap_or(cell).trim()
}

/// How much a list under headers such as `state,on,next` is like a table with those letters.
#[derive(PartialEq)]
pub(super) enum Likeness {
    None,
    /// Each state has one row, and the list's letters are gaps or look like states without a row.
    Possible,
    /// Each state has one row, and some of the list's letters name them.
    Likely,
}

pub(super) fn likeness(
    source: &SourceText<'_>,
    headers: &CsvRow<'_>,
    rows: &[CsvRow<'_>],
    [from, letter, to]: [usize; 3],
) -> Result<Likeness> {
    let bare_names = rows.iter().map(|row| row.cell(0).trim_start_matches(MARKS));
    let states = Symbols::of(bare_names, source.meter)?;
    let header = simplified(headers.cell(from));
    let says_source = ["from", "source", "src"].iter().any(|word| header.starts_with(word));
    // A first column of row numbers makes every number the name of a row.
    let is_index = from != 0 && states.iter().all(is_number);
    if says_source && (from == 0 || is_index) || letter == 0 || states.len() != rows.len() {
        return Ok(Likeness::None);
    }
    let mut cells = source.polled(rows).map(|row| row.cell(letter)).filter(|cell| !cell.is_empty());
    if cells.clone().any(|cell| states.contains(cell) || states.contains(without_output(cell))) {
        return Ok(Likeness::Likely);
    }
    let targets = column_of(source, rows, to)?;
    let series = Symbols::of(states.iter().map(stem), source.meter)?;
    let is_of_series = |cell| !stem(cell).is_empty() && series.contains(stem(cell));
    let is_like_target =
        |cell| DASHES.contains(&cell) || targets.contains(cell) || is_of_series(cell);
    // These headers are verbs, and so make good letters. A list with one row a state has one letter.
    let is_verb = ["on", "read", "trigger"].contains(&simplified(headers.cell(letter)).as_str());
    let is_partial = rows.iter().any(|row| row.cell(letter) != rows[0].cell(letter));
    let is_possible = cells.any(is_like_target) || is_verb && is_partial;
    Ok(if is_possible { Likeness::Possible } else { Likeness::None })
}

pub(super) fn read(
    source: &SourceText<'_>,
    headers: &CsvRow<'_>,
    rows: &[CsvRow<'_>],
) -> Result<NamedAutomaton> {
    let mut builder = Builder::new(source, Format::Csv, headers.place);
    let written = column_of(source, rows, 0)?;
    let targets = targets(source, rows, &written)?;
    let mut rows_left = add_row_states(&mut builder, rows, &written, &targets)?;
    // The states that have a row. The builder's will also come to hold targets that have none.
    let states = Symbols::of(builder.states.iter(), source.meter)?;
    if let Some(row) = rows.iter().find(|row| row.cell(0).is_empty()) {
        return Err(source.error(row.place, "the row names no state in its first cell"));
    }
    // Else `--complete` would make a machine of any text whose first line has a comma.
    if !rows.is_empty() && rows.iter().all(|row| row.cells.len() < 2) {
        let cause =
            "no row under this header has a transition; if it is a title, start it with `#`";
        return Err(source.error(headers.place, cause));
    }
    check_headers(source, headers, &states, &targets, states.len() < rows.len())?;
    let tallies = tally_columns(source, rows, headers.cells.len(), &states)?;
    // Columns that the user has named are certainly letters.
    let is_guess = source.options.letters.is_none();
    if is_guess {
        builder.evidence = evidence(headers, rows.len(), &tallies, &states, &targets);
    }
    builder.check_size(headers.place, rows.len(), headers.cells.len() - 1)?;
    let are_numbered = states.iter().all(is_number);
    if rows.len() > 2 && is_like_matrix(headers, &states, &targets) {
        source.warn(headers.place, "this table may be an adjacency matrix,", WarningKind::LAYOUT);
    }

    for (column, header) in headers.cells.iter().enumerate().skip(1) {
        rows_left.retain(|(row, _)| column < row.cells.len());
        let cells = source.polled(&rows_left).map(|&(row, from)| (row, from, row.cell(column)));
        let entries =
            cells.filter_map(|(row, from, cell)| Some((row, from, target_of(cell, &states)?)));
        if header.is_empty() {
            let Some((row, ..)) = entries.clone().next().filter(|_| is_guess) else { continue };
            return Err(source.error(row.place, format!("column {} has no header", column + 1)));
        } else if source.drops(header) {
            builder.letter(headers.place, header)?;
            continue;
        }
        let (tally, subject) = (tallies[column], format!("the column {}", quoted(header)));
        let has_only_bits = entries.clone().all(|(.., to)| to == "0" || to == "1");
        if is_guess && is_annotation(header) {
            if tally.with_row == 0 && is_only_annotation(header) {
                source.pass_over(headers.place, Field::Column, header);
                continue;
            } else if tally.with_row == 0 {
                // `start` and `accept` are good letters too, whose targets may lack a row.
                source.warn(
                    headers.place,
                    subject + ", which names no states,",
                    WarningKind::IGNORED,
                );
                continue;
            } else if has_only_bits {
                let cause = subject + " may be a letter or a flag";
                return Err(source.error(headers.place, cause).with_remedy(Setting::Letters));
            }
        }
        if tally.without_row > 0 {
            builder.check_evidence()?;
        }
        // Passing over it silently could drop a letter that leads to a state with no row.
        if is_guess && tally.is_foreign() && source.options.complete.is_none() {
            if let Some((row, _, list)) = entries.clone().find(|(.., to)| to.contains(',')) {
                check_target_without_row(source, row, list, &states)?;
            }
            let cause = format!("no cell in {subject} names a state that has a row");
            return Err(source.ambiguity(headers.place, cause).with_remedy(Setting::Letters));
        }
        let holds = |value| entries.clone().any(|(.., to)| to == value);
        let bits = has_only_bits.then(|| usize::from(holds("0")) + usize::from(holds("1")));
        let (letters, is_full) = (&headers.cells[1..], tally.with_row >= rows.len());
        if is_guess && may_hold_outputs(header, letters, rows.len(), are_numbered, bits, is_full) {
            source.warn(headers.place, subject, WarningKind::OUTPUT.with(Setting::Letters));
        }
        let letter = builder.letter(headers.place, header)?;
        for (row, from, to) in entries {
            if !states.contains(to) && !builder.states.contains(to) {
                check_target_without_row(source, row, to, &states)?;
            }
            let to = builder.state(to)?;
            builder.add(row.place, from, letter, to)?;
        }
    }
    builder.finish()
}

/// Gives the builder the state of each row, and returns the rows with the ids of their states.
///
/// A mark as in `->q0` is dropped only if the cells speak of `q0`, and no row has that very name.
fn add_row_states<'r, 'a>(
    builder: &mut Builder<'_>,
    rows: &'r [CsvRow<'a>],
    written: &Symbols,
    targets: &Symbols,
) -> Result<Vec<(&'r CsvRow<'a>, u32)>> {
    let mut rows_with_states = Vec::new();
    for row in rows {
        let (name, bare) = (row.cell(0), row.cell(0).trim_start_matches(MARKS));
        let lacks_row = |state| targets.contains(state) && !written.contains(state);
        let is_marked = bare != name && !targets.contains(name) && lacks_row(bare);
        push(&mut rows_with_states, (row, builder.state(if is_marked { bare } else { name })?))?;
    }
    Ok(rows_with_states)
}

/// The state that a cell names, or `None` for a gap. `states` are those that have a row.
fn target_of<'a>(cell: &'a str, states: &Symbols) -> Option<&'a str> {
    if states.contains(cell) {
        return Some(cell);
    }
    let next = without_output(cell);
    (states.contains(next) || !DASHES.contains(&next)).then_some(next)
}

/// A tally for each column. That of the first column, which names the rows, stays empty.
fn tally_columns(
    source: &SourceText<'_>,
    rows: &[CsvRow<'_>],
    width: usize,
    states: &Symbols,
) -> Result<Vec<Tally>> {
    let mut tallies = filled(width, Tally::default())?;
    for row in source.polled(rows) {
        for (cell, tally) in row.cells.iter().zip(&mut tallies).skip(1) {
            match target_of(cell, states) {
                Some(to) if states.contains(to) => tally.with_row += 1,
                Some(_) => tally.without_row += 1,
                None => {}
            }
        }
    }
    Ok(tallies)
}

/// Whether each state has a column of bits, under a header as pandas writes it.
fn is_like_matrix(headers: &CsvRow<'_>, states: &Symbols, targets: &Symbols) -> bool {
    headers.cell(0).is_empty()
        && headers.cells[1..].iter().copied().eq(states.iter())
        && targets.iter().all(|to| to == "0" || to == "1")
}

/// How many cells of a column name a state that has a row, and how many name something else.
#[derive(Clone, Copy, Default)]
struct Tally {
    with_row: usize,
    without_row: usize,
}

impl Tally {
    fn is_foreign(self) -> bool {
        self.with_row == 0 && self.without_row > 0
    }
}

/// A table of transitions differs from other tables in that its cells name its rows.
fn evidence(
    headers: &CsvRow<'_>,
    rows: usize,
    tallies: &[Tally],
    states: &Symbols,
    targets: &Symbols,
) -> FormatEvidence {
    let letters =
        headers.cells.iter().zip(tallies).skip(1).filter(|(header, _)| !is_annotation(header));
    let with_row: usize = letters.clone().map(|(_, tally)| tally.with_row).sum();
    let without_row: usize = letters.clone().map(|(_, tally)| tally.without_row).sum();
    let corner = simplified(headers.cell(0));
    let is_short = headers.cell(0).split_whitespace().count() <= 4;
    let is_shown = if is_short && ["state", "δ", "delta"].iter().any(|word| corner.contains(word))
    {
        let names_both_axes = ["event", "input"].iter().any(|word| corner.contains(word));
        with_row >= without_row
            || names_both_axes && with_row > 0
            || letters.clone().all(|(header, _)| header.chars().count() == 1)
    } else if states.iter().all(is_number) {
        // Small numbers name rows by chance, as under the header `id`.
        corner.chars().count() <= 1 && with_row > 0 && without_row == 0
    } else {
        // In source code, a few lines repeat, and a few end in what another starts with.
        rows == states.len()
            && with_row >= without_row.max(rows / 2).max(1)
            && !letters.clone().any(|(_, tally)| tally.is_foreign())
    };
    let names = states.iter().chain(targets.iter()).filter(|name| !DASHES.contains(name));
    if is_shown || are_state_names(names) {
        FormatEvidence::Stated
    } else {
        FormatEvidence::Lacking
    }
}

/// Refuses a target that lists several states, and warns of any other that has no row.
fn check_target_without_row(
    source: &SourceText<'_>,
    row: &CsvRow<'_>,
    target: &str,
    states: &Symbols,
) -> Result<()> {
    let parts = target.split([',', ';', ' ', '{', '}']).filter(|part| states.contains(part));
    if parts.count() > 1 {
        let cause = format!("not deterministic: the cell {} names several states", quoted(target));
        // Numbered states share the names of outputs.
        if target.split(',').map(str::trim).all(is_number) {
            let comma = Remedy { setting: Setting::OutputSeparator, value: Some(",") };
            let subject = format!("the cell {}", quoted(target));
            source.warn(row.place, subject, WarningKind::OUTPUT.with(comma));
        }
        return Err(source.nondeterminism(row.place, cause).at_state(row.cell(0)));
    }
    source.warn(row.place, format!("{}, which has no row,", quoted(target)), WarningKind::STATE);
    Ok(())
}

/// Refuses a header that is really a row or lacks the column of states, or that repeats a letter.
fn check_headers(
    source: &SourceText<'_>,
    headers: &CsvRow<'_>,
    states: &Symbols,
    targets: &Symbols,
    has_repeated_rows: bool,
) -> Result<()> {
    let (corner, letters) = (headers.cell(0), &headers.cells[1..]);
    let like_the_states =
        stem(corner) != corner && states.iter().all(|state| stem(state) == stem(corner));
    let is_state = |cell: &str| cell == corner || states.contains(cell);
    if (like_the_states || targets.contains(corner))
        && (!states.contains(corner) || has_repeated_rows)
        && letters.iter().any(|cell| is_state(without_output(cell)))
    {
        let cause =
            "this looks like a row; a table needs a header of letters, and a list `from,input,to`";
        return Err(source.error(headers.place, cause));
    }
    let is_in_series = match (corner.as_bytes(), headers.cell(1).as_bytes()) {
        ([start @ .., last], [next_start @ .., next]) => {
            start == next_start && last.checked_add(1) == Some(*next)
        }
        _ => false,
    };
    if is_in_series && corner != "state" {
        let rule = "a table's first column names the states, under the header `state`";
        let cause = format!("{} looks like a letter; {rule}", quoted(corner));
        return Err(source.error(headers.place, cause));
    }
    let mut seen = HashSet::new();
    seen.with_room(letters.len())?;
    let mut kept = letters.iter().filter(|letter| !letter.is_empty() && !source.drops(letter));
    let Some(twin) = kept.find(|&letter| !seen.insert(letter)) else { return Ok(()) };
    Err(source.error(headers.place, format!("two columns have the header {}", quoted(twin))))
}
