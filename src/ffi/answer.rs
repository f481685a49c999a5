//! The handle that carries an answer: a word, or the reason why there is none.

#![cfg_attr(not(feature = "solver"), expect(dead_code, reason = "the header has every value"))]

use std::ffi::CString;

use super::*;
#[cfg(feature = "solver")]
use crate::answer::{Answer, Disproof, Obstacle, Outcome};
#[cfg(feature = "solver")]
use crate::trusted::Question;
use crate::trusted::{Letter, State};

/// What a request for a word came to.
pub type reachcert_outcome = c_int;

/// Outcome: the budget ran out; there may be a word or not.
pub const REACHCERT_OUTCOME_UNKNOWN: reachcert_outcome = 0;
/// Outcome: a word was found.
pub const REACHCERT_OUTCOME_FOUND: reachcert_outcome = 1;
/// Outcome: it is proved that there is no such word.
pub const REACHCERT_OUTCOME_NONE: reachcert_outcome = 2;

/// Why there is no word, or why that is unknown; 0 if a word was found. A later release may add
/// reasons.
pub type reachcert_reason = c_int;

/// Reason for none: the set of all states cannot be extended.
pub const REACHCERT_REASON_ALL_STATES: reachcert_reason = 1;
/// Reason for none: the subset is a witness.
pub const REACHCERT_REASON_WITNESS: reachcert_reason = 2;
/// Reason for none: an exact search tried everything.
pub const REACHCERT_REASON_EXHAUSTED: reachcert_reason = 3;
/// Reason for none: no word sends the states of reachcert_answer_pair to one.
pub const REACHCERT_REASON_UNMERGEABLE_PAIR: reachcert_reason = 4;
/// Reason for unknown: the search outgrew the budget.
pub const REACHCERT_REASON_SEARCH_BUDGET: reachcert_reason = 5;
/// Reason for unknown: the word outgrew the budget.
pub const REACHCERT_REASON_WORD_BUDGET: reachcert_reason = 6;
/// Reason for none: nothing leads from the start state of reachcert_answer_state to the target.
pub const REACHCERT_REASON_NO_PATH_FROM: reachcert_reason = 7;
/// Reason for none: no word takes both states of reachcert_answer_pair to the goal.
pub const REACHCERT_REASON_NO_PATH_FROM_PAIR: reachcert_reason = 8;
/// Reason for none: nothing leads to the state of reachcert_answer_state, of an exact target.
pub const REACHCERT_REASON_NO_PATH_TO: reachcert_reason = 9;
/// Reason for none: an exact target has more states than the start.
pub const REACHCERT_REASON_TOO_FEW_STATES: reachcert_reason = 10;
/// Reason for none: every letter takes a start state to one that is avoided, or has no path on.
pub const REACHCERT_REASON_NO_FIRST_LETTER: reachcert_reason = 11;
/// Reason for none: every letter leaves a state of an exact target out of its image.
pub const REACHCERT_REASON_NO_LAST_LETTER: reachcert_reason = 12;

/// An outcome, with the word if one was found, and else the reason.
#[derive(Default)]
pub struct reachcert_answer {
    outcome: reachcert_outcome,
    reason: reachcert_reason,
    /// Made with the answer, which keeps neither the question nor the names.
    message: Option<CString>,
    pub(super) word: Option<Vec<Letter>>,
    /// Kept for `reachcert_certify_answer`, whose proof starts from it.
    #[cfg(feature = "solver")]
    pub(super) disproof: Option<Disproof>,
    pair: Option<[State; 2]>,
    state: Option<State>,
    bound: Option<u64>,
    lower_bound: Option<u64>,
    upper_bound: Option<u64>,
    best_word: Option<Vec<Letter>>,
}

impl reachcert_answer {
    fn found(word: Vec<Letter>) -> Self {
        Self { outcome: REACHCERT_OUTCOME_FOUND, word: Some(word), ..Self::default() }
    }
}

#[cfg(feature = "solver")]
impl reachcert_answer {
    /// The handle for an answer. `question` is called only for a "none", whose message needs it.
    pub(super) fn new(
        answer: Answer,
        automaton: &reachcert_automaton,
        question: impl FnOnce() -> Result<Question>,
    ) -> Result<Self> {
        let message = match answer.outcome {
            Outcome::Found(_) => None,
            Outcome::None(disproof) => {
                let name = |state| automaton.state_name(state);
                Some(disproof.describe(&question()?, automaton.added_sink(), name)?)
            }
            Outcome::Unknown(obstacle) => Some(obstacle.to_string()),
        };
        Ok(Self { message: message.as_deref().map(c_string), ..Self::without_message(answer) })
    }

