//! What adds up over many automata, and how `--count` prints it.

use std::io::{self, Write};

use reachcert::__private::text::counted;
use reachcert::Solver;
use reachcert::census::{Greatest, ResetCensus, ThresholdCensus};
use reachcert::formats::{Format, NamedAutomaton};
use serde_json::value::RawValue;

use crate::program::exit::{Exit, Fallible};
use crate::program::json::Object;
use crate::program::report::write_table;

/// Counts that threads gather separately, and that are then added up.
pub trait Tally: Default + Send {
    /// Adds the counts of automata that come later in the input.
    fn merge(&mut self, later: Self);

    /// The exit code for reports on these automata.
    fn exit(&self) -> Exit;

    fn write(&self, out: &mut dyn Write, json: bool, transitions_added: usize) -> Fallible<()>;
}

#[derive(Default)]
pub struct Verdicts {
    pub automata: u64,
    pub completely_reachable: u64,
    /// Kept here so that one allocation serves all the automata of a chunk.
    pub solver: Solver,
}

impl Tally for Verdicts {
    fn merge(&mut self, later: Self) {
        self.automata += later.automata;
        self.completely_reachable += later.completely_reachable;
    }

    fn exit(&self) -> Exit {
        Exit::answering(self.completely_reachable == self.automata)
    }

    fn write(&self, out: &mut dyn Write, json: bool, transitions_added: usize) -> Fallible<()> {
        if json {
            return Object::new(out)
                .key("automata", self.automata)?
                .key("completely_reachable", self.completely_reachable)?
                .key("transitions_added", transitions_added)?
                .end();
        }
        let counts = format!("{} completely reachable", self.completely_reachable);
        Ok(headline(out, self.automata, &counts, transitions_added)?)
    }
}

impl Tally for ResetCensus {
    fn merge(&mut self, later: Self) {
        self.merge(later);
    }

    fn exit(&self) -> Exit {
        if self.unknown > 0 { Exit::Unknown } else { Exit::answering(self.none == 0) }
    }

    fn write(&self, out: &mut dyn Write, json: bool, transitions_added: usize) -> Fallible<()> {
        #[derive(serde::Serialize)]
        struct Length {
            length: u64,
            automata: u64,
        }
        if json {
            let lengths =
                self.lengths.iter().map(|&(length, automata)| Length { length, automata });
            return Object::new(out)
                .key("automata", self.automata())?
                .key("lengths", Vec::from_iter(lengths))?
                .key("none", self.none)?
                .key("unknown", self.unknown)?
                .key("transitions_added", transitions_added)?
                .end();
        }
        let counts = format!("{} with no reset word, {} unknown", self.none, self.unknown);
        headline(out, self.automata(), &counts, transitions_added)?;
        let mut rows = Vec::new();
        let mut expected = self.lengths.first().map_or(0, |&(length, _)| length);
        for &(length, automata) in &self.lengths {
            let gap = match length - expected {
                0 => None,
                1 => Some(expected.to_string()),
                _ => Some(format!("{expected} to {}", length - 1)),
            };
            if let Some(gap) = gap {
                rows.push([gap, "0".into(), String::new()]);
            }
            let bar = "#".repeat(automata.ilog2() as usize + 1);
            rows.push([length.to_string(), automata.to_string(), bar]);
            expected = length + 1;
        }
        Ok(write_table(out, ["length", "automata", "a mark for each doubling"], &rows)?)
    }
}

#[derive(Default)]
pub struct ThresholdCounts {
    pub census: ThresholdCensus,
    /// The value of `--missing`, if it left out some sizes of some automaton.
    pub missing: Option<usize>,
}

impl Tally for ThresholdCounts {
    fn merge(&mut self, later: Self) {
        self.census.merge(later.census);
        self.missing = self.missing.or(later.missing);
    }

    fn exit(&self) -> Exit {
        Exit::Yes
    }

    fn write(&self, out: &mut dyn Write, json: bool, transitions_added: usize) -> Fallible<()> {
        let census = &self.census;
        let (reachable, exceeding) = (census.completely_reachable, census.exceeding_don);
        if json {
            let among_reachable = sizes_in_json(&census.completely_reachable_sizes)?;
            return Object::new(out)
                .key("automata", census.automata)?
                .key("completely_reachable", reachable)?
                .key("exceeding_don", exceeding)?
                .key("transitions_added", transitions_added)?
                .key("sizes", sizes_in_json(&census.sizes)?)?
                .key("completely_reachable_sizes", among_reachable)?
                .optional("missing", self.missing)?
                .end();
        }
        let mut counts =
            format!("{reachable} completely reachable, {exceeding} of those over Don's bound");
        if let Some(missing) = self.missing {
            counts += &format!(" with at most {} missing", counted(missing, "state"));
        }
        headline(out, census.automata, &counts, transitions_added)?;
        write_sizes(out, "an automaton that has it", &census.sizes)?;
        if census.sizes != census.completely_reachable_sizes {
            write_sizes(out, "among the completely reachable", &census.completely_reachable_sizes)?;
        }
        Ok(())
    }
}

fn headline(out: &mut dyn Write, automata: u64, counts: &str, added: usize) -> io::Result<()> {
    let noun = if automata == 1 { "automaton" } else { "automata" };
    write!(out, "{automata} {noun}, {counts}")?;
    if added > 0 {
        write!(out, " ({} added)", counted(added, "transition"))?;
    }
    writeln!(out)
}

fn sizes_in_json(sizes: &[Greatest]) -> Fallible<impl serde::Serialize> {
    #[derive(serde::Serialize)]
    struct Size {
        size: usize,
        threshold: u64,
        automaton: Box<RawValue>,
    }
    let size = |greatest: &Greatest| {
        let automaton = RawValue::from_string(one_line(greatest, Format::Json)?);
        let automaton = automaton.map_err(io::Error::from)?;
        Ok(Size { size: greatest.size, threshold: greatest.threshold, automaton })
    };
    sizes.iter().map(size).collect::<Fallible<Vec<_>>>()
}

fn write_sizes(out: &mut dyn Write, header: &str, sizes: &[Greatest]) -> Fallible<()> {
    let row = |greatest: &Greatest| {
        let automaton = one_line(greatest, Format::Plain)?;
        Ok([greatest.size.to_string(), greatest.threshold.to_string(), automaton])
    };
    let rows = sizes.iter().rev().map(row).collect::<Fallible<Vec<_>>>()?;
    Ok(write_table(out, ["size", "greatest threshold", header], &rows)?)
}

/// The automaton as a file of one line.
fn one_line(greatest: &Greatest, format: Format) -> Fallible<String> {
    let mut file = Vec::new();
    NamedAutomaton::from(greatest.automaton.clone()).write(format, &mut file)?;
    Ok(String::from_utf8_lossy(&file).trim_end().replace('\n', "  "))
}
