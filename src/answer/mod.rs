//! What a request for a word can come to, and the check that every word passes on its way out.
//! The paper's algorithms and ours share both.

mod check;
mod closed;
mod outcome;
#[cfg(test)]
mod tests;
pub(crate) mod wording;

pub(crate) use check::{checked_extending, checked_steering};
pub use closed::closed_part;
pub use outcome::{Answer, Disproof, Obstacle, Outcome};
