//! A short word by beam search: backwards from the goal by preimages, keeping the largest sets of
//! each level, until one holds all start states.

mod batch;
mod passes;
mod pool;

pub(crate) use passes::Beam;
