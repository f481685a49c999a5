//! Automata from a caller's own model: a successor function to [`explore`], or a table with names
//! and gaps for [`build`].
//!
//! Files number states and letters by the natural order of their names, and so does this module.
//! The table in memory is therefore the one that is read back from a written file, and a
//! certificate for one is valid for the other. A [`ModelAutomaton`] leads from those numbers to the
//! caller's, and back.
//!
//! ```
//! use reachcert::model::{Model, ModelOptions, explore};
//! use reachcert::{Options, Result, State};
//!
//! /// A counter modulo 5 that can be stepped or doubled.
//! struct Counter;
//!
//! impl Model for Counter {
//!     fn letter_count(&self) -> usize {
//!         2
//!     }
//!
//!     fn successor(&mut self, state: &[u8], letter: u32, target: &mut Vec<u8>) -> Result<bool> {
//!         let next = if letter == 0 { state[0] + 1 } else { state[0] * 2 };
//!         target.push(next % 5);
//!         Ok(true)
//!     }
//! }
//!
//! let counter = explore(&mut Counter, &[[3]], &ModelOptions::default(), &Options::default())?;
//! assert_eq!(counter.automaton().state_count(), 5);
//! assert_eq!(counter.state_bytes(State(0)), Some(&[3][..]));
//! # Ok::<(), reachcert::Error>(())
//! ```

mod assemble;
mod batch;
mod build;
mod built;
mod clock;
mod columns;
mod explore;
mod options;

pub use build::{Labels, build};
pub use built::ModelAutomaton;
pub use explore::{Model, explore};
pub use options::ModelOptions;
