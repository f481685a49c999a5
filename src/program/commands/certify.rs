//! `certify`: solve, verify, write.

use clap::Args;

use crate::program::certificate_file::CertificateOutput;
use crate::program::exit::{Exit, Fallible};
use crate::program::input::OneAutomaton;
use crate::program::output::Stdout;
use crate::program::report::Report;

/// Give the verdict, and write a certificate that proves it
///
/// The certificate is verified before it is written. The exit code is 0 for either verdict.
#[derive(Args)]
#[command(after_help = "Example:\n  reachcert certify machine.dot -o machine.cert")]
#[command(mut_arg("output", |output| output.required(true)))]
pub struct Arguments {
    #[command(flatten)]
    output: CertificateOutput,
    #[command(flatten)]
    report: Report,
    #[command(flatten)]
    automaton: OneAutomaton,
}

impl Arguments {
    pub fn run(self, out: &mut Stdout) -> Fallible {
        let file = self.output.prepare(&[&self.automaton.file])?;
        let input = self.automaton.read()?;
        let certificate = input.certificate(None)?;
        let mut report = Vec::new();
        self.report.write(&mut report, &input, certificate.complements())?;
        file.write(out, Some(&reachcert::AnyCertificate::Verdict(certificate)), &report)?;
        Ok(Exit::Yes)
    }
}
