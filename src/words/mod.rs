//! Extending, reaching and reset words.
//!
//! `handle` takes a request and checks the word on its way out. `strategy` picks among the engines,
//! which do not know each other. Several of them use `sink` and `trail`.

mod beam;
mod greedy;
mod handle;
mod history;
mod quotient;
mod search;
mod shortest;
mod sink;
mod strategy;
mod trail;

pub use handle::Words;
