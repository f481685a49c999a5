//! A reset word, or two states that no word merges: shrink the start states again and again.

mod alphabet;
mod forward_beam;
mod pairs;
mod rounds;

pub(crate) use rounds::{Effort, Greedy};
