//! Carries "out of memory" through serde, whose errors hold nothing but text.
//!
//! A derived decoder has no context in which to leave a note, so the note is a flag of the thread.
//!
//! Invariant: the flag is set only while an error of [`into_serde`] is on its way up to the
//! decoder, which hands it to [`from_serde`].

use std::cell::Cell;
use std::fmt;

use serde::de;

use crate::trusted::Error;

thread_local! {
    static IS_OUT_OF_MEMORY: Cell<bool> = const { Cell::new(false) };
}

/// Turns the failure to store an item into an error of serde.
#[cold]
pub(in crate::trusted) fn into_serde<E: de::Error>(error: Error) -> E {
    IS_OUT_OF_MEMORY.set(matches!(error, Error::OutOfMemory));
    E::custom(error)
}

/// The error for which serde has reported `cause` at `place`.
#[cold]
pub(super) fn from_serde(place: impl fmt::Display, cause: &str) -> Error {
    if IS_OUT_OF_MEMORY.take() {
        return Error::OutOfMemory;
    }
    Error::Malformed(format!("{place}: {cause}"))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn through_serde(error: Error) -> Error {
        from_serde("byte 7", &into_serde::<de::value::Error>(error).to_string())
    }

    #[test]
    fn out_of_memory_is_told_by_its_variant_and_not_by_its_text() {
        assert!(matches!(through_serde(Error::OutOfMemory), Error::OutOfMemory));
        assert!(matches!(from_serde("byte 7", "a later fault"), Error::Malformed(_)));
        let lookalike = Error::Malformed(Error::OutOfMemory.to_string());
        assert!(matches!(through_serde(lookalike), Error::Malformed(_)));
    }
}
