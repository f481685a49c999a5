//! Two names that may be one: they differ only in letter case, Unicode form, spacing or quotes, or
//! by a slip of the finger.
//!
//! Each name is reduced to a key that its other spellings share, so the work is linear.

use unicode_normalization::UnicodeNormalization;

use super::{JUDGED_LENGTH, Notation, Outline, StateUses, WarningKind, judged};
use crate::table::labels::split_outside_brackets;
use crate::table::{Symbols, quoted};
use crate::trusted::{Meter, Result, memory::push};

/// How many pairs of letters are looked for in the transitions, each with a pass of its own.
const PAIRS_SOUGHT: usize = 16;

/// The lengths of the words in which a slip is looked for. Shorter words differ as little on
/// purpose, and the work is quadratic in the length.
const WORD_LENGTHS: std::ops::RangeInclusive<usize> = 5..=40;

/// The work that making one key counts for.
const WORK_PER_KEY: usize = 64;

pub(super) fn among_letters(outline: &Outline<'_>) -> Result<()> {
    let Outline { letters, notation, meter, .. } = *outline;
    let mut pairs_sought = 0;
    // Letters that one state tells apart are meant to differ.
    let mut never_meet = |pair| -> Result<bool> {
        pairs_sought += 1;
        Ok(pairs_sought <= PAIRS_SOUGHT && outline.never_meet(pair)?)
    };
    let warn = |[first, second]: [u32; 2]| {
        let remark = format!(", beside {},", outline.quoted_letter(first));
        outline.warn_of_letter(second, &remark, WarningKind::TWIN);
    };
    let is_typed = notation != Notation::Exported;
    each_twin(letters, letter_key, meter, |pair| {
        // An alphabet of characters may well have both `a` and `A`.
        let are_characters = pair.iter().all(|&letter| is_character(&letters.name(letter)));
        if !are_characters || is_typed && never_meet(pair)? {
            warn(pair);
        }
        Ok(())
    })?;
    for (letter, name) in (0..).zip(letters.iter()).filter(|_| is_typed) {
        let Some(other) = after_a_slip(name, letters, meter)? else { continue };
        if never_meet([letter, other])? {
            warn([letter.min(other), letter.max(other)]);
        }
    }
    Ok(())
}

/// `uses` has an entry for each named state.
pub(super) fn among_states(outline: &Outline<'_>, uses: &[StateUses]) -> Result<()> {
    let Outline { states, meter, .. } = *outline;
    let warn = |pair: [u32; 2]| {
        let [first, second] = pair.map(|state| quoted(&states.name(state)));
        let place = uses[pair[1] as usize].place().unwrap_or(outline.start);
        let subject = format!("the state {second}, beside {first},");
        outline.log.warn(place, subject, WarningKind::TWIN);
    };
    let is_declared = |state: u32| (outline.is_declared)(&states.name(state));
    each_twin(states, folded, meter, |pair| {
        if !pair.into_iter().all(is_declared) {
            warn(pair);
        }
        Ok(())
    })?;
    // A slip is made once, so its state is only entered or only left.
    let is_stray = |state: u32| !uses[state as usize].is_two_sided() && !is_declared(state);
    if uses.iter().all(StateUses::is_two_sided) {
        return Ok(());
    }
    for (state, name) in (0..).zip(states.iter()) {
        match after_a_slip(name, states, meter)? {
            Some(other) if is_stray(other) => warn([state, other]),
            Some(other) if is_stray(state) => warn([other, state]),
            _ => {}
        }
    }
    Ok(())
}

/// Visits each name that has the key of an earlier one, as the ids of the earlier and the later.
fn each_twin(
    names: &Symbols,
    key: fn(&str) -> String,
    meter: &Meter<'_>,
    mut visit: impl FnMut([u32; 2]) -> Result<()>,
) -> Result<()> {
    let (mut keys, mut first_with_key) = (Symbols::default(), Vec::new());
    for (id, name) in (0..).zip(names.iter()).filter(|(_, name)| name.len() <= JUDGED_LENGTH) {
        meter.poll(WORK_PER_KEY)?;
        match first_with_key.get(keys.id(&key(name), meter)? as usize) {
            Some(&first) => visit([first, id])?,
            None => push(&mut first_with_key, id)?,
        }
    }
    Ok(())
}

/// A name in lower case and in one Unicode form, without quotes around it, invisible characters,
/// or the spaces, `_` and `-` between its words.
pub(crate) fn folded(name: &str) -> String {
    let name = judged(name);
    let unquoted =
        ['"', '\''].iter().find_map(|&quote| name.strip_prefix(quote)?.strip_suffix(quote));
    let name = unquoted.unwrap_or(name).trim();
    let is_visible =
        |c: &char| !matches!(c, '\u{ad}' | '\u{200b}'..='\u{200f}' | '\u{2060}' | '\u{feff}');
    let mut characters = name.nfkc().filter(is_visible).flat_map(char::to_lowercase).peekable();
    let mut key = String::new();
    while let Some(character) = characters.next() {
        let sides = [key.chars().next_back(), characters.peek().copied()];
        let both_are = |test: fn(char) -> bool| sides.iter().all(|side| side.is_some_and(test));
        // `1_11` is not `11_1`.
        let is_spacing = !both_are(char::is_numeric)
            && (character == ' '
                || matches!(character, '_' | '-') && both_are(char::is_alphanumeric));
        if !is_spacing {
            key.push(character);
        }
    }
    key
}

/// [`folded`], where also `01` is `1`, as it is to OpenFst, and `b|a` is `a|b`, as it is to mCRL2.
fn letter_key(name: &str) -> String {
    let key =
        |part: &str| part.parse().map_or_else(|_| folded(part), |value: i64| value.to_string());
    let mut parts = Vec::from_iter(split_outside_brackets(name, "|").map(key));
    parts.sort_unstable();
    parts.join("|")
}

fn is_character(name: &str) -> bool {
    name.chars().nth(1).is_none()
}

/// Another of the names that this one becomes if it loses a lower-case letter, or if two such
/// letters change places.
fn after_a_slip(name: &str, names: &Symbols, meter: &Meter<'_>) -> Result<Option<u32>> {
    meter.poll(1)?;
    let is_word = || name.bytes().filter(u8::is_ascii_alphabetic).count() >= *WORD_LENGTHS.start();
    // States are often named by the input that leads to them, as `abab` and `abaab` are.
    let is_varied = || ('a'..='z').filter(|&letter| name.contains(letter)).count() > 3;
    if !WORD_LENGTHS.contains(&name.len()) || !is_word() || !is_varied() {
        return Ok(None);
    }
    for (at, letter) in
        name.match_indices(|c: char| c.is_ascii_lowercase()).filter(|(at, _)| *at > 0)
    {
        meter.poll(WORK_PER_KEY)?;
        let (before, after) = (&name[..at], &name[at + 1..]);
        let mut other = names.find(&[before, after].concat());
        if after.starts_with(|next: char| next.is_ascii_lowercase()) && !after.starts_with(letter) {
            other = other.or(names.find(&[before, &after[..1], letter, &after[1..]].concat()));
        }
        if other.is_some() {
            return Ok(other);
        }
    }
    Ok(None)
}
