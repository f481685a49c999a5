//! Keeping a file's text mere text: on a terminal, in JSON, and in HTML or SVG.

use crate::formats::json::is_invisible;
pub use crate::formats::json::write_json;

/// Text with its invisible characters written as escapes.
pub fn printable(text: &str) -> String {
    let mut shown = String::with_capacity(text.len());
    for c in text.chars() {
        // `escape_debug` would also escape quotes, backslashes and the accents that combine.
        if is_invisible(c) { shown.extend(c.escape_debug()) } else { shown.push(c) }
    }
    shown
}

/// Text that stays text, in an element or in a quoted attribute.
pub(super) fn escaped(text: &str) -> String {
    // XML has no way to write these two characters.
    let text = text.replace('\u{fffe}', "\\u{fffe}").replace('\u{ffff}', "\\u{ffff}");
    html_escape::encode_double_quoted_attribute(&text).into_owned()
}

/// At most `length` characters, the last of them an ellipsis if some are left out.
pub(super) fn clipped(text: &str, length: usize) -> String {
    if text.chars().count() <= length {
        return text.to_owned();
    }
    text.chars().take(length - 1).chain(['…']).collect()
}
