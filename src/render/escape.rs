//! Keeping a file's text mere text: on a terminal, in JSON, and in HTML or SVG.

use std::io::{self, Write};

use serde::Serialize;

/// The control characters, and those that hide or reorder text.
fn is_invisible(c: char) -> bool {
    c.is_control()
        || matches!(c, '\u{200b}'..='\u{200f}' | '\u{2028}'..='\u{202e}')
        || matches!(c, '\u{2066}'..='\u{2069}' | '\u{feff}')
}

/// Text with its invisible characters written as escapes.
pub fn printable(text: &str) -> String {
    let mut shown = String::with_capacity(text.len());
    for c in text.chars() {
        // `escape_debug` would also escape quotes, backslashes and the accents that combine.
        if is_invisible(c) { shown.extend(c.escape_debug()) } else { shown.push(c) }
    }
    shown
}

/// Writes a value on one line, with no character in it that could disturb a terminal.
pub fn write_json(out: impl Write, value: impl Serialize) -> io::Result<()> {
    Ok(value.serialize(&mut serde_json::Serializer::with_formatter(out, EscapeControls))?)
}

/// Also escapes the controls above U+001F, which JSON allows and a terminal may obey.
struct EscapeControls;

impl serde_json::ser::Formatter for EscapeControls {
    fn write_string_fragment<W>(&mut self, out: &mut W, mut text: &str) -> io::Result<()>
    where
        W: Write + ?Sized,
    {
        while let Some((place, control)) = text.char_indices().find(|&(_, c)| is_invisible(c)) {
            write!(out, "{}\\u{:04x}", &text[..place], u32::from(control))?;
            text = &text[place + control.len_utf8()..];
        }
        out.write_all(text.as_bytes())
    }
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
