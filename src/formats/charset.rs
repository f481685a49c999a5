//! Turns bytes into text: byte-order marks, UTF-16, legacy code pages and line ends.
//!
//! The character set is the first of these that applies:
//!
//! 1. The one that a byte-order mark shows.
//! 2. The one that the options name.
//! 3. UTF-16, if zero bytes at the start show it.
//! 4. The one in an XML declaration.
//! 5. UTF-8, if the bytes are valid as that.
//! 6. Windows-1252, with a warning, unless some of the text is UTF-8 beyond ASCII.
//!
//! Bytes that do not decode are an error, because two damaged names could decode to the same text.

use std::io::{Cursor, Read};
use std::string::FromUtf8Error;

use encoding_rs::{CoderResult, Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};
use encoding_rs_io::DecodeReaderBytesBuilder;

use super::{ReadOptions, WarningKind, aiger, error_at_line, foreign};
use crate::advice::{Refusal, Setting, Warning};
use crate::collections::fallible::replaced;
use crate::table::{Format, quoted};
use crate::trusted::memory::reserved;
use crate::trusted::{Error, ErrorKind, Meter, diagnosis::Result};

/// How much of a file detection looks at.
const HEAD: usize = 1 << 16;

/// A file's bytes in some superset of ASCII. `head` holds the first of them, for detection.
pub(super) struct Input<'a> {
    head: Vec<u8>,
    rest: Box<dyn Read + 'a>,
    /// The character set, if a mark or the user has settled it.
    charset: Option<&'static Encoding>,
    from_utf16: bool,
    /// How many bytes of a status line were taken from `head`.
    skipped: usize,
}

impl<'a> Input<'a> {
    pub(super) fn open(input: impl Read + 'a, options: &ReadOptions) -> Result<Self> {
        let unknown =
            |label| Error::InvalidArgument(format!("unknown character set {}", quoted(label)));
        let named = options.charset.as_deref();
        let named =
            named.map(|label| Encoding::for_label(label.as_bytes()).ok_or_else(|| unknown(label)));
        let mut input = Self::buffered(Box::new(input), named.transpose()?)?;
        if let Some((charset, mark)) = Encoding::for_bom(&input.head) {
            input.head.drain(..mark);
            input.charset = Some(charset);
        }
        let charset = input.charset.or_else(|| unmarked_utf16(&input.head));
        if charset == Some(UTF_16LE) || charset == Some(UTF_16BE) {
            let decoded =
                DecodeReaderBytesBuilder::new().encoding(charset).build(input.into_stream());
            input = Self { from_utf16: true, ..Self::buffered(Box::new(decoded), Some(UTF_8))? };
        }
        input.skip_status_line()?;
        // The gates of a binary circuit are not text, nor is all that ABC writes in a comment.
        let is_circuit = match options.format {
            Some(format) => format == Format::Aiger,
            None => input.head.utf8_chunks().take(1).any(|start| aiger::has_header(start.valid())),
        };
        if is_circuit {
            return Ok(input);
        }
        if let Some(place) = input.head.iter().position(|&byte| byte == 0) {
            let cause = "a zero byte: this is not a text file in UTF-8, UTF-16 or a code page";
            let line = line_of(&input.head, place);
            let unknown = error_at_line(line, cause).of_kind(ErrorKind::UnknownFormat);
            return Err(foreign::binary(&input.head).unwrap_or(unknown));
        }
        if input.head.trim_ascii_start().starts_with(b"```") {
            return Err(error_at_line(1, "the text is in a Markdown fence; remove the ``` lines"));
        }
        Ok(input)
    }

    /// Passes over the line in which ltlsynt and Strix say whether they have found a controller.
    fn skip_status_line(&mut self) -> Result<()> {
        let end = self.head.iter().position(|byte| b"\r\n".contains(byte));
        let (status, rest) = self.head.split_at(end.unwrap_or(self.head.len()));
        let status = status.trim_ascii();
        if status == b"UNREALIZABLE" {
            let cause = "the specification is unrealizable, so there is no controller; to read a counter-strategy, remove this line";
            return Err(error_at_line(1, cause));
        } else if status == b"REALIZABLE" {
            // The line end stays, so that the lines keep their numbers. But AIGER's header must
            // come first.
            let circuit = rest.trim_ascii_start();
            let is_circuit = circuit.starts_with(b"aag ") || circuit.starts_with(b"aig ");
            let kept = if is_circuit { circuit.len() } else { rest.len() };
            self.skipped += self.head.len() - kept;
            self.head.drain(..self.head.len() - kept);
        }
        Ok(())
    }

    fn buffered(mut rest: Box<dyn Read + 'a>, charset: Option<&'static Encoding>) -> Result<Self> {
        let mut head = reserved(HEAD)?;
        if rest.by_ref().take(HEAD as u64).read_to_end(&mut head)? < HEAD {
            // A terminal would wait for more after its end of file.
            rest = Box::new(std::io::empty());
        }
        Ok(Self { head, rest, charset, from_utf16: false, skipped: 0 })
    }

    /// The first lines, decoded well enough to tell the format.
    pub(super) fn preview(&self) -> Result<String> {
        let last_line_end = self.head.iter().rposition(|byte| b"\r\n".contains(byte));
        let is_cut = self.head.len() + self.skipped + 4 >= HEAD;
        let head = &self.head[..last_line_end.filter(|_| is_cut).unwrap_or(self.head.len())];
        let charset = if std::str::from_utf8(head).is_ok() { UTF_8 } else { WINDOWS_1252 };
        // Files that were joined with `cat` have a byte-order mark each.
        tidy(replaced(&decoded(head, charset)?, "\u{feff}", "")?, &Meter::silent())
    }

