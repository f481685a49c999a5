//! Lists of a circuit's inputs or latches, with the bits of each bus grouped: `count[0..7]`.
//!
//! A list is safe for a terminal, and is cut short however large the circuit is.

use std::borrow::Cow;
use std::collections::HashMap;
use std::ops::RangeInclusive;

use super::escape::clipped;
use super::names::shown;
use crate::answer::wording::{ITEMS_SHOWN, cut_short, cut_short_after};
use crate::trusted::aiger::{Netlist, split_index};

/// The most digits that are shown of a state, of an input vector or of a bus.
pub(super) const DIGITS_SHOWN: usize = 64;

/// The most characters that are shown of a name.
const NAME_SHOWN: usize = 100;

/// The inputs or the latches of a circuit, as people are shown them.
#[derive(Debug)]
pub struct SignalNames(Vec<Name>);

/// A name that is taken apart: `ram[3][7]` has the stem `ram`, and two indices.
#[derive(Debug, PartialEq, Eq, PartialOrd, Ord)]
struct Name {
    /// The signal has no symbol. Its stem is `i` or `l`, and its one index is its position.
    is_position: bool,
    stem: String,
    indices: Vec<usize>,
}

/// Signals of one stem, with every combination of some ranges of indices.
struct Bus<'a> {
    first: &'a Name,
    ranges: Vec<RangeInclusive<usize>>,
    /// The positions of the signals, in the order of their indices.
    positions: Vec<usize>,
}

impl SignalNames {
    /// Those of the inputs.
    pub fn of_inputs(netlist: &Netlist) -> Self {
        Self::new('i', netlist.input_names())
    }

    /// Those of the latches.
    pub fn of_latches(netlist: &Netlist) -> Self {
        Self::new('l', netlist.latch_names())
    }

    fn new<'a>(letter: char, symbols: impl Iterator<Item = Cow<'a, str>>) -> Self {
        let symbols = Vec::from_iter(symbols);
        let mut uses = HashMap::new();
        for alias in symbols.iter().flat_map(|symbol| symbol.split(' ')) {
            *uses.entry(alias).or_insert(0) += 1;
        }
        let name = |(position, symbol): (usize, &Cow<'_, str>)| {
            if *symbol == format!("{letter}{position}") {
                return Name { is_position: true, stem: letter.into(), indices: vec![position] };
            }
            Name::parse(plainest_alias(symbol, |alias| uses[alias] == 1))
        };
        Self(symbols.iter().enumerate().map(name).collect())
    }

    /// Whether the file gives this signal a name.
    pub fn has_symbol(&self, position: usize) -> bool {
        !self.0[position].is_position
    }

    /// The signals at these positions: `busy, count[0..7]`.
    pub fn list(&self, positions: impl IntoIterator<Item = usize>) -> String {
        self.list_up_to(ITEMS_SHOWN, positions)
    }

    /// [`list`](Self::list), which shows this many buses and counts the rest.
    pub(super) fn list_up_to(
        &self,
        most: usize,
        positions: impl IntoIterator<Item = usize>,
    ) -> String {
        cut_short_after(most, self.buses(positions).iter().map(Bus::label))
    }

    /// The signals that have a 0 or a 1 among these digits, one for each signal, with their values:
    /// `busy=0, count[0..3]=1000`.
    pub(super) fn values(&self, digits: &[u8]) -> String {
        let known = (0..digits.len()).filter(|&position| digits[position] != b'x');
        cut_short(self.buses(known).iter().map(|bus| {
            let value = String::from_iter(bus.positions.iter().map(|&at| char::from(digits[at])));
            let first = &value[..1];
            if value.len() > 8 && value.trim_start_matches(first).is_empty() {
                return format!("{}=all {first}", bus.label());
            }
            format!("{}={}", bus.label(), clipped(&value, DIGITS_SHOWN))
        }))
    }

    /// Sorts the signals by name, and joins neighbours along each index, from the last to the first.
    fn buses(&self, positions: impl IntoIterator<Item = usize>) -> Vec<Bus<'_>> {
        let mut buses = Vec::from_iter(positions.into_iter().map(|position| {
            let first = &self.0[position];
            let ranges = first.indices.iter().map(|&index| index..=index).collect();
            Bus { first, ranges, positions: vec![position] }
        }));
        buses.sort_by_key(|bus| bus.first);
        for dimension in (0..MOST_INDICES).rev() {
            buses.dedup_by(|next, bus| bus.absorb(next, dimension));
        }
        buses
    }
}

