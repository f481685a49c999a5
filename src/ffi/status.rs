//! What a call returns.

use super::{Error, c_int};

/// REACHCERT_OK, or why a call failed.
pub type reachcert_status = c_int;

/// Status: success.
pub const REACHCERT_OK: reachcert_status = 0;
/// Status: a null pointer, a bad length, a number out of range.
pub const REACHCERT_INVALID_ARGUMENT: reachcert_status = 1;
/// Status: the bytes of a file or a certificate are malformed or oversized.
pub const REACHCERT_MALFORMED: reachcert_status = 2;
/// Status: a certificate breaks a rule.
pub const REACHCERT_REJECTED: reachcert_status = 3;
/// Status: an allocation failed.
pub const REACHCERT_OUT_OF_MEMORY: reachcert_status = 4;
/// Status: a callback asked to stop.
pub const REACHCERT_CANCELLED: reachcert_status = 5;
/// Status: a bug in the library, such as a result that failed its own check.
pub const REACHCERT_INTERNAL: reachcert_status = 6;
/// Status: verifying takes more work than REACHCERT_OPTIONS_LIMIT_WORK allows. The certificate is
/// neither accepted nor rejected.
pub const REACHCERT_OUT_OF_WORK: reachcert_status = 7;

/// The header defines this itself, to make it unsigned.
pub(super) const REACHCERT_NONE: u32 = u32::MAX;

pub(super) fn status_of(error: &Error) -> reachcert_status {
    match error {
        Error::InvalidArgument(_) => REACHCERT_INVALID_ARGUMENT,
        Error::Malformed(_) => REACHCERT_MALFORMED,
        Error::Rejected(_) => REACHCERT_REJECTED,
        Error::OutOfMemory => REACHCERT_OUT_OF_MEMORY,
        Error::Cancelled => REACHCERT_CANCELLED,
        Error::OutOfWork => REACHCERT_OUT_OF_WORK,
        Error::Io(_) | Error::Internal(_) => REACHCERT_INTERNAL,
    }
}
