//! The names of states or letters, and how messages and files spell them.
//!
//! [`Names`] are always distinct and in natural order, so a name is found by binary search, with no
//! index. Text from a file enters a message only through [`quoted`] or [`listed`], which escape it.

use std::borrow::Cow;
use std::cmp::Ordering;

use super::{Format, natural_order};
use crate::collections::{AppendLists, bits};
use crate::trusted::quoted;
use crate::trusted::{DetailedError, Error, ErrorKind, Lists, Meter, Place, Result};

pub(super) const SINK: &str = "sink";

/// The name of the one value that no bits have.
pub(crate) const NO_BITS: &str = "-";

const ALPHABET: &str = "abcdefghijklmnopqrstuvwxyz";

/// The distinct names of an automaton's states, or of its letters, in natural order.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Names(Kind);

/// Numbers, letters and bit strings are not spelled out, since there can be a billion.
#[derive(Clone, Debug, PartialEq, Eq)]
enum Kind {
    Numbered { first: usize, count: usize, then_sink: bool },
    Alphabetic(usize),
    Binary(Box<BitStrings>),
    Listed(Box<NameList>),
}

/// Ascending numbers, each written with the same number of binary digits.
#[derive(Clone, Debug, PartialEq, Eq)]
struct BitStrings {
    digits: usize,
    count: usize,
    /// The numbers side by side, each as 64-bit words from the lowest. `None` if they count from 0.
    codes: Option<Vec<u64>>,
    then_sink: bool,
}

impl BitStrings {
    fn at(&self, index: usize) -> Cow<'_, str> {
        if index == self.count {
            return SINK.into();
        }
        if self.digits == 0 {
            return NO_BITS.into();
        }
        self.digits_of(index).collect()
    }

    fn digits_of(&self, index: usize) -> impl Iterator<Item = char> {
        let width = bits::width_for(self.digits);
        (0..self.digits).rev().map(move |bit| {
            let counted = [index as u64];
            let code = self.codes.as_ref().map_or(&counted[..], |codes| &codes[index * width..]);
            if bits::holds(code, bit) { '1' } else { '0' }
        })
    }
}

impl Names {
    pub(crate) fn numbered(first: usize, count: usize) -> Self {
        Self(Kind::Numbered { first, count, then_sink: false })
    }

    /// The names must be distinct and in natural order.
    pub(crate) fn listed(names: NameList) -> Self {
        Self(Kind::Listed(Box::new(names)))
    }

    /// `count` bit strings of so many digits. `codes` has their values in ascending order, each as
    /// 64-bit words from the lowest. Without it, they count from 0.
    pub(crate) fn binary(digits: usize, count: usize, codes: Option<Vec<u64>>) -> Self {
        Self(Kind::Binary(Box::new(BitStrings { digits, count, codes, then_sink: false })))
    }

    /// The number of names.
    pub fn len(&self) -> usize {
        match &self.0 {
            Kind::Numbered { count, then_sink, .. } => count + usize::from(*then_sink),
            Kind::Alphabetic(count) => *count,
            Kind::Binary(strings) => strings.count + usize::from(strings.then_sink),
            Kind::Listed(names) => names.len(),
        }
    }

