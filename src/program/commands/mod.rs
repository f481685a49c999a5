//! One file a command, or a family of commands. The comments on the arguments are the help.

mod apply;
mod certify;
mod check;
mod convert;
mod explain;
mod export;
mod generate;
mod info;
mod initialize;
mod reset;
mod thresholds;
mod verify;
mod verify_circuit;
mod witness;
mod words;

use std::io::Write;
use std::path::PathBuf;

use clap::{ArgMatches, Subcommand, ValueEnum, ValueHint};

use crate::program::exit::{At, Exit, Fallible};
use crate::program::output::Stdout;
use crate::program::paths::shown;

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum Engine {
    Solver,
    Paper,
}

#[derive(Subcommand)]
pub enum Command {
    Check(check::Arguments),
    Certify(certify::Arguments),
    Verify(verify::Arguments),
    Export(export::Arguments),
    Witness(witness::Arguments),
    Extend(words::Extend),
    Reach(words::Reach),
    Reset(reset::Arguments),
    Initialize(initialize::Arguments),
    Thresholds(thresholds::Arguments),
    Apply(apply::Arguments),
    Info(info::Arguments),
    Explain(explain::Arguments),
    Generate(generate::Arguments),
    Convert(convert::Arguments),
    /// Write the completion script for a shell
    #[command(after_help = "Example:\n  reachcert completions bash > reachcert.bash")]
    Completions {
        /// The shell
        shell: clap_complete::Shell,
    },
    /// Write the man pages into a folder
    #[command(after_help = "Example:\n  reachcert man man1")]
    Man {
        /// The folder, which is made if it is missing
        #[arg(value_hint = ValueHint::DirPath)]
        folder: PathBuf,
    },
}

impl Command {
    pub fn run(
        self,
        out: &mut Stdout,
        mut program: clap::Command,
        matches: &ArgMatches,
    ) -> Fallible {
        match self {
            Self::Check(command) => command.run(out),
            Self::Certify(command) => command.run(out),
            Self::Verify(command) => command.run(out, matches),
            Self::Export(command) => command.run(out, matches),
            Self::Witness(command) => command.run(out),
            Self::Extend(command) => command.run(out),
            Self::Reach(command) => command.run(out),
            Self::Reset(command) => command.run(out),
            Self::Initialize(command) => command.run(out),
            Self::Thresholds(command) => command.run(out, matches),
            Self::Apply(command) => command.run(out),
            Self::Info(command) => command.run(out),
            Self::Explain(command) => command.run(out, matches),
            Self::Generate(command) => command.run(out),
            Self::Convert(command) => command.run(out),
            Self::Completions { shell } => {
                // The generator panics if a write fails, so it writes to memory.
                let mut script = Vec::new();
                clap_complete::generate(shell, &mut program, "reachcert", &mut script);
                out.write_all(&script)?;
                Ok(Exit::Yes)
            }
            Self::Man { folder } => {
                std::fs::create_dir_all(&folder).at(shown(&folder))?;
                clap_mangen::generate_to(program, &folder).at(shown(&folder))?;
                Ok(Exit::Yes)
            }
        }
    }
}
