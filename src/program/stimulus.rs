//! `--stimulus`: a circuit's word, as a file for `aigsim`.

use std::path::{Path, PathBuf};

use clap::{Args, ValueHint};
use reachcert::Outcome;

use crate::program::exit::{Failure, Fallible};
use crate::program::input::Input;
use crate::program::output::{Destination, Stdout};

#[derive(Args)]
pub struct StimulusOutput {
    /// Write the word for a circuit to this file, one input vector a line, as `aigsim` replays it
    #[arg(long, value_name = "PATH", value_hint = ValueHint::FilePath)]
    pub stimulus: Option<PathBuf>,
}

/// Where a stimulus goes, if one is wanted. The path has been checked before the search.
pub struct StimulusFile<'a>(Option<Destination<'a>>);

impl StimulusOutput {
    /// `certificates` are the files that the command reads or writes beside the circuit.
    pub fn prepare(&self, input: &Input<'_>, certificates: &[&Path]) -> Fallible<StimulusFile<'_>> {
        if self.stimulus.is_some() && input.named.circuit().is_none() {
            return Err(Failure::usage("`--stimulus` is only for a circuit in AIGER"));
        }
        self.beside(input.path, certificates)
    }

    /// [`prepare`](Self::prepare), for a file that can only be a circuit.
    pub fn beside(&self, circuit: &Path, certificates: &[&Path]) -> Fallible<StimulusFile<'_>> {
        let Some(path) = self.stimulus.as_deref() else { return Ok(StimulusFile(None)) };
        if certificates.iter().any(|certificate| is_same_place(certificate, path)) {
            return Err(Failure::usage("`--stimulus` names the file of a certificate"));
        }
        match Destination::prepare(Some(path), &[certificates, &[circuit]].concat())? {
            Destination::Standard => {
                Err(Failure::usage("`--stimulus` needs a file, since the report takes the output"))
            }
            destination => Ok(StimulusFile(Some(destination))),
        }
    }
}

/// Whether two paths name one entry of one folder. The file need not exist yet.
fn is_same_place(left: &Path, right: &Path) -> bool {
    let folder_of = |path: &Path| std::path::absolute(path).ok()?.parent()?.canonicalize().ok();
    left == right
        || left.file_name() == right.file_name()
            && folder_of(left).is_some_and(|folder| Some(folder) == folder_of(right))
}

impl StimulusFile<'_> {
    /// Writes the word, if one was found.
    pub fn write(&self, out: &mut Stdout, input: &Input<'_>, outcome: &Outcome) -> Fallible<()> {
        let (Some(destination), Some(word)) = (&self.0, outcome.word()) else { return Ok(()) };
        destination.write(out, |file| Ok(input.named.write_stimulus(word, file)?))
    }

    /// Writes a word of `initialize`. An `x` stays, since `aigsim` simulates with three values.
    pub fn write_vectors(&self, out: &mut Stdout, word: &[String]) -> Fallible<()> {
        let Some(destination) = &self.0 else { return Ok(()) };
        destination.write(out, |file| {
            word.iter().try_for_each(|vector| writeln!(file, "{vector}"))?;
            Ok(writeln!(file, ".")?)
        })
    }
}
