//! The letters that an edge's label names.
//!
//! A label is text or HTML. It may list several letters, as in `a,b`, and may have an output, as in
//! `a/0`, which is dropped. Reading a label never fails. The [`Reading`] keeps what was passed
//! over, so that `warnings` can judge whether the label may have been meant otherwise.

use std::fmt::Write;
use std::mem::take;

use super::tokens::Id;
use crate::collections::fallible::{extend, joined, push_char, push_str, replaced, try_collect};
use crate::formats::ReadOptions;
use crate::formats::labels::{self, split_outside_brackets};
use crate::trusted::Result;
use crate::trusted::memory::{collect, owned, push};

/// How a label was read.
#[derive(Default)]
pub(super) struct Reading {
    /// An empty one among them is for the builder to refuse.
    pub(super) letters: Vec<String>,
    /// How many of the letters, at the end, are set off from the others only by a line break.
    pub(super) lower_letters: usize,
    /// The lines that the letters come from, with their outputs.
    pub(super) lines: Vec<String>,
    /// The lines below those, which are taken for output.
    pub(super) passed_over: Vec<String>,
    /// Whether a letter runs over several cells of a table.
    pub(super) joins_cells: bool,
}

/// What ends the input part of a label.
#[derive(Clone, Copy)]
pub(super) struct Separator<'a>(&'a str);

impl<'a> Separator<'a> {
    pub(super) fn of(options: &'a ReadOptions) -> Self {
        Self(options.output_separator.as_deref().unwrap_or("/"))
    }

    pub(super) fn is_in(self, text: &str) -> bool {
        !self.0.is_empty() && text.contains(self.0)
    }

    /// The text before the first separator, trimmed.
    fn input(self, text: &str) -> &str {
        let cut = text.split_once(self.0).filter(|_| !self.0.is_empty());
        cut.map_or(text, |(input, _)| input).trim()
    }
}

pub(super) fn read(label: &Id<'_>, options: &ReadOptions) -> Result<Reading> {
    let separator = Separator::of(options);
    let mut reading = match (label.is_html, options.split_labels) {
        (true, true) => {
            let mut lines = Vec::new();
            for row in html_cells(&label.text)? {
                extend(&mut lines, html_lines(&listed(&row, separator)?)?)?;
            }
            split(filled(lines), separator)?
        }
        (true, false) => read_html(&html_cells(&label.text)?, separator, options.whole_labels)?,
        (false, true) => split(filled_lines(&unescaped(&label.text)?)?, separator)?,
        (false, false) => read_text(&unescaped(&label.text)?, separator, options.whole_labels)?,
    };
    // Entities are resolved last, so that they can stand for `/` and `|`.
    if label.is_html {
        for letter in &mut reading.letters {
            *letter = html_unescaped(letter)?;
        }
    }
    Ok(reading)
}

fn filled(mut lines: Vec<String>) -> Vec<String> {
    lines.retain(|line| !line.trim().is_empty());
    lines
}

fn filled_lines(text: &str) -> Result<Vec<String>> {
    try_collect(text.lines().map(owned)).map(filled)
}

/// Reads a label that is not HTML. Without a separator, commas and line breaks separate letters.
/// With a separator in every line, each line is a transition. Otherwise the label is one input and
/// its output.
fn read_text(label: &str, separator: Separator<'_>, whole: bool) -> Result<Reading> {
    let mut lines = filled_lines(label)?;
    let input = |text: &str| owned(separator.input(text));
    let (mut passed_over, mut lower_letters) = (Vec::new(), 0);
    let letters = if lines.is_empty() {
        Vec::new()
    } else if whole {
        vec![input(label)?]
    } else if !separator.is_in(label) {
        // A comma may end a line that goes on below.
        let lists = lines
            .iter()
            .map(|line| line.trim().strip_suffix(',').filter(|_| lines.len() > 1).unwrap_or(line));
        let first_break = lines.iter().position(|line| !line.trim_end().ends_with(','));
        let lower_lines = lists.clone().skip(first_break.map_or(lines.len(), |line| line + 1));
        lower_letters = lower_lines.flat_map(split_at_commas).count();
        try_collect(lists.flat_map(split_at_commas).map(input))?
    } else if lines.iter().all(|line| separator.is_in(line)) {
        try_collect(lines.iter().map(|line| input(line)))?
    } else {
        let with_input = lines.iter().position(|line| separator.is_in(line));
        passed_over = collect(lines.drain(with_input.map_or(lines.len(), |last| last + 1)..))?;
        vec![input(label)?]
    };
    Ok(Reading { letters, lower_letters, lines, passed_over, joins_cells: false })
}

/// Resolves the escapes for a line break and for a backslash.
fn unescaped(label: &str) -> Result<String> {
    let (mut text, mut rest) = (String::new(), label);
    text.try_reserve_exact(label.len())?;
    while let Some((before, after)) = rest.split_once('\\') {
        let (meaning, len) = match after.as_bytes() {
            [b'n' | b'l' | b'r', ..] => ("\n", 1),
            [b'\\', ..] => ("\\", 1),
            _ => ("\\", 0),
        };
        text.extend([before, meaning]);
        rest = &after[len..];
    }
    Ok(text + rest)
}

fn split_at_commas(text: &str) -> impl Iterator<Item = &str> {
    split_outside_brackets(text, if text.trim() == "," { "" } else { "," })
}

