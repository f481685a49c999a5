//! Writing a certificate in either encoding, and telling the kinds apart when reading.

use std::io::{BufWriter, Chain, Cursor, Read, Write};

use super::answer::AnswerCertificate;
use super::claim::Certificate;
use super::{binary, json};
use crate::trusted::{Automaton, DetailedError, Error, Metered, Options, Result, named};

named! {
    /// How a certificate is stored. Both encodings hold the same fields.
    pub enum Encoding {
        /// Fixed-width little-endian integers.
        Binary = "binary",
        /// One JSON object.
        Json = "json",
    }
}

impl Certificate {
    /// Writes the certificate. `output` need not be buffered.
    pub fn encode(&self, encoding: Encoding, output: impl Write) -> Result<()> {
        self.encode_with(encoding, output, &Options::default())
    }

    /// [`Self::encode`] with progress and cancellation.
    pub fn encode_with(
        &self,
        encoding: Encoding,
        output: impl Write,
        options: &Options<'_>,
    ) -> Result<()> {
        buffered(output, options, |output| match encoding {
            Encoding::Binary => binary::encode(self, output),
            Encoding::Json => Ok(json::encode(self, output)?),
        })
    }

    /// Reads a certificate in either encoding, to the end of `input`. It does **not** verify it.
    ///
    /// The automaton limits how much is decoded. A certificate for another automaton is
    /// [`Error::Rejected`] by the rule `automaton`; a damaged one is [`Error::Malformed`].
    pub fn decode(input: impl Read, automaton: &Automaton) -> Result<Self> {
        Ok(Self::decode_with(input, automaton, &Options::default())?)
    }

    /// [`Self::decode`] with progress and cancellation, and with the line of an error in JSON.
    pub fn decode_with(
        input: impl Read,
        automaton: &Automaton,
        options: &Options<'_>,
    ) -> Result<Self, DetailedError> {
        match open(input, options)? {
            (Kind::Answer, ..) => Err(other_kind("an answer, not of a verdict")),
            (_, Encoding::Binary, input) => Ok(binary::decode(input, automaton, options)?),
            (_, Encoding::Json, input) => json::decode(input, automaton, options),
        }
    }
}

impl AnswerCertificate {
    /// Writes the certificate. `output` need not be buffered.
    pub fn encode(
        &self,
        encoding: Encoding,
        output: impl Write,
        options: &Options<'_>,
    ) -> Result<()> {
        buffered(output, options, |output| match encoding {
            Encoding::Binary => binary::encode_answer(self, output),
            Encoding::Json => Ok(json::encode_answer(self, output)?),
        })
    }

    /// As [`Certificate::decode_with`]. It does **not** verify it.
    pub fn decode(
        input: impl Read,
        automaton: &Automaton,
        options: &Options<'_>,
    ) -> Result<Self, DetailedError> {
        match open(input, options)? {
            (Kind::Verdict, Encoding::Binary, _) => Err(other_kind("a verdict, not of an answer")),
            (_, Encoding::Binary, input) => Ok(binary::decode_answer(input, automaton, options)?),
            (_, Encoding::Json, input) => json::decode_answer(input, automaton, options),
        }
    }
}

/// A certificate of whichever kind a file holds.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum AnyCertificate {
    /// Of a verdict.
    Verdict(Certificate),
    /// Of an answer.
    Answer(AnswerCertificate),
}

impl AnyCertificate {
    /// As [`Certificate::decode_with`]. It does **not** verify it.
    pub fn decode(
        input: impl Read,
        automaton: &Automaton,
        options: &Options<'_>,
    ) -> Result<Self, DetailedError> {
        let (kind, _, input) = open(input, &Options::default())?;
        match kind {
            Kind::Verdict => Certificate::decode_with(input, automaton, options).map(Self::Verdict),
            Kind::Answer => AnswerCertificate::decode(input, automaton, options).map(Self::Answer),
        }
    }
}

fn buffered<'a, W: Write>(
    output: W,
    options: &Options<'a>,
    write: impl FnOnce(&mut BufWriter<Metered<'a, W>>) -> Result<()>,
) -> Result<()> {
    let mut output = BufWriter::with_capacity(1 << 16, Metered::new(output, options));
    write(&mut output)?;
    Ok(output.flush()?)
}

enum Kind {
    Verdict,
    Answer,
}

/// Tells from its start what a file holds, and gives all of it back.
fn open<'a, R: Read>(input: R, options: &Options<'a>) -> Result<(Kind, Encoding, Reopened<'a, R>)> {
    /// Enough for the header in JSON, and the key that follows it.
    const START: u64 = 1 << 12;
    let mut input = Metered::new(input, options);
    let mut start = Vec::new();
    input.by_ref().take(START).read_to_end(&mut start)?;
    let (kind, encoding) = if start.starts_with(binary::MAGIC) {
        (Kind::Verdict, Encoding::Binary)
    } else if start.starts_with(binary::ANSWER_MAGIC) {
        (Kind::Answer, Encoding::Binary)
    } else if json::could_start_with(&start) {
        (if json::names_an_answer(&start) { Kind::Answer } else { Kind::Verdict }, Encoding::Json)
    } else if binary::MAGIC.starts_with(&start) || binary::ANSWER_MAGIC.starts_with(&start) {
        return Err(Error::Malformed("byte 0: the file ends before a certificate begins".into()));
    } else {
        let cause =
            "byte 0: not a certificate: it starts with neither `REACHCRT`, `REACHANS` nor `{`";
        return Err(Error::Malformed(cause.into()));
    };
    Ok((kind, encoding, Cursor::new(start).chain(input)))
}

type Reopened<'a, R> = Chain<Cursor<Vec<u8>>, Metered<'a, R>>;

fn other_kind(kind: &str) -> DetailedError {
    Error::Malformed(format!("byte 0: this is the certificate of {kind}")).into()
}
