//! Automata for tests, benchmarks, examples and censuses.
//!
//! A family, a size and a seed mean the same automaton in every release, and a part of an
//! enumeration the same automata in the same order.

mod binary;
mod circular;
mod named;

pub use binary::Binary;
pub use circular::Circular;
pub use named::{Family, random, shuffle};
