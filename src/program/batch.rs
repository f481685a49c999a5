//! Runs a command on every automaton of some files.
//!
//! Automata are read in batches. The threads of a pool work on chunks of one batch while the
//! calling thread reads the next. A batch of one automaton runs on the calling thread, and gets the
//! progress bar and all the jobs for itself.
//!
//! - Results are merged in the order of the input, so they do not depend on the number of threads.
//! - A file that cannot be read does not stop the others. But no count is then printed and no file
//!   is written, since either would pass for a result about the whole input.

use std::io::{Write, stderr};
use std::num::NonZero;
use std::path::{Path, PathBuf};
use std::sync::OnceLock;
use std::thread::{self, JoinHandle};

use clap::{Args, ValueHint};
use rayon::prelude::{ParallelIterator, ParallelSlice};
use rayon::{ThreadPool, ThreadPoolBuilder};
use reachcert::Options;
use reachcert::formats::Format;

use crate::program::exit::{Exit, Failure, Fallible, note};
use crate::program::input::{Input, Reading};
use crate::program::output::{self, Destination, Stdout};
use crate::program::paths::is_json;
use crate::program::progress;
use crate::program::tally::Tally;

/// A batch ends at this many automata or transitions, which keeps memory constant.
const BATCH_AUTOMATA: usize = 1 << 13;
const BATCH_TRANSITIONS: usize = 1 << 21;

/// The arguments of a command that takes every automaton of several files.
#[derive(Args)]
pub struct Batches {
    /// Files of automata, or `-` for standard input
    #[arg(required = true, value_name = "FILE", value_hint = ValueHint::FilePath)]
    pub files: Vec<PathBuf>,
    /// The number of threads [default: one a core]
    #[arg(long, short, value_name = "N")]
    pub jobs: Option<NonZero<u16>>,
    #[command(flatten)]
    pub reading: Reading,
}

/// What a command does with each automaton.
pub trait BatchCommand: Sync {
    type Tally: Tally;

    /// Refuses an automaton before any work. Like a failure to read, that ends its file.
    fn admit(&self, _input: &Input<'_>) -> Fallible<()> {
        Ok(())
    }

    /// Tallies an automaton, reports on it if that is wanted, and says whether it is one to keep.
    fn work(
        &self,
        input: &Input<'_>,
        tally: &mut Self::Tally,
        report: Option<&mut Vec<u8>>,
        options: &Options<'_>,
    ) -> Fallible<bool>;
}

/// What is printed of the work.
#[derive(Clone, Copy)]
pub struct Wanted<'a> {
    /// The tally, in place of the reports.
    pub count: bool,
    pub json: bool,
    /// Where the automata to keep go.
    pub kept: Option<&'a Path>,
}

impl Batches {
    /// Runs the command on all files, and prints what is wanted.
    pub fn run<T: BatchCommand>(
        &self,
        command: &T,
        wanted: Wanted<'_>,
        out: &mut Stdout,
    ) -> Fallible {
        let inputs = Vec::from_iter(self.files.iter().map(PathBuf::as_path));
        let destination = Destination::prepare(wanted.kept, &inputs)?;
        let keeps = wanted.kept.is_some();
        let keeps_json = wanted.kept.is_some_and(is_json);
        let is_output_taken = keeps && matches!(destination, Destination::Standard);
        let jobs = thread_count(self.jobs);
        let mut run = Run {
            worker: Worker {
                command,
                reports: !wanted.count && !is_output_taken,
                keeps,
                jobs,
                pool: OnceLock::new(),
            },
            reading: &self.reading,
            kept_format: if keeps_json { Format::Json } else { Format::Plain },
            warnings: Vec::new(),
            tally: T::Tally::default(),
            transitions_added: 0,
        };
        destination.write(&mut output::stdout(), |kept| {
            let mut worst = Exit::Yes;
            for path in &self.files {
                if let Some(unreadable) = run.file(path, out, kept)? {
                    worst = worst.max(unreadable.report());
                }
            }
            let lacking = match (worst, wanted.count, keeps && !is_output_taken) {
                (Exit::Yes, ..) => return Ok(()),
                (_, true, true) => "gives no count and writes nothing",
                (_, true, false) => "gives no count",
                (_, false, true) => "writes nothing",
                _ if run.worker.reports => return Err(worst.max(run.tally.exit()).into()),
                _ => return Err(worst.into()),
            };
            note(format_args!("reachcert: part of the input was not read, so this {lacking}"));
            Err(worst.into())
        })?;
        if wanted.count {
            progress::clear();
            let out: &mut dyn Write = if is_output_taken { &mut stderr() } else { out };
            run.tally.write(out, wanted.json, run.transitions_added)?;
        }
        Ok(if run.worker.reports { run.tally.exit() } else { Exit::Yes })
    }
}

/// A pool that joins its threads when dropped. Under wine, ending the process while threads are
/// still ending can change its exit code.
struct Pool {
    threads: Option<ThreadPool>,
    handles: Vec<JoinHandle<()>>,
}

impl Pool {
    /// Starts no threads for one job, or if the system refuses them. The caller then does the work.
    fn new(jobs: usize) -> Self {
        let mut handles = Vec::new();
        let builder = ThreadPoolBuilder::new().num_threads(jobs).spawn_handler(|thread| {
            handles.push(thread::Builder::new().spawn(|| thread.run())?);
            Ok(())
        });
        let threads = if jobs > 1 { builder.build().ok() } else { None };
        Self { threads, handles }
    }
}

