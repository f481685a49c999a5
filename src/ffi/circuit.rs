//! An automaton from a circuit in memory, and what any automaton of a circuit tells of it.

use super::files::reachcert_read_options;
use super::gates::reachcert_circuit;
use super::text::{c_text, copy_out};
use super::*;
use crate::formats::{CircuitOrigin, read_circuit};
use crate::model::ModelAutomaton;

/// Makes the automaton that reachcert_automaton_read makes of the same circuit in AIGER, so a
/// certificate for either is valid for the other. `reading` and `options` may be null. The caller
/// frees `*automaton`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn reachcert_automaton_from_circuit(
    circuit: *const reachcert_circuit,
    reading: *const reachcert_read_options,
    options: *const reachcert_options,
    automaton: *mut *mut reachcert_automaton,
    error: *mut *mut reachcert_error,
) -> reachcert_status {
    // SAFETY: `automaton`, `options` and `error` keep the header's conventions.
    let call = unsafe { Call::new(automaton, "automaton", options, error) };
    call.give(|options| {
        // SAFETY: the caller's strings end in a zero byte, and its lists are as long as it says.
        let circuit = unsafe { reachcert_circuit::given(circuit) }?;
        // SAFETY: `reading` keeps the same contract.
        let (reading, _) = unsafe { reachcert_read_options::given(reading) }?;
        read_circuit(&circuit, &reading, options).map(ModelAutomaton::from)
    })
}

fn origin(automaton: Option<&reachcert_automaton>) -> Option<&CircuitOrigin> {
    automaton?.named().circuit()
}

/// Copies the words for which states of its circuit the automaton has, as
/// reachcert_automaton_state_name does: "the 8 of 32 states that are reachable from the initial
/// state". Show them with every answer. If there is no circuit, the length is 0.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn reachcert_automaton_scope(
    automaton: Option<&reachcert_automaton>,
    buffer: *mut c_char,
    capacity: usize,
) -> usize {
    let scope = origin(automaton).map(CircuitOrigin::scope);
    // SAFETY: `buffer` is null, or has room for `capacity` bytes.
    unsafe { copy_out(scope.as_deref(), buffer, capacity) }
}

/// Copies the name of the input that is this digit of a letter, in the same way. One without a
/// symbol is called by its position, as in "i0". Past the last input, the length is 0.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn reachcert_automaton_input_name(
    automaton: Option<&reachcert_automaton>,
    position: usize,
    buffer: *mut c_char,
    capacity: usize,
) -> usize {
    let name = origin(automaton).and_then(|circuit| circuit.input_name(position));
    // SAFETY: `buffer` is null, or has room for `capacity` bytes.
    unsafe { copy_out(name.as_deref(), buffer, capacity) }
}

/// The same for the latch that is this digit of a state.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn reachcert_automaton_latch_name(
    automaton: Option<&reachcert_automaton>,
    position: usize,
    buffer: *mut c_char,
    capacity: usize,
) -> usize {
    let name = origin(automaton).and_then(|circuit| circuit.latch_name(position));
    // SAFETY: `buffer` is null, or has room for `capacity` bytes.
    unsafe { copy_out(name.as_deref(), buffer, capacity) }
}

/// Finds the states of a circuit that match a pattern such as "1x0x", which has 0, 1 or x for each
/// latch. Writes the first `capacity` of them to `states`, ascending, and stores the number of all
/// in `*count`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn reachcert_automaton_states_matching(
    automaton: Option<&reachcert_automaton>,
    pattern: *const c_char,
    states: *mut u32,
    capacity: usize,
    count: *mut usize,
    error: *mut *mut reachcert_error,
) -> reachcert_status {
    // SAFETY: `count` and `error` keep the header's conventions.
    let call = unsafe { Call::new(count, "count", null(), error) };
    call.set(|_| {
        // SAFETY: `pattern` is null or ends in a zero byte.
        let pattern = String::from_utf8_lossy(required(unsafe { c_text(pattern) }, "pattern")?);
        let no_pattern = || invalid("a pattern has 0, 1 or x for each latch of a circuit");
        let matching = named_of(automaton)?.states_matching(&pattern).ok_or_else(no_pattern)?;
        // SAFETY: the caller has room for `capacity` states.
        let room = unsafe { room_at(states, capacity, "states") }?;
        let mut count = 0;
        for state in matching {
            if let Some(place) = room.get_mut(count) {
                place.write(state.0);
            }
            count += 1;
        }
        Ok(count)
    })
}

/// Writes a word for a circuit as a stimulus that `aigsim` replays, with one input vector a line.
/// The caller frees `*bytes`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn reachcert_automaton_write_stimulus(
    automaton: Option<&reachcert_automaton>,
    word: *const u32,
    length: usize,
    bytes: *mut *mut reachcert_bytes,
    error: *mut *mut reachcert_error,
) -> reachcert_status {
    // SAFETY: `bytes` and `error` keep the header's conventions.
    let call = unsafe { Call::new(bytes, "bytes", null(), error) };
    call.give(|_| {
        // SAFETY: the caller has `length` letters at `word`.
        let word = unsafe { word_at(word, length) }?;
        let mut written = reachcert_bytes::default();
        named_of(automaton)?.write_stimulus(word, &mut written)?;
        Ok(written)
    })
}
