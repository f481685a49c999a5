//! Extending, reaching and reset words.
//!
//! [`Words`] borrows its automaton and certificate, but C may free their handles first. So
//! [`reachcert_words`] owns a share of both, and holds the `Words` that borrows from those shares.

use super::answer::reachcert_answer;
use super::question::{question_at, reachcert_answer_certificate, reachcert_question};
use super::*;
use crate::answer::Outcome;
use crate::options::Options;
use crate::trusted::{Certificate, Goal, Question, State, memory::collect};
use crate::words::Words;
use crate::words::certify::certify_answer;

/// An automaton that is ready to answer any number of requests for words.
pub struct reachcert_words {
    /// Borrows from the fields below, so `'static` is not true. It comes first, to be dropped first.
    words: Words<'static>,
    automaton: reachcert_automaton,
    _certificate: Option<Arc<Certificate>>,
}

/// The three common requests, which a handle and the calls without a handle both serve.
enum Request<'a> {
    Extend(&'a [State]),
    Reach(&'a [State]),
    Reset,
}

impl Request<'_> {
    fn ask_handle(
        &self,
        handle: Option<&reachcert_words>,
        options: &Options<'_>,
    ) -> Result<reachcert_answer> {
        let reachcert_words { words, automaton, .. } = required(handle, "words")?;
        self.ask(words, automaton, options)
    }

    /// Verifies the certificate for this request alone.
    fn ask_once(
        &self,
        automaton: Option<&reachcert_automaton>,
        certificate: Option<&reachcert_certificate>,
        options: &Options<'_>,
    ) -> Result<reachcert_answer> {
        let automaton = required(automaton, "automaton")?;
        let words = Words::new_with(automaton.table(), certificate_of(certificate)?, options)?;
        self.ask(&words, automaton, options)
    }

    fn ask(
        &self,
        words: &Words<'_>,
        automaton: &reachcert_automaton,
        options: &Options<'_>,
    ) -> Result<reachcert_answer> {
        let (answer, goal, target) = match *self {
            Self::Extend(subset) => (words.extend(subset, options)?, Goal::Extend, Some(subset)),
            Self::Reach(subset) => (words.reach(subset, options)?, Goal::Exactly, Some(subset)),
            Self::Reset => (words.reset(options)?, Goal::One, None),
        };
        reachcert_answer::new(answer, automaton, || {
            let target = target.map(|subset| collect(subset.iter().copied())).transpose()?;
            Ok(Question { target, ..Question::new(goal) })
        })
    }
}

/// Makes a handle that answers requests for words, and needs no certificate. A request runs the
/// solver only if its search needs it. The handle shares the automaton's memory, and the automaton
/// may be freed before it. The caller frees `*words`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn reachcert_words_of(
    automaton: Option<&reachcert_automaton>,
    words: *mut *mut reachcert_words,
    error: *mut *mut reachcert_error,
) -> reachcert_status {
    // SAFETY: `words` and `error` keep the header's conventions.
    let call = unsafe { Call::new(words, "words", null(), error) };
    call.give(|_| {
        let automaton = required(automaton, "automaton")?.clone();
        // SAFETY: what an `Arc` holds stays in place and unchanged while the handle keeps it, and
        // `words` is only lent out for as long as the handle is.
        let table = unsafe { &*std::ptr::from_ref(automaton.table()) };
        Ok(reachcert_words { words: Words::of(table), automaton, _certificate: None })
    })
}

/// Makes such a handle from a certificate, which it verifies once. The words are the same, and the
/// answers also have reachcert_answer_bound. The automaton and the certificate may be freed before
/// the handle. `options` may be null. The caller frees `*words`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn reachcert_words_new(
    automaton: Option<&reachcert_automaton>,
    certificate: Option<&reachcert_certificate>,
    options: *const reachcert_options,
    words: *mut *mut reachcert_words,
    error: *mut *mut reachcert_error,
) -> reachcert_status {
    // SAFETY: `words`, `options` and `error` keep the header's conventions.
    let call = unsafe { Call::new(words, "words", options, error) };
    call.give(|options| {
        let automaton = required(automaton, "automaton")?.clone();
        let certificate = Arc::clone(certificate_of(certificate)?);
        // SAFETY: as in `reachcert_words_of`.
        let table = unsafe { &*std::ptr::from_ref(automaton.table()) };
        // SAFETY: the same holds for the certificate's `Arc`.
        let proof = unsafe { &*Arc::as_ptr(&certificate) };
        let words = Words::new_with(table, proof, options)?;
        Ok(reachcert_words { words, automaton, _certificate: Some(certificate) })
    })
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
    // SAFETY: `answer`, `options` and `error` keep the header's conventions.
    let call = unsafe { Call::new(answer, "answer", options, error) };
    call.give(|options| {
        // SAFETY: the caller has `length` states at `subset`.
        let subset = unsafe { subset_at(subset, length) }?;
        Request::Extend(subset).ask_handle(words, options)
    })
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
    // SAFETY: `answer`, `options` and `error` keep the header's conventions.
    let call = unsafe { Call::new(answer, "answer", options, error) };
    call.give(|options| {
        // SAFETY: the caller has `length` states at `subset`.
        let subset = unsafe { subset_at(subset, length) }?;
        Request::Reach(subset).ask_handle(words, options)
    })
}

