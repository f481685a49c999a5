//! `generate`: automata of a named family, or all the circular ones.

use clap::builder::PossibleValuesParser;
use reachcert::Automaton;
use reachcert::families::{Circular, Family, shuffle};
use reachcert::formats::{Format, NamedAutomaton};

use super::*;
use crate::program::input::{Limit, format_among};

/// Write automata of a named family
#[derive(Args)]
#[command(
    after_help = "Example:\n  reachcert generate mixed 1000 --seed 7 -o mixed.txt\n  reachcert generate circular 5 --part 0/2 | reachcert check --count -"
)]
pub struct Arguments {
    /// The family; `circular` is all N^N binary automata whose first letter is the cycle
    #[arg(value_parser = sources(), ignore_case = true)]
    family: String,
    /// The number of states
    #[arg(value_name = "N")]
    states: usize,
    /// A seed means the same automaton in every release [default: 0]
    #[arg(long)]
    seed: Option<u64>,
    /// Renumber the states at random
    #[arg(long)]
    shuffle: bool,
    /// Write this many automata, with seeds counting up [default: 1]
    #[arg(long, value_name = "M", value_parser = clap::value_parser!(u64).range(1..))]
    count: Option<u64>,
    /// Write only one of M equal, disjoint parts of `circular`, with I from 0
    #[arg(long, value_name = "I/M", value_parser = part)]
    part: Option<(u64, u64)>,
    /// The format to write
    #[arg(long, value_name = "FORMAT", default_value = "plain", value_parser = format_among(Format::WRITABLE), ignore_case = true)]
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

fn sources() -> PossibleValuesParser {
    Family::ALL.iter().map(|family| family.name()).chain(["circular"]).into()
}

fn part(text: &str) -> Result<(u64, u64), &'static str> {
    text.split_once('/')
        .and_then(|(index, parts)| index.parse().ok().zip(parts.parse().ok()))
        .ok_or("expected two numbers, such as `0/100`")
}

impl Arguments {
    pub fn run(self, out: &mut Stdout) -> Fallible {
        if self.family.eq_ignore_ascii_case("circular") {
            return self.write_circular(out);
        }
        let family: Family = self.family.parse()?;
        if self.part.is_some() {
            return Err(Failure::usage(
                "only `circular` has parts; split another family with `--seed` and `--count`",
            ));
        }
        let (first, count) = (self.seed.unwrap_or(0), self.count.unwrap_or(1));
        let seeds = (0..count).map(|offset| first.wrapping_add(offset));
        // Only `structured` varies its letters, and a few seeds show its largest alphabet.
        for seed in seeds.clone().take(1000) {
            self.check_size(family.letter_count(self.states, seed)?)?;
        }
        let automata = seeds.map(|seed| {
            let automaton = family.generate(self.states, seed)?;
            if self.shuffle { shuffle(&automaton, seed) } else { Ok(automaton) }
        });
        self.write(automata, out)
    }

    fn write_circular(&self, out: &mut Stdout) -> Fallible {
        if self.seed.is_some() || self.count.is_some() || self.shuffle {
            return Err(Failure::usage(
                "`circular` lists all its automata, so it takes no `--seed`, `--count` or `--shuffle`",
            ));
        }
        self.check_size(2)?;
        let (index, parts) = self.part.unwrap_or((0, 1));
        self.write(Circular::part(self.states, index, parts)?, out)
    }

    fn check_size(&self, letters: usize) -> Fallible<()> {
        let limit = self.limit.max_transitions;
        if self.states.saturating_mul(letters) <= limit as usize {
            return Ok(());
        }
        let size = format!("{} states times {letters} letters", self.states);
        Err(Failure::usage(format!(
            "{size} is over the limit of {limit} transitions; `--max-transitions` goes up to 2^30"
        )))
    }

    fn write(
        &self,
        automata: impl Iterator<Item = reachcert::Result<Automaton>>,
        out: &mut Stdout,
    ) -> Fallible {
        let format = if self.json { Format::Json } else { self.to };
        let automata = automata.map(|automaton| Ok(NamedAutomaton::from(automaton?)));
        Destination::prepare(self.output.as_deref(), &[])?.write_automata(out, format, automata)?;
        Ok(Exit::Yes)
    }
}
