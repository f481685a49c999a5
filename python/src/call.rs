//! A long call: it runs without the GIL, and takes it now and then for signals and for progress.

use std::cell::Cell;
use std::ops::ControlFlow;
use std::sync::mpsc::{RecvTimeoutError, channel};
use std::thread;
use std::time::{Duration, Instant};

use pyo3::prelude::*;
use reachcert::{DetailedError, Error, Options, Progress};

use crate::errors::raised;
use crate::memory::keep_reserve;

/// Taking the GIL can mean waiting for another thread, so it is not done at every poll.
const PERIOD: Duration = Duration::from_millis(50);

/// The user's `progress(done, total)`.
pub type Callback = Option<Py<PyAny>>;

/// Takes the GIL, raises a pending signal, and reports progress.
fn check_in(callback: &Callback, done: u64, total: u64) -> PyResult<()> {
    Python::attach(|py| {
        py.check_signals()?;
        if let Some(callback) = callback {
            callback.call1(py, (done, total))?;
        }
        Ok(())
    })
}

/// Runs a call with options that watch for Ctrl-C, and for the end of memory. An exception from the
/// callback cancels it.
pub fn watched<T, E: Into<DetailedError>>(
    callback: &Callback,
    call: impl FnOnce(&Options<'_>) -> Result<T, E>,
) -> PyResult<T> {
    keep_reserve().map_err(raised)?;
    let interruption = Cell::new(None);
    // A callback is called at the first poll. Without one, a short call never takes the GIL.
    let last_check_in = Cell::new(callback.is_none().then(Instant::now));
    let check = |at: Progress| {
        keep_reserve().map_err(raised)?;
        if last_check_in.get().is_none_or(|last| last.elapsed() >= PERIOD) {
            check_in(callback, at.done, at.total)?;
            last_check_in.set(Some(Instant::now()));
        }
        Ok(())
    };
    let poll = |at| {
        let Err(exception) = check(at) else { return ControlFlow::Continue(()) };
        interruption.set(Some(exception));
        ControlFlow::Break(())
    };
    let mut options = Options::default();
    options.progress = Some(&poll);
    let result = call(&options);
    match interruption.take() {
        Some(exception) => Err(exception),
        None => result.map_err(raised),
    }
}

/// [`watched`], without the GIL.
pub fn released<T: Send, E: Into<DetailedError>>(
    py: Python<'_>,
    callback: &Callback,
    call: impl FnOnce(&Options<'_>) -> Result<T, E> + Send,
) -> PyResult<T> {
    py.detach(|| watched(callback, call))
}

/// [`released`], with the verifier's limit on work.
pub fn verifying<T: Send>(
    py: Python<'_>,
    work_limit: Option<u64>,
    callback: &Callback,
    call: impl FnOnce(&Options<'_>) -> Result<T, Error> + Send,
) -> PyResult<T> {
    released(py, callback, |options| {
        let mut options = *options;
        options.work_limit = work_limit;
        call(&options)
    })
}

/// Runs a call that passes once over a table of this size, and that the library cannot cancel.
///
/// For a large table the call gets its own thread, so that this one can watch for Ctrl-C. An
/// interruption returns at once, and leaves that thread to finish the pass.
pub fn one_pass<T: Send + 'static>(
    py: Python<'_>,
    callback: &Callback,
    size: usize,
    call: impl FnOnce() -> Result<T, Error> + Send + 'static,
) -> PyResult<T> {
    const LONG: usize = 1 << 20;
    check_in(callback, 0, 1)?;
    if size < LONG {
        return released(py, &None, |_| call());
    }
    keep_reserve().map_err(raised)?;
    let (sender, receiver) = channel();
    let started = thread::Builder::new().spawn(move || drop(sender.send(call())));
    let thread = started.map_err(|_| raised(Error::OutOfMemory))?;
    py.detach(move || {
        let result = loop {
            check_in(callback, 0, 1)?;
            match receiver.recv_timeout(PERIOD) {
                Err(RecvTimeoutError::Timeout) => {}
                result => break result,
            }
        };
        thread.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic));
        result.expect("a thread that does not panic sends its result").map_err(raised)
    })
}
