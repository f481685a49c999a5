//! `check`: the verdict for each automaton of some files.

use crate::input::one_of;
use clap::Args;
use reachcert::{Engine, Options, Solver, Verdict, paper};

use crate::batch::{Batches, Task};
use crate::exit::{Exit, Fallible, note};
use crate::input::Input;
use crate::output::Stdout;
use crate::report::{Json, Report};
use crate::tally::{NO_COUNT, Tally};

/// Give the verdict for each automaton, without a certificate
#[derive(Args)]
#[command(
    after_help = "Example:\n  reachcert check machine.dot more.txt\n  reachcert generate structured 9 --count 1000 | reachcert check --count -"
)]
pub struct Arguments {
    /// List every maximal witness
    #[arg(long)]
    all: bool,
    /// Only count the automata, and those that are completely reachable
    #[arg(long, conflicts_with = "all")]
    count: bool,
    /// The near-linear solver, or the algorithms of Ferens and Szykuła
    #[arg(long, default_value = "solver", value_parser = one_of::<Engine>(["solver", "paper"]))]
    engine: Engine,
    #[command(flatten)]
    json: Json,
    #[command(flatten)]
    batches: Batches,
}

impl Arguments {
    pub fn run(self, out: &mut Stdout) -> Fallible {
        let report = Report { json: self.json.json, all: self.all, colour: out.has_colour() };
        let check = Check { engine: self.engine, report: (!self.count).then_some(report) };
        let (tally, worst) = self.batches.run(&check, out)?;
        if !self.count {
            return Ok(worst.max(Exit::answering(tally.completely_reachable == tally.automata)));
        }
        if worst == Exit::Yes {
            tally.write(out, self.json.json, None)?;
        } else {
            note(NO_COUNT);
        }
        Ok(worst)
    }
}

struct Check {
    engine: Engine,
    /// `None` when only counting.
    report: Option<Report>,
}

impl Task for Check {
    type Totals = Tally;

    fn work(
        &self,
        inputs: &[Input<'_>],
        options: &Options<'_>,
        text: &mut Vec<u8>,
    ) -> Fallible<Tally> {
        let (mut solver, mut tally) = (Solver::new(), Tally::default());
        for input in inputs {
            let complements = match self.engine {
                Engine::Paper => &paper::complements(input.automaton(), options)?,
                _ => solver.complements(input.automaton(), options)?,
            };
            tally.count(input, Verdict::of(complements));
            if let Some(report) = self.report {
                report.write(text, input, complements)?;
            }
        }
        Ok(tally)
    }
}
