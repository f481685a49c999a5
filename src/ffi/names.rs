//! The names of an automaton's states and letters.

use super::text::{c_text, copy_out};
use super::*;
use crate::formats::Names;

fn states(automaton: Option<&reachcert_automaton>) -> Option<&Names> {
    Some(automaton?.named().state_names())
}

fn letters(automaton: Option<&reachcert_automaton>) -> Option<&Names> {
    Some(automaton?.named().letter_names())
}

/// Copies a state's name, in UTF-8, as snprintf does: it writes at most `capacity` bytes, the last
/// of them zero, and returns the length of the whole name. `buffer` may be null. Unnamed states are
/// 0, 1, 2 and so on.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn reachcert_automaton_state_name(
    automaton: Option<&reachcert_automaton>,
    state: u32,
    buffer: *mut c_char,
    capacity: usize,
) -> usize {
    let name = states(automaton).and_then(|names| names.get(state as usize));
    // SAFETY: `buffer` is null, or has room for `capacity` bytes.
    unsafe { copy_out(name.as_deref(), buffer, capacity) }
}

/// Copies a letter's name in the same way. Unnamed letters are a to z, or numbers if there are more.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn reachcert_automaton_letter_name(
    automaton: Option<&reachcert_automaton>,
    letter: u32,
    buffer: *mut c_char,
    capacity: usize,
) -> usize {
    let name = letters(automaton).and_then(|names| names.get(letter as usize));
    // SAFETY: `buffer` is null, or has room for `capacity` bytes.
    unsafe { copy_out(name.as_deref(), buffer, capacity) }
}

fn find(names: Option<&Names>, name: Option<&[u8]>) -> u32 {
    let number = names.and_then(|names| names.find(std::str::from_utf8(name?).ok()?));
    number.map_or(REACHCERT_NONE, |number| number as u32)
}

/// The state of this name, or REACHCERT_NONE.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn reachcert_automaton_find_state(
    automaton: Option<&reachcert_automaton>,
    name: *const c_char,
) -> u32 {
    // SAFETY: `name` is null or ends in a zero byte.
    find(states(automaton), unsafe { c_text(name) })
}

/// The letter of this name, or REACHCERT_NONE.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn reachcert_automaton_find_letter(
    automaton: Option<&reachcert_automaton>,
    name: *const c_char,
) -> u32 {
    // SAFETY: `name` is null or ends in a zero byte.
    find(letters(automaton), unsafe { c_text(name) })
}

/// The state that REACHCERT_COMPLETE_SINK added, or that a written file marks as such; else
/// REACHCERT_NONE.
#[unsafe(no_mangle)]
pub extern "C" fn reachcert_automaton_added_sink(automaton: Option<&reachcert_automaton>) -> u32 {
    automaton
        .and_then(|automaton| automaton.named().added_sink())
        .map_or(REACHCERT_NONE, |sink| sink.0)
}
