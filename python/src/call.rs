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

fn look(callback: &Callback, done: u64, total: u64) -> PyResult<()> {
    Python::attach(|py| {
        py.check_signals()?;
        callback.iter().try_for_each(|it| it.call1(py, (done, total)).map(drop))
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
    // With nobody to tell, a short call need not take the GIL at all.
    let last_look = Cell::new(callback.is_none().then(Instant::now));
    let check = |at: Progress| {
        keep_reserve().map_err(raised)?;
        if last_look.get().is_none_or(|last| last.elapsed() >= PERIOD) {
            look(callback, at.done, at.total)?;
            last_look.set(Some(Instant::now()));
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
    interruption.take().map_or_else(|| result.map_err(raised), Err)
}

/// [`watched`], without the GIL.
pub fn released<T: Send, E: Into<DetailedError>>(
    py: Python<'_>,
    callback: &Callback,
    call: impl FnOnce(&Options<'_>) -> Result<T, E> + Send,
) -> PyResult<T> {
    py.detach(|| watched(callback, call))
}

/// For a call that passes once over a table of this size, and cannot be cancelled. If that takes
/// long it gets a thread, which an interruption leaves to finish the pass alone.
pub fn one_pass<T: Send + 'static>(
    py: Python<'_>,
    callback: &Callback,
    size: usize,
    call: impl FnOnce() -> Result<T, Error> + Send + 'static,
) -> PyResult<T> {
    const LONG: usize = 1 << 20;
    look(callback, 0, 1)?;
    if size < LONG {
        return released(py, &None, |_| call());
    }
    keep_reserve().map_err(raised)?;
    let (sender, receiver) = channel();
    let started = thread::Builder::new().spawn(move || drop(sender.send(call())));
    let thread = started.map_err(|_| raised(Error::OutOfMemory))?;
    py.detach(move || {
        let result = loop {
            match receiver.recv_timeout(PERIOD) {
                Err(RecvTimeoutError::Timeout) => look(callback, 0, 1)?,
                result => break result,
            }
        };
        thread.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic));
        result.expect("a thread that does not panic sends its result").map_err(raised)
    })
}
