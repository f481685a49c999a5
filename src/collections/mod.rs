//! Data structures that know nothing of automata.

// The solver and the readers each use only a part.
#![cfg_attr(not(all(feature = "solver", feature = "formats")), allow(dead_code, unused_imports))]

pub(crate) mod bits;
mod block;
mod instructions;
mod interner;
mod lists;
mod prefetch;
mod vectors;
mod work;

pub(crate) use block::{BLOCK, Block, Lane};
pub(crate) use instructions::Instructions;
pub(crate) use interner::{Interner, scrambled};
pub(crate) use lists::{AppendLists, CountingSort};
pub(crate) use prefetch::prefetch;
pub(crate) use vectors::{MeteredVectors, renew};
pub(crate) use work::{WorkLimit, look_up_work};
