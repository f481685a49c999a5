//! The loop of a search, whatever its sets stand for.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use crate::collections::Interner;
use crate::graph::{Origin, Trail};
use crate::trusted::{Automaton, Letter, Lists, Meter, Result};
use crate::words::finding::{Finding, Refutation};

/// The work of looking a set up and keeping it, which misses the cache.
const KEEPING: usize = 128;

/// The sets of a search, each some words long, and what the letters make of them.
pub(crate) trait Space {
    /// Whether a letter goes behind the word so far, and not in front of it.
    const IS_FORWARD: bool;

    /// The sets to start from.
    fn roots(&self) -> Result<Lists<u64>>;

    /// Writes what a letter makes of a set, unless no word can go on from that.
    fn child(&mut self, set: &[u64], letter: Letter, child: &mut Vec<u64>) -> Result<bool>;

    /// A dearer test that no word can go on, which is made only of a set that is to be followed.
    fn is_hopeless(&self, _set: &[u64]) -> Result<bool> {
        Ok(false)
    }

    fn is_goal(&mut self, set: &[u64]) -> bool;

    /// Best-first, the set with the least is followed first.
    fn rank(&self, _set: &[u64]) -> u64 {
        0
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
    /// Their numbers are those of the trail.
    sets: Interner<u64>,
    trail: Trail,
    /// How many sets have been followed. Breadth-first, that is also the number of the next.
    followed: u32,
    queue: BinaryHeap<Reverse<(u64, u32)>>,
    cost: u64,
}

impl<'a, S: Space> SubsetSearch<'a, S> {
    /// The empty word must not do.
    pub(crate) fn new(
        automaton: &'a Automaton,
        space: S,
        order: Order,
        budget: u64,
        meter: &'a Meter<'a>,
    ) -> Self {
        let (sets, trail, queue) = Default::default();
        Self { automaton, space, order, budget, meter, sets, trail, followed: 0, queue, cost: 0 }
    }

    /// Goes on to the end, or until it has done about so much more work.
    pub(crate) fn run(&mut self, work: u64) -> Result<Option<Finding>> {
        let meter = self.meter;
        let end = meter.work().saturating_add(work);
        let room = self.budget.min(u32::MAX.into());
        if self.trail.len() == 0 {
            self.space.roots()?.iter().try_for_each(|root| self.keep(root, None).map(drop))?;
        }
        let (mut set, mut child) = (Vec::new(), Vec::new());
        while meter.work() < end {
            let Some(parent) = self.next() else {
                return Ok(Some(Finding::Refuted(Refutation::Exhausted)));
            };
            meter.poll_at(KEEPING, self.cost as usize, room as usize)?;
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
                    let node = self.trail.len() as u32 - 1;
                    let word =
                        if S::IS_FORWARD { Trail::forward_word } else { Trail::backward_word };
                    return Ok(Some(Finding::Found(word(&self.trail, node)?)));
                }
                if self.cost > room {
                    return Ok(Some(Finding::OVER_BUDGET));
                }
            }
        }
        Ok(None)
    }

    fn next(&mut self) -> Option<u32> {
        let kept = self.sets.len();
        let next = match self.order {
            Order::BreadthFirst => Some(self.followed).filter(|&it| (it as usize) < kept),
            Order::BestThenOldest | Order::BestThenNewest => {
                self.queue.pop().map(|Reverse(key)| self.tie_break(key.1))
            }
        };
        self.followed += u32::from(next.is_some());
        next
    }

    /// Its own inverse.
    fn tie_break(&self, node: u32) -> u32 {
        if self.order == Order::BestThenNewest { !node } else { node }
    }

    /// Says whether the set is new.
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
            self.queue.push(Reverse((self.space.rank(set), self.tie_break(node))));
        }
        Ok(true)
    }
}

/// Gives two searches the same work, until one decides or both are full.
pub(crate) fn in_turns(
    mut first: SubsetSearch<'_, impl Space>,
    mut second: SubsetSearch<'_, impl Space>,
) -> Result<Finding> {
    const TURN: u64 = 1 << 14;
    let meter = first.meter;
    let mut spent = [Some(0), Some(0)];
    while let Some((_, turn)) = (0..2).filter_map(|turn| Some((spent[turn]?, turn))).min() {
        let before = meter.work();
        let end = if turn == 0 { first.run(TURN)? } else { second.run(TURN)? };
        match end {
            None => spent[turn] = spent[turn].map(|work| work + meter.work() - before),
            Some(Finding::GaveUp(_)) => spent[turn] = None,
            Some(decided) => return Ok(decided),
        }
    }
    Ok(Finding::OVER_BUDGET)
}
