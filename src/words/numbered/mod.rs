//! A breadth-first search over images that are few enough to be numbered.
//!
//! Where every image has a number of about 30 bits, one bit says whether it has been seen. That
//! needs no hashing, and is some twenty times quicker than the general subset search. It applies
//! to any automaton of up to 30 states, and to larger ones if every image has, or lacks, only a few
//! states. [`numbering`] has the numbers, and [`search`] the loop.

mod numbering;
mod search;

use numbering::{AllBut, Few, Masks};
use search::NumberedSearch;

use super::finding::Finding;
use super::live_problem::LiveProblem;
use super::race::Runner;
use crate::trusted::{Meter, Result};

/// Lends `use_search` the search for a problem, or `None` if no numbering fits the budget. The
/// search takes no memory until its first turn.
pub(super) fn with_numbered_search<T>(
    problem: &LiveProblem<'_>,
    budget: u64,
    meter: &Meter<'_>,
    use_search: impl FnOnce(Option<&mut dyn Runner<Finding>>) -> Result<T>,
) -> Result<T> {
    if let Some(mut search) = NumberedSearch::<Masks>::new(problem, budget, meter) {
        return use_search(Some(&mut search));
    }
    if let Some(mut search) = NumberedSearch::<AllBut<'_>>::new(problem, budget, meter) {
        return use_search(Some(&mut search));
    }
    if let Some(mut search) = NumberedSearch::<Few<'_>>::new(problem, budget, meter) {
        return use_search(Some(&mut search));
    }
    use_search(None)
}
