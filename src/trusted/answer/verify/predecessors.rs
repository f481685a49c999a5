//! The rules for a list of predecessors: `shape`, `start`, `goal` and `step`.
//!
//! By `goal` and `step`, the list has every predecessor of the target under a word up to the
//! horizon, and none is larger than the target. By `start`, an answer would need a larger one.
//!
//! A letter's preimage of a complement is the complement of its preimage. So where the sets are
//! written as their complements, `step` checks the same of what is written.

use super::checker::{Checker, hinted, require_step};
use super::marks::Marks;
use crate::trusted::answer::Set;
use crate::trusted::answer::certificate::{Item, Predecessors};
use crate::trusted::{Goal, Letter, Result, Rule, State, require};

/// Checks the list. Gives its horizon.
pub(super) fn check(checker: &Checker<'_>, listed: &Predecessors) -> Result<u64> {
    let horizon = checker.check_list_shape(&listed.sets, |set| checker.check_set_shape(set))?;
    check_start(checker)?;
    check_goal(checker, listed)?;
    let marks = &mut Marks::new(checker.automaton.state_count())?;
    let with_hints = checker.with_hints(&listed.sets, |set| set.len())?;
    for letter in checker.automaton.letters() {
        check_step(checker, listed, &with_hints, letter, marks)?;
    }
    Ok(horizon)
}

/// `start`: an answer would take a larger set to the target.
fn check_start(checker: &Checker<'_>) -> Result<()> {
    let question = &checker.question;
    let is_larger = question.goal == Goal::Extend || question.start.len() > question.target.len();
    require(is_larger, Rule::Start, "the start states are no more than those of the target")
}

/// `goal`: the first item has depth 0, and is the target.
fn check_goal(
    checker: &Checker<'_>,
    Predecessors { complements, sets }: &Predecessors,
) -> Result<()> {
    let Checker { automaton, question, .. } = checker;
    let written =
        automaton.states().filter(|state| question.is_target[state.index()] != *complements);
    let lists_target =
        sets.first().is_some_and(|first| first.depth == 0 && first.set.iter().copied().eq(written));
    require(lists_target, Rule::Goal, "the first predecessor is not the target")
}

/// `step`, for one letter: the hinted item is the item's preimage, and of the same size.
fn check_step(
    checker: &Checker<'_>,
    Predecessors { complements, sets }: &Predecessors,
    with_hints: &[&Item<Set>],
    letter: Letter,
    members: &mut Marks,
) -> Result<()> {
    let Checker { automaton, meter, .. } = checker;
    let source_counts = checker.source_counts(letter, |_| true)?;
    // A set has a predecessor only if it holds no state that the letter excludes. Then its
    // complement holds them all.
    let all_excluded = source_counts.iter().filter(|&&count| count == 0).count();
    let excluded_if_concerned = if *complements { all_excluded } else { 0 };
    for item in with_hints {
        meter.poll(1 + item.set.len())?;
        let counts = item.set.iter().map(|state| source_counts[state.index()]);
        if counts.clone().filter(|&count| count == 0).count() != excluded_if_concerned {
            continue;
        }
        let preimage = hinted(sets, item, letter)?;
        members.load(item.set.iter().copied());
        require_step(counts.sum::<usize>() == members.len(), "there is a larger predecessor")?;
        let maps_in = |&state: &State| members.holds(automaton.next(state, letter));
        let is_preimage = preimage.len() == members.len() && preimage.iter().all(maps_in);
        require_step(is_preimage, "a hint is not the preimage")?;
    }
    Ok(())
}

/// Whether a closed list that has passed [`check`] shows the target to be a witness: the goal is to
/// extend, and the sets are written as complements that are nonempty and pairwise disjoint.
pub(super) fn show_a_witness(checker: &Checker<'_>, listed: &Predecessors) -> Result<bool> {
    if checker.question.goal != Goal::Extend || !listed.complements {
        return Ok(false);
    }
    let mut seen = Marks::new(checker.automaton.state_count())?;
    for Item { set, .. } in listed.sets.iter() {
        checker.meter.poll(set.len())?;
        if set.is_empty() || !set.iter().all(|state| seen.insert(state.index())) {
            return Ok(false);
        }
    }
    Ok(true)
}
