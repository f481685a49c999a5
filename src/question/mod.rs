//! What is asked of a word, and what can be answered. The paper's algorithms and ours share these.

mod answer;
mod check;

use std::str::FromStr;

pub use answer::{Answer, Disproof, Obstacle, Outcome};
pub(crate) use check::{checked_extending, checked_steering};

use crate::collections::by_name;
use crate::trusted::{Error, Result};

/// Whose algorithms a user asks for, where there are two.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Engine {
    /// The near-linear [`Solver`](crate::Solver), and the words of its history.
    Solver,
    /// Those of Ferens and Szykuła, in [`paper`](crate::paper).
    Paper,
}

impl FromStr for Engine {
    type Err = Error;

    /// Takes `solver` or `paper`.
    fn from_str(name: &str) -> Result<Self> {
        by_name("engine", name, [("solver", Self::Solver), ("paper", Self::Paper)])
    }
}
