//! `thresholds`: for each size, the longest of the shortest words to its subsets.

use std::cell::Cell;
use std::io::stderr;
use std::ops::ControlFlow;
use std::sync::atomic::{AtomicU64, Ordering};

use reachcert::formats::Format;
use reachcert::{Analysis, Options, Progress, ThresholdSearch, Thresholds, Verdict, thresholds};
use serde::Serialize;

use super::*;
use crate::program::batch::{Batches, Task};
use crate::program::output::is_json;
use crate::program::report::{NO_COUNT, Tally};

/// Find how long the shortest words to the subsets of each size get, for up to 32 states
#[derive(Args)]
#[command(
    after_help = "Example:\n  reachcert thresholds machine.dot\n  reachcert generate circular 5 | reachcert thresholds --count -"
)]
pub struct Arguments {
    /// Only count the automata, the completely reachable ones, and those of them over Don's bound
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
}

impl Arguments {
    pub fn run(self, out: &mut Stdout) -> Fallible {
        let inputs = Vec::from_iter(self.batches.files.iter().map(PathBuf::as_path));
        let path = self.exceeding.as_deref();
        let destination = path.map(|_| Destination::prepare(path, &inputs)).transpose()?;
        let is_output_taken = matches!(destination, Some(Destination::Standard));
        let search = Search {
            reports: !self.count && !is_output_taken,
            json: self.json.json,
            keeps_exceeding: path.is_some(),
            subsets_reached: AtomicU64::new(0),
        };
        let (mut tally, worst) = self.batches.run(&search, out)?;
        if worst != Exit::Yes {
            if self.count {
                note(NO_COUNT);
            }
            if destination.is_some() {
                note("reachcert: `--exceeding` writes nothing, as part of the input was not read");
            }
            return Ok(worst);
        }
        if let Some(destination) = destination {
            let format = if path.is_some_and(is_json) { Format::Json } else { Format::Plain };
            destination.write_automata(out, format, tally.exceeding.drain(..).map(Ok))?;
        }
        if self.count {
            progress::clear();
            let out: &mut dyn Write = if is_output_taken { &mut stderr() } else { out };
            tally.write(out, self.json.json, true)?;
        }
        Ok(Exit::Yes)
    }
}

struct Search {
    reports: bool,
    json: bool,
    keeps_exceeding: bool,
    /// By all threads, in automata that are large enough to report progress.
    subsets_reached: AtomicU64,
}

impl Task for Search {
    fn admit(&self, input: &Input<'_>) -> Fallible<()> {
        if input.automaton().state_count() <= Thresholds::MAX_STATES {
            return Ok(());
        }
        // The search refuses it at once, and says why.
        thresholds(input.automaton(), &Options::default()).map(drop).at(input.title())
    }

    fn work(&self, inputs: &[Input<'_>], options: &Options<'_>) -> Fallible<(Vec<u8>, Tally)> {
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

        let mut search = ThresholdSearch::new();
        let (mut text, mut tally) = (Vec::new(), Tally::default());
        for input in inputs {
            let table = search.run(input.automaton(), &options)?;
            let verdict = table.verdict();
            tally.count(input, verdict);
            if verdict == Verdict::CompletelyReachable && table.exceeds_don() {
                tally.exceeding_don += 1;
                tally.exceeding.extend(self.keeps_exceeding.then(|| input.named.clone()));
            }
            if self.reports {
                let write = if self.json { write_json } else { write_text };
                write(&mut text, input, &table)?;
            }
        }
        Ok((text, tally))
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
        .key("sizes", Listed(sizes))?
        .end()
}

fn write_text(out: &mut dyn Write, input: &Input<'_>, table: &Thresholds) -> Fallible<()> {
    let is_within = !table.exceeds_don();
    let don = if is_within { "within Don's bound" } else { "over Don's bound" };
    input.headline(out, format!("{}; {}", table.verdict(), painted(don, is_within)))?;

    let analysis = Analysis::of(input.automaton())?;
    let or_dash = |number: Option<u64>| number.map_or("-".into(), |number| number.to_string());
    let mut rows =
        vec![["size", "reachable", "threshold", "Don", "paper", "subset"].map(String::from)];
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
    let width = |column: usize| rows.iter().map(|row| row[column].len()).max().unwrap_or(0);
    for [numbers @ .., subset] in &rows {
        for (column, number) in numbers.iter().enumerate() {
            write!(out, "  {number:>0$}", width(column))?;
        }
        writeln!(out, "  {subset}")?;
    }
    Ok(())
}
