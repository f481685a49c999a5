//! The checker that is extracted from the Coq proof, against `reachcert verify` on the same files.

use std::path::Path;
use std::process::Command;

use tempfile::TempDir;

use crate::initialize::with_a_reset_pin;
use crate::support::circuits::binary;
use crate::{PROGRAM, peak_of};

const BUILT: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/target/proof/reachcert-verified");

/// Prints a row of the table, for the files `table` and `cert` in the folder.
fn compare(name: &str, states: usize, rounds: usize, folder: &Path, verified: &[&str]) {
    let (mut rust_peak, mut proved_peak) = (0.0, 0.0);
    let run_rust = &mut || rust_peak = peak_of(folder, &[PROGRAM, "verify", "table", "cert"]);
    let run_proved =
        &mut || proved_peak = peak_of(folder, &[verified, &["table", "cert"]].concat());
    let [rust, proved] = crate::race(rounds, [run_rust, run_proved]);
    let times = format!("{rust:.3} | {proved:.2} | {:.1}", proved / rust);
    let peaks = format!("{rust_peak:.0} | {proved_peak:.0} | {:.1}", proved_peak / rust_peak);
    println!("| {name} | {states} | {times} | {peaks} |");
}

/// A folder with a `table` of the family, and the `cert` that a command of the program writes.
fn prepare(family: &str, states: usize, command: &[&str]) -> TempDir {
    let folder = TempDir::new().expect("a folder");
    peak_of(folder.path(), &[PROGRAM, "generate", family, &states.to_string(), "-o", "table"]);
    // Its exit code is the verdict. If it writes nothing, the verifiers fail.
    let mut certify = Command::new(PROGRAM);
    certify.args(command).args(["table", "-o", "cert"]).current_dir(&folder);
    certify.output().expect("a process");
    folder
}

fn table(states: usize) {
    const ROUNDS: usize = 3;
    let verified = std::env::var("REACHCERT_VERIFIED").unwrap_or(BUILT.into());
    if !Path::new(&verified).exists() {
        return println!("Skipped: `make proof` builds {verified}.");
    }
    println!(
        "| Certificate | States or latches | `verify`, s | Proved, s | Ratio | `verify`, MB | Proved, MB | Ratio |"
    );
    println!("| --- | --: | --: | --: | --: | --: | --: | --: |");
    let verdicts =
        [("mixed", states), ("cerny", states), ("random", states), ("mixed", 10 * states)];
    for (family, states) in verdicts {
        let folder = prepare(family, states, &["certify"]);
        compare(&format!("`{family}`"), states, ROUNDS, folder.path(), &[&verified]);
    }
    let folder = prepare("random", 150, &["reset", "--shortest"]);
    compare("a shortest word of `random`", 150, ROUNDS, folder.path(), &[&verified, "--answer"]);

    let folder = TempDir::new().expect("a folder");
    let circuit = binary(&with_a_reset_pin(states as u32));
    std::fs::write(folder.path().join("table"), circuit).expect("space");
    peak_of(folder.path(), &[PROGRAM, "initialize", "table", "-o", "cert"]);
    compare("a circuit with a reset pin", states, ROUNDS, folder.path(), &[&verified, "--circuit"]);
}

pub fn small() {
    table(100_000);
}

pub fn large() {
    table(1_000_000);
}