/// Looks for a word that sends all states to one, in the same way.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn reachcert_words_reset(
    words: Option<&reachcert_words>,
    options: *const reachcert_options,
    answer: *mut *mut reachcert_answer,
    error: *mut *mut reachcert_error,
) -> reachcert_status {
    // SAFETY: `answer`, `options` and `error` keep the header's conventions.
    let call = unsafe { Call::new(answer, "answer", options, error) };
    call.give(|options| Request::Reset.ask_handle(words, options))
}

/// Looks for a word for any question, of which those three are special cases. A question that
/// contradicts itself is REACHCERT_INVALID_ARGUMENT, with the state at fault in the error.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn reachcert_words_ask(
    words: Option<&reachcert_words>,
    question: *const reachcert_question,
    options: *const reachcert_options,
    answer: *mut *mut reachcert_answer,
    error: *mut *mut reachcert_error,
) -> reachcert_status {
    // SAFETY: `answer`, `options` and `error` keep the header's conventions.
    let call = unsafe { Call::new(answer, "answer", options, error) };
    call.give(|options| {
        let reachcert_words { words, automaton, .. } = required(words, "words")?;
        // SAFETY: `question` is null, or a question whose lists are as long as it says.
        let question = unsafe { question_at(question, Some(automaton)) }?;
        reachcert_answer::new(words.ask(&question, options)?, automaton, || Ok(question))
    })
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
    // SAFETY: `answer`, `options` and `error` keep the header's conventions.
    let call = unsafe { Call::new(answer, "answer", options, error) };
    call.give(|options| {
        // SAFETY: the caller has `length` states at `subset`.
        let subset = unsafe { subset_at(subset, length) }?;
        Request::Extend(subset).ask_once(automaton, certificate, options)
    })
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
    // SAFETY: `answer`, `options` and `error` keep the header's conventions.
    let call = unsafe { Call::new(answer, "answer", options, error) };
    call.give(|options| {
        // SAFETY: the caller has `length` states at `subset`.
        let subset = unsafe { subset_at(subset, length) }?;
        Request::Reach(subset).ask_once(automaton, certificate, options)
    })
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
    // SAFETY: `answer`, `options` and `error` keep the header's conventions.
    let call = unsafe { Call::new(answer, "answer", options, error) };
    call.give(|options| Request::Reset.ask_once(automaton, certificate, options))
}

/// Proves the answer to a question, and verifies the proof. With REACHCERT_OPTIONS_SHORTEST it
/// proves the length too. Stores null if the answer is unknown, or if the proof outgrows the
/// budget. `options` may be null. The caller frees `*certificate`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn reachcert_certify_answer(
    automaton: Option<&reachcert_automaton>,
    question: *const reachcert_question,
    answer: Option<&reachcert_answer>,
    options: *const reachcert_options,
    certificate: *mut *mut reachcert_answer_certificate,
    error: *mut *mut reachcert_error,
) -> reachcert_status {
    // SAFETY: `certificate`, `options` and `error` keep the header's conventions.
    let call = unsafe { Call::new(certificate, "certificate", options, error) };
    call.set(|options| {
        let table = table_of(automaton)?;
        // SAFETY: `question` is null, or a question whose lists are as long as it says.
        let question = unsafe { question_at(question, automaton) }?;
        let answer = required(answer, "answer")?;
        let outcome = match (&answer.word, answer.disproof) {
            (Some(word), _) => Outcome::Found(collect(word.iter().copied())?),
            (_, Some(disproof)) => Outcome::None(disproof),
            _ => return Ok(std::ptr::null_mut()),
        };
        let proof = certify_answer(table, &question, &outcome, options)?;
        Ok(proof.map_or(std::ptr::null_mut(), |proof| handle(proof.into())))
    })
}

/// Whether a word that answers a question takes some state along a transition that completion
/// added. `options` may be null.
#[cfg(feature = "formats")]
#[unsafe(no_mangle)]
pub unsafe extern "C" fn reachcert_automaton_uses_added(
    automaton: Option<&reachcert_automaton>,
    question: *const reachcert_question,
    word: *const u32,
    length: usize,
    options: *const reachcert_options,
    uses_added: *mut bool,
    error: *mut *mut reachcert_error,
) -> reachcert_status {
    // SAFETY: `uses_added`, `options` and `error` keep the header's conventions.
    let call = unsafe { Call::new(uses_added, "uses_added", options, error) };
    call.set(|options| {
        let named = named_of(automaton)?;
        // SAFETY: `question` is null, or a question whose lists are as long as it says.
        let question = unsafe { question_at(question, automaton) }?;
        // SAFETY: the caller has `length` letters at `word`.
        let word = unsafe { word_at(word, length) }?;
        Ok(named.uses_added(&question, word, options)?)
    })
}
