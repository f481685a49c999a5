//! Plain search over sets, breadth-first or best-first. It finds a word, or runs out of sets and
//! so proves that there is none. Unlike `shortest` it drops no set for another, so it suits any goal.

mod pair_filter;
mod search;
mod spaces;

pub(super) use pair_filter::PairFilter;
pub(super) use search::{Order, Space, SubsetSearch, in_turns};
pub(super) use spaces::{Colourings, Images, LargestPredecessors};