    pub(super) fn into_stream(self) -> Box<dyn Read + 'a> {
        Box::new(Cursor::new(self.head).chain(self.rest))
    }

    /// The text, and the warnings about its characters.
    pub(super) fn into_text(self, meter: &Meter<'_>) -> Result<(String, Vec<Warning>)> {
        let Self { head: mut bytes, rest, charset, from_utf16, .. } = self;
        read_onto(&mut bytes, rest.take(u32::MAX.into()))?;
        let (text, warning) = match charset.or_else(|| declared_in_xml(&bytes)) {
            Some(charset) if charset != UTF_8 => {
                let text = decoded(&bytes, charset)?;
                (check_decoded(text, charset.name())?, None)
            }
            _ => match String::from_utf8(bytes) {
                Ok(text) if from_utf16 => (check_decoded(text, "UTF-16")?, None),
                Ok(text) => (text, None),
                Err(error) => guess_code_page(&error, charset.is_some())?,
            },
        };
        if text.len() >= u32::MAX as usize {
            let cause = "only the format `plain` can be 4 GiB or longer";
            return Err(error_at_line(1, cause).of_kind(ErrorKind::TooLarge));
        }
        let mark = text.find('\u{feff}').map(|place| line_of(text.as_bytes(), place));
        let mark =
            mark.map(|line| WarningKind::INVISIBLE.about("a byte-order mark in the text", line));
        Ok((tidy(text, meter)?, warning.into_iter().chain(mark).collect()))
    }
}

/// Windows-1252 accepts any bytes, so it is assumed only where nothing speaks for UTF-8.
fn guess_code_page(error: &FromUtf8Error, is_utf8: bool) -> Result<(String, Option<Warning>)> {
    let bytes = error.as_bytes();
    let line = line_of(bytes, error.utf8_error().valid_up_to());
    if is_utf8 || bytes.utf8_chunks().any(|chunk| !chunk.valid().is_ascii()) {
        let cause = "bytes that are not UTF-8, in a file that otherwise is";
        return Err(error_at_line(line, cause).with_remedy(Setting::Charset));
    }
    let warning = WarningKind::CHARSET.with(Setting::Charset).about("not UTF-8,", line);
    Ok((decoded(bytes, WINDOWS_1252)?, Some(warning)))
}

/// `input.read_to_end(bytes)`, which would abort in some of the places where it grows the vector.
fn read_onto(bytes: &mut Vec<u8>, mut input: impl Read) -> Result<()> {
    loop {
        bytes.try_reserve(1)?;
        let room = bytes.capacity() - bytes.len();
        if input.by_ref().take(room as u64).read_to_end(bytes)? < room {
            return Ok(());
        }
    }
}

/// The bytes as text, with U+FFFD for those that are not valid.
fn decoded(mut bytes: &[u8], charset: &'static Encoding) -> Result<String> {
    let (mut decoder, mut text) = (charset.new_decoder_without_bom_handling(), String::new());
    loop {
        // The decoder writes only into spare capacity, and needs room for a whole character.
        text.try_reserve(bytes.len() + 16)?;
        let (result, read, _) = decoder.decode_to_string(bytes, &mut text, true);
        if result == CoderResult::InputEmpty {
            return Ok(text);
        }
        bytes = &bytes[read..];
    }
}

/// Two damaged names could decode to the same one, so damage is an error.
fn check_decoded(text: String, charset: &str) -> Result<String> {
    let Some(place) = text.find(char::REPLACEMENT_CHARACTER) else { return Ok(text) };
    Err(error_at_line(line_of(text.as_bytes(), place), format!("not valid {charset}")))
}

fn unmarked_utf16(head: &[u8]) -> Option<&'static Encoding> {
    match head {
        [1..=255, 0, _, 0, ..] => Some(UTF_16LE),
        [0, 1..=255, 0, ..] => Some(UTF_16BE),
        _ => None,
    }
}

fn declared_in_xml(bytes: &[u8]) -> Option<&'static Encoding> {
    let declaration = bytes.strip_prefix(b"<?xml")?.split(|&byte| byte == b'>').next()?;
    let (_, after) = std::str::from_utf8(declaration).ok()?.split_once("encoding")?;
    Encoding::for_label(after.split(['"', '\'']).nth(1)?.as_bytes()).map(Encoding::output_encoding)
}

/// Makes every line end `\n`, and drops the end-of-file mark of DOS.
fn tidy(mut text: String, meter: &Meter<'_>) -> Result<String> {
    text.truncate(text.trim_end_matches('\u{1a}').len());
    let (mut tidied, mut rest) = (String::new(), text.as_str());
    while let Some((line, after)) = rest.split_once('\r') {
        meter.poll(1 + line.len())?;
        tidied.try_reserve(rest.len())?;
        tidied.extend([line, "\n"]);
        // Each writing in text mode on Windows adds a `\r`.
        let ends = ["\n", "\r\n", "\r\r\n"];
        rest = ends.iter().find_map(|end| after.strip_prefix(end)).unwrap_or(after);
    }
    Ok(if tidied.is_empty() { text } else { tidied + rest })
}

/// The line of a place in bytes whose line ends have not been unified.
fn line_of(bytes: &[u8], place: usize) -> usize {
    let count = |end: u8| bytes[..place].iter().filter(|&&byte| byte == end).count();
    1 + count(b'\n').max(count(b'\r'))
}
