//! Columns of a table that describe its states, and are no letters.

use super::titles::simplified;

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

/// What a column that is read as a letter is like.
pub(super) struct Column<'a> {
    pub(super) title: &'a str,
    pub(super) has_gaps: bool,
    /// Whether it holds 0 and 1 and nothing else, though there are more states.
    pub(super) is_binary: bool,
}

impl Column<'_> {
    /// Whether its cells may name states only by chance. `letters` are all titles after the first.
    pub(super) fn may_describe_states(&self, letters: &[Box<str>], are_numbered: bool) -> bool {
        let title = simplified(self.title);
        let is_opposite =
            || title == "out" && letters.iter().any(|other| simplified(other) == "in");
        let stands_out = || {
            let is_long = |title: &str| title.chars().nth(1).is_some();
            is_long(self.title) && letters.iter().filter(|other| is_long(other)).nth(1).is_none()
        };
        let is_value = || VALUES.contains(&title.as_str()) && !is_opposite();
        are_numbered && (is_value() || self.is_binary && letters.len() > 1 && stands_out())
            || self.has_gaps && is_annotation(self.title) && !["start", "accept"].contains(&&*title)
    }
}
