//! Reaching thresholds: for each size, how long the shortest words to its subsets get.
//!
//! This is a breadth-first search over all 2ⁿ subsets, each a `u32`. It owes nothing to the solver.

mod level;
mod search;
mod sizes;
mod small;

pub use search::ThresholdSearch;
pub use sizes::{SizeThreshold, Thresholds};
pub(crate) use small::SmallSearch;

use crate::options::Options;
use crate::trusted::{Automaton, Result};

/// Searches all subsets of an automaton with at most [`Thresholds::MAX_STATES`] states.
///
/// It needs up to 2ⁿ⁻¹ bytes and 4 KiB a letter, and no budget. For many automata, reuse a
/// [`ThresholdSearch`].
///
/// ```
/// use reachcert::{Automaton, Options, thresholds};
///
/// let cerny = Automaton::from_rows(&[[1, 2, 3, 0], [1, 1, 2, 3]])?;
/// let table = thresholds(&cerny, &Options::default())?;
/// let lengths = Vec::from_iter(table.sizes().map(|size| size.threshold));
/// assert_eq!(lengths, [Some(12), Some(8), Some(4), Some(0)]);
/// assert_eq!(table.reset_length(), Some(9));
/// assert!(!table.exceeds_don());
/// # Ok::<(), reachcert::Error>(())
/// ```
///
/// # Errors
///
/// - [`Error::InvalidArgument`](crate::Error::InvalidArgument) if the automaton has more than
///   [`Thresholds::MAX_STATES`] states.
/// - [`Error::OutOfMemory`](crate::Error::OutOfMemory) if an allocation fails.
/// - [`Error::Cancelled`](crate::Error::Cancelled) if the progress callback asks to stop.
pub fn thresholds(automaton: &Automaton, options: &Options<'_>) -> Result<Thresholds> {
    ThresholdSearch::new().run(automaton, options)
}
