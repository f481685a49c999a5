//! Compiles the C and C++ programs of `ffi-tests/` and `c-examples/`, and runs them against the
//! static and the shared library. With `VALGRIND=1` they run under valgrind. On other platforms
//! `ffi-tests/CMakeLists.txt` runs those that need nothing of Linux.

#![cfg(target_os = "linux")]

mod aiger;
mod examples;
mod generator;
mod headers;
mod linking;
mod program;
#[path = "../support/mod.rs"]
mod support;

use program::{Program, succeeded};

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
    models: "models.c",
    circuits: "circuits.c",
    initialize: "initialize.c",
    words: "words.c",
    questions: "questions.c",
    certified_word: "certified-word.c",
    misuse: "misuse.c",
    cancellation: "cancellation.c",
    cancelled_stages: "cancelled-stages.c",
    failed_allocations: "failed-allocations.c",
    threads: "threads.c",
    small_stack: "small-stack.c",
    sequences: "sequences.c",
    verifier_only: "verifier-only.c",
    wrapper: "wrapper.cpp",
}

#[test]
fn memory_cap() {
    let program = Program::build("ffi-tests/memory-cap.c");
    assert_eq!(program.outputs(&[], false).map(succeeded), ["", ""]);
}
