//! `generate`: an automaton of a named family.

use std::path::PathBuf;

use clap::{Args, ValueHint};
use reachcert::families::{Family, shuffle};
use reachcert::formats::{Format, NamedAutomaton};

use crate::exit::{Exit, Failure, Fallible};
use crate::input::{Limit, one_of};
use crate::output::{Destination, Stdout};

/// Write an automaton of a named family
#[derive(Args)]
#[command(after_help = "Example:\n  reachcert generate mixed 1000 --seed 7 -o mixed.txt")]
pub struct Arguments {
    /// The family
    #[arg(value_parser = one_of(Family::ALL, Family::name), ignore_case = true)]
    family: Family,
    /// The number of states
    #[arg(value_name = "N")]
    states: usize,
    /// A seed means the same automaton in every release
    #[arg(long, default_value_t = 0)]
    seed: u64,
    /// Renumber the states at random
    #[arg(long)]
    shuffle: bool,
    /// Write this many automata, with seeds counting up
    #[arg(long, value_name = "M", default_value_t = 1, value_parser = clap::value_parser!(u64).range(1..))]
    count: u64,
    /// The format to write
    #[arg(long, value_name = "FORMAT", default_value = "plain", value_parser = one_of(Format::WRITABLE, Format::name), ignore_case = true)]
    to: Format,
    /// The same as `--to json`
    #[arg(long, conflicts_with = "to")]
    json: bool,
    /// Write to this file, in place of standard output
    #[arg(long, short, value_name = "PATH", value_hint = ValueHint::FilePath)]
    output: Option<PathBuf>,
    #[command(flatten)]
    limit: Limit,
}

impl Arguments {
    pub fn run(self, out: &mut Stdout) -> Fallible {
        let format = if self.json { Format::Json } else { self.to };
        if format == Format::Csv && self.count > 1 {
            return Err(Failure::usage("a csv file holds one automaton"));
        }
        let seeds = (0..self.count).map(|offset| self.seed.wrapping_add(offset));
        // Only `structured` varies its letters, and a few seeds show its largest alphabet.
        for seed in seeds.clone().take(1000) {
            let (letters, limit) =
                (self.family.letter_count(self.states, seed)?, self.limit.max_transitions);
            if self.states.saturating_mul(letters) > limit as usize {
                let size = format!("{} states times {letters} letters", self.states);
                return Err(Failure::usage(format!(
                    "{size} is over the limit of {limit} transitions; `--max-transitions` goes up to 2^30"
                )));
            }
        }
        Destination::prepare(self.output.as_deref(), &[])?.write(out, |file| {
            for seed in seeds {
                let automaton = self.family.generate(self.states, seed)?;
                let automaton = if self.shuffle { shuffle(&automaton, seed)? } else { automaton };
                NamedAutomaton::from(automaton).write(format, &mut *file)?;
            }
            Ok(())
        })?;
        Ok(Exit::Yes)
    }
}