/// Yosys names a signal after every wire that carries it, with spaces between the names. This takes
/// the one that its designer most likely wrote: not generated, high in the hierarchy, and no bit of
/// a bundle. Words that several signals share are no aliases, but parts of names with spaces.
fn plainest_alias(symbol: &str, is_unique: impl Fn(&str) -> bool) -> &str {
    if !symbol.split(' ').all(|alias| !alias.is_empty() && is_unique(alias)) {
        return symbol;
    }
    let obscurity =
        |alias: &&str| (alias.contains('$'), alias.matches('.').count(), alias.ends_with(']'));
    symbol.split(' ').min_by_key(obscurity).unwrap_or(symbol)
}

/// Enough for an array of memories. Further indices stay in the stem.
const MOST_INDICES: usize = 3;

impl Name {
    fn parse(mut stem: &str) -> Self {
        let mut indices = Vec::new();
        while let Some((rest, index)) = split_number(stem).filter(|_| indices.len() < MOST_INDICES)
        {
            indices.insert(0, index);
            stem = rest;
        }
        Self { is_position: false, stem: stem.into(), indices }
    }
}

/// Splits `count[7]` into `count` and 7. An index such as `07` would not be written back the same.
fn split_number(name: &str) -> Option<(&str, usize)> {
    let (stem, digits) = split_index(name)?;
    let index: usize = digits.parse().ok()?;
    (!stem.is_empty() && index.to_string() == digits).then_some((stem, index))
}

impl Bus<'_> {
    /// Takes the signals of `next`, if they continue this bus along one index and agree in the
    /// others. Says whether they did.
    fn absorb(&mut self, next: &mut Self, dimension: usize) -> bool {
        let fits =
            |(at, (own, other)): (usize, (&RangeInclusive<usize>, &RangeInclusive<usize>))| {
                if at == dimension {
                    own.end().checked_add(1) == Some(*other.start())
                } else {
                    own == other
                }
            };
        let continues = dimension < self.ranges.len()
            && self.ranges.len() == next.ranges.len()
            && self.first.is_position == next.first.is_position
            && self.first.stem == next.first.stem
            && self.ranges.iter().zip(&next.ranges).enumerate().all(fits);
        if continues {
            self.ranges[dimension] =
                *self.ranges[dimension].start()..=*next.ranges[dimension].end();
            self.positions.append(&mut next.positions);
        }
        continues
    }

    fn label(&self) -> String {
        let stem = shown(&clipped(&self.first.stem, NAME_SHOWN));
        let indices = self.ranges.iter().map(|range| {
            match (self.first.is_position, range.start(), range.end()) {
                (true, low, high) if low == high => format!("{low}"),
                (true, low, high) => format!("{low}..{stem}{high}"),
                (false, low, high) if low == high => format!("[{low}]"),
                (false, low, high) => format!("[{low}..{high}]"),
            }
        });
        format!("{stem}{}", String::from_iter(indices))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn latches(symbols: &[&str]) -> SignalNames {
        SignalNames::new('l', symbols.iter().map(|&symbol| symbol.into()))
    }

    #[test]
    fn bits_are_grouped_only_where_none_is_missing() {
        let cases: [(&[&str], &str); 9] = [
            (&["n[10]", "busy", "n[9]", "n[7]"], "busy, n[7], n[9..10]"),
            (&["m[1][0]", "m[0][0]", "m[0][1]", "m[1][1]", "m[2][1]"], "m[0..1][0..1], m[2][1]"),
            (&["l0", "l1", "l2", "q", "l4", "l[5]"], "l[5], q, l0..l2, l4"),
            (&["a", "a[0]", "a[1][0]", "b[01]", "b[2]"], "a, a[0], a[1][0], b[2], b[01]"),
            (&["fifo.in[0] data[2]", "data[3] fifo.in[1]"], "data[2..3]"),
            (&["$auto$1 core.q", "status[0] busy"], "busy, core.q"),
            (&["state a", "state b"], "\"state a\", \"state b\""),
            (&["\x1b[2J[0]", "\x1b[2J[1]"], "\"\\u{1b}[2J\"[0..1]"),
            (&["twin[0]", "twin[0]", "twin[1]"], "twin[0], twin[0..1]"),
        ];
        for (symbols, expected) in cases {
            assert_eq!(latches(symbols).list(0..symbols.len()), expected);
        }
    }

    #[test]
    fn a_value_has_its_digits_in_the_order_of_the_indices() {
        let names = latches(&["n[2]", "n[0]", "busy", "n[1]", "n[3]"]);
        assert_eq!(names.values(b"01x0x"), "n[0..2]=100");
        let wide = SignalNames::new('l', (0..9).map(|bit| format!("key[{bit}]").into()));
        assert_eq!(wide.values(b"111111111"), "key[0..8]=all 1");
        assert_eq!(wide.values(b"111111110"), "key[0..8]=111111110");
    }
}
