//! Extending, reaching and reset words.
//!
//! `handle` takes a request and checks the word on its way out. `strategy` picks among the engines,
//! which do not know each other.

mod bitsliced;
mod budget;
mod certify;
mod exact;
mod finding;
mod handle;
mod heuristic;
mod history;
mod live_problem;
mod log;
mod pair_distances;
mod strategy;
mod subset_search;
mod workers;

pub use certify::certify_answer;
pub use handle::Words;
