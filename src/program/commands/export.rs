//! `export`: the two files that the small checkers read.

use std::io::{self, Write};
use std::path::{Path, PathBuf};

use clap::{ArgMatches, Args, ValueHint};
use reachcert::__private::text::{InitializationText, write_json};
use reachcert::Encoding;
use reachcert::circuit::verify_circuit;
use reachcert::formats::Format;

use crate::program::circuit::{self, CircuitInput};
use crate::program::exit::{Exit, Fallible};
use crate::program::flags;
use crate::program::input::{Input, OneAutomaton, Reading, invalid_certificate};
use crate::program::output::{Destination, Stdout, Written};
use crate::program::paths::shown;
use crate::program::proved::{Proved, WorkLimit};
use crate::program::source::GivenCertificate;

/// Verify a certificate, and write the two files that an independent checker reads
///
/// They are the certificate in binary, and the automaton as a plain table with all names in its
/// comments. For a certificate from `initialize`, the circuit's gates take the place of the table.
#[derive(Args)]
#[command(after_help = "Example:\n  reachcert export machine.dot machine.cert -o audit")]
pub struct Arguments {
    /// Write STEM.txt and STEM.cert, or for a certificate from `initialize`, STEM.aig and STEM.cert
    #[arg(long, short, value_name = "STEM", value_hint = ValueHint::FilePath)]
    output: PathBuf,
    #[command(flatten)]
    automaton: OneAutomaton,
    /// The certificate, binary or JSON
    #[arg(value_name = "CERT", value_hint = ValueHint::FilePath, help_heading = None)]
    certificate: PathBuf,
    #[command(flatten)]
    limit: WorkLimit,
}

impl Arguments {
    pub fn run(self, out: &mut Stdout, matches: &ArgMatches) -> Fallible {
        // Both kinds replace this file, so its warning is due even if the kind stays unknown.
        let certificate_path = self.path_with(".cert");
        let certificate_file = self.prepare(&certificate_path)?;
        let given = GivenCertificate::open(&self.certificate, &self.automaton.file)?;
        let subject_path = self.path_with(if given.is_of_circuit { ".aig" } else { ".txt" });
        let files = [self.prepare(&subject_path)?, certificate_file];
        if given.is_of_circuit {
            flags::refuse_except::<Reading>(matches, &[], circuit::KIND)?;
            self.export_circuit(out, given, &files)?;
        } else {
            self.export_table(out, given, &files)?;
        }
        writeln!(out, "  wrote {} and {}", shown(&subject_path), shown(&certificate_path))?;
        Ok(Exit::Yes)
    }

    fn path_with(&self, ending: &str) -> PathBuf {
        let mut path = self.output.clone().into_os_string();
        path.push(ending);
        path.into()
    }

    fn prepare<'a>(&self, path: &'a Path) -> Fallible<Destination<'a>> {
        Destination::prepare(Some(path), &[&self.automaton.file, &self.certificate])
            .map_err(|failure| failure.with_hint("choose another stem for `-o`"))
    }

    fn export_table(
        &self,
        out: &mut Stdout,
        given: GivenCertificate,
        files: &[Destination<'_>; 2],
    ) -> Fallible<()> {
        let input = self.automaton.read()?;
        let invalid = |error| invalid_certificate(&self.certificate, error);
        let certificate = given.of_automaton(input.automaton()).map_err(invalid)?;
        let (brief, _) =
            Proved::by(&certificate, &input, &self.limit).map_err(invalid)?.describe(input.namer());
        let write_table = |file: &mut dyn Write| {
            write_comments(file, &input)?;
            input.named.write(Format::Plain, file)
        };
        write_pair(out, files, write_table, |file| certificate.encode(Encoding::Binary, file))?;
        Ok(input.headline(out, format!("valid certificate: {brief}"))?)
    }

    fn export_circuit(
        &self,
        out: &mut Stdout,
        given: GivenCertificate,
        files: &[Destination<'_>; 2],
    ) -> Fallible<()> {
        let input = CircuitInput::for_certificate(&self.automaton.file)?;
        let netlist = &input.netlist;
        let invalid = |error| invalid_certificate(&self.certificate, error);
        let certificate = given.of_circuit(netlist).map_err(invalid)?;
        let answer =
            verify_circuit(netlist, &certificate, &self.limit.options()).map_err(invalid)?;
        input.warn_of_nameless_inputs(&answer);
        let write_certificate = |file: &mut dyn Write| certificate.encode(Encoding::Binary, file);
        write_pair(out, files, |file| netlist.export(file), write_certificate)?;
        let summary = InitializationText::new(netlist, &answer).summary();
        Ok(input.headline(out, format!("valid certificate: {summary}"))?)
    }
}

/// Writes both files before either takes its name: a new table or circuit beside an old certificate
/// would pass for a pair.
fn write_pair(
    out: &mut Stdout,
    [subject_file, certificate_file]: &[Destination<'_>; 2],
    write_subject: impl FnOnce(&mut dyn Write) -> reachcert::Result<()>,
    write_certificate: impl FnOnce(&mut dyn Write) -> reachcert::Result<()>,
) -> Fallible<()> {
    let subject = subject_file.stage(out, |file| Ok(write_subject(file)?))?;
    let certificate = certificate_file.stage(out, |file| Ok(write_certificate(file)?))?;
    [subject, certificate].into_iter().flatten().try_for_each(Written::put_in_place)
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
