//! Sets of states in the smallest of three forms, and their images and preimages.
//!
//! A bit set of 4,000 states takes 500 bytes, and a letter as long to apply, even if the set holds
//! two states or lacks two. So a set with few states is stored as their list, and a set that lacks
//! few as the list of those. A search then costs what its sets need, not n for each.
//!
//! A set is a slice of 64-bit numbers, whose length tells its [`Form`].
//!
//! Invariant: the size of a set decides its form, and lists ascend. So equal sets are equal slices.

use crate::collections::bits::{holds, insert, members, size, width_for};
use crate::collections::{AppendLists, MeteredVectors};
use crate::graph::Preimages;
use crate::trusted::memory::{append, push};
use crate::trusted::{Automaton, Letter, Lists, Meter, Result, State};
use crate::words::budget::set_cost;

/// Starts the list of a set's missing states. No state has this number.
const ALL_BUT: u64 = u64::MAX;

enum Form<'s> {
    /// The states of the set.
    Few(&'s [u64]),
    /// The states that the set lacks. They are stored after [`ALL_BUT`].
    AllBut(&'s [u64]),
    /// A bit for each state. Both lists are shorter than this.
    Bits(&'s [u64]),
}

/// A bit set that knows its size, for [`CompactSets::count_within`].
pub(super) struct CountedBits {
    bits: Vec<u64>,
    pub(super) size: usize,
}

/// Reads and writes the sets of one automaton.
pub(super) struct CompactSets<'a> {
    automaton: &'a Automaton,
    preimages: &'a Preimages,
    meter: &'a Meter<'a>,
    /// The length of a bit set.
    width: usize,
    /// The most states in a list. Small automata have none, and keep every set as bits.
    most_listed: usize,
    /// For each letter, the states that it leaves out of its image, unless they are too many to
    /// list. This is empty until it is first needed.
    excluded: Lists<u64>,
    scratch: Vec<u64>,
}

impl<'a> CompactSets<'a> {
    pub(super) fn new(
        automaton: &'a Automaton,
        preimages: &'a Preimages,
        meter: &'a Meter<'a>,
    ) -> Self {
        let width = width_for(automaton.state_count());
        Self {
            automaton,
            preimages,
            meter,
            width,
            most_listed: width.saturating_sub(2),
            excluded: Lists::default(),
            scratch: Vec::new(),
        }
    }

    /// What keeping a set costs of the budget. No set costs more than a bit set.
    pub(super) fn cost(&self, set: &[u64]) -> u64 {
        let as_list = 4 * (1 + set.len() as u64);
        as_list.min(set_cost(self.automaton))
    }

    pub(super) fn size(&self, set: &[u64]) -> usize {
        match self.form(set) {
            Form::Few(states) => states.len(),
            Form::AllBut(missing) => self.automaton.state_count() - missing.len(),
            Form::Bits(bits) => size(bits),
        }
    }

    pub(super) fn holds(&self, set: &[u64], state: State) -> bool {
        match self.form(set) {
            Form::Few(states) => states.binary_search(&state.0.into()).is_ok(),
            Form::AllBut(missing) => missing.binary_search(&state.0.into()).is_err(),
            Form::Bits(bits) => holds(bits, state.index()),
        }
    }

    /// Visits the states of a set, in ascending order.
    #[inline]
    pub(super) fn for_each(&self, set: &[u64], mut visit: impl FnMut(State)) {
        match self.form(set) {
            Form::Few(states) => states.iter().for_each(|&state| visit(State(state as u32))),
            Form::AllBut(missing) => {
                let mut missing = missing.iter().peekable();
                let is_held = |state: &State| missing.next_if_eq(&&u64::from(state.0)).is_none();
                self.automaton.states().filter(is_held).for_each(visit);
            }
            Form::Bits(bits) => members(bits).for_each(|state| visit(State(state as u32))),
        }
    }

    /// Some distinct states, as a set to count others within.
    pub(super) fn counted_bits(&self, states: &[State]) -> Result<CountedBits> {
        let mut bits = self.meter.filled(self.width, 0)?;
        self.meter.each(states, |state| insert(&mut bits, state.index()))?;
        Ok(CountedBits { bits, size: states.len() })
    }

    /// How many states a set has in common with `other`.
    pub(super) fn count_within(&self, set: &[u64], other: &CountedBits) -> usize {
        let listed_within =
            |list: &[u64]| list.iter().filter(|&&state| holds(&other.bits, state as usize)).count();
        match self.form(set) {
            Form::Few(states) => listed_within(states),
            Form::AllBut(missing) => other.size - listed_within(missing),
            Form::Bits(bits) => {
                bits.iter().zip(&other.bits).map(|(a, b)| (a & b).count_ones() as usize).sum()
            }
        }
    }

    /// The set as a bit set, whatever its form.
    pub(super) fn as_bits<'s>(&'s mut self, set: &'s [u64]) -> Result<&'s [u64]> {
        if let Form::Bits(bits) = self.form(set) {
            return Ok(bits);
        }
        let mut bits = std::mem::take(&mut self.scratch);
        self.clear_bits(&mut bits)?;
        self.meter.poll(self.width + self.size(set))?;
        self.for_each(set, |state| insert(&mut bits, state.index()));
        self.scratch = bits;
        Ok(&self.scratch)
    }

    /// Writes the set of some states.
    pub(super) fn write(&mut self, states: &[State], set: &mut Vec<u64>) -> Result<()> {
        set.clear();
        set.try_reserve(states.len())?;
        set.extend(states.iter().map(|state| u64::from(state.0)));
        self.finish_list(set)
    }

    #[inline]
    pub(super) fn image(
        &mut self,
        set: &[u64],
        letter: Letter,
        image: &mut Vec<u64>,
    ) -> Result<()> {
        let row = self.automaton.row(letter);
        match self.form(set) {
            Form::Few(states) => {
                image.clear();
                image.try_reserve(states.len())?;
                image.extend(states.iter().map(|&state| u64::from(row[state as usize].0)));
                self.finish_list(image)
            }
            Form::AllBut(missing) if self.preimages.excluded(letter) <= self.most_listed => {
                self.image_of_all_but(missing, letter, image)
            }
            // Up to 64 states, the image is gathered in a register.
            Form::Bits(bits @ [_]) => {
                self.meter.poll(2 + size(bits))?;
                image.clear();
                push(image, members(bits).fold(0, |image, state| image | 1 << row[state].0))
            }
            Form::AllBut(_) | Form::Bits(_) => {
                self.meter.poll(4 * (self.width + self.size(set)))?;
                self.clear_bits(image)?;
                self.for_each(set, |state| insert(image, row[state.index()].index()));
                self.finish_bits(image)
            }
        }
    }

    /// The image lacks the states that the letter excludes, and those whose sources are all missing.
    fn image_of_all_but(
        &mut self,
        missing: &[u64],
        letter: Letter,
        image: &mut Vec<u64>,
    ) -> Result<()> {
        if self.excluded.len() == 0 {
            self.list_excluded_states()?;
        }
        let excluded = self.excluded.at(letter.index());
        image.clear();
        image.try_reserve(1 + excluded.len() + missing.len())?;
        image.extend(excluded);
        let is_missing = |state: &State| missing.binary_search(&state.0.into()).is_ok();
        for &state in missing {
            let target = self.automaton.next(State(state as u32), letter);
            let sources = self.preimages.get(target, letter);
            // Only the first source looks at the others, so that no target is tested twice.
            if u64::from(sources[0].0) == state && sources[1..].iter().all(is_missing) {
                image.push(target.0.into());
            }
        }
        self.meter.poll(8 * missing.len())?;
        self.finish_missing(image)
    }

    fn list_excluded_states(&mut self) -> Result<()> {
        let mut excluded = Lists::default();
        for letter in self.automaton.letters() {
            if (1..=self.most_listed).contains(&self.preimages.excluded(letter)) {
                self.meter.poll(self.automaton.state_count())?;
                for state in self.preimages.excluded_states(letter) {
                    push(&mut excluded.items, state.0.into())?;
                }
            }
            excluded.close()?;
        }
        self.excluded = excluded;
        Ok(())
    }

    #[inline]
    pub(super) fn preimage(
        &mut self,
        set: &[u64],
        letter: Letter,
        preimage: &mut Vec<u64>,
    ) -> Result<()> {
        let preimages = self.preimages;
        let sources = |state: u64| preimages.get(State(state as u32), letter);
        let list_sources = |states: &[u64], list: &mut Vec<u64>| {
            list.clear();
            let mut sources = states.iter().flat_map(|&state| sources(state));
            sources.try_for_each(|source| push(list, source.0.into()))
        };
        match self.form(set) {
            Form::Few(states) => {
                self.meter.poll(8 * states.len())?;
                list_sources(states, preimage)?;
                self.finish_list(preimage)
            }
            Form::AllBut(missing) => {
                self.meter.poll(8 * missing.len())?;
                list_sources(missing, preimage)?;
                self.finish_missing(preimage)
            }
            Form::Bits(bits) => {
                self.meter.poll(4 * self.width + 8 * size(bits))?;
                self.clear_bits(preimage)?;
                for source in members(bits).flat_map(|state| sources(state as u64)) {
                    insert(preimage, source.index());
                }
                self.finish_bits(preimage)
            }
        }
    }

    /// Whether the letter's image of all states holds the set.
    pub(super) fn is_in_image_of(&self, set: &[u64], letter: Letter) -> bool {
        let is_excluded = |state| self.preimages.get(State(state as u32), letter).is_empty();
        let count_excluded =
            |list: &[u64]| list.iter().filter(|&&state| is_excluded(state)).count();
        match self.form(set) {
            Form::Few(states) => count_excluded(states) == 0,
            Form::AllBut(missing) => count_excluded(missing) == self.preimages.excluded(letter),
            Form::Bits(bits) => !members(bits).any(|state| is_excluded(state as u64)),
        }
    }

    #[inline]
    fn form<'s>(&self, set: &'s [u64]) -> Form<'s> {
        match set {
            bits if bits.len() == self.width => Form::Bits(bits),
            [ALL_BUT, missing @ ..] => Form::AllBut(missing),
            states => Form::Few(states),
        }
    }

    fn clear_bits(&self, bits: &mut Vec<u64>) -> Result<()> {
        bits.clear();
        append(bits, self.width, 0)
    }

    /// Turns a list of states, in any order and with repeats, into the set of those states.
    fn finish_list(&mut self, list: &mut Vec<u64>) -> Result<()> {
        self.meter.poll(8 * list.len())?;
        if self.most_listed > 0 && list.len() <= self.most_listed {
            list.sort_unstable();
            list.dedup();
            return Ok(());
        }
        self.list_to_bits(list)?;
        self.finish_bits(list)
    }

    /// Turns a list of distinct states, in any order, into the set of all other states.
    fn finish_missing(&mut self, list: &mut Vec<u64>) -> Result<()> {
        self.meter.poll(8 * list.len())?;
        if list.len() <= self.most_listed {
            list.sort_unstable();
            list.try_reserve(1)?;
            list.insert(0, ALL_BUT);
            return Ok(());
        }
        self.list_to_bits(list)?;
        self.invert(list);
        self.finish_bits(list)
    }

    /// Turns a bit set into a list, if that is its form.
    #[inline]
    fn finish_bits(&mut self, bits: &mut Vec<u64>) -> Result<()> {
        if self.most_listed == 0 {
            return Ok(());
        }
        let held = size(bits);
        let lacks_few = self.automaton.state_count() - held <= self.most_listed;
        if held > self.most_listed && !lacks_few {
            return Ok(());
        }
        self.scratch.clear();
        self.scratch.try_reserve(self.width)?;
        if lacks_few {
            self.invert(bits);
            self.scratch.push(ALL_BUT);
        }
        self.scratch.extend(members(bits).map(|state| state as u64));
        std::mem::swap(bits, &mut self.scratch);
        Ok(())
    }

    fn list_to_bits(&mut self, list: &mut Vec<u64>) -> Result<()> {
        self.meter.poll(4 * self.width)?;
        std::mem::swap(list, &mut self.scratch);
        self.clear_bits(list)?;
        self.scratch.iter().for_each(|&state| insert(list, state as usize));
        Ok(())
    }

    fn invert(&self, bits: &mut [u64]) {
        bits.iter_mut().for_each(|word| *word = !*word);
        let unused = 64 * self.width - self.automaton.state_count();
        bits[self.width - 1] &= u64::MAX >> unused;
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::sets::{image, preimage};

    /// Letters that merge no states, a few, many, and all.
    fn automaton(states: usize, random: &mut fastrand::Rng) -> Automaton {
        let rows = [0, 1, 3, 8, states, 20 * states].map(|changes| {
            let mut row = Vec::from_iter(0..states as u32);
            random.shuffle(&mut row);
            let targets = if changes > states { 1 } else { states as u32 };
            (0..changes).for_each(|_| row[random.usize(..states)] = random.u32(..targets));
            row
        });
        Automaton::from_rows(&rows).unwrap()
    }

    #[test]
    fn every_form_behaves_like_a_list_of_states() {
        let meter = &Meter::silent();
        let mut random = fastrand::Rng::with_seed(1);
        for states in [5, 64, 128, 129, 192, 640, 700] {
            let automaton = &automaton(states, &mut random);
            let preimages = &Preimages::of(automaton, meter).unwrap();
            let sets = &mut CompactSets::new(automaton, preimages, meter);
            let written = |sets: &mut CompactSets<'_>, states: &[State]| {
                let mut set = Vec::new();
                sets.write(states, &mut set).unwrap();
                set
            };
            let evens = Vec::from_iter(automaton.states().step_by(2));
            let counted_evens = &sets.counted_bits(&evens).unwrap();
            let few = 0..states.min(14);
            for size in few.clone().chain(few.map(|missing| states - missing)).chain([states / 2]) {
                let mut list = random.choose_multiple(automaton.states(), size);
                list.sort_unstable();
                let set = &written(sets, &list);
                let mut visited = Vec::new();
                sets.for_each(set, |state| visited.push(state));
                assert_eq!((&visited, sets.size(set)), (&list, size));
                assert!(automaton.states().all(|it| sets.holds(set, it) == list.contains(&it)));
                assert!(members(sets.as_bits(set).unwrap()).eq(list.iter().map(|it| it.index())));
                let common = list.iter().filter(|state| evens.contains(state)).count();
                assert_eq!(sets.count_within(set, counted_evens), common);

                let mut child = Vec::new();
                for letter in automaton.letters() {
                    sets.image(set, letter, &mut child).unwrap();
                    assert_eq!(child, written(sets, &image(automaton, &list, &[letter]).unwrap()));
                    let sources = preimage(automaton, &list, &[letter]).unwrap();
                    sets.preimage(set, letter, &mut child).unwrap();
                    assert_eq!(child, written(sets, &sources));
                    let is_in_image = image(automaton, &sources, &[letter]).unwrap() == list;
                    assert_eq!(sets.is_in_image_of(set, letter), is_in_image);
                }
            }
        }
    }

    #[test]
    fn few_states_or_few_missing_take_little_room() {
        let meter = &Meter::silent();
        let automaton = &crate::families::random(4000, 1, 0).unwrap();
        let preimages = &Preimages::of(automaton, meter).unwrap();
        let mut sets = CompactSets::new(automaton, preimages, meter);
        let (all, mut set) = (Vec::from_iter(automaton.states()), Vec::new());
        for (states, length) in [(&all[..2], 2), (&all[2..], 3), (&all[2000..], 63)] {
            sets.write(states, &mut set).unwrap();
            assert_eq!(set.len(), length);
        }
    }
}
