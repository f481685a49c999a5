//! The letters that an edge's label names.

use std::fmt::Write;

use super::lexer::Id;

/// The letters of a label. An empty one among them is for the builder to refuse.
pub(super) fn letters(label: &Id<'_>, whole: bool) -> Vec<String> {
    if label.is_html { html_letters(&label.text, whole) } else { text_letters(&label.text, whole) }
}

/// Whether a label may mean more than the letters that it is read as: `a/0; b/1`, `a,b/0`,
/// `f(a/b)`, a class such as `[^a]` or `[a-d]`, or an acceptance mark such as `{0}`.
pub(super) fn is_doubtful(label: &Id<'_>, letters: &[String], whole: bool) -> bool {
    let text = unescaped(&label.text);
    let is_odd = |letter: &String| {
        let is_class =
            letter.starts_with("[^") || matches!(letter.as_bytes(), [b'[', _, b'-', _, .., b']']);
        let is_list = !whole
            && text.contains('/')
            && (split_at_commas(letter).len() > 1 || letter.contains('|'));
        let is_cut =
            text.contains('/') && letter.matches('(').count() > letter.matches(')').count();
        is_class || is_list || is_cut || letter.starts_with('{') && text.contains('\n')
    };
    !label.is_html
        && (text.lines().any(|line| line.matches('/').count() > 1) || letters.iter().any(is_odd))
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

/// The input part comes before a line break or a slash. A label with a slash in each line or row has an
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
    let mut lines = Vec::from_iter(rows.iter().flat_map(|row| row.split('<')));
    lines.retain(|line| !line.trim().is_empty());
    if !lines.iter().all(|line| line.contains('/')) {
        let each_row_has_slash = rows.iter().all(|row| row.contains('/'));
        lines = rows
            .iter()
            .map(String::as_str)
            .take(if each_row_has_slash { rows.len() } else { 1 })
            .collect();
    }
    let inputs = lines.iter().filter_map(|line| line.split(['<', '/']).next());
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
