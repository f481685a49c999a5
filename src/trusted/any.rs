//! A certificate about an automaton, of whichever kind a file holds, and how to tell it from the
//! certificate of a circuit.

use std::io::{self, Cursor, Read, Write};

use super::answer::AnswerCertificate;
use super::automaton::Automaton;
use super::circuit::CircuitCertificate;
use super::diagnosis::DetailedError;
use super::encoding::file::{Encoding, File, file_methods, open};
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
        match kind_of(&mut file, automaton.state_count(), options)? {
            // The decoder of verdicts says what the certificate of a circuit is.
            Kind::Verdict | Kind::Circuit => {
                Certificate::read(file, automaton, options).map(Self::Verdict)
            }
            Kind::Answer => AnswerCertificate::read(file, automaton, options).map(Self::Answer),
        }
    }
}

impl CircuitCertificate {
    /// Tells whether a file holds the certificate of a circuit, and gives the whole file back. Only
    /// the file's label counts, so decoding may still fail.
    ///
    /// Ask this first of a certificate of unknown kind. The other kinds, which [`AnyCertificate`]
    /// reads, need the circuit's table, and most circuits are too large for one.
    ///
    /// ```
    /// use reachcert::Options;
    /// use reachcert::circuit::CircuitCertificate;
    ///
    /// let file = r#"{"version": 1, "format": "reachcert-circuit"}"#;
    /// let (is_of_circuit, whole) = CircuitCertificate::detect(file.as_bytes(), &Options::default())?;
    /// assert!(is_of_circuit);
    /// assert_eq!(std::io::read_to_string(whole)?, file);
    /// # Ok::<(), reachcert::Error>(())
    /// ```
    ///
    /// # Errors
    /// - [`Error::Malformed`](crate::Error::Malformed) if the file starts like no certificate.
    /// - [`Error::Io`](crate::Error::Io) if reading fails.
    /// - [`Error::OutOfMemory`](crate::Error::OutOfMemory) if the text before the label does not fit.
    /// - [`Error::Cancelled`](crate::Error::Cancelled) if [`Options::progress`] asks to stop.
    pub fn detect<R: Read>(input: R, options: &Options<'_>) -> Result<(bool, impl Read + use<R>)> {
        let mut recorder = Recorder { input, taken: Vec::new() };
        let kind = kind_of(&mut open(&mut recorder, options)?, 0, options)?;
        Ok((kind == Kind::Circuit, Cursor::new(recorder.taken).chain(recorder.input)))
    }
}

/// A stream that keeps what is read from it, since a pipe cannot be read again.
struct Recorder<R> {
    input: R,
    taken: Vec<u8>,
}

impl<R: Read> Read for Recorder<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let count = self.input.read(buffer)?;
        self.taken.try_reserve(count)?;
        self.taken.extend_from_slice(&buffer[..count]);
        Ok(count)
    }
}

/// The kind that the magic or the key `format` names. A file that names none is left to the decoder
/// of verdicts, which says what is wrong with it.
///
/// `format` may be the last key, and only a verdict has a limit on its size, which grows with the
/// automaton's `states`. So the search goes past that limit only once a key has shown that the file
/// is no verdict.
fn kind_of(file: &mut File<impl Read>, states: usize, options: &Options<'_>) -> Result<Kind> {
    let file = match file {
        File::Binary(kind, _) => return Ok(*kind),
        File::Json(file) => file,
    };
    let is_whole = file.read_up_to(verdict::json::size_limit(states))?;
    let mut could_be_verdict = true;
    let note_key = |key: &str| could_be_verdict &= verdict::json::has_key(key);
    let mut format: Option<String> = file.find("format", note_key, options)?;
    if format.is_none() && !is_whole && !could_be_verdict {
        file.read_to_end()?;
        format = file.find("format", |_| (), options)?;
    }
    Ok(format.as_deref().and_then(Kind::of_format).unwrap_or(Kind::Verdict))
}
