//! A file that is being read, and a certificate whose kind is known before it is decoded.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use reachcert::circuit::{CircuitCertificate, Netlist};
use reachcert::{AnyCertificate, Automaton, Options};

use crate::program::exit::{At, Failure, Fallible};
use crate::program::paths::{is_standard, shown};
use crate::program::progress;

/// An open file, or standard input.
pub struct Source {
    stream: Box<dyn Read>,
    length: Option<u64>,
}

impl Source {
    pub fn open(path: &Path) -> Fallible<Self> {
        if is_standard(path) {
            return Ok(Self { stream: Box::new(io::stdin()), length: None });
        }
        let file = File::open(path).at(shown(path))?;
        let length = file.metadata().ok().filter(|about| about.is_file()).map(|about| about.len());
        Ok(Self { stream: Box::new(file), length })
    }

    /// The stream, and options that show how much of it is read.
    pub fn watched(self) -> (Box<dyn Read>, Options<'static>) {
        (self.stream, progress::reading(self.length))
    }
}

/// A certificate of which only the label has been read. Its kind decides how the other file is read:
/// as a netlist, or as a table.
pub struct GivenCertificate {
    source: Source,
    pub is_of_circuit: bool,
}

impl GivenCertificate {
    /// `subject` is the file that the certificate is about.
    pub fn open(path: &Path, subject: &Path) -> Fallible<Self> {
        if is_standard(path) && is_standard(subject) {
            return Err(Failure::usage("only one of the two files can be standard input"));
        }
        let Source { stream, length } = Source::open(path)?;
        let (is_of_circuit, whole) =
            CircuitCertificate::detect(stream, &progress::reading(length)).at(shown(path))?;
        Ok(Self { source: Source { stream: Box::new(whole), length }, is_of_circuit })
    }

    /// Decodes a verdict or an answer. The error is a rejection or a damaged file.
    pub fn of_automaton(self, automaton: &Automaton) -> reachcert::Result<AnyCertificate> {
        let (file, watching) = self.source.watched();
        Ok(AnyCertificate::decode_with(file, automaton, &watching)?)
    }

    /// The same for the certificate of a circuit.
    pub fn of_circuit(self, netlist: &Netlist) -> reachcert::Result<CircuitCertificate> {
        let (file, watching) = self.source.watched();
        Ok(CircuitCertificate::decode_with(file, netlist, &watching)?)
    }
}
