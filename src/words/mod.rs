//! Extending, reaching and reset words.
//!
//! `handle` takes a request and checks the word on its way out. `strategy` picks among the engines,
//! which do not know each other.

mod handle;
mod indexed_history;
mod layers;
mod pair_distances;
mod plain;
mod problem;
mod proofs;
mod short;
mod shortest;
mod strategy;

pub use handle::Words;
pub use proofs::certify_answer;
