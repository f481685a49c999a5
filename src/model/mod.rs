//! Automata from a caller's own model: a successor function to [`explore()`], or a table with names
//! and gaps for [`build()`].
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

mod build;
mod built;
mod caller;
mod columns;
mod explore;

pub use build::{Labels, build};
pub use built::ModelAutomaton;
pub use explore::{Model, explore};

use crate::table::Completion;

/// Settings for [`explore()`] and [`build()`]. Start from [`ModelOptions::default`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct ModelOptions {
    /// How to complete a partial model, which is otherwise refused.
    pub complete: Option<Completion>,
    /// Makes one letter of all that act alike once the model is complete. It takes the name of the
    /// first. No verdict and no length of a word changes.
    pub merge_letters: bool,
    /// The most states that exploring may find.
    pub max_states: usize,
}

impl ModelOptions {
    /// 2²⁴, so that an endless model is refused before it fills the memory.
    pub const DEFAULT_MAX_STATES: usize = 1 << 24;
}

impl Default for ModelOptions {
    fn default() -> Self {
        Self { complete: None, merge_letters: false, max_states: Self::DEFAULT_MAX_STATES }
    }
}
