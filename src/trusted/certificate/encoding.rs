//! Writing a certificate in either encoding, and telling them apart when reading.

use std::io::{BufWriter, Read, Write};

use super::claim::Certificate;
use super::{binary, json};
use crate::trusted::{Automaton, DetailedError, Error, Metered, Options, Result};

/// How a certificate is stored. Both encodings hold the same fields.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Encoding {
    /// Fixed-width little-endian integers.
    Binary,
    /// One JSON object.
    Json,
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
        let mut output = BufWriter::with_capacity(1 << 16, Metered::new(output, options));
        match encoding {
            Encoding::Binary => binary::encode(self, &mut output)?,
            Encoding::Json => json::encode(self, &mut output)?,
        }
        Ok(output.flush()?)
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
        let mut input = Metered::new(input, options);
        let mut start = Vec::new();
        let magic_len = binary::MAGIC.len() as u64;
        input.by_ref().take(magic_len).read_to_end(&mut start)?;
        if start == binary::MAGIC {
            Ok(binary::decode(input, automaton, options)?)
        } else if json::could_start_with(&start) {
            json::decode(Read::chain(&start[..], input), automaton, options)
        } else {
            let cause = if binary::MAGIC.starts_with(&start) {
                "the file ends before a certificate begins"
            } else {
                "not a certificate: it starts with neither `REACHCRT` nor `{`"
            };
            Err(Error::Malformed(format!("byte 0: {cause}")).into())
        }
    }
}
