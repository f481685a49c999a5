//! The loops that applying a long word spends its time in.

use crate::trusted::State;

/// Eight look-ups a turn. With one, the speed depends on where the linker happens to put the loop.
const UNROLLED: usize = 8;

/// Sets each of `found` to the entry of `table` for the state in the same place of `states`.
#[inline]
pub(super) fn gather<T: Copy>(table: &[T], states: &[State], found: &mut [T]) {
    let (groups, rest) = states.as_chunks::<UNROLLED>();
    let (found_groups, found_rest) = found.as_chunks_mut();
    for (found, group) in found_groups.iter_mut().zip(groups) {
        *found = group.map(|state| table[state.index()]);
    }
    for (found, state) in found_rest.iter_mut().zip(rest) {
        *found = table[state.index()];
    }
}

/// Moves each state along a row.
#[inline]
pub(super) fn follow(row: &[State], states: &mut [State]) {
    let (groups, rest) = states.as_chunks_mut::<UNROLLED>();
    groups.iter_mut().for_each(|group| *group = group.map(|state| row[state.index()]));
    rest.iter_mut().for_each(|state| *state = row[state.index()]);
}
