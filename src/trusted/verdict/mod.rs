//! The certificate of a verdict: whether an automaton is completely reachable.

mod certificate;
mod history;
mod verify;

pub use certificate::*;
pub use history::*;
pub use verify::*;
