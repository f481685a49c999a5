//! `convert`: the automata as they were read.

use reachcert::formats::Format;

use super::*;
use crate::input::{Reading, format_among};

/// Write the automata of a file in another format, with the same digests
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
        let mut inputs = self.reading.each(&self.file)?;
        let Some(first) = inputs.next().transpose()? else { return Ok(Exit::Yes) };
        let second = inputs.next().transpose()?;
        if self.to == Format::Csv && second.is_some() {
            return Err(Failure::usage("a csv file holds one automaton; `--index` picks one")
                .at(shown(&self.file)));
        }
        let (mut count, mut added, mut renamed) = (0u64, 0, None);
        let mut summary = format!("{}: read {}", first.title(), first.namer().as_read());
        destination.write(out, |file| {
            for input in [first].into_iter().chain(second).map(Ok).chain(inputs) {
                let input = input?;
                input.named.write(self.to, &mut *file).at(input.title())?;
                (count, added) = (count + 1, added + input.named.transitions_added());
                renamed = renamed.take().or_else(|| input.named.lost_in(self.to));
            }
            Ok(())
        })?;
        if count > 1 {
            summary += &format!(", and {} more; transitions added in all: {added}", count - 1);
        }
        out.flush()?;
        note(summary);
        if let Some(renamed) = renamed {
            note(format_args!("reachcert: warning: {renamed}"));
        }
        Ok(Exit::Yes)
    }
}
