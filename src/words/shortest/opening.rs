//! The first steps, which go forwards alone and show which states matter.

use super::bounds::{Bounds, Finding};
use super::side::Side;
use super::workers::Workers;
use crate::collections::bits::{members, size};
use crate::trusted::memory::{filled, reserved};
use crate::trusted::{Automaton, Result, State};

/// Grows the images until they are as many as the singletons that the other side starts with.
/// Where those do not fit, or the images stay few, this is the whole search.
pub(super) fn open(
    automaton: &Automaton,
    images: &mut Side,
    bounds: &mut Bounds<'_>,
) -> Result<Option<Finding>> {
    let states = automaton.state_count();
    loop {
        if images.fresh().iter().next_back().is_some_and(|smallest| size(smallest) == 1) {
            return Ok(Some(Finding::Shortest(images.word(images.fresh().len() - 1)?)));
        }
        if let Some(finding) = bounds.rule_out(images.depth(), images.fresh().len())? {
            return Ok(Some(finding));
        }
        let room = bounds.room_beside(0, images.trail_len());
        if images.all().len() >= states && images.all().len() + 2 * states <= room {
            return Ok(None);
        }
        if !images.grow(automaton, room, bounds.workers)? {
            return Ok(Some(bounds.give_up()));
        }
    }
}

/// Leaves out the states that no later image can hold, which makes more preimages equal.
pub(super) fn narrow(
    automaton: &Automaton,
    images: &mut Side,
    workers: Workers<'_>,
) -> Result<Automaton> {
    const LEFT_OUT: u32 = u32::MAX;
    let mut new = filled(automaton.state_count(), LEFT_OUT)?;
    let mut old = reserved(automaton.state_count())?;
    let mut keep = |state: usize, old: &mut Vec<State>| {
        if new[state] == LEFT_OUT {
            new[state] = old.len() as u32;
            old.push(State(state as u32));
        }
    };
    for set in images.all().iter() {
        workers.poll(automaton.state_count())?;
        members(set).for_each(|state| keep(state, &mut old));
    }
    let mut followed = 0;
    while let Some(&state) = old.get(followed) {
        workers.poll(automaton.letter_count())?;
        for letter in automaton.letters() {
            keep(automaton.next(state, letter).index(), &mut old);
        }
        followed += 1;
    }
    images.renumber(&new, old.len(), workers)?;

    let next = |state: State, letter| {
        workers.poll(1)?;
        Ok(State(new[automaton.next(old[state.index()], letter).index()]))
    };
    Ok(Automaton::build(Vec::new(), old.len(), automaton.letter_count(), next)?)
}
