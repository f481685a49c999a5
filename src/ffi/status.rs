//! Statuses, errors, and the guard round every call that can fail.

use std::ffi::CString;
use std::panic::{AssertUnwindSafe, catch_unwind};

use libc::{c_char, c_int};

use crate::error::{Error, Result};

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

/// The header defines this itself, to make it unsigned.
pub(super) const REACHCERT_NONE: u32 = u32::MAX;

/// Why a call failed.
pub struct reachcert_error {
    message: CString,
    rule: Option<CString>,
    step: u32,
}

pub(super) fn c_string(text: &str) -> CString {
    CString::new(text.replace('\0', "\\0")).unwrap_or_default()
}

/// Runs a call, and turns its error or panic into a status.
///
/// # Safety
/// `error` is null or can be written.
pub(super) unsafe fn guarded(
    error: *mut *mut reachcert_error,
    call: impl FnOnce() -> Result<()>,
) -> reachcert_status {
    let failure = match catch_unwind(AssertUnwindSafe(call)) {
        Ok(Ok(())) => return REACHCERT_OK,
        Ok(Err(failure)) => failure,
        Err(_) => Error::Internal("a panic".into()),
    };
    if !error.is_null() {
        let (rule, step) = match &failure {
            Error::Rejected(why) => (Some(c_string(why.rule.name())), why.step),
            _ => (None, None),
        };
        let (message, step) =
            (c_string(&failure.to_string()), step.map_or(REACHCERT_NONE, |step| step as u32));
        // SAFETY: promised by the caller.
        unsafe { error.write(Box::into_raw(Box::new(reachcert_error { message, rule, step }))) };
    }
    match failure {
        Error::InvalidArgument(_) => REACHCERT_INVALID_ARGUMENT,
        Error::Malformed(_) => REACHCERT_MALFORMED,
        Error::Rejected(_) => REACHCERT_REJECTED,
        Error::OutOfMemory => REACHCERT_OUT_OF_MEMORY,
        Error::Cancelled => REACHCERT_CANCELLED,
        Error::Io(_) | Error::Internal(_) => REACHCERT_INTERNAL,
    }
}

/// The library's version, such as "1.0.0". The string is static.
#[unsafe(no_mangle)]
pub extern "C" fn reachcert_version() -> *const c_char {
    concat!(env!("CARGO_PKG_VERSION"), "\0").as_ptr().cast()
}

/// The place and the cause, in UTF-8. Borrowed from the error.
#[unsafe(no_mangle)]
pub extern "C" fn reachcert_error_message(error: Option<&reachcert_error>) -> *const c_char {
    error.map_or(std::ptr::null(), |error| error.message.as_ptr())
}

/// For REACHCERT_REJECTED, the name of the broken rule, such as "closure"; else null. Borrowed from
/// the error.
#[unsafe(no_mangle)]
pub extern "C" fn reachcert_error_rule(error: Option<&reachcert_error>) -> *const c_char {
    error.and_then(|error| error.rule.as_deref()).map_or(std::ptr::null(), |rule| rule.as_ptr())
}

/// The step that breaks the rule, or REACHCERT_NONE.
#[unsafe(no_mangle)]
pub extern "C" fn reachcert_error_step(error: Option<&reachcert_error>) -> u32 {
    error.map_or(REACHCERT_NONE, |error| error.step)
}

/// Frees an error.
#[unsafe(no_mangle)]
pub extern "C" fn reachcert_error_free(error: Option<Box<reachcert_error>>) {
    drop(error);
}
