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
    let clip = |text: &String| {
        let short = clipped(text, length);
        if sources[&short].len() == 1 { short } else { text.clone() }
    };
    texts.iter().map(clip).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn clipping_shortens_texts_but_keeps_them_apart() {
        let mut random = fastrand::Rng::with_seed(1);
        for _ in 0..200 {
            let mut text = || {
                let length = random.usize(..10);
                String::from_iter((0..length).map(|_| if random.bool() { 'a' } else { 'é' }))
            };
            let texts = Vec::from_iter(BTreeSet::from_iter((0..8).map(|_| text())));
            for text in &texts {
                assert_eq!(clipped(text, 5).chars().count(), text.chars().count().min(5));
            }
            assert_eq!(BTreeSet::from_iter(clipped_apart(&texts, 5)).len(), texts.len());
        }
    }
}
