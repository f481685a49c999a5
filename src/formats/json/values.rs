//! JSON values that stay raw until they are needed. That keeps repeated keys, the spelling of numbers
//! and the place of each value, all of which a generic JSON tree would lose.

use std::fmt;

use serde::Deserialize;
use serde::de::{Deserializer, MapAccess, Visitor};
use serde_json::value::RawValue;

use crate::formats::Source;
use crate::table::quoted;
use crate::trusted::{DetailedError, diagnosis::Result};

pub(super) fn is_list(value: &RawValue) -> bool {
    value.get().starts_with('[')
}

/// The names in a value that is otherwise ignored, and so may be of any shape.
pub(super) fn names_in(source: &Source<'_>, value: &RawValue) -> impl Iterator<Item = String> {
    let items = one_or_many(source, value).unwrap_or_default();
    items.into_iter().filter_map(|item| name(source, item).ok())
}

pub(super) fn one_or_many<'a>(
    source: &Source<'_>,
    value: &'a RawValue,
) -> Result<Vec<&'a RawValue>> {
    if is_list(value) { parse(source, value) } else { Ok(vec![value]) }
}

/// A string, or a number as it is spelled.
pub(super) fn name(source: &Source<'_>, value: &RawValue) -> Result<String> {
    match value.get().as_bytes()[0] {
        b'"' => parse(source, value),
        b'-' | b'0'..=b'9' => Ok(value.get().into()),
        _ => Err(error(
            source,
            value,
            format!("a name is a string or a number, not {}", quoted(value.get())),
        )),
    }
}

pub(super) fn parse<'a, T: Deserialize<'a>>(source: &Source<'_>, value: &'a RawValue) -> Result<T> {
    serde_json::from_str(value.get()).map_err(|failure| error(source, value, cause(&failure)))
}

pub(super) fn error(source: &Source<'_>, value: &RawValue, cause: String) -> DetailedError {
    source.error(source.place_of(value.get()), cause)
}

/// The message without serde's own place, which may be relative to an inner value.
pub(super) fn cause(error: &serde_json::Error) -> String {
    let text = error.to_string();
    text.rsplit_once(" at line ").map_or(text.as_str(), |(cause, _)| cause).into()
}

pub(super) fn check_nesting(source: &Source<'_>) -> Result<()> {
    let (mut depth, mut in_string, mut escaped) = (0usize, false, false);
    for (place, byte) in source.text.bytes().enumerate() {
        match byte {
            b'"' if !escaped => in_string = !in_string,
            b'[' | b'{' if !in_string => depth += 1,
            b']' | b'}' if !in_string => depth = depth.saturating_sub(1),
            _ => {}
        }
        escaped = byte == b'\\' && !escaped;
        source.check_nesting(place, depth)?;
    }
    Ok(())
}

/// An object's entries in order, repeated keys included.
pub(super) struct Entries<'a>(pub(super) Vec<(String, &'a RawValue)>);

impl<'de> Deserialize<'de> for Entries<'de> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_map(Self(Vec::new()))
    }
}

impl<'de> Visitor<'de> for Entries<'de> {
    type Value = Self;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(r#"an object, as in {"transitions": {"s0": {"a": "s1"}}}"#)
    }

    fn visit_map<A: MapAccess<'de>>(mut self, mut entries: A) -> Result<Self, A::Error> {
        while let Some(entry) = entries.next_entry()? {
            self.0.push(entry);
        }
        Ok(self)
    }
}
