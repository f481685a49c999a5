//! The loops that applying a long word spends its time in.

use crate::trusted::State;

/// Eight look-ups a turn. With one, the speed depends on where the linker happens to put the loop.
const UNROLLED: usize = 8;

/// Sets each of `found` to the entry of `table` for the state in the same place of `states`.
#[inline]
pub(super) fn gather<T: Copy>(table: &[T], states: &[State], found: &mut [T]) {
    let whole = states.len() - states.len() % UNROLLED;
    for (found, group) in found.chunks_exact_mut(UNROLLED).zip(states.chunks_exact(UNROLLED)) {
        let entries: [T; UNROLLED] = std::array::from_fn(|at| table[group[at].index()]);
        found.copy_from_slice(&entries);
    }
    for (found, state) in found[whole..].iter_mut().zip(&states[whole..]) {
        *found = table[state.index()];
    }
}

/// Moves each state along a row.
#[inline]
pub(super) fn follow(row: &[State], states: &mut [State]) {
    let step = |state: &mut State| *state = row[state.index()];
    let mut groups = states.chunks_exact_mut(UNROLLED);
    groups.by_ref().for_each(|group| group.iter_mut().for_each(step));
    groups.into_remainder().iter_mut().for_each(step);
}
