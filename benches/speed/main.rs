//! `cargo bench` prints every figure of `docs/performance.md`, as ratios within one run.
//!
//! `cargo bench -- NAME…` runs only those sections.

mod answers;
mod baseline;
mod cancellation;
mod census;
mod circuits;
mod explore;
mod families;
mod initialize;
mod missing;
mod plot;
mod readers;
mod series;
mod shortest;
mod smaller;
#[path = "../../tests/support/mod.rs"]
mod support;
mod verified;
mod words;

use std::ffi::OsStr;
use std::hint::black_box;
use std::path::Path;
use std::process::{Command, Output};
use std::time::Instant;

const PROGRAM: &str = env!("CARGO_BIN_EXE_reachcert");

const SECTIONS: &[(&str, fn())] = &[
    ("families", families::table),
    ("program", families::from_the_command_line),
    ("paper", families::against_the_paper),
    ("baseline", baseline::check_beside_it),
    ("cancellation", cancellation::gaps),
    ("cancellation-others", cancellation::gaps_on_the_way),
    ("files", smaller::files),
    ("batch", smaller::batch),
    ("reset", smaller::reset),
    ("words", words::families),
    ("extend", words::extend),
    ("machines", words::machines),
    ("small-machines", words::small_machines),
    ("heuristics", words::heuristics),
    ("shortest", shortest::on_one_thread),
    ("shortest-threads", shortest::on_two_threads),
    ("series", series::table),
    ("careful", answers::careful),
    ("answers", answers::certificates),
    ("thresholds", census::thresholds),
    ("thresholds-missing", missing::against_a_plain_search),
    ("census", census::census),
    ("binary", census::binary),
    ("deepest", smaller::deepest),
    ("dot", readers::dot),
    ("growth", readers::growth),
    ("circuits", circuits::against_plain),
    ("initialize", initialize::against_abc),
    ("initialize-large", initialize::large),
    ("explore", explore::against_a_hand_written_search),
    ("verified", verified::small),
    ("verified-million", verified::large),
    ("plot", plot::write),
];

fn main() {
    let arguments =
        Vec::from_iter(std::env::args().skip(1).filter(|argument| argument != "--bench"));
    if arguments.len() == 2 && arguments[0] == "row" {
        return families::row(arguments[1].parse().expect("a row's number"));
    }
    for (name, run) in SECTIONS
        .iter()
        .filter(|(name, _)| arguments.is_empty() || arguments.iter().any(|wanted| wanted == name))
    {
        println!("\n## {name}\n");
        run();
    }
}

fn seconds<T>(work: impl FnOnce() -> T) -> f64 {
    let start = Instant::now();
    black_box(work());
    start.elapsed().as_secs_f64()
}

/// The least time of each task. They take turns, so that a noisy spell touches all alike.
fn race<const N: usize>(rounds: usize, mut tasks: [&mut dyn FnMut(); N]) -> [f64; N] {
    let mut best = [f64::INFINITY; N];
    for _ in 0..rounds {
        for (best, task) in best.iter_mut().zip(&mut tasks) {
            *best = best.min(seconds(task));
        }
    }
    best
}

/// Runs a command under GNU time, and gives its output and its peak memory in megabytes.
fn output_and_peak(folder: &Path, words: &[impl AsRef<OsStr>]) -> (Output, f64) {
    let mut command = Command::new("time");
    command.args(["-f", "%M"]).args(words).current_dir(folder);
    let output = command.output().expect("GNU time");
    let report = String::from_utf8_lossy(&output.stderr);
    let kibibytes = report.lines().last().and_then(|line| line.parse::<f64>().ok());
    (output, kibibytes.expect("a size") * 1024.0 / 1e6)
}

/// The peak memory of a command that must succeed.
fn peak_of(folder: &Path, words: &[impl AsRef<OsStr>]) -> f64 {
    let (output, peak) = output_and_peak(folder, words);
    let words = Vec::from_iter(words.iter().map(AsRef::as_ref));
    assert!(output.status.success(), "{words:?}: {}", String::from_utf8_lossy(&output.stderr));
    peak
}

/// Adds to a row the least time of a command of the program, and its peak memory.
fn print_cost(folder: &Path, arguments: &[&str], rounds: usize) {
    let mut peak = 0.0;
    let [time] = race(rounds, [&mut || peak = peak_of(folder, &[&[PROGRAM], arguments].concat())]);
    print!(" {time:.2} | {peak:.0} |");
}
