//! A long call: it runs without the GIL, and takes it now and then for signals and for progress.

use std::cell::Cell;
use std::ops::ControlFlow;
use std::time::{Duration, Instant};

use pyo3::prelude::*;
use reachcert::{DetailedError, Options, Progress};

use crate::errors::raised;
use crate::memory::keep_reserve;

/// Taking the GIL can mean waiting for another thread, so it is not done at every poll.
const PERIOD: Duration = Duration::from_millis(50);

/// The user's `progress(done, total)`.
pub type Callback = Option<Py<PyAny>>;

/// Runs a call with options that watch for Ctrl-C. An exception from the callback cancels it.
pub fn watched<T, E: Into<DetailedError>>(
    callback: &Callback,
    call: impl FnOnce(&Options<'_>) -> Result<T, E>,
) -> PyResult<T> {
    keep_reserve().map_err(raised)?;
    let interruption = Cell::new(None);
    // With nobody to tell, a short call need not take the GIL at all.
    let last_look = Cell::new(callback.is_none().then(Instant::now));
    let poll = |at: Progress| {
        if last_look.get().is_some_and(|last| last.elapsed() < PERIOD) {
            return ControlFlow::Continue(());
        }
        let looked = Python::attach(|py| {
            py.check_signals()?;
            callback.iter().try_for_each(|it| it.call1(py, (at.done, at.total)).map(drop))
        });
        last_look.set(Some(Instant::now()));
        let Err(exception) = looked else { return ControlFlow::Continue(()) };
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
