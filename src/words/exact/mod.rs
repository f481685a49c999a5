//! A shortest word into a target or one of its states, by a bidirectional search over antichains.
//!
//! A word uv answers the question exactly when the image of the start states under u lies within the
//! preimage of a goal set under v. So one [`side`] grows images and the other preimages, the cheaper
//! one first, until [`subsets`] finds such a pair.
//!
//! | Module | Does |
//! | --- | --- |
//! | [`opening`] | the first steps, which go forwards alone |
//! | [`bidirectional`] | the main loop, which follows the estimates of [`plan`] |
//! | [`depth_first`] | the last lengths, for which the sides would take too much memory |
//! | [`index`], [`subsets`] | the subset tests, where most of the time goes |
//! | [`bounds`] | the best word and the lower bound, which outlast a search that gives up |
//!
//! The method is from Marek Szykuła and Adam Zyzik, "An improved algorithm for finding the shortest
//! synchronizing words". `docs/method.md` says why it is exact, and what differs here.

mod bidirectional;
mod bounds;
mod depth_first;
pub(super) mod index;
mod opening;
mod plan;
pub(super) mod side;
pub(super) mod subsets;
#[cfg(test)]
mod tests;

use super::budget::set_cost;
use super::finding::{Finding, Unsettled};
use super::live_problem::{LiveProblem, goal_sets};
use crate::answer::Obstacle;
use crate::collections::WorkLimit;
use crate::trusted::{Letter, Result};
use crate::words::bitsliced::Direction;
use crate::words::workers::Workers;
use bidirectional::Bidirectional;
use bounds::Bounds;
use side::Side;

/// Finds a shortest word with at most so much `work`. If it gives up, it reports its best word and
/// its lower bound.
///
/// `known` is a word that answers the question, if one is at hand. The shorter that word is, the
/// less there is to search.
pub(super) fn shortest_word(
    problem: &LiveProblem<'_>,
    known: Option<Vec<Letter>>,
    work: u64,
    budget: u64,
    workers: Workers<'_>,
) -> Result<Finding> {
    let set_cost = set_cost(&problem.automaton);
    let mut bounds = Bounds { workers, best: known, lower_bound: 0, budget, set_cost };
    Ok(match workers.meter.within(work, || search(problem, &mut bounds))? {
        Some(finding) if finding.is_settled() => finding,
        _ => Finding::GaveUp(Unsettled {
            obstacle: Obstacle::SearchBudget,
            best: bounds.best,
            lower_bound: Some(bounds.lower_bound as u64),
        }),
    })
}

fn search(problem: &LiveProblem<'_>, bounds: &mut Bounds<'_>) -> Result<Finding> {
    let workers = bounds.workers;
    let mut images = Side::forwards(problem, workers)?;
    if let Some(finding) = opening::open(problem, &mut images, bounds)? {
        return Ok(finding);
    }
    let (narrowed, target) = opening::narrow(problem, &mut images, workers)?;
    bounds.set_cost = set_cost(&narrowed);
    let goals = goal_sets(problem.goal, &target);
    let preimages = Side::new(&narrowed, goals, Direction::Backwards, workers)?;
    let can_pad = opening::can_pad(problem, workers)?;
    Bidirectional::new(&narrowed, [images, preimages], can_pad, bounds)?.run()
}
