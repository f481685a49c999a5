//! Columns that describe states or transitions, and are no letters.

use super::titles::simplified;
use crate::formats::{Doubt, Source};
use crate::table::quoted;

/// Titles of columns that describe a state. A letter can have such a name too.
const ANNOTATIONS: &[&str] = &[
    "accept",
    "accepting",
    "final",
    "initial",
    "start",
    "output",
    "comment",
    "comments",
    "note",
    "notes",
    "remark",
    "remarks",
    "description",
];

/// Titles that are read as letters, though numbers under them may well be values and not states.
const VALUES: &[&str] = &[
    "acc", "accepted", "accepts", "class", "color", "colour", "cost", "fin", "flag", "id", "index",
    "init", "label", "marked", "out", "output", "outputs", "priority", "result", "reward",
    "terminal", "value", "weight",
];

pub(super) fn is_annotation(title: &str) -> bool {
    let mut words = title.split(|c: char| !c.is_alphanumeric()).map(simplified);
    words.any(|word| ANNOTATIONS.contains(&word.strip_prefix("is").unwrap_or(&word)))
}

/// Titles of what else a transition may depend on: a condition, chance, a stack or a tape.
const CONDITIONS: &[&str] = &[
    "cond",
    "condition",
    "conditions",
    "direction",
    "guard",
    "guards",
    "move",
    "pop",
    "prob",
    "probability",
    "push",
    "stack",
    "unless",
];

/// Warns if an ignored column or key of a list shows that the machine is no finite automaton.
pub(in crate::formats) fn warn_if_condition(source: &Source<'_>, place: usize, title: &str) {
    if CONDITIONS.contains(&simplified(title).as_str()) {
        source.warn(place, quoted(title), Doubt::IGNORED);
    }
}

/// Whether this is an annotation that would make a poor letter.
pub(in crate::formats) fn is_only_annotation(title: &str) -> bool {
    is_annotation(title) && !["start", "accept"].contains(&simplified(title).as_str())
}

/// What a column that is read as a letter is like.
pub(super) struct Column<'a> {
    pub(super) title: &'a str,
    pub(super) has_gaps: bool,
    /// Whether it holds 0 and 1 and nothing else.
    pub(super) is_binary: bool,
}

impl Column<'_> {
    /// Whether its cells may name states only by chance. `letters` are all titles after the first.
    pub(super) fn may_describe_states(&self, letters: &[Box<str>], are_numbered: bool) -> bool {
        let title = simplified(self.title);
        let is_opposite =
            || title == "out" && letters.iter().any(|other| simplified(other) == "in");
        let is_value = || VALUES.contains(&title.as_str()) && !is_opposite();
        are_numbered && (is_value() || self.is_binary && self.stands_out(letters))
            || self.has_gaps && is_only_annotation(self.title)
    }

    /// `alarm` after `a` and `b`, or `z` after `0` and `1`. Only the last column is in doubt.
    fn stands_out(&self, letters: &[Box<str>]) -> bool {
        let [others @ .., last] = letters else { return false };
        **last == *self.title
            && match *self.title.as_bytes() {
                [own] => {
                    let is_neighbour =
                        |other: &str| matches!(*other.as_bytes(), [it] if it.abs_diff(own) == 1);
                    others.len() > 1 && !others.iter().any(|other| is_neighbour(other))
                }
                _ => !others.is_empty() && others.iter().all(|other| other.chars().count() == 1),
            }
    }
}
