//! How a table with gaps is completed.

use std::str::FromStr;

use crate::collections::by_name;
use crate::trusted::{Error, Result};

/// What becomes of the transitions that a file lacks. Either way the machine changes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Completion {
    /// They stay in their state.
    Loop,
    /// They lead to a new state, `sink`, with `_` added until that name is free.
    Sink,
}

impl FromStr for Completion {
    type Err = Error;

    /// Takes `loop` or `sink`.
    fn from_str(name: &str) -> Result<Self> {
        by_name("completion", name, [("loop", Self::Loop), ("sink", Self::Sink)])
    }
}
