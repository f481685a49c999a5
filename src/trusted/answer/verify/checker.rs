//! What the checks of all parts share: their inputs, and what `shape` and `step` ask of every list.

use crate::trusted::answer::certificate::Item;
use crate::trusted::memory::{filled, push};
use crate::trusted::{Automaton, CheckedQuestion, Letter, Meter, Result, Rule, State, require};

/// The horizon of a list in which every item has hints. No sum of depths comes near it.
pub(super) const CLOSED: u64 = u64::MAX;

#[inline(always)]
pub(super) fn require_shape(holds: bool, why: &str) -> Result<()> {
    require(holds, Rule::Shape, why)
}

#[inline(always)]
pub(super) fn require_step(holds: bool, why: &str) -> Result<()> {
    require(holds, Rule::Step, why)
}

/// What a certificate is checked against.
pub(super) struct Checker<'a> {
    pub(super) automaton: &'a Automaton,
    pub(super) question: CheckedQuestion,
    /// Every long loop advances this, so that the caller can cancel.
    pub(super) meter: &'a Meter<'a>,
}

impl Checker<'_> {
    /// `shape` for a list of states.
    pub(super) fn check_set_shape(&self, states: &[State]) -> Result<()> {
        self.meter.poll(1 + states.len())?;
        require_shape(states.is_sorted_by(|p, q| p < q), "a set is not ascending")?;
        let exist = states.last().is_none_or(|last| last.index() < self.automaton.state_count());
        require_shape(exist, "a state does not exist")
    }

    /// `shape` for a list of items, with `check_set` for the set of each. Gives the list's horizon:
    /// the least depth of an item without hints.
    pub(super) fn check_list_shape<T>(
        &self,
        items: &[Item<T>],
        mut check_set: impl FnMut(&T) -> Result<()>,
    ) -> Result<u64> {
        let mut horizon = CLOSED;
        for Item { depth, set, hints } in items {
            self.meter.poll(1 + hints.len())?;
            check_set(set)?;
            if hints.is_empty() {
                horizon = horizon.min(u64::from(*depth));
                continue;
            }
            let has_one_each = hints.len() == self.automaton.letter_count();
            require_shape(has_one_each, "a letter has no hint, or two")?;
            let name_items = hints.iter().all(|&hint| (hint as usize) < items.len());
            require_shape(name_items, "a hint names no item")?;
        }
        Ok(horizon)
    }

    /// The items of which `step` asks anything. They are picked once for all letters: an item
    /// without hints takes a few bytes of the file, and must not cost something for each letter.
    pub(super) fn with_hints<'i, T>(
        &self,
        items: &'i [Item<T>],
        size: impl Fn(&T) -> usize,
    ) -> Result<Vec<&'i Item<T>>> {
        let mut picked = Vec::new();
        let mut work_per_letter = 0;
        for item in items {
            self.meter.poll(1)?;
            if !item.hints.is_empty() {
                work_per_letter += 1 + size(&item.set) as u64;
                push(&mut picked, item)?;
            }
        }
        self.meter.foresee(work_per_letter.saturating_mul(self.automaton.letter_count() as u64))?;
        Ok(picked)
    }

    /// For each state, how many of the states that `is_counted` the letter takes to it.
    pub(super) fn source_counts(
        &self,
        letter: Letter,
        is_counted: impl Fn(State) -> bool,
    ) -> Result<Vec<usize>> {
        let mut counts = filled(self.automaton.state_count(), 0)?;
        for (state, target) in self.automaton.states().zip(self.automaton.row(letter)) {
            self.meter.poll(1)?;
            counts[target.index()] += usize::from(is_counted(state));
        }
        Ok(counts)
    }
}

/// The set that the item's hint for this letter names. By `step`, it is at most one deeper.
pub(super) fn hinted<'a, T>(items: &'a [Item<T>], item: &Item<T>, letter: Letter) -> Result<&'a T> {
    let hinted = &items[item.hints[letter.index()] as usize];
    require_step(hinted.depth <= item.depth.saturating_add(1), "a hint is too deep")?;
    Ok(&hinted.set)
}
