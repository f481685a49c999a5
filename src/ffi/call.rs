//! What all calls that can fail share: their options, and the guard around them.
//!
//! An entry point passes its last arguments to [`Call::new`], and its work to [`Call::set`] or
//! [`Call::give`]. The output is written only on success, and the error only on failure.

use std::ops::ControlFlow;
use std::panic::{AssertUnwindSafe, catch_unwind};

use super::*;
use crate::options::{Options, Progress};

/// Flag of reachcert_options: find a shortest word, by exact search. Only the calls for words read
/// it.
pub const REACHCERT_OPTIONS_SHORTEST: u64 = 1;

/// Flag of reachcert_options: verifying ends with REACHCERT_OUT_OF_WORK if it takes more than
/// `budget` units of work. A unit is about one look-up in a table. Only the reachcert_verify_ calls
/// read this flag, and without it they have no limit.
pub const REACHCERT_OPTIONS_LIMIT_WORK: u64 = 4;

/// Where the header's REACHCERT_OPTIONS_JOBS puts its count in `flags`. Like the limit on work, the
/// count has no field of its own, since a program that initializes the five fields would get a
/// warning for a sixth.
const JOBS_SHIFT: u32 = 32;
const KNOWN_FLAGS: u64 =
    REACHCERT_OPTIONS_SHORTEST | REACHCERT_OPTIONS_LIMIT_WORK | (u16::MAX as u64) << JOBS_SHIFT;

/// Called on the calling thread, at the start and after every short stretch of work. `done` is at
/// most `total`; a stage may end early, and the next starts anew. Returns 0 to go on, or anything
/// else to end the call with REACHCERT_CANCELLED.
pub type reachcert_progress_fn =
    Option<unsafe extern "C" fn(context: *mut c_void, done: u64, total: u64) -> c_int>;

/// Options of a long call. Start from REACHCERT_OPTIONS_INIT; zero is each field's default.
#[repr(C)]
pub struct reachcert_options {
    /// The size of this struct, so that it can grow.
    pub size: usize,
    /// For progress and cancellation; may be null.
    pub progress: reachcert_progress_fn,
    /// Passed to `progress`.
    pub context: *mut c_void,
    /// The most letters in a word, and the most pairs or subsets in a search, where a subset counts
    /// once for every 16 states of the automaton. 0 means 50,000,000. The solver needs none.
    /// It also bounds the work of reachcert_initialize.
    /// With REACHCERT_OPTIONS_LIMIT_WORK, it is also the verifier's limit on work.
    pub budget: u64,
    /// REACHCERT_OPTIONS_ flags, joined with `|`; or 0.
    pub flags: u64,
}

/// Where the options of the first release end. New fields go after `flags`.
const FIRST_SIZE: usize = std::mem::offset_of!(reachcert_options, flags) + 8;

/// The arguments that end every function that can fail.
pub(super) struct Call<T> {
    output: *mut T,
    output_name: &'static str,
    options: *const reachcert_options,
    error: *mut *mut reachcert_error,
}

impl<T> Call<T> {
    /// # Safety
    /// The pointers keep the header's conventions for as long as the result lives:
    /// - `output` and `error` are null, or can be written;
    /// - `options` is null or as large as its `size`, and its callback may be given its context.
    pub(super) unsafe fn new(
        output: *mut T,
        output_name: &'static str,
        options: *const reachcert_options,
        error: *mut *mut reachcert_error,
    ) -> Self {
        Self { output, output_name, options, error }
    }

    /// Stores the result of `work` in the output, and turns an error or a panic into a status.
    pub(super) fn set(self, work: impl FnOnce(&Options<'_>) -> Result<T>) -> reachcert_status {
        let failure = match catch_unwind(AssertUnwindSafe(|| self.run(work))) {
            Ok(Ok(())) => return REACHCERT_OK,
            Ok(Err(failure)) => failure,
            Err(_) => Error::Internal("a panic".into()).into(),
        };
        let status = status_of(failure.error());
        if !self.error.is_null() {
            // SAFETY: promised to the constructor.
            unsafe { self.error.write(handle(failure.into())) };
        }
        status
    }

    /// Checks the arguments, does the work with the caller's options, and stores its result.
    fn run(&self, work: impl FnOnce(&Options<'_>) -> Result<T>) -> Result<()> {
        non_null(self.output, self.output_name)?;
        // SAFETY: promised to the constructor.
        let given = unsafe { sized(self.options, FIRST_SIZE, "options") }?;
        check_flags(given.flags, KNOWN_FLAGS, "options")?;
        let poll = given.progress.map(|progress| {
            // SAFETY: promised to the constructor.
            move |at: Progress| match unsafe { progress(given.context, at.done, at.total) } {
                0 => ControlFlow::Continue(()),
                _ => ControlFlow::Break(()),
            }
        });
        let budget = if given.budget == 0 { Options::DEFAULT_BUDGET } else { given.budget };
        let limits_work = given.flags & REACHCERT_OPTIONS_LIMIT_WORK != 0;
        let result = work(&Options {
            budget,
            work_limit: limits_work.then_some(budget),
            shortest: given.flags & REACHCERT_OPTIONS_SHORTEST != 0,
            jobs: (given.flags >> JOBS_SHIFT) as usize,
            progress: poll.as_ref().map(|poll| poll as _),
            engine_log: None,
        })?;
        // SAFETY: `output` is not null, and the rest was promised to the constructor.
        unsafe { self.output.write(result) };
        Ok(())
    }
}

impl<H> Call<*mut H> {
    /// [`Self::set`], where the output is a handle for the caller to free.
    pub(super) fn give<T: Into<H>>(
        self,
        work: impl FnOnce(&Options<'_>) -> Result<T>,
    ) -> reachcert_status {
        self.set(|options| Ok(handle(work(options)?.into())))
    }
}
