//! States, letters, sets and words in the user's own names, safe for a terminal or for markup.

use std::io::{self, Write};

use crate::formats::{NamedAutomaton, Names};
use crate::trusted::{Letter, State, StateSets};

/// How many items of a set or list are shown before the rest are only counted.
const ITEMS_SHOWN: usize = 20;

/// Text with its control and other invisible characters written as escapes.
pub fn printable(text: &str) -> String {
    let mut shown = String::with_capacity(text.len());
    for c in text.chars() {
        // `escape_debug` would also escape quotes, backslashes and the accents that combine.
        if c.is_control()
            || matches!(c, '\u{200b}'..='\u{200f}' | '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}' | '\u{feff}')
        {
            shown.extend(c.escape_debug());
        } else {
            shown.push(c);
        }
    }
    shown
}

/// A name, in quotes if it could be taken for several or for part of a sentence's punctuation.
fn name(names: &Names, index: usize) -> String {
    let name = names.get(index).unwrap_or_default();
    let is_bare =
        !name.is_empty() && !name.contains(|c: char| c.is_whitespace() || ",{}\"".contains(c));
    if is_bare && printable(&name) == name {
        return name.into_owned();
    }
    format!("\"{}\"", printable(&name.replace('\\', "\\\\").replace('"', "\\\"")))
}

/// `1 state` or `2 states`.
pub fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

/// The first 20 items with commas between them, and a count of the rest.
pub fn cut_short(items: impl ExactSizeIterator<Item = String>) -> String {
    let rest = items
        .len()
        .checked_sub(ITEMS_SHOWN)
        .filter(|&rest| rest > 0)
        .map(|rest| format!("… {rest} more"));
    Vec::from_iter(items.take(ITEMS_SHOWN).chain(rest)).join(", ")
}

/// Shows the parts of an automaton by their names. A number that it lacks has the empty name.
#[derive(Clone, Copy, Debug)]
pub struct Namer<'a>(pub &'a NamedAutomaton);

impl Namer<'_> {
    /// The format and the sizes, so that a misreading shows.
    pub fn as_read(self) -> String {
        let states = counted(self.0.state_names().len(), "state");
        let letters = counted(self.0.letter_names().len(), "letter");
        let read = format!("{}, {states}, {letters}", self.0.format());
        match self.0.transitions_added() {
            0 => read,
            added => format!("{read}, {} added", counted(added, "transition")),
        }
    }

    /// A state's name, in quotes if it could be misread.
    pub fn state(self, state: State) -> String {
        name(self.0.state_names(), state.index())
    }

    /// A letter's name, in quotes if it could be misread.
    pub fn letter(self, letter: Letter) -> String {
        name(self.0.letter_names(), letter.index())
    }

    /// A set in braces. This takes constant time, so a set that is cut short shows its first states, not its least.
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

    /// A word of any length that can be read back: bare names, or else a JSON array.
    pub fn write_letters(self, out: &mut impl Write, word: &[Letter]) -> io::Result<()> {
        let mut names =
            Vec::from_iter(self.0.automaton().letters().map(|letter| self.letter(letter)));
        let is_array = names.iter().any(|name| name.starts_with(['"', '[', '@']));
        if is_array {
            names = self.0.letter_names().iter().map(|name| json_string(&name)).collect();
        }
        let (open, separator, close) = if is_array { ("[", ", ", "]") } else { ("", " ", "") };
        out.write_all(open.as_bytes())?;
        for (index, letter) in word.iter().enumerate() {
            out.write_all(if index == 0 { b"" } else { separator.as_bytes() })?;
            out.write_all(names.get(letter.index()).map_or(b"\"\"", String::as_bytes))?;
        }
        out.write_all(close.as_bytes())
    }
}

/// A JSON string in which no character can disturb a terminal.
fn json_string(text: &str) -> String {
    let escaped = |c: char| match printable(&c.to_string()) {
        _ if c == '"' || c == '\\' => format!("\\{c}"),
        shown if shown.starts_with('\\') => format!("\\u{:04x}", u32::from(c)),
        shown => shown,
    };
    format!("\"{}\"", String::from_iter(text.chars().map(escaped)))
}

/// Text that stays text, in an element or in a quoted attribute.
pub(super) fn escaped(text: &str) -> String {
    // XML has no way to write these two characters.
    let text = text.replace('\u{fffe}', "\\u{fffe}").replace('\u{ffff}', "\\u{ffff}");
    html_escape::encode_double_quoted_attribute(&text).into_owned()
}

/// At most `length` characters, the last of them an ellipsis if some are left out.
pub(super) fn clipped(text: &str, length: usize) -> String {
    if text.chars().count() <= length {
        return text.to_owned();
    }
    text.chars().take(length - 1).chain(['…']).collect()
}
