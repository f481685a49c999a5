//! Strings, hash tables and lists of results that grow without aborting when memory runs out.
//!
//! This continues [`crate::trusted::memory`] with what the verifier does not need.

use std::borrow::Cow;
use std::hash::Hash;

use hashbrown::{HashMap, HashSet};

use crate::trusted::memory::{owned, push, reserved};
use crate::trusted::{Error, Result};

/// `items.extend(more)`.
#[inline]
pub(crate) fn extend<T>(items: &mut Vec<T>, more: impl IntoIterator<Item = T>) -> Result<()> {
    more.into_iter().try_for_each(|item| push(items, item))
}

/// `results.collect()`, which stops at the first error.
pub(crate) fn try_collect<T, E: From<Error>>(
    results: impl IntoIterator<Item = Result<T, E>>,
) -> Result<Vec<T>, E> {
    let results = results.into_iter();
    let mut items = reserved(results.size_hint().0)?;
    for result in results {
        push(&mut items, result?)?;
    }
    Ok(items)
}

/// `text.push_str(more)`.
#[inline]
pub(crate) fn push_str(text: &mut String, more: &str) -> Result<()> {
    text.try_reserve(more.len())?;
    text.push_str(more);
    Ok(())
}

/// `text.push(character)`.
#[inline]
pub(crate) fn push_char(text: &mut String, character: char) -> Result<()> {
    push_str(text, character.encode_utf8(&mut [0; 4]))
}

/// `text.to_mut()`.
pub(crate) fn to_mut<'a>(text: &'a mut Cow<'_, str>) -> Result<&'a mut String> {
    if let Cow::Borrowed(borrowed) = *text {
        *text = Cow::Owned(owned(borrowed)?);
    }
    Ok(text.to_mut())
}

/// `*text += more`, which copies nothing while only one piece is not empty.
#[inline]
pub(crate) fn push_piece<'a>(text: &mut Cow<'a, str>, more: &'a str) -> Result<()> {
    if text.is_empty() {
        *text = Cow::Borrowed(more);
    } else if !more.is_empty() {
        push_str(to_mut(text)?, more)?;
    }
    Ok(())
}

/// `parts.join(separator)`.
pub(crate) fn joined(
    parts: impl IntoIterator<Item: AsRef<str>>,
    separator: &str,
) -> Result<String> {
    let mut text = String::new();
    for (index, part) in parts.into_iter().enumerate() {
        push_str(&mut text, if index == 0 { "" } else { separator })?;
        push_str(&mut text, part.as_ref())?;
    }
    Ok(text)
}

/// `text.replace(from, to)`.
pub(crate) fn replaced(text: &str, from: &str, to: &str) -> Result<String> {
    joined(text.split(from), to)
}

/// A hash table that can grow ahead of an insertion, as in `set.with_room(1)?.insert(item)`.
pub(crate) trait Room {
    /// The table, which takes `count` more entries without allocating.
    fn with_room(&mut self, count: usize) -> Result<&mut Self>;
}

impl<K: Eq + Hash, V> Room for HashMap<K, V> {
    #[inline]
    fn with_room(&mut self, count: usize) -> Result<&mut Self> {
        self.try_reserve(count).map_err(|_| Error::OutOfMemory)?;
        Ok(self)
    }
}

impl<T: Eq + Hash> Room for HashSet<T> {
    #[inline]
    fn with_room(&mut self, count: usize) -> Result<&mut Self> {
        self.try_reserve(count).map_err(|_| Error::OutOfMemory)?;
        Ok(self)
    }
}

/// `HashSet::from_iter(items)`.
pub(crate) fn set_of<T: Eq + Hash>(items: impl IntoIterator<Item = T>) -> Result<HashSet<T>> {
    let mut set = HashSet::new();
    for item in items {
        set.with_room(1)?.insert(item);
    }
    Ok(set)
}
