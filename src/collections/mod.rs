//! Data structures that know nothing of automata.

// Each feature uses only a part.
#![cfg_attr(not(feature = "initialize"), allow(dead_code, unused_imports))]

pub(crate) mod bits;
mod block;
pub(crate) mod fallible;
mod instructions;
mod interner;
mod lists;
mod prefetch;
mod random;
mod vectors;
mod work;

pub(crate) use block::{BLOCK, Block, Lane};
pub(crate) use instructions::Instructions;
pub(crate) use interner::{Interner, scrambled};
pub(crate) use lists::{AppendLists, CountingSort};
pub(crate) use prefetch::prefetch;
pub(crate) use random::Random;
pub(crate) use vectors::{MeteredVectors, renew};
pub(crate) use work::{WorkLimit, look_up_work};
