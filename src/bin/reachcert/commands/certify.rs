//! `certify`: solve, verify, write.

use std::path::PathBuf;

use clap::{Args, ValueEnum, ValueHint};

use crate::exit::{Exit, Failure, Fallible};
use crate::input::OneAutomaton;
use crate::output::{Destination, Stdout};
use crate::progress;
use crate::report::{Json, Report};

#[derive(Clone, Copy, ValueEnum)]
enum Encoding {
    Binary,
    Json,
}

/// Solve an automaton, verify the result, and write its certificate
#[derive(Args)]
#[command(after_help = "Example:\n  reachcert certify machine.dot -o machine.cert")]
pub struct Arguments {
    /// Where the certificate goes. With `-`, to standard output, and the report to standard error
    #[arg(long, short, value_name = "CERT", value_hint = ValueHint::FilePath)]
    output: PathBuf,
    /// The certificate's encoding [default: json if CERT ends in `.json`, else binary]
    #[arg(long)]
    encoding: Option<Encoding>,
    /// List every maximal witness
    #[arg(long)]
    all: bool,
    #[command(flatten)]
    json: Json,
    #[command(flatten)]
    automaton: OneAutomaton,
}

impl Arguments {
    pub fn run(self, out: &mut Stdout) -> Fallible {
        let is_json_file =
            self.output.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("json"));
        let encoding = match (self.encoding, is_json_file) {
            (Some(Encoding::Json), _) | (None, true) => reachcert::Encoding::Json,
            _ => reachcert::Encoding::Binary,
        };
        let destination = Destination::prepare(Some(&self.output), &[&self.automaton.file])?;
        let takes_stdout = matches!(destination, Destination::Standard);
        if takes_stdout && out.is_terminal && encoding == reachcert::Encoding::Binary {
            return Err(Failure::usage(
                "a binary certificate is not for a terminal; redirect it, or use `--encoding json`",
            ));
        }

        let input = self.automaton.read()?;
        let certificate = input.certificate(None)?;
        // The report is made first, so that a failure in it leaves the output as it was.
        let mut text = Vec::new();
        let report = Report {
            json: self.json.json,
            all: self.all,
            colour: !takes_stdout && out.has_colour(),
        };
        report.write(&mut text, &input, certificate.complements())?;
        destination.write(out, |file| Ok(certificate.encode(encoding, file)?))?;
        progress::clear();
        let channel: &mut dyn std::io::Write =
            if takes_stdout { &mut std::io::stderr() } else { out };
        channel.write_all(&text)?;
        Ok(Exit::Yes)
    }
}
