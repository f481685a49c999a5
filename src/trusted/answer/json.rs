//! The fields of an answer in JSON. The automaton does not limit their size.

use std::io::{self, Read, Write};
use std::marker::PhantomData;

use serde::Deserialize;
use serde::de::IgnoredAny;

use super::certificate::{AnswerCertificate, Evidence, OwnedQuestion, QuestionRef};
use crate::options::Options;
use crate::trusted::encoding::json::{JsonFile, checked_header, parse, write_header, write_label};
use crate::trusted::encoding::strict::Strict;
use crate::trusted::{Automaton, Kind, diagnosis};

pub(super) fn encode(certificate: &AnswerCertificate, out: &mut impl Write) -> io::Result<()> {
    write_label(Kind::Answer, out)?;
    write_header(certificate.header, out)?;
    out.write_all(br#" "question": "#)?;
    serde_json::to_writer(&mut *out, &QuestionRef(&certificate.question))?;
    out.write_all(b",\n \"answer\": ")?;
    serde_json::to_writer(&mut *out, &certificate.evidence)?;
    out.write_all(b"}\n")
}

pub(super) fn decode(
    mut file: JsonFile<impl Read>,
    automaton: &Automaton,
    options: &Options<'_>,
) -> diagnosis::Result<AnswerCertificate> {
    file.read_to_end()?;
    let text = file.text(options)?;
    let header = checked_header::<AnswerCertificate>(&text, automaton, options)?;
    let fields: AnswerFields = parse(&text, options, PhantomData)?;
    let Strict(OwnedQuestion(question)) = fields.question;
    let Strict(evidence) = fields.answer;
    Ok(AnswerCertificate { header, question, evidence })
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
