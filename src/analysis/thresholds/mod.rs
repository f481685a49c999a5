//! Reaching thresholds: for each size, how long the shortest words to its subsets get.
//!
//! This is a breadth-first search with one bit a subset. The thresholds owe nothing to the solver,
//! which only gives the verdict where the sizes that were searched leave it open.
//!
//! | Module | Holds |
//! | --- | --- |
//! | `search` | the choice of a space, and the search through it |
//! | `space` | what the search needs to know of a space of subsets |
//! | `all_subsets` | the space of all subsets of up to 32 states, as bits |
//! | `large_subsets` | the space of the subsets that miss few states, as complements |
//! | `level` | the subsets at one distance |
//! | `small` | a faster search for the tiny automata of a census |
//! | `ranking` | the numbers of complements |
//! | `sizes` | the result |

mod all_subsets;
mod large_subsets;
mod level;
mod ranking;
mod search;
mod sizes;
mod small;
mod space;

pub use search::ThresholdSearch;
pub use sizes::{SizeThreshold, Thresholds};
pub(crate) use small::SmallSearch;

use crate::options::Options;
use crate::trusted::{Automaton, Result};

/// Searches all subsets of an automaton with at most [`Thresholds::MAX_STATES`] states.
///
/// It needs up to 2ⁿ⁻¹ bytes and 4 KiB a letter, and no budget. For many automata, reuse a
/// [`ThresholdSearch`]. For more states, there is [`thresholds_missing`].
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

/// Searches only the subsets that miss at most `missing` states, of an automaton of any size.
///
/// The result covers the sizes from n − `missing`, or from 1, to n, and has for them what
/// [`thresholds()`] would. Its verdict is about all sizes. It has a reset length only if it covers
/// size 1.
///
/// It needs one to four bits for each of those subsets, about 5 bytes a transition, and no budget.
/// If they are at least a quarter of all subsets of up to 32 states, it searches all, which is
/// faster. Progress counts the subsets reached, and then the steps of the solver if that runs.
///
/// ```
/// use reachcert::analysis::thresholds_missing;
/// use reachcert::families::Family;
/// use reachcert::{Options, Verdict};
///
/// let cerny = Family::Cerny.generate(100, 0)?;
/// let table = thresholds_missing(&cerny, 2, &Options::default())?;
/// let lengths = Vec::from_iter(table.sizes().map(|size| (size.size, size.threshold)));
/// assert_eq!(lengths, [(98, Some(200)), (99, Some(100)), (100, Some(0))]);
/// assert_eq!(table.verdict(), Verdict::CompletelyReachable);
/// # Ok::<(), reachcert::Error>(())
/// ```
///
/// # Errors
///
/// - [`Error::InvalidArgument`](crate::Error::InvalidArgument) if there are 2³² or more such
///   subsets. [`Thresholds::subset_count`] tells that beforehand.
/// - [`Error::OutOfMemory`](crate::Error::OutOfMemory) if an allocation fails.
/// - [`Error::Cancelled`](crate::Error::Cancelled) if the progress callback asks to stop.
pub fn thresholds_missing(
    automaton: &Automaton,
    missing: usize,
    options: &Options<'_>,
) -> Result<Thresholds> {
    ThresholdSearch::new().run_missing(automaton, missing, options)
}
