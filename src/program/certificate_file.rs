//! Where a certificate goes, and in which encoding.

use std::io::{IsTerminal, Write, stderr, stdout};
use std::path::{Path, PathBuf};

use clap::{Args, ValueHint};
use reachcert::circuit::CircuitCertificate;
use reachcert::{AnyCertificate, Encoding, Options, Outcome, Question, certify_answer};

use crate::program::exit::{Exit, Failure, Fallible, note};
use crate::program::input::{Input, one_of};
use crate::program::output::{Destination, Stdout, stop_painting};
use crate::program::paths::is_json;
use crate::program::progress;

#[derive(Args)]
pub struct CertificateOutput {
    /// Where the certificate goes. With `-`, to standard output, and the report to standard error
    #[arg(long, short, value_name = "CERT", value_hint = ValueHint::FilePath)]
    pub output: Option<PathBuf>,
    /// The certificate's encoding [default: json if CERT ends in `.json`, else binary]
    #[arg(long, requires = "output", value_parser = one_of::<Encoding>(["binary", "json"]))]
    encoding: Option<Encoding>,
}

/// Where a certificate goes. The path has been checked before any long work.
pub struct CertificateFile<'a> {
    /// `None` if no certificate is wanted.
    destination: Option<Destination<'a>>,
    encoding: Encoding,
}

impl CertificateOutput {
    pub fn prepare(&self, inputs: &[&Path]) -> Fallible<CertificateFile<'_>> {
        let Some(path) = &self.output else {
            return Ok(CertificateFile { destination: None, encoding: Encoding::Binary });
        };
        let by_extension = if is_json(path) { Encoding::Json } else { Encoding::Binary };
        let encoding = self.encoding.unwrap_or(by_extension);
        let destination = Destination::prepare(Some(path), inputs)?;
        if matches!(destination, Destination::Standard) {
            if stdout().is_terminal() && encoding == Encoding::Binary {
                return Err(Failure::usage(
                    "a binary certificate is not for a terminal; redirect it, or use `--encoding json`",
                ));
            }
            stop_painting();
        }
        Ok(CertificateFile { destination: Some(destination), encoding })
    }
}

impl CertificateFile<'_> {
    /// Certifies an outcome, if that is wanted, and writes it with its report. Gives the exit code
    /// for a proof that outgrew the budget.
    pub fn write_answer(
        &self,
        out: &mut Stdout,
        input: &Input<'_>,
        question: &Question,
        outcome: &Outcome,
        options: &Options<'_>,
        report: &[u8],
    ) -> Fallible<Option<Exit>> {
        if self.destination.is_none() || matches!(outcome, Outcome::Unknown(_)) {
            self.write(out, None, report)?;
            return Ok(None);
        }
        if let Some(certificate) = certify_answer(input.automaton(), question, outcome, options)? {
            self.write(out, Some(&AnyCertificate::Answer(certificate)), report)?;
            return Ok(None);
        }
        self.write(out, None, report)?;
        out.flush()?;
        let why = format!("its proof outgrew `--budget {}`", options.budget);
        note(format_args!("reachcert: the answer stands, but {why}, so no certificate is written"));
        Ok(Some(Exit::Unknown))
    }

    /// Writes a certificate, if there is one, and then its report. The caller has made the report
    /// first, so that a failure in it leaves the file as it was.
    pub fn write(
        &self,
        out: &mut Stdout,
        certificate: Option<&AnyCertificate>,
        report: &[u8],
    ) -> Fallible<()> {
        if let Some(certificate) = certificate {
            self.store(out, |file| certificate.encode(self.encoding, file))?;
        }
        self.write_report(out, report)
    }

    /// [`write`](Self::write), for the certificate of a circuit.
    pub fn write_circuit(
        &self,
        out: &mut Stdout,
        certificate: &CircuitCertificate,
        report: &[u8],
    ) -> Fallible<()> {
        self.store(out, |file| certificate.encode(self.encoding, file))?;
        self.write_report(out, report)
    }

    fn store(
        &self,
        out: &mut Stdout,
        encode: impl FnOnce(&mut dyn Write) -> reachcert::Result<()>,
    ) -> Fallible<()> {
        let Some(destination) = &self.destination else { return Ok(()) };
        destination.write(out, |file| Ok(encode(file)?))
    }

    fn write_report(&self, out: &mut Stdout, report: &[u8]) -> Fallible<()> {
        progress::clear();
        let takes_stdout = matches!(self.destination, Some(Destination::Standard));
        let channel: &mut dyn Write = if takes_stdout { &mut stderr() } else { out };
        Ok(channel.write_all(report)?)
    }
}
