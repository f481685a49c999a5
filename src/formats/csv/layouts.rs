//! Two usual layouts that are not read. Their headers give them away, and so their refusal can say
//! more than that nothing shows an automaton.

use super::cells::CsvRow;
use crate::advice::{Refusal, Setting};
use crate::formats::SourceText;
use crate::formats::headers::has_source_and_target;
use crate::trusted::{DetailedError, ErrorKind};

/// The refusal of rows that failed as a table, with a better cause if their layout is known.
pub(super) fn explained(
    source: &SourceText<'_>,
    headers: &CsvRow<'_>,
    rows: &[CsvRow<'_>],
    error: DetailedError,
) -> DetailedError {
    let is_square = || {
        rows.len() > 1 && headers.cells[1..].iter().copied().eq(rows.iter().map(|row| row.cell(0)))
    };
    if error.kind() != ErrorKind::UnknownFormat {
        error
    } else if has_source_and_target(&headers.cells) {
        let cause = "this list has a source and a target, but no usual header for the letter, which must be in one column";
        source.ambiguity(headers.place, cause).with_remedy(Setting::Columns)
    } else if is_square() {
        let cause = "this matrix has a column for each row, and cells that name no row; a table needs a column for each letter, and the targets in its cells";
        source.ambiguity(headers.place, cause)
    } else {
        error
    }
}
