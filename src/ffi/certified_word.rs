//! The word of a verified certificate, which C reads in pieces.

use super::*;
use crate::trusted::{CertifiedLetters, CertifiedWord};

/// A word that the verifier has run. It may have billions of letters, so it stays compressed, and a
/// reachcert_word_reader spells it out in pieces.
#[derive(Clone)]
pub struct reachcert_certified_word {
    pub(super) word: CertifiedWord,
}

/// A position in a certified word. One thread at a time may use it.
pub struct reachcert_word_reader {
    letters: CertifiedLetters,
}

/// Makes a handle that shares the word's memory, and may outlive the certificate that lent `word`.
/// The caller frees `*copy`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn reachcert_certified_word_copy(
    word: Option<&reachcert_certified_word>,
    copy: *mut *mut reachcert_certified_word,
    error: *mut *mut reachcert_error,
) -> reachcert_status {
    // SAFETY: `copy` and `error` keep the header's conventions.
    let call = unsafe { Call::new(copy, "copy", null(), error) };
    call.give(|_| Ok(required(word, "word")?.clone()))
}

/// Frees a word from reachcert_certified_word_copy.
#[unsafe(no_mangle)]
pub extern "C" fn reachcert_certified_word_free(word: Option<Box<reachcert_certified_word>>) {
    drop(word);
}

/// Starts to read a word at its first letter. The reader's memory is bounded by the size of the
/// certificate, however long the word is. The word and its certificate may be freed before the
/// reader. The caller frees `*reader`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn reachcert_word_reader_new(
    word: Option<&reachcert_certified_word>,
    reader: *mut *mut reachcert_word_reader,
    error: *mut *mut reachcert_error,
) -> reachcert_status {
    // SAFETY: `reader` and `error` keep the header's conventions.
    let call = unsafe { Call::new(reader, "reader", null(), error) };
    call.give(|_| Ok(reachcert_word_reader { letters: required(word, "word")?.word.letters()? }))
}

/// Stores the next letters of the word in `letters`, which has room for `capacity` of them, and
/// their number in `*count`. That is less than `capacity` only at the end of the word.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn reachcert_word_reader_read(
    reader: Option<&mut reachcert_word_reader>,
    letters: *mut u32,
    capacity: usize,
    count: *mut usize,
    error: *mut *mut reachcert_error,
) -> reachcert_status {
    // SAFETY: `count` and `error` keep the header's conventions.
    let call = unsafe { Call::new(count, "count", null(), error) };
    call.set(|_| {
        let reader = required(reader, "reader")?;
        // SAFETY: the caller has room for `capacity` letters at `letters`.
        let room = unsafe { room_at(letters, capacity, "letters") }?;
        let mut count = 0;
        // The room comes first, so that no letter is taken once it is full.
        for (slot, letter) in room.iter_mut().zip(&mut reader.letters) {
            slot.write(letter.0);
            count += 1;
        }
        Ok(count)
    })
}

/// Frees a reader.
#[unsafe(no_mangle)]
pub extern "C" fn reachcert_word_reader_free(reader: Option<Box<reachcert_word_reader>>) {
    drop(reader);
}
