//! The loop of a search, whatever its sets stand for.
//!
//! The search keeps every set that it meets, once, and *follows* one after another: it looks at what
//! each letter makes of the set. It can be paused, so that two searches can take turns.
//!
//! Invariant: a set has the same number in the interner and in the trail.

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::ops::ControlFlow;

use crate::collections::Interner;
use crate::graph::{Origin, Trail};
use crate::trusted::{Automaton, Letter, Lists, Meter, Result};
use crate::words::finding::{Finding, Refutation};
use crate::words::race::{Pace, Runner};

/// The work of looking a set up and keeping it, which misses the cache.
const KEEPING: usize = 128;

/// What the sets of a search stand for, and what the letters make of them. A set is a slice of
/// 64-bit numbers, in any encoding that gives equal sets equal slices.
pub(crate) trait Space {
    /// Whether a letter goes behind the word so far, and not in front of it.
    const IS_FORWARD: bool;

    /// The sets to start from.
    fn roots(&mut self) -> Result<Lists<u64>>;

    fn root_count(&self) -> usize {
        1
    }

    /// Writes what a letter makes of a set. Gives false if no answer can pass through that child.
    fn child(&mut self, set: &[u64], letter: Letter, child: &mut Vec<u64>) -> Result<bool>;

    /// A costlier test that no answer passes through a set. Only the sets that are about to be
    /// followed are tested.
    fn is_hopeless(&mut self, _set: &[u64]) -> Result<bool> {
        Ok(false)
    }

    /// Whether the word to this set answers the question.
    fn is_goal(&mut self, set: &[u64]) -> bool;

    /// How far a set seems from the goal, for a best-first search.
    fn rank(&self, _set: &[u64]) -> Result<u64> {
        Ok(0)
    }

    /// What keeping a set costs of the budget.
    fn cost(&self, set: &[u64]) -> u64;
}

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Order {
    /// Its word is a shortest one.
    BreadthFirst,
    /// The set of the least [rank](Space::rank) goes first, and of equal ranks the oldest.
    BestThenOldest,
    /// The set of the least rank goes first, and of equal ranks the newest.
    BestThenNewest,
}

pub(crate) struct SubsetSearch<'a, S> {
    automaton: &'a Automaton,
    space: S,
    order: Order,
    budget: u64,
    meter: &'a Meter<'a>,
    sets: Interner<u64>,
    trail: Trail,
    /// How many sets have been followed. Breadth-first, that is also the number of the next.
    followed: u32,
    /// Best-first, the sets to follow: each as its rank and its [tie-break](Self::tie_break).
    queue: BinaryHeap<Reverse<(u64, u32)>>,
    /// What the kept sets cost of the budget.
    cost: u64,
    pace: Pace,
}

impl<'a, S: Space> SubsetSearch<'a, S> {
    /// The roots are never tested, so the caller must know that the empty word is no answer.
    pub(crate) fn new(
        automaton: &'a Automaton,
        space: S,
        order: Order,
        budget: u64,
        meter: &'a Meter<'a>,
    ) -> Self {
        Self {
            automaton,
            space,
            order,
            budget,
            meter,
            sets: Interner::default(),
            trail: Trail::default(),
            followed: 0,
            queue: BinaryHeap::new(),
            cost: 0,
            pace: Pace::default(),
        }
    }

    /// Searches on. Gives `None` if it pauses, which it does after about so much more `work`.
    /// Its progress is how much of the budget it has used.
    pub(crate) fn run(&mut self, work: u64) -> Result<Option<Finding>> {
        self.run_with(work, |search| {
            search.meter.poll_at(KEEPING, search.cost as usize, search.room() as usize)
        })
    }

    /// The sets are numbered in 32 bits.
    fn room(&self) -> u64 {
        self.budget.min(u32::MAX.into())
    }

