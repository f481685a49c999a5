//! `generate`: automata of a named family, or all those of a class.

use std::path::PathBuf;

use clap::builder::PossibleValuesParser;
use clap::{Args, ValueHint};
use reachcert::Automaton;
use reachcert::families::{Binary, Circular, Family, random, shuffle};
use reachcert::formats::{Format, NamedAutomaton};

use crate::program::exit::{Exit, Failure, Fallible};
use crate::program::input::{Limit, format_among};
use crate::program::output::{Destination, Stdout};

/// Write automata of a named family
#[derive(Args)]
#[command(
    after_help = "Example:\n  reachcert generate mixed 1000 --seed 7 -o mixed.txt\n  reachcert generate circular 5 --part 0/2 | reachcert check --count -"
)]
pub struct Arguments {
    /// The family, or a class to list
    ///
    /// `binary` is all automata of two letters, up to renaming of states. `circular` is all N^N
    /// binary automata whose first letter is the cycle.
    #[arg(value_parser = sources(), ignore_case = true)]
    family: String,
    /// The number of states, which is optional for `kari` and `roman`
    #[arg(value_name = "N")]
    states: Option<usize>,
    /// The number of letters of `random` [default: 2]
    #[arg(long, value_name = "K")]
    letters: Option<usize>,
    /// A seed means the same automaton in every release [default: 0]
    #[arg(long)]
    seed: Option<u64>,
    /// Renumber the states at random
    #[arg(long)]
    shuffle: bool,
    /// Write this many automata, with seeds counting up [default: 1]
    #[arg(long, value_name = "M", value_parser = clap::value_parser!(u64).range(1..))]
    count: Option<u64>,
    /// Write only one of M disjoint, about equal parts of `binary` or `circular`, with I from 0
    #[arg(long, value_name = "I/M", value_parser = part)]
    part: Option<(u64, u64)>,
    /// Of `circular`, write only those whose second letter excludes exactly state 0
    ///
    /// From 3 states on, they hold every completely reachable binary automaton once, up to renaming
    /// the states and swapping the letters.
    #[arg(long)]
    reduced: bool,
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
    let families = Family::ALL.iter().chain(Family::SPORADIC);
    families.map(|family| family.name()).chain(["binary", "circular"]).into()
}

fn part(text: &str) -> Result<(u64, u64), &'static str> {
    let numbers = |(index, parts): (&str, &str)| index.parse().ok().zip(parts.parse().ok());
    text.split_once('/').and_then(numbers).ok_or("expected two numbers, such as `0/100`")
}

impl Arguments {
    pub fn run(self, out: &mut Stdout) -> Fallible {
        let name = &*self.family.to_ascii_lowercase();
        let is_class = matches!(name, "binary" | "circular");
        self.check_options(name, is_class)?;
        let Some(states) = self.states.or_else(|| name.parse().ok().and_then(Family::state_count))
        else {
            return Err(Failure::usage(format!("`{name}` needs N, the number of states")));
        };
        if !is_class {
            return self.write_family(name.parse()?, states, out);
        }
        self.check_size(states, 2)?;
        let (index, parts) = self.part.unwrap_or((0, 1));
        match name {
            "binary" => self.write(Binary::part(states, index, parts)?, out),
            _ if self.reduced => self.write(Circular::reduced(states, index, parts)?, out),
            _ => self.write(Circular::part(states, index, parts)?, out),
        }
    }

    /// Refuses an option that the family or class would ignore.
    fn check_options(&self, name: &str, is_class: bool) -> Fallible<()> {
        let options = [
            ("--seed", self.seed.is_some(), !is_class),
            ("--count", self.count.is_some(), !is_class),
            ("--shuffle", self.shuffle, !is_class),
            ("--letters", self.letters.is_some(), name == "random"),
            ("--part", self.part.is_some(), is_class),
            ("--reduced", self.reduced, name == "circular"),
        ];
        for (option, is_given, applies) in options {
            if is_given && !applies {
                let instead =
                    if option == "--part" { "; split it with `--seed` and `--count`" } else { "" };
                return Err(Failure::usage(format!("`{name}` takes no `{option}`{instead}")));
            }
        }
        Ok(())
    }

    fn write_family(&self, family: Family, states: usize, out: &mut Stdout) -> Fallible {
        let (first, count) = (self.seed.unwrap_or(0), self.count.unwrap_or(1));
        let seeds = (0..count).map(|offset| first.wrapping_add(offset));
        // Only `structured` varies its letters, and a few seeds show its largest alphabet.
        for seed in seeds.clone().take(1000) {
            self.check_size(states, self.letters.unwrap_or(family.letter_count(states, seed)?))?;
        }
        let automata = seeds.map(|seed| {
            let automaton = match self.letters {
                Some(letters) => random(states, letters, seed)?,
                None => family.generate(states, seed)?,
            };
            if self.shuffle { shuffle(&automaton, seed) } else { Ok(automaton) }
        });
        self.write(automata, out)
    }

    fn check_size(&self, states: usize, letters: usize) -> Fallible<()> {
        let limit = self.limit.max_transitions;
        if states.saturating_mul(letters) <= limit as usize {
            return Ok(());
        }
        let size = format!("{states} states times {letters} letters");
        let advice = "`--max-transitions` goes up to 2^30";
        Err(Failure::usage(format!("{size} is over the limit of {limit} transitions; {advice}")))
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
