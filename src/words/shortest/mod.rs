//! A shortest reset word, by a search from both ends.
//!
//! A word uv resets if the image of all states under u lies within the preimage of one state under
//! v. So one `side` grows images and the other preimages, the cheaper one first, until `subsets`
//! finds such a pair. The last lengths are left to a `descent`, which needs little memory.
//!
//! The method is from Marek Szykuła and Adam Zyzik, "An improved algorithm for finding the shortest
//! synchronizing words". `docs/method.md` says why it is exact, and what differs here.

mod bidirectional;
mod block;
mod bounds;
mod children;
mod depth_first;
mod engine;
mod halt;
mod index;
mod layer;
mod opening;
mod plan;
mod rows;
mod side;
mod subsets;
#[cfg(test)]
mod tests;
mod vector;
mod workers;

pub(super) use bounds::Finding;
pub(super) use engine::shortest_reset_word;
