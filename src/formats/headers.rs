//! What the headers of CSV columns, and the keys of JSON records, say about the cells under them.
//!
//! In a *list*, each row is a transition, and the headers tell which columns hold its source, its
//! letter and its target. In a *table*, each row is a state and each header is a letter, except for
//! columns that describe the state, such as `accepting`. Headers are matched against lists of known
//! words, without regard to letter case or punctuation. A data frame's headers are judged by the
//! same functions.

use super::labels::has_probability;
use super::{SourceText, WarningKind, are_alike, stem};
use crate::advice::Setting;
use crate::collections::fallible::{set_of, try_collect};
use crate::table::{KEYWORD_LENGTH, listed};
use crate::trusted::diagnosis::Result;

/// The headers of a list's three columns, in lower case and without spaces or punctuation.
#[rustfmt::skip]
const LIST_HEADERS: [&[&str]; 3] = [
    &[
        "from", "fromstate", "source", "sourcestate", "src", "state", "current", "currentstate",
        "presentstate", "origin", "start",
    ],
    &[
        "input", "inputsymbol", "letter", "symbol", "event", "trigger", "read", "sym", "char", "on",
        "label", "action",
    ],
    &[
        "to", "tostate", "target", "targetstate", "dst", "dest", "destination", "destinationstate",
        "next", "nextstate", "newstate", "end",
    ],
];

/// A header in lower case, with only its letters and digits.
pub(super) fn simplified(header: &str) -> String {
    header
        .chars()
        .filter(|c| c.is_alphanumeric())
        .take(KEYWORD_LENGTH)
        .flat_map(char::to_lowercase)
        .collect()
}

/// The columns of the source, the letter and the target, if these headers head a list.
pub fn list_columns<'a>(headers: impl Iterator<Item = &'a str>) -> Option<[usize; 3]> {
    // For each role, the rank of its best header so far, and that header's column.
    // Earlier headers win, so that `from` beats `state` and `input` beats `action`.
    let mut best: [Option<(usize, usize)>; 3] = [None; 3];
    for (column, header) in headers.map(simplified).enumerate() {
        for (best, known) in best.iter_mut().zip(LIST_HEADERS) {
            if let Some(rank) = known.iter().position(|&known| known == header) {
                *best = Some(best.unwrap_or((rank, column)).min((rank, column)));
            }
        }
    }
    Some([best[0]?.1, best[1]?.1, best[2]?.1])
}

/// The columns of the source, the letter and the target: those with exactly the `wanted` headers,
/// or with `None` those of [`list_columns`].
pub(super) fn find_columns<'a>(
    headers: impl Iterator<Item = &'a str>,
    wanted: Option<[&str; 3]>,
) -> Option<[usize; 3]> {
    let Some(wanted) = wanted else { return list_columns(headers) };
    let mut columns = [None; 3];
    for (column, header) in headers.enumerate() {
        if let Some(role) = (0..3).find(|&role| columns[role].is_none() && wanted[role] == header) {
            columns[role] = Some(column);
        }
    }
    Some([columns[0]?, columns[1]?, columns[2]?])
}

/// Finds the columns of the source, the letter and the target from the cells of three columns.
///
/// An order fits if it makes the rows a complete automaton of two or more letters, and contradicts
/// no known header. If several fit, the first is taken, with a warning.
pub(super) fn columns_by_shape(
    source: &SourceText<'_>,
    place: usize,
    headers: [&str; 3],
    rows: &[[&str; 3]],
) -> Result<Option<[usize; 3]>> {
    const ORDERS: [[usize; 3]; 6] =
        [[0, 1, 2], [0, 2, 1], [1, 0, 2], [1, 2, 0], [2, 0, 1], [2, 1, 0]];
    let rows = set_of(source.polled(rows))?;
    let cells = try_collect((0..3).map(|at| set_of(source.polled(&rows).map(|row| row[at]))))?;
    let roles = headers
        .map(|header| LIST_HEADERS.iter().position(|known| known.contains(&&*simplified(header))));
    // Probabilities recur as letters do.
    let is_letter = |cell: &&str| !cell.is_empty() && !has_probability(cell);
    let mut fitting = Vec::new();
    for order @ [from, letter, to] in ORDERS {
        let pairs = source.polled(&rows).map(|row| [row[from], row[letter]]);
        let fits = (0..3).all(|role| roles[order[role]].is_none_or(|stated| stated == role))
            && cells[letter].len() > 1
            && cells[from].len().checked_mul(cells[letter].len()) == Some(rows.len())
            && cells[letter].iter().all(is_letter)
            && cells[to].is_subset(&cells[from])
            && set_of(pairs)?.len() == rows.len();
        fitting.extend(fits.then_some(order));
    }
    if let [order, _, ..] = fitting[..] {
        let taken = listed(order.iter().map(|&column| headers[column]));
        let subject = format!("{taken} are read as source, letter, target, but other orders fit,");
        source.warn(place, subject, WarningKind::LAYOUT.with(Setting::Columns));
    }
    Ok(fitting.first().copied())
}

