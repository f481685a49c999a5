//! `reset`: a word into one state, for each automaton of some files.

use std::path::{Path, PathBuf};

use clap::{Args, ValueHint};
use reachcert::census::ResetCensus;
use reachcert::{EngineRun, Goal, Options, Question};

use super::Engine;
use super::words::{SearchArguments, log_engine};
use crate::program::answer::AnswerReport;
use crate::program::batch::{BatchCommand, Batches, Wanted, thread_count};
use crate::program::exit::{At, Failure, Fallible};
use crate::program::input::Input;
use crate::program::lists::ListArgument;
use crate::program::output::Stdout;
use crate::program::question::Steering;

/// Find a short word that ends in a single state, wherever the machine starts
#[derive(Args)]
#[command(
    after_help = "Example:\n  reachcert reset machine.dot --into s4 --careful -o s4.cert\n  reachcert generate binary 4 | reachcert reset --shortest --count -"
)]
pub struct Arguments {
    /// End in one of these states: names separated by commas or spaces, a JSON array, or @path
    #[arg(long, value_name = "LIST", allow_hyphen_values = true)]
    into: Option<ListArgument>,
    /// Only count the automata, by the length of their word
    #[arg(long, conflicts_with_all = ["certificate", "output", "stimulus"])]
    count: bool,
    /// Write the automata whose word has at least L letters
    ///
    /// Without `--keep`, they go to standard output as `plain`, in place of the reports, and the
    /// totals of `--count` go to standard error. With `--keep PATH`, the reports or the totals are
    /// printed as usual.
    #[arg(long, value_name = "L", conflicts_with_all = ["certificate", "output", "stimulus"])]
    at_least: Option<u64>,
    /// Write the automata of `--at-least` to this file: `json` if it ends in `.json`, else `plain`
    #[arg(long, value_name = "PATH", requires = "at_least", value_hint = ValueHint::FilePath)]
    keep: Option<PathBuf>,
    #[command(flatten)]
    search: SearchArguments,
    #[command(flatten)]
    batches: Batches,
    #[command(flatten)]
    steering: Steering,
}

impl Arguments {
    pub fn run(mut self, out: &mut Stdout) -> Fallible {
        self.steering.configure(&mut self.batches.reading);
        if !self.search.has_certificate() && !self.search.has_stimulus() {
            let kept = self.at_least.map(|_| self.keep.as_deref().unwrap_or(Path::new("-")));
            let wanted = Wanted { count: self.count, json: self.search.json.json, kept };
            return self.batches.run(&self, wanted, out);
        }
        let [path] = &self.batches.files[..] else {
            let what = if self.search.has_certificate() { "certificate" } else { "stimulus" };
            return Err(Failure::usage(format!(
                "a {what} is about one automaton, so give one file"
            )));
        };
        let file = self.search.file(path)?;
        let input = &self.batches.reading.single(path)?;
        let jobs = thread_count(self.batches.jobs);
        self.search.answer(out, file, input, &self.question(input)?, Engine::Solver, jobs)
    }

    fn question(&self, input: &Input<'_>) -> Fallible<Question> {
        self.steering.listing(Goal::One, ("--into", self.into.as_ref()), input)
    }

    fn is_steered(&self) -> bool {
        self.into.is_some() || self.steering.is_given()
    }
}

impl BatchCommand for Arguments {
    type Tally = ResetCensus;

    fn admit(&self, input: &Input<'_>) -> Fallible<()> {
        if !self.is_steered() {
            return Ok(());
        }
        self.question(input).at(input.title())?;
        Ok(())
    }

    fn work(
        &self,
        input: &Input<'_>,
        census: &mut ResetCensus,
        report: Option<&mut Vec<u8>>,
        options: &Options<'_>,
    ) -> Fallible<bool> {
        let log = |run: &EngineRun| log_engine(input, run);
        let options = &self.search.options(options, &log);
        let length = if report.is_none() && !self.is_steered() {
            census.add(input.automaton(), options)?
        } else {
            let question = &self.question(input)?;
            let answer =
                &self.search.ask(input, question, Engine::Solver, report.is_some(), options)?;
            if let Some(report) = report {
                self.search.report(report, AnswerReport { input, question, answer, options })?;
            }
            census.add_outcome(&answer.outcome)
        };
        Ok(length.is_some() && length >= self.at_least)
    }
}
