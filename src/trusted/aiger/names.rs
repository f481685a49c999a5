//! The names of inputs and latches, and the search for signals by name.

use std::borrow::Cow;
use std::collections::BTreeSet;
use std::ops::RangeInclusive;

use super::netlist::Netlist;
use super::symbols::Symbols;
use crate::trusted::memory::{collect, filled};
use crate::trusted::{Error, Result, listed, quoted};

impl Netlist {
    /// The names of the inputs, in order. An input without a symbol is called by its position:
    /// `i0`, `i1`, …
    pub fn input_names(&self) -> impl ExactSizeIterator<Item = Cow<'_, str>> + Clone {
        self.all_inputs().names()
    }

    /// The names of the latches, in order. A latch without a symbol is called by its position:
    /// `l0`, `l1`, …
    pub fn latch_names(&self) -> impl ExactSizeIterator<Item = Cow<'_, str>> + Clone {
        self.all_latches().names()
    }

    /// One of the [`input_names`](Self::input_names), if there is such an input.
    pub fn input_name(&self, position: usize) -> Option<Cow<'_, str>> {
        (position < self.inputs).then(|| self.all_inputs().name(position))
    }

    /// One of the [`latch_names`](Self::latch_names), if there is such a latch.
    pub fn latch_name(&self, position: usize) -> Option<Cow<'_, str>> {
        (position < self.latches.len()).then(|| self.all_latches().name(position))
    }

    pub(crate) fn all_inputs(&self) -> Signals<'_> {
        Signals { nouns: ["input", "inputs"], count: self.inputs, symbols: &self.input_names }
    }

    pub(crate) fn all_latches(&self) -> Signals<'_> {
        let count = self.latches.len();
        Signals { nouns: ["latch", "latches"], count, symbols: &self.latch_names }
    }
}

/// The inputs or the latches of a circuit.
#[derive(Clone, Copy)]
pub(crate) struct Signals<'a> {
    /// What one of them is called, and what several are.
    nouns: [&'static str; 2],
    count: usize,
    symbols: &'a Symbols,
}

impl<'a> Signals<'a> {
    fn letter(self) -> char {
        self.nouns[0].as_bytes()[0].into()
    }

    fn name(self, position: usize) -> Cow<'a, str> {
        self.symbols.name(self.letter(), position)
    }

    fn names(self) -> impl ExactSizeIterator<Item = Cow<'a, str>> + Clone {
        (0..self.count).map(move |position| self.name(position))
    }

    /// The positions of the signals that `name` stands for, ascending. There is at least one.
    ///
    /// The first of these readings that fits a signal counts:
    ///
    /// 1. a symbol, or one of the aliases that Yosys separates by spaces;
    /// 2. a position, such as `i0`;
    /// 3. a bus or a memory, for all of `name[0]`, `name[1]`, …, or for a range such as `name[0..7]`
    ///    or `name[7:0]`, and with `*` and `?` as wildcards.
    pub(crate) fn find(self, name: &str) -> Result<Vec<usize>> {
        let has_symbol =
            self.symbols.iter().filter(|(_, symbol)| aliases(symbol).any(|it| it == name));
        let exact = collect(has_symbol.map(|(position, _)| position))?;
        if let [first, second, ..] = exact[..] {
            let (letter, name) = (self.letter(), quoted(name));
            let cause = format!("both {letter}{first} and {letter}{second} are named {name}");
            return Err(Error::InvalidArgument(cause));
        }
        if !exact.is_empty() {
            return Ok(exact);
        }
        let position = name.strip_prefix(self.letter()).and_then(|digits| digits.parse().ok());
        if let Some(position) = position.filter(|&position| position < self.count) {
            return filled(1, position);
        }
        let range = split_range(name);
        let fits = |text: &str| match (&range, split_index(text)) {
            (Some((pattern, range)), Some((bus, index)))
                if index.parse().is_ok_and(|index| range.contains(&index)) =>
            {
                matches_wildcards(pattern, bus)
            }
            _ => matches_wildcards(name, text),
        };
        let matching = (0..self.count).filter(|&position| {
            let symbol = self.name(position);
            aliases(&symbol).any(|alias| with_its_buses(alias).any(fits))
        });
        let matching = collect(matching)?;
        if matching.is_empty() { Err(self.not_found(name)) } else { Ok(matching) }
    }

    /// The refusal of a name. It lists the names that contain this one, or else all names.
    fn not_found(self, name: &str) -> Error {
        let [noun, plural] = self.nouns;
        let similar = listed(self.names_containing(name));
        let known = match (self.count, similar.is_empty()) {
            (0, _) => "are none".into(),
            (_, true) => format!("are {}", listed(self.names_containing(""))),
            (_, false) => format!("with that text in their name are {similar}"),
        };
        Error::InvalidArgument(format!("there is no {noun} {}; the {plural} {known}", quoted(name)))
    }

    /// For each signal, its first alias that contains the text. A bus comes once, as `bus[*]`.
    fn names_containing(self, text: &str) -> impl Iterator<Item = String> {
        let mut seen = BTreeSet::new();
        self.names().filter_map(move |symbol| {
            let alias = aliases(&symbol).skip(1).find(|alias| alias.contains(text))?;
            let bus = with_its_buses(alias).skip(1).last();
            let shown = bus.map_or_else(|| alias.into(), |bus| format!("{bus}[*]"));
            seen.insert(shown.clone()).then_some(shown)
        })
    }
}

