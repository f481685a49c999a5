//! A caller's circuit in memory.

use std::collections::BTreeMap;

use super::text::{c_text, utf8_name};
use super::*;
use crate::trusted::Place;
use crate::trusted::aiger::Circuit;
use crate::trusted::memory::{check_headroom, collect, owned};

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
    /// [`Self::translated`], for a caller's pointer.
    ///
    /// # Safety
    /// `circuit` is null or as large as its `size`, and its fields are as `translated` needs them.
    pub(super) unsafe fn given(circuit: *const Self) -> Result<Circuit> {
        // SAFETY: promised by the caller, and any bytes are a valid struct.
        unsafe { sized(non_null(circuit, "circuit")?, FIRST_SIZE, "circuit")?.translated() }
    }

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
            check_headroom(symbols.len())?;
            symbols.insert(position, owned(utf8_name(bytes, Place::default)?)?);
        }
    }
    Ok(symbols)
}
