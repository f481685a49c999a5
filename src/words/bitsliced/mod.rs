//! Many sets of states at once, and what the letters make of them. The beam and the exact search
//! build on this.
//!
//! A list of sets has two forms. As [`rows`], each set is a run of bits, which is how sets are kept,
//! hashed and compared. As a [`Block`](crate::collections::Block), 512 sets are transposed, so that
//! one vector instruction asks all of them about a state. [`children`] applies the letters to
//! blocks, and [`layer`] keeps the distinct results.

mod children;
mod layer;
mod rows;

pub(super) use children::{Direction, all_children, origin_among_all};
pub(super) use layer::{Collector, Layer, beam_layer};
pub(super) use rows::{Rows, Sets};
