//! The JSON encoding. Fields may come in any order, so decoding takes two passes: the header
//! first, then the lists under the automaton's limits.

use std::borrow::Cow;
use std::fmt;
use std::io::{self, BufReader, Read, Write};
use std::marker::PhantomData;

use serde::Deserialize;
use serde::de::{self, DeserializeSeed, Deserializer, IgnoredAny, MapAccess, Visitor};

use super::body::Body;
use super::strict::{Each, Strict, nullable, strictly};
use crate::options::Options;
use crate::trusted::answer::{AnswerCertificate, Evidence, List, OwnedQuestion, QuestionRef};
use crate::trusted::memory::collect;
use crate::trusted::{Automaton, DetailedError, Digest, Error, Metered, Result, diagnosis};
use crate::trusted::{Certificate, Header, VERSION, Verdict, unknown_version};

const FORMAT: &str = "reachcert";
const ANSWER_FORMAT: &str = "reachcert-answer";

/// Writes one step or complement a line, so that a certificate can be read, searched and diffed.
pub(super) fn encode(certificate: &Certificate, out: &mut impl Write) -> io::Result<()> {
    write_preamble(FORMAT, certificate.header, out)?;
    writeln!(out, r#" "verdict": "{}","#, certificate.verdict.name())?;
    out.write_all(br#" "history": "#)?;
    write_list(out, certificate.history.iter(), ",", |out, step| {
        write!(out, "\n  {{\"vertex\": {}, \"prefix\": ", step.vertex)?;
        serde_json::to_writer(&mut *out, &step.prefix)?;
        let (letter, target) = (step.letter, step.target);
        write!(out, r#", "letter": {letter}, "target": {target}, "cycle": "#)?;
        write_list(out, step.cycle, ", ", |out, vertex| write!(out, "{vertex}"))?;
        out.write_all(b"}")
    })?;
    out.write_all(b",\n \"complements\": ")?;
    write_list(out, certificate.complements.iter(), ",", |out, set| {
        out.write_all(b"\n  ")?;
        write_list(out, set, ", ", |out, state| write!(out, "{state}"))
    })?;
    out.write_all(b"}\n")
}

pub(super) fn encode_answer(proof: &AnswerCertificate, out: &mut impl Write) -> io::Result<()> {
    write_preamble(ANSWER_FORMAT, proof.header, out)?;
    out.write_all(br#" "question": "#)?;
    serde_json::to_writer(&mut *out, &QuestionRef(&proof.question))?;
    out.write_all(b",\n \"answer\": ")?;
    serde_json::to_writer(&mut *out, &proof.evidence)?;
    out.write_all(b"}\n")
}

fn write_preamble(format: &str, header: Header, out: &mut impl Write) -> io::Result<()> {
    let Header { states, letters, digest } = header;
    writeln!(out, r#"{{"format": "{format}", "version": {VERSION},"#)?;
    write!(out, r#" "automaton": {{"states": {states}, "letters": {letters}, "#)?;
    writeln!(out, r#""sha256": "{digest}"}},"#)
}

fn write_list<W: Write, T>(
    out: &mut W,
    items: impl IntoIterator<Item = T>,
    separator: &str,
    write_item: impl Fn(&mut W, T) -> io::Result<()>,
) -> io::Result<()> {
    out.write_all(b"[")?;
    for (index, item) in items.into_iter().enumerate() {
        if index > 0 {
            out.write_all(separator.as_bytes())?;
        }
        write_item(out, item)?;
    }
    out.write_all(b"]")
}

/// Whether a file that starts like this can be a JSON object, in UTF-8 or marked UTF-16.
pub(super) fn could_start_with(start: &[u8]) -> bool {
    !start.is_empty() && matches!(start.trim_ascii_start(), [] | [b'{' | 0xEF | 0xFE | 0xFF, ..])
}

/// Whether the start of a file is that of an answer. Decoding is what checks it.
///
/// Keys may be sorted, so a long field can come before the format's name. No verdict has these words.
pub(super) fn names_an_answer(start: &[u8]) -> bool {
    let has = |text: &[u8], word: &[u8]| text.windows(word.len()).any(|window| window == word);
    as_utf8(start).is_ok_and(|text| has(&text, b"answer") || has(&text, b"question"))
}

pub(super) fn decode_answer(
    mut input: impl Read,
    automaton: &Automaton,
    options: &Options<'_>,
) -> diagnosis::Result<AnswerCertificate> {
    let mut bytes = Vec::new();
    input.read_to_end(&mut bytes)?;
    let text = as_utf8(&bytes)?;
    let header = checked_header(ANSWER_FORMAT, &text, automaton, options)?;
    let AnswerFields {
        question: Strict(OwnedQuestion(question)), answer: Strict(evidence), ..
    } = parse(&text, options, PhantomData)?;
    Ok(AnswerCertificate { header, question, evidence })
}

/// The first pass, with the rule `automaton`.
fn checked_header(
    format: &str,
    text: &[u8],
    automaton: &Automaton,
    options: &Options<'_>,
) -> diagnosis::Result<Header> {
    let Strict(Preamble { format: named, version: Version, automaton: header }) =
        parse(text, options, PhantomData)?;
    if named != format {
        let cause = format!("line 1: the format is {named:?}, not {format:?}");
        return Err(Error::Malformed(cause).into());
    }
    let header = Header::from(header);
    header.check(automaton, &automaton.one_pass(options))?;
    Ok(header)
}

pub(super) fn decode(
    input: impl Read,
    automaton: &Automaton,
    options: &Options<'_>,
) -> diagnosis::Result<Certificate> {
    // Twice what the largest certificate takes when it is indented and in UTF-16.
    let limit = (1 << 20) + 2048 * automaton.state_count() as u64;
    let mut bytes = Vec::new();
    if input.take(limit + 2).read_to_end(&mut bytes)? as u64 > limit {
        if let Some(header) = as_utf8(&bytes).ok().and_then(|start| header_in(&start)) {
            header.check(automaton, &automaton.one_pass(options))?;
        }
        let cause = format!("byte {limit}: longer than this automaton allows");
        return Err(Error::Malformed(cause).into());
    }
    let text = as_utf8(&bytes)?;
    let header = checked_header(FORMAT, &text, automaton, options)?;
    let mut body = Body::new(automaton);
    let verdict = parse(&text, options, Fields(&mut body))?;
    Ok(Certificate { header, verdict, history: body.history, complements: body.complements })
}

/// One pass over the text. A slice is the faster source, but only a stream can be interrupted.
fn parse<'de, S: DeserializeSeed<'de>>(
    text: &'de [u8],
    options: &Options<'_>,
    seed: S,
) -> diagnosis::Result<S::Value> {
    fn whole<'de, S: DeserializeSeed<'de>>(
        mut source: serde_json::Deserializer<impl serde_json::de::Read<'de>>,
        seed: S,
    ) -> serde_json::Result<S::Value> {
        let value = seed.deserialize(&mut source)?;
        source.end().map(|()| value)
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

/// The header in the start of an oversized file, which most likely belongs to a larger automaton.
fn header_in(start: &[u8]) -> Option<Header> {
    const KEY: &[u8] = br#""automaton""#;
    let key = start.windows(KEY.len()).position(|window| window == KEY)?;
    let value = start[key + KEY.len()..].trim_ascii_start().strip_prefix(b":")?;
    let header: JsonHeader = strictly(&mut serde_json::Deserializer::from_slice(value)).ok()?;
    Some(header.into())
}

/// Undoes what Windows editors and shells do to a text file.
fn as_utf8(bytes: &[u8]) -> Result<Cow<'_, [u8]>> {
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
    collect(rest.chunks_exact(2).map(narrow)).map(Cow::Owned)
}

fn malformed(error: &serde_json::Error) -> DetailedError {
    let (line, column) = (error.line(), error.column());
    let text = error.to_string();
    let cause = text.strip_suffix(&format!(" at line {line} column {column}"));
    let cause = cause.unwrap_or(&text);
    let error = Error::in_decoding(format_args!("line {line}, column {column}"), cause);
    let mut error = DetailedError::from(error);
    error.0.place.line = Some(line);
    error
}

/// What the first pass reads.
#[derive(Deserialize)]
#[serde(expecting = "a certificate")]
struct Preamble {
    format: String,
    version: Version,
    #[serde(deserialize_with = "strictly")]
    automaton: JsonHeader,
}

/// What the second pass reads of an answer.
#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
#[allow(dead_code, reason = "the first pass has read the header")]
struct AnswerFields {
    format: IgnoredAny,
    version: IgnoredAny,
    automaton: IgnoredAny,
    question: Strict<OwnedQuestion>,
    answer: Strict<Evidence>,
}

#[derive(Deserialize)]
#[serde(try_from = "u32")]
struct Version;

impl TryFrom<u32> for Version {
    type Error = String;

    fn try_from(version: u32) -> Result<Self, String> {
        if version == VERSION { Ok(Self) } else { Err(unknown_version(version)) }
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

fn from_hex<'de, D: Deserializer<'de>>(deserializer: D) -> Result<Digest, D::Error> {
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

/// The second pass: returns the verdict, and decodes the lists into the body.
struct Fields<'a>(&'a mut Body);

#[derive(Deserialize)]
#[serde(field_identifier, rename_all = "lowercase")]
enum Field {
    Format,
    Version,
    Automaton,
    Verdict,
    History,
    Complements,
}

#[derive(Deserialize)]
#[serde(expecting = "a step", deny_unknown_fields)]
struct JsonStep {
    vertex: u32,
    #[serde(deserialize_with = "nullable")]
    prefix: Option<u32>,
    letter: u32,
    target: u32,
    cycle: List<u32>,
}

impl<'de> DeserializeSeed<'de> for Fields<'_> {
    type Value = Verdict;

    fn deserialize<D: Deserializer<'de>>(self, deserializer: D) -> Result<Verdict, D::Error> {
        deserializer.deserialize_map(self)
    }
}

impl<'de> Visitor<'de> for Fields<'_> {
    type Value = Verdict;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a certificate")
    }

    fn visit_map<A: MapAccess<'de>>(self, mut fields: A) -> Result<Verdict, A::Error> {
        let (mut verdict, mut history, mut complements) = (None, None, None);
        while let Some(field) = fields.next_key()? {
            match field {
                Field::Format | Field::Version | Field::Automaton => {
                    fields.next_value::<IgnoredAny>()?;
                }
                Field::Verdict => {
                    let named = verdict_named(&fields.next_value::<String>()?)?;
                    once(&mut verdict, "verdict", named)?;
                }
                Field::History => {
                    let add = &mut |JsonStep { vertex, prefix, letter, target, cycle }| {
                        cycle.iter().try_for_each(|&vertex| self.0.add_to_cycle(vertex))?;
                        self.0.end_step((vertex, prefix, letter, target))
                    };
                    once(&mut history, "history", fields.next_value_seed(Each(add))?)?;
                }
                Field::Complements => {
                    let add = &mut |set: List<u32>| {
                        set.iter().try_for_each(|&state| self.0.add_to_complement(state))?;
                        self.0.end_complement()
                    };
                    once(&mut complements, "complements", fields.next_value_seed(Each(add))?)?;
                }
            }
        }
        history.ok_or_else(|| de::Error::missing_field("history"))?;
        complements.ok_or_else(|| de::Error::missing_field("complements"))?;
        verdict.ok_or_else(|| de::Error::missing_field("verdict"))
    }
}

/// Refuses a repeated field, which two readers of one file could resolve differently.
fn once<T, E: de::Error>(slot: &mut Option<T>, name: &'static str, value: T) -> Result<(), E> {
    slot.replace(value).map_or(Ok(()), |_| Err(E::duplicate_field(name)))
}

fn verdict_named<E: de::Error>(name: &str) -> Result<Verdict, E> {
    let verdict = Verdict::VARIANTS.iter().find(|verdict| verdict.name() == name);
    verdict.copied().ok_or_else(|| E::custom(format_args!("unknown verdict {name:?}")))
}
