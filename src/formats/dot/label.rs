//! The letters that an edge's label names.

use std::fmt::Write;

use super::lexer::Id;

/// The letters of a label. An empty one among them is for the builder to refuse.
pub(super) fn letters(label: &Id<'_>, whole: bool) -> Vec<String> {
    if label.is_html { html_letters(&label.text, whole) } else { text_letters(&label.text, whole) }
}

/// Whether a label such as `a/0, b/1` seems to hold more transitions than the one it is read as.
pub(super) fn hides_transitions(label: &Id<'_>) -> bool {
    let text = unescaped(&label.text);
    let parts = Vec::from_iter(text.lines().flat_map(split_at_commas));
    !label.is_html
        && parts.len() > text.lines().count()
        && parts.iter().all(|part| part.contains('/'))
}

fn text_letters(label: &str, whole: bool) -> Vec<String> {
    let label = unescaped(label);
    let lines = Vec::from_iter(label.lines().filter(|line| !line.trim().is_empty()));
    let input = |text: &str| text.split('/').next().unwrap_or(text).trim().to_owned();
    if lines.is_empty() {
        Vec::new()
    } else if whole {
        vec![input(&label)]
    } else if !label.contains('/') {
        // A comma may end a line that goes on below.
        let lines = lines
            .iter()
            .map(|line| line.trim().strip_suffix(',').filter(|_| lines.len() > 1).unwrap_or(line));
        lines.flat_map(split_at_commas).map(input).collect()
    } else if lines.iter().all(|line| line.contains('/')) {
        lines.into_iter().map(input).collect()
    } else {
        vec![input(&label)]
    }
}

/// Resolves the escapes for a line break and for a backslash.
fn unescaped(label: &str) -> String {
    let lines = |part: &str| part.replace("\\n", "\n").replace("\\l", "\n").replace("\\r", "\n");
    Vec::from_iter(label.split("\\\\").map(lines)).join("\\")
}

fn split_at_commas(text: &str) -> Vec<&str> {
    if text.trim() == "," {
        return vec![text];
    }
    let mut depth = 0usize;
    let separates = |c: char| {
        depth =
            (depth + usize::from("([{".contains(c))).saturating_sub(usize::from(")]}".contains(c)));
        c == ',' && depth == 0
    };
    text.split(separates).collect()
}

/// The input part comes before a line break or a slash. A table with a slash in each row has an
/// input part in each. Entities are resolved last, so that they can stand for `/` and `|`.
fn html_letters(label: &str, whole: bool) -> Vec<String> {
    let mut rows = vec![String::new()];
    for (index, piece) in label.split('<').enumerate() {
        let (tag, text) = piece.split_once('>').filter(|_| index > 0).unwrap_or(("", piece));
        let tag = tag
            .trim()
            .split(|c: char| c.is_whitespace())
            .next()
            .unwrap_or("")
            .trim_end_matches('/');
        if tag.eq_ignore_ascii_case("/tr") {
            rows.push(String::new());
        }
        if let Some(row) = rows.last_mut() {
            row.extend(tag.eq_ignore_ascii_case("br").then_some('<'));
            row.push_str(text);
        }
    }
    rows.retain(|row| !row.trim().is_empty());
    if !rows.iter().all(|row| row.contains('/')) {
        rows.truncate(1);
    }
    let inputs = rows.iter().filter_map(|row| row.split(['<', '/']).next());
    inputs
        .flat_map(|input| input.split(|c| c == '|' && !whole))
        .map(|letter| html_unescaped(letter.trim()))
        .collect()
}

fn html_unescaped(text: &str) -> String {
    let mut pieces = text.split('&');
    let mut plain = String::from(pieces.next().unwrap_or(""));
    for piece in pieces {
        match piece.split_once(';').and_then(|(name, rest)| Some((entity(name)?, rest))) {
            Some((character, rest)) => plain.extend(std::iter::once(character).chain(rest.chars())),
            None => plain.extend(["&", piece]),
        }
    }
    plain.replace("\\\\", "\\")
}

fn entity(name: &str) -> Option<char> {
    let named =
        [("amp", '&'), ("lt", '<'), ("gt", '>'), ("quot", '"'), ("apos", '\''), ("nbsp", '\u{a0}')];
    match name.strip_prefix('#') {
        Some(hex) if hex.starts_with(['x', 'X']) => {
            char::from_u32(u32::from_str_radix(&hex[1..], 16).ok()?)
        }
        Some(decimal) => char::from_u32(decimal.parse().ok()?),
        None => named.into_iter().find(|entity| entity.0 == name).map(|entity| entity.1),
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
