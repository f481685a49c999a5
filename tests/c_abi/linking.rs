//! The static library leaves the rest of a program alone.

use std::process::Command;

use crate::program::{Program, SEALED, SYSTEM_LIBRARIES, WARNINGS, run};

#[test]
#[ignore = "needs CMake"]
fn the_hosts_maths_stays_the_hosts() {
    assert_eq!(Program::build("ffi-tests/host-math.c").run(&[]), "");
}

#[test]
#[ignore = "needs CMake"]
fn another_static_rust_library_links_before_or_after_ours() {
    let folder = tempfile::tempdir().unwrap();
    let neighbour = folder.path().join("libneighbour.a");
    let program = folder.path().join("program");
    // With LTO its standard library shares no object file with ours, as if from another compiler.
    let flags =
        ["--edition=2024", "--crate-type=staticlib", "-Clto", "ffi-tests/neighbour.rs", "-o"];
    run(Command::new("rustc").args(flags).arg(&neighbour));
    for libraries in [[&*SEALED, &neighbour], [&neighbour, &*SEALED]] {
        let mut link = Command::new("cc");
        link.arg("ffi-tests/neighbour.c").args(WARNINGS).args(libraries).args(SYSTEM_LIBRARIES);
        run(link.arg("-o").arg(&program));
        assert_eq!(run(&mut Command::new(&program)), "");
    }
}
