//! Why a call failed.
//!
//! Most calls return an [`Error`]. Those whose callers need more to branch on, such as the readers,
//! wrap it in a [`DetailedError`](crate::DetailedError) with a finer kind and a place.

use std::collections::TryReserveError;
use std::{fmt, io};

use super::rule::{Rejection, Rule};

/// The result of a call that can fail.
pub type Result<T, E = Error> = std::result::Result<T, E>;

/// Why a call failed. "Not completely reachable" is never an error.
#[derive(Debug)]
#[non_exhaustive]
pub enum Error {
    /// An argument is out of range, such as a state that the automaton lacks.
    InvalidArgument(String),
    /// A file is malformed or oversized. The text names the place and the cause.
    Malformed(String),
    /// A certificate is well formed but breaks a rule.
    Rejected(Rejection),
    /// Reading or writing failed.
    Io(io::Error),
    /// An allocation failed.
    OutOfMemory,
    /// The progress callback asked to stop.
    Cancelled,
    /// Checking a certificate takes more than [`Options::work_limit`](crate::Options::work_limit).
    /// The certificate may be valid or not.
    // A search that passes its own limit ends with this too, but turns it into "unknown".
    OutOfWork,
    /// A result failed its own check. This is a bug in the crate.
    Internal(String),
}

impl Error {
    /// The rejection of a certificate that breaks `rule`, at a step of its history if one is given.
    #[cold]
    pub(crate) fn broken(rule: Rule, step: Option<usize>, message: impl Into<String>) -> Self {
        Self::Rejected(Rejection { rule, step, message: message.into() })
    }
}

/// Rejects a certificate by `rule`, unless a condition of that rule holds.
#[inline(always)]
pub(crate) fn require(holds: bool, rule: Rule, why: &str) -> Result<()> {
    if holds { Ok(()) } else { Err(Error::broken(rule, None, why)) }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::InvalidArgument(message) | Self::Malformed(message) => f.write_str(message),
            Self::Rejected(rejection) => rejection.fmt(f),
            Self::Io(error) => error.fmt(f),
            Self::OutOfMemory => f.write_str("out of memory"),
            Self::Cancelled => f.write_str("cancelled"),
            Self::OutOfWork => f.write_str("the limit on work was reached"),
            Self::Internal(message) => write!(f, "a fault in reachcert: {message}"),
        }
    }
}

impl std::error::Error for Error {}

impl From<io::Error> for Error {
    fn from(error: io::Error) -> Self {
        // A stream that is watched for cancellation can only fail with an `io::Error`.
        let inner = error.get_ref().and_then(|inner| inner.downcast_ref());
        match (inner, error.kind()) {
            (Some(Self::Cancelled), _) => Self::Cancelled,
            (_, io::ErrorKind::OutOfMemory) => Self::OutOfMemory,
            _ => Self::Io(error),
        }
    }
}

impl From<TryReserveError> for Error {
    fn from(_: TryReserveError) -> Self {
        Self::OutOfMemory
    }
}
