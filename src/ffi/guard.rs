//! The guard round every call that can fail.

use std::panic::{AssertUnwindSafe, catch_unwind};

use super::error::reachcert_error;
use super::status::{REACHCERT_OK, reachcert_status, status_of};
use crate::trusted::{Error, diagnosis::Result};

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
        Err(_) => Error::Internal("a panic".into()).into(),
    };
    let status = status_of(failure.error());
    if !error.is_null() {
        let handle = Box::new(reachcert_error::from(failure));
        // SAFETY: promised by the caller.
        unsafe { error.write(Box::into_raw(handle)) };
    }
    status
}