pub(super) fn is_list_header<'a>(headers: impl Iterator<Item = &'a str>) -> bool {
    list_columns(headers).is_some()
}

/// Whether these headers would head a list, if one of them were that of a letter.
pub(super) fn has_source_and_target(headers: &[&str]) -> bool {
    is_list_header(headers.iter().copied().chain([LIST_HEADERS[1][0]]))
}

/// Headers of columns that describe a state. A letter can have such a name too.
#[rustfmt::skip]
const ANNOTATIONS: &[&str] = &[
    "accept", "accepting", "final", "initial", "start", "output", "comment", "comments", "note",
    "notes", "remark", "remarks", "description",
];

/// Headers that are read as letters, though numbers under them may well be values and not states.
const VALUES: &[&str] = &[
    "acc", "accepted", "accepts", "class", "color", "colour", "cost", "fin", "flag", "id", "index",
    "init", "label", "marked", "out", "output", "outputs", "priority", "result", "reward",
    "terminal", "value", "weight",
];

/// Whether a word of the header says that its column describes a state, as in `is_final`.
pub(super) fn is_annotation(header: &str) -> bool {
    let mut words = header.split(|c: char| !c.is_alphanumeric()).map(simplified);
    words.any(|word| ANNOTATIONS.contains(&word.strip_prefix("is").unwrap_or(&word)))
}

/// Whether this header is one that a column of letters has.
pub(crate) fn is_letter_header(header: &str) -> bool {
    LIST_HEADERS[1].contains(&simplified(header).as_str())
}

/// Whether this is an annotation that would make a poor letter.
pub(crate) fn is_only_annotation(header: &str) -> bool {
    is_annotation(header) && !["start", "accept"].contains(&simplified(header).as_str())
}

/// Whether a column of a table may hold flags or outputs that name states only by chance.
///
/// - `header` is that of the column, and `letters` are the headers of all columns of letters.
/// - `states` is the number of states, and `are_numbered` says whether their names are all numbers.
/// - `bits` is `Some` if every cell is 0 or 1, and then tells how many of these two values occur.
/// - `is_full` says whether the column names a state in every row.
pub(crate) fn may_hold_outputs(
    header: &str,
    letters: &[&str],
    states: usize,
    are_numbered: bool,
    bits: Option<usize>,
    is_full: bool,
) -> bool {
    bits.is_some() && is_annotation(header)
        || bits == Some(2) && may_head_bits(header, letters, states)
        || are_numbered && heads_values(header, letters)
        || !is_full && is_only_annotation(header)
}

/// Whether this header, one of `letters`, is known to head values. Beside `in`, `out` is a letter.
fn heads_values(header: &str, letters: &[&str]) -> bool {
    let simple = simplified(header);
    let is_opposite = simple == "out" && letters.iter().any(|other| simplified(other) == "in");
    VALUES.contains(&stem(&simple)) && !is_opposite
}

/// Whether a column of 0 and 1 under this header may be an output.
///
/// It is a letter if all headers form one series, such as `a`, `b`, `c`. With two states, any
/// letter can have such a column, so there it is suspect only if it comes last, after a series.
fn may_head_bits(header: &str, letters: &[&str], states: usize) -> bool {
    let [others @ .., last] = letters else { return false };
    let follows = *last == header && is_series(others) && (others.len() > 1 || header.len() > 1);
    !others.is_empty() && !is_series(letters) && (states > 2 || follows)
}

/// Whether the headers are like `a`, `b`, `c` with no gap, or like `x0`, `x1`, in any order.
fn is_series(headers: &[&str]) -> bool {
    let Some(&least) = headers.iter().min() else { return false };
    let is_near =
        |header: &str| usize::from(header.as_bytes()[0] - least.as_bytes()[0]) < headers.len();
    headers
        .iter()
        .all(|header| are_alike(least, header) && (stem(header) != *header || is_near(header)))
}