impl Drop for Pool {
    fn drop(&mut self) {
        self.threads = None;
        for handle in self.handles.drain(..) {
            // A panic in the work has reached the calling thread already.
            let _ = handle.join();
        }
    }
}

/// A command on its way through its files.
struct Run<'a, T: BatchCommand> {
    worker: Worker<'a, T>,
    reading: &'a Reading,
    kept_format: Format,
    /// The warnings given so far about what the format of the kept automata loses.
    warnings: Vec<String>,
    tally: T::Tally,
    transitions_added: usize,
}

impl<T: BatchCommand> Run<'_, T> {
    /// Works through one file. A failure to read it is returned as a value, because the other
    /// files are still taken. An error ends the whole run.
    fn file(
        &mut self,
        path: &Path,
        out: &mut Stdout,
        kept: &mut dyn Write,
    ) -> Fallible<Option<Failure>> {
        let worker = &self.worker;
        let inputs = match self.reading.each(path) {
            Ok(inputs) => inputs,
            Err(failure) => return Ok(Some(failure)),
        };
        let mut unreadable = None;
        let admitted = |input: Fallible<_>| {
            let input = input?;
            worker.command.admit(&input)?;
            Ok(input)
        };
        let mut readable = inputs
            .map_while(|input| match admitted(input) {
                Ok(input) => Some(input),
                Err(failure) => {
                    unreadable = Some(failure);
                    None
                }
            })
            .fuse();
        // Batches start small, so that the first results do not wait for later input.
        let mut sizes = (0..).map(|doublings: u32| 1 << doublings.min(BATCH_AUTOMATA.ilog2()));
        let mut fill = |batch: &mut Vec<_>| fill(batch, sizes.next().unwrap_or(1), &mut readable);
        let (mut batch, mut next) = (Vec::new(), Vec::new());
        fill(&mut batch);
        while !batch.is_empty() {
            let mut has_read_on = false;
            let read_on = || {
                fill(&mut next);
                has_read_on = true;
            };
            for chunk in worker.work_on(&batch, read_on) {
                out.write_all(&chunk.reports)?;
                let automata = chunk.kept.iter().map(|input| Ok(input.named.clone()));
                output::write_automata(kept, self.kept_format, automata, &mut self.warnings)?;
                self.tally.merge(chunk.tally);
                self.transitions_added += chunk.transitions_added;
                if let Some(failure) = chunk.failure {
                    return Err(failure);
                }
            }
            out.flush()?;
            if has_read_on { std::mem::swap(&mut batch, &mut next) } else { fill(&mut batch) }
        }
        Ok(unreadable)
    }
}

/// What the threads share.
struct Worker<'a, T> {
    command: &'a T,
    reports: bool,
    keeps: bool,
    jobs: usize,
    /// Started by the first batch of several automata.
    pool: OnceLock<Pool>,
}

/// What came of consecutive automata, up to any failure.
#[derive(Default)]
struct ChunkResult<'a, Tally> {
    reports: Vec<u8>,
    kept: Vec<&'a Input<'a>>,
    tally: Tally,
    transitions_added: usize,
    failure: Option<Failure>,
}

impl<T: BatchCommand> Worker<'_, T> {
    /// Gives the results of a batch in order. If other threads do the work, this thread calls
    /// `meanwhile`; otherwise nothing does.
    fn work_on<'a>(
        &self,
        batch: &'a [Input<'_>],
        meanwhile: impl FnOnce(),
    ) -> Vec<ChunkResult<'a, T::Tally>> {
        if batch.len() == 1 {
            return vec![self.work(batch, &progress::options().with_jobs(self.jobs))];
        }
        let work = |chunk| self.work(chunk, &Options::default());
        let Some(threads) = &self.pool.get_or_init(|| Pool::new(self.jobs)).threads else {
            return vec![work(batch)];
        };
        let (mut results, share) = (Vec::new(), batch.len().div_ceil(8 * self.jobs));
        threads.in_place_scope(|scope| {
            scope.spawn(|_| results = batch.par_chunks(share).map(work).collect());
            meanwhile();
        });
        results
    }

    fn work<'a>(
        &self,
        inputs: &'a [Input<'_>],
        options: &Options<'_>,
    ) -> ChunkResult<'a, T::Tally> {
        let mut chunk = ChunkResult::default();
        for input in inputs {
            let report = self.reports.then_some(&mut chunk.reports);
            match self.command.work(input, &mut chunk.tally, report, options) {
                Ok(true) if self.keeps => chunk.kept.push(input),
                Ok(_) => {}
                Err(failure) => {
                    return ChunkResult { failure: Some(failure.at(input.title())), ..chunk };
                }
            }
            // A count has no line for each automaton, but must not hide which states it is about.
            if !self.reports && input.named.circuit().is_some() {
                note(format_args!("{}: read {}", input.title(), input.namer().as_read()));
            }
            chunk.transitions_added += input.named.transitions_added();
        }
        chunk
    }
}

/// The value of `--jobs`, or else one a core.
pub fn thread_count(jobs: Option<NonZero<u16>>) -> usize {
    let count = jobs.map(NonZero::from).or_else(|| thread::available_parallelism().ok());
    count.map_or(1, NonZero::get)
}

/// Replaces the batch by the next `size` automata, or fewer if they are large.
fn fill<'a>(batch: &mut Vec<Input<'a>>, size: usize, inputs: &mut impl Iterator<Item = Input<'a>>) {
    batch.clear();
    let mut transitions = 0;
    while batch.len() < size && transitions < BATCH_TRANSITIONS {
        let Some(input) = inputs.next() else { return };
        transitions += input.automaton().state_count() * input.automaton().letter_count();
        batch.push(input);
    }
}
