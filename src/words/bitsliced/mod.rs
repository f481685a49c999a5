//! Many sets at once, as rows of bits, and what the letters make of them. The beam and the exact
//! search build on this.

mod block;
mod children;
mod layer;
mod rows;

pub(super) use block::{BLOCK, Block, Lane};
pub(super) use children::{Direction, all_children, origin_among_all};
pub(super) use layer::{Collector, Layer, beam_layer};
pub(super) use rows::{Rows, Sets};
