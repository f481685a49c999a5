//! Automata with names, which files and models both give.

mod draft;
mod format;
mod name_list;
mod named;
mod names;
mod numbering;
mod symbols;

pub use draft::Completion;
pub use format::Format;
pub(crate) use name_list::NameList;
pub use named::NamedAutomaton;
pub use names::Names;
pub(crate) use names::{natural_order, quoted};
pub(crate) use numbering::Numbering;
pub(crate) use symbols::Symbols;
