//! The user's names in messages.

/// A name or other text of the user's, safe to show in a message: quoted, escaped and not too long.
pub(crate) fn quoted(text: &str) -> String {
    match text.char_indices().nth(60) {
        Some((end, _)) => format!("{:?}…", &text[..end]),
        None => format!("{text:?}"),
    }
}

/// The first 20 names for a message, each [`quoted`], with commas between them.
pub(crate) fn listed(mut names: impl Iterator<Item: AsRef<str>>) -> String {
    let first = Vec::from_iter(names.by_ref().take(20).map(|name| quoted(name.as_ref())));
    first.join(", ") + if names.next().is_some() { ", …" } else { "" }
}
