//! The report of a verdict, which `check` and `certify` share.

use std::io::Write;

use clap::Args;
use reachcert::render::internal::{Namer, write_findings};
use reachcert::{Options, StateSets, Verdict};

use crate::exit::Fallible;
use crate::input::Input;
use crate::json::{self, List, Object};

/// How many maximal witnesses a text report lists without `--all`.
const WITNESSES_SHOWN: usize = 6;

#[derive(Args)]
pub struct Json {
    /// Print each result as one line of JSON
    #[arg(long)]
    pub json: bool,
}

/// A short answer, green for yes and red for no.
pub fn painted(text: impl std::fmt::Display, yes: bool, colour: bool) -> String {
    if colour {
        format!("\x1b[1;{}m{text}\x1b[0m", if yes { 32 } else { 31 })
    } else {
        text.to_string()
    }
}

/// The first line of a text report: the file, the answer, and what was read.
pub fn headline(out: &mut dyn Write, input: &Input<'_>, answer: &str) -> std::io::Result<()> {
    writeln!(out, "{}: {answer} ({})", input.title(), Namer(&input.named).as_read())
}

#[derive(Clone, Copy)]
pub struct Report {
    pub json: bool,
    pub all: bool,
    pub colour: bool,
}

impl Report {
    pub fn write(
        self,
        out: &mut dyn Write,
        input: &Input<'_>,
        complements: &StateSets,
    ) -> Fallible<()> {
        if self.json {
            self.write_json(out, input, complements)
        } else {
            self.write_text(out, input, complements)
        }
    }

    fn write_json(
        self,
        out: &mut dyn Write,
        input: &Input<'_>,
        complements: &StateSets,
    ) -> Fallible<()> {
        let listed = complements.iter().take(if self.all { usize::MAX } else { 1 });
        let object = Object::about(out, input)?
            .key("verdict", Verdict::of(complements).name())?
            .key("states", input.automaton().state_count())?
            .key("letters", input.automaton().letter_count())?
            .key("witnesses", complements.len())?
            .key("complements", List(listed.map(|set| json::states(input, set))))?;
        Ok(object.end()?)
    }

    fn write_text(
        self,
        out: &mut dyn Write,
        input: &Input<'_>,
        complements: &StateSets,
    ) -> Fallible<()> {
        headline(
            out,
            input,
            &painted(Verdict::of(complements), complements.is_empty(), self.colour),
        )?;
        let listed = if self.all { usize::MAX } else { WITNESSES_SHOWN };
        write_findings(&mut *out, &input.named, complements, listed, &Options::default())?;
        if complements.len() > listed {
            writeln!(out, "  `check --all` lists every set")?;
        }
        Ok(())
    }
}
