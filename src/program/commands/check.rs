//! `check`: the verdict for each automaton of some files.

use reachcert::{Options, Solver, Verdict, paper};

use super::*;
use crate::program::batch::{Batches, Task};
use crate::program::report::{NO_COUNT, Report, Tally};

/// Give the verdict for each automaton, without a certificate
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
        let (tally, worst) = self.batches.run(&self, out)?;
        if !self.count {
            return Ok(worst.max(Exit::answering(tally.completely_reachable == tally.automata)));
        }
        if worst == Exit::Yes {
            tally.write(out, self.report.json.json, false)?;
        } else {
            note(NO_COUNT);
        }
        Ok(worst)
    }
}

impl Task for Arguments {
    fn work(&self, inputs: &[Input<'_>], options: &Options<'_>) -> Fallible<(Vec<u8>, Tally)> {
        let mut solver = Solver::new();
        let (mut text, mut tally) = (Vec::new(), Tally::default());
        for input in inputs {
            let complements = match self.engine {
                Engine::Paper => &paper::complements(input.automaton(), options)?,
                Engine::Solver => solver.complements(input.automaton(), options)?,
            };
            tally.count(input, Verdict::of(complements));
            if !self.count {
                self.report.write(&mut text, input, complements)?;
            }
        }
        Ok((text, tally))
    }
}