    fn without_message(answer: Answer) -> Self {
        let none = |reason| Self { outcome: REACHCERT_OUTCOME_NONE, reason, ..Self::default() };
        let unknown =
            |reason| Self { outcome: REACHCERT_OUTCOME_UNKNOWN, reason, ..Self::default() };
        let pair = answer.outcome.pair();
        let disproof = match answer.outcome {
            Outcome::None(disproof) => Some(disproof),
            _ => None,
        };
        let outcome = match answer.outcome {
            Outcome::Found(word) => Self::found(word),
            Outcome::None(Disproof::AllStates) => none(REACHCERT_REASON_ALL_STATES),
            Outcome::None(Disproof::Witness) => none(REACHCERT_REASON_WITNESS),
            Outcome::None(Disproof::Exhausted) => none(REACHCERT_REASON_EXHAUSTED),
            Outcome::None(Disproof::UnmergeablePair(..)) => none(REACHCERT_REASON_UNMERGEABLE_PAIR),
            Outcome::None(Disproof::NoPathFrom(_)) => none(REACHCERT_REASON_NO_PATH_FROM),
            Outcome::None(Disproof::NoPathFromPair(..)) => none(REACHCERT_REASON_NO_PATH_FROM_PAIR),
            Outcome::None(Disproof::NoPathTo(_)) => none(REACHCERT_REASON_NO_PATH_TO),
            Outcome::None(Disproof::TooFewStates) => none(REACHCERT_REASON_TOO_FEW_STATES),
            Outcome::None(Disproof::NoFirstLetter) => none(REACHCERT_REASON_NO_FIRST_LETTER),
            Outcome::None(Disproof::NoLastLetter) => none(REACHCERT_REASON_NO_LAST_LETTER),
            Outcome::Unknown(Obstacle::WordBudget) => unknown(REACHCERT_REASON_WORD_BUDGET),
            // Only the paper's algorithm gets stuck, and C does not call it.
            Outcome::Unknown(Obstacle::SearchBudget | Obstacle::Stuck) => {
                unknown(REACHCERT_REASON_SEARCH_BUDGET)
            }
        };
        Self {
            pair,
            disproof,
            state: answer.state,
            bound: answer.bound,
            lower_bound: answer.lower_bound,
            upper_bound: answer.upper_bound,
            best_word: answer.best_word,
            ..outcome
        }
    }
}

/// Gives the word of a step, as an answer that is always found. The caller frees `*answer`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn reachcert_certificate_word(
    certificate: Option<&reachcert_certificate>,
    index: usize,
    answer: *mut *mut reachcert_answer,
    error: *mut *mut reachcert_error,
) -> reachcert_status {
    // SAFETY: `answer` and `error` keep the header's conventions.
    let call = unsafe { Call::new(answer, "answer", null(), error) };
    call.give(|_| Ok(reachcert_answer::found(certificate_of(certificate)?.history().word(index)?)))
}

/// One of the REACHCERT_OUTCOME_ values.
#[unsafe(no_mangle)]
pub extern "C" fn reachcert_answer_outcome(answer: Option<&reachcert_answer>) -> reachcert_outcome {
    answer.map_or(REACHCERT_OUTCOME_UNKNOWN, |answer| answer.outcome)
}

/// One of the REACHCERT_REASON_ values, or 0.
#[unsafe(no_mangle)]
pub extern "C" fn reachcert_answer_reason(answer: Option<&reachcert_answer>) -> reachcert_reason {
    answer.map_or(0, |answer| answer.reason)
}

/// The reason as a phrase for people, in UTF-8 and with the names of the states; null if a word was
/// found. The wording may change in any release. Borrowed from the answer.
#[unsafe(no_mangle)]
pub extern "C" fn reachcert_answer_message(answer: Option<&reachcert_answer>) -> *const c_char {
    lend_text(answer.and_then(|answer| answer.message.as_ref()))
}

/// The two states that a reason names, if it names two; else null. Borrowed from the answer.
#[unsafe(no_mangle)]
pub extern "C" fn reachcert_answer_pair(answer: Option<&reachcert_answer>) -> *const u32 {
    let pair = answer.and_then(|answer| answer.pair.as_ref());
    pair.map_or(std::ptr::null(), |pair| pair.as_ptr().cast())
}

/// The single state that the word ends in, or the one that a reason names; else REACHCERT_NONE.
#[unsafe(no_mangle)]
pub extern "C" fn reachcert_answer_state(answer: Option<&reachcert_answer>) -> u32 {
    answer.and_then(|answer| answer.state).map_or(REACHCERT_NONE, |state| state.0)
}

/// The word's letters, or null if none was found; the empty word is not null. Borrowed from the
/// answer. Stores their number in `*length`, unless that is null.
#[unsafe(no_mangle)]
pub extern "C" fn reachcert_answer_word(
    answer: Option<&reachcert_answer>,
    length: Option<&mut MaybeUninit<usize>>,
) -> *const u32 {
    lend(answer.and_then(|answer| answer.word.as_deref()), length)
}

/// The bound of Ferens and Szykula on the word's length, or -1 where their theorem does not apply.
/// It is also -1 for an answer from reachcert_words_of, since the theorem needs the verdict.
#[unsafe(no_mangle)]
pub extern "C" fn reachcert_answer_bound(answer: Option<&reachcert_answer>) -> i64 {
    answer.and_then(|answer| answer.bound).map_or(-1, |length| length as i64)
}

/// If the search for a shortest word gave up, no word is shorter than this; else -1.
#[unsafe(no_mangle)]
pub extern "C" fn reachcert_answer_lower_bound(answer: Option<&reachcert_answer>) -> i64 {
    answer.and_then(|answer| answer.lower_bound).map_or(-1, |length| length as i64)
}

/// If the search for a shortest word gave up, the length of reachcert_answer_best_word; else -1.
#[unsafe(no_mangle)]
pub extern "C" fn reachcert_answer_upper_bound(answer: Option<&reachcert_answer>) -> i64 {
    answer.and_then(|answer| answer.upper_bound).map_or(-1, |length| length as i64)
}

/// If the search for a shortest word gave up, the best word that it found; else null. The word has
/// been checked and answers the question, but is not proved shortest. Borrowed from the answer.
/// Stores the number of letters in `*length`, unless that is null.
#[unsafe(no_mangle)]
pub extern "C" fn reachcert_answer_best_word(
    answer: Option<&reachcert_answer>,
    length: Option<&mut MaybeUninit<usize>>,
) -> *const u32 {
    lend(answer.and_then(|answer| answer.best_word.as_deref()), length)
}

/// Frees an answer.
#[unsafe(no_mangle)]
pub extern "C" fn reachcert_answer_free(answer: Option<Box<reachcert_answer>>) {
    drop(answer);
}
