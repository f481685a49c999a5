//! Data structures that know nothing of automata.

// The solver and the readers each use only a part.
#![cfg_attr(not(all(feature = "solver", feature = "formats")), allow(dead_code, unused_imports))]

pub(crate) mod bits;
mod interner;
mod lists;
mod metered;
mod prefetch;

pub(crate) use interner::{Interner, scrambled};
pub(crate) use metered::{look_up_work, renew};
pub(crate) use prefetch::prefetch;
