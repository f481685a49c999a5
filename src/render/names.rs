//! States, letters, sets and words in the user's own names, safe for a terminal.

use std::cell::RefCell;
use std::fmt::Display;
use std::io::{self, Write};

use serde::{Serialize, Serializer};

use super::escape::{printable, write_json};
use crate::answer::wording::{ITEMS_SHOWN, cut_short};
use crate::formats::{CircuitOrigin, Format, NamedAutomaton, Names};
use crate::table::Role;
use crate::trusted::{Letter, Listed, State, StateSets};

/// A name, in quotes if it could be taken for several or for part of a sentence's punctuation.
fn name(names: &Names, index: usize) -> String {
    shown(&names.get(index).unwrap_or_default())
}

pub(super) fn shown(name: &str) -> String {
    let is_bare =
        !name.is_empty() && !name.contains(|c: char| c.is_whitespace() || ",{}\"".contains(c));
    if is_bare && printable(name) == name {
        return name.into();
    }
    format!("\"{}\"", printable(&name.replace('\\', "\\\\").replace('"', "\\\"")))
}

/// `1 state` or `2 states`.
pub fn counted<N: Display + PartialEq + From<u8>>(count: N, noun: &str) -> String {
    format!("{count} {noun}{}", if count == N::from(1) { "" } else { "s" })
}

/// An indented line with the inputs and the latches. It is not cut short, since each name explains
/// a digit of every letter or state.
fn signals(circuit: &CircuitOrigin) -> String {
    let inputs = Vec::from_iter(circuit.input_names().map(|name| shown(&name))).join(", ");
    let latches = Vec::from_iter(circuit.latch_names().map(|name| shown(&name))).join(", ");
    format!("  inputs [{inputs}], latches [{latches}]\n")
}

/// Shows the parts of an automaton by their names. A state or letter that the automaton lacks has
/// the empty name.
#[derive(Clone, Copy, Debug)]
pub struct Namer<'a>(pub &'a NamedAutomaton);

impl Namer<'_> {
    /// The format, if it was read, and the sizes, so that a misreading shows. For a circuit it also
    /// says which states and inputs were taken, since an answer holds only for those.
    pub fn as_read(self) -> String {
        let states = match self.0.circuit() {
            Some(circuit) if self.0.added_sink().is_some() => circuit.scope() + ", a sink",
            Some(circuit) => circuit.scope(),
            None => counted(self.0.state_names().len(), "state"),
        };
        let mut letters = counted(self.0.letter_names().len(), "letter");
        if let Some(held) = self.0.circuit().map(CircuitOrigin::hold).filter(|held| held.len() > 0)
        {
            let held = held.map(|(name, value)| format!("{}={}", shown(&name), u8::from(value)));
            letters += &format!(" with {}", Vec::from_iter(held).join(" and "));
        }
        let format = self.0.format.map_or(String::new(), |format| format!("{format}, "));
        let read = format!("{format}{states}, {letters}");
        match self.0.transitions_added() {
            0 => read,
            added => format!("{read}, {} added", counted(added, "transition")),
        }
    }

    /// An indented line with the letters, and the states if they are few. It is empty for a
    /// `plain` table with all its letters, whose sizes tell its names. For a circuit, a line with
    /// its inputs and latches comes first.
    pub fn names_read(self) -> String {
        let (states, letters) = (self.0.state_names(), self.0.letter_names());
        if self.0.format == Some(Format::Plain) && *letters == Role::Letter.unnamed(letters.len()) {
            return String::new();
        }
        let listed = |names: &Names| cut_short((0..names.len()).map(|index| name(names, index)));
        let signals = self.0.circuit().map_or(String::new(), signals);
        if states.len() > ITEMS_SHOWN {
            return format!("{signals}  letters {{{}}}\n", listed(letters));
        }
        format!("{signals}  letters {{{}}}, states {{{}}}\n", listed(letters), listed(states))
    }

    /// A state's name, in quotes if it could be misread.
    pub fn state(self, state: State) -> String {
        name(self.0.state_names(), state.index())
    }

    /// A letter's name, in quotes if it could be misread.
    pub fn letter(self, letter: Letter) -> String {
        name(self.0.letter_names(), letter.index())
    }

    /// A set in braces. This takes constant time, so a set that is cut short shows its first
    /// states, not its least.
    pub fn set(self, states: &[State]) -> String {
        let mut first = states[..states.len().min(ITEMS_SHOWN)].to_vec();
        first.sort_unstable();
        format!("{{{}}}", cut_short((0..states.len()).map(|index| self.state(first[index]))))
    }

    /// A list of sets, cut short like each set.
    pub fn sets(self, sets: &StateSets) -> String {
        cut_short(sets.iter().map(|set| self.set(set)))
    }

    /// A word, with spaces between its letters.
    pub fn word(self, word: &[Letter]) -> String {
        if word.is_empty() {
            return "the empty word".into();
        }
        Vec::from_iter(word.iter().map(|&letter| self.letter(letter))).join(" ")
    }

    /// Writes a word of any length so that it can be read back: as bare names, or else as a JSON
    /// array.
    ///
    /// # Errors
    /// Those of `out`.
    pub fn write_letters(
        self,
        out: &mut impl Write,
        word: impl Iterator<Item = Letter>,
    ) -> io::Result<()> {
        let names = Vec::from_iter(self.0.automaton().letters().map(|letter| self.letter(letter)));
        if names.iter().any(|name| name.starts_with(['"', '[', '@'])) {
            return write_json(out, self.letter_stream(word));
        }
        for (index, letter) in word.enumerate() {
            out.write_all(if index == 0 { b"" } else { b" " })?;
            out.write_all(names.get(letter.index()).map_or(b"\"\"", String::as_bytes))?;
        }
        Ok(())
    }

    /// The names of some states, as a JSON list.
    pub fn state_list(self, states: &[State]) -> impl Serialize {
        Listed(states.iter().map(move |state| self.0.state_names().get(state.index())))
    }

    /// The names of some letters, as a JSON list.
    pub fn letter_list(self, letters: &[Letter]) -> impl Serialize {
        Listed(letters.iter().map(move |letter| self.0.letter_names().get(letter.index())))
    }

    /// Like [`letter_list`](Self::letter_list), for letters that are not stored. Serializing the
    /// list uses them up.
    pub fn letter_stream(self, letters: impl Iterator<Item = Letter>) -> impl Serialize {
        Streamed(RefCell::new(letters.map(move |letter| self.0.letter_names().get(letter.index()))))
    }
}

/// Serializes an iterator that cannot be cloned as a list.
struct Streamed<I>(RefCell<I>);

impl<I: Iterator<Item: Serialize>> Serialize for Streamed<I> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_seq(&mut *self.0.borrow_mut())
    }
}
