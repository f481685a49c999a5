//! Words from a verified history: the shortest step that applies, again and again.
//!
//! A step *applies* to a set that misses the step's vertex and holds its target. The step's word then
//! properly extends the set. Of several steps, the one with the shortest word is taken, and of those
//! the first.
//!
//! The index lays the states out in a row in which every vertex is an interval. So whether a set
//! misses a vertex is a binary search, or a difference of two prefix sums.
//!
//! Invariant: the certificate has been verified, so every number in it is in range.

use std::borrow::Cow;
use std::iter::successors;

use crate::collections::{CountingSort, MeteredVectors};
use crate::sets::{Composer, StateFlags, ascending};
use crate::trusted::memory::{push, reserved};
use crate::trusted::{
    Automaton, Certificate, History, Letter, Lists, Meter, Result, State, Vertex,
};
use crate::words::finding::Finding;

/// A verified history, with its states in a row in which every vertex is an interval.
#[derive(Debug)]
pub(crate) struct IndexedHistory<'a> {
    certificate: Cow<'a, Certificate>,
    row: Vec<State>,
    /// For each vertex, its places in the row.
    intervals: Vec<Interval>,
    /// For each step, the length of its word.
    lengths: Vec<u32>,
    /// The steps, grouped by the length of their word.
    by_length: Lists<u32>,
    /// The steps, grouped by their target.
    by_target: Lists<u32>,
}

#[derive(Clone, Copy, Debug)]
struct Interval {
    start: u32,
    len: u32,
}

impl<'a> IndexedHistory<'a> {
    pub(crate) fn new(
        automaton: &Automaton,
        certificate: Cow<'a, Certificate>,
        meter: &Meter<'_>,
    ) -> Result<Self> {
        let (states, history) = (automaton.state_count(), certificate.history());
        let intervals = lay_out(states, history, meter)?;
        let mut row = meter.filled(states, State(0))?;
        for (state, interval) in automaton.states().zip(&intervals) {
            meter.poll_at(1, state.index(), states)?;
            row[interval.start as usize] = state;
        }
        let mut lengths: Vec<u32> = reserved(history.len())?;
        meter.each(&history.entries, |step| {
            lengths.push(1 + step.prefix.map_or(0, |prefix| lengths[prefix as usize]));
        })?;
        let longest = lengths.iter().copied().max().unwrap_or(0) as usize;
        let by_length = Lists::grouped(
            longest + 1,
            lengths.iter().map(|&length| length as usize).zip(0..),
            meter,
        )?;
        let targets = history.entries.iter().map(|step| step.target.index());
        let by_target = Lists::grouped(states, targets.zip(0..), meter)?;
        Ok(Self { certificate, row, intervals, lengths, by_length, by_target })
    }

    pub(crate) fn states_of(&self, vertex: Vertex) -> Option<&[State]> {
        self.intervals.get(vertex.index()).map(|&interval| self.states_in(interval))
    }

    pub(crate) fn length_of(&self, step: usize) -> Option<usize> {
        self.lengths.get(step).map(|&length| length as usize)
    }

    pub(crate) fn is_completely_reachable(&self) -> bool {
        self.certificate.complements().is_empty()
    }

    /// Whether the certificate shows that the subset and all larger ones are reachable.
    pub(crate) fn proves_reachable(
        &self,
        automaton: &Automaton,
        subset: &[State],
        meter: &Meter<'_>,
    ) -> Result<bool> {
        let Some(complement) = self.certificate.complements().get(0) else { return Ok(true) };
        let missing = automaton.state_count() - subset.len();
        // Among the sets as large as the maximal witnesses, a step applies to all but those.
        Ok(missing < complement.len()
            || missing == complement.len() && self.step_for(automaton, subset, meter)?.is_some())
    }

    /// The shortest step that applies to a subset. Only the steps into the subset are looked at.
    fn step_for(
        &self,
        automaton: &Automaton,
        subset: &[State],
        meter: &Meter<'_>,
    ) -> Result<Option<usize>> {
        // A place in the row is a number below n, so it sorts as a state does.
        let places = meter.mapped(subset, |state| State(self.intervals[state.index()].start))?;
        let places = ascending(automaton, &places, meter)?;
        let misses = |Interval { start, len }| {
            let next = places.partition_point(|place| place.0 < start);
            places.get(next).is_none_or(|place| place.0 >= start + len)
        };
        let mut best = None;
        for &step in subset.iter().flat_map(|state| self.by_target.at(state.index())) {
            meter.poll(4)?;
            let candidate = (self.lengths[step as usize], step as usize);
            if best.is_none_or(|best| candidate < best) && misses(self.vertex_of(step as usize)) {
                best = Some(candidate);
            }
        }
        Ok(best.map(|(_, step)| step))
    }

    /// The shortest word of the history that properly extends a subset, which is an ascending list.
    pub(crate) fn extend(
        &self,
        automaton: &Automaton,
        subset: &[State],
        meter: &Meter<'_>,
    ) -> Result<Finding> {
        let Some(step) = self.step_for(automaton, subset, meter)? else {
            return Ok(Finding::STUCK);
        };
        let mut word = Vec::new();
        self.write_backwards(step, &mut word, meter)?;
        word.reverse();
        Ok(Finding::Found(word))
    }

