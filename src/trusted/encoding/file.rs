//! Telling the encodings apart, and the public methods that every certificate has for files.

use std::io::{Cursor, Read};

use super::json::{self, JsonFile};
use crate::options::Options;
use crate::trusted::{Error, Kind, Metered, Result, named};

named! {
    /// How a certificate is stored. Both encodings hold the same fields.
    pub enum Encoding {
        /// Fixed-width little-endian integers.
        Binary = "binary",
        /// One JSON object.
        Json = "json",
    }
}

/// A file whose encoding is known. Either variant yields the file from its first byte.
pub(crate) enum File<R> {
    /// The magic has told the kind.
    Binary(Kind, R),
    /// The kind is the value of `format`, which may be anywhere in the object.
    Json(JsonFile<R>),
}

/// Tells the encoding of a file from its start.
pub(crate) fn open(input: impl Read, options: &Options<'_>) -> Result<File<impl Read>> {
    /// Enough to see past the white space before any ordinary text that is not JSON.
    const START: u64 = 1 << 12;
    let mut input = Metered::new(input, options);
    let mut start = Vec::new();
    input.by_ref().take(START).read_to_end(&mut start)?;
    let kind = Kind::of_magic(&start);
    if kind.is_none() && !json::could_start_with(&start) {
        return Err(not_a_certificate(&start));
    }
    let whole = Cursor::new(start).chain(input);
    Ok(match kind {
        Some(kind) => File::Binary(kind, whole),
        None => File::Json(JsonFile::new(whole)),
    })
}

fn not_a_certificate(start: &[u8]) -> Error {
    let magics = Kind::ALL.iter().map(|kind| kind.label().magic);
    if magics.clone().any(|magic| magic.starts_with(start)) {
        return Error::Malformed("byte 0: the file ends before a certificate begins".into());
    }
    let magics = Vec::from_iter(magics.map(|magic| format!("`{}`", magic.escape_ascii())));
    let cause = format!("it starts with neither {} nor `{{`", magics.join(", "));
    Error::Malformed(format!("byte 0: not a certificate: {cause}"))
}

/// Gives a certificate its public methods, over its own `write` and `read`. `$subject` is what the
/// certificate is about.
macro_rules! file_methods {
    ($certificate:ty, $subject:ident: $subject_type:ty) => {
        const _: () = {
            use std::io::{BufWriter, Read, Write};

            use crate::options::Options;
            use crate::trusted::encoding::file::{Encoding, open};
            use crate::trusted::{DetailedError, Metered, Result};

            impl $certificate {
                /// Writes the certificate. `output` need not be buffered.
                ///
                /// # Errors
                /// [`Error::Io`](crate::Error::Io) if writing fails.
                pub fn encode(&self, encoding: Encoding, output: impl Write) -> Result<()> {
                    self.encode_with(encoding, output, &Options::default())
                }

                /// [`Self::encode`] with progress and cancellation.
                ///
                /// # Errors
                /// Those of [`Self::encode`], and [`Error::Cancelled`](crate::Error::Cancelled).
                pub fn encode_with(
                    &self,
                    encoding: Encoding,
                    output: impl Write,
                    options: &Options<'_>,
                ) -> Result<()> {
                    let output = Metered::new(output, options);
                    let mut output = BufWriter::with_capacity(1 << 16, output);
                    self.write(encoding, &mut output)?;
                    Ok(output.flush()?)
                }

                /// Reads a certificate in either encoding, to the end of `input`. It does **not**
                /// verify the certificate.
                ///
                /// # Errors
                /// - [`Error::Rejected`](crate::Error::Rejected), if the certificate is for another
                ///   automaton or circuit.
                /// - [`Error::Malformed`](crate::Error::Malformed) if the file is damaged, is of
                ///   another kind or version, or is a verdict larger than the automaton allows.
                /// - [`Error::Io`](crate::Error::Io) if reading fails.
                /// - [`Error::OutOfMemory`](crate::Error::OutOfMemory) if it does not fit.
                pub fn decode(input: impl Read, $subject: &$subject_type) -> Result<Self> {
                    Ok(Self::decode_with(input, $subject, &Options::default())?)
                }

                /// [`Self::decode`] with progress and cancellation, and the line of an error in
                /// JSON.
                ///
                /// # Errors
                /// Those of [`Self::decode`], and [`Error::Cancelled`](crate::Error::Cancelled).
                pub fn decode_with(
                    input: impl Read,
                    $subject: &$subject_type,
                    options: &Options<'_>,
                ) -> Result<Self, DetailedError> {
                    Self::read(open(input, options)?, $subject, options)
                }
            }
        };
    };
}
pub(crate) use file_methods;
