//! From the automaton's numbers to the caller's model, and back.

use super::*;
use crate::model::ModelAutomaton;
use crate::trusted::{Letter, State};

fn model(automaton: Option<&reachcert_automaton>) -> Option<&ModelAutomaton> {
    automaton.map(reachcert_automaton::model)
}

/// The original number of a state. A sink that completion added has none.
#[unsafe(no_mangle)]
pub extern "C" fn reachcert_automaton_original_state(
    automaton: Option<&reachcert_automaton>,
    state: u32,
) -> u32 {
    model(automaton).and_then(|model| model.original_state(State(state))).unwrap_or(REACHCERT_NONE)
}

/// The state that an original one became.
#[unsafe(no_mangle)]
pub extern "C" fn reachcert_automaton_state_of_original(
    automaton: Option<&reachcert_automaton>,
    original: u32,
) -> u32 {
    let state = model(automaton).and_then(|model| model.state_of_original(original));
    state.map_or(REACHCERT_NONE, |state| state.0)
}

/// The original letters behind a letter, ascending: one, unless letters were merged. Borrowed from
/// the automaton. Stores their number in `*length`, unless that is null.
#[unsafe(no_mangle)]
pub extern "C" fn reachcert_automaton_original_letters(
    automaton: Option<&reachcert_automaton>,
    letter: u32,
    length: Option<&mut MaybeUninit<usize>>,
) -> *const u32 {
    lend(model(automaton).and_then(|model| model.original_letters(Letter(letter))), length)
}

/// The letter that stands for an original one.
#[unsafe(no_mangle)]
pub extern "C" fn reachcert_automaton_letter_of_original(
    automaton: Option<&reachcert_automaton>,
    original: u32,
) -> u32 {
    let letter = model(automaton).and_then(|model| model.letter_of_original(original));
    letter.map_or(REACHCERT_NONE, |letter| letter.0)
}

/// The bytes of an explored state, which are not aligned; null for a sink that completion added.
/// Borrowed from the automaton. Stores their number in `*length`, unless that is null.
#[unsafe(no_mangle)]
pub extern "C" fn reachcert_automaton_state_bytes(
    automaton: Option<&reachcert_automaton>,
    state: u32,
    length: Option<&mut MaybeUninit<usize>>,
) -> *const c_void {
    lend(model(automaton).and_then(|model| model.state_bytes(State(state))), length)
}

/// The explored state that has these bytes, or REACHCERT_NONE.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn reachcert_automaton_state_of_bytes(
    automaton: Option<&reachcert_automaton>,
    bytes: *const c_void,
    length: usize,
) -> u32 {
    // SAFETY: the caller has `length` bytes at `bytes`.
    let bytes = unsafe { array(bytes.cast(), length, "bytes") }.ok();
    let state = model(automaton).and_then(|model| model.state_of_bytes(bytes?));
    state.map_or(REACHCERT_NONE, |state| state.0)
}
