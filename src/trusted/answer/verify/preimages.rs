//! The rules for a list of preimages: `shape`, `region`, `start` and `goal`. `step` has a module of
//! its own.
//!
//! By `region`, a state of the region stays in it under every legal word, so it is enough to follow
//! the part of a set that lies there. By `goal` and `step`, that part matches a pattern if a word
//! up to the horizon leads from the set to the goal. By `start`, the start states are no such set.

use super::checker::{Checker, require_shape};
use super::marks::Marks;
use super::pattern_steps;
use crate::trusted::answer::certificate::{Pattern, Patterns, states_in};
use crate::trusted::memory::collect;
use crate::trusted::{Goal, Result, Rule, State, flags, require};

/// Checks the list. Gives its horizon.
pub(super) fn check(checker: &Checker<'_>, preimages: &Patterns, has_images: bool) -> Result<u64> {
    let patterns = &preimages.patterns;
    let region = &Region::new(checker, preimages.region.as_deref())?;
    let marks = &mut Marks::new(checker.automaton.state_count())?;
    let horizon = check_shape(checker, patterns, region, marks)?;
    check_region(checker, region, has_images)?;
    check_start(checker, patterns, region, marks)?;
    check_goal(checker, patterns, region, marks)?;
    pattern_steps::check_step(checker, patterns, &region.is_inside)?;
    Ok(horizon)
}

/// The states that the patterns speak of.
struct Region {
    is_inside: Vec<bool>,
}

impl Region {
    /// The listed states, after `shape` for that list, or else all that are not avoided.
    fn new(checker: &Checker<'_>, listed: Option<&[State]>) -> Result<Self> {
        let is_inside = match listed {
            Some(states) => {
                checker.check_set_shape(states)?;
                flags(states, checker.automaton.state_count(), checker.meter)?
            }
            None => collect(checker.question.is_avoided.iter().map(|is_avoided| !is_avoided))?,
        };
        Ok(Self { is_inside })
    }

    fn holds(&self, state: State) -> bool {
        self.is_inside[state.index()]
    }

    fn holds_all(&self, states: &[State]) -> bool {
        states.iter().all(|&state| self.holds(state))
    }

    fn intersection(&self, states: &[State]) -> impl Iterator<Item = State> {
        states.iter().copied().filter(|&state| self.holds(state))
    }
}

/// `shape`: each pattern has classes, which are nonempty, within the region and disjoint. Gives the
/// horizon.
fn check_shape(
    checker: &Checker<'_>,
    patterns: &[Pattern],
    region: &Region,
    union: &mut Marks,
) -> Result<u64> {
    checker.check_list_shape(patterns, |classes| {
        classes.iter().try_for_each(|class| checker.check_set_shape(class))?;
        let are_nonempty = !classes.is_empty() && classes.iter().all(|class| !class.is_empty());
        require_shape(are_nonempty, "a pattern or a class is empty")?;
        let are_inside = classes.iter().all(|class| region.holds_all(class));
        require_shape(are_inside, "a class is not within the region")?;
        union.load(states_in(classes).copied());
        require_shape(union.len() == states_in(classes).count(), "two classes overlap")
    })
}

/// `region`: it has no avoided state, is only left for one, and meets the start states. Beside
/// images it holds them all, since `apart` compares whole images with the patterns.
fn check_region(checker: &Checker<'_>, region: &Region, has_images: bool) -> Result<()> {
    let Checker { automaton, question, meter } = checker;
    let is_avoided = |state: State| question.is_avoided[state.index()];
    for state in automaton.states().filter(|&state| region.holds(state)) {
        meter.poll(automaton.letter_count())?;
        require(!is_avoided(state), Rule::Region, "it holds an avoided state")?;
        let mut targets = automaton.letters().map(|letter| automaton.next(state, letter));
        let is_closed = targets.all(|target| region.holds(target) || is_avoided(target));
        require(is_closed, Rule::Region, "a transition leaves it")?;
    }
    let meets_start = question.start.iter().any(|&state| region.holds(state));
    let holds_enough = meets_start && (!has_images || region.holds_all(&question.start));
    require(holds_enough, Rule::Region, "it lacks a start state")
}

/// `start`: the start states in the region match no pattern.
fn check_start(
    checker: &Checker<'_>,
    patterns: &[Pattern],
    region: &Region,
    start: &mut Marks,
) -> Result<()> {
    start.load(region.intersection(&checker.question.start));
    let matches_start = any_pattern(checker, patterns, |pattern| start.matches(&pattern.set))?;
    require(!matches_start, Rule::Start, "the start states match a pattern")
}

/// `goal`: wherever a word may take the start states of the region, that set matches a pattern of
/// depth 0.
fn check_goal(
    checker: &Checker<'_>,
    patterns: &[Pattern],
    region: &Region,
    marks: &mut Marks,
) -> Result<()> {
    let question = &checker.question;
    let is_one_class_at_depth_0 = |pattern: &Pattern| pattern.depth == 0 && pattern.set.len() == 1;
    let mut target = region.intersection(&question.target);
    let lists_goal = match question.goal {
        // The whole image stays in the region, and must be the target.
        Goal::Exactly if region.holds_all(&question.start) => {
            marks.load(target);
            let is_matched = |pattern: &Pattern| pattern.depth == 0 && marks.matches(&pattern.set);
            !region.holds_all(&question.target) || any_pattern(checker, patterns, is_matched)?
        }
        // A single state matches only a pattern of one class.
        Goal::One => {
            marks.clear();
            for pattern in patterns {
                checker.meter.poll(1)?;
                if is_one_class_at_depth_0(pattern) {
                    checker.meter.each(&pattern.set[0], |state| {
                        marks.insert(state.index());
                    })?;
                }
            }
            target.all(|state| marks.holds(state))
        }
        // Any nonempty part of the target would do, and one class around it matches them all.
        _ => {
            marks.load(target);
            let is_around =
                |pattern: &Pattern| is_one_class_at_depth_0(pattern) && marks.matches(&pattern.set);
            marks.is_empty() || any_pattern(checker, patterns, is_around)?
        }
    };
    require(lists_goal, Rule::Goal, "a set that would do matches no pattern of depth 0")
}

/// `patterns.iter().any(holds)`, for a test that may pass over the pattern.
fn any_pattern(
    checker: &Checker<'_>,
    patterns: &[Pattern],
    holds: impl Fn(&Pattern) -> bool,
) -> Result<bool> {
    for pattern in patterns {
        checker.meter.poll(1 + states_in(&pattern.set).count())?;
        if holds(pattern) {
            return Ok(true);
        }
    }
    Ok(false)
}
