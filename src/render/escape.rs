//! Keeping a file's text mere text: on a terminal, in JSON, and in HTML or SVG.

use std::collections::{BTreeMap, BTreeSet};

use crate::formats::json::is_invisible;
pub use crate::formats::json::write_json;

/// Text with its invisible characters written as escapes.
pub fn printable(text: &str) -> String {
    let mut shown = String::with_capacity(text.len());
    for c in text.chars() {
        // `escape_debug` would also escape quotes, backslashes and the accents that combine.
        if is_invisible(c) { shown.extend(c.escape_debug()) } else { shown.push(c) }
    }
    shown
}

/// Text that stays text, in an element or in a quoted attribute.
pub(super) fn escaped(text: &str) -> String {
    // XML has no way to write these two characters.
    let text = text.replace('\u{fffe}', "\\u{fffe}").replace('\u{ffff}', "\\u{ffff}");
    html_escape::encode_double_quoted_attribute(&text).into_owned()
}

/// At most `length` characters. An ellipsis takes the place of the middle, since names tend to
/// differ at their ends.
pub(super) fn clipped(text: &str, length: usize) -> String {
    let chars = Vec::from_iter(text.chars());
    if chars.len() <= length {
        return text.to_owned();
    }
    let (head, tail) = (&chars[..length / 2], &chars[chars.len() - (length - 1) / 2..]);
    head.iter().chain(&['…']).chain(tail).collect()
}

/// Each text [`clipped`], but whole where that would make two of them look the same.
pub(super) fn clipped_apart(texts: &[String], length: usize) -> Vec<String> {
    let mut sources: BTreeMap<String, BTreeSet<&String>> = BTreeMap::new();
    for text in texts {
        sources.entry(clipped(text, length)).or_default().insert(text);
    }
    let clip = |text: &String| Some(clipped(text, length)).filter(|it| sources[it].len() == 1);
    texts.iter().map(|text| clip(text).unwrap_or_else(|| text.clone())).collect()
}
