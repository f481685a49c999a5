//! A short reset word by beam search: backwards from single states by preimages, keeping the
//! largest sets of each level, until one is the set of all states.

mod batch;
mod passes;
mod pool;

pub(crate) use passes::Beam;
