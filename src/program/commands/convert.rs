//! `convert`: the automata as they were read.

use std::path::PathBuf;

use clap::{Args, ValueHint};
use reachcert::formats::Format;

use crate::program::exit::{Exit, Fallible, note};
use crate::program::input::{Reading, format_among};
use crate::program::output::{Destination, Stdout};
use crate::program::paths::shown;

/// Write the automata of a file in another format; their certificates stay valid
#[derive(Args)]
#[command(after_help = "Example:\n  reachcert convert machine.dot --to csv -o machine.csv")]
pub struct Arguments {
    /// The automata, or `-` for standard input
    #[arg(value_hint = ValueHint::FilePath)]
    file: PathBuf,
    /// The format to write
    #[arg(long, value_name = "FORMAT", value_parser = format_among(Format::WRITABLE), ignore_case = true)]
    to: Format,
    /// Write to this file, in place of standard output
    #[arg(long, short, value_name = "PATH", value_hint = ValueHint::FilePath)]
    output: Option<PathBuf>,
    #[command(flatten)]
    reading: Reading,
}

impl Arguments {
    pub fn run(self, out: &mut Stdout) -> Fallible {
        let destination = Destination::prepare(self.output.as_deref(), &[&self.file])?;
        let mut count = 0u64;
        let mut added = 0;
        let mut summary = String::new();
        let automata = self.reading.each(&self.file)?.map(|input| {
            let input = input?;
            if count == 0 {
                summary = format!("{}: read {}", input.title(), input.namer().as_read());
            }
            count += 1;
            added += input.named.transitions_added();
            Ok(input.named)
        });
        match destination.write_automata(out, self.to, automata) {
            Err(failure) if self.to == Format::Csv && count > 1 => {
                return Err(failure.with_hint("`--index` picks one").at(shown(&self.file)));
            }
            written => written?,
        }
        if count > 1 {
            summary += &format!(", and {} more; transitions added in all: {added}", count - 1);
        }
        note(summary);
        Ok(Exit::Yes)
    }
}
