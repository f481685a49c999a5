//! Heuristics for a short reset word.

mod beam;
mod greedy;
mod quotient;
mod sink;

pub(super) use beam::Beam;
pub(super) use greedy::{Effort, Greedy};
pub(super) use sink::{Sink, permuted_classes};
