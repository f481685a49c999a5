//! Which formats a file may be in, judged by its first lines and then by its extension.
//!
//! Most formats announce themselves in their first words. `plain`, `csv`, `triples` and `att` do
//! not, and a short file can have the shape of several. Detection then returns all of those, and
//! the reader tries each. It sees only a preview of the file, so that `plain` can still be
//! streamed.

use std::path::Path;

use super::att::{self, Likeness};
use super::csv::markdown;
use super::foreign::{self, unrecognised};
use super::headers::is_list_header;
use super::{aiger, is_number, triples, words};
use crate::collections::fallible::set_of;
use crate::table::Format;
use crate::trusted::diagnosis::Result;
use crate::trusted::memory::{collect, owned};

/// The formats worth trying. Several mean that only reading the whole file can tell.
pub(super) fn candidates(preview: &str, file_name: Option<&Path>) -> Result<Vec<Format>> {
    if let Some(refusal) = foreign::xml(preview) {
        return Err(refusal);
    }
    if let Some(format) = by_opening(&lowercase(after_comments(preview))?) {
        return Ok(vec![format]);
    }
    if markdown::has_table(preview.lines()) {
        return Ok(vec![Format::Csv]);
    }
    if let Some(refusal) = foreign::text(preview).filter(|_| !is_csv_header(preview)) {
        return Err(refusal);
    }
    // Its lines of `source target probability` can be a flawless `plain`.
    if file_name
        .and_then(Path::extension)
        .is_some_and(|extension| extension.eq_ignore_ascii_case("tra"))
    {
        return Err(foreign::refusal("PRISM"));
    }
    let found = by_lines(preview, file_name.and_then(Format::by_extension))?;
    if found.is_empty() { Err(unrecognised()) } else { Ok(found) }
}

/// The formats that only the shape of their lines gives away.
fn by_lines(preview: &str, by_extension: Option<Format>) -> Result<Vec<Format>> {
    if by_extension == Some(Format::Csv) {
        return Ok(vec![Format::Csv]);
    }
    let lines = collect(preview.lines().filter(|line| words(line).next().is_some()))?;
    let Some(&first) = lines.first() else {
        return Ok(vec![by_extension.unwrap_or(Format::Plain)]);
    };
    let is_named_att = by_extension == Some(Format::Att);
    let is_plain = !is_named_att && is_commented_plain(&lines);
    let like_att = if is_plain { Likeness::None } else { att::likeness(&lines) };
    if like_att == Likeness::Certain || like_att == Likeness::Possible && is_named_att {
        return Ok(vec![Format::Att]);
    }
    if lowercase(preview)?.lines().any(is_gap) && !is_csv_header(first) {
        return Ok(vec![Format::Gap]);
    }

    let has_delimiter = |text: &str| text.trim_end().contains([',', ';', '\t']);
    let mut found = Vec::new();
    if lines.iter().copied().all(is_numeric) {
        found.push(Format::Plain);
        if first.starts_with('\t') {
            found.push(Format::Csv);
        }
    } else if first.contains('\t') && is_list_header(first.split('\t')) {
        return Ok(vec![Format::Csv]);
    } else if lines.iter().any(|line| has_delimiter(line.split(" #").next().unwrap_or(line))) {
        found.push(Format::Csv);
    }
    if could_be_triples(&lines, found.contains(&Format::Plain))? {
        found.push(Format::Triples);
    }
    if like_att == Likeness::Possible {
        found.push(Format::Att);
    }
    if !found.contains(&Format::Plain) || is_named_att {
        found.splice(..0, by_extension);
    }
    if found.is_empty() {
        return Ok(Vec::from_iter(nearest_format(&lines)));
    }
    Ok(found)
}

fn lowercase(text: &str) -> Result<String> {
    let mut text = owned(text)?;
    text.make_ascii_lowercase();
    Ok(text)
}

/// Whether a line has only numbers before its comment.
fn is_numeric(line: &str) -> bool {
    words(line.split('#').next().unwrap_or(line)).all(is_number)
}

/// Whether the lines are numbers and comments under a header `K N`. In `att`, the comment of
/// `2 2 # letters, states` would be a label and an output.
fn is_commented_plain(lines: &[&str]) -> bool {
    let header = lines[0].split('#').next().and_then(triples::counts);
    // The tools of `att` put a tab before the label `#`, and Kaldi has the labels `#0`, `#1`, ….
    let is_label = |line: &&str| {
        let is_numbered = |word: &str| word.strip_prefix('#').is_some_and(is_number);
        line.contains("\t#\t") || line.split_whitespace().nth(2).is_some_and(is_numbered)
    };
    lines[0].contains('#')
        && header.is_some_and(|[letters, _]| letters > 0)
        && lines.iter().copied().all(is_numeric)
        && !lines.iter().any(is_label)
}

