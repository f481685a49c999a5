//! What the sets of a search can stand for: [`Images`] forwards, [`Sources`] and [`Colourings`]
//! backwards, and [`LargestPredecessors`] for extending a subset.

use super::compact::{CompactSets, CountedBits};
use super::pair_filter::PairFilter;
use super::search::Space;
use crate::collections::AppendLists;
use crate::graph::Preimages;
use crate::trusted::memory::{filled, push};
use crate::trusted::{Automaton, Goal, Letter, Lists, Meter, Result, State, flags};
use crate::words::live_problem::{LiveProblem, goal_sets};

/// Lists of states, as the roots of a search.
fn compact_roots<'r>(
    sets: &mut CompactSets<'_>,
    lists: impl IntoIterator<Item = &'r [State]>,
) -> Result<Lists<u64>> {
    let (mut roots, mut root) = (Lists::default(), Vec::new());
    for states in lists {
        sets.write(states, &mut root)?;
        roots.push(&root)?;
    }
    Ok(roots)
}

/// Forwards: the images of the start states. The best are small and near the target.
pub(crate) struct Images<'a> {
    problem: &'a LiveProblem<'a>,
    filter: Option<&'a PairFilter>,
    sets: CompactSets<'a>,
    target: CountedBits,
    meter: &'a Meter<'a>,
}

impl<'a> Images<'a> {
    pub(crate) fn new(
        problem: &'a LiveProblem<'a>,
        filter: Option<&'a PairFilter>,
        meter: &'a Meter<'a>,
    ) -> Result<Self> {
        let sets = CompactSets::new(&problem.automaton, &problem.preimages, meter);
        let target = sets.counted_bits(&problem.target)?;
        Ok(Self { problem, filter, sets, target, meter })
    }
}

impl Space for Images<'_> {
    const IS_FORWARD: bool = true;

    fn roots(&mut self) -> Result<Lists<u64>> {
        compact_roots(&mut self.sets, [&self.problem.start[..]])
    }

    #[inline]
    fn child(&mut self, set: &[u64], letter: Letter, child: &mut Vec<u64>) -> Result<bool> {
        let LiveProblem { goal, dead, .. } = *self.problem;
        self.sets.image(set, letter, child)?;
        // An image never grows again.
        let is_too_small = goal == Goal::Exactly && self.sets.size(child) < self.target.size;
        Ok(!is_too_small && dead.is_none_or(|dead| !self.sets.holds(child, dead)))
    }

    fn is_hopeless(&mut self, set: &[u64]) -> Result<bool> {
        let Some(filter) = self.filter else { return Ok(false) };
        Ok(filter.pair_in(self.sets.as_bits(set)?, self.meter)?.is_some())
    }

    fn is_goal(&mut self, set: &[u64]) -> bool {
        let size = self.sets.size(set);
        (self.problem.goal != Goal::One || size == 1)
            && self.sets.count_within(set, &self.target) == size
    }

    fn rank(&self, set: &[u64]) -> Result<u64> {
        // Being near some state of an exact target says little about being near all of it.
        if self.problem.goal == Goal::Exactly {
            return Ok(self.sets.size(set) as u64);
        }
        // First by how many states still have to move, and then by their distances to the target.
        let (mut to_move, mut distances) = (0, 0);
        self.meter.poll(self.sets.size(set))?;
        self.sets.for_each(set, |state| {
            let distance = self.problem.distance(state);
            to_move += u64::from(distance > 0 || self.problem.goal != Goal::Within);
            distances += u64::from(distance);
        });
        Ok(to_move << 32 | distances.min(u32::MAX.into()))
    }

    fn cost(&self, set: &[u64]) -> u64 {
        self.sets.cost(set)
    }
}

/// Backwards: the states that a word takes into one goal set. The goal must not be an exact target.
pub(crate) struct Sources<'a> {
    problem: &'a LiveProblem<'a>,
    sets: CompactSets<'a>,
    start: CountedBits,
}

impl<'a> Sources<'a> {
    pub(crate) fn new(problem: &'a LiveProblem<'a>, meter: &'a Meter<'a>) -> Result<Self> {
        let sets = CompactSets::new(&problem.automaton, &problem.preimages, meter);
        let start = sets.counted_bits(&problem.start)?;
        Ok(Self { problem, sets, start })
    }
}

impl Space for Sources<'_> {
    const IS_FORWARD: bool = false;

    fn root_count(&self) -> usize {
        goal_sets(self.problem.goal, &self.problem.target).len()
    }

    fn roots(&mut self) -> Result<Lists<u64>> {
        compact_roots(&mut self.sets, goal_sets(self.problem.goal, &self.problem.target))
    }

    #[inline]
    fn child(&mut self, set: &[u64], letter: Letter, child: &mut Vec<u64>) -> Result<bool> {
        self.sets.preimage(set, letter, child)?;
        Ok(self.sets.size(child) > 0)
    }

    fn is_goal(&mut self, set: &[u64]) -> bool {
        self.sets.count_within(set, &self.start) == self.start.size
    }

    fn cost(&self, set: &[u64]) -> u64 {
        self.sets.cost(set)
    }
}

