//! Reads automata in batches, and works on one batch on all cores while it reads the next.

use std::cell::OnceCell;
use std::io::Write;
use std::num::NonZero;
use std::path::{Path, PathBuf};

use clap::{Args, ValueHint};
use rayon::prelude::{ParallelIterator, ParallelSlice};
use rayon::{ThreadPool, ThreadPoolBuilder};
use reachcert::Options;

use crate::program::exit::{Exit, Failure, Fallible};
use crate::program::input::{Input, Reading};
use crate::program::output::Stdout;
use crate::program::progress;
use crate::program::report::Tally;

/// A batch ends at so many automata or transitions, which keeps memory constant.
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
    jobs: Option<NonZero<u16>>,
    #[command(flatten)]
    reading: Reading,
}

/// What a command does with each automaton.
pub trait Task: Sync {
    /// Refuses an automaton before any work. Like a failure to read, that ends its file.
    fn admit(&self, _input: &Input<'_>) -> Fallible<()> {
        Ok(())
    }

    /// Works on consecutive automata, and gives their reports and their tally.
    fn work(&self, inputs: &[Input<'_>], options: &Options<'_>) -> Fallible<(Vec<u8>, Tally)>;
}

impl Batches {
    /// The tally, and the exit code for the files that could not be read: `Yes` if none.
    pub fn run(&self, task: &impl Task, out: &mut Stdout) -> Fallible<(Tally, Exit)> {
        let pool = OnceCell::new();
        let mut tally = Tally::default();
        let mut worst = Exit::Yes;
        for path in &self.files {
            if let Some(unreadable) = self.run_file(task, path, &pool, &mut tally, out)? {
                worst = worst.max(unreadable.report());
            }
        }
        Ok((tally, worst))
    }

    /// Returns a failure to read, after which the other files are still taken.
    fn run_file(
        &self,
        task: &impl Task,
        path: &Path,
        pool: &OnceCell<Option<ThreadPool>>,
        tally: &mut Tally,
        out: &mut Stdout,
    ) -> Fallible<Option<Failure>> {
        let inputs = match self.reading.each(path) {
            Ok(inputs) => inputs,
            Err(failure) => return Ok(Some(failure)),
        };
        let mut unreadable = None;
        let mut readable = inputs
            .map(|input| input.and_then(|input| task.admit(&input).map(|()| input)))
            .map_while(|input| input.map_err(|failure| unreadable = Some(failure)).ok())
            .fuse();
        // Batches start small, so that the first results do not wait for later input.
        let mut sizes = (0..).map(|doublings: u32| 1 << doublings.min(BATCH_AUTOMATA.ilog2()));
        let mut fill = |batch: &mut Vec<_>| fill(batch, sizes.next().unwrap_or(1), &mut readable);
        let (mut batch, mut next) = (Vec::new(), Vec::new());
        fill(&mut batch);
        while !batch.is_empty() {
            let mut parts = Vec::new();
            let is_alone = batch.len() == 1;
            let threads = if is_alone { None } else { pool.get_or_init(|| self.pool()).as_ref() };
            if let Some(threads) = threads {
                let share = batch.len().div_ceil(8 * threads.current_num_threads());
                threads.in_place_scope(|scope| {
                    scope.spawn(|_| {
                        let shares = batch.par_chunks(share);
                        parts = shares.map(|part| task.work(part, &Options::default())).collect();
                    });
                    fill(&mut next);
                });
            } else {
                let options = if is_alone { progress::options() } else { Options::default() };
                parts.push(task.work(&batch, &options));
            }
            for part in parts {
                let (text, more) = part?;
                out.write_all(&text)?;
                tally.add(more);
            }
            out.flush()?;
            if threads.is_some() { std::mem::swap(&mut batch, &mut next) } else { fill(&mut batch) }
        }
        Ok(unreadable)
    }

    /// `None` for one job, and where threads cannot be had: the work is then done on this one.
    fn pool(&self) -> Option<ThreadPool> {
        let jobs = thread_count(self.jobs);
        (jobs > 1).then(|| ThreadPoolBuilder::new().num_threads(jobs).build().ok())?
    }
}

/// The value of `--jobs`, or else one a core.
pub fn thread_count(jobs: Option<NonZero<u16>>) -> usize {
    let count = jobs.map(NonZero::from).or_else(|| std::thread::available_parallelism().ok());
    count.map_or(1, NonZero::get)
}

fn fill<'a>(batch: &mut Vec<Input<'a>>, size: usize, inputs: &mut impl Iterator<Item = Input<'a>>) {
    batch.clear();
    let mut transitions = 0;
    while batch.len() < size && transitions < BATCH_TRANSITIONS {
        let Some(input) = inputs.next() else { return };
        transitions += input.automaton().state_count() * input.automaton().letter_count();
        batch.push(input);
    }
}
