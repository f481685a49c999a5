//! Decides whether a complete DFA is completely reachable, and proves the answer.

mod automaton;
mod certificate;
mod error;
mod memory;
mod verify;

pub use automaton::{Automaton, Digest, Letter, State};
pub use certificate::{
    Certificate, Encoding, History, Rejection, Rule, StateSets, Step, Verdict, Vertex,
};
pub use error::{Error, Result};
pub use verify::verify;

#[cfg(feature = "solver")]
mod analysis;
#[cfg(feature = "solver")]
pub mod families;
#[cfg(feature = "ffi")]
mod ffi;
#[cfg(feature = "formats")]
pub mod formats;
#[cfg(feature = "solver")]
mod options;
#[cfg(feature = "solver")]
pub mod paper;
#[cfg(feature = "solver")]
mod solve;
#[cfg(feature = "solver")]
mod words;

#[cfg(feature = "solver")]
pub use {
    analysis::{Analysis, minimal_alphabet, sufficient_letters},
    options::{Options, Progress},
    solve::{Solver, certify, certify_with, decide},
    words::{Answer, Disproof, Obstacle, Outcome, Words, image, preimage},
};
