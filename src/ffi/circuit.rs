//! An automaton from a circuit in memory, and what any automaton of a circuit tells of it.

use std::collections::BTreeMap;

use super::files::reachcert_read_options;
use super::text::{c_text, copy_out, utf8_name};
use super::*;
use crate::formats::{CircuitOrigin, read_circuit};
use crate::model::ModelAutomaton;
use crate::trusted::aiger::Circuit;
use crate::trusted::{Place, memory::collect};

/// A circuit in memory, in AIGER's literals: 2v is the variable v, 2v + 1 its negation, 0 false and
/// 1 true. The numbering may have gaps, and the gates may come in any order. Start from
/// REACHCERT_CIRCUIT_INIT.
#[repr(C)]
pub struct reachcert_circuit {
    /// The size of this struct, so that it can grow.
    pub size: usize,
    /// The literal of each input.
    pub inputs: *const u32,
    /// How many inputs there are.
    pub input_count: usize,
    /// Three literals for each latch: its own, its next value, and its initial value. That is 0, 1,
    /// or its own literal if it may start with either.
    pub latches: *const u32,
    /// How many latches there are.
    pub latch_count: usize,
    /// Three literals for each AND gate: its own, and its two operands.
    pub gates: *const u32,
    /// How many gates there are.
    pub gate_count: usize,
    /// The literals that must be true in every step.
    pub constraints: *const u32,
    /// How many constraints there are.
    pub constraint_count: usize,
    /// Null, or for each input a name or null.
    pub input_names: *const *const c_char,
    /// Null, or for each latch a name or null.
    pub latch_names: *const *const c_char,
}

/// Where the struct of the first release with circuits ends. New fields go at the end.
const FIRST_SIZE: usize =
    std::mem::offset_of!(reachcert_circuit, latch_names) + size_of::<*const c_char>();

impl reachcert_circuit {
    /// # Safety
    /// The arrays are as long as the counts say, and the names are null or end in a zero byte.
    unsafe fn translated(&self) -> Result<Circuit> {
        // SAFETY: promised by the caller, and three literals in a row are an array of three.
        unsafe {
            Ok(Circuit {
                inputs: copied(self.inputs, self.input_count, "inputs")?,
                latches: copied(self.latches.cast(), self.latch_count, "latches")?,
                gates: copied(self.gates.cast(), self.gate_count, "gates")?,
                constraints: copied(self.constraints, self.constraint_count, "constraints")?,
                input_names: symbols(self.input_names, self.input_count)?,
                latch_names: symbols(self.latch_names, self.latch_count)?,
            })
        }
    }
}

/// # Safety
/// As for [`array()`].
unsafe fn copied<T: Copy>(items: *const T, len: usize, name: &str) -> Result<Vec<T>> {
    // SAFETY: promised by the caller.
    Ok(collect(unsafe { array(items, len, name) }?.iter().copied())?)
}

/// # Safety
/// `given` is null, or holds `count` pointers that are null or lead to strings.
unsafe fn symbols(given: *const *const c_char, count: usize) -> Result<BTreeMap<usize, String>> {
    let mut symbols = BTreeMap::new();
    // SAFETY: promised by the caller.
    let given = unsafe { array(given, if given.is_null() { 0 } else { count }, "names") }?;
    for (position, &name) in given.iter().enumerate() {
        // SAFETY: promised by the caller.
        if let Some(bytes) = unsafe { c_text(name) } {
            symbols.insert(position, utf8_name(bytes, Place::default)?.into());
        }
    }
    Ok(symbols)
}

/// Makes the automaton that reachcert_automaton_read makes of the same circuit in AIGER, so a
/// certificate for either is valid for the other. `reading` and `options` may be null. The caller
/// frees `*automaton`. If memory runs out, this function may abort the process.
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
        // SAFETY: `circuit` is as large as its `size`, and any bytes are a valid struct.
        let circuit = unsafe { sized(non_null(circuit, "circuit")?, FIRST_SIZE, "circuit") }?;
        // SAFETY: the caller's strings end in a zero byte, and its lists are as long as it says.
        let circuit = unsafe { circuit.translated() }?;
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
