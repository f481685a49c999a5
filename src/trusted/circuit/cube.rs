//! Cubes: a digit for each latch or for each input, where a digit may leave the value open.

use std::fmt;
use std::ops::Deref;

use serde::de::{self, DeserializeSeed, Visitor};
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use crate::trusted::encoding::failure::into_serde;
use crate::trusted::encoding::strict::Each;
use crate::trusted::memory::push;
use crate::trusted::{Error, Result};

/// What a cube says of one signal. A file has the character.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[repr(u8)]
pub(crate) enum Digit {
    Zero = b'0',
    One = b'1',
    /// Either value.
    Unknown = b'x',
    /// Either value, but the one that the signal has in the first run of the group.
    Same = b'=',
}

impl Digit {
    pub(crate) fn of(value: bool) -> Self {
        if value { Self::One } else { Self::Zero }
    }

    /// The value, if this is 0 or 1.
    pub(crate) fn known(self) -> Option<bool> {
        matches!(self, Self::Zero | Self::One).then_some(self == Self::One)
    }
}

/// It stands for all states, or all input vectors, that agree with its digits.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Cube(pub(crate) Vec<Digit>);

impl Deref for Cube {
    type Target = [Digit];

    fn deref(&self) -> &[Digit] {
        &self.0
    }
}

impl fmt::Display for Cube {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.iter().try_for_each(|&digit| fmt::Write::write_char(f, char::from(digit as u8)))
    }
}

/// Whether `inner` has each 0 and each 1 of `outer`. They are of one length, and have no `=`.
pub(crate) fn is_within(inner: &[Digit], outer: &[Digit]) -> bool {
    inner.iter().zip(outer).all(|(&inner, &outer)| outer == Digit::Unknown || inner == outer)
}

/// The characters of some digits.
pub(super) fn spelled(digits: impl ExactSizeIterator<Item = Digit>) -> Result<String> {
    let mut text = String::new();
    text.try_reserve_exact(digits.len())?;
    text.extend(digits.map(|digit| char::from(digit as u8)));
    Ok(text)
}

impl Cube {
    fn push_character(&mut self, character: u8) -> Result<()> {
        let digits = [Digit::Zero, Digit::One, Digit::Unknown, Digit::Same];
        let Some(digit) = digits.into_iter().find(|&digit| digit as u8 == character) else {
            let cause =
                format!("`{}` is none of the digits 0, 1, x and =", character.escape_ascii());
            return Err(Error::Malformed(cause));
        };
        push(&mut self.0, digit)
    }
}

/// A string in JSON, and a list of the same bytes in binary.
impl Serialize for Cube {
    fn serialize<S: Serializer>(&self, to: S) -> Result<S::Ok, S::Error> {
        if to.is_human_readable() {
            return to.collect_str(self);
        }
        to.collect_seq(self.iter().map(|&digit| digit as u8))
    }
}

impl<'de> Deserialize<'de> for Cube {
    fn deserialize<D: Deserializer<'de>>(from: D) -> Result<Self, D::Error> {
        if from.is_human_readable() {
            return from.deserialize_str(Self::default());
        }
        let mut cube = Self::default();
        Each(&mut |character| cube.push_character(character)).deserialize(from)?;
        Ok(cube)
    }
}

impl Visitor<'_> for Cube {
    type Value = Self;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a string of digits")
    }

    fn visit_str<E: de::Error>(mut self, text: &str) -> Result<Self, E> {
        text.bytes()
            .try_for_each(|character| self.push_character(character))
            .map_err(into_serde)?;
        Ok(self)
    }
}
