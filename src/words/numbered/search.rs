//! The loop of the numbered search.
//!
//! All sets that have been seen stand in one queue, level after level. The search follows a block
//! of them at a time, one letter after another, so that one table stays in the cache and the
//! look-ups of the block overlap.
//!
//! A set keeps no parent, which would double the memory. Each [`Batch`] of children remembers only
//! its block and its letter, and the word is spelled by applying that letter to the block again.

use std::ops::{ControlFlow, Range};

use super::numbering::Numbering;
use crate::collections::bits::{holds, insert, width_for};
use crate::collections::{MeteredVectors, prefetch};
use crate::trusted::memory::push;
use crate::trusted::{Error, Letter, Meter, Result};
use crate::words::finding::{Finding, Refutation};
use crate::words::live_problem::LiveProblem;
use crate::words::race::{Pace, Runner};

/// The most sets that are followed at once.
const BLOCK: usize = 1 << 12;

/// The work of a batch, beside that of its sets.
const BATCH_WORK: usize = 16;

/// The new sets that one letter made of one block.
struct Batch {
    /// The place in the queue after its last set.
    end: u32,
    parents: Range<u32>,
    letter: Letter,
}

pub(super) struct NumberedSearch<'a, N> {
    problem: &'a LiveProblem<'a>,
    /// It is made in the first turn.
    numbering: Option<N>,
    bits: u32,
    /// A bit for each number.
    seen: Vec<u64>,
    queue: Vec<u32>,
    batches: Vec<Batch>,
    /// How many sets of the queue have been followed.
    followed: usize,
    /// Where in the queue the current level ends.
    level_end: usize,
    /// A copy of the block that is being followed.
    block: Vec<u32>,
    budget: u64,
    pace: Pace,
    meter: &'a Meter<'a>,
}

impl<'a, N: Numbering<'a>> NumberedSearch<'a, N> {
    /// `None` unless the numbering applies, and its tables and a bit for each number fit the budget.
    /// A unit of the budget pays for four bytes of those, and besides for one set.
    pub(super) fn new(
        problem: &'a LiveProblem<'a>,
        budget: u64,
        meter: &'a Meter<'a>,
    ) -> Option<Self> {
        let bits = N::bits(problem).filter(|&bits| bits < 32)?;
        if (1 << bits) / 32 + N::cost(problem) > budget {
            return None;
        }
        Some(Self {
            problem,
            numbering: None,
            bits,
            seen: Vec::new(),
            queue: Vec::new(),
            batches: Vec::new(),
            followed: 0,
            level_end: 0,
            block: Vec::new(),
            budget,
            pace: Pace::bounded(),
            meter,
        })
    }

    fn begin(&mut self) -> Result<N> {
        let numbering = N::new(self.problem, self.meter)?;
        self.seen = self.meter.filled(width_for(1 << self.bits), 0)?;
        insert(&mut self.seen, numbering.start() as usize);
        push(&mut self.queue, numbering.start())?;
        self.block.try_reserve(BLOCK)?;
        Ok(numbering)
    }

    /// Follows the next block of the current level. Gives the finding, if that ends the search.
    fn follow_block(&mut self, numbering: &N) -> Result<Option<Finding>> {
        self.pace.note(self.followed, self.queue.len());
        if self.followed == self.queue.len() {
            return Ok(Some(Finding::Refuted(Refutation::Exhausted)));
        }
        if self.followed == self.level_end {
            self.level_end = self.queue.len();
        }
        let parents = self.followed..self.level_end.min(self.followed + BLOCK);
        self.followed = parents.end;
        self.block.clear();
        self.block.extend_from_slice(&self.queue[parents.clone()]);
        for letter in self.problem.automaton.letters() {
            self.meter.poll(BATCH_WORK + N::WORK * parents.len())?;
            let known = self.queue.len();
            self.keep_unseen_children(numbering.action(letter))?;
            if self.queue.len() == known {
                continue;
            }
            let parents = parents.start as u32..parents.end as u32;
            push(&mut self.batches, Batch { end: self.queue.len() as u32, parents, letter })?;
            if let Some(goal) = self.queue[known..].iter().position(|&set| numbering.is_goal(set)) {
                return Ok(Some(Finding::Found(self.word_to(known + goal, numbering)?)));
            }
            if self.cost() > self.budget.min(u32::MAX.into()) {
                return Ok(Some(Finding::OVER_BUDGET));
            }
        }
        Ok(None)
    }

    #[inline]
    fn keep_unseen_children(&mut self, action: impl Fn(u32) -> u32) -> Result<()> {
        self.queue.try_reserve(self.block.len())?;
        // The cache misses overlap if many bits are asked for before any is needed.
        let mut children = [0; 64];
        for parents in self.block.chunks(children.len()) {
            for (child, &parent) in children.iter_mut().zip(parents) {
                *child = action(parent);
                prefetch(&self.seen, *child as usize / 64);
            }
            for &child in &children[..parents.len()] {
                if !holds(&self.seen, child as usize) {
                    insert(&mut self.seen, child as usize);
                    self.queue.push(child);
                }
            }
        }
        Ok(())
    }

    /// A set costs 1 of the budget, and so does a batch.
    fn cost(&self) -> u64 {
        (self.queue.len() + self.batches.len()) as u64
    }

    fn word_to(&self, mut place: usize, numbering: &N) -> Result<Vec<Letter>> {
        let mut word = Vec::new();
        let mut batches = self.batches.iter().rev().peekable();
        while let Some(Batch { parents, letter, .. }) = batches.next() {
            self.meter.poll(1)?;
            let start = batches.peek().map_or(1, |earlier| earlier.end as usize);
            if place < start {
                continue;
            }
            self.meter.poll(BATCH_WORK + N::WORK * parents.len())?;
            let (child, action) = (self.queue[place], numbering.action(*letter));
            let mut parents = parents.clone().map(|parent| parent as usize);
            let lost = || Error::Internal("a set has lost its parent".into());
            place = parents.find(|&parent| action(self.queue[parent]) == child).ok_or_else(lost)?;
            push(&mut word, *letter)?;
        }
        word.reverse();
        Ok(word)
    }
}

impl<'a, N: Numbering<'a>> Runner<Finding> for NumberedSearch<'a, N> {
    fn name(&self) -> &'static str {
        "plain search of numbered images"
    }

    fn advance(&mut self, work: u64) -> Result<ControlFlow<Finding>> {
        let end = self.meter.work().saturating_add(work);
        let numbering = match self.numbering.take() {
            Some(numbering) => numbering,
            None => self.begin()?,
        };
        let mut finding = None;
        while finding.is_none() && self.meter.work() < end {
            finding = self.follow_block(&numbering)?;
        }
        self.numbering = Some(numbering);
        Ok(finding.map_or(ControlFlow::Continue(()), ControlFlow::Break))
    }

    fn setup_work(&self) -> u64 {
        /// The first touch of a page of memory is slow.
        const WORK_PER_WORD: u64 = 8;
        WORK_PER_WORD * width_for(1 << self.bits) as u64
    }

    fn pace(&self) -> &Pace {
        &self.pace
    }
}
