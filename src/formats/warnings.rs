//! Names that may not be what they are read as.
//!
//! A table has no syntax for lists, outputs, marks or wildcards. If its writer used one all the same,
//! the table comes out partial, and completion would hide that. So a complete one raises no doubt.

use hashbrown::HashSet;

use super::{Source, labels, number};
use crate::table::{Symbols, quoted};
use crate::trusted::diagnosis::Result;

/// What people and tools write for a step that reads no letter.
const EMPTY_WORD_SIGNS: &[&str] = &["ε", "ϵ", "ɛ", "∊", "𝜀", "𝜖", "λ", "Λ", "τ", "\\e"];
const EMPTY_WORD_NAMES: &[&str] = &["eps", "epsilon", "varepsilon", "lambda", "tau"];

const CATCH_ALLS: &[&str] = &["*", "any", "all", "else", "other", "others", "otherwise", "default"];

/// What people and tools write where there is no target, or no other than the source.
const NO_TARGET: &[&str] =
    &["", "-", "–", "—", "∅", "Ø", "{}", "*", "=", "-1", "null", "none", "nil", "na", "n/a", "nan"];

fn is_among(name: &str, known: &[&str]) -> bool {
    known.iter().any(|known| name.eq_ignore_ascii_case(known))
}

/// A sign for it, or a name in any letter case, bare or as in `<eps>` and `$\epsilon$`.
pub(super) fn is_empty_word(letter: &str) -> bool {
    EMPTY_WORD_SIGNS.contains(&letter)
        || is_among(letter.trim_matches(['$', '\\', '<', '>', '@']), EMPTY_WORD_NAMES)
}

/// Whether this name may stand for all that are not named.
pub(super) fn is_catch_all(name: &str) -> bool {
    is_among(name, CATCH_ALLS)
}

/// Warns of the letters in a partial table, each of which comes with a place where it is used.
///
/// The tools that export `att` and `aut` have no lists or wildcards, so there only outputs are in doubt.
pub(super) fn warn_of_letters<'a>(
    source: &Source<'_>,
    letters: impl Iterator<Item = (usize, &'a str)>,
    is_exported: bool,
) -> Result<()> {
    let mut inputs = HashSet::new();
    for (place, name) in letters {
        source.poll(place)?;
        let input = name.split_once(['/', ':']).map_or(name, |(input, _)| input.trim());
        let doubt =
            if !is_exported && (labels::range(name).is_some() || labels::items(name).len() > 1) {
                "is taken as one letter, but may be a list or a range"
            } else if !inputs.insert(input) && !input.is_empty() && !input.contains('(') {
                "is taken whole, but may be an input and an output"
            } else if !is_exported && is_catch_all(name) {
                "is taken as one letter, but may stand for all others"
            } else {
                continue;
            };
        source.warn(place, format!("the letter {}", quoted(name)), doubt);
    }
    Ok(())
}

/// Warns of the states in a partial table. `uses` has a place where each is left, and is entered.
pub(super) fn warn_of_states(
    source: &Source<'_>,
    start: usize,
    [states, letters]: [&Symbols; 2],
    uses: &[[Option<u32>; 2]],
) -> Result<()> {
    let mut leaves_a_letter = false;
    for (&[left, entered], name) in uses.iter().zip(states.iter()) {
        source.poll(start)?;
        leaves_a_letter |= left.is_some() && letters.contains(name);
        let (place, doubt) = match (left, entered) {
            (Some(place), None) => (place as usize, about_source(name, states)),
            (None, Some(place)) => (place as usize, about_target(name, states)),
            _ => continue,
        };
        if let Some(doubt) = doubt {
            source.warn(place, quoted(name), doubt);
        }
    }
    // Numbered letters share the names of numbered states by chance.
    let is_chance = leaves_a_letter && letters.iter().all(|name| number(name).is_some());
    if !is_chance && letters.iter().all(|name| states.contains(name)) {
        let doubt = "is named like a state: the order may not be state, letter, target";
        source.warn(start, "every letter", doubt);
    }
    Ok(())
}

/// The doubt about a state that is never entered.
fn about_source(name: &str, states: &Symbols) -> Option<&'static str> {
    let unmarked = name.trim_start_matches("->").trim_matches(['→', '*', ' ']);
    if is_catch_all(name) {
        Some("is taken as one state, but may stand for every state")
    } else if names_other_states(name, states) || unmarked != name && states.contains(unmarked) {
        Some("is taken as a state of its own, but may mark or list other states")
    } else {
        None
    }
}

/// The doubt about a state that is never left.
fn about_target(name: &str, states: &Symbols) -> Option<&'static str> {
    if is_among(name, NO_TARGET) {
        Some("is taken as a state, but may stand for a missing transition or a loop")
    } else {
        names_other_states(name, states)
            .then_some("is taken as a state of its own, but may name another state, or several")
    }
}

/// `p,q`, `{p}`, `p/0`, or `1.0` as a spreadsheet writes 1.
fn names_other_states(name: &str, states: &Symbols) -> bool {
    let whole = name.strip_suffix(".0").unwrap_or(name);
    let mut parts = whole.split([',', ';', '|', '/', '{', '}']).map(str::trim);
    parts.any(|part| part != name && states.contains(part))
}
