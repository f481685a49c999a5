//! The table of a Markdown file, as rows of cells. It is then read as a CSV file is.

use super::cells::CsvRow;
use crate::formats::{SourceText, WarningKind};
use crate::table::NameList;
use crate::trusted::diagnosis::Result;
use crate::trusted::memory::{collect, push, reserved};

/// Whether the text has a table: a header with a rule such as `|---|---|` under it.
pub(crate) fn has_table<'a>(lines: impl Iterator<Item = &'a str> + Clone) -> bool {
    // A quoted cell of CSV can hold any lines.
    let mut unquoted =
        lines.clone().take_while(|line| !line.contains(",\"") && !line.starts_with('"'));
    let mut next_lines = lines.skip(1);
    unquoted.any(|line| next_lines.next().is_some_and(|next| opens_table(line, next)))
}

fn opens_table(header: &str, rule: &str) -> bool {
    let rule = rule.trim();
    // Org mode joins the parts of its rule with `+`.
    let mut parts = rule.trim_matches('|').split(['|', '+']);
    let is_dashes =
        |part: &str| part.contains('-') && part.trim().trim_matches([':', '-']).is_empty();
    (rule.starts_with('|') || rule.contains("--"))
        && parts.clone().nth(1).is_some()
        && header.contains('|')
        && parts.all(is_dashes)
}

/// The rows of the file's one table. `store` takes the text of the cells.
pub(super) fn rows<'a>(
    source: &SourceText<'_>,
    store: &'a mut NameList,
) -> Result<Vec<CsvRow<'a>>> {
    let (mut spans, mut is_in_table) = (Vec::new(), false);
    let mut lines = source.text.lines().peekable();
    while let Some(line) = lines.next() {
        let place = source.place_of(line);
        source.poll(place)?;
        if lines.next_if(|next| opens_table(line, next)).is_some() {
            if !spans.is_empty() && !is_in_table {
                return Err(
                    source.ambiguity(place, "a second table; keep only that of the machine")
                );
            }
            is_in_table = true;
        }
        is_in_table &= line.contains('|');
        if is_in_table {
            let first = store.len();
            let width = add_cells(line, store)?;
            if width > 0 {
                push(&mut spans, (place, first..first + width))?;
            }
        } else if !line.trim().is_empty() && !line.starts_with('#') {
            // It may say what holds in all states.
            source.warn(place, "the text outside the table", WarningKind::IGNORED);
        }
    }
    let (store, mut rows) = (&*store, reserved(spans.len())?);
    for (place, cells) in spans {
        source.poll(place)?;
        push(&mut rows, CsvRow { place, cells: collect(cells.map(|cell| store.get(cell)))? })?;
    }
    Ok(rows)
}

/// Stores the cells of a line, and counts them up to the last that is not empty.
fn add_cells(line: &str, store: &mut NameList) -> Result<usize> {
    let mut is_escaped = false;
    let separates = |c: char| {
        let was_escaped = std::mem::replace(&mut is_escaped, c == '\\');
        c == '|' && !was_escaped
    };
    let (line, mut width) = (line.trim(), 0);
    for (column, cell) in line.strip_prefix('|').unwrap_or(line).split(separates).enumerate() {
        let text = without_emphasis(cell.trim());
        store.push(&unescaped(text)?)?;
        if !text.is_empty() {
            width = column + 1;
        }
    }
    Ok(width)
}

/// A cell without the marks of bold, italics, code or mathematics around the whole of it.
fn without_emphasis(mut cell: &str) -> &str {
    let inside = |cell, mark| str::strip_prefix(cell, mark)?.strip_suffix(mark);
    let is_whole = |inner: &str, mark| !inner.is_empty() && !inner.contains(mark);
    for mark in ["**", "*", "`", "$"] {
        cell = inside(cell, mark).filter(|inner| is_whole(inner, mark)).unwrap_or(cell).trim();
    }
    cell
}

/// The text without the backslashes before `|`, `*` and `_`.
fn unescaped(text: &str) -> Result<String> {
    let mut plain = String::new();
    plain.try_reserve_exact(text.len())?;
    let is_escape =
        |&(at, c): &(usize, char)| c == '\\' && text[at + 1..].starts_with(['|', '*', '_']);
    plain.extend(text.char_indices().filter(|character| !is_escape(character)).map(|(_, c)| c));
    Ok(plain)
}
