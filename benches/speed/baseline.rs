//! `check` as a whole process, beside another build of the program.

use std::ffi::OsStr;
use std::path::Path;
use std::process::{Command, Stdio};

use crate::{PROGRAM, race};

/// The arguments of `generate`, those of `check`, and the number of rounds.
const ROWS: [(&str, &str, usize); 12] = [
    ("stump 1048576 --shuffle", "", 2),
    ("stump 1048576", "", 3),
    ("mixed 1000000", "", 11),
    ("cerny 1000000", "", 11),
    ("cerny 1000000 --shuffle", "", 5),
    ("wielandt 1000000", "", 11),
    ("tower 1048576 --shuffle", "", 3),
    ("ladder 1000", "", 11),
    ("random 1000000", "", 11),
    ("structured 1000000", "", 5),
    ("structured 10 --count 100000", "", 11),
    ("structured 10 --count 100000", "--count", 11),
];

fn check(program: &OsStr, flags: &str, file: &Path) {
    let mut command = Command::new(program);
    command.arg("check").args(flags.split_whitespace()).arg(file).stdout(Stdio::null());
    let code = command.status().expect("the program").code();
    assert!(matches!(code, Some(0 | 1)), "no verdict");
}

pub fn check_beside_it() {
    let Some(baseline) = std::env::var_os("BASELINE") else {
        return println!("Set BASELINE to the path of the program to compare with.");
    };
    let folder = tempfile::tempdir().expect("a folder");
    let file = folder.path().join("automata.txt");
    println!(
        "| `generate` | `check` | ms | Baseline, ms | Ratio |\n| --- | --- | --: | --: | --: |"
    );
    for (family, flags, rounds) in ROWS {
        let mut generate = Command::new(PROGRAM);
        generate.arg("generate").args(family.split(' ')).arg("-o").arg(&file);
        assert!(generate.status().expect("the program").success());
        let ours = &mut || check(PROGRAM.as_ref(), flags, &file);
        let theirs = &mut || check(&baseline, flags, &file);
        let [ours, theirs] = race(rounds, [ours, theirs]).map(|time| 1e3 * time);
        println!("| {family} | {flags} | {ours:.0} | {theirs:.0} | {:.2} |", ours / theirs);
    }
}
