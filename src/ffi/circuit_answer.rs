//! The handle that carries what is proved about a circuit.

use super::answer::{
    REACHCERT_OUTCOME_FOUND, REACHCERT_OUTCOME_NONE, REACHCERT_OUTCOME_UNKNOWN, reachcert_outcome,
};
use super::circuit_question::{LentQuestion, reachcert_circuit_question};
use super::*;
use crate::trusted::circuit::{CircuitAnswer, CircuitOutcome};
use crate::trusted::memory::collect;

/// What a valid certificate of a circuit proves. With every outcome, it has a word and the latches
/// that the word sets. All that its functions return is borrowed from it.
pub struct reachcert_circuit_answer {
    question: LentQuestion,
    outcome: CircuitOutcome,
    word: CStrings,
    /// Ends in a zero byte.
    state: String,
    known: usize,
    three_valued: bool,
    apart_states: CStrings,
    apart_latches: Vec<usize>,
}

impl reachcert_circuit_answer {
    pub(super) fn new(mut answer: CircuitAnswer) -> Result<Self> {
        let known = answer.known();
        terminate(&mut answer.state)?;
        Ok(Self {
            question: LentQuestion::of(&answer.question)?,
            outcome: answer.outcome,
            word: CStrings::new(answer.word)?,
            state: answer.state,
            known,
            three_valued: answer.three_valued,
            apart_states: CStrings::new(answer.apart_states)?,
            apart_latches: answer.apart_latches,
        })
    }
}

/// A list of strings as C takes it. Unlike `CString`, making it cannot abort.
struct CStrings {
    /// Each points into a text, whose bytes stay in place when it moves.
    starts: Vec<*const c_char>,
    _texts: Vec<String>,
}

impl CStrings {
    fn new(mut texts: Vec<String>) -> Result<Self> {
        texts.iter_mut().try_for_each(terminate)?;
        Ok(Self { starts: collect(texts.iter().map(|text| text.as_ptr().cast()))?, _texts: texts })
    }
}

fn terminate(text: &mut String) -> Result<()> {
    text.try_reserve_exact(1)?;
    text.push('\0');
    Ok(())
}

/// REACHCERT_OUTCOME_FOUND if the word sets every latch that is asked for, REACHCERT_OUTCOME_NONE
/// if no word does, and REACHCERT_OUTCOME_UNKNOWN if neither is proved.
#[unsafe(no_mangle)]
pub extern "C" fn reachcert_circuit_answer_outcome(
    answer: Option<&reachcert_circuit_answer>,
) -> reachcert_outcome {
    match answer.map(|answer| answer.outcome) {
        Some(CircuitOutcome::Found) => REACHCERT_OUTCOME_FOUND,
        Some(CircuitOutcome::None) => REACHCERT_OUTCOME_NONE,
        Some(CircuitOutcome::Unknown) | None => REACHCERT_OUTCOME_UNKNOWN,
    }
}

/// What was asked, by positions: only `asked_latches` and `input_roles` are set.
#[unsafe(no_mangle)]
pub extern "C" fn reachcert_circuit_answer_question(
    answer: Option<&reachcert_circuit_answer>,
) -> *const reachcert_circuit_question {
    answer.map_or(null(), |answer| &raw const answer.question.question)
}

/// An input vector for each step: a string with 0, 1 or x for each input, where an x may take
/// either value. A shorter word may exist. Stores the number of steps in `*length`, unless that is
/// null.
#[unsafe(no_mangle)]
pub extern "C" fn reachcert_circuit_answer_word(
    answer: Option<&reachcert_circuit_answer>,
    length: Option<&mut MaybeUninit<usize>>,
) -> *const *const c_char {
    lend(answer.map(|answer| &answer.word.starts[..]), length)
}

/// A string that has, for each latch, its 0 or 1 after the word, from every power-up state. An x
/// claims nothing.
#[unsafe(no_mangle)]
pub extern "C" fn reachcert_circuit_answer_state(
    answer: Option<&reachcert_circuit_answer>,
) -> *const c_char {
    answer.map_or(null(), |answer| answer.state.as_ptr().cast())
}

/// How many latches the word sets, whether or not they are asked for.
#[unsafe(no_mangle)]
pub extern "C" fn reachcert_circuit_answer_known(
    answer: Option<&reachcert_circuit_answer>,
) -> usize {
    answer.map_or(0, |answer| answer.known)
}

/// Whether an ordinary three-valued simulation of these gates, from all x, confirms every 0 and 1
/// of the state. If not, the proof needs cases, and a simulator shows some x there.
#[unsafe(no_mangle)]
pub extern "C" fn reachcert_circuit_answer_three_valued(
    answer: Option<&reachcert_circuit_answer>,
) -> bool {
    answer.is_some_and(|answer| answer.three_valued)
}

/// For "none", power-up states that no word brings to agree on all asked latches, as strings of 0
/// and 1. Most often there are two. Free inputs may act differently in each run, so a state may be
/// listed twice. Stores their number in `*count`, unless that is null; for another outcome it is 0.
#[unsafe(no_mangle)]
pub extern "C" fn reachcert_circuit_answer_apart_states(
    answer: Option<&reachcert_circuit_answer>,
    count: Option<&mut MaybeUninit<usize>>,
) -> *const *const c_char {
    lend(answer.map(|answer| &answer.apart_states.starts[..]), count)
}

/// For "none", the positions of some asked latches, ascending. After every word, runs from those
/// states can still differ on one of these. Stores their number in the same way.
#[unsafe(no_mangle)]
pub extern "C" fn reachcert_circuit_answer_apart_latches(
    answer: Option<&reachcert_circuit_answer>,
    count: Option<&mut MaybeUninit<usize>>,
) -> *const usize {
    lend(answer.map(|answer| &answer.apart_latches[..]), count)
}

/// Frees the answer about a circuit.
#[unsafe(no_mangle)]
pub extern "C" fn reachcert_circuit_answer_free(answer: Option<Box<reachcert_circuit_answer>>) {
    drop(answer);
}
