//! The titles of columns: those that head a list of transitions, and those that are no letters.

use crate::formats::{Doubt, Source};
use crate::table::quoted;

/// The titles of a list's three columns, in lower case and without spaces or punctuation.
const LIST_TITLES: [&[&str]; 3] = [
    &[
        "from",
        "fromstate",
        "source",
        "sourcestate",
        "src",
        "state",
        "current",
        "currentstate",
        "presentstate",
        "origin",
        "start",
    ],
    &[
        "input",
        "inputsymbol",
        "letter",
        "symbol",
        "label",
        "event",
        "action",
        "trigger",
        "read",
        "sym",
        "char",
        "on",
    ],
    &[
        "to",
        "tostate",
        "target",
        "targetstate",
        "dst",
        "dest",
        "destination",
        "destinationstate",
        "next",
        "nextstate",
        "newstate",
        "end",
    ],
];

pub(in crate::formats) fn simplified(title: &str) -> String {
    title.chars().filter(|c| c.is_alphanumeric()).flat_map(char::to_lowercase).collect()
}

/// The columns of the source, the letter and the target, if these titles head a list.
pub(in crate::formats) fn list_columns<'a>(
    titles: impl Iterator<Item = &'a str>,
) -> Option<[usize; 3]> {
    let titles: Vec<String> = titles.map(simplified).collect();
    // Earlier titles win, so that `from` beats `state` and `input` beats `action`.
    let column = |known: &[&str]| {
        known.iter().find_map(|known| titles.iter().position(|title| title == known))
    };
    Some([column(LIST_TITLES[0])?, column(LIST_TITLES[1])?, column(LIST_TITLES[2])?])
}

pub(in crate::formats) fn is_list_header<'a>(titles: impl Iterator<Item = &'a str>) -> bool {
    list_columns(titles).is_some()
}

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

/// Whether numbers under this title, one of `letters`, may be values and not states: `out` but for
/// beside `in`, or bits in a last column that is `alarm` after `a` and `b`, or `z` after `0` and `1`.
pub(super) fn may_head_values(title: &str, letters: &[&str], is_binary: bool) -> bool {
    let [others @ .., last] = letters else { return false };
    let stands_out = || match *title.as_bytes() {
        [own] => {
            let is_neighbour =
                |other: &&str| matches!(*other.as_bytes(), [it] if it.abs_diff(own) == 1);
            others.len() > 1 && !others.iter().any(is_neighbour)
        }
        _ => !others.is_empty() && others.iter().all(|other| other.chars().count() == 1),
    };
    let simple = simplified(title);
    let is_opposite = simple == "out" && letters.iter().any(|other| simplified(other) == "in");
    VALUES.contains(&simple.as_str()) && !is_opposite || is_binary && *last == title && stands_out()
}
