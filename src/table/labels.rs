//! Labels that stand for several letters, as people write them in drawings.

use crate::collections::fallible::extend;
use crate::trusted::Result;
use crate::trusted::memory::{collect, owned, push};

/// The most characters in one range.
const MAX_RANGE: usize = 256;

/// Splits the text at each of the `separators` that no bracket encloses.
pub(crate) fn split_outside_brackets<'a>(
    text: &'a str,
    separators: &'a str,
) -> impl Iterator<Item = &'a str> {
    let mut depth = 0usize;
    let separates = move |c: char| {
        depth += usize::from("([{".contains(c));
        depth = depth.saturating_sub(usize::from(")]}".contains(c)));
        depth == 0 && separators.contains(c)
    };
    text.split(separates)
}

/// The items of `a,b`, `a; b`, `a | b` or `a b`. Other text is one item.
fn items(text: &str) -> Result<Vec<&str>> {
    if is_character(text.trim()) {
        Ok(vec![text.trim()])
    } else if parts(text).nth(1).is_none() && text.split_whitespace().all(is_character) {
        collect(text.split_whitespace())
    } else {
        collect(parts(text).map(str::trim))
    }
}

/// Whether the text has several [`items`].
pub(crate) fn is_list(text: &str) -> bool {
    !is_character(text.trim())
        && (parts(text).nth(1).is_some() || text.split_whitespace().all(is_character))
}

fn parts(text: &str) -> impl Iterator<Item = &str> {
    // A `;` may end an entity, as in `&lt;`.
    split_outside_brackets(text, if text.contains('&') { ",|\n" } else { ",|\n;" })
}

fn is_character(word: &str) -> bool {
    word.chars().nth(1).is_none()
}

/// The characters of `a-d`, `[a-d]` or `[a-zA-Z_]`.
pub(crate) fn range(text: &str) -> Option<impl Iterator<Item = char>> {
    let class = match text.as_bytes() {
        [low, b'-', high] if low.is_ascii_alphanumeric() && high.is_ascii_alphanumeric() => text,
        [b'[', b'^', ..] => return None,
        _ => text.strip_prefix('[')?.strip_suffix(']')?,
    };
    let mut rest = class.chars().filter(|&c| c != ',' && c != ' ');
    // Each run is a first character, with a last one if it is a range.
    let runs = std::iter::from_fn(move || {
        let first = rest.next()?;
        let mut ahead = rest.clone();
        let (Some('-'), Some(last)) = (ahead.next(), ahead.next()) else {
            return Some((first, None));
        };
        rest = ahead;
        Some((first, Some(last)))
    });
    let mut ranges =
        runs.clone().filter_map(|(first, last)| Some((first as usize, last? as usize)));
    let is_valid = ranges.clone().next().is_some()
        && ranges.all(|(first, last)| (first..first + MAX_RANGE).contains(&last));
    is_valid.then(|| runs.flat_map(|(first, last)| first..=last.unwrap_or(first)))
}

/// The letters of a list whose items may be ranges, with or without braces around it.
pub(crate) fn letters(text: &str) -> Result<Vec<String>> {
    let braced = text.trim().strip_prefix('{').and_then(|rest| rest.strip_suffix('}'));
    let list = braced.filter(|inner| !inner.contains('}')).unwrap_or(text);
    let mut letters = Vec::new();
    for item in items(list)? {
        match range(item) {
            Some(characters) => extend(&mut letters, characters.map(String::from))?,
            None => push(&mut letters, owned(item)?)?,
        }
    }
    Ok(letters)
}

/// Whether a letter is or holds a probability: `0.3`, `a:0.3`, `a (0.3)` or `30%`.
pub(crate) fn has_probability(letter: &str) -> bool {
    let is_probability = |word: &str| {
        let is_fraction =
            word.contains('.') && word.parse().is_ok_and(|value| (0.0..=1.0).contains(&value));
        is_fraction || word.strip_suffix('%').is_some_and(|share| share.parse::<f64>().is_ok())
    };
    letter.split(|c| " :=,;@()[]<>".contains(c)).any(is_probability)
}
