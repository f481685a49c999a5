//! The study of an automaton beyond its verdict, and automata to study.

mod alphabet;
pub mod census;
pub(crate) mod explanation;
pub(crate) mod thresholds;

pub use alphabet::{minimal_alphabet, sufficient_letters, sufficient_letters_with};
