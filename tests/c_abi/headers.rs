//! The headers as files: fresh, complete, and as strict as they promise.

use std::fs;
use std::process::{Command, Output};

use crate::generator::generate;
use crate::program::{SEALED, WARNINGS, built, run, succeeded};

const HEADER: &str = include_str!("../../include/reachcert.h");

#[test]
fn the_committed_header_is_fresh() {
    let fresh = generate().unwrap();
    if std::env::var_os("REFRESH_HEADER").is_some() {
        fs::write("include/reachcert.h", &fresh).unwrap();
    }
    assert!(fs::read_to_string("include/reachcert.h").unwrap() == fresh, "run `make header`");
}

fn declared_functions() -> Vec<&'static str> {
    let is_declaration =
        |line: &&str| !line.starts_with([' ', '#', '/']) && !line.starts_with("typedef");
    let name = |line: &'static str| line.split_once('(')?.0.rsplit([' ', '*']).next();
    let mut names = Vec::from_iter(HEADER.lines().filter(is_declaration).filter_map(name));
    names.sort_unstable();
    names
}

#[test]
#[ignore = "needs CMake"]
fn both_libraries_export_the_headers_functions_and_nothing_else() {
    for (library, symbols) in
        [(built("libreachcert.so"), "--dynamic"), (SEALED.clone(), "--extern-only")]
    {
        let listing = run(Command::new("nm").args([symbols, "--defined-only", "-j"]).arg(library));
        let is_symbol = |line: &&str| !line.is_empty() && !line.ends_with(':');
        let mut exported = Vec::from_iter(listing.lines().filter(is_symbol));
        exported.sort_unstable();
        assert_eq!(exported, declared_functions());
    }
}

#[test]
fn each_function_has_the_prefix_and_a_test_in_c() {
    let files = fs::read_dir("ffi-tests").unwrap();
    let tests =
        String::from_iter(files.map(|file| fs::read_to_string(file.unwrap().path()).unwrap()));
    for name in declared_functions() {
        assert!(name.starts_with("reachcert_") && tests.contains(&format!("{name}(")), "{name}");
    }
}

fn compile(language: &str, flags: &[&str], source: &str) -> Output {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("source");
    fs::write(&file, source).unwrap();
    let mut command = Command::new(if language == "c" { "cc" } else { "c++" });
    command.args(WARNINGS).args(flags).args(["-c", "-x", language]).arg(file);
    command.arg("-o").arg(folder.path().join("object.o")).output().unwrap()
}

fn complaint(output: Output) -> String {
    assert!(!output.status.success());
    String::from_utf8(output.stderr).unwrap()
}

#[test]
fn only_the_result_of_verifying_must_be_used() {
    let marked = HEADER.split("\nREACHCERT_MUST_USE").skip(1);
    let marked = marked.map(|rest| rest.split('(').next().unwrap().rsplit(' ').next().unwrap());
    assert!(marked.eq([
        "reachcert_verify",
        "reachcert_verify_with",
        "reachcert_verify_answer",
        "reachcert_verify_word",
        "reachcert_verify_circuit"
    ]));

    let ignoring =
        |call| format!("#include <reachcert.h>\nvoid f(void) {{ {call}(0, 0, 0, 0); }}\n");
    succeeded(compile("c", &[], &ignoring("reachcert_decide")));
    assert!(complaint(compile("c", &[], &ignoring("reachcert_verify"))).contains("unused-result"));
}

#[test]
fn old_cpp_gets_one_clear_error() {
    succeeded(compile("c++", &["-std=c++11"], "#include <reachcert.h>\n"));
    let errors = complaint(compile("c++", &["-std=c++14"], "#include <reachcert.hpp>\n"));
    assert!(errors.contains("needs C++17") && errors.matches("error:").count() == 1, "{errors}");
}

#[test]
fn the_verifiers_part_stands_alone() {
    let flags = ["-std=c++17", "-DREACHCERT_VERIFIER_ONLY"];
    succeeded(compile("c++", &flags, "#include <reachcert.hpp>\n"));
}
