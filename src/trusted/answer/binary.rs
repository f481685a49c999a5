//! The fields of an answer in binary. `docs/answers.md` lists the bytes.

use std::io::{Read, Write};

use super::certificate::{AnswerCertificate, OwnedQuestion, QuestionRef};
use crate::options::Options;
use crate::trusted::encoding::binary::{Decoder, header_fields, write};
use crate::trusted::{Automaton, Kind, Result};

pub(super) fn encode(certificate: &AnswerCertificate, out: &mut impl Write) -> Result<()> {
    let AnswerCertificate { header, question, evidence } = certificate;
    write(Kind::Answer, (header_fields(*header), QuestionRef(question), evidence), out)
}

/// Decodes a file that starts with the magic of the kind `found`.
pub(super) fn decode(
    found: Kind,
    input: impl Read,
    automaton: &Automaton,
    options: &Options<'_>,
) -> Result<AnswerCertificate> {
    let mut decoder = Decoder::open(input, found, Kind::Answer)?;
    let header = decoder.checked_header(automaton, options)?;
    let (OwnedQuestion(question), evidence) = decoder.field()?;
    decoder.close()?;
    Ok(AnswerCertificate { header, question, evidence })
}
