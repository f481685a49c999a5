//! States that may be something else: a wildcard such as `All states`, a gap such as `(no change)`,
//! a list of other states, or a legend.
//!
//! Such a name is only ever left, only ever entered, or neither. But so are the first and the last
//! states of many a real machine, so a warning needs a second sign.

use super::letters::is_catch_all;
use super::{Notation, Outline, WarningKind, judged};
use crate::collections::MeteredVectors;
use crate::table::{Symbols, is_among, is_number, quoted};
use crate::trusted::Result;

/// What people and tools write where there is no target, or no other than the source.
#[rustfmt::skip]
const NO_TARGET: &[&str] = &[
    "", "-", "–", "—", "∅", "Ø", "{}", "*", "=", "-1", "null", "none", "nil", "na", "n/a", "nan",
    "ignore", "ignored", "no change", "same", "self", "stay", "unchanged",
];

/// A place where a state is left, and one where it is entered.
#[derive(Clone, Copy, Default)]
pub(crate) struct StateUses {
    pub(super) left: Option<u32>,
    pub(super) entered: Option<u32>,
    /// On how many letters it is left.
    pub(super) letters: u32,
}

impl StateUses {
    pub(crate) fn is_two_sided(&self) -> bool {
        self.left.is_some() && self.entered.is_some()
    }

    pub(super) fn place(&self) -> Option<usize> {
        self.left.or(self.entered).map(|place| place as usize)
    }
}

/// `uses` has an entry for each named state.
pub(super) fn judge(outline: &Outline<'_>, uses: &[StateUses]) -> Result<()> {
    if outline.notation == Notation::Typed {
        warn_of_swapped_roles(outline, uses)?;
    }
    if uses.iter().all(StateUses::is_two_sided) {
        return Ok(());
    }
    let core = Core::of(outline, uses)?;
    for ((state, name), uses) in (0..).zip(outline.states.iter().map(judged)).zip(uses) {
        outline.meter.poll(8)?;
        let Some(place) = uses.place() else {
            if !core.has_series_of(name) {
                outline.log.warn(outline.start, quoted(name), WarningKind::LEGEND);
            }
            continue;
        };
        if uses.is_two_sided() || outline.notation == Notation::Exported {
            continue;
        }
        let is_left = uses.left.is_some();
        let stands_out = || {
            let is_odd = if is_left { core.is_odd_source(state) } else { core.is_odd_target(name) };
            is_odd && core.states > 1 && !core.has_series_of(name)
        };
        let is_declared = (outline.is_declared)(name);
        // A program that lists the states of its table lists its stand-ins with them.
        let may_stand_in = !is_declared || outline.notation == Notation::Typed;
        if may_stand_in && is_stand_in(outline, name, is_left) {
            outline.log.warn(place, quoted(name), WarningKind::STATE);
        } else if !is_declared && stands_out() {
            let way = if is_left { "entered" } else { "left" };
            let subject = format!("{}, which is never {way},", quoted(name));
            outline.log.warn(place, subject, WarningKind::STATE);
        }
    }
    Ok(())
}

/// Whether the name alone gives away a state that is only left, or else only entered.
fn is_stand_in(outline: &Outline<'_>, name: &str, is_left: bool) -> bool {
    let unmarked = name.trim_start_matches("->").trim_matches(['→', '*', ' ']);
    let is_marked = unmarked != name && outline.states.contains(unmarked);
    let first_word = name.split(|c: char| !c.is_alphanumeric()).find(|word| !word.is_empty());
    let is_wildcard = is_catch_all(first_word.unwrap_or(name)) || is_marked;
    names_other_states(name, outline.states)
        || if is_left { is_wildcard } else { is_among(name, NO_TARGET) }
}

