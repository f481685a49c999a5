//! `initialize` as a whole process: on the circuits in the folder `CIRCUITS`, beside the command
//! `synch` of the program `ABC`; and on a very large circuit.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use reachcert::circuit::Circuit;
use serde_json::Value;

use crate::support::circuits::{binary, wired};
use crate::{PROGRAM, print_cost, race, seconds};

/// What a program made of a circuit.
struct Run {
    outcome: String,
    known: u64,
    seconds: f64,
}

/// Runs a command, and gives what it printed and its least time. A slow one runs only once.
fn timed(command: &mut Command) -> (String, f64) {
    let mut printed = Vec::new();
    let mut run = || printed = command.output().expect("a process").stdout;
    let first = seconds(&mut run);
    let least = if first < 1.0 { first.min(race(2, [&mut run])[0]) } else { first };
    (String::from_utf8_lossy(&printed).into(), least)
}

fn ours(command: &str, arguments: &[&Path]) -> (Value, Run) {
    let (printed, seconds) = timed(Command::new(PROGRAM).args([command, "--json"]).args(arguments));
    let report: Value = serde_json::from_str(&printed).expect("a report");
    let outcome = report["outcome"].as_str().expect("an outcome").into();
    let run = Run { outcome, known: report["known"].as_u64().expect("a count"), seconds };
    (report, run)
}

fn synch(abc: &Path, circuit: &Path, latches: u64) -> Run {
    let script = format!("read {}; zero; strash; synch", circuit.display());
    let (printed, seconds) = timed(Command::new(abc).args(["-c", &script]));
    if printed.contains(" is found") {
        return Run { outcome: "found".into(), known: latches, seconds };
    }
    if printed.contains("Reading AIG from file has failed") {
        return Run { outcome: "refused".into(), known: 0, seconds };
    }
    let count = printed.split_once("not initialize ").and_then(|(_, rest)| rest.split(' ').next());
    let unknown: u64 = count.and_then(|count| count.parse().ok()).expect("a count of registers");
    Run { outcome: "unknown".into(), known: latches - unknown, seconds }
}

pub fn against_abc() {
    let paths = ["CIRCUITS", "ABC"].map(|name| std::env::var_os(name).map(PathBuf::from));
    let [Some(circuits), Some(abc)] = paths else {
        return println!("Set CIRCUITS to a folder of .aig files, and ABC to that program.");
    };
    let files =
        fs::read_dir(circuits).expect("a folder").map(|entry| entry.expect("a file").path());
    let mut files =
        Vec::from_iter(files.filter(|path| path.extension().is_some_and(|it| it == "aig")));
    files.sort();
    let folder = tempfile::tempdir().expect("a folder");
    let certificate = &folder.path().join("cert");

    println!(
        "| Circuit | Latches | Outcome | Length | Known | Time, s | `verify`, s | Certificate, kB | `synch` | Known | Time, s |"
    );
    println!("| --- | --: | --- | --: | --: | --: | --: | --: | --- | --: | --: |");
    let mut runs = Vec::new();
    for file in &files {
        let (report, found) = ours("initialize", &[file, "-o".as_ref(), certificate]);
        let (_, verified) = ours("verify", &[file, certificate]);
        assert_eq!((&found.outcome, found.known), (&verified.outcome, verified.known));
        let latches = report["latches"].as_u64().expect("a count");
        let theirs = synch(&abc, file, latches);
        println!(
            "| {} | {latches} | {} | {} | {} | {:.3} | {:.3} | {:.1} | {} | {} | {:.3} |",
            file.file_stem().expect("a name").to_string_lossy(),
            found.outcome,
            report["length"],
            found.known,
            found.seconds,
            verified.seconds,
            fs::metadata(certificate).expect("a certificate").len() as f64 / 1e3,
            theirs.outcome,
            theirs.known,
            theirs.seconds,
        );
        runs.push([found, theirs]);
    }

    println!(
        "\n| Program | Found | None | Known where we find no word | Seconds where `synch` finds one | Median seconds |"
    );
    println!("| --- | --: | --: | --: | --: | --: |");
    for (side, name) in ["`initialize`", "`synch`"].into_iter().enumerate() {
        let count = |outcome| runs.iter().filter(|runs| runs[side].outcome == outcome).count();
        let partial = runs.iter().filter(|[ours, _]| ours.outcome != "found");
        let known: u64 = partial.map(|runs| runs[side].known).sum();
        let easy = runs.iter().filter(|[_, theirs]| theirs.outcome == "found");
        let total: f64 = easy.map(|runs| runs[side].seconds).sum();
        let mut times = Vec::from_iter(runs.iter().map(|runs| runs[side].seconds));
        times.sort_by(f64::total_cmp);
        let (found, none, median) = (count("found"), count("none"), times[times.len() / 2]);
        println!("| {name} | {found} | {none} | {known} | {total:.3} | {median:.3} |");
    }
}

/// Random gates, ten for each latch, and a reset pin that clears every latch.
pub fn with_a_reset_pin(latches: u32) -> Circuit {
    let mut random = fastrand::Rng::with_seed(1);
    wired(100, latches, |gates, inputs, latches| {
        let mut signals = [&inputs[1..], latches].concat();
        let mut any = |signals: &[u32]| random.choice(signals).expect("a signal") ^ random.u32(..2);
        for _ in 0..9 * latches.len() {
            signals.push(gates.and(any(&signals), any(&signals)));
        }
        let last = &signals[signals.len() - latches.len()..];
        last.iter().map(|&data| gates.and(inputs[0] ^ 1, data)).collect()
    })
}

pub fn large() {
    println!("| Latches | Gates | `initialize`, s | MB | `verify`, s | MB |");
    println!("| --: | --: | --: | --: | --: | --: |");
    for latches in [10_000, 100_000, 1_000_000] {
        let circuit = with_a_reset_pin(latches);
        let folder = tempfile::tempdir().expect("a folder");
        fs::write(folder.path().join("large.aig"), binary(&circuit)).expect("space");
        print!("| {latches} | {} |", circuit.gates.len());
        print_cost(folder.path(), &["initialize", "large.aig", "-o", "cert"], 3);
        print_cost(folder.path(), &["verify", "large.aig", "cert"], 3);
        println!();
    }
}
