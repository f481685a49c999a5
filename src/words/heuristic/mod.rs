//! Heuristics for a short reset word. Each takes polynomial time, and none proves a word shortest.
//!
//! [`Sink`] finds where every reset word has to end, and refutes most automata that have none.
//! [`Greedy`] finds some reset word, or two states that never merge. [`Beam`] looks for a shorter
//! word. All three need a problem with no dead state.

mod beam;
mod greedy;
mod quotient;
mod sink;

pub(super) use beam::Beam;
pub(super) use greedy::{Effort, Greedy};
pub(super) use sink::{Sink, permuted_classes};
