//! The study of an automaton beyond its verdict, and automata to study.

mod bounds;
pub(crate) mod explanation;
pub(crate) mod thresholds;

pub use bounds::{Analysis, minimal_alphabet, sufficient_letters, sufficient_letters_with};
