//! The order of the engines for a word that ends within the target, or in one of its states.

use super::engines::{ALL_THAT_IS_LEFT, Engines};
use super::resetting;
use crate::collections::WorkLimit;
use crate::trusted::{Goal, Result, State};
use crate::words::finding::{Finding, Refutation};
use crate::words::live_problem::LiveProblem;

pub(super) fn search(engines: &Engines<'_>) -> Result<Finding> {
    let finding = any_word(engines)?;
    if !engines.options.shortest {
        return Ok(finding);
    }
    // The shorter the known word is, the less the exact search has to rule out.
    match finding {
        Finding::Found(word) => engines.exact_search(Some(word), ALL_THAT_IS_LEFT),
        Finding::GaveUp(_) => engines.exact_search(None, ALL_THAT_IS_LEFT),
        Finding::Refuted(_) => Ok(finding),
    }
}

fn any_word(engines: &Engines<'_>) -> Result<Finding> {
    // A reset word may take a state anywhere on its way, so it only serves if no state is dead.
    if engines.problem.dead.is_none() {
        match resetting::search(engines)? {
            // There is no reset word, but there may still be a word for this question.
            Finding::Refuted(Refutation::HopelessPair(pair))
                if !has_to_merge(engines.problem, pair) => {}
            finding => return Ok(finding),
        }
    }
    without_resetting(engines)
}

/// Whether every answer to the question merges these two states.
fn has_to_merge(problem: &LiveProblem<'_>, pair: [State; 2]) -> bool {
    let is_start = |state: &State| problem.start.binary_search(state).is_ok();
    problem.goal == Goal::One && pair.iter().all(is_start)
}

/// No heuristic is sure to succeed here, so this searches.
fn without_resetting(engines: &Engines<'_>) -> Result<Finding> {
    let quick = engines.quick_exact_search()?;
    if let Finding::Found(_) = quick {
        return Ok(quick);
    }
    // Best-first search is the likelier to find some word, and the exact search to prove that
    // there is none, since it drops most sets. Each gets half of the work.
    let best_first = engines.best_first_unless_refuted(quick, engines.meter.work_left() / 2)?;
    if best_first.is_settled() || engines.options.shortest {
        return Ok(best_first);
    }
    Ok(engines.exact_search(None, ALL_THAT_IS_LEFT)?.accepting_any_word())
}
