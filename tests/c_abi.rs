//! Compiles the C and C++ programs of `ffi-tests/` and `c-examples/`, and runs them against the
//! static and the shared library. With `VALGRIND=1` they run under valgrind.

#![cfg(target_os = "linux")]

use std::path::{Path, PathBuf};
use std::process::{Command, Output};

use tempfile::TempDir;

const HEADER: &str = include_str!(concat!(env!("OUT_DIR"), "/reachcert.h"));

/// Cargo puts both libraries beside the test's own program.
fn libraries() -> PathBuf {
    std::env::current_exe().unwrap().parent().unwrap().into()
}

#[track_caller]
fn succeeded(output: Output) -> String {
    assert!(
        output.status.success(),
        "{}\n{}",
        output.status,
        String::from_utf8_lossy(&output.stderr)
    );
    String::from_utf8(output.stdout).unwrap()
}

/// One program, linked both ways.
struct Program(TempDir);

impl Program {
    fn build(source: &str) -> Self {
        let (compiler, standard) =
            if source.ends_with(".cpp") { ("c++", "-std=c++17") } else { ("cc", "-std=c99") };
        let (folder, flags) = (
            TempDir::new().unwrap(),
            ["-pedantic", "-Wall", "-Wextra", "-Wshadow", "-Werror", "-g", "-Iinclude"],
        );
        let object = folder.path().join("object.o");
        succeeded(
            Command::new(compiler)
                .args([standard, "-c", source, "-o"])
                .arg(&object)
                .args(flags)
                .output()
                .unwrap(),
        );
        for (name, library) in [("static", "libreachcert.a"), ("shared", "libreachcert.so")] {
            let mut link = Command::new(compiler);
            link.arg(&object).arg(libraries().join(library)).args([
                "-pthread",
                "-ldl",
                "-lm",
                "-Wl,--gc-sections",
                "-o",
            ]);
            succeeded(link.arg(folder.path().join(name)).output().unwrap());
        }
        Self(folder)
    }

    fn outputs(&self, arguments: &[&str], watched: bool) -> [Output; 2] {
        ["static", "shared"].map(|name| {
            let mut command = Command::new("env");
            if watched && std::env::var_os("VALGRIND").is_some() {
                command.args([
                    "valgrind",
                    "-q",
                    "--error-exitcode=99",
                    "--leak-check=full",
                    "--errors-for-leak-kinds=all",
                ]);
            }
            command.arg(self.0.path().join(name)).args(arguments).output().unwrap()
        })
    }

    #[track_caller]
    fn run(&self, arguments: &[&str]) -> String {
        let [from_static, from_shared] = self.outputs(arguments, true).map(succeeded);
        assert_eq!(from_static, from_shared);
        from_static
    }
}

#[test]
fn the_committed_header_is_fresh() {
    if std::env::var_os("REFRESH_HEADER").is_some() {
        std::fs::write("include/reachcert.h", HEADER).unwrap();
    }
    assert!(std::fs::read_to_string("include/reachcert.h").unwrap() == HEADER, "run `make header`");
}

#[test]
fn the_exports_are_the_headers_functions_and_each_is_tested() {
    let calls = HEADER
        .lines()
        .filter(|line| !line.starts_with([' ', '#', '/']) && !line.starts_with("typedef"));
    let mut declared =
        Vec::from_iter(calls.filter_map(|line| line.split_once('(')?.0.rsplit([' ', '*']).next()));
    declared.sort_unstable();
    let symbols = Command::new("nm")
        .args(["-D", "--defined-only", "-j"])
        .arg(libraries().join("libreachcert.so"))
        .output();
    let symbols = succeeded(symbols.unwrap());
    let mut exported = Vec::from_iter(symbols.lines());
    exported.sort_unstable();
    assert_eq!(exported, declared);
    let tests =
        [include_str!("../ffi-tests/results.c"), include_str!("../ffi-tests/support.h")].concat();
    for name in exported {
        assert!(name.starts_with("reachcert_") && tests.contains(&format!("{name}(")), "{name}");
    }
}

macro_rules! passes {
    ($($test:ident: $source:literal,)*) => {$(
        #[test]
        fn $test() {
            assert_eq!(Program::build(concat!("ffi-tests/", $source)).run(&[]), "");
        }
    )*};
}

passes! {
    results: "results.c",
    misuse: "misuse.c",
    cancellation: "cancellation.c",
    threads: "threads.c",
    sequences: "sequences.c",
    verifier_only: "verifier-only.c",
    wrapper: "wrapper.cpp",
}

#[test]
fn memory_cap() {
    assert_eq!(
        Program::build("ffi-tests/memory-cap.c").outputs(&[], false).map(succeeded),
        ["", ""]
    );
}

#[test]
fn the_ten_lines_in_the_docs_are_the_example() {
    let source = include_str!("../c-examples/hello.c");
    assert_eq!(source.lines().count(), 10);
    for page in ["README.md", "docs/c-abi.md"] {
        assert!(std::fs::read_to_string(page).unwrap().contains(source), "{page}");
    }
    assert_eq!(Program::build("c-examples/hello.c").run(&[]), "verified: completely reachable\n");
}

#[test]
fn one_example_saves_a_certificate_and_another_verifies_it() {
    let (certify, verify) =
        (Program::build("c-examples/certify.c"), Program::build("c-examples/verify.c"));
    let saved = certify.0.path().join("seven.cert");
    let saved = Path::to_str(&saved).unwrap();
    assert_eq!(certify.run(&["samples/seven.csv", saved]), "not completely reachable\n");
    assert_eq!(verify.run(&["samples/seven.csv", saved]), "verified: not completely reachable\n");
    assert_eq!(
        verify.outputs(&["samples/six.csv", saved], true).map(|output| output.status.code()),
        [Some(1); 2]
    );
}

#[test]
fn the_model_checker_prints_a_word_and_a_witness() {
    let report = Program::build("c-examples/model-checker.c").run(&[]);
    assert!(
        report.contains(
            "90 degrees: 8 poses, completely reachable\n  to leave every part face up: fence "
        ),
        "{report}"
    );
    assert!(report.contains("180 degrees: 8 poses, not completely reachable\n  no actions rule out exactly these poses: 0/up 180/up 0/down 180/down\n"), "{report}");
}

#[test]
fn the_cpp_example_prints_cernys_word() {
    assert_eq!(
        Program::build("c-examples/cmake/reset.cpp").run(&[]),
        "verified: completely reachable\nreset word: baaabaaab\n"
    );
}
