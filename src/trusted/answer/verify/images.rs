//! The rules for a list of images: `shape`, `start`, `goal` and `step`.
//!
//! By `start` and `step`, an item covers each image of the start states that could still lead to
//! the goal, under every word up to the horizon. By `goal`, no such image is a goal.

use super::checker::{Checker, hinted, require_step};
use super::marks::Marks;
use crate::trusted::answer::certificate::{Cover, Item};
use crate::trusted::{Goal, Letter, Result, Rule, require};

/// Checks the list. Gives its horizon.
pub(super) fn check(checker: &Checker<'_>, items: &[Item<Cover>]) -> Result<u64> {
    let horizon =
        checker.check_list_shape(items, |cover| checker.check_set_shape(&cover.states))?;
    let image = &mut Marks::new(checker.automaton.state_count())?;
    check_start(checker, items, image)?;
    check_goal(checker, items)?;
    let with_hints = checker.with_hints(items, |cover| cover.states.len())?;
    for letter in checker.automaton.letters() {
        check_step(checker, items, &with_hints, letter, image)?;
    }
    Ok(horizon)
}

/// `start`: the first item has depth 0, and covers the start states.
fn check_start(checker: &Checker<'_>, items: &[Item<Cover>], start: &mut Marks) -> Result<()> {
    start.load(checker.question.start.iter().copied());
    let covers_start =
        items.first().is_some_and(|first| first.depth == 0 && start.is_covered_by(&first.set));
    require(covers_start, Rule::Start, "the first image does not cover the start states")
}

/// `goal`: no item covers a set in which a word may end.
fn check_goal(checker: &Checker<'_>, items: &[Item<Cover>]) -> Result<()> {
    let Checker { question, meter, .. } = checker;
    for Cover { exact, states } in items.iter().map(|item| &item.set) {
        meter.poll(1 + states.len())?;
        let could_be_goal = match question.goal {
            // The item covers its supersets, and the target may be one of them.
            Goal::Exactly if !exact => states.iter().all(|state| question.is_target[state.index()]),
            _ => question.is_goal(states),
        };
        require(!could_be_goal, Rule::Goal, "an image covers a set that would do")?;
    }
    Ok(())
}

/// `step`, for one letter: the hinted item covers the item's image, unless that image is hopeless.
fn check_step(
    checker: &Checker<'_>,
    items: &[Item<Cover>],
    with_hints: &[&Item<Cover>],
    letter: Letter,
    image: &mut Marks,
) -> Result<()> {
    let Checker { automaton, question, meter } = checker;
    for item in with_hints {
        let Cover { exact, states } = &item.set;
        meter.poll(1 + states.len())?;
        let mut targets = states.iter().map(|&state| automaton.next(state, letter));
        image.load(targets.clone());
        // No word makes a set larger.
        let is_too_small =
            *exact && question.goal == Goal::Exactly && image.len() < question.target.len();
        if is_too_small || targets.any(|state| question.is_avoided[state.index()]) {
            continue;
        }
        let cover = hinted(items, item, letter)?;
        require_step(*exact || !cover.exact, "only an exact image leads to an exact one")?;
        require_step(image.is_covered_by(cover), "a hint does not cover the image")?;
    }
    Ok(())
}
