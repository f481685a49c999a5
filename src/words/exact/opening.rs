//! The first steps, which go forwards alone and show which states matter.

use std::cmp::Reverse;

use super::bounds::Bounds;
use super::side::Side;
use crate::collections::MeteredVectors;
use crate::collections::bits::{is_subset, members, size};
use crate::graph::Walk;
use crate::sets::StateFlags;
use crate::trusted::{Automaton, Goal, Result, State, memory::collect};
use crate::words::finding::Finding;
use crate::words::live_problem::{LiveProblem, restricted};
use crate::words::workers::Workers;

/// Grows the images until they are as many as the singletons that the other side may start with.
/// Where those do not fit, or the images stay few, this is the whole search.
pub(super) fn open(
    problem: &LiveProblem<'_>,
    images: &mut Side,
    bounds: &mut Bounds<'_>,
) -> Result<Option<Finding>> {
    let states = problem.automaton.state_count();
    let target = problem.bits(&problem.target, bounds.workers.meter)?;
    let is_goal =
        |set: &[u64]| is_subset(set, &target) && (problem.goal == Goal::Within || size(set) == 1);
    loop {
        if let Some(set) = images.fresh().iter().rposition(is_goal) {
            return Ok(Some(Finding::Found(images.word(set)?)));
        }
        if let Some(finding) = bounds.rule_out(images.depth, images.fresh().len())? {
            return Ok(Some(finding));
        }
        let room = bounds.room_beside(0, images.trail_len());
        if images.all().len() >= states && images.all().len() + 2 * states <= room {
            return Ok(None);
        }
        if !images.grow(&problem.automaton, room, bounds.workers)? {
            return Ok(Some(Finding::OVER_BUDGET));
        }
    }
}

/// Leaves out the states that no later image can hold, which makes more preimages equal. Gives the
/// automaton on the others, and what is left of the target. The states that most images hold come
/// first, so that the first words of two sets mostly decide whether one lies within the other.
pub(super) fn narrow(
    problem: &LiveProblem<'_>,
    images: &mut Side,
    workers: Workers<'_>,
) -> Result<(Automaton, Vec<State>)> {
    let (automaton, meter) = (&*problem.automaton, workers.meter);
    let mut holders = meter.filled(automaton.state_count(), 0u32)?;
    for set in images.all().iter() {
        meter.poll(automaton.state_count())?;
        members(set).for_each(|state| holders[state] += 1);
    }
    let held = collect(automaton.states().filter(|state| holders[state.index()] > 0))?;
    let kept = Walk::forwards(automaton, &held, |state| Some(state) != problem.dead, meter)?;
    let mut order = collect(kept.found().iter().copied())?;
    order.sort_unstable_by_key(|&state| (Reverse(holders[state.index()]), state));
    let (narrowed, numbers) = restricted(automaton, &order, meter)?;
    let dead = narrowed.states().nth(order.len());
    images.renumber(&numbers, narrowed.state_count(), dead, workers)?;
    let target = problem.target.iter().filter(|&&state| kept.has_met(state));
    Ok((narrowed, collect(target.map(|state| numbers[state.index()]))?))
}

/// Whether some letter keeps the start states among themselves, and so can go in front of any word.
pub(super) fn can_pad(problem: &LiveProblem<'_>, workers: Workers<'_>) -> Result<bool> {
    let automaton = &problem.automaton;
    let start = StateFlags::of(automaton, &problem.start, workers.meter)?;
    let keeps = |letter| problem.start.iter().all(|&it| start.holds(automaton.next(it, letter)));
    Ok(automaton.letters().any(keeps))
}
