//! Reading and writing the certificate of a circuit, in both encodings.

use std::io::{self, Read, Write};
use std::marker::PhantomData;

use serde::de::IgnoredAny;
use serde::{Deserialize, Serialize};

use super::certificate::{Checkpoint, CircuitCertificate, CircuitHeader, Group};
use super::cube::Cube;
use super::question::StoredQuestion;
use crate::options::Options;
use crate::trusted::aiger::Netlist;
use crate::trusted::encoding::binary::{self, Decoder};
use crate::trusted::encoding::file::{Encoding, File, file_methods};
use crate::trusted::encoding::json::{self, JsonFile, from_hex, known_format, known_version};
use crate::trusted::encoding::list::List;
use crate::trusted::encoding::strict::Strict;
use crate::trusted::{Digest, Kind, Meter, Result, diagnosis};

file_methods!(CircuitCertificate, netlist: Netlist);

impl CircuitCertificate {
    fn write(&self, encoding: Encoding, out: &mut impl Write) -> Result<()> {
        let question = StoredQuestion::of(&self.question)?;
        match encoding {
            Encoding::Binary => self.write_binary(&question, out),
            Encoding::Json => Ok(self.write_json(&question, out)?),
        }
    }

    fn read(
        file: File<impl Read>,
        netlist: &Netlist,
        options: &Options<'_>,
    ) -> diagnosis::Result<Self> {
        match file {
            File::Binary(kind, input) => Ok(Self::read_binary(kind, input, netlist, options)?),
            File::Json(file) => Self::read_json(file, netlist, options),
        }
    }

    fn write_binary(&self, question: &StoredQuestion, out: &mut impl Write) -> Result<()> {
        let CircuitHeader { inputs, latches, gates, digest } = self.header;
        let header = (inputs, latches, gates, digest.0);
        let fields = (header, question, &self.word, &self.checkpoints, &self.groups);
        binary::write(Kind::Circuit, fields, out)
    }

    /// Decodes a file that starts with the magic of the kind `found`.
    fn read_binary(
        found: Kind,
        input: impl Read,
        netlist: &Netlist,
        options: &Options<'_>,
    ) -> Result<Self> {
        let mut decoder = Decoder::open(input, found, Kind::Circuit)?;
        let (inputs, latches, gates, digest) = decoder.field()?;
        let header = CircuitHeader { inputs, latches, gates, digest: Digest(digest) };
        header.check(netlist, &Meter::new(options))?;
        let question = decoder.field::<StoredQuestion>()?.question()?;
        let (word, checkpoints, groups) = decoder.field()?;
        decoder.close()?;
        Ok(Self { header, question, word, checkpoints, groups })
    }

    fn write_json(&self, question: &StoredQuestion, out: &mut impl Write) -> io::Result<()> {
        let CircuitHeader { inputs, latches, gates, digest } = self.header;
        json::write_label(Kind::Circuit, out)?;
        write!(out, r#" "circuit": {{"inputs": {inputs}, "latches": {latches}, "#)?;
        write!(out, r#""gates": {gates}, "sha256": "{digest}"}}"#)?;
        write_field("question", question, out)?;
        write_field("word", &self.word, out)?;
        write_field("checkpoints", &self.checkpoints, out)?;
        write_field("groups", &self.groups, out)?;
        out.write_all(b"}\n")
    }

    fn read_json(
        mut file: JsonFile<impl Read>,
        netlist: &Netlist,
        options: &Options<'_>,
    ) -> diagnosis::Result<Self> {
        file.read_to_end()?;
        let text = file.text(options)?;
        let Strict::<Preamble>(preamble) = json::parse(&text, options, PhantomData)?;
        let Strict(JsonHeader { inputs, latches, gates, sha256 }) = preamble.circuit;
        let header = CircuitHeader { inputs, latches, gates, digest: sha256 };
        header.check(netlist, &Meter::new(options))?;
        let Fields { question, word, checkpoints, groups, .. } =
            json::parse(&text, options, PhantomData)?;
        Ok(Self { header, question: question.0.question()?, word, checkpoints, groups })
    }
}

/// Writes a key and its value on a line of their own, after an earlier field.
fn write_field(key: &str, value: &impl Serialize, out: &mut impl Write) -> io::Result<()> {
    write!(out, ",\n \"{key}\": ")?;
    Ok(serde_json::to_writer(out, value)?)
}

/// What the first pass over JSON reads.
#[derive(Deserialize)]
#[serde(expecting = "a certificate")]
struct Preamble {
    #[serde(rename = "format", deserialize_with = "known_format")]
    _format: PhantomData<CircuitCertificate>,
    #[serde(rename = "version", deserialize_with = "known_version")]
    _version: PhantomData<CircuitCertificate>,
    circuit: Strict<JsonHeader>,
}

#[derive(Deserialize)]
#[serde(expecting = "an object", deny_unknown_fields)]
struct JsonHeader {
    inputs: u32,
    latches: u32,
    gates: u32,
    #[serde(deserialize_with = "from_hex")]
    sha256: Digest,
}

/// What the second pass reads.
#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
#[allow(dead_code, reason = "the first pass has read the header")]
struct Fields {
    format: IgnoredAny,
    version: IgnoredAny,
    circuit: IgnoredAny,
    question: Strict<StoredQuestion>,
    word: List<Cube>,
    checkpoints: List<Checkpoint>,
    groups: List<Group>,
}
