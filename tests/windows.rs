//! The habits of Windows. The scripts of `cli/` need a Unix shell, and these tests need none.

#![cfg(windows)]

use std::fs::{self, File};
use std::process::{Command, Stdio};

use tempfile::TempDir;

fn folder() -> TempDir {
    let folder = TempDir::new().unwrap();
    for name in ["six.csv", "seven.csv", "cerny.txt"] {
        fs::copy(format!("samples/{name}"), folder.path().join(name)).unwrap();
    }
    folder
}

/// Both outputs of a command that must end with this code.
#[track_caller]
fn run_on(input: Stdio, folder: &TempDir, words: &str, code: i32) -> String {
    let mut command = Command::new(env!("CARGO_BIN_EXE_reachcert"));
    let output = command.args(words.split(' ')).current_dir(folder).stdin(input).output().unwrap();
    let text = String::from_utf8([output.stdout, output.stderr].concat()).unwrap();
    assert_eq!(output.status.code(), Some(code), "{words}\n{text}");
    text
}

#[track_caller]
fn run(folder: &TempDir, words: &str, code: i32) -> String {
    run_on(Stdio::null(), folder, words, code)
}

#[test]
fn wildcards_give_the_files_in_order_whatever_their_case() {
    let folder = folder();
    let both = run(&folder, "check seven.csv six.csv", 1);
    for words in ["check *.csv", "check S*.CSV", "check --jobs 1 s????.csv s??.csv"] {
        assert_eq!(run(&folder, words, 1), both);
    }
    assert_eq!(run(&folder, "info *.txt", 0), run(&folder, "info cerny.txt", 0));
    assert!(run(&folder, "check *.dot", 2).contains("*.dot: "));
}

#[test]
fn brackets_are_part_of_a_name() {
    let folder = folder();
    fs::create_dir(folder.path().join("run[1]")).unwrap();
    fs::copy("samples/six.csv", folder.path().join("run[1]/a.csv")).unwrap();
    assert!(run(&folder, r"check run[1]\*.csv", 0).starts_with(r"run[1]\a.csv: completely"));
}

#[test]
fn the_value_of_an_option_is_no_wildcard() {
    let folder = folder();
    fs::write(folder.path().join("star"), "p * q\nq * q\n").unwrap();
    for words in ["apply star --word *", "apply --word * sta?", "apply star --word=*"] {
        assert!(run(&folder, words, 0).contains("the image has 1 state"));
    }
}

#[test]
fn nul_swallows_the_output() {
    let folder = folder();
    for name in ["NUL", "nul", r"\\.\NUL"] {
        let report = run(&folder, &format!("certify six.csv -o {name}"), 0);
        assert!(report.starts_with("six.csv: completely reachable"), "{report}");
    }
    assert_eq!(fs::read_dir(&folder).unwrap().count(), 3);
}

#[test]
fn the_output_is_never_an_input_however_it_is_spelled() {
    let folder = folder();
    let six = folder.path().join("six.csv");
    fs::hard_link(&six, folder.path().join("hard")).unwrap();
    let mut refusals = Vec::new();
    for prefix in [r"\\?\", r"\\.\"] {
        refusals.push(run(&folder, &format!("certify six.csv -o {prefix}{}", six.display()), 2));
    }
    for name in ["SIX.CSV", "six.csv.", r".\six.csv", "./six.csv", "hard"] {
        refusals.push(run(&folder, &format!("certify six.csv -o {name}"), 2));
    }
    refusals.push(run(&folder, "thresholds *.csv --count --exceeding six.csv", 2));
    refusals.push(run_on(File::open(&six).unwrap().into(), &folder, "certify - -o six.csv", 2));
    assert!(refusals.iter().all(|it| it.contains("would overwrite an input")), "{refusals:?}");
    assert_eq!(fs::read(six).unwrap(), fs::read("samples/six.csv").unwrap());
}

#[test]
fn a_certificate_replaces_an_old_file_and_verifies() {
    let folder = folder();
    fs::write(folder.path().join("six.cert"), "old").unwrap();
    run(&folder, "certify six.csv -o six.cert", 0);
    assert!(run(&folder, "verify six.csv six.cert", 0).contains("valid certificate"));
    assert_eq!(fs::read_dir(&folder).unwrap().count(), 4);
}

#[test]
fn a_failure_leaves_the_old_file() {
    let folder = folder();
    fs::write(folder.path().join("old"), "old").unwrap();
    fs::write(folder.path().join("cut"), "1 1 0 1 1 0 1 1 7").unwrap();
    assert!(run(&folder, "convert cut --to json -o old", 2).contains("target 7"));
    assert_eq!(fs::read(folder.path().join("old")).unwrap(), b"old");
    assert_eq!(fs::read_dir(&folder).unwrap().count(), 5);
}
