//! `thresholds`: for each size, the longest of the shortest words to its subsets.

use std::cell::Cell;
use std::io::Write;
use std::ops::ControlFlow;
use std::path::PathBuf;
use std::sync::atomic::{AtomicU64, Ordering};

use clap::{ArgMatches, Args, ValueHint};
use reachcert::__private::text::{Listed, counted};
use reachcert::{Analysis, Options, Progress, SizeThreshold, State, Thresholds, Verdict};
use serde::Serialize;

use crate::program::batch::{BatchCommand, Batches, Wanted};
use crate::program::exit::{Failure, Fallible};
use crate::program::input::Input;
use crate::program::json::Object;
use crate::program::output::{Stdout, painted};
use crate::program::report::{Json, write_table};
use crate::program::tally::ThresholdCounts;
use crate::program::{progress, suggestion};

/// For each size, find the most letters that a reachable set of that size needs
///
/// All sizes can be searched for up to 32 states, and the largest sizes for any number.
#[derive(Args)]
#[command(
    after_help = "Example:\n  reachcert thresholds machine.dot\n  reachcert generate cerny 1000 | reachcert thresholds --missing 2 -\n  reachcert generate circular 5 | reachcert thresholds --count -"
)]
pub struct Arguments {
    /// Search only the subsets that miss at most D states, which allows more than 32 states
    ///
    /// The verdict is still about all sizes. Don's bound is checked only for the sizes searched.
    #[arg(long, value_name = "D")]
    missing: Option<usize>,
    /// Only give totals, and the greatest threshold of each size
    ///
    /// The totals count all automata, the completely reachable ones, and those of them that exceed
    /// Don's bound: n(n − s) letters for a set of s states.
    #[arg(long)]
    count: bool,
    /// Write the completely reachable automata over Don's bound to this file
    ///
    /// The format is `json` if the name ends in `.json`, and else `plain`. With `-` they go to
    /// standard output in place of the reports, and the count of `--count` to standard error.
    #[arg(long, value_name = "PATH", value_hint = ValueHint::FilePath)]
    exceeding: Option<PathBuf>,
    #[command(flatten)]
    json: Json,
    #[command(flatten)]
    batches: Batches,
    /// The subsets that all threads have reached, in automata large enough to report progress.
    #[arg(skip)]
    subsets_reached: AtomicU64,
    /// The reading options, for the commands that a report offers.
    #[arg(skip)]
    reading_options: Vec<String>,
}

impl Arguments {
    pub fn run(mut self, out: &mut Stdout, matches: &ArgMatches) -> Fallible {
        self.reading_options = suggestion::reading_options(matches);
        let kept = self.exceeding.as_deref();
        self.batches.run(&self, Wanted { count: self.count, json: self.json.json, kept }, out)
    }

    fn most_missing(&self) -> usize {
        self.missing.unwrap_or(usize::MAX)
    }
}

impl BatchCommand for Arguments {
    type Tally = ThresholdCounts;

    fn admit(&self, input: &Input<'_>) -> Fallible<()> {
        let Err(refusal) = Thresholds::subset_count(input.automaton(), self.most_missing()) else {
            return Ok(());
        };
        let hint = "`--missing D` searches only the subsets that miss at most D states";
        let failure = Failure::from(refusal).at(input.title());
        Err(if self.missing.is_none() { failure.with_hint(hint) } else { failure })
    }

    fn work(
        &self,
        input: &Input<'_>,
        counts: &mut ThresholdCounts,
        report: Option<&mut Vec<u8>>,
        options: &Options<'_>,
    ) -> Fallible<bool> {
        // Automata that are searched side by side cannot share a bar, so they share a count.
        let counted = Cell::new(0);
        let count = |Progress { done, .. }| {
            let more = done.saturating_sub(counted.replace(done));
            if more > 0 {
                let before = self.subsets_reached.fetch_add(more, Ordering::Relaxed);
                progress::show("subsets reached", before + more, None);
            }
            ControlFlow::Continue(())
        };
        let mut options = *options;
        options.progress.get_or_insert(&count);

        let table = counts.census.add_missing(input.automaton(), self.most_missing(), &options)?;
        let missing = self.missing.filter(|_| table.least_size() > 1);
        counts.missing = counts.missing.or(missing);
        if let Some(out) = report {
            let reading_options = &self.reading_options;
            let report = Report { input, table: &table, missing, reading_options };
            if self.json.json { report.write_json(out) } else { report.write_text(out) }?;
        }
        Ok(table.exceeds_don() && table.verdict() == Verdict::CompletelyReachable)
    }
}

