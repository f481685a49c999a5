//! The solver, the words and the paper's algorithms, against brute force and published values.

mod allocation;
#[path = "../support/allocator.rs"]
mod allocator;
mod census;
mod engines;
mod explanation;
#[cfg(feature = "initialize")]
mod initialize;
mod known_answers;
mod opening;
mod proofs;
mod questions;
mod render;
mod reset;
mod series;
mod shortest;
mod solver;
#[path = "../support/mod.rs"]
mod support;
mod thresholds;
mod word_cancellation;
mod words;

use reachcert::Automaton;
use reachcert::families::Family;

fn generated(family: Family, states: usize) -> Automaton {
    family.generate(states, 0).unwrap()
}

/// One automaton a seed, with sizes that go round the range.
fn structured(
    seeds: u64,
    sizes: std::ops::RangeInclusive<usize>,
) -> impl Iterator<Item = Automaton> {
    (0..seeds)
        .zip(sizes.cycle())
        .map(|(seed, states)| Family::Structured.generate(states, seed).unwrap())
}
