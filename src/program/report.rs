//! The report of a verdict, and the counts that `--count` prints in its place.

use std::io::Write;

use clap::Args;
use reachcert::formats::NamedAutomaton;
use reachcert::render::internal::{Listed, counted, write_findings};
use reachcert::{Options, StateSets, Verdict};

use crate::program::exit::Fallible;
use crate::program::input::Input;
use crate::program::json::Object;
use crate::program::output::painted;

pub const NO_COUNT: &str = "reachcert: no count is given, since part of the input was not read";

/// How many maximal witnesses a text report lists without `--all`.
const WITNESSES_SHOWN: usize = 6;

#[derive(Args)]
pub struct Json {
    /// Print each result as one line of JSON
    #[arg(long)]
    pub json: bool,
}

#[derive(Args)]
pub struct Report {
    /// List every maximal witness
    #[arg(long)]
    all: bool,
    #[command(flatten)]
    pub json: Json,
}

impl Report {
    pub fn write(
        &self,
        out: &mut Vec<u8>,
        input: &Input<'_>,
        complements: &StateSets,
    ) -> Fallible<()> {
        let verdict = Verdict::of(complements);
        if self.json.json {
            let listed = complements.iter().take(if self.all { usize::MAX } else { 1 });
            return Object::about(out, input)?
                .key("verdict", verdict.name())?
                .key("states", input.automaton().state_count())?
                .key("letters", input.automaton().letter_count())?
                .key("witnesses", complements.len())?
                .key("complements", Listed(listed.map(|set| input.namer().state_list(set))))?
                .end();
        }
        input.headline(out, painted(verdict, complements.is_empty()))?;
        let listed = if self.all { usize::MAX } else { WITNESSES_SHOWN };
        write_findings(&mut *out, &input.named, complements, listed, &Options::default())?;
        if complements.len() > listed {
            writeln!(out, "  `check --all` lists every set")?;
        }
        Ok(())
    }
}

/// What adds up over many automata, in the order of the input.
#[derive(Default)]
pub struct Tally {
    pub automata: u64,
    pub completely_reachable: u64,
    pub exceeding_don: u64,
    /// Those over Don's bound. They are few enough to keep until the end.
    pub exceeding: Vec<NamedAutomaton>,
    transitions_added: usize,
}

impl Tally {
    pub fn count(&mut self, input: &Input<'_>, verdict: Verdict) {
        self.automata += 1;
        self.completely_reachable += u64::from(verdict == Verdict::CompletelyReachable);
        self.transitions_added += input.named.transitions_added();
    }

    pub fn add(&mut self, more: Self) {
        self.automata += more.automata;
        self.completely_reachable += more.completely_reachable;
        self.exceeding_don += more.exceeding_don;
        self.exceeding.extend(more.exceeding);
        self.transitions_added += more.transitions_added;
    }

    pub fn write(&self, out: &mut dyn Write, json: bool, has_thresholds: bool) -> Fallible<()> {
        let Self { automata, completely_reachable, exceeding_don, transitions_added, .. } = *self;
        if json {
            return Object::new(out)
                .key("automata", automata)?
                .key("completely_reachable", completely_reachable)?
                .optional("exceeding_don", has_thresholds.then_some(exceeding_don))?
                .key("transitions_added", transitions_added)?
                .end();
        }
        let noun = if automata == 1 { "automaton" } else { "automata" };
        write!(out, "{automata} {noun}, {completely_reachable} completely reachable")?;
        if has_thresholds {
            write!(out, ", {exceeding_don} of those over Don's bound")?;
        }
        if transitions_added > 0 {
            write!(out, " ({} added)", counted(transitions_added, "transition"))?;
        }
        Ok(writeln!(out)?)
    }
}
