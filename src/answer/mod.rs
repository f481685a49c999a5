//! What is asked of a word, and what can be answered. The paper's algorithms and ours share these.

mod check;
mod outcome;
#[cfg(test)]
mod tests;

pub(crate) use check::{checked_extending, checked_steering};
pub use outcome::{Answer, Disproof, Obstacle, Outcome};
