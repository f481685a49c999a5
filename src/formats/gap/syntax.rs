//! Just enough of GAP's syntax to find calls and lists: tokens, grouped by their brackets.

use crate::collections::fallible::push_char;
use crate::formats::{SourceText, number};
use crate::trusted::diagnosis::Result;
use crate::trusted::memory::{check_headroom, push};

/// A token, or a pair of brackets with all that lies between them.
pub(super) struct Item {
    pub(super) place: usize,
    pub(super) kind: Kind,
}

pub(super) enum Kind {
    Number(usize),
    Word(String),
    /// A string or a character.
    Text(String),
    Symbol(char),
    /// What `[…]` or `(…)` holds, with the opening bracket.
    Group(char, Vec<Item>),
}

impl Drop for Item {
    /// Takes nested groups apart in a loop, since a recursion could overflow a small stack.
    fn drop(&mut self) {
        let Kind::Group(_, items) = &mut self.kind else { return };
        while let Some(mut item) = items.pop() {
            if let Kind::Group(_, inner) = &mut item.kind {
                // Dropping must not allocate, so the two lists only use the slots that `pop` frees.
                if items.is_empty() {
                    std::mem::swap(items, inner);
                } else if let Some(child) = inner.pop() {
                    // The group takes the items that wait, and goes below its own former items.
                    items.push(child);
                    std::mem::swap(items, inner);
                    items.push(item);
                    let last = items.len() - 1;
                    items.swap(0, last);
                }
            }
        }
    }
}

impl Item {
    /// What a group holds, and nothing for another item.
    pub(super) fn inner(&self) -> &[Item] {
        if let Kind::Group(_, items) = &self.kind { items } else { &[] }
    }

    pub(super) fn word(&self) -> Option<&str> {
        if let Kind::Word(word) = &self.kind { Some(word) } else { None }
    }

    pub(super) fn is_word(&self, word: &str) -> bool {
        self.word().is_some_and(|found| found.eq_ignore_ascii_case(word))
    }

    pub(super) fn is_symbol(&self, symbol: char) -> bool {
        matches!(self.kind, Kind::Symbol(found) if found == symbol)
    }

    /// The parts between the commas of a group that opens with `bracket`.
    pub(super) fn parts(&self, bracket: char) -> Option<impl Iterator<Item = &[Item]> + Clone> {
        let is_enclosed = matches!(self.kind, Kind::Group(open, _) if open == bracket);
        let items = is_enclosed.then(|| self.inner())?;
        let parts = items.split_inclusive(|item| item.is_symbol(','));
        Some(parts.map(|part| match part {
            [before @ .., last] if last.is_symbol(',') => before,
            _ => part,
        }))
    }
}

/// The groups among the items in the order of the file, each with the word before it. Those within
/// a group are left out unless `enters` holds for it.
pub(super) fn groups(
    items: &[Item],
    enters: impl Fn(&str, &Item) -> bool,
) -> impl Iterator<Item = (&str, &Item)> {
    let mut stack = vec![("", items)];
    std::iter::from_fn(move || {
        loop {
            let (before, [item, rest @ ..]) = stack.pop()? else { continue };
            stack.push((item.word().unwrap_or(""), rest));
            if matches!(item.kind, Kind::Group(..)) {
                if enters(before, item) {
                    stack.push(("", item.inner()));
                }
                return Some((before, item));
            }
        }
    })
}

pub(super) fn all_groups(items: &[Item]) -> impl Iterator<Item = (&str, &Item)> {
    groups(items, |_, _| true)
}

/// Which lines of a session with `gap>` prompts to read. Other files have only input.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Side {
    Input,
    Output,
}

