//! A shortest word into a target or one of its states, by a bidirectional search over antichains.
//!
//! A word uv will do if the image of the start states under u lies within the preimage of a goal
//! set under v. So one `side` grows images and the other preimages, the cheaper one first, until
//! `subsets` finds such a pair. The last lengths are left to `depth_first`, which needs little memory.
//!
//! The method is from Marek Szykuła and Adam Zyzik, "An improved algorithm for finding the shortest
//! synchronizing words". `docs/method.md` says why it is exact, and what differs here.

mod antichains;
mod bidirectional;
mod block;
mod bounds;
mod children;
mod depth_first;
mod index;
mod layer;
mod opening;
mod plan;
mod rows;
mod side;
mod subsets;
#[cfg(test)]
mod tests;
mod vector;
mod workers;

use super::problem::Problem;
use crate::trusted::{Letter, Meter, Result};
pub(super) use antichains::antichains;
use bidirectional::Search;
use bounds::Bounds;
pub(super) use bounds::Finding;
use side::Side;
use vector::Instructions;
use workers::Workers;

/// `known` is a word that will do, if one is at hand. The shorter it is, the less there is to search.
pub(super) fn shortest_word(
    problem: &Problem<'_>,
    known: Option<Vec<Letter>>,
    work: u64,
    meter: &Meter<'_>,
) -> Result<Finding> {
    settle(problem, known, work, Workers { instructions: Instructions::detect(), meter })
}

fn settle(
    problem: &Problem<'_>,
    known: Option<Vec<Letter>>,
    work: u64,
    workers: Workers<'_>,
) -> Result<Finding> {
    let mut bounds = Bounds::new(&problem.automaton, known, workers);
    let finding = workers.meter.within(work, || search(problem, &mut bounds))?;
    Ok(finding.unwrap_or_else(|| bounds.give_up()))
}

fn search(problem: &Problem<'_>, bounds: &mut Bounds<'_>) -> Result<Finding> {
    let mut images = Side::forwards(problem)?;
    if let Some(finding) = opening::open(problem, &mut images, bounds)? {
        return Ok(finding);
    }
    let (narrowed, target) = opening::narrow(problem, &mut images, bounds.workers)?;
    let preimages = Side::backwards(&narrowed, problem.goal, &target, bounds.workers)?;
    let can_pad = opening::can_pad(problem, bounds.workers)?;
    Search::new(&narrowed, [images, preimages], can_pad, bounds)?.run()
}
