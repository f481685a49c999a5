//! Exit codes, and failures on their way to standard error.

use std::fmt::Display;
use std::io::{self, Write};

use reachcert::{DetailedError, Error};

use crate::program::progress;

pub const OUT_OF_MEMORY: &str = "out of memory: the input is too big for the memory available";

const OUT_OF_WORK: &str = "checking it takes more work than `--work-limit` allows, so it is neither accepted nor rejected";

/// An exit code. Where several apply, the highest wins.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Exit {
    Yes = 0,
    No = 1,
    BadInput = 2,
    Unknown = 3,
    Fault = 4,
}

impl Exit {
    /// `Yes` or `No`.
    pub fn answering(yes: bool) -> Self {
        if yes { Self::Yes } else { Self::No }
    }
}

pub type Fallible<T = Exit> = Result<T, Failure>;

/// Why a command stopped early.
pub struct Failure {
    exit: Exit,
    /// `None` if the failure has been reported already, or if the reader of a pipe has gone.
    message: Option<String>,
}

impl Failure {
    pub fn usage(message: impl Display) -> Self {
        Self { exit: Exit::BadInput, message: Some(message.to_string()) }
    }

    /// Puts the file or option that failed in front of the message.
    pub fn at(self, place: impl Display) -> Self {
        Self { message: self.message.map(|message| format!("{place}: {message}")), ..self }
    }

    pub fn with_hint(self, hint: &str) -> Self {
        Self { message: self.message.map(|message| format!("{message}; {hint}")), ..self }
    }

    /// Prints the message, and gives the exit code.
    pub fn report(self) -> Exit {
        if let Some(message) = self.message {
            note(format_args!("reachcert: {message}"));
        }
        self.exit
    }
}

/// For a failure that has been reported already.
impl From<Exit> for Failure {
    fn from(exit: Exit) -> Self {
        Self { exit, message: None }
    }
}

impl From<Error> for Failure {
    fn from(error: Error) -> Self {
        let (exit, message) = match error {
            Error::Io(error) if error.kind() == io::ErrorKind::BrokenPipe => (Exit::BadInput, None),
            Error::OutOfMemory => (Exit::Unknown, Some(OUT_OF_MEMORY.into())),
            Error::OutOfWork => (Exit::Unknown, Some(OUT_OF_WORK.into())),
            Error::Internal(_) => (Exit::Fault, Some(error.to_string())),
            _ => (Exit::BadInput, Some(error.to_string())),
        };
        Self { exit, message }
    }
}

impl From<DetailedError> for Failure {
    fn from(error: DetailedError) -> Self {
        Error::from(error).into()
    }
}

impl From<io::Error> for Failure {
    fn from(error: io::Error) -> Self {
        Error::from(error).into()
    }
}

pub trait At<T> {
    /// Names the file or option that an error is about.
    fn at(self, place: impl Display) -> Fallible<T>;
}

impl<T, E: Into<Failure>> At<T> for Result<T, E> {
    fn at(self, place: impl Display) -> Fallible<T> {
        self.map_err(|error| error.into().at(place))
    }
}

/// A line on standard error. Unlike `eprintln!`, it does not panic if that is closed.
pub fn note(line: impl Display) {
    // One write keeps the line whole, even where processes share standard error.
    let line = format!("{line}\n");
    progress::without_bar(|| {
        let _ = io::stderr().write_all(line.as_bytes());
    });
}