    /// A word of at most `most_letters` that takes all states to the subset: it extends the subset
    /// again and again, until that has all states. Getting stuck on the way proves nothing.
    pub(crate) fn reach(
        &self,
        automaton: &Automaton,
        mut subset: StateFlags,
        most_letters: u64,
        meter: &Meter<'_>,
    ) -> Result<Finding> {
        let missing = self.row.len() - subset.size();
        let mut composer = Composer::backwards(automaton);
        // Each new word goes in front, so the whole is collected backwards.
        let mut backwards = Vec::new();
        let mut rounds = 0;
        while let Some(step) = self.first_that_applies(&subset, meter)? {
            meter.poll_at(1, rounds, missing)?;
            let known = backwards.len();
            if known as u64 + u64::from(self.lengths[step]) > most_letters {
                return Ok(Finding::TOO_LONG);
            }
            self.write_backwards(step, &mut backwards, meter)?;
            subset.pull_back(&mut composer, &backwards[known..], meter)?;
            rounds += 1;
        }
        if subset.size() < self.row.len() {
            return Ok(Finding::STUCK);
        }
        backwards.reverse();
        Ok(Finding::Found(backwards))
    }

    /// The shortest step that applies to a large set. It goes through the steps by length: mostly
    /// one of the first few applies, and it takes O(n) time at worst.
    fn first_that_applies(&self, subset: &StateFlags, meter: &Meter<'_>) -> Result<Option<usize>> {
        /// A vertex that meets the subset mostly does so within this many states.
        const GLANCE: usize = 8;
        let mut held_before = Vec::new();
        for step in self.by_length.items.iter().map(|&step| step as usize) {
            meter.poll(1)?;
            if !subset.holds(self.certificate.history().entries[step].target) {
                continue;
            }
            let vertex @ Interval { start, len } = self.vertex_of(step);
            if self.states_in(vertex).iter().take(GLANCE).any(|&state| subset.holds(state)) {
                continue;
            }
            if len as usize <= GLANCE {
                return Ok(Some(step));
            }
            if held_before.is_empty() {
                held_before = self.held_before_each_place(subset, meter)?;
            }
            if held_before[start as usize] == held_before[(start + len) as usize] {
                return Ok(Some(step));
            }
        }
        Ok(None)
    }

    /// For each place in the row, and its end, how many earlier places the subset holds.
    fn held_before_each_place(&self, subset: &StateFlags, meter: &Meter<'_>) -> Result<Vec<u32>> {
        let mut counts = reserved(self.row.len() + 1)?;
        let mut count = 0;
        counts.push(count);
        meter.each(&self.row, |&state| {
            count += u32::from(subset.holds(state));
            counts.push(count);
        })?;
        Ok(counts)
    }

    /// Appends the step's word, with its last letter first.
    fn write_backwards(&self, step: usize, out: &mut Vec<Letter>, meter: &Meter<'_>) -> Result<()> {
        let entries = &self.certificate.history().entries;
        out.try_reserve(self.lengths[step] as usize)?;
        let chain = successors(Some(&entries[step]), |step| Some(&entries[step.prefix? as usize]));
        for step in chain {
            meter.poll(1)?;
            out.push(step.letter);
        }
        Ok(())
    }

    fn vertex_of(&self, step: usize) -> Interval {
        self.intervals[self.certificate.history().entries[step].vertex.index()]
    }

    fn states_in(&self, interval: Interval) -> &[State] {
        &self.row[interval.start as usize..][..interval.len as usize]
    }
}

/// Places the final vertices side by side, and each cycle's members within their union.
fn lay_out(states: usize, history: &History, meter: &Meter<'_>) -> Result<Vec<Interval>> {
    const UNPLACED: u32 = u32::MAX;
    let mut cycles = Vec::new();
    let mut intervals = meter.filled(states, Interval { start: UNPLACED, len: 1 })?;
    for (index, step) in history.iter().enumerate() {
        meter.poll_at(1, index, history.len())?;
        if !step.cycle.is_empty() {
            let mut len = 0;
            meter.each(step.cycle, |member| len += intervals[member.index()].len)?;
            push(&mut intervals, Interval { start: UNPLACED, len })?;
            push(&mut cycles, step.cycle)?;
        }
    }
    let mut free = 0;
    // A union is numbered after its members, so going down places it before them.
    for vertex in (0..intervals.len()).rev() {
        meter.poll(1)?;
        if intervals[vertex].start == UNPLACED {
            intervals[vertex].start = free;
            free += intervals[vertex].len;
        }
        let Some(merge) = vertex.checked_sub(states) else { continue };
        let mut start = intervals[vertex].start;
        meter.each(cycles[merge], |member| {
            intervals[member.index()].start = start;
            start += intervals[member.index()].len;
        })?;
    }
    Ok(intervals)
}
