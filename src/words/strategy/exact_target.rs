//! The order of the engines for a word whose image is exactly the target.
//!
//! The exact search and the heuristics are of no use here. They prefer a smaller image to a larger
//! one, but an image that has become too small never grows again.

use super::engines::{ALL_THAT_IS_LEFT, Engines, TwoWaySearch};
use crate::answer::Obstacle;
use crate::sets::StateFlags;
use crate::trusted::Result;
use crate::words::finding::Finding;

pub(super) fn search(engines: &Engines<'_>) -> Result<Finding> {
    if engines.options.shortest {
        return engines.search_with_filter(&[TwoWaySearch::BREADTH_FIRST], ALL_THAT_IS_LEFT);
    }
    // This search drops no set, so it gains less from more work than the exact search does, and
    // gets a smaller share.
    let quick = engines.limited(engines.quick_work() / 8, || {
        engines.search_subsets(TwoWaySearch::BREADTH_FIRST, None)
    })?;
    if let Finding::Found(_) = quick {
        return Ok(quick);
    }
    if engines.starts_from_all_states() {
        let by_history = engines.run("history", || reach_by_history(engines))?;
        // A history that gets stuck proves nothing, so the search goes on.
        if by_history.obstacle() != Some(Obstacle::Stuck) {
            return Ok(by_history);
        }
    }
    engines.best_first_unless_refuted(quick, ALL_THAT_IS_LEFT)
}

/// All states are start states, so all are live and have their original numbers.
fn reach_by_history(engines: &Engines<'_>) -> Result<Finding> {
    let Engines { whole_automaton: automaton, problem, options, meter, .. } = *engines;
    let target = StateFlags::of(automaton, &problem.target, meter)?;
    engines.history()?.reach(automaton, target, options.budget, meter)
}
