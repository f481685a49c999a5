//! `check`: the verdict for each automaton of some files.

use clap::Args;
use reachcert::{Options, paper};

use super::Engine;
use crate::program::batch::{BatchCommand, Batches, Wanted};
use crate::program::exit::Fallible;
use crate::program::input::Input;
use crate::program::output::Stdout;
use crate::program::report::Report;
use crate::program::tally::Verdicts;

/// Say whether each automaton is completely reachable, without a certificate
#[derive(Args)]
#[command(
    after_help = "Example:\n  reachcert check machine.dot more.txt\n  reachcert generate structured 9 --count 1000 | reachcert check --count -"
)]
pub struct Arguments {
    /// Only count the automata, and those that are completely reachable
    #[arg(long, conflicts_with = "all")]
    count: bool,
    /// The near-linear solver, or the algorithms of Ferens and Szykuła
    #[arg(long, default_value = "solver")]
    engine: Engine,
    #[command(flatten)]
    report: Report,
    #[command(flatten)]
    batches: Batches,
}

impl Arguments {
    pub fn run(self, out: &mut Stdout) -> Fallible {
        let wanted = Wanted { count: self.count, json: self.report.json.json, kept: None };
        self.batches.run(&self, wanted, out)
    }
}

impl BatchCommand for Arguments {
    type Tally = Verdicts;

    fn work(
        &self,
        input: &Input<'_>,
        tally: &mut Verdicts,
        report: Option<&mut Vec<u8>>,
        options: &Options<'_>,
    ) -> Fallible<bool> {
        let complements = match self.engine {
            Engine::Paper => &paper::complements(input.automaton(), options)?,
            Engine::Solver => tally.solver.complements(input.automaton(), options)?,
        };
        tally.automata += 1;
        tally.completely_reachable += u64::from(complements.is_empty());
        if let Some(report) = report {
            self.report.write(report, input, complements)?;
        }
        Ok(false)
    }
}
