//! The names that a file gives to some of its inputs, or to some of its latches.

use std::borrow::Cow;
use std::collections::BTreeMap;

use crate::trusted::Result;
use crate::trusted::memory::{push, reserved};

/// Positions with their names, ascending. It is a list, since a map's allocations cannot fail
/// gently.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Symbols(Vec<(usize, String)>);

impl Symbols {
    /// The positions may come in any order, but none twice.
    pub(super) fn new(mut symbols: Vec<(usize, String)>) -> Self {
        symbols.sort_unstable_by_key(|&(position, _)| position);
        Self(symbols)
    }

    pub(super) fn copied(names: &BTreeMap<usize, String>) -> Result<Self> {
        let mut symbols = reserved(names.len())?;
        for (&position, name) in names {
            push(&mut symbols, (position, lossy_text(name.as_bytes())?))?;
        }
        Ok(Self(symbols))
    }

    pub(super) fn iter(&self) -> impl Iterator<Item = (usize, &str)> {
        self.0.iter().map(|(position, name)| (*position, name.as_str()))
    }

    /// The symbol of an input or a latch, or else its position after the letter of its kind.
    pub(crate) fn name(&self, kind: char, position: usize) -> Cow<'_, str> {
        match self.0.binary_search_by_key(&position, |&(position, _)| position) {
            Ok(index) => self.0[index].1.as_str().into(),
            Err(_) => format!("{kind}{position}").into(),
        }
    }
}

/// `String::from_utf8_lossy`, with allocations that can fail.
pub(super) fn lossy_text(bytes: &[u8]) -> Result<String> {
    let mut text = String::new();
    for chunk in bytes.utf8_chunks() {
        let replacement = if chunk.invalid().is_empty() { "" } else { "\u{FFFD}" };
        text.try_reserve(chunk.valid().len() + replacement.len())?;
        text.extend([chunk.valid(), replacement]);
    }
    Ok(text)
}
