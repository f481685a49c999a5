//! Counts over many automata, which add up from parts.
//!
//! ```
//! use reachcert::Options;
//! use reachcert::census::ResetCensus;
//! use reachcert::families::Binary;
//!
//! let mut census = ResetCensus::default();
//! for automaton in Binary::all(4)? {
//!     census.add(&automaton?, &Options::default())?;
//! }
//! assert_eq!((census.automata(), census.none), (2836, 651));
//! assert_eq!(census.lengths.last(), Some(&(9, 4)));
//! # Ok::<(), reachcert::Error>(())
//! ```

mod resets;
mod thresholds;

pub use resets::ResetCensus;
pub use thresholds::{Greatest, ThresholdCensus};
