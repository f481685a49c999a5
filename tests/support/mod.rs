//! What the tests share. Nothing here uses the library's logic: it is the independent side.

#![allow(dead_code, reason = "each test program uses a part")]

pub mod brute;
mod bytes;
pub mod cancelling;
pub mod circuits;
pub mod costly;
pub mod initialization;
pub mod literal;
pub mod literal_answer;
pub mod literal_circuit;
pub mod questions;
pub mod raw;
pub mod raw_answer;
pub mod raw_circuit;
pub mod series;

use reachcert::{Automaton, State, StateSets};

/// A set of up to 32 states.
pub type Mask = u32;

pub fn automaton(rows: &[&[u32]]) -> Automaton {
    Automaton::from_rows(rows).unwrap()
}

/// The paper's seven-state example.
pub fn seven() -> Automaton {
    automaton(&[
        &[1, 5, 4, 2, 3, 6, 0],
        &[5, 1, 2, 3, 4, 5, 6],
        &[0, 1, 4, 3, 4, 5, 6],
        &[0, 2, 2, 3, 5, 5, 6],
    ])
}

/// The paper's completely reachable example with six states.
pub fn six() -> Automaton {
    automaton(&[&[1, 4, 3, 2, 5, 0], &[5, 2, 2, 3, 4, 0], &[0, 1, 2, 4, 4, 5]])
}

pub fn mask(states: impl IntoIterator<Item = u32>) -> Mask {
    states.into_iter().fold(0, |mask, state| mask | 1 << state)
}

pub fn members(mask: Mask) -> Vec<u32> {
    (0..32).filter(|state| mask >> state & 1 == 1).collect()
}

pub fn states(mask: Mask) -> Vec<State> {
    members(mask).into_iter().map(State).collect()
}

pub fn lists(sets: &StateSets) -> Vec<Vec<u32>> {
    sets.iter().map(|set| set.iter().map(|state| state.0).collect()).collect()
}

/// Calls `visit` with every automaton that has the `fixed` rows followed by `free` more letters.
pub fn for_each_automaton(
    states: u32,
    fixed: &[Vec<u32>],
    free: usize,
    mut visit: impl FnMut(&Automaton),
) {
    let mut rows = [fixed, &vec![vec![0; states as usize]; free]].concat();
    loop {
        visit(&Automaton::from_rows(&rows).unwrap());
        let carried = rows[fixed.len()..].iter_mut().flatten().all(|target| {
            *target = (*target + 1) % states;
            *target == 0
        });
        if carried {
            return;
        }
    }
}

pub fn shuffled<T>(random: &mut fastrand::Rng, items: impl IntoIterator<Item = T>) -> Vec<T> {
    let mut items = Vec::from_iter(items);
    random.shuffle(&mut items);
    items
}
