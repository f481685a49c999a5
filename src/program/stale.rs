//! Older files that a run was asked to replace, and did not.
//!
//! A run that fails, or has nothing to certify, leaves the file at `-o` as it was. A script could
//! take that file for the new result, so every run ends by naming such files. The list belongs to
//! the process, because the allocator can end the run too.

use std::io::{Write, stderr};
use std::path::Path;
use std::sync::{Mutex, PoisonError};

use crate::program::paths::shown;

/// The names of the files that are still to be replaced, as they are shown.
static PENDING: Mutex<Vec<String>> = Mutex::new(Vec::new());

/// Notes that this existing file is to be replaced.
pub fn expect_new(path: &Path) {
    let name = shown(path);
    PENDING.lock().unwrap_or_else(PoisonError::into_inner).push(name);
}

pub fn mark_replaced(path: &Path) {
    let name = shown(path);
    PENDING.lock().unwrap_or_else(PoisonError::into_inner).retain(|pending| *pending != name);
}

/// Warns of each file that was not replaced. It allocates nothing, and never waits.
pub fn warn() {
    let Ok(mut pending) = PENDING.try_lock() else { return };
    for name in pending.drain(..) {
        let _ = writeln!(
            stderr(),
            "reachcert: warning: {name} was not written; the file there is an older one"
        );
    }
}
