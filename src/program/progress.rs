//! A progress bar on standard error, once work has taken a second, and only on a terminal.
//!
//! There is one bar for the process, which any thread may update. Whoever prints calls [`clear`]
//! first, and the next update brings the bar back.

use std::io::{IsTerminal, stderr};
use std::ops::ControlFlow;
use std::sync::atomic::{AtomicU64, Ordering};
use std::sync::{LazyLock, Mutex, PoisonError};
use std::time::{Duration, Instant};

use indicatif::{ProgressBar, ProgressStyle};
use reachcert::{Options, Progress};

const PATIENCE: Duration = Duration::from_secs(1);

/// When the work began; `None` if there is no terminal.
static START: LazyLock<Option<Instant>> =
    LazyLock::new(|| stderr().is_terminal().then(Instant::now));

static BAR: Mutex<Option<ProgressBar>> = Mutex::new(None);

/// The length of the file that is being read, or 0 if it is not known.
static LENGTH: AtomicU64 = AtomicU64::new(0);

/// Shows how far a stage has come. Without a total, it shows the count.
pub fn show(stage: &'static str, done: u64, total: Option<u64>) {
    if START.is_none_or(|start| start.elapsed() < PATIENCE) {
        return;
    }
    let mut bar = BAR.lock().unwrap_or_else(PoisonError::into_inner);
    let bar = bar.get_or_insert_with(ProgressBar::no_length);
    if bar.message() != stage {
        let template =
            if total.is_some() { "{msg} {wide_bar} {percent}%" } else { "{msg} {human_pos}" };
        bar.set_style(ProgressStyle::with_template(template).expect("the templates are valid"));
        bar.set_message(stage);
        bar.enable_steady_tick(Duration::from_millis(100));
    }
    bar.update(|state| {
        state.set_len(total.unwrap_or(done));
        state.set_pos(done);
    });
}

/// Takes the bar off the screen, so that something else can be printed.
pub fn clear() {
    without_bar(|| {});
}

/// Takes the bar off the screen, and keeps other threads from bringing it back during `print`.
pub fn without_bar(print: impl FnOnce()) {
    let mut bar = BAR.lock().unwrap_or_else(PoisonError::into_inner);
    if let Some(bar) = bar.take() {
        bar.finish_and_clear();
    }
    print();
}

/// Options whose progress goes to the bar.
pub fn options() -> Options<'static> {
    watched_by(&|Progress { done, total, .. }| {
        show("working", done, Some(total));
        ControlFlow::Continue(())
    })
}

/// Options that show how much of a file has been read. For a batch, that is the whole progress.
pub fn reading(length: Option<u64>) -> Options<'static> {
    LENGTH.store(length.unwrap_or(0), Ordering::Relaxed);
    watched_by(&|Progress { done, total, .. }| {
        // The library does not know a stream's length, and gives a total of at least this.
        let is_stream = total >= u32::MAX.into();
        match LENGTH.load(Ordering::Relaxed) {
            // This may be someone typing, who should not be drawn over, or one of many small tables.
            _ if done < 1 << 16 => {}
            _ if !is_stream => show("parsing", done, Some(total)),
            0 => show("bytes read", done, None),
            length => show("reading", done, Some(length)),
        }
        ControlFlow::Continue(())
    })
}

fn watched_by(callback: &'static dyn Fn(Progress) -> ControlFlow<()>) -> Options<'static> {
    if START.is_some() { Options::default().with_progress(callback) } else { Options::default() }
}
