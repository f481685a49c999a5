//! A progress bar on standard error, once work has taken a second, and only on a terminal.

use std::io::{IsTerminal, stderr};
use std::ops::ControlFlow;
use std::sync::{LazyLock, Mutex, PoisonError};
use std::time::{Duration, Instant};

use indicatif::{ProgressBar, ProgressStyle};
use reachcert::{Options, Progress};

const PATIENCE: Duration = Duration::from_secs(1);

/// When the work began; `None` if there is no terminal.
static START: LazyLock<Option<Instant>> =
    LazyLock::new(|| stderr().is_terminal().then(Instant::now));

static BAR: Mutex<Option<ProgressBar>> = Mutex::new(None);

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
        bar.set_style(
            ProgressStyle::with_template(template).unwrap_or_else(|_| ProgressStyle::default_bar()),
        );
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
    if let Some(bar) = BAR.lock().unwrap_or_else(PoisonError::into_inner).take() {
        bar.finish_and_clear();
    }
}

/// Options whose progress goes to the bar.
pub fn options() -> Options<'static> {
    let mut options = Options::default();
    if START.is_some() {
        options.progress = Some(&|progress: Progress| {
            show("working", progress.done, Some(progress.total));
            ControlFlow::Continue(())
        });
    }
    options
}
