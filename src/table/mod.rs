//! Automata with names, and the one way from named transitions to a table.
//!
//! A file or a model gives its states and letters *ids* in any order, as [`Symbols`], and fills in
//! a [`Draft`]. [`Draft::assemble`] then gives them *numbers*, which follow the natural order of
//! their names. No other code completes a table, merges letters or numbers names, so every form of
//! one machine gets the same table and the same digest.

mod draft;
mod format;
mod named;
mod names;
mod numbering;
mod symbols;

pub use draft::Completion;
pub(crate) use draft::{Draft, MISSING};
pub use format::Format;
pub use named::NamedAutomaton;
pub use names::Names;
pub(crate) use names::{NameList, Role, Spelling, check_characters, listed, quoted};
pub(crate) use numbering::{Numbering, natural_order, sort};
pub(crate) use symbols::Symbols;
