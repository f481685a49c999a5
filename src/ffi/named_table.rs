//! A caller's table with names and gaps.

use super::model::model_options;
use super::text::names;
use super::*;
use crate::model::{Labels, build};
use crate::trusted::{Meter, Place};

/// A table that may have names and gaps. Start from REACHCERT_TABLE_INIT, and set at least
/// `states`, `letters`, `targets` and `length`.
#[repr(C)]
pub struct reachcert_table {
    /// The size of this struct, so that it can grow.
    pub size: usize,
    /// The number of states.
    pub states: usize,
    /// The number of letters.
    pub letters: usize,
    /// The target of each transition, or REACHCERT_NONE where there is none.
    pub targets: *const u32,
    /// Must be `states * letters`.
    pub length: usize,
    /// A name for each state: UTF-8, nonempty and distinct. If null, the states keep their order.
    pub state_names: *const *const c_char,
    /// The same for the letters.
    pub letter_names: *const *const c_char,
    /// REACHCERT_BY_STATE or REACHCERT_BY_LETTER.
    pub order: c_int,
    /// One of the REACHCERT_COMPLETE_ values.
    pub complete: c_int,
    /// 0 or REACHCERT_TABLE_MERGE_LETTERS.
    pub flags: u64,
}

/// Where the first version of the struct ends. New fields go after `flags`.
const FIRST_SIZE: usize = std::mem::offset_of!(reachcert_table, flags) + 8;

/// Builds an automaton from a copy of such a table. `options` may be null. The caller frees
/// `*automaton`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn reachcert_automaton_build(
    table: *const reachcert_table,
    options: *const reachcert_options,
    automaton: *mut *mut reachcert_automaton,
    error: *mut *mut reachcert_error,
) -> reachcert_status {
    let at_state = |number| Place { state: Some(number), ..Place::default() };
    let at_letter = |number| Place { letter: Some(number), ..Place::default() };
    // SAFETY: `automaton`, `options` and `error` keep the header's conventions.
    let call = unsafe { Call::new(automaton, "automaton", options, error) };
    call.give(|options| {
        // SAFETY: `table` is as large as its `size`, and any bytes are a valid struct.
        let table = unsafe { sized(non_null(table, "table")?, FIRST_SIZE, "table") }?;
        let shaping = model_options(table.complete, table.flags)?;
        let reachcert_table { states, letters, targets, length, order, .. } = table;
        // SAFETY: the caller has `length` targets at `targets`.
        let flat = unsafe { FlatTable::new(states, letters, targets, length, order) }?;
        let next = |state, letter| match flat.target(state, letter) {
            REACHCERT_NONE => None,
            target => Some(target),
        };
        let meter = Meter::with_total(options, states + letters);
        // SAFETY: the list is null, or has a string for each state.
        let state_names = unsafe { names(table.state_names, states, &meter, at_state) }?;
        // SAFETY: the list is null, or has a string for each letter.
        let letter_names = unsafe { names(table.letter_names, letters, &meter, at_letter) }?;
        let states = state_names.as_deref().map_or(Labels::Count(states), Labels::Names);
        let letters = letter_names.as_deref().map_or(Labels::Count(letters), Labels::Names);
        build(states, letters, next, &shaping, options)
    })
}
