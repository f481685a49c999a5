//! The sets that both sides pass through, with hints: the lists of a certificate.
//!
//! The search itself narrows the automaton and goes depth-first at the end, which leaves no proof.
//! Here the sides only grow.

use std::sync::atomic::{AtomicU32, Ordering};

use crate::collections::MeteredVectors;
use crate::collections::bits::{members, size};
use crate::trusted::answer::{Item, List};
use crate::trusted::memory::{collect, filled, push};
use crate::trusted::{Automaton, Result, State};
use crate::words::bitsliced::{Direction, Rows, Sets, all_children, origin_among_all};
use crate::words::budget::set_cost;
use crate::words::exact::index::Index;
use crate::words::exact::side::Side;
use crate::words::exact::subsets::{Then, for_each_pair};
use crate::words::live_problem::{LiveProblem, goal_sets};
use crate::words::workers::Workers;

type Items = Vec<Item<Vec<State>>>;

/// Images and preimages whose depths add up to `horizon`; or, with no horizon, the first side that runs
/// out of sets. `None` if they outgrow the budget. Where an image dies, its hint means nothing.
pub(super) fn antichains(
    problem: &LiveProblem<'_>,
    horizon: Option<usize>,
    budget: u64,
    workers: Workers<'_>,
) -> Result<Option<[Option<Items>; 2]>> {
    let automaton = &*problem.automaton;
    let goals = goal_sets(problem.goal, &problem.target);
    let preimages = Side::new(automaton, goals, Direction::Backwards, workers)?;
    let mut sides = [Side::forwards(problem, workers)?, preimages];
    let room = (budget / set_cost(automaton)).min(u32::MAX.into()) as usize;
    let mut lists = [Vec::new(), Vec::new()];
    let mut cost = 0;
    for (side, list) in sides.iter().zip(&mut lists) {
        cost += list_fresh(side, list, workers)?;
    }
    while Some(sides[0].depth + sides[1].depth) != horizon {
        let cheaper = usize::from(sides[1].step_size(automaton) < sides[0].step_size(automaton));
        let (side, list) = (&mut sides[cheaper], &mut lists[cheaper]);
        let parents = side.fresh().to_sets(workers)?;
        cost += parents.rows().len() as u64 * automaton.letter_count() as u64;
        if cost > budget || !side.grow(automaton, room, workers)? {
            return Ok(None);
        }
        let first_parent = list.len() - parents.rows().len();
        find_hints(automaton, side, parents.rows(), &mut list[first_parent..], workers)?;
        cost += list_fresh(side, list, workers)?;
        if side.fresh().len() == 0 {
            let mut closed = [None, None];
            closed[cheaper] = Some(std::mem::take(list));
            return Ok(Some(closed));
        }
    }
    Ok(Some(lists.map(Some)))
}

/// Gives the number of states listed.
fn list_fresh(side: &Side, list: &mut Items, workers: Workers<'_>) -> Result<u64> {
    let mut states = 0;
    for set in side.fresh().iter() {
        workers.poll(64 + 4 * size(set))?;
        let set = collect(members(set).map(|state| State(state as u32)))?;
        states += set.len() as u64;
        push(list, Item { depth: side.depth as u32, set, hints: List(Vec::new()) })?;
    }
    Ok(states)
}

/// For each child of the sets that were fresh a step ago, a set of the side that subsumes it.
fn find_hints(
    automaton: &Automaton,
    side: &Side,
    parents: Rows<'_>,
    items: &mut [Item<Vec<State>>],
    workers: Workers<'_>,
) -> Result<()> {
    let mut children = Sets::with_capacity(parents.width(), 0)?;
    all_children(automaton, side.direction, parents, &mut children, workers)?;
    let hints = workers.meter.filled_with(children.rows().len(), |_| AtomicU32::new(u32::MAX))?;
    let note = |child: usize, set| hints[child].fetch_min(side.number(set), Ordering::Relaxed);
    if side.direction == Direction::Forwards {
        let index = Index::of(side.all().to_sets(workers)?, children.rows(), workers)?;
        for_each_pair(&index, children.rows(), workers, |set, child| {
            note(child, set);
            Then::MoreSupersets
        })?;
    } else {
        let index = Index::of(children, side.all(), workers)?;
        for_each_pair(&index, side.all(), workers, |child, set| {
            note(child, set);
            Then::NextSubset
        })?;
    }
    for item in items.iter_mut() {
        item.hints = List(filled(automaton.letter_count(), 0)?);
    }
    let hints = hints.into_iter().map(AtomicU32::into_inner);
    for (child, hint) in hints.enumerate().filter(|&(_, hint)| hint != u32::MAX) {
        let origin = origin_among_all(automaton, parents.len(), child);
        items[origin.parent as usize].hints.0[origin.letter.index()] = hint;
    }
    Ok(())
}