    /// Whether there are no names, which holds for no automaton.
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// The name of a number, if there is such a number.
    pub fn get(&self, index: usize) -> Option<Cow<'_, str>> {
        (index < self.len()).then(|| self.at(index))
    }

    /// All names in order.
    pub fn iter(&self) -> impl ExactSizeIterator<Item = Cow<'_, str>> + Clone {
        (0..self.len()).map(|index| self.at(index))
    }

    /// The number of a name.
    pub fn find(&self, name: &str) -> Option<usize> {
        let (mut low, mut high) = (0, self.len());
        while low < high {
            let middle = low.midpoint(high);
            match natural_order(self.at(middle).as_bytes(), name.as_bytes()) {
                Ordering::Less => low = middle + 1,
                Ordering::Equal => return Some(middle),
                Ordering::Greater => high = middle,
            }
        }
        None
    }

    /// The name of a number, which must be less than [`Self::len`].
    pub(crate) fn at(&self, index: usize) -> Cow<'_, str> {
        match &self.0 {
            Kind::Numbered { first, count, .. } if index < *count => {
                (first + index).to_string().into()
            }
            Kind::Numbered { .. } => SINK.into(),
            Kind::Alphabetic(_) => ALPHABET[index..=index].into(),
            Kind::Binary(strings) => strings.at(index),
            Kind::Listed(names) => Cow::Borrowed(names.get(index)),
        }
    }

    /// [`at`](Self::at), which fails if there is no memory to spell the state of a wide circuit.
    pub(crate) fn try_at(&self, index: usize) -> Result<Cow<'_, str>> {
        match &self.0 {
            Kind::Binary(strings) if index < strings.count && strings.digits > 0 => {
                let mut name = String::new();
                name.try_reserve_exact(strings.digits)?;
                name.extend(strings.digits_of(index));
                Ok(name.into())
            }
            _ => Ok(self.at(index)),
        }
    }

    /// Appends [`SINK`] to names that are numbers. It sorts after all of them.
    pub(super) fn add_sink(&mut self) {
        match &mut self.0 {
            Kind::Numbered { then_sink, .. } => *then_sink = true,
            Kind::Binary(strings) => strings.then_sink = true,
            _ => unreachable!("states are numbered"),
        }
    }

    /// All names as a format spells them. A writer calls this before it writes anything, so a name
    /// that the format cannot carry leaves no partial output.
    pub(crate) fn spelled(
        &self,
        role: Role,
        format: Format,
        meter: &Meter<'_>,
        spell: impl Fn(&str) -> Spelling,
    ) -> Result<NameList, DetailedError> {
        let mut spellings = NameList::default();
        for (number, name) in self.iter().enumerate() {
            meter.poll(1)?;
            let spelling = spell(&name).map_err(|why| {
                let cause =
                    format!("{format} cannot carry the name {}: {why}; json can", quoted(&name));
                role.bad_name(number, &name, cause)
            })?;
            spellings.push(&spelling)?;
        }
        Ok(spellings)
    }
}

/// A name as it is written, or why the format cannot carry it.
pub(crate) type Spelling = Result<String, &'static str>;

/// Refuses what a terminal would obey, for a format that has no way to escape it.
pub(crate) fn check_characters(name: &str) -> Result<(), &'static str> {
    if name.contains(|c: char| c.is_control() && c != '\n' && c != '\t') {
        return Err("it holds a control character");
    }
    Ok(())
}

/// What a name belongs to.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Role {
    State,
    Letter,
}

impl Role {
    /// The names for `count` states or letters that have none: `a`, `b`, … for up to 26 letters,
    /// and otherwise numbers from 0.
    pub(crate) fn unnamed(self, count: usize) -> Names {
        match self {
            Self::Letter if count <= ALPHABET.len() => Names(Kind::Alphabetic(count)),
            _ => Names::numbered(0, count),
        }
    }

    /// The error for a name that cannot be used, with its state or letter as the place.
    pub(crate) fn bad_name(self, number: usize, name: &str, cause: String) -> DetailedError {
        let (number, name) = (Some(number as u32), Some(name.into()));
        let place = match self {
            Self::State => Place { state: number, state_name: name, ..Place::default() },
            Self::Letter => Place { letter: number, letter_name: name, ..Place::default() },
        };
        DetailedError::new(Error::InvalidArgument(cause), ErrorKind::BadName, place)
    }
}

/// Strings in two allocations, so that the list can grow without aborting and is freed at once.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct NameList(pub(super) Lists<u8, u64>);

impl NameList {
    pub(crate) fn len(&self) -> usize {
        self.0.len()
    }

    pub(crate) fn get(&self, index: usize) -> &str {
        as_text(self.0.at(index))
    }

    pub(crate) fn iter(&self) -> impl Iterator<Item = &str> + Clone {
        self.0.iter().map(as_text)
    }

    pub(crate) fn push(&mut self, name: &str) -> Result<()> {
        self.0.push(name.as_bytes())
    }
}

pub(super) fn as_text(name: &[u8]) -> &str {
    std::str::from_utf8(name).expect("only text is stored")
}
