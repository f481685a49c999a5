//! Errors to branch on: the kind and the place of a failure, as values.

use std::any::Any;
use std::fmt;

use super::error::Error;

/// The result of a call whose error has details.
pub(crate) type Result<T, E = DetailedError> = std::result::Result<T, E>;

/// What went wrong, more finely than the variants of [`Error`] tell.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ErrorKind {
    /// An argument is wrong in a way that no other kind covers.
    InvalidArgument,
    /// A file is wrong in a way that no other kind covers.
    Malformed,
    /// The file is in no format that could be recognised.
    UnknownFormat,
    /// The file is in a format that is recognised, but not read. The message names it.
    ForeignFormat,
    /// The file could mean several automata, and an option has to decide.
    Ambiguous,
    /// A state lacks a transition on a letter.
    Partial,
    /// A state has two transitions on one letter, or one on the empty word.
    Nondeterministic,
    /// A transition leads to a state that does not exist.
    NoSuchTarget,
    /// There are more states or transitions than the limit.
    TooLarge,
    /// A name is empty or repeated, or the format to write cannot carry it.
    BadName,
    /// A certificate breaks a rule.
    Rejected,
    /// Reading or writing failed.
    Io,
    /// An allocation failed.
    OutOfMemory,
    /// A callback asked to stop.
    Cancelled,
    /// A result failed its own check.
    Internal,
    /// Checking a certificate takes more work than the caller allows.
    OutOfWork,
}

/// Where something is wrong. Each field is set where it is known.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Place {
    /// The line of a file, from 1.
    pub line: Option<usize>,
    /// The caller's number for the state. A refused file has no numbering, only names.
    pub state: Option<u32>,
    /// The caller's number for the letter.
    pub letter: Option<u32>,
    /// The state's name.
    pub state_name: Option<String>,
    /// The letter's name.
    pub letter_name: Option<String>,
    /// The state's bytes, in a model that was being explored.
    pub state_bytes: Option<Vec<u8>>,
}

/// An [`Error`] with its kind and its place. `?` turns either into the other.
#[derive(Debug)]
pub struct DetailedError(pub(crate) Box<Details>);

#[derive(Debug)]
pub(crate) struct Details {
    error: Error,
    pub(crate) kind: ErrorKind,
    pub(crate) place: Place,
    /// A reader's advice travels here, so that this folder need not know the readers' settings.
    pub(crate) attachment: Option<Box<dyn Any + Send + Sync>>,
}

impl DetailedError {
    pub(crate) fn new(error: Error, kind: ErrorKind, place: Place) -> Self {
        Self(Box::new(Details { error, kind, place, attachment: None }))
    }

    /// The error without its details. It holds the message.
    pub fn error(&self) -> &Error {
        &self.0.error
    }

    /// What went wrong.
    pub fn kind(&self) -> ErrorKind {
        self.0.kind
    }

    /// Where it went wrong.
    pub fn place(&self) -> &Place {
        &self.0.place
    }

    /// What the code that made the error has attached to it, if that is of this type.
    pub(crate) fn attachment<T: Any>(&self) -> Option<&T> {
        self.0.attachment.as_ref()?.downcast_ref()
    }
}

/// The refusal of a file, at a line that counts from 1.
pub(crate) fn error_at_line(line: usize, cause: impl fmt::Display) -> DetailedError {
    let error = Error::Malformed(format!("line {line}: {cause}"));
    DetailedError::new(error, ErrorKind::Malformed, Place { line: Some(line), ..Place::default() })
}

impl From<Error> for DetailedError {
    fn from(error: Error) -> Self {
        let kind = match error {
            Error::InvalidArgument(_) => ErrorKind::InvalidArgument,
            Error::Malformed(_) => ErrorKind::Malformed,
            Error::Rejected(_) => ErrorKind::Rejected,
            Error::Io(_) => ErrorKind::Io,
            Error::OutOfMemory => ErrorKind::OutOfMemory,
            Error::Cancelled => ErrorKind::Cancelled,
            Error::OutOfWork => ErrorKind::OutOfWork,
            Error::Internal(_) => ErrorKind::Internal,
        };
        Self::new(error, kind, Place::default())
    }
}

impl From<std::io::Error> for DetailedError {
    fn from(error: std::io::Error) -> Self {
        Error::from(error).into()
    }
}

impl From<std::collections::TryReserveError> for DetailedError {
    fn from(_: std::collections::TryReserveError) -> Self {
        Error::OutOfMemory.into()
    }
}

impl From<DetailedError> for Error {
    fn from(detailed: DetailedError) -> Self {
        detailed.0.error
    }
}

impl fmt::Display for DetailedError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.error.fmt(f)
    }
}

impl std::error::Error for DetailedError {}
