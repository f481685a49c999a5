//! The program, run as users run it.
//!
//! `.ci/platforms` runs these tests on other platforms' programs too, by naming an emulator's
//! `reachcert` in `REACHCERT`. It leaves out `limits`, whose caps would bind the emulator, and
//! tests with `at_scale` in their name. Under wine it also leaves out `faults`, whose place
//! `tests/windows.rs` takes, and tests with `on_unix` in their name.

#![cfg(unix)]

mod census;
mod certificates;
mod certified_word;
mod circuit_certificates;
mod circuits;
mod explain;
mod faults;
mod help_and_terminal;
mod initialize;
mod limits;
mod manual;
mod misread;
mod reading;
mod steering;
#[path = "../support/mod.rs"]
mod support;
#[cfg(target_os = "linux")]
mod terminal;
mod verbose;
mod verdicts;
mod words;

use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use serde_json::Value;
use tempfile::TempDir;

const PROGRAM: &str = env!("CARGO_BIN_EXE_reachcert");

/// What the system says under wine, and what the tests expect.
const IN_UNIX_WORDS: [(&str, &str); 2] =
    [("File not found", "No such file"), ("Path not found", "No such file")];

/// A folder with a copy of `samples/`, in which `reachcert` is on the path.
struct Sandbox(TempDir);

#[derive(Debug)]
struct Ran {
    code: i32,
    out: String,
    err: String,
}

impl Sandbox {
    fn new() -> Self {
        let sandbox = Self(TempDir::new().unwrap());
        for sample in std::fs::read_dir("samples").unwrap().map(Result::unwrap) {
            std::fs::copy(sample.path(), sandbox.path(sample.file_name())).unwrap();
        }
        sandbox
    }

    fn path(&self, name: impl AsRef<Path>) -> PathBuf {
        self.0.path().join(name)
    }

    fn write(&self, name: &str, content: impl AsRef<[u8]>) {
        std::fs::write(self.path(name), content).unwrap();
    }

    fn read(&self, name: &str) -> Vec<u8> {
        std::fs::read(self.path(name)).unwrap()
    }

    /// A shell in the folder. A pipeline fails if any of its commands does.
    fn shell(&self, script: &str) -> Command {
        let program = std::env::var("REACHCERT").unwrap_or(PROGRAM.into());
        let path = format!(
            "{}:{}",
            Path::new(&program).parent().unwrap().display(),
            std::env::var("PATH").unwrap()
        );
        let mut command = Command::new("bash");
        command
            .args(["-o", "pipefail", "-c", script])
            .current_dir(self.0.path())
            .env("PATH", path)
            .stdin(Stdio::null());
        command
    }

    /// Runs a script, which must end with this exit code and without a panic.
    #[track_caller]
    fn run(&self, script: &str, code: i32) -> Ran {
        let output = self.shell(script).output().unwrap();
        let [out, err] = [output.stdout, output.stderr]
            .map(|bytes| String::from_utf8_lossy(&bytes).into_owned());
        let err = IN_UNIX_WORDS.iter().fold(err, |err, (wines, unix)| err.replace(wines, unix));
        let ran = Ran { code: output.status.code().unwrap_or(-1), out, err };
        assert!(ran.code == code && !ran.err.contains("panicked"), "{script}\n{ran:?}");
        ran
    }

    /// Exit 2, a message with this in it, and no result.
    #[track_caller]
    fn refuses(&self, script: &str, cause: &str) {
        let ran = self.run(script, 2);
        assert!(ran.err.contains(cause) && ran.out.is_empty(), "{script}\n{ran:?}");
    }

    /// Runs with `--json`, and finds the expected keys and values in each line.
    #[track_caller]
    fn gives(&self, script: &str, code: i32, expected: Value) {
        let lines = self.run(&format!("{script} --json"), code).json();
        let expected = expected.as_array().cloned().unwrap_or(vec![expected]);
        assert_eq!(lines.len(), expected.len(), "{lines:?}");
        for (line, expected) in lines.iter().zip(&expected) {
            expected
                .as_object()
                .unwrap()
                .iter()
                .for_each(|(key, value)| assert_eq!(line.get(key), Some(value), "{key} in {line}"));
        }
    }
}

impl Ran {
    fn json(&self) -> Vec<Value> {
        self.out.lines().map(|line| serde_json::from_str(line).unwrap()).collect()
    }

    #[track_caller]
    fn says(&self, text: &str) -> &Self {
        assert!(self.out.contains(text), "{text:?} is not in\n{}", self.out);
        self
    }
}
