//! Reading and writing automaton files.
//!
//! Only states, letters and transitions count. States and letters are numbered by the natural
//! order of their names, never by their place in a file, so all forms of one machine share a
//! digest. A file that could mean two things is refused. [`read_with`] then says which
//! option decides.
//!
//! ```
//! use reachcert::formats::{Format, ReadOptions, read};
//!
//! let file = "digraph { on -> off [label=flip]; off -> on [label=flip] }";
//! let named = read(file.as_bytes(), &ReadOptions::default())?.single(None)?;
//! assert_eq!(named.format(), Format::Dot);
//! assert_eq!(named.state_names().get(0).as_deref(), Some("off"));
//! # Ok::<(), reachcert::Error>(())
//! ```

mod att;
mod aut;
mod automata;
mod builder;
mod charset;
mod csv;
mod cubes;
mod detect;
mod dot;
mod doubts;
mod evidence;
mod foreign;
mod format;
mod gap;
mod hoa;
mod jflap;
mod json;
mod kiss2;
mod lists;
pub(crate) mod name_list;
pub(crate) mod named;
pub(crate) mod names;
pub(crate) mod options;
mod plain;
mod reader;
mod source;
mod spelling;
mod symbols;
mod triples;
mod writer;

pub use automata::{Automata, Reader};
pub use format::Format;
pub use named::NamedAutomaton;
pub use names::Names;
pub use options::{Completion, ReadOptions};
pub use reader::{read, read_with};

pub use crate::trusted::{Remedy, Setting, Warning};
