//! The JSON encoding: one object, with a kind's `format` and `version` among its keys.
//!
//! Keys may come in any order, so the text is held in memory and decoding takes two passes. The
//! first checks the format, the version and the header. The second is the kind's own.

use std::borrow::Cow;
use std::fmt;
use std::io::{self, BufReader, Read, Write};
use std::marker::PhantomData;

use serde::Deserialize;
use serde::de::{
    self, DeserializeOwned, DeserializeSeed, Deserializer, IgnoredAny, MapAccess, Visitor,
};

use super::failure::from_serde;
use super::strict::{Strict, strictly};
use crate::options::Options;
use crate::trusted::kind::{Kind, OfKind};
use crate::trusted::memory::reserved;
use crate::trusted::{
    Automaton, DetailedError, Digest, Error, Header, Meter, Metered, Result, STRETCH, diagnosis,
};

/// Opens the object, and writes its keys `format` and `version`.
pub(crate) fn write_label(kind: Kind, out: &mut impl Write) -> io::Result<()> {
    let label = kind.label();
    writeln!(out, r#"{{"format": "{}", "version": {},"#, label.format, label.version)
}

/// Writes the key `automaton`.
pub(crate) fn write_header(header: Header, out: &mut impl Write) -> io::Result<()> {
    let Header { states, letters, digest } = header;
    write!(out, r#" "automaton": {{"states": {states}, "letters": {letters}, "#)?;
    writeln!(out, r#""sha256": "{digest}"}},"#)
}

/// Whether a file that starts like this can be a JSON object, in UTF-8 or marked UTF-16.
pub(super) fn could_start_with(start: &[u8]) -> bool {
    !start.is_empty() && matches!(start.trim_ascii_start(), [] | [b'{' | 0xEF | 0xFE | 0xFF, ..])
}

/// A JSON file, which is read into memory only as far as its kind allows.
pub(crate) struct JsonFile<R> {
    bytes: Vec<u8>,
    rest: R,
}

impl<R: Read> JsonFile<R> {
    pub(super) fn new(input: R) -> Self {
        Self { bytes: Vec::new(), rest: input }
    }

    /// Reads to the end, or just past `limit` bytes. Says whether the file is within the limit.
    pub(crate) fn read_up_to(&mut self, limit: u64) -> Result<bool> {
        // Two more bytes, so that an even limit splits no UTF-16 character.
        let missing = (limit + 2).saturating_sub(self.bytes.len() as u64);
        self.rest.by_ref().take(missing).read_to_end(&mut self.bytes)?;
        Ok(self.bytes.len() as u64 <= limit)
    }

    pub(crate) fn read_to_end(&mut self) -> Result<()> {
        self.rest.read_to_end(&mut self.bytes)?;
        Ok(())
    }

    /// What has been read so far, in UTF-8.
    pub(crate) fn text(&self, options: &Options<'_>) -> Result<Cow<'_, [u8]>> {
        as_utf8(&self.bytes, &Meter::with_total(options, self.bytes.len() / 2))
    }

    /// Parses the outermost object as far as `key`, and gives the value of that key. Each earlier
    /// key is shown to `on_other_key`. With `None`, the text so far ends or goes wrong too early.
    pub(crate) fn find<T: DeserializeOwned>(
        &self,
        key: &str,
        on_other_key: impl FnMut(&str),
        options: &Options<'_>,
    ) -> Result<Option<T>> {
        let mut value = None;
        let finder = KeyFinder { key, on_other_key, value: &mut value };
        match parse(&self.text(options)?, options, finder).map_err(Error::from) {
            // The finder leaves the rest of the object unread, which the parser takes for a fault.
            Ok(()) | Err(Error::Malformed(_)) => Ok(value),
            Err(other) => Err(other),
        }
    }

    /// Looks for a better reason to refuse a file than its size: an oversized file is most likely
    /// of another kind, or for a larger automaton.
    pub(crate) fn check_start(
        &self,
        expected: Kind,
        automaton: &Automaton,
        options: &Options<'_>,
    ) -> Result<()> {
        if let Some(format) = self.find::<String>("format", |_| (), options)? {
            let in_line_1 = |cause| Error::Malformed(format!("line 1: {cause}"));
            check_format(&format, expected).map_err(in_line_1)?;
        }
        if let Some(Strict::<JsonHeader>(header)) = self.find("automaton", |_| (), options)? {
            Header::from(header).check(automaton, &automaton.one_pass(options))?;
        }
        Ok(())
    }
}

/// The visitor of [`JsonFile::find`].
struct KeyFinder<'a, T, F> {
    key: &'a str,
    on_other_key: F,
    value: &'a mut Option<T>,
}

impl<'de, T: Deserialize<'de>, F: FnMut(&str)> DeserializeSeed<'de> for KeyFinder<'_, T, F> {
    type Value = ();

    fn deserialize<D: Deserializer<'de>>(self, deserializer: D) -> Result<(), D::Error> {
        deserializer.deserialize_map(self)
    }
}

impl<'de, T: Deserialize<'de>, F: FnMut(&str)> Visitor<'de> for KeyFinder<'_, T, F> {
    type Value = ();

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a certificate")
    }

    fn visit_map<A: MapAccess<'de>>(mut self, mut fields: A) -> Result<(), A::Error> {
        while let Some(key) = fields.next_key::<String>()? {
            if key == self.key {
                *self.value = Some(fields.next_value()?);
                break;
            }
            (self.on_other_key)(&key);
            fields.next_value::<IgnoredAny>()?;
        }
        Ok(())
    }
}

