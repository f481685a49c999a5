//! What is asked of a word, and what can be answered. The paper's algorithms and ours share these.

mod answer;
mod check;

pub use answer::{Answer, Disproof, Obstacle, Outcome};
pub(crate) use check::{checked_extending, checked_steering};
