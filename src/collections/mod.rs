//! Data structures that know nothing of automata.

pub(crate) mod hints;
mod seen;

pub(crate) use seen::{Seen, scrambled};
