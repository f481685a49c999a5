//! JSON values as slices of the file. That keeps repeated keys, the spelling of numbers and the
//! place of each value, all of which a generic JSON tree would lose.
//!
//! serde_json checks the syntax first, so a value here is always well formed.

use std::borrow::Cow;
use std::io::BufReader;

use serde::de::IgnoredAny;

use crate::collections::fallible::{push_str, try_collect};
use crate::formats::{SourceText, error_at_line};
use crate::trusted::memory::push;
use crate::trusted::{DetailedError, Metered, STRETCH, diagnosis::Result};

/// The outermost values of the file.
pub(super) fn stream<'a>(source: &SourceText<'a>) -> Result<impl Iterator<Item = Result<&'a str>>> {
    scan(source, source.text, |place, depth| source.check_nesting(place, depth))?;
    let bytes = Metered::new(source.text.as_bytes(), &source.meter.watching());
    let reader = serde_json::Deserializer::from_reader(BufReader::with_capacity(STRETCH, bytes));
    let mut values = reader.into_iter::<IgnoredAny>();
    Ok(std::iter::from_fn(move || {
        let start = values.byte_offset();
        Some(match values.next()? {
            Ok(_) => Ok(source.text[start..values.byte_offset()].trim()),
            Err(error) if error.is_io() => Err(std::io::Error::from(error).into()),
            Err(error) => Err(syntax_error(source.text, &error)),
        })
    }))
}

/// Visits each bracket, comma and colon outside strings, with its index and its depth from 1.
fn scan(
    source: &SourceText<'_>,
    text: &str,
    mut visit: impl FnMut(usize, usize) -> Result<()>,
) -> Result<()> {
    let (mut depth, mut in_string, mut escaped) = (0usize, false, false);
    for (index, byte) in text.bytes().enumerate() {
        match byte {
            b'"' if !escaped => in_string = !in_string,
            b'[' | b'{' | b',' | b':' | b']' | b'}' if !in_string => {
                source.meter.poll(4)?;
                depth += usize::from(matches!(byte, b'[' | b'{'));
                visit(index, depth)?;
                depth = depth.saturating_sub(usize::from(matches!(byte, b']' | b'}')));
            }
            _ => {}
        }
        escaped = byte == b'\\' && !escaped;
    }
    Ok(())
}

/// The items of a list, or the keys and values of an object in turn.
fn parts<'a>(source: &SourceText<'_>, value: &'a str) -> Result<Vec<&'a str>> {
    let (mut parts, mut start) = (Vec::new(), 0);
    scan(source, value, |index, depth| {
        if depth == 1 {
            let part = value[start..index].trim_ascii();
            if !part.is_empty() {
                push(&mut parts, part)?;
            }
            start = index + 1;
        }
        Ok(())
    })?;
    Ok(parts)
}

pub(super) fn is_list(value: &str) -> bool {
    value.starts_with('[')
}

/// Whether a value is `null`, or an empty string, list or object.
pub(super) fn is_empty(value: &str) -> bool {
    let is_hollow = || value[1..value.len() - 1].trim_ascii().is_empty();
    value == "null" || value.starts_with(['"', '[', '{']) && is_hollow()
}

pub(super) fn items<'a>(source: &SourceText<'_>, list: &'a str) -> Result<Vec<&'a str>> {
    if is_list(list) { parts(source, list) } else { Err(source.expected("a list", list)) }
}

pub(super) fn one_or_many<'a>(source: &SourceText<'_>, value: &'a str) -> Result<Vec<&'a str>> {
    if is_list(value) { parts(source, value) } else { Ok(vec![value]) }
}

/// An object's keys and values in order, repeated keys included.
pub(super) fn entries<'a>(
    source: &SourceText<'_>,
    object: &'a str,
) -> Result<Vec<(Cow<'a, str>, &'a str)>> {
    if !object.starts_with('{') {
        let what = r#"an object, as in {"transitions": {"s0": {"a": "s1"}}}"#;
        return Err(source.expected(what, object));
    }
    let parts = parts(source, object)?;
    try_collect(parts.chunks_exact(2).map(|entry| Ok((name(source, entry[0])?, entry[1]))))
}

/// A string, or a number as it is spelled.
pub(super) fn name<'a>(source: &SourceText<'_>, value: &'a str) -> Result<Cow<'a, str>> {
    source.meter.poll(value.len())?;
    match value.as_bytes()[0] {
        b'"' if !value.contains('\\') => Ok(value[1..value.len() - 1].into()),
        b'"' => Ok(unescaped(source, value)?.into()),
        b'-' | b'0'..=b'9' => Ok(value.into()),
        _ => Err(source.expected("a string or a number as a name", value)),
    }
}

/// The text of a well-formed string. `serde_json` gets it in short pieces, because its buffer
/// aborts if it cannot grow.
fn unescaped(source: &SourceText<'_>, string: &str) -> Result<String> {
    const PIECE: usize = 512;
    let (mut rest, mut text) = (&string[1..string.len() - 1], String::new());
    while !rest.is_empty() {
        let mut end = 0;
        while end < rest.len().min(PIECE) || !rest.is_char_boundary(end) {
            end += match rest.as_bytes()[end..] {
                // The two halves of a surrogate pair stay together.
                [
                    b'\\',
                    b'u',
                    b'd' | b'D',
                    b'8' | b'9' | b'a' | b'b' | b'A' | b'B',
                    _,
                    _,
                    b'\\',
                    b'u',
                    ..,
                ] => 12,
                [b'\\', b'u', ..] => 6,
                [b'\\', ..] => 2,
                _ => 1,
            };
        }
        let piece = serde_json::from_str::<String>(&format!("\"{}\"", &rest[..end]));
        push_str(&mut text, &piece.map_err(|error| source.error_in(string, cause(&error)))?)?;
        rest = &rest[end..];
    }
    Ok(text)
}

/// Names the habits of JavaScript and Python that JSON lacks.
fn syntax_error(text: &str, error: &serde_json::Error) -> DetailedError {
    let line = error.line().max(1);
    let start: usize = text.split_inclusive('\n').take(line - 1).map(str::len).sum();
    let split = text.split_at_checked(start + error.column().saturating_sub(1));
    let cause = match split.map(|(before, after)| (before.trim_end(), after.as_bytes())) {
        Some((before, [b'}' | b']', ..])) if before.ends_with(',') => {
            "JSON has no comma before a closing bracket".into()
        }
        Some((_, [b'/' | b'#', ..])) => "JSON has no comments".into(),
        Some((_, [b'\'', ..])) => "JSON has no single quotes".into(),
        _ => cause(error).replace("`,`", "a comma"),
    };
    error_at_line(line, cause)
}

/// The message without serde's own place, which may be relative to an inner value.
fn cause(error: &serde_json::Error) -> String {
    let text = error.to_string();
    text.rsplit_once(" at line ").map_or(text.as_str(), |(cause, _)| cause).into()
}
