//! The binary encoding: a kind's magic and version, then its fields in bincode, with fixed-width
//! little-endian integers.

use std::io::{self, BufRead, BufReader, Read, Write};

use bincode::config;
use bincode::de::read::Reader;
use bincode::error::{DecodeError, EncodeError};
use bincode::serde::OwnedSerdeDecoder;
use serde::Serialize;
use serde::de::DeserializeOwned;

use super::failure::from_serde;
use crate::options::Options;
use crate::trusted::{Automaton, Digest, Error, Header, Kind, Result};

/// Little-endian and fixed-width, with `u64` lengths.
const LAYOUT: config::Configuration<config::LittleEndian, config::Fixint> = config::legacy();

/// Writes a whole file: the magic and the version of `kind`, then `fields`.
pub(crate) fn write(kind: Kind, fields: impl Serialize, out: &mut impl Write) -> Result<()> {
    let label = kind.label();
    match bincode::serde::encode_into_std_write((label.magic, label.version, fields), out, LAYOUT) {
        Ok(_) => Ok(()),
        Err(EncodeError::Io { inner, .. }) => Err(inner.into()),
        Err(other) => Err(Error::Internal(other.to_string())),
    }
}

/// The header of a certificate about an automaton, as it is written.
pub(crate) fn header_fields(header: Header) -> impl Serialize {
    (header.states, header.letters, header.digest.0)
}

/// The input, with the offsets that errors name.
pub(crate) struct Decoder<R> {
    input: BufReader<R>,
    /// Where the number that was read last begins.
    field_start: u64,
    offset: u64,
}

impl<R: Read> Decoder<R> {
    /// Reads the magic, which is that of the kind `found`, and the version.
    pub(crate) fn open(input: R, found: Kind, expected: Kind) -> Result<Self> {
        let mut decoder = Self { input: BufReader::new(input), field_start: 0, offset: 0 };
        if found != expected {
            return Err(decoder.malformed(&found.mistaken_for(expected)));
        }
        let (_magic, version): ([u8; 8], u32) = decoder.field()?;
        expected.check_version(version).map_err(|cause| decoder.malformed(&cause))?;
        Ok(decoder)
    }

    /// Reads the header of a certificate about an automaton, and applies the rule `automaton`.
    pub(crate) fn checked_header(
        &mut self,
        automaton: &Automaton,
        options: &Options<'_>,
    ) -> Result<Header> {
        let (states, letters, digest) = self.field()?;
        let header = Header { states, letters, digest: Digest(digest) };
        header.check(automaton, &automaton.one_pass(options))?;
        Ok(header)
    }

    /// Demands the end of the file.
    pub(crate) fn close(mut self) -> Result<()> {
        if self.input.fill_buf()?.is_empty() {
            return Ok(());
        }
        self.field_start = self.offset;
        Err(self.malformed("trailing bytes after the certificate"))
    }

    /// Hands on each number of a list.
    pub(crate) fn numbers(&mut self, mut take: impl FnMut(u32) -> Result<()>) -> Result<()> {
        for _ in 0..self.field::<u64>()? {
            take(self.field()?).map_err(|error| self.locate(error))?;
        }
        Ok(())
    }

    /// Reads the next value.
    pub(crate) fn field<T: DeserializeOwned>(&mut self) -> Result<T> {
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
            DecodeError::OtherString(cause) => {
                from_serde(format_args!("byte {}", self.field_start), &cause)
            }
            other => self.malformed(&other.to_string()),
        })
    }

    /// The refusal of the number that was read last.
    pub(crate) fn malformed(&self, cause: &str) -> Error {
        Error::Malformed(format!("byte {}: {cause}", self.field_start))
    }

    /// Adds the place to the refusal of an item that was just read.
    pub(crate) fn locate(&self, error: Error) -> Error {
        match error {
            Error::Malformed(cause) => self.malformed(&cause),
            other => other,
        }
    }
}

impl<R: Read> Reader for Decoder<R> {
    #[inline]
    fn read(&mut self, bytes: &mut [u8]) -> Result<(), DecodeError> {
        let additional = bytes.len();
        self.field_start = self.offset;
        self.offset += additional as u64;
        let read = self.input.read_exact(bytes);
        read.map_err(|inner| DecodeError::Io { inner, additional })
    }
}
