//! `certify`: solve, verify, write.

use std::io::{IsTerminal, stderr, stdout};

use reachcert::Encoding;

use super::*;
use crate::output::is_json;
use crate::report::Report;

/// Solve an automaton, verify the result, and write its certificate
#[derive(Args)]
#[command(after_help = "Example:\n  reachcert certify machine.dot -o machine.cert")]
pub struct Arguments {
    /// Where the certificate goes. With `-`, to standard output, and the report to standard error
    #[arg(long, short, value_name = "CERT", value_hint = ValueHint::FilePath)]
    output: PathBuf,
    /// The certificate's encoding [default: json if CERT ends in `.json`, else binary]
    #[arg(long, value_parser = one_of::<Encoding>(["binary", "json"]))]
    encoding: Option<Encoding>,
    #[command(flatten)]
    report: Report,
    #[command(flatten)]
    automaton: OneAutomaton,
}

impl Arguments {
    pub fn run(mut self, out: &mut Stdout) -> Fallible {
        let by_extension = if is_json(&self.output) { Encoding::Json } else { Encoding::Binary };
        let encoding = self.encoding.unwrap_or(by_extension);
        let destination = Destination::prepare(Some(&self.output), &[&self.automaton.file])?;
        let takes_stdout = matches!(destination, Destination::Standard);
        if takes_stdout && stdout().is_terminal() && encoding == Encoding::Binary {
            return Err(Failure::usage(
                "a binary certificate is not for a terminal; redirect it, or use `--encoding json`",
            ));
        }

        let input = self.automaton.read()?;
        let certificate = input.certificate(None)?;
        // The report is made first, so that a failure in it leaves the output as it was.
        let mut text = Vec::new();
        self.report.is_aside = takes_stdout;
        self.report.write(&mut text, &input, certificate.complements())?;
        destination.write(out, |file| Ok(certificate.encode(encoding, file)?))?;
        progress::clear();
        let channel: &mut dyn Write = if takes_stdout { &mut stderr() } else { out };
        channel.write_all(&text)?;
        Ok(Exit::Yes)
    }
}
