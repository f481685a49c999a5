//! The handle that carries a word.

use libc::c_int;

use super::certificate::reachcert_certificate;
use super::pointers::{Output, lend, required};
use super::status::{guarded, reachcert_error, reachcert_status};
use crate::automaton::Letter;

/// What a request for a word came to.
pub type reachcert_outcome = c_int;

/// Outcome: the budget ran out; there may be a word or not.
pub const REACHCERT_OUTCOME_UNKNOWN: reachcert_outcome = 0;
/// Outcome: a word was found.
pub const REACHCERT_OUTCOME_FOUND: reachcert_outcome = 1;
/// Outcome: it is proved that there is no such word.
#[cfg_attr(not(feature = "solver"), expect(dead_code, reason = "the header always has it"))]
pub const REACHCERT_OUTCOME_NONE: reachcert_outcome = 2;

/// An outcome, with the word if one was found.
pub struct reachcert_answer {
    pub(super) outcome: reachcert_outcome,
    pub(super) word: Option<Vec<Letter>>,
    pub(super) bound: Option<u64>,
}

/// Gives the word of a step, as an answer that is always found. The caller frees `*answer`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn reachcert_certificate_word(
    certificate: Option<&reachcert_certificate>,
    index: usize,
    answer: *mut *mut reachcert_answer,
    error: *mut *mut reachcert_error,
) -> reachcert_status {
    // SAFETY: the header's conventions.
    unsafe {
        guarded(error, || {
            let (output, history) = (
                Output::required(answer, "answer")?,
                required(certificate, "certificate")?.0.history(),
            );
            output.give(reachcert_answer {
                outcome: REACHCERT_OUTCOME_FOUND,
                word: Some(history.word(index)?),
                bound: None,
            })
        })
    }
}

/// One of the REACHCERT_OUTCOME_ values.
#[unsafe(no_mangle)]
pub extern "C" fn reachcert_answer_outcome(answer: Option<&reachcert_answer>) -> reachcert_outcome {
    answer.map_or(REACHCERT_OUTCOME_UNKNOWN, |answer| answer.outcome)
}

/// The word's letters, or null if none was found; the empty word is not null. Borrowed from the
/// answer. Stores their number in `*length`, unless that is null.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn reachcert_answer_word(
    answer: Option<&reachcert_answer>,
    length: *mut usize,
) -> *const u32 {
    // SAFETY: the header's conventions.
    unsafe { lend(answer.and_then(|answer| answer.word.as_deref()), length) }
}

/// The bound of Ferens and Szykula on the word's length, or -1 where their theorem does not apply.
#[unsafe(no_mangle)]
pub extern "C" fn reachcert_answer_bound(answer: Option<&reachcert_answer>) -> i64 {
    answer.and_then(|answer| answer.bound).map_or(-1, u64::cast_signed)
}

/// Frees an answer.
#[unsafe(no_mangle)]
pub extern "C" fn reachcert_answer_free(answer: Option<Box<reachcert_answer>>) {
    drop(answer);
}
