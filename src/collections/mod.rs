//! Data structures that know nothing of automata.

mod fill;
pub(crate) mod hints;
mod seen;

pub(crate) use fill::filled_with;
pub(crate) use seen::{Seen, scrambled};