/// A whole symbol, and then each of its words.
fn aliases(symbol: &str) -> impl Iterator<Item = &str> {
    std::iter::once(symbol).chain(symbol.split(' ').filter(|alias| !alias.is_empty()))
}

/// `memory[3][7]`, then `memory[3]`, and then `memory`.
fn with_its_buses(name: &str) -> impl Iterator<Item = &str> {
    std::iter::successors(Some(name), |name| Some(split_index(name)?.0))
}

/// What stands before the brackets that end a name, and what stands in them.
pub(crate) fn split_index(name: &str) -> Option<(&str, &str)> {
    name.strip_suffix(']')?.rsplit_once('[')
}

/// The bus and the bits of `bus[0..7]` or `bus[7:0]`. Both ends count.
fn split_range(name: &str) -> Option<(&str, RangeInclusive<u64>)> {
    let (bus, range) = split_index(name)?;
    let (one_end, other_end) = range.split_once("..").or(range.split_once(':'))?;
    let (one_end, other_end): (u64, u64) = (one_end.parse().ok()?, other_end.parse().ok()?);
    Some((bus, one_end.min(other_end)..=one_end.max(other_end)))
}

/// Whether `text` matches a pattern in which `*` stands for any characters, and `?` for any one.
/// Brackets stand for themselves, because names of bits hold them.
fn matches_wildcards(pattern: &str, text: &str) -> bool {
    let (mut pattern, mut text) = (pattern.chars(), text.chars());
    // After a mismatch, it is enough to let the latest `*` take one more character.
    let mut after_star = None;
    loop {
        let text_from_here = text.clone();
        match (pattern.next(), text.next()) {
            (None, None) => return true,
            (Some('*'), _) => {
                text = text_from_here;
                after_star = Some((pattern.clone(), text.clone()));
            }
            (Some(wanted), Some(found)) if wanted == '?' || wanted == found => {}
            _ => {
                let Some((rest_of_pattern, rest_of_text)) = &mut after_star else { return false };
                if rest_of_text.next().is_none() {
                    return false;
                }
                (pattern, text) = (rest_of_pattern.clone(), rest_of_text.clone());
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn by_recursion(pattern: &[char], text: &[char]) -> bool {
        match (pattern, text) {
            (['*', rest @ ..], _) => {
                (0..=text.len()).any(|taken| by_recursion(rest, &text[taken..]))
            }
            ([wanted, rest @ ..], [found, text @ ..]) => {
                (*wanted == '?' || wanted == found) && by_recursion(rest, text)
            }
            _ => pattern.is_empty() && text.is_empty(),
        }
    }

    #[test]
    fn wildcards_agree_with_their_definition() {
        let mut random = fastrand::Rng::with_seed(1);
        let mut draw = |from: &[char]| {
            Vec::from_iter((0..random.usize(..7)).map(|_| from[random.usize(..from.len())]))
        };
        for _ in 0..20_000 {
            let (pattern, text) = (draw(&['a', 'é', '*', '?']), draw(&['a', 'é', '*']));
            let matches =
                matches_wildcards(&String::from_iter(&pattern), &String::from_iter(&text));
            assert_eq!(matches, by_recursion(&pattern, &text), "{pattern:?} {text:?}");
        }
    }

    #[test]
    fn a_name_is_a_symbol_or_a_position_or_a_bus() {
        let names = ["count[0] out[0]", "count[1]", "counter", "ram[0][0]", "ram[1][0]", "l0"];
        let symbols = &Symbols::new(names.map(String::from).into_iter().enumerate().collect());
        let find = |name| Signals { nouns: ["latch", "latches"], count: 7, symbols }.find(name);
        let expected: [(&str, &[usize]); 12] = [
            ("count[1]", &[1]),
            ("out[0]", &[0]),
            ("count", &[0, 1]),
            ("count*", &[0, 1, 2]),
            ("count[0..1]", &[0, 1]),
            ("count[7:1]", &[1]),
            ("r*[1..2]", &[4]),
            ("ram", &[3, 4]),
            ("ram[1]", &[4]),
            ("l0", &[5]),
            ("l6", &[6]),
            ("l?", &[5, 6]),
        ];
        for (name, positions) in expected {
            assert_eq!(find(name).unwrap(), positions, "{name}");
        }
        for name in ["", "coun", "l7", "x*", "count[2..3]"] {
            assert!(find(name).unwrap_err().to_string().starts_with("there is no latch"), "{name}");
        }
    }
}
