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
mod circuit;
mod csv;
mod detect;
mod dot;
mod doubt;

mod foreign;
mod gap;
mod hoa;
mod jflap;
pub(crate) mod json;
mod kiss2;
mod labels;
mod lexer;
mod options;
mod plain;
mod reader;
mod source;

mod triples;
mod warnings;
mod writer;

pub use automata::{Automata, Reader};
pub use options::ReadOptions;
pub use reader::{read, read_with};

use builder::{Builder, Evidence, are_alike, are_state_names, stem};
use doubt::Doubt;
use lexer::{Lexer, Scan};
use source::{Source, check_size, error_at_line, number, words};

pub use crate::table::{Completion, Format, NamedAutomaton, Names};
pub use crate::trusted::{Remedy, Setting, Warning};