/// Whether a name is made of other states' names: `p,q`, `{p}`, `p/0`, or `1.0` as a spreadsheet
/// writes 1.
fn names_other_states(name: &str, states: &Symbols) -> bool {
    let whole = name.strip_suffix(".0").unwrap_or(name);
    let mut parts = whole.split([',', ';', '|', '/', '{', '}']).map(str::trim);
    parts.any(|part| part != name && states.contains(part))
}

/// Warns if the letters are all named like states, as they are when the columns are in another
/// order.
fn warn_of_swapped_roles(outline: &Outline<'_>, uses: &[StateUses]) -> Result<()> {
    let (mut are_numbers, mut one_is_left) = (true, false);
    for name in outline.letters.iter() {
        outline.meter.poll(8)?;
        let state = outline.states.find(name).and_then(|state| uses.get(state as usize));
        let Some(state) = state else { return Ok(()) };
        are_numbers &= is_number(name);
        one_is_left |= state.left.is_some();
    }
    // Numbered letters share the names of numbered states by chance.
    if !(are_numbers && one_is_left) {
        outline.log.warn(outline.start, "every letter is named like a state,", WarningKind::LAYOUT);
    }
    Ok(())
}

/// The states that are both entered and left. They are surely states, and show what one is like.
struct Core {
    states: usize,
    /// The [`series`] of their names.
    series: Symbols,
    /// The union of the [`style`]s of their names.
    styles: u8,
    /// Whether each has every letter that any of them has.
    is_complete: bool,
    /// The source of the earliest transition, which is usually the initial state.
    first_source: Option<u32>,
}

impl Core {
    fn of(outline: &Outline<'_>, uses: &[StateUses]) -> Result<Self> {
        let first_source = outline.transitions.iter().min_by_key(|it| it.place).map(|it| it.from);
        let mut core = Self {
            states: 0,
            series: Symbols::default(),
            styles: 0,
            is_complete: true,
            first_source,
        };
        let mut has_letter = outline.meter.filled(outline.letters.len(), false)?;
        outline.meter.each(outline.transitions, |transition| {
            has_letter[transition.letter as usize] |= uses[transition.from as usize].is_two_sided();
        })?;
        let letters = has_letter.iter().filter(|&&has| has).count();
        for (name, uses) in outline.states.iter().map(judged).zip(uses) {
            if uses.is_two_sided() {
                core.states += 1;
                core.series.id(&series(name), outline.meter)?;
                core.styles |= style(name);
                core.is_complete &= uses.letters as usize == letters;
            }
        }
        Ok(core)
    }

    fn has_series_of(&self, name: &str) -> bool {
        self.series.contains(&series(name))
    }

    /// A state that is never entered is out of reach, unless the machine starts there. A writer
    /// who has left no other gap would not leave one in the initial state either.
    fn is_odd_source(&self, state: u32) -> bool {
        self.first_source != Some(state) || self.is_complete
    }

    /// A state that is never left is usually a final one, and then is named like the others.
    fn is_odd_target(&self, name: &str) -> bool {
        self.is_complete || style(name) & !self.styles != 0
    }
}

/// What the names of a series share: `q7` and `q12` are `q#`, and `p` and `q` are `a`.
fn series(name: &str) -> String {
    match name.as_bytes() {
        [b'a'..=b'z'] => "a".into(),
        [b'A'..=b'Z'] => "A".into(),
        _ => {
            let mut characters =
                Vec::from_iter(name.chars().map(|c| if c.is_numeric() { '#' } else { c }));
            characters.dedup_by(|next, last| (*last, *next) == ('#', '#'));
            String::from_iter(characters)
        }
    }
}

/// A bit for each habit of spelling that the name shows.
fn style(name: &str) -> u8 {
    let habits = [
        name.starts_with(char::is_lowercase),
        !name.starts_with(char::is_alphanumeric),
        name.contains(' '),
        name.contains(['(', '[', '<', '/']),
    ];
    habits.into_iter().fold(0, |bits, is_shown| bits << 1 | u8::from(is_shown))
}
