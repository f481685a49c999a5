//! A shortest word into a target or one of its states, by a bidirectional search over antichains.
//!
//! A word uv will do if the image of the start states under u lies within the preimage of a goal
//! set under v. So one `side` grows images and the other preimages, the cheaper one first, until
//! `subsets` finds such a pair. The last lengths are left to `depth_first`, which needs little memory.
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

use super::live_problem::{LiveProblem, goal_sets, set_cost};
use crate::answer::{Answer, Outcome};
use crate::collections::WorkLimit;
use crate::trusted::{Letter, Result};
use crate::words::bitsliced::Direction;
use crate::words::workers::Workers;
use bidirectional::Bidirectional;
use bounds::Bounds;
use side::Side;

/// `known` is a word that will do, if one is at hand. The shorter it is, the less there is to search.
///
/// If the answer has a lower bound, the search gave up, and its word is only the best one known.
pub(super) fn shortest_word(
    problem: &LiveProblem<'_>,
    known: Option<Vec<Letter>>,
    work: u64,
    budget: u64,
    workers: Workers<'_>,
) -> Result<Answer> {
    let set_cost = set_cost(&problem.automaton);
    let mut bounds = Bounds { workers, best: known, lower_bound: 0, budget, set_cost };
    Ok(match workers.meter.within(work, || search(problem, &mut bounds))? {
        None | Some(Outcome::Unknown(_)) => Answer {
            lower_bound: Some(bounds.lower_bound as u64),
            ..bounds.best.map_or(Outcome::GAVE_UP, Outcome::Found).into()
        },
        Some(settled) => settled.into(),
    })
}

fn search(problem: &LiveProblem<'_>, bounds: &mut Bounds<'_>) -> Result<Outcome> {
    let workers = bounds.workers;
    let mut images = Side::forwards(problem, workers)?;
    if let Some(outcome) = opening::open(problem, &mut images, bounds)? {
        return Ok(outcome);
    }
    let (narrowed, target) = opening::narrow(problem, &mut images, workers)?;
    bounds.set_cost = set_cost(&narrowed);
    let goals = goal_sets(problem.goal, &target);
    let preimages = Side::new(&narrowed, goals, Direction::Backwards, workers)?;
    let can_pad = opening::can_pad(problem, workers)?;
    Bidirectional::new(&narrowed, [images, preimages], can_pad, bounds)?.run()
}
