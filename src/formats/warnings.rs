//! Names that may not be what they are read as.
//!
//! A table has no syntax for lists, outputs, marks or wildcards. If its writer used one all the same,
//! the table comes out partial, and completion would hide that. So a complete one gets no warning.

use hashbrown::HashSet;

use super::{SourceText, WarningKind, is_among, is_number, labels};
use crate::table::{Symbols, quoted};
use crate::trusted::diagnosis::Result;

/// What people and tools write for a step that reads no letter.
const EMPTY_WORD_SIGNS: &[&str] = &["ε", "ϵ", "ɛ", "∊", "𝜀", "𝜖", "λ", "Λ", "τ", "\\e"];
const EMPTY_WORD_NAMES: &[&str] = &["eps", "epsilon", "varepsilon", "lambda", "tau"];

const CATCH_ALLS: &[&str] = &["*", "any", "all", "else", "other", "others", "otherwise", "default"];

/// What people and tools write where there is no target, or no other than the source.
const NO_TARGET: &[&str] =
    &["", "-", "–", "—", "∅", "Ø", "{}", "*", "=", "-1", "null", "none", "nil", "na", "n/a", "nan"];

/// Whether a letter is a sign for the empty word, or a name for it. A name may be in any letter
/// case, and may be wrapped as in `<eps>` or `$\epsilon$`.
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
/// The tools that export `att` and `aut` have no lists or wildcards, so `is_exported`
/// leaves out the warnings about those.
pub(super) fn warn_of_letters<'a>(
    source: &SourceText<'_>,
    letters: impl Iterator<Item = (usize, &'a str)>,
    is_exported: bool,
) -> Result<()> {
    let (mut inputs, mut meanings) = (HashSet::new(), HashSet::new());
    for (place, name) in letters {
        source.poll(place)?;
        let input = name.split_once(['/', ':']).map_or(name, |(input, _)| input.trim());
        let kind =
            if !is_exported && (labels::range(name).is_some() || labels::items(name).len() > 1) {
                WarningKind::LIST
            } else if !inputs.insert(input) && !input.is_empty() && !input.contains('(') {
                WarningKind::OUTPUT
            } else if !is_exported && is_catch_all(name) {
                WarningKind::CONDITION
            } else if !meanings.insert(meaning(name)) {
                WarningKind::TWIN
            } else {
                continue;
            };
        source.warn(place, format!("the letter {}", quoted(name)), kind);
    }
    Ok(())
}

/// What the spellings of a letter share: `01` is `1` to OpenFst, and `b|a` is `a|b` to mCRL2.
fn meaning(letter: &str) -> Vec<String> {
    let part =
        |part: &str| part.parse().map_or(part.replace(' ', ""), |value: i64| value.to_string());
    let mut parts =
        Vec::from_iter(labels::split_outside_brackets(letter, "|").into_iter().map(part));
    parts.sort_unstable();
    parts
}

/// Where a file has a transition out of a state, and where it has one into the state.
#[derive(Clone, Copy, Default)]
pub(super) struct StateUses {
    pub(super) left: Option<u32>,
    pub(super) entered: Option<u32>,
}

/// Warns of the states in a partial table. `uses` has an entry for each of `states`.
pub(super) fn warn_of_states(
    source: &SourceText<'_>,
    start: usize,
    states: &Symbols,
    letters: &Symbols,
    uses: &[StateUses],
) -> Result<()> {
    let mut leaves_a_letter = false;
    for (&StateUses { left, entered }, name) in uses.iter().zip(states.iter()) {
        source.poll(start)?;
        leaves_a_letter |= left.is_some() && letters.contains(name);
        let unmarked = name.trim_start_matches("->").trim_matches(['→', '*', ' ']);
        let is_marked = || unmarked != name && states.contains(unmarked);
        let (place, is_stand_in) = match (left, entered) {
            (Some(place), None) => (place, is_catch_all(name) || is_marked()),
            (None, Some(place)) => (place, is_among(name, NO_TARGET)),
            _ => continue,
        };
        if is_stand_in || names_other_states(name, states) {
            source.warn(place as usize, quoted(name), WarningKind::STATE);
        }
    }
    // Numbered letters share the names of numbered states by chance.
    let is_chance = leaves_a_letter && letters.iter().all(is_number);
    if !is_chance && letters.iter().all(|name| states.contains(name)) {
        source.warn(start, "every letter is named like a state,", WarningKind::LAYOUT);
    }
    Ok(())
}

/// Whether a name is made of other states' names: `p,q`, `{p}`, `p/0`, or `1.0` as a spreadsheet
/// writes 1.
fn names_other_states(name: &str, states: &Symbols) -> bool {
    let whole = name.strip_suffix(".0").unwrap_or(name);
    let mut parts = whole.split([',', ';', '|', '/', '{', '}']).map(str::trim);
    parts.any(|part| part != name && states.contains(part))
}
