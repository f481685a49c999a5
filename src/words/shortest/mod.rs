//! A shortest reset word, by a bidirectional search over antichains of subsets.
//!
//! A word uv resets if the image of all states under u lies within the preimage of one state under
//! v. So one `side` grows images and the other preimages, the cheaper one first, until `subsets`
//! finds such a pair. The last lengths are left to `depth_first`, which needs little memory.
//!
//! The method is from Marek Szykuła and Adam Zyzik, "An improved algorithm for finding the shortest
//! synchronizing words". `docs/method.md` says why it is exact, and what differs here.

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

use crate::trusted::{Automaton, Letter, Meter, Options, Result};
use bidirectional::Search;
use bounds::Bounds;
pub(super) use bounds::Finding;
use side::Side;
use vector::Instructions;
use workers::Workers;

/// The work that one unit of the budget allows.
const WORK_PER_BUDGET: u64 = 512;

/// `known` is a reset word, if one is at hand. The shorter it is, the less there is to search.
pub(super) fn shortest_reset_word(
    automaton: &Automaton,
    known: Option<Vec<Letter>>,
    options: &Options<'_>,
) -> Result<Finding> {
    settle(automaton, known, options, Instructions::detect())
}

fn settle(
    automaton: &Automaton,
    known: Option<Vec<Letter>>,
    options: &Options<'_>,
    instructions: Instructions,
) -> Result<Finding> {
    let meter = &Meter::new(options);
    let mut bounds = Bounds::new(automaton, known, Workers { instructions, meter });
    let allowance = options.budget.saturating_mul(WORK_PER_BUDGET);
    let finding = meter.within(allowance, || search(automaton, &mut bounds))?;
    Ok(finding.unwrap_or_else(|| bounds.give_up()))
}

fn search(automaton: &Automaton, bounds: &mut Bounds<'_>) -> Result<Finding> {
    let mut images = Side::forwards(automaton.state_count())?;
    if let Some(finding) = opening::open(automaton, &mut images, bounds)? {
        return Ok(finding);
    }
    let narrowed = opening::narrow(automaton, &mut images, bounds.workers)?;
    Search::new(&narrowed, images, bounds)?.run()
}
