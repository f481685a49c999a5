//! The handle that says why a call failed, and where.
//!
//! The accessors lend C strings and cannot fail, so all strings are made when the error is.

use std::ffi::CString;

use super::*;
use crate::trusted::{ErrorKind, Place};

/// What went wrong, more finely than the status tells. A later release may add kinds.
pub type reachcert_kind = c_int;

/// Kind: an argument is wrong in a way that no other kind covers.
pub const REACHCERT_KIND_INVALID_ARGUMENT: reachcert_kind = 1;
/// Kind: a file is wrong in a way that no other kind covers.
pub const REACHCERT_KIND_MALFORMED: reachcert_kind = 2;
/// Kind: a certificate breaks a rule.
pub const REACHCERT_KIND_REJECTED: reachcert_kind = 3;
/// Kind: an allocation failed.
pub const REACHCERT_KIND_OUT_OF_MEMORY: reachcert_kind = 4;
/// Kind: a callback asked to stop.
pub const REACHCERT_KIND_CANCELLED: reachcert_kind = 5;
/// Kind: a bug in the library.
pub const REACHCERT_KIND_INTERNAL: reachcert_kind = 6;
/// Kind: a state lacks a transition on a letter. A completion would add it.
pub const REACHCERT_KIND_PARTIAL: reachcert_kind = 7;
/// Kind: a state has two transitions on one letter, or one on the empty word.
pub const REACHCERT_KIND_NONDETERMINISTIC: reachcert_kind = 8;
/// Kind: a transition leads to a state that does not exist.
pub const REACHCERT_KIND_NO_SUCH_TARGET: reachcert_kind = 9;
/// Kind: there are more states or transitions than the limit.
pub const REACHCERT_KIND_TOO_LARGE: reachcert_kind = 10;
/// Kind: a name is empty, repeated or not UTF-8, or the format to write cannot carry it.
pub const REACHCERT_KIND_BAD_NAME: reachcert_kind = 11;
/// Kind: the file is in no format that could be recognised.
pub const REACHCERT_KIND_UNKNOWN_FORMAT: reachcert_kind = 12;
/// Kind: the file is in a format that is recognised, but not read. The message names it.
pub const REACHCERT_KIND_FOREIGN_FORMAT: reachcert_kind = 13;
/// Kind: the file could mean several automata, and an option has to decide.
pub const REACHCERT_KIND_AMBIGUOUS: reachcert_kind = 14;
/// Kind: verifying takes more work than the caller allows.
pub const REACHCERT_KIND_OUT_OF_WORK: reachcert_kind = 15;

/// Why a call failed.
pub struct reachcert_error {
    failure: DetailedError,
    message: CString,
    rule: Option<CString>,
    state_name: Option<CString>,
    letter_name: Option<CString>,
    setting: Option<CString>,
    warnings: Vec<CString>,
}

impl From<DetailedError> for reachcert_error {
    fn from(failure: DetailedError) -> Self {
        let rule = match failure.error() {
            Error::Rejected(rejection) => Some(c_string(rejection.rule.name())),
            _ => None,
        };
        Self {
            message: c_string(&failure.to_string()),
            rule,
            state_name: failure.place().state_name.as_deref().map(c_string),
            letter_name: failure.place().letter_name.as_deref().map(c_string),
            setting: failure.remedy().map(|remedy| c_string(remedy.setting.name())),
            warnings: failure.warnings().iter().map(|warning| c_string(&warning.message)).collect(),
            failure,
        }
    }
}

/// A zero byte would end the string early in C, so it is spelled out.
pub(super) fn c_string(text: &str) -> CString {
    CString::new(text.replace('\0', "\\0")).unwrap_or_default()
}

pub(super) fn lend_text(text: Option<&CString>) -> *const c_char {
    text.map_or(null(), |text| text.as_ptr())
}

fn place(error: Option<&reachcert_error>) -> Option<&Place> {
    error.map(|error| error.failure.place())
}

/// The place and the cause, in UTF-8, for people. Borrowed from the error, as are all that follow.
#[unsafe(no_mangle)]
pub extern "C" fn reachcert_error_message(error: Option<&reachcert_error>) -> *const c_char {
    error.map_or(null(), |error| error.message.as_ptr())
}

