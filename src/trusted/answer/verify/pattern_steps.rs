//! The rule `step` for a list of preimages.
//!
//! Take a pattern and a letter, and call the states of the region that the letter takes to a state
//! its *sources*. Unless some class has no source, the rule asks that the sources of each class lie
//! within one class of the hinted pattern, and that every class of the hinted pattern is so used.
//!
//! # Method
//!
//! A small class can have a large preimage, and many patterns can name one large hint. To stay
//! linear, the check lists no preimage, and passes over each hinted pattern once for a letter:
//!
//! 1. Count the sources of every state.
//! 2. Group the patterns by their hint.
//! 3. For a group, follow the letter forwards from the hinted pattern, class by class. Each state
//!    that is entered gets a [`Tally`]: the last class that entered it, and with how many states.
//!    The classes are disjoint and within the region. So all sources of a state lie in one class
//!    exactly when its tally equals its number of sources.
//! 4. For each pattern of the group, read the tallies of its own states.
//! 5. Erase the tallies, by passing over the hinted pattern again.

use std::mem::replace;

use super::checker::{Checker, hinted, require_step};
use super::marks::Marks;
use crate::trusted::answer::Set;
use crate::trusted::answer::certificate::{Pattern, states_in};
use crate::trusted::memory::filled;
use crate::trusted::{Letter, Meter, Result, State};

/// No pattern or class has this number.
const NONE: usize = usize::MAX;

/// `step`, for one letter.
pub(super) fn check_step(
    checker: &Checker<'_>,
    patterns: &[Pattern],
    is_in_region: &[bool],
    letter: Letter,
) -> Result<()> {
    let Checker { automaton, meter, .. } = checker;
    let source_counts = checker.source_counts(letter, |state| is_in_region[state.index()])?;
    let groups = group_by_hint(patterns, letter, &source_counts, meter)?;
    let mut sources = Sources {
        meter,
        row: automaton.row(letter),
        counts: source_counts,
        tallies: filled(automaton.state_count(), Tally::BLANK)?,
        used_classes: Marks::new(automaton.state_count())?,
    };
    for (hint, &last) in patterns.iter().zip(&groups.last) {
        if last == NONE {
            continue;
        }
        sources.tally(&hint.set)?;
        let mut member = last;
        while member != NONE {
            sources.check_pattern(&patterns[member].set, hint.set.len())?;
            member = groups.previous[member];
        }
        sources.erase(&hint.set);
    }
    Ok(())
}

/// The patterns with the same hint, as linked lists of their numbers that end in [`NONE`].
struct Groups {
    /// For each pattern, the last one that names it.
    last: Vec<usize>,
    /// For each pattern, the one before it with the same hint.
    previous: Vec<usize>,
}

/// Groups the patterns of which the rule asks anything, and checks the depth of their hints.
fn group_by_hint(
    patterns: &[Pattern],
    letter: Letter,
    source_counts: &[usize],
    meter: &Meter<'_>,
) -> Result<Groups> {
    let mut last = filled(patterns.len(), NONE)?;
    let mut previous = filled(patterns.len(), NONE)?;
    let has_a_source = |class: &Set| class.iter().any(|state| source_counts[state.index()] > 0);
    for (number, pattern) in patterns.iter().enumerate() {
        if pattern.hints.is_empty() {
            continue;
        }
        meter.poll(1 + states_in(&pattern.set).count())?;
        if pattern.set.iter().all(has_a_source) {
            hinted(patterns, pattern, letter)?;
            let hint = pattern.hints[letter.index()] as usize;
            previous[number] = replace(&mut last[hint], number);
        }
    }
    Ok(Groups { last, previous })
}

/// The last class of the hinted pattern that holds a source of a state, and how many it holds.
#[derive(Clone, Copy, PartialEq)]
struct Tally {
    class: usize,
    count: usize,
}

impl Tally {
    const BLANK: Self = Self { class: NONE, count: 0 };
}

/// Where the sources of each state lie, for one letter and one hinted pattern at a time.
struct Sources<'a> {
    meter: &'a Meter<'a>,
    row: &'a [State],
    /// For each state, its number of sources.
    counts: Vec<usize>,
    /// For each state. All are blank between two groups.
    tallies: Vec<Tally>,
    /// The classes of the hinted pattern that hold a preimage. No pattern has more than n.
    used_classes: Marks,
}

impl Sources<'_> {
    fn tally(&mut self, hinted_classes: &[Set]) -> Result<()> {
        for (class, states) in hinted_classes.iter().enumerate() {
            self.meter.each(states, |source| {
                let tally = &mut self.tallies[self.row[source.index()].index()];
                let count = if tally.class == class { tally.count + 1 } else { 1 };
                *tally = Tally { class, count };
            })?;
        }
        Ok(())
    }

    fn erase(&mut self, hinted_classes: &[Set]) {
        for source in states_in(hinted_classes) {
            self.tallies[self.row[source.index()].index()] = Tally::BLANK;
        }
    }

    /// Checks a pattern against the hinted one that is tallied.
    fn check_pattern(&mut self, classes: &[Set], hinted_class_count: usize) -> Result<()> {
        self.used_classes.clear();
        for class in classes {
            self.meter.poll(class.len())?;
            let home = self.home_of_sources(class);
            require_step(home != NONE, "a class's preimage lies within no class of the hint")?;
            self.used_classes.insert(home);
        }
        let are_all_used = self.used_classes.len() == hinted_class_count;
        require_step(are_all_used, "a class of the hint holds no preimage")
    }

    /// The class of the hinted pattern that holds all sources of these states, or [`NONE`].
    fn home_of_sources(&self, states: &[State]) -> usize {
        let mut entered =
            states.iter().map(|state| state.index()).filter(|&state| self.counts[state] > 0);
        let home = entered.clone().next().map_or(NONE, |first| self.tallies[first].class);
        let is_at_home =
            |state: usize| self.tallies[state] == Tally { class: home, count: self.counts[state] };
        if entered.all(is_at_home) { home } else { NONE }
    }
}
