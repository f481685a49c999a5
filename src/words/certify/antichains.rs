//! The sets that the two sides of the exact search pass through, as the lists of a certificate.
//!
//! The search itself narrows the automaton and goes depth-first at the end, which leaves no proof.
//! Here the sides only grow. Every set that was ever fresh is listed, in the order of the side's
//! trail, so a set's node in the trail is its number in the list.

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

/// Both lists, or one alone if that suffices.
pub(super) struct Antichains {
    /// Where a letter takes an image to the dead state, the hint means nothing.
    pub(super) images: Option<Items>,
    pub(super) preimages: Option<Items>,
}

/// Images and preimages whose depths add up to `horizon`, or else the first side that runs out of
/// sets. `None` if they outgrow the budget.
pub(super) fn antichains(
    problem: &LiveProblem<'_>,
    horizon: Option<usize>,
    budget: u64,
    workers: Workers<'_>,
) -> Result<Option<Antichains>> {
    let automaton = &*problem.automaton;
    let room = (budget / set_cost(automaton)).min(u32::MAX.into()) as usize;
    let mut images = ListedSide::of(Side::forwards(problem, workers)?, workers)?;
    // The backward side may start with a bit set for every state. So it waits until its first step
    // would be the cheaper one, and until those sets fit.
    let mut preimages: Option<ListedSide> = None;
    let goals = goal_sets(problem.goal, &problem.target);
    let first_backward_step = goals.len().saturating_mul(1 + automaton.letter_count());
    let mut depth = 0;
    while Some(depth) != horizon {
        let forward_step = images.side.step_size(automaton);
        if preimages.is_none() && first_backward_step < forward_step.min(room) {
            let side = Side::new(automaton, goals.clone(), Direction::Backwards, workers)?;
            preimages = Some(ListedSide::of(side, workers)?);
        }
        let spent = images.cost + preimages.as_ref().map_or(0, |preimages| preimages.cost);
        let backward = preimages.as_mut().filter(|it| it.side.step_size(automaton) < forward_step);
        let cheaper = backward.unwrap_or(&mut images);
        if !cheaper.grow(automaton, room, budget.saturating_sub(spent), workers)? {
            return Ok(None);
        }
        if cheaper.side.fresh().len() == 0 {
            let closed = Some(std::mem::take(&mut cheaper.items));
            return Ok(Some(match cheaper.side.direction {
                Direction::Forwards => Antichains { images: closed, preimages: None },
                Direction::Backwards => Antichains { images: None, preimages: closed },
            }));
        }
        depth += 1;
    }
    Ok(Some(Antichains { images: Some(images.items), preimages: preimages.map(|it| it.items) }))
}

/// A side, with an item for every set that has been fresh.
struct ListedSide {
    side: Side,
    items: Items,
    /// The states and hints of the items.
    cost: u64,
}

impl ListedSide {
    fn of(side: Side, workers: Workers<'_>) -> Result<Self> {
        let mut items = Vec::new();
        let cost = list_fresh(&side, &mut items, workers)?;
        Ok(Self { side, items, cost })
    }

    /// Goes one letter further, unless that takes more than `room` sets, or more hints than are
    /// `affordable`. Says whether it did.
    fn grow(
        &mut self,
        automaton: &Automaton,
        room: usize,
        affordable: u64,
        workers: Workers<'_>,
    ) -> Result<bool> {
        let Self { side, items, cost } = self;
        let parents = side.fresh().to_sets(workers)?;
        let hints = parents.rows().len() as u64 * automaton.letter_count() as u64;
        if hints > affordable || !side.grow(automaton, room, workers)? {
            return Ok(false);
        }
        let first_parent = items.len() - parents.rows().len();
        find_hints(automaton, side, parents.rows(), &mut items[first_parent..], workers)?;
        *cost += hints + list_fresh(side, items, workers)?;
        Ok(true)
    }
}

/// Adds the side's fresh sets to its list, with no hints yet. Gives how many states they hold.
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

/// Gives hints to the `items` of the `parents`, which were fresh a step ago: for each child, the
/// first set of the side that subsumes it. Taking the first makes the threads' order irrelevant.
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
