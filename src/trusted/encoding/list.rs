//! Lists that grow as their items are decoded, so that a count in a file takes no memory.

use std::ops::Deref;

use serde::de::DeserializeSeed;
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use super::strict::Each;
use crate::trusted::{State, memory::push};

/// A `Vec` whose decoding fails, and does not abort, when memory runs out.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[serde(transparent)]
pub(crate) struct List<T>(pub(crate) Vec<T>);

/// A [`List`] of states.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Set(pub(crate) Vec<State>);

impl<T> Deref for List<T> {
    type Target = [T];

    fn deref(&self) -> &[T] {
        &self.0
    }
}

impl Deref for Set {
    type Target = [State];

    fn deref(&self) -> &[State] {
        &self.0
    }
}

impl Serialize for Set {
    fn serialize<S: Serializer>(&self, to: S) -> Result<S::Ok, S::Error> {
        to.collect_seq(self.iter().map(|state| state.0))
    }
}

impl<'de> Deserialize<'de> for Set {
    fn deserialize<D: Deserializer<'de>>(from: D) -> Result<Self, D::Error> {
        collect(from, State).map(Self)
    }
}

impl<'de, T: Deserialize<'de>> Deserialize<'de> for List<T> {
    fn deserialize<D: Deserializer<'de>>(from: D) -> Result<Self, D::Error> {
        collect(from, |item| item).map(Self)
    }
}

/// Collects what `make` makes of each item.
fn collect<'de, D: Deserializer<'de>, T: Deserialize<'de>, U>(
    from: D,
    make: impl Fn(T) -> U,
) -> Result<Vec<U>, D::Error> {
    let mut list = Vec::new();
    let keep = &mut |item| push(&mut list, make(item));
    Each(keep).deserialize(from)?;
    Ok(list)
}
