//! The program: it parses arguments, calls the library, and prints.
//!
//! It uses only the public API and `reachcert::__private`, as a crate outside would have to. It is
//! a module all the same, so that the Python package can run it. It is no part of the API.
//!
//! A command in `commands/` reads an `Input`, writes its report to the `Stdout` that it is lent,
//! and returns an `Exit` or a `Failure`. `batch` runs the commands that take many automata.
//! Whatever prints to the terminal first takes the progress bar off it.

// Outside the crate, a `#[non_exhaustive]` enum needs a wildcard arm, and such a struct can only be
// built by assignment. Inside the crate, these lints object to both.
#![allow(unreachable_patterns, clippy::field_reassign_with_default)]

mod advice;
mod allocator;
mod answer;
mod batch;
mod certificate_file;
mod circuit;
mod commands;
mod exit;
mod flags;
mod input;
mod json;
mod lists;
mod misplaced;
mod output;
mod paths;
mod progress;
mod proved;
mod question;
mod report;
mod source;
mod stale;
mod stimulus;
mod suggestion;
mod tally;
#[cfg(windows)]
mod wildcards;

use std::ffi::OsString;
use std::io::Write;
use std::panic::{AssertUnwindSafe, catch_unwind};

use clap::{ArgMatches, CommandFactory, FromArgMatches, Parser};

pub use allocator::Allocator;
use commands::Command;
use exit::{Exit, Failure};

/// Decide whether a complete DFA is completely reachable, and prove it.
///
/// An automaton is completely reachable if every nonempty set of states is the image of all states
/// under some word. reachcert also finds words that steer a machine or a circuit to a known state.
/// Its results come with certificates, which `verify` checks without the solver.
///
/// The manual's glossary, in docs/concepts.md, defines the terms. "The paper" is Ferens and
/// Szykuła, arXiv:2208.05956.
#[derive(Parser)]
#[command(
    name = "reachcert",
    version,
    max_term_width = 100,
    after_help = "\
Example:
  reachcert certify machine.dot -o machine.cert
  reachcert verify machine.dot machine.cert

Exit codes:
  0  yes, or the job is done
  1  no
  2  bad usage, a bad file or a failed write
  3  unknown: over the budget or the limit on work, or out of memory
  4  a fault in the program"
)]
struct Arguments {
    #[command(subcommand)]
    command: Command,
}

/// Runs a command line, whose first word is the program's name, and gives the exit code.
pub fn main(words: Vec<OsString>) -> u8 {
    #[cfg(windows)]
    let words = wildcards::expanded(words, &Arguments::command());
    let exit = match Arguments::command().try_get_matches_from(&words) {
        Ok(matches) => catch_unwind(AssertUnwindSafe(|| run(&matches))).unwrap_or(Exit::Fault),
        Err(mut usage) => {
            if let Some(command) = words.get(1) {
                misplaced::add_tip(&mut usage, command);
            }
            // `verify FILE "$cert"` must not succeed because `$cert` happened to be `--help`.
            let is_verifying = words.len() > 3 && words[1] == "verify";
            let failed = usage.print().is_err() || usage.use_stderr() || is_verifying;
            if failed { Exit::BadInput } else { Exit::Yes }
        }
    };
    stale::warn();
    exit as u8
}

fn run(matches: &ArgMatches) -> Exit {
    let mut out = output::stdout();
    let command = Command::from_arg_matches(matches).map_err(Failure::usage);
    let outcome = command.and_then(|command| command.run(&mut out, Arguments::command(), matches));
    let flushed = out.flush();
    progress::clear();
    match (outcome, flushed) {
        (Ok(exit), Ok(())) => exit,
        (Ok(_), Err(error)) => Failure::from(error).report(),
        (Err(failure), _) => failure.report(),
    }
}
