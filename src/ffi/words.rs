//! Extending, reaching and reset words.

use super::answer::reachcert_answer;
use super::*;
use crate::question::Answer;
use crate::trusted::{Certificate, Options, State};
use crate::words::Words;

/// An automaton with a verified certificate, ready to answer any number of requests for words.
pub struct reachcert_words {
    /// Borrows from `_shared`, and so comes before it, to be dropped first.
    words: Words<'static>,
    _shared: (Arc<Held>, Arc<Certificate>),
}

impl reachcert_words {
    fn new(
        automaton: Option<&reachcert_automaton>,
        certificate: Option<&reachcert_certificate>,
        options: &Options<'_>,
    ) -> Result<Self> {
        let automaton = Arc::clone(&required(automaton, "automaton")?.0);
        let certificate = Arc::clone(&required(certificate, "certificate")?.0);
        // SAFETY: what an `Arc` holds stays in place and unchanged while the handle keeps it, and
        // `words` is only lent out for as long as the handle is.
        let (held, proof) = unsafe { (&*Arc::as_ptr(&automaton), &*Arc::as_ptr(&certificate)) };
        let words = Words::new_with(held.table(), proof, options)?;
        Ok(Self { words, _shared: (automaton, certificate) })
    }
}

/// What a caller wants a word for. A subset is still as C gave it.
#[derive(Clone, Copy)]
enum Request {
    Extend(*const u32, usize),
    Reach(*const u32, usize),
    Reset,
}

/// Where the words come from.
#[derive(Clone, Copy)]
enum Source<'a> {
    Handle(Option<&'a reachcert_words>),
    Unverified(Option<&'a reachcert_automaton>, Option<&'a reachcert_certificate>),
}

impl Request {
    /// # Safety
    /// As for [`array`].
    unsafe fn put_to(self, handle: &reachcert_words, options: &Options<'_>) -> Result<Answer> {
        // SAFETY: promised by the caller, and a `State` is a `u32`.
        let states =
            |subset: *const u32, length| unsafe { array(subset.cast::<State>(), length, "subset") };
        Ok(match self {
            Self::Extend(subset, length) => {
                handle.words.extend(states(subset, length)?, options)?
            }
            Self::Reach(subset, length) => handle.words.reach(states(subset, length)?, options)?,
            Self::Reset => handle.words.reset(options)?,
        })
    }

    /// The whole of a call for a word.
    ///
    /// # Safety
    /// The header's conventions.
    unsafe fn call(
        self,
        source: Source<'_>,
        options: *const reachcert_options,
        answer: *mut *mut reachcert_answer,
        error: *mut *mut reachcert_error,
    ) -> reachcert_status {
        // SAFETY: promised by the caller.
        unsafe {
            guarded(error, || {
                let output = Output::required(answer, "answer")?;
                let found = with_options(options, |options| match source {
                    Source::Handle(words) => self.put_to(required(words, "words")?, options),
                    Source::Unverified(automaton, certificate) => self
                        .put_to(&reachcert_words::new(automaton, certificate, options)?, options),
                })?;
                output.give(found.into())
            })
        }
    }
}

/// Verifies a certificate once, and makes a handle that answers from it. The handle shares the
/// automaton's and the certificate's memory, and either may be freed before it. `options` may be
/// null. The caller frees `*words`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn reachcert_words_new(
    automaton: Option<&reachcert_automaton>,
    certificate: Option<&reachcert_certificate>,
    options: *const reachcert_options,
    words: *mut *mut reachcert_words,
    error: *mut *mut reachcert_error,
) -> reachcert_status {
    // SAFETY: the header's conventions.
    unsafe {
        guarded(error, || {
            let output = Output::required(words, "words")?;
            let new = |options: &Options<'_>| reachcert_words::new(automaton, certificate, options);
            output.give(with_options(options, new)?)
        })
    }
}

/// Looks for a properly extending word: the subset is the image of a larger set under it. A word is
/// checked before it is given. `options` may be null. The caller frees `*answer`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn reachcert_words_extend(
    words: Option<&reachcert_words>,
    subset: *const u32,
    length: usize,
    options: *const reachcert_options,
    answer: *mut *mut reachcert_answer,
    error: *mut *mut reachcert_error,
) -> reachcert_status {
    let source = Source::Handle(words);
    // SAFETY: the header's conventions.
    unsafe { Request::Extend(subset, length).call(source, options, answer, error) }
}

/// Looks for a word under which the image of all states is the subset, in the same way.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn reachcert_words_reach(
    words: Option<&reachcert_words>,
    subset: *const u32,
    length: usize,
    options: *const reachcert_options,
    answer: *mut *mut reachcert_answer,
    error: *mut *mut reachcert_error,
) -> reachcert_status {
    let source = Source::Handle(words);
    // SAFETY: the header's conventions.
    unsafe { Request::Reach(subset, length).call(source, options, answer, error) }
}

/// Looks for a word that sends all states to one, in the same way.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn reachcert_words_reset(
    words: Option<&reachcert_words>,
    options: *const reachcert_options,
    answer: *mut *mut reachcert_answer,
    error: *mut *mut reachcert_error,
) -> reachcert_status {
    let source = Source::Handle(words);
    // SAFETY: the header's conventions.
    unsafe { Request::Reset.call(source, options, answer, error) }
}

/// Frees the handle. Its answers stay valid.
#[unsafe(no_mangle)]
pub extern "C" fn reachcert_words_free(words: Option<Box<reachcert_words>>) {
    drop(words);
}

/// reachcert_words_extend with a handle made for this call alone, which verifies each time.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn reachcert_extend(
    automaton: Option<&reachcert_automaton>,
    certificate: Option<&reachcert_certificate>,
    subset: *const u32,
    length: usize,
    options: *const reachcert_options,
    answer: *mut *mut reachcert_answer,
    error: *mut *mut reachcert_error,
) -> reachcert_status {
    let source = Source::Unverified(automaton, certificate);
    // SAFETY: the header's conventions.
    unsafe { Request::Extend(subset, length).call(source, options, answer, error) }
}

/// The same for reachcert_words_reach.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn reachcert_reach(
    automaton: Option<&reachcert_automaton>,
    certificate: Option<&reachcert_certificate>,
    subset: *const u32,
    length: usize,
    options: *const reachcert_options,
    answer: *mut *mut reachcert_answer,
    error: *mut *mut reachcert_error,
) -> reachcert_status {
    let source = Source::Unverified(automaton, certificate);
    // SAFETY: the header's conventions.
    unsafe { Request::Reach(subset, length).call(source, options, answer, error) }
}

/// The same for reachcert_words_reset.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn reachcert_reset(
    automaton: Option<&reachcert_automaton>,
    certificate: Option<&reachcert_certificate>,
    options: *const reachcert_options,
    answer: *mut *mut reachcert_answer,
    error: *mut *mut reachcert_error,
) -> reachcert_status {
    let source = Source::Unverified(automaton, certificate);
    // SAFETY: the header's conventions.
    unsafe { Request::Reset.call(source, options, answer, error) }
}
