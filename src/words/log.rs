//! Tells the caller's [`Options::engine_log`] which engines ran, and what each spent.

use std::time::{Duration, Instant};

use super::finding::{Finding, Prepared, Unsettled};
use crate::answer::Obstacle;
use crate::options::{EngineRun, Options};
use crate::trusted::{Error, Meter, Result};

/// A result that can say, for people, how the run ended.
pub(crate) trait Summary {
    fn summary(&self) -> String;
}

/// Runs an engine that polls `meter`, and logs the run.
pub(crate) fn logged<T: Summary>(
    engine: &'static str,
    options: &Options<'_>,
    meter: &Meter<'_>,
    run: impl FnOnce() -> Result<T>,
) -> Result<T> {
    let work_before = meter.work();
    let (ending, time) = timed(options, run);
    let summary = || match &ending {
        Ok(result) => result.summary(),
        Err(Error::OutOfWork) => OUT_OF_WORK.into(),
        Err(_) => STOPPED.into(),
    };
    log_run(options, engine, summary, meter.work() - work_before, time);
    ending
}

/// Runs an engine, or one turn of it, and tells how long that took. With no log to tell, it does
/// not read the clock.
pub(super) fn timed<T>(options: &Options<'_>, run: impl FnOnce() -> T) -> (T, Duration) {
    let start = options.engine_log.map(|_| Instant::now());
    let result = run();
    (result, start.map_or(Duration::ZERO, |start| start.elapsed()))
}

pub(super) fn log_run(
    options: &Options<'_>,
    engine: &'static str,
    summary: impl FnOnce() -> String,
    work: u64,
    time: Duration,
) {
    if let Some(log) = options.engine_log {
        log(&EngineRun { engine, result: summary(), work, time });
    }
}

impl<Why> Summary for Finding<Why> {
    fn summary(&self) -> String {
        let Unsettled { obstacle, best, lower_bound } = match self {
            Self::Found(word) => return format!("found a word of length {}", word.len()),
            Self::Refuted(_) => return REFUTED.into(),
            Self::GaveUp(unsettled) => unsettled,
        };
        let mut summary = String::from(match obstacle {
            Obstacle::SearchBudget => OVER_ITS_SHARE,
            Obstacle::WordBudget => "stopped, since its word would be too long",
            Obstacle::Stuck => "found nothing",
        });
        if let Some(least) = lower_bound {
            summary += &format!("; the least length is {least} or more");
        }
        if let Some(word) = best {
            summary += &format!("; its best word has length {}", word.len());
        }
        summary
    }
}

impl<T, Why> Summary for Prepared<T, Why> {
    fn summary(&self) -> String {
        match self {
            Self::Ready(_) => "ruled out nothing".into(),
            Self::Refuted(_) => REFUTED.into(),
        }
    }
}

/// `None` stands for a result that did not fit the budget.
impl<T: Summary> Summary for Option<T> {
    fn summary(&self) -> String {
        self.as_ref().map_or_else(|| OVER_ITS_SHARE.into(), Summary::summary)
    }
}

pub(super) const OUT_OF_WORK: &str = "ran out of work";
pub(super) const STOPPED: &str = "was stopped";
const REFUTED: &str = "showed that there is no word";
const OVER_ITS_SHARE: &str = "used up its share of the budget";
