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

use std::iter::successors;
use std::mem::replace;

use super::checker::{Checker, hinted};
use super::marks::Marks;
use crate::trusted::answer::Set;
use crate::trusted::answer::certificate::{Pattern, states_in};
use crate::trusted::memory::{filled, reserved};
use crate::trusted::{Error, Letter, Meter, Result, Rule, State};

/// No pattern or class has this number.
const NONE: usize = usize::MAX;

/// `step`, for all letters.
pub(super) fn check_step(
    checker: &Checker<'_>,
    patterns: &[Pattern],
    is_in_region: &[bool],
) -> Result<()> {
    let Checker { automaton, meter, .. } = checker;
    let with_hints = checker.with_hints(patterns, |classes| states_in(classes).count())?;
    let mut groups = Groups {
        hints: reserved(with_hints.len())?,
        last: filled(patterns.len(), NONE)?,
        previous: filled(with_hints.len(), NONE)?,
    };
    for letter in automaton.letters() {
        let source_counts = checker.source_counts(letter, |state| is_in_region[state.index()])?;
        groups.fill(patterns, &with_hints, letter, &source_counts, meter)?;
        let mut sources = Sources {
            meter,
            row: automaton.row(letter),
            counts: source_counts,
            tallies: filled(automaton.state_count(), Tally::BLANK)?,
            used_classes: Marks::new(automaton.state_count())?,
        };
        // The groups come in no order. Of several defects, the one with the least hint is reported.
        let mut first_defect = (NONE, None);
        for hint in groups.hints.drain(..) {
            let last = replace(&mut groups.last[hint], NONE);
            let before = |&member: &usize| Some(groups.previous[member]).filter(|&it| it != NONE);
            let members = successors(Some(last), before).map(|member| with_hints[member]);
            let defect = sources.defect_of_group(&patterns[hint].set, members)?;
            if defect.is_some() && hint < first_defect.0 {
                first_defect = (hint, defect);
            }
        }
        if let (_, Some(why)) = first_defect {
            return Err(Error::broken(Rule::Step, None, why));
        }
    }
    Ok(())
}

/// The patterns with the same hint for one letter, as linked lists that end in [`NONE`]. A *member*
/// is the place of a pattern among those with hints. Between two letters there are no groups.
struct Groups {
    /// The hints that have a group.
    hints: Vec<usize>,
    /// For each pattern, the last member that names it.
    last: Vec<usize>,
    /// For each member, the one before it with the same hint.
    previous: Vec<usize>,
}

impl Groups {
    /// Groups the patterns of which the rule asks anything, and checks the depth of their hints.
    fn fill(
        &mut self,
        patterns: &[Pattern],
        with_hints: &[&Pattern],
        letter: Letter,
        source_counts: &[usize],
        meter: &Meter<'_>,
    ) -> Result<()> {
        let has_a_source = |class: &Set| class.iter().any(|state| source_counts[state.index()] > 0);
        for (member, pattern) in with_hints.iter().enumerate() {
            meter.poll(1 + states_in(&pattern.set).count())?;
            if pattern.set.iter().all(has_a_source) {
                hinted(patterns, pattern, letter)?;
                let hint = pattern.hints[letter.index()] as usize;
                self.previous[member] = replace(&mut self.last[hint], member);
                if self.previous[member] == NONE {
                    self.hints.push(hint);
                }
            }
        }
        Ok(())
    }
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
    /// Why some pattern of a group breaks the rule, if one does.
    fn defect_of_group<'p>(
        &mut self,
        hinted_classes: &[Set],
        mut members: impl Iterator<Item = &'p Pattern>,
    ) -> Result<Option<&'static str>> {
        self.tally(hinted_classes)?;
        let defect = members.find_map(|member| {
            self.defect_of_pattern(&member.set, hinted_classes.len()).transpose()
        });
        self.erase(hinted_classes);
        defect.transpose()
    }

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

    /// Compares a pattern with the hinted one that is tallied.
    fn defect_of_pattern(
        &mut self,
        classes: &[Set],
        hinted_class_count: usize,
    ) -> Result<Option<&'static str>> {
        self.used_classes.clear();
        for class in classes {
            self.meter.poll(class.len())?;
            let home = self.home_of_sources(class);
            if home == NONE {
                return Ok(Some("a class's preimage lies within no class of the hint"));
            }
            self.used_classes.insert(home);
        }
        let are_all_used = self.used_classes.len() == hinted_class_count;
        Ok((!are_all_used).then_some("a class of the hint holds no preimage"))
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
