//! The report of a verdict, and what other reports share with it.

use std::io::{self, Write};

use clap::Args;
use reachcert::__private::text::{Listed, write_findings};
use reachcert::{Options, StateSets, Verdict};

use crate::program::exit::Fallible;
use crate::program::input::Input;
use crate::program::json::Object;
use crate::program::output::painted;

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
    /// List all the largest unreachable sets (the maximal witnesses)
    #[arg(long)]
    all: bool,
    #[command(flatten)]
    pub json: Json,
}

impl Report {
    /// Writes the verdict that follows from `sets`, the complements of the maximal witnesses.
    pub fn write(&self, out: &mut Vec<u8>, input: &Input<'_>, sets: &StateSets) -> Fallible<()> {
        let verdict = Verdict::of(sets);
        if self.json.json {
            let listed = sets.iter().take(if self.all { usize::MAX } else { 1 });
            return Object::about(out, input)?
                .key("verdict", verdict.name())?
                .key("states", input.automaton().state_count())?
                .key("letters", input.automaton().letter_count())?
                .key("witnesses", sets.len())?
                .key("complements", Listed(listed.map(|set| input.namer().state_list(set))))?
                .end();
        }
        input.headline(out, painted(verdict, sets.is_empty()))?;
        let listed = (!self.all).then_some(WITNESSES_SHOWN);
        if write_findings(&mut *out, &input.named, sets, listed, &Options::default())? {
            writeln!(out, "  `check --all` lists every set")?;
        }
        Ok(())
    }
}

/// Writes right-aligned columns, and a last one of text. Without rows it writes nothing.
pub fn write_table<const N: usize>(
    out: &mut dyn Write,
    headers: [&str; N],
    rows: &[[String; N]],
) -> io::Result<()> {
    if rows.is_empty() {
        return Ok(());
    }
    let headers = headers.map(String::from);
    let rows = std::iter::once(&headers).chain(rows);
    let width = |column: usize| rows.clone().map(|row| row[column].len()).max().unwrap_or(0);
    let widths = Vec::from_iter((0..N - 1).map(width).chain([0]));
    for row in rows.clone() {
        let cells = row.iter().zip(&widths).map(|(cell, width)| format!("  {cell:>width$}"));
        writeln!(out, "{}", String::from_iter(cells).trim_end())?;
    }
    Ok(())
}
