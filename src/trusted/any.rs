//! A certificate about an automaton, of whichever kind a file holds.

use std::io::{Read, Write};

use super::answer::AnswerCertificate;
use super::automaton::Automaton;
use super::diagnosis::DetailedError;
use super::encoding::file::{Encoding, File, file_methods};
use super::encoding::json::JsonFile;
use super::error::Result;
use super::kind::Kind;
use super::verdict::{self, Certificate};
use crate::options::Options;

/// A certificate about an automaton, of whichever kind a file holds.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum AnyCertificate {
    /// Of a verdict.
    Verdict(Certificate),
    /// Of an answer.
    Answer(AnswerCertificate),
}

file_methods!(AnyCertificate, automaton: Automaton);

impl AnyCertificate {
    fn write(&self, encoding: Encoding, output: &mut impl Write) -> Result<()> {
        match self {
            Self::Verdict(certificate) => certificate.write(encoding, output),
            Self::Answer(certificate) => certificate.write(encoding, output),
        }
    }

    fn read(
        mut file: File<impl Read>,
        automaton: &Automaton,
        options: &Options<'_>,
    ) -> Result<Self, DetailedError> {
        let kind = match &mut file {
            File::Binary(kind, _) => *kind,
            File::Json(json) => kind_of_json(json, automaton, options)?,
        };
        match kind {
            // The decoder of verdicts says what the certificate of a circuit is.
            Kind::Verdict | Kind::Circuit => {
                Certificate::read(file, automaton, options).map(Self::Verdict)
            }
            Kind::Answer => AnswerCertificate::read(file, automaton, options).map(Self::Answer),
        }
    }
}

/// The kind that the key `format` names. A file that names none is left to the decoder of verdicts,
/// which says what is wrong with it.
///
/// `format` may be the last key, and only a verdict has a limit on its size. So the search goes
/// past that limit only once a key has shown that the file is no verdict.
fn kind_of_json(
    file: &mut JsonFile<impl Read>,
    automaton: &Automaton,
    options: &Options<'_>,
) -> Result<Kind> {
    let is_whole = file.read_up_to(verdict::json::size_limit(automaton))?;
    let mut could_be_verdict = true;
    let note_key = |key: &str| could_be_verdict &= verdict::json::has_key(key);
    let mut format: Option<String> = file.find("format", note_key, options)?;
    if format.is_none() && !is_whole && !could_be_verdict {
        file.read_to_end()?;
        format = file.find("format", |_| (), options)?;
    }
    Ok(format.as_deref().and_then(Kind::of_format).unwrap_or(Kind::Verdict))
}