/// One of the REACHCERT_KIND_ values.
#[unsafe(no_mangle)]
pub extern "C" fn reachcert_error_kind(error: Option<&reachcert_error>) -> reachcert_kind {
    error.map_or(0, |error| match error.failure.kind() {
        ErrorKind::InvalidArgument => REACHCERT_KIND_INVALID_ARGUMENT,
        ErrorKind::Malformed => REACHCERT_KIND_MALFORMED,
        ErrorKind::Rejected => REACHCERT_KIND_REJECTED,
        ErrorKind::OutOfMemory => REACHCERT_KIND_OUT_OF_MEMORY,
        ErrorKind::Cancelled => REACHCERT_KIND_CANCELLED,
        ErrorKind::OutOfWork => REACHCERT_KIND_OUT_OF_WORK,
        ErrorKind::Internal | ErrorKind::Io => REACHCERT_KIND_INTERNAL,
        ErrorKind::Partial => REACHCERT_KIND_PARTIAL,
        ErrorKind::Nondeterministic => REACHCERT_KIND_NONDETERMINISTIC,
        ErrorKind::NoSuchTarget => REACHCERT_KIND_NO_SUCH_TARGET,
        ErrorKind::TooLarge => REACHCERT_KIND_TOO_LARGE,
        ErrorKind::BadName => REACHCERT_KIND_BAD_NAME,
        ErrorKind::UnknownFormat => REACHCERT_KIND_UNKNOWN_FORMAT,
        ErrorKind::ForeignFormat => REACHCERT_KIND_FOREIGN_FORMAT,
        ErrorKind::Ambiguous => REACHCERT_KIND_AMBIGUOUS,
    })
}

/// The line of the file, from 1; or 0.
#[unsafe(no_mangle)]
pub extern "C" fn reachcert_error_line(error: Option<&reachcert_error>) -> usize {
    place(error).and_then(|place| place.line).unwrap_or(0)
}

/// The caller's number for the state, or REACHCERT_NONE. A refused file has names only.
#[unsafe(no_mangle)]
pub extern "C" fn reachcert_error_state(error: Option<&reachcert_error>) -> u32 {
    place(error).and_then(|place| place.state).unwrap_or(REACHCERT_NONE)
}

/// The caller's number for the letter, or REACHCERT_NONE.
#[unsafe(no_mangle)]
pub extern "C" fn reachcert_error_letter(error: Option<&reachcert_error>) -> u32 {
    place(error).and_then(|place| place.letter).unwrap_or(REACHCERT_NONE)
}

/// The state's name, or null.
#[unsafe(no_mangle)]
pub extern "C" fn reachcert_error_state_name(error: Option<&reachcert_error>) -> *const c_char {
    lend_text(error.and_then(|error| error.state_name.as_ref()))
}

/// The letter's name, or null.
#[unsafe(no_mangle)]
pub extern "C" fn reachcert_error_letter_name(error: Option<&reachcert_error>) -> *const c_char {
    lend_text(error.and_then(|error| error.letter_name.as_ref()))
}

/// The bytes of the state of a model that was being explored, or null. Stores their number in
/// `*length`, unless that is null.
#[unsafe(no_mangle)]
pub extern "C" fn reachcert_error_state_bytes(
    error: Option<&reachcert_error>,
    length: Option<&mut MaybeUninit<usize>>,
) -> *const c_void {
    lend(place(error).and_then(|place| place.state_bytes.as_deref()), length)
}

/// For a refused file, the reading option that would help, such as "complete"; else null.
#[unsafe(no_mangle)]
pub extern "C" fn reachcert_error_setting(error: Option<&reachcert_error>) -> *const c_char {
    lend_text(error.and_then(|error| error.setting.as_ref()))
}

/// One of the warnings that a reader gave before it refused the file. Past the last one, null.
#[unsafe(no_mangle)]
pub extern "C" fn reachcert_error_warning(
    error: Option<&reachcert_error>,
    index: usize,
) -> *const c_char {
    lend_text(error.and_then(|error| error.warnings.get(index)))
}

/// For REACHCERT_REJECTED, the name of the broken rule, such as "closure"; else null.
#[unsafe(no_mangle)]
pub extern "C" fn reachcert_error_rule(error: Option<&reachcert_error>) -> *const c_char {
    lend_text(error.and_then(|error| error.rule.as_ref()))
}

/// The step that breaks the rule, or REACHCERT_NONE.
#[unsafe(no_mangle)]
pub extern "C" fn reachcert_error_step(error: Option<&reachcert_error>) -> u32 {
    match error.map(|error| error.failure.error()) {
        Some(Error::Rejected(rejection)) => {
            rejection.step.map_or(REACHCERT_NONE, |step| step as u32)
        }
        _ => REACHCERT_NONE,
    }
}

/// Frees an error.
#[unsafe(no_mangle)]
pub extern "C" fn reachcert_error_free(error: Option<Box<reachcert_error>>) {
    drop(error);
}