/// Backwards: the states that a word takes to the goal, each with a *colour*.
///
/// For an exact target, states have the same colour if they end in the same state. No colour may
/// die out, since every state of the target must be hit. For the other goals there is one colour.
///
/// A set is an ascending list of entries, each with a state in its high half and the colour in its
/// low half. Colours count from 0 in the order of their first states, so that two colourings which
/// differ only in the names of the colours are equal.
pub(crate) struct Colourings<'a> {
    problem: &'a LiveProblem<'a>,
    is_start: Vec<bool>,
    /// Scratch space, with an entry for each colour.
    renamed: Vec<u32>,
    meter: &'a Meter<'a>,
}

impl<'a> Colourings<'a> {
    pub(crate) fn new(problem: &'a LiveProblem<'a>, meter: &'a Meter<'a>) -> Result<Self> {
        let is_start = flags(&problem.start, problem.automaton.state_count(), meter)?;
        let colours = if problem.goal == Goal::Exactly { problem.target.len() } else { 1 };
        Ok(Self { problem, is_start, renamed: filled(colours, 0)?, meter })
    }

    fn entry(state: State, colour: usize) -> u64 {
        u64::from(state.0) << 32 | colour as u64
    }

    pub(crate) fn parts(entry: u64) -> (State, usize) {
        (State((entry >> 32) as u32), entry as u32 as usize)
    }

    /// The colours of the start states that the set holds.
    fn of_start<'s>(&'s self, set: &'s [u64]) -> impl Iterator<Item = usize> + 's {
        let parts = set.iter().map(|&entry| Self::parts(entry));
        parts.filter(|(state, _)| self.is_start[state.index()]).map(|(_, colour)| colour)
    }
}

impl Space for Colourings<'_> {
    const IS_FORWARD: bool = false;

    fn root_count(&self) -> usize {
        goal_sets(self.problem.goal, &self.problem.target).len()
    }

    fn roots(&mut self) -> Result<Lists<u64>> {
        let mut roots = Lists::default();
        for states in goal_sets(self.problem.goal, &self.problem.target) {
            self.meter.poll(states.len())?;
            for (at, &state) in states.iter().enumerate() {
                push(&mut roots.items, Self::entry(state, at % self.renamed.len()))?;
            }
            roots.close()?;
        }
        Ok(roots)
    }

    fn child(&mut self, set: &[u64], letter: Letter, child: &mut Vec<u64>) -> Result<bool> {
        const DEAD: u32 = u32::MAX;
        const UNNAMED: u32 = u32::MAX - 1;
        self.meter.poll(4 * set.len())?;
        self.renamed.fill(DEAD);
        child.clear();
        for (state, colour) in set.iter().map(|&entry| Self::parts(entry)) {
            for &source in self.problem.preimages.get(state, letter) {
                self.renamed[colour] = UNNAMED;
                push(child, Self::entry(source, colour))?;
            }
        }
        self.meter.poll(4 * child.len())?;
        if self.renamed.contains(&DEAD) {
            return Ok(false);
        }
        self.meter.poll(16 * child.len())?;
        child.sort_unstable();
        let mut named = 0;
        for entry in child {
            let (state, colour) = Self::parts(*entry);
            if self.renamed[colour] == UNNAMED {
                self.renamed[colour] = named;
                named += 1;
            }
            *entry = Self::entry(state, self.renamed[colour] as usize);
        }
        Ok(true)
    }

    fn is_goal(&mut self, set: &[u64]) -> bool {
        if self.of_start(set).count() < self.problem.start.len() {
            return false;
        }
        // The start states must also have every colour.
        let mut is_met = std::mem::take(&mut self.renamed);
        is_met.fill(0);
        self.of_start(set).for_each(|colour| is_met[colour] = 1);
        self.renamed = is_met;
        !self.renamed.contains(&0)
    }

    fn rank(&self, set: &[u64]) -> Result<u64> {
        // First by how many start states are missing, and then the largest set first.
        let missed = self.problem.start.len() - self.of_start(set).count();
        Ok((missed as u64) << 32 | u64::from(u32::MAX - set.len() as u32))
    }

    fn cost(&self, set: &[u64]) -> u64 {
        8 + 2 * set.len() as u64
    }
}

/// Backwards, for extending: the largest predecessors of a subset. That would be wrong for
/// reaching, since a reachable set's largest predecessors can all be unreachable.
pub(crate) struct LargestPredecessors<'a> {
    sets: CompactSets<'a>,
    subset: &'a [State],
}

impl<'a> LargestPredecessors<'a> {
    pub(crate) fn new(
        automaton: &'a Automaton,
        preimages: &'a Preimages,
        subset: &'a [State],
        meter: &'a Meter<'a>,
    ) -> Self {
        Self { sets: CompactSets::new(automaton, preimages, meter), subset }
    }
}

impl Space for LargestPredecessors<'_> {
    const IS_FORWARD: bool = false;

    fn roots(&mut self) -> Result<Lists<u64>> {
        compact_roots(&mut self.sets, [self.subset])
    }

    fn child(&mut self, set: &[u64], letter: Letter, child: &mut Vec<u64>) -> Result<bool> {
        self.sets.preimage(set, letter, child)?;
        Ok(self.sets.is_in_image_of(set, letter))
    }

    fn is_goal(&mut self, set: &[u64]) -> bool {
        self.sets.size(set) > self.subset.len()
    }

    fn cost(&self, set: &[u64]) -> u64 {
        self.sets.cost(set)
    }
}
