//! The names of an automaton's states and letters.

use super::*;
use crate::formats::Names;

fn states(automaton: Option<&reachcert_automaton>) -> Option<&Names> {
    Some(automaton?.0.named().state_names())
}

fn letters(automaton: Option<&reachcert_automaton>) -> Option<&Names> {
    Some(automaton?.0.named().letter_names())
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
    // SAFETY: the header's conventions.
    unsafe { copy_out(name, buffer, capacity) }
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
    // SAFETY: the header's conventions.
    unsafe { copy_out(name, buffer, capacity) }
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
    // SAFETY: the header's conventions.
    find(states(automaton), unsafe { c_text(name) })
}

/// The letter of this name, or REACHCERT_NONE.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn reachcert_automaton_find_letter(
    automaton: Option<&reachcert_automaton>,
    name: *const c_char,
) -> u32 {
    // SAFETY: the header's conventions.
    find(letters(automaton), unsafe { c_text(name) })
}

/// The state that REACHCERT_COMPLETE_SINK added, or REACHCERT_NONE if none was. A question that
/// avoids it is careful: its word uses only transitions that the partial machine defines.
#[unsafe(no_mangle)]
pub extern "C" fn reachcert_automaton_added_sink(automaton: Option<&reachcert_automaton>) -> u32 {
    automaton.and_then(|it| it.0.named().added_sink()).map_or(REACHCERT_NONE, |sink| sink.0)
}