pub(super) fn parse(source: &SourceText<'_>, side: Side) -> Result<Vec<Item>> {
    let mut characters = characters(source, side).peekable();
    let mut open: Vec<(usize, char, Vec<Item>)> = Vec::new();
    let (mut items, mut count) = (Vec::new(), 0);
    while let Some((mut place, first)) = characters.next() {
        source.poll(place)?;
        let is_in_word = |c: char| c.is_alphanumeric() || c == '_';
        let kind = match first {
            '#' => {
                characters.find(|&(_, c)| c == '\n');
                continue;
            }
            '[' | '(' => {
                open.push((place, first, std::mem::take(&mut items)));
                source.check_nesting(place, open.len())?;
                continue;
            }
            ']' | ')' => {
                let expected = if first == ']' { '[' } else { '(' };
                let (start, bracket, outer) = open
                    .pop()
                    .filter(|&(_, bracket, _)| bracket == expected)
                    .ok_or_else(|| source.error(place, format!("`{first}` closes nothing")))?;
                place = start;
                Kind::Group(bracket, std::mem::replace(&mut items, outer))
            }
            '"' | '\'' => Kind::Text(
                text(&mut characters, first)?
                    .ok_or_else(|| source.error(place, "a quote is never closed"))?,
            ),
            _ if is_in_word(first) => {
                let mut word = String::from(first);
                while let Some((_, next)) = characters.next_if(|&(_, next)| is_in_word(next)) {
                    push_char(&mut word, next)?;
                }
                number(&word).map_or(Kind::Word(word), Kind::Number)
            }
            _ if first.is_whitespace() => continue,
            _ => Kind::Symbol(first),
        };
        // Many short lists fill the heap as one long list does.
        check_headroom(count)?;
        count += 1;
        push(&mut items, Item { place, kind })?;
    }
    let Some((place, bracket, _)) = open.pop() else { return Ok(items) };
    Err(source.error(place, format!("`{bracket}` is never closed")))
}

/// Reads the rest of a string or a character. `None` if its line ends before the closing quote.
fn text(
    characters: &mut impl Iterator<Item = (usize, char)>,
    quote: char,
) -> Result<Option<String>> {
    let mut text = String::new();
    while let Some((_, character)) = characters.next() {
        let meant = match character {
            '\\' => characters.next().map(|(_, escaped)| escaped),
            '\n' => None,
            _ if character == quote => return Ok(Some(text)),
            _ => Some(character),
        };
        let Some(meant) = meant else { break };
        push_char(&mut text, meant)?;
    }
    Ok(None)
}

/// The characters of one side with their places, without prompts, and with wrapped lines joined.
fn characters<'a>(
    source: &'a SourceText<'_>,
    side: Side,
) -> impl Iterator<Item = (usize, char)> + 'a {
    let after_prompt = |line: &'a str| {
        let (prompt, rest) = line.trim_start().split_at_checked(4)?;
        prompt.eq_ignore_ascii_case("gap>").then_some(rest)
    };
    let is_session = source.polled(source.text.lines()).any(|line| after_prompt(line).is_some());
    let mut in_statement = false;
    let lines = source.polled(source.text.lines()).filter_map(move |line| {
        let typed = after_prompt(line).or(line.trim_start().strip_prefix('>'));
        let is_input = !is_session || typed.is_some() || in_statement;
        let line = typed.unwrap_or(line);
        let code = line.split('#').next().unwrap_or(line).trim_end();
        if is_input && !code.is_empty() {
            in_statement = !code.ends_with(';');
        }
        (is_input == (side == Side::Input) && !line.trim().is_empty()).then_some(line)
    });
    lines.flat_map(|line| {
        let (start, wrapped) = (source.place_of(line), line.trim_end().strip_suffix('\\'));
        let end = wrapped.is_none().then_some((start + line.len(), '\n'));
        wrapped.unwrap_or(line).char_indices().map(move |(index, c)| (start + index, c)).chain(end)
    })
}

/// The variable that a statement assigns to, and the rest of it.
pub(super) fn assignment(statement: &[Item]) -> Option<(&str, &[Item])> {
    let [name, colon, equals, value @ ..] = statement else { return None };
    (colon.is_symbol(':') && equals.is_symbol('=')).then_some((name.word()?, value))
}
