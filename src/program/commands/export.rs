//! `export`: the two files that the small checkers read.

use std::io::{self, Write};
use std::path::PathBuf;

use clap::{Args, ValueHint};
use reachcert::__private::text::write_json;
use reachcert::Encoding;
use reachcert::formats::Format;

use crate::program::exit::{Exit, Fallible};
use crate::program::input::{Input, OneAutomaton, invalid_certificate};
use crate::program::output::{Destination, Stdout, Written};
use crate::program::paths::shown;
use crate::program::proved::{Proved, WorkLimit};

/// Verify a certificate, and hand it over: write a plain table with all names, and the binary certificate
#[derive(Args)]
#[command(after_help = "Example:\n  reachcert export machine.dot machine.cert -o audit")]
pub struct Arguments {
    /// Write STEM.txt and STEM.cert
    #[arg(long, short, value_name = "STEM", value_hint = ValueHint::FilePath)]
    output: PathBuf,
    #[command(flatten)]
    automaton: OneAutomaton,
    /// The certificate of a verdict or of an answer, binary or JSON
    #[arg(value_name = "CERT", value_hint = ValueHint::FilePath, help_heading = None)]
    certificate: PathBuf,
    #[command(flatten)]
    limit: WorkLimit,
}

impl Arguments {
    pub fn run(self, out: &mut Stdout) -> Fallible {
        let [table_path, certificate_path] = [".txt", ".cert"].map(|ending| {
            let mut path = self.output.clone().into_os_string();
            path.push(ending);
            PathBuf::from(path)
        });
        let inputs = [&*self.automaton.file, &self.certificate];
        let table_file = Destination::prepare(Some(&table_path), &inputs)?;
        let certificate_file = Destination::prepare(Some(&certificate_path), &inputs)?;
        let input = self.automaton.read()?;
        let invalid = |error| invalid_certificate(&self.certificate, error);
        let certificate = input.decoded(&self.certificate)?.map_err(invalid)?;
        let (brief, _) =
            Proved::by(&certificate, &input, &self.limit).map_err(invalid)?.describe(input.namer());

        // A new table beside an old certificate would pass for a pair.
        let table = table_file.stage(out, |file| {
            write_comments(file, &input)?;
            Ok(input.named.write(Format::Plain, file)?)
        })?;
        let proof =
            certificate_file.stage(out, |file| Ok(certificate.encode(Encoding::Binary, file)?))?;
        [table, proof].into_iter().flatten().try_for_each(Written::put_in_place)?;
        input.headline(out, format!("valid certificate: {brief}"))?;
        writeln!(out, "  wrote {} and {}", shown(&table_path), shown(&certificate_path))?;
        Ok(Exit::Yes)
    }
}

/// Each name is a JSON string, so that none can end its comment and pass for a part of the table.
fn write_comments(out: &mut dyn Write, input: &Input<'_>) -> io::Result<()> {
    let (named, automaton) = (&input.named, input.automaton());
    let mut comment = |label: String, text: &str| {
        write!(out, "# {label} ")?;
        write_json(&mut *out, text)?;
        writeln!(out)
    };
    comment(format!("read as {} from", named.format()), &input.title())?;
    if named.circuit().is_some() {
        comment("the table has".into(), &input.namer().as_read())?;
    }
    comment("digest".into(), &automaton.digest().to_string())?;
    for (kind, names) in [("state", named.state_names()), ("letter", named.letter_names())] {
        for (number, name) in names.iter().enumerate() {
            comment(format!("{kind} {number} is"), &name)?;
        }
    }
    if let Some(sink) = named.added_sink() {
        writeln!(out, "# added: state {sink}")?;
    }
    if named.transitions_added() == 0 {
        return Ok(());
    }
    for state in automaton.states() {
        for letter in automaton.letters().filter(|&letter| named.is_added(state, letter)) {
            let target = automaton.next(state, letter);
            writeln!(out, "# added: state {state} on letter {letter} goes to {target}")?;
        }
    }
    Ok(())
}