/// The report on one automaton.
struct Report<'a> {
    input: &'a Input<'a>,
    table: &'a Thresholds,
    /// The value of `--missing`, if it left out some sizes. Nothing is then known of reset words.
    missing: Option<usize>,
    reading_options: &'a [String],
}

impl Report<'_> {
    fn write_json(&self, out: &mut dyn Write) -> Fallible<()> {
        #[derive(Serialize)]
        struct Size<S> {
            size: usize,
            reachable: u64,
            threshold: Option<u64>,
            subset: Option<S>,
            #[serde(skip_serializing_if = "Option::is_none")]
            command: Option<String>,
        }
        let Self { input, table, missing, .. } = *self;
        let names = input.named.state_names();
        let sizes = table.sizes().map(|size| Size {
            size: size.size,
            reachable: size.reachable,
            threshold: size.threshold,
            subset: size.subset().map(|states| Listed(states.map(|it| names.get(it.index())))),
            command: self.command(&size),
        });
        Object::about(out, input)?
            .key("verdict", table.verdict().name())?
            .key("exceeds_don", table.exceeds_don())?
            .optional("missing", missing)?
            .optional("reset_length", missing.is_none().then(|| table.reset_length()))?
            .key("sizes", Listed(sizes))?
            .end()
    }

    fn write_text(&self, out: &mut dyn Write) -> Fallible<()> {
        let Self { input, table, missing, .. } = *self;
        let is_within = !table.exceeds_don();
        let don = match missing {
            _ if !is_within => "over Don's bound".into(),
            Some(_) => format!("within Don's bound down to size {}", table.least_size()),
            None => "within Don's bound".into(),
        };
        input.headline(out, format!("{}; {}", table.verdict(), painted(don, is_within)))?;
        self.write_sizes(out)?;
        match table.reset_length() {
            _ if missing.is_some() => writeln!(out, "  smaller subsets were not searched")?,
            Some(length) => {
                writeln!(out, "  a shortest reset word has {}", counted(length, "letter"))?;
            }
            None => writeln!(out, "  there is no reset word")?,
        }
        for size in table.sizes().rev() {
            let (Some(length), Some(command)) = (size.threshold, self.command(&size)) else {
                continue;
            };
            writeln!(
                out,
                "  to certify that the subset of size {} needs {length} letters:",
                size.size
            )?;
            writeln!(out, "    $ {command}")?;
        }
        Ok(())
    }

    fn write_sizes(&self, out: &mut dyn Write) -> Fallible<()> {
        let analysis = Analysis::of(self.input.automaton())?;
        let or_dash = |number: Option<u64>| number.map_or("-".into(), |number| number.to_string());
        let mut rows = Vec::new();
        let mut are_larger_reachable = true;
        for size in self.table.sizes().rev() {
            let paper = analysis.reaching_bound(size.size).filter(|_| are_larger_reachable);
            are_larger_reachable &= size.reachable == size.subsets;
            let remark = if size.exceeds_don() { "  over Don's bound" } else { "" };
            rows.push([
                size.size.to_string(),
                format!("{} of {}", size.reachable, size.subsets),
                or_dash(size.threshold),
                size.don_bound.to_string(),
                or_dash(size.threshold.and(paper)),
                size.subset().map_or("-".into(), |subset| self.shown(subset) + remark),
            ]);
        }
        Ok(write_table(out, ["size", "reachable", "threshold", "Don", "paper", "subset"], &rows)?)
    }

    /// An ascending subset by its states or, in a large automaton, by the few that it misses.
    fn shown(&self, subset: impl Iterator<Item = State>) -> String {
        let (automaton, namer) = (self.input.automaton(), self.input.namer());
        if automaton.state_count() <= Thresholds::MAX_STATES {
            let names = Vec::from_iter(subset.map(|state| namer.state(state)));
            return format!("{{{}}}", names.join(", "));
        }
        let mut subset = subset.peekable();
        let missing = automaton.states().filter(|state| subset.next_if_eq(state).is_none());
        match &Vec::from_iter(missing)[..] {
            [] => "all states".into(),
            missing => format!("all except {}", namer.set(missing)),
        }
    }

    /// For a size over Don's bound, the command that certifies the length that its subset needs.
    fn command(&self, size: &SizeThreshold) -> Option<String> {
        let subset = Vec::from_iter(size.exceeds_don().then(|| size.subset())??);
        Some(suggestion::reach_shortest(self.input, self.reading_options, &subset))
    }
}
