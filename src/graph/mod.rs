//! An automaton as a graph of single states: its reversed edges, walks and sink components, and
//! the parent pointers that turn any search into words.

mod component;
mod preimages;
#[cfg(test)]
mod tests;
mod trail;
mod walk;

pub(crate) use component::sink_component;
pub(crate) use preimages::{LazyPreimages, Preimages};
pub(crate) use trail::{Origin, Trail};
pub(crate) use walk::Walk;
