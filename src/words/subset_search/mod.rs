//! Plain search over sets of states, breadth-first or best-first.
//!
//! It finds a word, or runs out of sets and so proves that there is none. Unlike the exact search it
//! never drops a set in favour of a better one, so it suits every goal, an exact target included.
//!
//! [`search`] has the loop, which does not know what its sets stand for. [`spaces`] has what they can
//! stand for, [`compact`] how they are stored, and [`pair_filter`] a test that prunes the images.

mod compact;
mod pair_filter;
mod search;
mod spaces;

pub(super) use pair_filter::PairFilter;
pub(super) use search::{Order, Space, SubsetSearch, in_turns};
pub(super) use spaces::{Colourings, Images, LargestPredecessors, Sources};
