//! Automata with names, and the one way from named transitions to a table.
//!
//! A file or a model gives its states and letters *ids* in any order, as [`Symbols`], and fills in
//! a [`Draft`]. [`Draft::assemble`] then gives them *numbers*, which follow the natural order of
//! their names. No other code completes a table, merges letters or numbers names, so every form of
//! one machine gets the same table and the same digest. A table that is complete and in that order
//! from the start, as a circuit's can be, needs no draft.
//!
//! Before a table is completed, [`checks`] looks for signs that it was misread.

pub(crate) mod checks;
mod circuit;
mod draft;
mod format;
pub(crate) mod labels;
mod named;
mod names;
mod numbering;
mod series;
mod symbols;

pub use circuit::CircuitOrigin;
pub(crate) use circuit::power_of_two;
pub use draft::Completion;
pub(crate) use draft::{Draft, MISSING};
pub use format::Format;
pub use named::NamedAutomaton;
pub use names::Names;
pub(crate) use names::{NO_BITS, NameList, Role, Spelling, check_characters};
pub(crate) use numbering::{Numbering, natural_order, sort};
pub(crate) use series::{
    KEYWORD_LENGTH, are_alike, are_state_names, is_among, is_number, lowered, stem,
};
pub(crate) use symbols::Symbols;

pub(crate) use crate::trusted::{listed, quoted};
