//! Writing a certificate in either encoding, and telling the kinds apart when reading.

use std::io::{BufWriter, Cursor, Read, Write};

use super::{binary, json};
use crate::options::Options;
use crate::trusted::Certificate;
use crate::trusted::answer::AnswerCertificate;
use crate::trusted::{Automaton, DetailedError, Error, Metered, Result, named};

named! {
    /// How a certificate is stored. Both encodings hold the same fields.
    pub enum Encoding {
        /// Fixed-width little-endian integers.
        Binary = "binary",
        /// One JSON object.
        Json = "json",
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

/// Gives each kind of certificate the same methods, over its own `write` and `read`.
macro_rules! encoded {
    ($($kind:ty),*) => {$(
        impl $kind {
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
                let mut output = BufWriter::with_capacity(1 << 16, Metered::new(output, options));
                self.write(encoding, &mut output)?;
                Ok(output.flush()?)
            }

            /// Reads one in either encoding, to the end of `input`. It does **not** verify it.
            ///
            /// A certificate for another automaton is [`Error::Rejected`] by the rule `automaton`;
            /// a damaged one is [`Error::Malformed`]. The automaton limits the size of a verdict's.
            pub fn decode(input: impl Read, automaton: &Automaton) -> Result<Self> {
                Ok(Self::decode_with(input, automaton, &Options::default())?)
            }

            /// [`Self::decode`] with progress and cancellation, and the line of an error in JSON.
            pub fn decode_with(
                input: impl Read,
                automaton: &Automaton,
                options: &Options<'_>,
            ) -> Result<Self, DetailedError> {
                Self::read(open(input, options)?, automaton, options)
            }
        }
    )*};
}

encoded!(Certificate, AnswerCertificate, AnyCertificate);

impl Certificate {
    fn write(&self, encoding: Encoding, output: &mut impl Write) -> Result<()> {
        match encoding {
            Encoding::Binary => binary::encode(self, output),
            Encoding::Json => Ok(json::encode(self, output)?),
        }
    }

    fn read(file: File<impl Read>, automaton: &Automaton, options: &Options<'_>) -> Detailed<Self> {
        match file {
            (Kind::Answer, ..) => Err(other_kind("an answer, not of a verdict")),
            (_, Encoding::Binary, input) => Ok(binary::decode(input, automaton, options)?),
            (_, Encoding::Json, input) => json::decode(input, automaton, options),
        }
    }
}

impl AnswerCertificate {
    fn write(&self, encoding: Encoding, output: &mut impl Write) -> Result<()> {
        match encoding {
            Encoding::Binary => binary::encode_answer(self, output),
            Encoding::Json => Ok(json::encode_answer(self, output)?),
        }
    }

    fn read(file: File<impl Read>, automaton: &Automaton, options: &Options<'_>) -> Detailed<Self> {
        match file {
            (Kind::Verdict, Encoding::Binary, _) => Err(other_kind("a verdict, not of an answer")),
            (_, Encoding::Binary, input) => Ok(binary::decode_answer(input, automaton, options)?),
            (_, Encoding::Json, input) => json::decode_answer(input, automaton, options),
        }
    }
}

impl AnyCertificate {
    fn write(&self, encoding: Encoding, output: &mut impl Write) -> Result<()> {
        match self {
            Self::Verdict(certificate) => certificate.write(encoding, output),
            Self::Answer(certificate) => certificate.write(encoding, output),
        }
    }

    fn read(file: File<impl Read>, automaton: &Automaton, options: &Options<'_>) -> Detailed<Self> {
        match file.0 {
            Kind::Verdict => Certificate::read(file, automaton, options).map(Self::Verdict),
            Kind::Answer => AnswerCertificate::read(file, automaton, options).map(Self::Answer),
        }
    }
}

type Detailed<T> = Result<T, DetailedError>;

/// What a file holds, and all of its bytes.
type File<R> = (Kind, Encoding, R);

enum Kind {
    Verdict,
    Answer,
}

/// Tells from its start what a file holds.
fn open(input: impl Read, options: &Options<'_>) -> Result<File<impl Read>> {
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

fn other_kind(kind: &str) -> DetailedError {
    Error::Malformed(format!("byte 0: this is the certificate of {kind}")).into()
}
