//! Words that steer an automaton: to one state, into a set of states, or onto exactly a set.
//! This module needs the feature `solver`.
//!
//! [`Words`] takes a [`Question`](crate::Question), and gives an [`Answer`]. Its [`Outcome`] is one of:
//!
//! - a word, which has been checked against the automaton;
//! - a [`Disproof`], which says why there is no word;
//! - an [`Obstacle`], which says why the search gave up. Giving up is never reported as "no word".
//!
//! To prove an outcome to someone else, use [`certify_answer`](crate::certificate::certify_answer).
//! To see what a word does to a set of states, use [`image`] and [`preimage`].

// A request goes from `handle` to `strategy`, which cuts it down to a `live_problem` and picks
// among the engines. Start with `strategy`, which says in which order they run, and why.
mod handle;
mod strategy;

// The engines. They do not know each other, and each reports a `finding`.
mod exact;
mod heuristic;
mod history;
mod numbered;
mod subset_search;

// What the engines share.
mod bitsliced;
pub(crate) mod budget;
mod finding;
mod live_problem;
pub(crate) mod log;
mod pair_distances;
mod race;
mod workers;

// Certificates of answers, which are built from parts of the engines.
pub(crate) mod certify;

pub use handle::Words;

pub use crate::answer::{Answer, Disproof, Obstacle, Outcome, closed_part};
pub use crate::sets::{image, image_with, preimage, preimage_with};
