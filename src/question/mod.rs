//! What is asked of a word, and what can be answered. The paper's algorithms and ours share these.

mod answer;
mod goal;

pub use answer::{Answer, Disproof, Obstacle, Outcome};
pub(crate) use goal::Goal;