/// For lines that fit no format, the reader whose error will make the most sense.
fn nearest_format(lines: &[&str]) -> Option<Format> {
    let holds_for_half =
        |test: fn(&str) -> bool| 2 * lines.iter().filter(|line| test(line)).count() >= lines.len();
    if holds_for_half(|line| words(line).count() == 3 && !is_numeric(line)) {
        Some(Format::Triples)
    } else if words(lines[0]).next().is_some_and(is_number) && holds_for_half(is_numeric) {
        Some(Format::Plain)
    } else {
        None
    }
}

/// Under such a header, a cell can hold anything without being a sign of another format.
fn is_csv_header(text: &str) -> bool {
    text.starts_with("state,") || text.starts_with("from,")
}

/// The formats that announce themselves in their first words. `start` is in lower case.
fn by_opening(start: &str) -> Option<Format> {
    let after = |opening: &str| start.strip_prefix(opening).map(str::trim_start);
    let word = start.split(|c: char| !c.is_alphanumeric() && !"._:".contains(c)).next()?;
    let is_xml = after("<?xml").or(after("<structure")).or(after("<!")).is_some();
    match word {
        _ if aiger::has_header(start) => Some(Format::Aiger),
        _ if is_xml => Some(Format::Jflap),
        _ if opens_json(start) => Some(Format::Json),
        _ if word.starts_with("hoa:") => Some(Format::Hoa),
        "des" if after("des")?.strip_prefix('(').is_some_and(opens_counts) => Some(Format::Aut),
        "strict" | "digraph" | "graph" if opens_graph(after(word)?) => Some(Format::Dot),
        ".i" | ".o" | ".p" | ".s" | ".r" | ".ilb" | ".ob" | ".start_kiss" | ".model"
        | ".inputs" | ".kiss" => Some(Format::Kiss2),
        _ => None,
    }
}

/// An object, a list of objects, or a list of triples whose first state is a string or a number.
fn opens_json(start: &str) -> bool {
    let is_skipped = |c: &char| c.is_whitespace() || c.is_ascii_digit();
    let marks = String::from_iter(start.chars().filter(|c| !is_skipped(c)).take(4));
    let next = start.chars().filter(|c| !c.is_whitespace()).nth(1);
    matches!(
        marks.as_bytes(),
        [b'{'] | [b'[', b'{'] | [b'[', b'{' | b'[', b'"', ..] | [b'[', b'[', b',', b'"']
    ) || start.starts_with('{') && matches!(next, Some('"' | '}'))
}

/// Tells `des (0, 6, 3)` from a state or a title of that name.
fn opens_counts(rest: &str) -> bool {
    let counts = rest.split_once(')').map_or("", |(counts, _)| counts);
    counts.matches(',').count() == 2 && !counts.contains(char::is_alphabetic)
}

/// Tells `graph g {` from a title or a state that starts with the same word.
fn opens_graph(rest: &str) -> bool {
    let rest = after_comments(rest);
    rest.starts_with(['"', '<'])
        || rest.split_once('{').is_some_and(|(name, _)| !name.contains([',', ';']))
}

fn after_comments(mut text: &str) -> &str {
    loop {
        text = text.trim_start();
        text = if text.starts_with('#') || text.starts_with("//") {
            text.split_once('\n').map_or("", |(_, rest)| rest)
        } else if text.starts_with("/*") {
            // HOA's comments nest and DOT's do not.
            let nested = super::hoa::comment_end(text).map(|(end, _)| &text[end..]);
            nested.or(text.split_once("*/").map(|(_, rest)| rest)).unwrap_or("")
        } else {
            return text;
        };
    }
}

/// Whether a line in lower case has GAP's prompt, or a call of `Automaton` or `Transformation`.
fn is_gap(line: &str) -> bool {
    let line = line.split('#').next().unwrap_or(line);
    let calls = |name: &str, first: char| {
        let mut arguments =
            line.split(name).skip(1).filter_map(|rest| rest.trim_start().strip_prefix('('));
        arguments.any(|rest| rest.trim().is_empty() || rest.trim_start().starts_with(first))
    };
    line.trim_start().starts_with("gap>") || calls("automaton", '"') || calls("transformation", '[')
}

/// Whether the lines have the shape of triples. Against `plain`, the states must also fit the
/// header, so that a large table of three letters is streamed and not held for a second reading.
fn could_be_triples(lines: &[&str], against_plain: bool) -> Result<bool> {
    let header = triples::counts(lines[0]);
    let rows = &lines[usize::from(header.is_some())..];
    let named = set_of(rows.iter().flat_map(|row| words(row).step_by(2)))?;
    Ok(!rows.is_empty()
        && rows.iter().all(|row| words(row).count() == 3)
        && !(against_plain && header.is_some_and(|[states, _]| named.len() > states)))
}
