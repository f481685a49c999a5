//! Small tests of how a name is spelled, and of whether names form a series such as `q0`, `q1`.

/// Whether the text is one or more ASCII digits.
pub(crate) fn is_number(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit())
}

/// Whether the name is one of these, in any letter case.
pub(crate) fn is_among(name: &str, known: &[&str]) -> bool {
    known.iter().any(|known| name.eq_ignore_ascii_case(known))
}

/// How many characters of a name are searched for keywords, so that a long name is never copied.
pub(crate) const KEYWORD_LENGTH: usize = 256;

/// The start of a name in lower case, to compare with keywords.
pub(crate) fn lowered(name: &str) -> String {
    name.chars().take(KEYWORD_LENGTH).map(|c| c.to_ascii_lowercase()).collect()
}

/// A name without the digits at its end.
pub(crate) fn stem(name: &str) -> &str {
    name.trim_end_matches(|c: char| c.is_ascii_digit())
}

/// Whether two names are of one series: `q0` and `q7`, `3` and `5`, or `p` and `q`.
pub(crate) fn are_alike(name: &str, other: &str) -> bool {
    let is_initial = |name: &str| matches!(name.as_bytes(), [byte] if byte.is_ascii_alphabetic());
    let is_numbered = |name: &str| stem(name) != name;
    let same_case =
        || name.starts_with(char::is_lowercase) == other.starts_with(char::is_lowercase);
    is_initial(name) && is_initial(other) && same_case()
        || is_numbered(name) && is_numbered(other) && stem(name) == stem(other)
}

/// Whether these are the names that people give to states. Bare numbers could be anything.
pub(crate) fn are_state_names<'a>(mut names: impl Iterator<Item = &'a str>) -> bool {
    let Some(first) = names.next() else { return false };
    !stem(first).is_empty() && are_alike(first, first) && names.all(|name| are_alike(first, name))
}
