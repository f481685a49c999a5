//! One end of the search: the best sets that words up to some length give.
//!
//! They are an antichain: forwards the minimal images of the start, and backwards the maximal
//! preimages of the goal. Any other set is *subsumed*: a kept one does all that it can, with no more
//! letters. The *fresh* sets, which need the full length, are the frontier. Only those can lie on a
//! shortest word, so only they are followed; the others stay to subsume what comes later.

use std::sync::atomic::{AtomicBool, Ordering};

use super::index::Index;
use super::subsets::{Then, for_each_pair};
use crate::collections::bits::{is_subset, members, width_for};
use crate::collections::{BLOCK, MeteredVectors};
use crate::graph::{Origin, Trail};
use crate::trusted::{Automaton, Letter, Result, State, memory::reserved};
use crate::words::bitsliced::{Collector, Direction, Layer, Rows, Sets};
use crate::words::live_problem::LiveProblem;
use crate::words::workers::Workers;

/// In an origin, marks a set of an earlier length. Its parent is then its own place in the side.
const NO_LETTER: Letter = Letter(u32::MAX);

pub(crate) struct Side {
    pub(crate) direction: Direction,
    /// A set that holds this is dropped.
    dead: Option<State>,
    /// The length of the fresh sets' words.
    pub(crate) depth: usize,
    /// The fresh sets and then the others, each with the largest first.
    sets: Sets,
    fresh: usize,
    /// How many were fresh a step earlier.
    fresh_before: usize,
    /// For each set, its node in `trail`.
    nodes: Vec<u32>,
    trail: Trail,
}

impl Side {
    pub(crate) fn forwards(problem: &LiveProblem<'_>, workers: Workers<'_>) -> Result<Self> {
        let start = std::iter::once(&problem.start[..]);
        let side = Self::new(&problem.automaton, start, Direction::Forwards, workers)?;
        Ok(Self { dead: problem.dead, ..side })
    }

    pub(crate) fn new<'r>(
        automaton: &Automaton,
        roots: impl ExactSizeIterator<Item = &'r [State]>,
        direction: Direction,
        workers: Workers<'_>,
    ) -> Result<Self> {
        let (width, fresh) = (width_for(automaton.state_count()), roots.len());
        let mut sets = Sets::with_capacity(width, fresh)?;
        let (mut nodes, mut trail) = (reserved(fresh)?, Trail::default());
        for root in roots {
            workers.poll(width)?;
            sets.push_states(root.iter().map(|state| state.index()))?;
            nodes.push(trail.push_root()?);
        }
        Ok(Self { direction, dead: None, depth: 0, sets, fresh, fresh_before: fresh, nodes, trail })
    }

    pub(crate) fn all(&self) -> Rows<'_> {
        self.sets.rows()
    }

    pub(crate) fn fresh(&self) -> Rows<'_> {
        self.all().slice(0..self.fresh)
    }

    /// By what factor the last step multiplied the fresh sets.
    pub(crate) fn growth(&self) -> f64 {
        self.fresh as f64 / self.fresh_before as f64
    }

    pub(crate) fn trail_len(&self) -> usize {
        self.trail.len()
    }

    /// The sets that the next step has to look at.
    pub(crate) fn step_size(&self, automaton: &Automaton) -> usize {
        self.nodes.len().saturating_add(self.fresh.saturating_mul(automaton.letter_count()))
    }

    /// The set's node in the trail, which is how many sets had been fresh before it.
    pub(crate) fn number(&self, set: usize) -> u32 {
        self.nodes[set]
    }

    /// The word that gives a set.
    pub(crate) fn word(&self, set: usize) -> Result<Vec<Letter>> {
        match self.direction {
            Direction::Forwards => self.trail.forward_word(self.nodes[set]),
            Direction::Backwards => self.trail.backward_word(self.nodes[set]),
        }
    }

    /// Gives each state of each set its new number, which is below `states`.
    pub(crate) fn renumber(
        &mut self,
        new: &[State],
        states: usize,
        dead: Option<State>,
        workers: Workers<'_>,
    ) -> Result<()> {
        let mut sets = Sets::with_capacity(width_for(states), self.nodes.len())?;
        for set in self.all().iter() {
            workers.poll(new.len())?;
            sets.push_states(members(set).map(|state| new[state].index()))?;
        }
        self.sets = sets;
        self.dead = dead;
        Ok(())
    }

    /// Goes one letter further, unless that takes more than `room` sets. Says whether it did.
    pub(crate) fn grow(
        &mut self,
        automaton: &Automaton,
        room: usize,
        workers: Workers<'_>,
    ) -> Result<bool> {
        let width = self.all().width();
        let mut collector = Collector::new(width, self.step_size(automaton).min(room), workers)?;
        for (first, block) in self.all().chunks(BLOCK) {
            workers.poll(width * block.len())?;
            collector.add(block, Origin { parent: first as u32, letter: NO_LETTER }, None)?;
        }
        collector.add_children(automaton, self.direction, self.fresh(), self.dead)?;
        if collector.has_overflowed() {
            return Ok(false);
        }
        let layer = collector.into_layer(usize::MAX)?;
        let mut subsumed = self.subsumed(&layer, workers)?;

        let kept = subsumed.iter_mut().map(|flag| usize::from(!*flag.get_mut())).sum();
        self.sets = Sets::with_capacity(width, kept)?;
        let old_nodes = std::mem::replace(&mut self.nodes, reserved(kept)?);
        self.fresh_before = self.fresh;
        // The fresh sets go first, so the second round starts where they end.
        for wants_fresh in [true, false] {
            self.fresh = self.nodes.len();
            let sets = layer.sets.rows().iter().zip(&layer.origins);
            for ((set, origin), subsumed) in sets.zip(&mut subsumed) {
                workers.poll(4 + width)?;
                let is_fresh = origin.letter != NO_LETTER;
                if *subsumed.get_mut() || is_fresh != wants_fresh {
                    continue;
                }
                let mut node = old_nodes[origin.parent as usize];
                if is_fresh {
                    node = self.trail.push(Origin { parent: node, letter: origin.letter })?;
                }
                self.sets.push(set)?;
                self.nodes.push(node);
            }
        }
        self.depth += 1;
        Ok(true)
    }

    /// For each set of a layer, whether another one subsumes it.
    fn subsumed(&self, layer: &Layer, workers: Workers<'_>) -> Result<Vec<AtomicBool>> {
        const FEW: usize = 16;
        let sets = layer.sets.rows();
        let flags = workers.meter.filled_with(sets.len(), |_| AtomicBool::new(false))?;
        let visit = |subset: usize, superset: usize| {
            if subset == superset {
                return Then::MoreSupersets;
            }
            let (subsumed, then) = match self.direction {
                Direction::Forwards => (superset, Then::MoreSupersets),
                Direction::Backwards => (subset, Then::NextSubset),
            };
            flags[subsumed].store(true, Ordering::Relaxed);
            then
        };
        if sets.len() - self.nodes.len() > FEW {
            let index = Index::of(sets.to_sets(workers)?, sets, workers)?;
            for_each_pair(&index, sets, workers, visit)?;
            return Ok(flags);
        }
        // A slowly synchronizing automaton takes n² such steps. Its old sets need no new comparing.
        for new in (0..sets.len()).filter(|&number| layer.origins[number].letter != NO_LETTER) {
            workers.poll(sets.len() * sets.width())?;
            for other in 0..sets.len() {
                let (larger, smaller) = (new.min(other), new.max(other));
                if is_subset(sets.get(smaller), sets.get(larger)) {
                    visit(smaller, larger);
                }
            }
        }
        Ok(flags)
    }
}
