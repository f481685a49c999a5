//! What an input vector does to each state: its column of the table.
//!
//! A machine word of the simulation holds one vector and 64 states. The words run through the
//! states of one vector and then on to the next vector, so a block is full whether the states are
//! few or many. Only one column is held here at a time.

use super::simulator::{LANE_WORDS, Simulator, code_width, counter_bits, spread};
use super::states::States;
use crate::collections::{MeteredVectors, bits};
use crate::table::MISSING;
use crate::trusted::memory::reserved;
use crate::trusted::{Meter, diagnosis::Result};

/// The states that a column has an entry for, bit-sliced.
pub(super) struct Rows {
    count: usize,
    /// For each 64 rows, a word for each bit of a code. `None` if each row's code is its number.
    slices: Option<Vec<u64>>,
}

impl Rows {
    pub(super) fn all(states: &States, latches: usize, meter: &Meter<'_>) -> Result<Self> {
        match states {
            States::All(_) => Ok(Self { count: states.len(), slices: None }),
            States::Listed { .. } => Self::chosen(states, latches, states.len(), |row| row, meter),
        }
    }

    /// `count` rows, where `state_of` gives the state of each.
    pub(super) fn chosen(
        states: &States,
        latches: usize,
        count: usize,
        state_of: impl Fn(usize) -> usize,
        meter: &Meter<'_>,
    ) -> Result<Self> {
        let mut slices = meter.filled(bits::width_for(count) * latches, 0)?;
        for row in 0..count {
            meter.poll(latches)?;
            let state = state_of(row);
            for (bit, slice) in slices[row / 64 * latches..][..latches].iter_mut().enumerate() {
                *slice |= u64::from(states.bit(state, bit)) << (row % 64);
            }
        }
        Ok(Self { count, slices: Some(slices) })
    }
}

/// Gives `visit` each of `vectors` vectors in turn, with its column. An entry is [`MISSING`] if the
/// step breaks a constraint or leads to no state.
///
/// `input_value` tells one bit of a vector, where bit 0 is the last input.
pub(super) fn for_each_column(
    simulator: &mut Simulator<'_>,
    states: &States,
    rows: &Rows,
    vectors: u64,
    input_value: impl Fn(u64, usize) -> bool,
    mut visit: impl FnMut(u64, &[u32]) -> Result<()>,
) -> Result<()> {
    let latch_count = simulator.netlist.latches.len();
    let (width, words_per_vector) = (code_width(latch_count), bits::width_for(rows.count));
    let mut column = reserved(rows.count)?;
    let (mut next_vector, mut next_word) = (0, 0);
    while next_vector < vectors {
        let (mut vector_of, mut word_of) = ([0; LANE_WORDS], [0; LANE_WORDS]);
        let mut used = 0;
        while used < LANE_WORDS && next_vector < vectors {
            (vector_of[used], word_of[used]) = (next_vector, next_word);
            used += 1;
            next_word += 1;
            if next_word == words_per_vector {
                (next_vector, next_word) = (next_vector + 1, 0);
            }
        }
        let (inputs, latches) = simulator.sources();
        for (bit, lane) in inputs.enumerate() {
            lane.0 = vector_of.map(|vector| spread(input_value(vector, bit)));
        }
        for (bit, lane) in latches.enumerate() {
            lane.0 = match &rows.slices {
                Some(slices) => word_of.map(|word| slices[word * latch_count + bit]),
                None => word_of.map(|word| counter_bits(bit, word as u64)),
            };
        }
        let allowed = simulator.step()?;
        for (at, targets) in simulator.targets().chunks_exact(64 * width).take(used).enumerate() {
            let (start, len) = (column.len(), (rows.count - column.len()).min(64));
            states.extend_with_numbers(&mut column, &targets[..len * width]);
            for row in bits::members(&[!allowed.0[at]]).take_while(|&row| row < len) {
                column[start + row] = MISSING;
            }
            if column.len() == rows.count {
                visit(vector_of[at], &column)?;
                column.clear();
            }
        }
    }
    Ok(())
}
