//! The search for automata so small that a letter's image of every subset fits in a table.
//!
//! A census runs it a billion times. So it keeps its memory, and does not branch on whether a set
//! is new, which no processor can predict.

use super::ranking::Ranking;
use super::sizes::Thresholds;
use crate::trusted::memory::{collect, filled};
use crate::trusted::{Automaton, Result, State};

/// A set in the low half, and the length of a shortest word to it in the high one.
#[derive(Clone, Copy, Debug)]
struct Reached(u32);

impl Reached {
    fn set(self) -> u16 {
        self.0 as u16
    }

    fn distance(self) -> u32 {
        self.0 >> 16
    }

    fn reset_length(&self) -> Option<u64> {
        self.set().is_power_of_two().then_some(self.distance().into())
    }

    /// The image of this set, one letter farther away.
    fn then(self, image: u16) -> Self {
        Self((self.0 | 0xFFFF) + 1 + u32::from(image))
    }
}

#[derive(Debug, Default)]
pub(crate) struct SmallSearch {
    /// For each letter, the image of each set.
    images: Vec<u16>,
    /// For each set, the number of its states.
    sizes: Vec<u8>,
    is_new: Vec<bool>,
    queue: Vec<Reached>,
}

impl SmallSearch {
    /// Whether the automaton is small enough. Larger tables would outgrow the cache, and their
    /// search would take longer than the time between two polls.
    pub(crate) fn takes(automaton: &Automaton) -> bool {
        let states = automaton.state_count();
        states <= 16 && automaton.letter_count() <= 1 << (17 - states)
    }

    /// The length of a shortest reset word, if there is one.
    pub(crate) fn reset_length(&mut self, automaton: &Automaton) -> Result<Option<u64>> {
        let reached = self.search(automaton, u16::is_power_of_two, |_, _| {})?;
        Ok(reached.last().and_then(Reached::reset_length))
    }

    pub(super) fn thresholds(&mut self, automaton: &Automaton) -> Result<Thresholds> {
        // With the set's bits flipped, the greatest is the least of the farthest sets.
        let mut by_size = [(0, 0); 32];
        let tally = |Reached(bits), size: u8| {
            let (count, farthest) = &mut by_size[usize::from(size % 32)];
            *count += 1;
            *farthest = u32::max(*farthest, bits ^ 0xFFFF);
        };
        let reached = self.search(automaton, |_| false, tally)?;
        let states = automaton.state_count();
        let mut table = Thresholds::empty(Ranking::of_all(states));
        table.reset_length = reached.iter().find_map(Reached::reset_length);
        for (size, (count, farthest)) in by_size.into_iter().enumerate().take(states + 1).skip(1) {
            let farthest = Reached(farthest);
            let complement = u32::from(farthest.set()) & ((1 << states) - 1);
            table.record(states - size, count, complement, farthest.distance());
        }
        Ok(table)
    }

    /// The reachable sets, nearest first, up to the first that is a goal. Each is visited, with its
    /// size, when its images are taken.
    #[inline(always)]
    fn search(
        &mut self,
        automaton: &Automaton,
        is_goal: impl Fn(u16) -> bool,
        visit: impl FnMut(Reached, u8),
    ) -> Result<&[Reached]> {
        self.prepare(automaton)?;
        // The usual number of letters gets a loop of its own, which is unrolled.
        Ok(match automaton.letter_count() {
            2 => self.search_by(2, is_goal, visit),
            letters => self.search_by(letters, is_goal, visit),
        })
    }

    #[inline(always)]
    fn search_by(
        &mut self,
        letters: usize,
        is_goal: impl Fn(u16) -> bool,
        mut visit: impl FnMut(Reached, u8),
    ) -> &[Reached] {
        let sets = self.sizes.len();
        let (sizes, images) = (&self.sizes[..], &self.images[..]);
        let (is_new, queue) = (&mut self.is_new[..sets], &mut self.queue[..sets]);
        is_new.fill(true);
        is_new[sets - 1] = false;
        queue[0] = Reached(sets as u32 - 1);
        let (mut head, mut end) = (0, 1);
        while head < end {
            let parent = queue[head];
            head += 1;
            visit(parent, sizes[usize::from(parent.set())]);
            for letter in 0..letters {
                let image = images[letter * sets + usize::from(parent.set())];
                queue[end] = parent.then(image);
                end += usize::from(std::mem::take(&mut is_new[usize::from(image)]));
                if is_goal(image) {
                    return &queue[..end];
                }
            }
        }
        &queue[..end]
    }

    fn prepare(&mut self, automaton: &Automaton) -> Result<()> {
        let sets = 1 << automaton.state_count();
        let entries = sets * automaton.letter_count();
        if self.sizes.len() != sets || self.images.len() != entries {
            *self = Self {
                images: filled(entries, 0)?,
                sizes: collect((0..sets).map(|set| set.count_ones() as u8))?,
                is_new: filled(sets, true)?,
                queue: filled(sets, Reached(0))?,
            };
        }
        for letter in automaton.letters() {
            tabulate(&mut self.images[letter.index() * sets..][..sets], automaton.row(letter));
        }
        Ok(())
    }
}

/// Writes the image of every set under a letter. An enumeration changes few targets from one
/// automaton to the next, so the entries for the first states are kept while their targets agree.
fn tabulate(images: &mut [u16], row: &[State]) {
    let kept = (0..row.len()).take_while(|&state| images[1 << state] == 1 << row[state].0).count();
    for (state, target) in row.iter().enumerate().skip(kept) {
        let (without, with) = images.split_at_mut(1 << state);
        for (with, without) in with.iter_mut().zip(without) {
            *with = *without | 1 << target.0;
        }
    }
}
