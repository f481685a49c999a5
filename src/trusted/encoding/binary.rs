//! The binary encoding: a magic string, then bincode with fixed-width little-endian integers.

use std::io::{self, BufRead, BufReader, Read, Write};

use bincode::config;
use bincode::de::read::Reader;
use bincode::error::{DecodeError, EncodeError};
use bincode::serde::OwnedSerdeDecoder;
use serde::Serialize;
use serde::de::DeserializeOwned;

use super::body::Body;
use crate::options::Options;
use crate::trusted::answer::{AnswerCertificate, OwnedQuestion, QuestionRef};
use crate::trusted::{Automaton, Digest, Error, Listed, Result};
use crate::trusted::{Certificate, Header, VERSION, Verdict, unknown_version};

pub(super) const MAGIC: &[u8; 8] = b"REACHCRT";
pub(super) const ANSWER_MAGIC: &[u8; 8] = b"REACHANS";

/// Little-endian and fixed-width, with `u64` lengths.
const LAYOUT: config::Configuration<config::LittleEndian, config::Fixint> = config::legacy();

pub(super) fn encode(certificate: &Certificate, out: &mut impl Write) -> Result<()> {
    let verdict: u32 = match certificate.verdict {
        Verdict::CompletelyReachable => 0,
        Verdict::NotCompletelyReachable => 1,
    };
    let steps = certificate.history.entries.iter();
    let steps = steps.zip(certificate.history.iter()).map(|(entry, step)| {
        let cycle = Listed(step.cycle.iter().map(|vertex| vertex.0));
        (entry.vertex.0, entry.prefix, entry.letter.0, entry.target.0, cycle)
    });
    let complements = certificate.complements.iter();
    let complements = complements.map(|set| Listed(set.iter().map(|state| state.0)));
    write(MAGIC, certificate.header, (verdict, Listed(steps), Listed(complements)), out)
}

pub(super) fn encode_answer(certificate: &AnswerCertificate, out: &mut impl Write) -> Result<()> {
    let body = (QuestionRef(&certificate.question), &certificate.evidence);
    write(ANSWER_MAGIC, certificate.header, body, out)
}

fn write(
    magic: &[u8; 8],
    header: Header,
    body: impl Serialize,
    out: &mut impl Write,
) -> Result<()> {
    let fields = (magic, VERSION, (header.states, header.letters, header.digest.0), body);
    match bincode::serde::encode_into_std_write(fields, out, LAYOUT) {
        Ok(_) => Ok(()),
        Err(EncodeError::Io { inner, .. }) => Err(inner.into()),
        Err(other) => Err(Error::Internal(other.to_string())),
    }
}

/// The input must start with the magic string.
pub(super) fn decode(
    input: impl Read,
    automaton: &Automaton,
    options: &Options<'_>,
) -> Result<Certificate> {
    let (mut source, header) = Source::open(input, automaton, options)?;
    let verdict = match source.field::<u32>()? {
        0 => Verdict::CompletelyReachable,
        1 => Verdict::NotCompletelyReachable,
        other => return Err(source.malformed(&format!("the verdict is {other}, not 0 or 1"))),
    };
    let mut body = Body::new(automaton);
    for _ in 0..source.field::<u64>()? {
        let edge = source.field()?;
        source.numbers(|vertex| body.add_to_cycle(vertex))?;
        body.end_step(edge).map_err(|cause| source.malformed(&cause))?;
    }
    for _ in 0..source.field::<u64>()? {
        source.numbers(|state| body.add_to_complement(state))?;
        body.end_complement().map_err(|cause| source.malformed(&cause))?;
    }
    source.close()?;
    Ok(Certificate { header, verdict, history: body.history, complements: body.complements })
}

/// In the same way.
pub(super) fn decode_answer(
    input: impl Read,
    automaton: &Automaton,
    options: &Options<'_>,
) -> Result<AnswerCertificate> {
    let (mut source, header) = Source::open(input, automaton, options)?;
    let (OwnedQuestion(question), evidence) = source.field()?;
    source.close()?;
    Ok(AnswerCertificate { header, question, evidence })
}

/// The input, with the offsets that errors name.
struct Source<R> {
    input: BufReader<R>,
    /// Where the number that was read last begins.
    field_start: u64,
    offset: u64,
}

impl<R: Read> Source<R> {
    /// Reads on to the end of the header, and applies the rule `automaton`.
    fn open(input: R, automaton: &Automaton, options: &Options<'_>) -> Result<(Self, Header)> {
        let mut source = Self { input: BufReader::new(input), field_start: 0, offset: 0 };
        let (_magic, version): ([u8; 8], u32) = source.field()?;
        if version != VERSION {
            return Err(source.malformed(&unknown_version(version)));
        }
        let (states, letters, digest) = source.field()?;
        let header = Header { states, letters, digest: Digest(digest) };
        header.check(automaton, &automaton.one_pass(options))?;
        Ok((source, header))
    }

    fn close(mut self) -> Result<()> {
        if self.input.fill_buf()?.is_empty() {
            return Ok(());
        }
        self.field_start = self.offset;
        Err(self.malformed("trailing bytes after the certificate"))
    }

    /// Hands on each number of a list.
    fn numbers(&mut self, mut take: impl FnMut(u32) -> Result<(), String>) -> Result<()> {
        for _ in 0..self.field::<u64>()? {
            take(self.field()?).map_err(|cause| self.malformed(&cause))?;
        }
        Ok(())
    }

    fn field<T: DeserializeOwned>(&mut self) -> Result<T> {
        let mut decoder = OwnedSerdeDecoder::from_reader(&mut *self, LAYOUT);
        T::deserialize(decoder.as_deserializer()).map_err(|error| match error {
            DecodeError::Io { inner, .. } if inner.kind() == io::ErrorKind::UnexpectedEof => {
                self.malformed("the certificate is cut short")
            }
            DecodeError::Io { inner, .. } => inner.into(),
            DecodeError::UnexpectedVariant { found, .. } => {
                self.malformed(&format!("the tag {found} stands for nothing here"))
            }
            DecodeError::InvalidBooleanValue(found) => {
                self.malformed(&format!("a flag is {found}, not 0 or 1"))
            }
            DecodeError::OtherString(cause) => self.malformed(&cause),
            other => self.malformed(&other.to_string()),
        })
    }

    fn malformed(&self, cause: &str) -> Error {
        Error::in_decoding(format_args!("byte {}", self.field_start), cause)
    }
}

impl<R: Read> Reader for Source<R> {
    #[inline]
    fn read(&mut self, bytes: &mut [u8]) -> Result<(), DecodeError> {
        let additional = bytes.len();
        self.field_start = self.offset;
        self.offset += additional as u64;
        let read = self.input.read_exact(bytes);
        read.map_err(|inner| DecodeError::Io { inner, additional })
    }
}
