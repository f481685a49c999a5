//! The names of states or letters, and the natural order that numbers them.

use std::borrow::Cow;
use std::cmp::Ordering;

use super::NameList;
use super::name_list::{SINK, free_sink_name};

const ALPHABET: &str = "abcdefghijklmnopqrstuvwxyz";

/// The distinct names of an automaton's states, or of its letters, in natural order.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Names(Kind);

/// Numbers and letters are not spelled out, since there can be a billion.
#[derive(Clone, Debug, PartialEq, Eq)]
enum Kind {
    Numbered { first: usize, count: usize, then_sink: bool },
    Alphabetic(usize),
    Listed(NameList),
}

impl Names {
    pub(crate) fn numbered(first: usize, count: usize) -> Self {
        Self(Kind::Numbered { first, count, then_sink: false })
    }

    pub(crate) fn of_unnamed_letters(count: usize) -> Self {
        if count <= ALPHABET.len() {
            Self(Kind::Alphabetic(count))
        } else {
            Self::numbered(0, count)
        }
    }

    /// The names must be distinct and in natural order.
    pub(crate) fn listed(names: Vec<Box<str>>) -> Self {
        Self::packed(names.into_iter().collect())
    }

    /// The same, for names that are in a list already.
    pub(crate) fn packed(names: NameList) -> Self {
        Self(Kind::Listed(names))
    }

    /// The number of names.
    pub fn len(&self) -> usize {
        match &self.0 {
            Kind::Numbered { count, then_sink, .. } => count + usize::from(*then_sink),
            Kind::Alphabetic(count) => *count,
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
            match natural_order(&self.at(middle), name) {
                Ordering::Less => low = middle + 1,
                Ordering::Equal => return Some(middle),
                Ordering::Greater => high = middle,
            }
        }
        None
    }

    pub(crate) fn at(&self, index: usize) -> Cow<'_, str> {
        match &self.0 {
            Kind::Numbered { first, count, .. } if index < *count => {
                (first + index).to_string().into()
            }
            Kind::Numbered { .. } => SINK.into(),
            Kind::Alphabetic(_) => ALPHABET[index..=index].into(),
            Kind::Listed(names) => Cow::Borrowed(names.get(index)),
        }
    }

    /// Adds a name for a sink state, and returns its number. Later names move up by one.
    pub(crate) fn add_sink(&mut self) -> usize {
        if let Kind::Numbered { count, then_sink, .. } = &mut self.0 {
            *then_sink = true;
            return *count;
        }
        let sink = free_sink_name(|name| self.find(name).is_some());
        let mut names: Vec<Box<str>> = self.iter().map(Into::into).collect();
        let place = names.partition_point(|name| natural_order(name, &sink).is_lt());
        names.insert(place, sink.into());
        *self = Self::listed(names);
        place
    }
}

/// Runs of ASCII digits compare by value, all else by bytes, and ties by the whole name's bytes.
///
/// Stored certificates depend on this order: it must never change.
pub(crate) fn natural_order(left: &str, right: &str) -> Ordering {
    let (mut a, mut b) = (left.as_bytes(), right.as_bytes());
    loop {
        let order = match (a, b) {
            ([b'0'..=b'9', ..], [b'0'..=b'9', ..]) => take_number(&mut a).cmp(&take_number(&mut b)),
            ([], []) => return left.cmp(right),
            ([x, after_x @ ..], [y, after_y @ ..]) => {
                (a, b) = (after_x, after_y);
                x.cmp(y)
            }
            _ => return a.len().cmp(&b.len()),
        };
        if order.is_ne() {
            return order;
        }
    }
}

/// Takes a run of digits, as a key that orders by value however long the run is.
fn take_number<'a>(text: &mut &'a [u8]) -> (usize, &'a [u8]) {
    let digits;
    (digits, *text) = text.split_at(text.iter().take_while(|byte| byte.is_ascii_digit()).count());
    let significant = &digits[digits.iter().take_while(|&&digit| digit == b'0').count()..];
    (significant.len(), significant)
}

/// A name or other text of the user's, safe to show in a message: quoted, escaped and not too long.
pub(crate) fn quoted(text: &str) -> String {
    match text.char_indices().nth(60) {
        Some((end, _)) => format!("{:?}…", &text[..end]),
        None => format!("{text:?}"),
    }
}
