//! Reading and writing the certificate of a verdict, in whichever encoding.

use std::io::{Read, Write};

use super::certificate::Certificate;
use super::{binary, json};
use crate::options::Options;
use crate::trusted::encoding::file::{Encoding, File, file_methods};
use crate::trusted::{Automaton, DetailedError, Result};

file_methods!(Certificate, automaton: Automaton);

impl Certificate {
    pub(in crate::trusted) fn write(
        &self,
        encoding: Encoding,
        output: &mut impl Write,
    ) -> Result<()> {
        match encoding {
            Encoding::Binary => binary::encode(self, output),
            Encoding::Json => Ok(json::encode(self, output)?),
        }
    }

    pub(in crate::trusted) fn read(
        file: File<impl Read>,
        automaton: &Automaton,
        options: &Options<'_>,
    ) -> Result<Self, DetailedError> {
        match file {
            File::Binary(kind, input) => Ok(binary::decode(kind, input, automaton, options)?),
            File::Json(file) => json::decode(file, automaton, options),
        }
    }
}
