//! Automata with names, and the one way from named transitions to a table.
//!
//! A file or a model gives its states and letters ids in any order, as [`Symbols`], and fills in a
//! [`Draft`]. Only [`Draft::assemble`] completes, merges letters and numbers, so the digests agree.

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
