//! Stopping a call at one of its reports.

use std::cell::Cell;
use std::ops::ControlFlow;

use reachcert::{Error, Options, Progress};

/// Cancels at every report, or at a dozen spread over a long call. There must be at least `fewest`.
#[track_caller]
pub fn assert_cancels<T>(fewest: usize, call: impl FnMut(&Options<'_>) -> reachcert::Result<T>) {
    assert_cancels_with_stride(
        fewest,
        |total| if total <= 50 { 1 } else { total.div_ceil(12) },
        call,
    );
}

/// Cancels at every report, however many there are. There must be at least five.
#[track_caller]
pub fn assert_each_report_cancels<T>(call: impl FnMut(&Options<'_>) -> reachcert::Result<T>) {
    assert_cancels_with_stride(5, |_| 1, call);
}

/// `stride` gets the number of reports, and gives the distance between two that cancel.
#[track_caller]
fn assert_cancels_with_stride<T>(
    fewest: usize,
    stride: fn(usize) -> usize,
    mut call: impl FnMut(&Options<'_>) -> reachcert::Result<T>,
) {
    let reports = Cell::new(0);
    let stop_at = Cell::new(0);
    let poll = |progress: Progress| {
        assert!(progress.done <= progress.total);
        reports.set(reports.get() + 1);
        match reports.get() == stop_at.get() {
            true => ControlFlow::Break(()),
            false => ControlFlow::Continue(()),
        }
    };
    let mut options = Options::default();
    options.progress = Some(&poll);
    assert!(call(&options).is_ok());
    let total = reports.get();
    assert!(total >= fewest, "{total} reports");
    for nth in (1..total).step_by(stride(total)).chain([total]) {
        reports.set(0);
        stop_at.set(nth);
        assert!(matches!(call(&options), Err(Error::Cancelled)), "report {nth}");
        assert_eq!(reports.get(), nth);
    }
}
