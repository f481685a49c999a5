//! `thresholds`: for each size, the longest of the shortest words to its subsets.

use std::cell::Cell;
use std::io::Write;
use std::ops::ControlFlow;
use std::path::PathBuf;
use std::sync::atomic::{AtomicU64, Ordering};

use clap::{Args, ValueHint};
use reachcert::__private::text::{Listed, counted};
use reachcert::census::ThresholdCensus;
use reachcert::{Analysis, Options, Progress, Thresholds, Verdict, thresholds};
use serde::Serialize;

use crate::program::batch::{BatchCommand, Batches, Wanted};
use crate::program::exit::{At, Fallible};
use crate::program::input::Input;
use crate::program::json::Object;
use crate::program::output::{Stdout, painted};
use crate::program::progress;
use crate::program::report::{Json, write_table};

/// Find how long the shortest words to the subsets of each size get, for up to 32 states
#[derive(Args)]
#[command(
    after_help = "Example:\n  reachcert thresholds machine.dot\n  reachcert generate circular 5 | reachcert thresholds --count -"
)]
pub struct Arguments {
    /// Only count the automata, the completely reachable ones and those of them over Don's bound, and give the greatest threshold of each size
    #[arg(long)]
    count: bool,
    /// Write the completely reachable automata over Don's bound to this file
    ///
    /// The format is `json` if the name ends in `.json`, and else `plain`. With `-` they go to
    /// standard output, in place of the reports, and a count goes to standard error.
    #[arg(long, value_name = "PATH", value_hint = ValueHint::FilePath)]
    exceeding: Option<PathBuf>,
    #[command(flatten)]
    json: Json,
    #[command(flatten)]
    batches: Batches,
    /// The subsets that all threads have reached, in automata large enough to report progress.
    #[arg(skip)]
    subsets_reached: AtomicU64,
}

impl Arguments {
    pub fn run(self, out: &mut Stdout) -> Fallible {
        let kept = self.exceeding.as_deref();
        self.batches.run(&self, Wanted { count: self.count, json: self.json.json, kept }, out)
    }
}

impl BatchCommand for Arguments {
    type Tally = ThresholdCensus;

    fn admit(&self, input: &Input<'_>) -> Fallible<()> {
        if input.automaton().state_count() > Thresholds::MAX_STATES {
            // The search refuses such an automaton at once, and says why.
            thresholds(input.automaton(), &Options::default()).at(input.title())?;
        }
        Ok(())
    }

    fn work(
        &self,
        input: &Input<'_>,
        census: &mut ThresholdCensus,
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

        let table = census.add(input.automaton(), &options)?;
        if let Some(report) = report {
            let write = if self.json.json { write_json } else { write_text };
            write(report, input, &table)?;
        }
        Ok(table.exceeds_don() && table.verdict() == Verdict::CompletelyReachable)
    }
}

fn write_json(out: &mut dyn Write, input: &Input<'_>, table: &Thresholds) -> Fallible<()> {
    #[derive(Serialize)]
    struct Size<S> {
        size: usize,
        reachable: u64,
        threshold: Option<u64>,
        subset: Option<S>,
    }
    let names = input.named.state_names();
    let sizes = table.sizes().map(|size| Size {
        size: size.size,
        reachable: size.reachable,
        threshold: size.threshold,
        subset: size.subset().map(|states| Listed(states.map(|state| names.get(state.index())))),
    });
    Object::about(out, input)?
        .key("verdict", table.verdict().name())?
        .key("exceeds_don", table.exceeds_don())?
        .key("reset_length", table.reset_length())?
        .key("sizes", Listed(sizes))?
        .end()
}

fn write_text(out: &mut dyn Write, input: &Input<'_>, table: &Thresholds) -> Fallible<()> {
    let is_within = !table.exceeds_don();
    let don = if is_within { "within Don's bound" } else { "over Don's bound" };
    input.headline(out, format!("{}; {}", table.verdict(), painted(don, is_within)))?;

    let analysis = Analysis::of(input.automaton())?;
    let or_dash = |number: Option<u64>| number.map_or("-".into(), |number| number.to_string());
    let mut rows = Vec::new();
    let mut are_larger_reachable = true;
    for size in table.sizes().rev() {
        let paper = analysis.reaching_bound(size.size).filter(|_| are_larger_reachable);
        are_larger_reachable &= size.reachable == size.subsets;
        let subset = size.subset().map(|states| {
            let names = states.map(|state| input.namer().state(state));
            format!("{{{}}}", Vec::from_iter(names).join(", "))
        });
        let remark = if size.exceeds_don() { "  over Don's bound" } else { "" };
        rows.push([
            size.size.to_string(),
            format!("{} of {}", size.reachable, size.subsets),
            or_dash(size.threshold),
            size.don_bound.to_string(),
            or_dash(size.threshold.and(paper)),
            subset.map_or("-".into(), |subset| subset + remark),
        ]);
    }
    write_table(out, ["size", "reachable", "threshold", "Don", "paper", "subset"], &rows)?;
    let reset = match table.reset_length() {
        Some(length) => format!("a shortest reset word has {}", counted(length as usize, "letter")),
        None => "there is no reset word".into(),
    };
    Ok(writeln!(out, "  {reset}")?)
}