    /// [`Self::run`], which calls `poll` for each set that it follows.
    fn run_with(
        &mut self,
        work: u64,
        poll: impl Fn(&Self) -> Result<()>,
    ) -> Result<Option<Finding>> {
        let meter = self.meter;
        let end = meter.work().saturating_add(work);
        if self.trail.len() == 0 {
            for root in self.space.roots()?.iter() {
                self.keep(root, None)?;
            }
        }
        let (mut set, mut child) = (Vec::new(), Vec::new());
        while meter.work() < end {
            self.pace.note(self.followed as usize, self.sets.len());
            let Some(parent) = self.next() else {
                return Ok(Some(Finding::Refuted(Refutation::Exhausted)));
            };
            poll(self)?;
            set.clear();
            set.try_reserve(self.sets.at(parent as usize).len())?;
            set.extend_from_slice(self.sets.at(parent as usize));
            if self.space.is_hopeless(&set)? {
                continue;
            }
            for letter in self.automaton.letters() {
                let is_new = self.space.child(&set, letter, &mut child)?
                    && self.keep(&child, Some(Origin { parent, letter }))?;
                if is_new && self.space.is_goal(&child) {
                    return Ok(Some(Finding::Found(self.word_to_newest_set()?)));
                }
                if self.cost > self.room() {
                    return Ok(Some(Finding::OVER_BUDGET));
                }
            }
        }
        Ok(None)
    }

    fn word_to_newest_set(&self) -> Result<Vec<Letter>> {
        let node = self.trail.len() as u32 - 1;
        if S::IS_FORWARD { self.trail.forward_word(node) } else { self.trail.backward_word(node) }
    }

    /// The number of the set to follow next, if any is left.
    fn next(&mut self) -> Option<u32> {
        let kept = self.sets.len();
        let next = match self.order {
            Order::BreadthFirst => Some(self.followed).filter(|&next| (next as usize) < kept),
            Order::BestThenOldest | Order::BestThenNewest => {
                self.queue.pop().map(|Reverse((_rank, tie))| self.tie_break(tie))
            }
        };
        self.followed += u32::from(next.is_some());
        next
    }

    /// Turns a set's number into a key that orders equal ranks. Applied to the key, it gives the
    /// number back.
    fn tie_break(&self, node: u32) -> u32 {
        if self.order == Order::BestThenNewest { !node } else { node }
    }

    /// Keeps a set unless it is known. Says whether it was new.
    fn keep(&mut self, set: &[u64], origin: Option<Origin>) -> Result<bool> {
        self.meter.poll(KEEPING + set.len())?;
        if !self.sets.insert(set, self.meter)? {
            return Ok(false);
        }
        self.cost += self.space.cost(set);
        let node = self.trail.push_from(origin)?;
        if self.order != Order::BreadthFirst {
            self.meter.poll(KEEPING)?;
            self.queue.try_reserve(1)?;
            self.queue.push(Reverse((self.space.rank(set)?, self.tie_break(node))));
        }
        Ok(true)
    }
}

/// Its order must be breadth-first.
impl<S: Space> Runner<Finding> for SubsetSearch<'_, S> {
    fn name(&self) -> &'static str {
        if S::IS_FORWARD { "plain search of images" } else { "plain search of preimages" }
    }

    fn advance(&mut self, work: u64) -> Result<ControlFlow<Finding>> {
        // In a race, the progress is the favourite's.
        let finding = self.run_with(work, |search| search.meter.poll(KEEPING))?;
        Ok(finding.map_or(ControlFlow::Continue(()), ControlFlow::Break))
    }

    fn setup_work(&self) -> u64 {
        (2 * KEEPING) as u64 * self.space.root_count() as u64
    }

    fn pace(&self) -> &Pace {
        &self.pace
    }
}

/// Gives two searches the same work, until one settles the question or both have filled the budget.
pub(crate) fn in_turns(
    mut first: SubsetSearch<'_, impl Space>,
    mut second: SubsetSearch<'_, impl Space>,
) -> Result<Finding> {
    const TURN: u64 = 1 << 14;
    let meter = first.meter;
    // The work of each search so far, or `None` once it has given up.
    let mut spent = [Some(0), Some(0)];
    while let Some((work, turn)) = (0..2).filter_map(|turn| Some((spent[turn]?, turn))).min() {
        let before = meter.work();
        let ending = if turn == 0 { first.run(TURN)? } else { second.run(TURN)? };
        match ending {
            None => spent[turn] = Some(work + meter.work() - before),
            Some(Finding::GaveUp(_)) => spent[turn] = None,
            Some(settled) => return Ok(settled),
        }
    }
    Ok(Finding::OVER_BUDGET)
}
