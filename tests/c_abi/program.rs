//! Building and running a C or C++ program.

use std::path::{Path, PathBuf};
use std::process::{Command, Output};
use std::sync::LazyLock;

use tempfile::TempDir;

pub const WARNINGS: [&str; 6] =
    ["-pedantic", "-Wall", "-Wextra", "-Wshadow", "-Werror", "-Iinclude"];
pub const SYSTEM_LIBRARIES: [&str; 3] = ["-pthread", "-ldl", "-lm"];

const VALGRIND: [&str; 6] = [
    "valgrind",
    "-q",
    "--error-exitcode=99",
    "--leak-check=full",
    "--errors-for-leak-kinds=all",
    // A test's own malloc stays in place, and passes on to the one that valgrind watches.
    "--soname-synonyms=somalloc=nouserintercepts",
];

/// Cargo puts both libraries beside the test's own program.
pub fn built(library: &str) -> PathBuf {
    std::env::current_exe().unwrap().with_file_name(library)
}

/// The static library as it is installed, or else as cargo leaves it: the tests need no CMake.
static ARCHIVE: LazyLock<PathBuf> = LazyLock::new(|| {
    let has_cmake = Command::new("cmake").arg("--version").output().is_ok();
    if has_cmake { SEALED.clone() } else { built("libreachcert.a") }
});

/// The static library as it is installed.
pub static SEALED: LazyLock<PathBuf> = LazyLock::new(|| {
    // Each test may have a process of its own, so the archive arrives by a rename.
    let folder = TempDir::new_in(env!("CARGO_TARGET_TMPDIR")).unwrap();
    let draft = folder.path().join("draft.a");
    run(Command::new("cmake")
        .arg(format!("-DINPUT={}", built("libreachcert.a").display()))
        .arg(format!("-DOUTPUT={}", draft.display()))
        .args([
            "-DLD=ld",
            "-DNM=nm",
            "-DOBJCOPY=objcopy",
            "-DAR=ar",
            "-P",
            "packaging/seal.cmake",
        ]));
    let sealed = Path::new(env!("CARGO_TARGET_TMPDIR")).join("libreachcert.a");
    std::fs::rename(draft, &sealed).unwrap();
    sealed
});

#[track_caller]
pub fn succeeded(output: Output) -> String {
    let errors = String::from_utf8_lossy(&output.stderr);
    assert!(output.status.success(), "{}\n{errors}", output.status);
    String::from_utf8(output.stdout).unwrap()
}

#[track_caller]
pub fn run(command: &mut Command) -> String {
    succeeded(command.output().unwrap())
}

/// One program, linked both ways.
pub struct Program(TempDir);

impl Program {
    pub fn build(source: &str) -> Self {
        let (compiler, standard) =
            if source.ends_with(".cpp") { ("c++", "-std=c++17") } else { ("cc", "-std=c99") };
        let program = Self(TempDir::new().unwrap());
        let object = program.path("object.o");
        run(Command::new(compiler)
            .args([standard, "-g", "-c", source, "-o", &object])
            .args(WARNINGS));
        for (name, library) in [("static", ARCHIVE.clone()), ("shared", built("libreachcert.so"))] {
            let mut link = Command::new(compiler);
            link.arg(&object).arg(library).args(SYSTEM_LIBRARIES);
            run(link.args(["-o", &program.path(name)]));
        }
        program
    }

    /// A file in the program's scratch folder.
    pub fn path(&self, name: &str) -> String {
        self.0.path().join(name).to_str().unwrap().into()
    }

    pub fn outputs(&self, arguments: &[&str], watched: bool) -> [Output; 2] {
        ["static", "shared"].map(|name| {
            let mut command = Command::new("env");
            // The code is the same either way, and valgrind is slow.
            if watched && name == "shared" && std::env::var_os("VALGRIND").is_some() {
                command.args(VALGRIND);
            }
            command.arg(self.path(name)).args(arguments).output().unwrap()
        })
    }

    #[track_caller]
    pub fn run(&self, arguments: &[&str]) -> String {
        let [from_static, from_shared] = self.outputs(arguments, true).map(succeeded);
        assert_eq!(from_static, from_shared);
        from_static
    }
}
