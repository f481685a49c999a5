//! Running a script on a pseudo-terminal, to see what a user at a terminal sees.

#![allow(unsafe_code)]

use std::fs::{File, OpenOptions};
use std::io::Read;
use std::os::fd::AsRawFd;
use std::os::unix::fs::OpenOptionsExt;

use crate::Sandbox;

fn open(path: &str) -> File {
    OpenOptions::new().read(true).write(true).custom_flags(libc::O_NOCTTY).open(path).unwrap()
}

/// A new pseudo-terminal: the end that the test reads, and the end that the script writes to.
fn pseudo_terminal() -> (File, File) {
    let reader = open("/dev/ptmx");
    let mut number: libc::c_uint = 0;
    // SAFETY: the descriptor is open, and `TIOCGPTN` writes one unsigned int.
    unsafe {
        assert_eq!(libc::unlockpt(reader.as_raw_fd()), 0);
        assert_eq!(libc::ioctl(reader.as_raw_fd(), libc::TIOCGPTN, &raw mut number), 0);
    }
    (reader, open(&format!("/dev/pts/{number}")))
}

impl Sandbox {
    /// Runs a script that must succeed, and returns all that it wrote to its terminal. Whenever
    /// more arrives, `watch` sees the output so far.
    pub fn on_terminal(&self, script: &str, mut watch: impl FnMut(&str)) -> String {
        let (mut reader, writer) = pseudo_terminal();
        let mut shell = self
            .shell(script)
            .env_remove("NO_COLOR")
            .env("TERM", "xterm")
            .stdout(writer.try_clone().unwrap())
            .stderr(writer)
            .spawn()
            .unwrap();
        let mut output = Vec::new();
        let mut buffer = [0; 4096];
        // Once the last writer has closed its end, a read fails with `EIO`.
        while let Ok(length @ 1..) = reader.read(&mut buffer) {
            output.extend_from_slice(&buffer[..length]);
            watch(&String::from_utf8_lossy(&output));
        }
        let screen = String::from_utf8_lossy(&output).into_owned();
        assert!(shell.wait().unwrap().success(), "{script}\n{screen}");
        screen
    }
}
