//! A scratch set that is emptied in constant time, so that a small item costs little in a large
//! automaton. It also says what it means for a set to be covered, or to match a pattern.

use std::mem::replace;

use crate::trusted::answer::Set;
use crate::trusted::answer::certificate::Cover;
use crate::trusted::memory::filled;
use crate::trusted::{Result, State};

/// A set of numbers below a bound, which are mostly states.
pub(super) struct Marks {
    /// For each number, the last round in which it was inserted. The members have the current one.
    rounds: Vec<u64>,
    round: u64,
    len: usize,
}

impl Marks {
    pub(super) fn new(bound: usize) -> Result<Self> {
        Ok(Self { rounds: filled(bound, 0)?, round: 1, len: 0 })
    }

    pub(super) fn len(&self) -> usize {
        self.len
    }

    pub(super) fn is_empty(&self) -> bool {
        self.len == 0
    }

    pub(super) fn clear(&mut self) {
        self.round += 1;
        self.len = 0;
    }

    /// Says whether the number is new.
    pub(super) fn insert(&mut self, number: usize) -> bool {
        let is_new = replace(&mut self.rounds[number], self.round) != self.round;
        self.len += usize::from(is_new);
        is_new
    }

    /// Becomes the set of these states, which may repeat.
    pub(super) fn load(&mut self, states: impl Iterator<Item = State>) {
        self.clear();
        let new = states
            .filter(|state| replace(&mut self.rounds[state.index()], self.round) != self.round);
        self.len = new.count();
    }

    pub(super) fn holds(&self, state: State) -> bool {
        self.rounds[state.index()] == self.round
    }

    /// Whether this set holds the cover's states, and no others if the cover is exact. Those states
    /// must be distinct.
    pub(super) fn is_covered_by(&self, Cover { exact, states }: &Cover) -> bool {
        let fits = if *exact { states.len() == self.len } else { states.len() <= self.len };
        fits && states.iter().all(|&state| self.holds(state))
    }

    /// Whether this set meets each class and lies within their union. The classes must be disjoint.
    pub(super) fn matches(&self, classes: &[Set]) -> bool {
        let members_in = |class: &Set| class.iter().filter(|&&state| self.holds(state)).count();
        let counts = classes.iter().map(members_in);
        counts.clone().all(|count| count > 0) && counts.sum::<usize>() == self.len
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn states(mask: u32) -> impl Iterator<Item = State> + Clone {
        (0..4).filter(move |state| mask >> state & 1 == 1).map(State)
    }

    #[test]
    fn covering_and_matching_agree_with_bit_masks() {
        let mut marks = Marks::new(4).unwrap();
        let set_of = |mask| Set(states(mask).collect());
        for set in 0..16u32 {
            marks.load(states(set).chain(states(set)));
            assert_eq!(marks.len(), set.count_ones() as usize);
            for first in 0..16 {
                let cover = |exact| Cover { exact, states: set_of(first) };
                assert_eq!(marks.is_covered_by(&cover(true)), set == first);
                assert_eq!(marks.is_covered_by(&cover(false)), set & first == first);
                for second in (0..16).filter(|second| first & second == 0) {
                    let expected =
                        set & first != 0 && set & second != 0 && set & !(first | second) == 0;
                    assert_eq!(marks.matches(&[set_of(first), set_of(second)]), expected);
                }
            }
        }
    }
}