/// The first pass over a certificate `C` about an automaton, with the rule `automaton`.
pub(in crate::trusted) fn checked_header<C: OfKind>(
    text: &[u8],
    automaton: &Automaton,
    options: &Options<'_>,
) -> diagnosis::Result<Header> {
    let Strict::<Preamble<C>>(preamble) = parse(text, options, PhantomData)?;
    let header = Header::from(preamble.automaton);
    header.check(automaton, &automaton.one_pass(options))?;
    Ok(header)
}

/// One pass over the text. A slice is the faster source, but only a stream can be interrupted.
pub(crate) fn parse<'de, S: DeserializeSeed<'de>>(
    text: &'de [u8],
    options: &Options<'_>,
    seed: S,
) -> diagnosis::Result<S::Value> {
    fn whole<'de, S: DeserializeSeed<'de>>(
        mut source: serde_json::Deserializer<impl serde_json::de::Read<'de>>,
        seed: S,
    ) -> serde_json::Result<S::Value> {
        let value = seed.deserialize(&mut source)?;
        source.end()?;
        Ok(value)
    }
    let parsed = if options.progress.is_some() {
        let stream = BufReader::new(Metered::new(text, options));
        whole(serde_json::Deserializer::from_reader(stream), seed)
    } else {
        whole(serde_json::Deserializer::from_slice(text), seed)
    };
    parsed.map_err(
        |error| if error.is_io() { io::Error::from(error).into() } else { malformed(&error) },
    )
}

/// Undoes what Windows editors and shells do to a text file.
fn as_utf8<'b>(bytes: &'b [u8], meter: &Meter<'_>) -> Result<Cow<'b, [u8]>> {
    let (big_endian, rest) = match bytes {
        [0xFF, 0xFE, rest @ ..] => (false, rest),
        [0xFE, 0xFF, rest @ ..] => (true, rest),
        [0xEF, 0xBB, 0xBF, rest @ ..] | rest => return Ok(Cow::Borrowed(rest)),
    };
    if rest.len() % 2 == 1 {
        let cause = format!("byte {}: half a UTF-16 character", bytes.len() - 1);
        return Err(Error::Malformed(cause));
    }
    // A certificate is ASCII, so any other character only has to stay an error.
    let narrow = |pair: &[u8]| match (big_endian, pair) {
        (true, &[0, byte]) | (false, &[byte, 0]) => byte,
        _ => u8::MAX,
    };
    let mut text = reserved(rest.len() / 2)?;
    for stretch in rest.chunks(2 * STRETCH) {
        meter.poll(stretch.len() / 2)?;
        text.extend(stretch.chunks_exact(2).map(narrow));
    }
    Ok(Cow::Owned(text))
}

/// Moves the place that serde_json appends to its message to the front, where all errors have it.
fn malformed(error: &serde_json::Error) -> DetailedError {
    let (line, column) = (error.line(), error.column());
    let text = error.to_string();
    let cause = text.strip_suffix(&format!(" at line {line} column {column}"));
    let cause = cause.unwrap_or(&text);
    let error = from_serde(format_args!("line {line}, column {column}"), cause);
    let mut error = DetailedError::from(error);
    error.0.place.line = Some(line);
    error
}

/// What the first pass reads. The format and the version are checked as they are parsed, because
/// the other keys of another kind or version may hold anything.
#[derive(Deserialize)]
#[serde(expecting = "a certificate", bound = "C: OfKind")]
struct Preamble<C> {
    #[serde(rename = "format", deserialize_with = "known_format")]
    _format: PhantomData<C>,
    #[serde(rename = "version", deserialize_with = "known_version")]
    _version: PhantomData<C>,
    #[serde(deserialize_with = "strictly")]
    automaton: JsonHeader,
}

/// Reads the value of `format`, which must be that of the certificate `C`.
pub(in crate::trusted) fn known_format<'de, C: OfKind, D: Deserializer<'de>>(
    from: D,
) -> Result<PhantomData<C>, D::Error> {
    check_format(&String::deserialize(from)?, C::KIND).map_err(de::Error::custom)?;
    Ok(PhantomData)
}

/// The same for `version`.
pub(in crate::trusted) fn known_version<'de, C: OfKind, D: Deserializer<'de>>(
    from: D,
) -> Result<PhantomData<C>, D::Error> {
    C::KIND.check_version(u32::deserialize(from)?).map_err(de::Error::custom)?;
    Ok(PhantomData)
}

/// Refuses, with the cause, a value of `format` that is not that of the expected kind.
fn check_format(format: &str, expected: Kind) -> Result<(), String> {
    match Kind::of_format(format) {
        Some(kind) if kind == expected => Ok(()),
        Some(kind) => Err(format!("the format is {format:?}: {}", kind.mistaken_for(expected))),
        None => Err(format!("the format is {format:?}, not {:?}", expected.label().format)),
    }
}

#[derive(Deserialize)]
#[serde(expecting = "an object", deny_unknown_fields)]
struct JsonHeader {
    states: u32,
    letters: u32,
    #[serde(deserialize_with = "from_hex")]
    sha256: Digest,
}

impl From<JsonHeader> for Header {
    fn from(JsonHeader { states, letters, sha256 }: JsonHeader) -> Self {
        Self { states, letters, digest: sha256 }
    }
}

/// Reads the value of `sha256`.
pub(in crate::trusted) fn from_hex<'de, D: Deserializer<'de>>(
    deserializer: D,
) -> Result<Digest, D::Error> {
    let text = String::deserialize(deserializer)?;
    if text.len() != 64 || !text.bytes().all(|digit| digit.is_ascii_hexdigit()) {
        return Err(de::Error::custom("`sha256` is not 64 hex digits"));
    }
    let mut digest = [0; 32];
    for (index, byte) in digest.iter_mut().enumerate() {
        *byte = u8::from_str_radix(&text[2 * index..][..2], 16).map_err(de::Error::custom)?;
    }
    Ok(Digest(digest))
}
