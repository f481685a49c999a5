//! The solver and the verifier on each family, against a sweep and against the paper's algorithm.

use std::hint::black_box;
use std::ops::ControlFlow;
use std::process::Command;
use std::time::Instant;

use reachcert::families::{Family, shuffle};
use reachcert::{Automaton, Encoding, Options, Progress, State, certify, decide, paper, verify};

use crate::{PROGRAM, peak_of, print_cost, race, seconds};

const MILLION: usize = 1_000_000;

const ROWS: [(Family, usize); 7] = [
    (Family::Cerny, MILLION),
    (Family::Mixed, MILLION),
    (Family::Tower, 1 << 20),
    (Family::Stump, 1 << 20),
    (Family::Ladder, 1000),
    (Family::Random, MILLION),
    (Family::Mixed, 10 * MILLION),
];

pub fn generated(family: Family, states: usize) -> Automaton {
    family.generate(states, 0).expect("a size of the family")
}

/// The floor: a breadth-first pass that follows every transition once.
fn sweep(automaton: &Automaton) {
    let rows = Vec::from_iter(automaton.letters().map(|letter| automaton.row(letter)));
    let mut visited = vec![false; automaton.state_count()];
    let mut queue: Vec<State> = Vec::with_capacity(visited.len());
    let mut done = 0;
    for start in automaton.states() {
        if !std::mem::replace(&mut visited[start.index()], true) {
            queue.push(start);
        }
        while let Some(&state) = queue.get(done) {
            done += 1;
            for target in rows.iter().map(|row| row[state.index()]) {
                if !visited[target.index()] {
                    visited[target.index()] = true;
                    queue.push(target);
                }
            }
        }
    }
    black_box(queue);
}

pub fn solve(automaton: &Automaton) {
    black_box(decide(automaton).expect("memory"));
}

/// Each row runs in a process of its own, so that its peak memory is its own.
pub fn table() {
    println!(
        "| Family | States | Sweep, ms | Solve, ms | in sweeps | Verify, ms | in sweeps | Peak, MB | Allowance, MB | Certificate, MB |"
    );
    println!("| --- | --: | --: | --: | --: | --: | --: | --: | --: | --: |");
    let program = std::env::current_exe().expect("this program's path");
    for row in 0..2 * ROWS.len() {
        assert!(
            Command::new(&program)
                .args(["row", &row.to_string()])
                .status()
                .expect("a process")
                .success()
        );
    }
}

pub fn row(number: usize) {
    let ((family, states), shuffled) = (ROWS[number / 2], number % 2 == 1);
    let automaton = generated(family, states);
    let automaton = if shuffled { shuffle(&{ automaton }, 0).expect("memory") } else { automaton };
    // On Linux, this forgets the peak so far.
    let _ = std::fs::write("/proc/self/clear_refs", "5");
    let certificate = certify(&automaton).expect("memory");
    let peak = peak_megabytes().map_or("?".into(), |peak| format!("{peak:.0}"));
    let allowance = (states * (128 + 20 * automaton.letter_count())) as f64 / 1e6;
    let mut bytes = Vec::new();
    certificate.encode(Encoding::Binary, &mut bytes).expect("memory");
    let size = bytes.len() as f64 / 1e6;
    let check = &mut || assert!(verify(&automaton, &certificate).is_ok());
    let rounds = if states > 2 * MILLION { 3 } else { 7 };
    let [sweep, solve, check] =
        race(rounds, [&mut || sweep(&automaton), &mut || solve(&automaton), check])
            .map(|time| 1e3 * time);
    let name = format!("`{}`{}", family.name(), if shuffled { ", shuffled" } else { "" });
    println!(
        "| {name} | {states} | {sweep:.1} | {solve:.1} | {:.1} | {check:.1} | {:.1} | {peak} | {allowance:.0} | {size:.2} |",
        solve / sweep,
        check / sweep
    );
}

fn peak_megabytes() -> Option<f64> {
    let status = std::fs::read_to_string("/proc/self/status").ok()?;
    let kibibytes: f64 = status.split("VmHWM:").nth(1)?.split_whitespace().next()?.parse().ok()?;
    Some(kibibytes * 1024.0 / 1e6)
}

/// The time of the paper's algorithm, if it ends within a minute.
pub fn paper_seconds(automaton: &Automaton) -> Option<f64> {
    let start = Instant::now();
    let limit = |_: Progress| {
        if start.elapsed().as_secs() < 60 {
            ControlFlow::Continue(())
        } else {
            ControlFlow::Break(())
        }
    };
    let mut options = Options::default();
    options.progress = Some(&limit);
    let mut ended = false;
    let time = seconds(|| ended = paper::complements(automaton, &options).is_ok());
    ended.then_some(time)
}

pub fn against_the_paper() {
    println!(
        "| Family | States | Paper, ms | Solve, ms | Ratio |\n| --- | --: | --: | --: | --: |"
    );
    let sizes = [
        (Family::Cerny, 50_000),
        (Family::Mixed, 50_000),
        (Family::Tower, 1 << 13),
        (Family::Stump, 1 << 13),
        ROWS[4],
        ROWS[5],
    ];
    for (family, states) in sizes {
        let automaton = generated(family, states);
        for (order, automaton) in
            [("", &automaton), (", shuffled", &shuffle(&automaton, 0).expect("memory"))]
        {
            let [ours] = race(15, [&mut || solve(automaton)]);
            let (theirs, ratio) = match paper_seconds(automaton) {
                Some(theirs) => (format!("{:.0}", 1e3 * theirs), format!("{:.0}", theirs / ours)),
                None => ("over a minute".into(), String::new()),
            };
            println!(
                "| `{}`{order} | {states} | {theirs} | {:.2} | {ratio} |",
                family.name(),
                1e3 * ours
            );
        }
    }
}

/// The main job as a user runs it: from a `plain` file to a binary certificate, and its check.
pub fn from_the_command_line() {
    println!("| Family | States | `certify`, s | MB | `verify`, s | MB |");
    println!("| --- | --: | --: | --: | --: | --: |");
    let folder = tempfile::tempdir().expect("a folder");
    for (family, states, rounds) in
        [("cerny", MILLION, 3), ("mixed", MILLION, 3), ("mixed", 10 * MILLION, 1)]
    {
        peak_of(folder.path(), &[PROGRAM, "generate", family, &states.to_string(), "-o", "table"]);
        print!("| `{family}` | {states} |");
        print_cost(folder.path(), &["certify", "table", "-o", "cert"], rounds);
        print_cost(folder.path(), &["verify", "table", "cert"], rounds);
        println!();
    }
}
