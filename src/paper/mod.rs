//! The algorithms of Robert Ferens and Marek Szykuła, "Completely reachable automata: a quadratic
//! decision algorithm and a quadratic upper bound on the reaching threshold".
//!
//! Each private function bears the name of its pseudocode and runs within the time stated for it.
//! They share no logic with the solver, so they serve as a second opinion and as a baseline.
//! As in the paper, a large set is held as the list of its complement.

mod extending_word;
mod maximal_witness;
mod reduction_graph;

pub use crate::witness::{WitnessTest, test_witness, test_witness_with};
pub use extending_word::extend;
pub use maximal_witness::complements;