/// Reads a label under `split_labels`. Every line lists letters, as in `a, b/0`, or transitions, as
/// in `a/0; b/1`.
fn split(lines: Vec<String>, separator: Separator<'_>) -> Result<Reading> {
    let mut letters = Vec::new();
    for line in &lines {
        let list = line.trim().strip_suffix(',').filter(|list| !list.is_empty()).unwrap_or(line);
        let is_mealy = separator.is_in(list);
        let items = collect(split_outside_brackets(list, if is_mealy { ",;|" } else { "" }))?;
        // What follows the last separator is all output.
        let last = items.iter().rposition(|item| separator.is_in(item)).unwrap_or(0);
        for item in &items[..=last] {
            extend(&mut letters, labels::letters(separator.input(item))?)?;
        }
    }
    Ok(Reading { letters, ..Reading::default() })
}

/// The text of an HTML label, as the cells of each row of its table. With no table, it is one cell.
/// A line break is `<`, which no text holds.
fn html_cells(label: &str) -> Result<Vec<Vec<String>>> {
    let (mut rows, mut row, mut cell) = (Vec::new(), Vec::new(), String::new());
    for (index, piece) in label.split('<').enumerate() {
        let (tag, text) = piece.split_once('>').filter(|_| index > 0).unwrap_or(("", piece));
        let tag = tag.split_whitespace().next().unwrap_or("").trim_end_matches('/');
        let is = |name: &str| tag.eq_ignore_ascii_case(name);
        if is("/td") || is("/tr") {
            push(&mut row, take(&mut cell))?;
        }
        if is("/tr") {
            push(&mut rows, take(&mut row))?;
        }
        if is("br") {
            push_char(&mut cell, '<')?;
        }
        push_str(&mut cell, text)?;
    }
    push(&mut row, cell)?;
    push(&mut rows, row)?;
    rows.retain(|row| row.iter().any(|cell| !cell.trim().is_empty()));
    Ok(rows)
}

fn html_lines(row: &str) -> Result<Vec<String>> {
    try_collect(row.split('<').map(owned))
}

/// The text of a row, with `|` between those cells that nothing else separates.
fn listed(row: &[String], separator: Separator<'_>) -> Result<String> {
    let marks = ["|", ",", "<", separator.0.trim()].into_iter().filter(|mark| !mark.is_empty());
    let mut text = String::new();
    for cell in row.iter().filter(|cell| !cell.trim().is_empty()) {
        let is_at_border =
            |mark| text.trim_end().ends_with(mark) || cell.trim_start().starts_with(mark);
        if !text.is_empty() && !marks.clone().any(is_at_border) {
            push_char(&mut text, '|')?;
        }
        push_str(&mut text, cell)?;
    }
    Ok(text)
}

/// The input part comes before a line break or the separator. A label with a separator in each line
/// or row has an input part in each.
fn read_html(cells: &[Vec<String>], separator: Separator<'_>, whole: bool) -> Result<Reading> {
    let rows = try_collect(cells.iter().map(|row| html_lines(&joined(row, "")?)))?;
    let all_lines = || try_collect(rows.iter().flatten().map(|line| owned(line)));
    let (mut lines, mut passed_over) = (filled(all_lines()?), Vec::new());
    let mut rows_read = rows.len();
    if !lines.iter().all(|line| separator.is_in(line)) {
        if rows.len() > 1 && rows.iter().all(|row| row.iter().any(|line| separator.is_in(line))) {
            lines = try_collect(rows.iter().map(|row| owned(&row[0])))?;
        } else {
            lines = all_lines()?;
            passed_over = filled(collect(lines.drain(1..))?);
            rows_read = 1;
        }
    }
    let items =
        |row: &str| separator.input(row.split('<').next().unwrap_or(row)).split('|').count();
    let mut joins_cells = false;
    for row in &cells[..rows_read] {
        joins_cells |= items(&listed(row, separator)?) > items(&joined(row, "")?);
    }
    let letters = lines.iter().flat_map(|line| separator.input(line).split(|c| c == '|' && !whole));
    let letters = try_collect(letters.map(|letter| owned(letter.trim())))?;
    Ok(Reading { letters, lower_letters: 0, lines, passed_over, joins_cells })
}

fn html_unescaped(text: &str) -> Result<String> {
    let mut pieces = text.split('&');
    let mut plain = String::new();
    // No entity is shorter than its character.
    plain.try_reserve_exact(text.len())?;
    plain.extend(pieces.next());
    for piece in pieces {
        match piece.split_once(';').and_then(|(name, rest)| Some((entity(name)?, rest))) {
            Some((character, rest)) => plain.extend(std::iter::once(character).chain(rest.chars())),
            None => plain.extend(["&", piece]),
        }
    }
    replaced(&plain, "\\\\", "\\")
}

fn entity(name: &str) -> Option<char> {
    let named =
        [("amp", '&'), ("lt", '<'), ("gt", '>'), ("quot", '"'), ("apos", '\''), ("nbsp", '\u{a0}')];
    match name.strip_prefix('#') {
        Some(hex) if hex.starts_with(['x', 'X']) => {
            char::from_u32(u32::from_str_radix(&hex[1..], 16).ok()?)
        }
        Some(decimal) => char::from_u32(decimal.parse().ok()?),
        None => named.into_iter().find(|&(known, _)| known == name).map(|(_, character)| character),
    }
}

/// Text for an HTML label that Graphviz shows, and this reader reads, as exactly that text.
pub(super) fn html_escaped(text: &str) -> String {
    let mut escaped = String::new();
    for (index, c) in text.char_indices() {
        let is_inner_space = c == ' ' && index > 0 && index + 1 < text.len();
        if c == '\\' {
            // Graphviz reads `\N` and the like even here, and even after resolving entities.
            escaped.push_str("\\\\");
        } else if "&<>\"'/|[]".contains(c) || c.is_whitespace() && !is_inner_space {
            let _ = write!(escaped, "&#{};", u32::from(c));
        } else {
            escaped.push(c);
        }
    }
    escaped
}
