//! The study of automata beyond their verdict. This module needs the feature `solver`.
//!
//! | To learn | Use |
//! | --- | --- |
//! | the ranks of the letters, the orbits, and the paper's bounds | [`Analysis`] |
//! | why an automaton is not completely reachable | [`Explanation`] |
//! | how long the words to the subsets of each size have to be | [`thresholds()`] |
//! | the same for the largest sizes, with any number of states | [`thresholds_missing`] |
//! | which letters matter | [`sufficient_letters`], [`minimal_alphabet`] |
//! | counts over many automata | [`census`] |

mod alphabet;
pub mod census;
pub(crate) mod explanation;
pub(crate) mod thresholds;

pub use alphabet::{minimal_alphabet, sufficient_letters, sufficient_letters_with};
pub use explanation::{Cause, Explanation, LetterReason};
pub use thresholds::{SizeThreshold, ThresholdSearch, Thresholds, thresholds, thresholds_missing};

pub use crate::bounds::Analysis;
