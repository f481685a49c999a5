//! One end of the search: the best sets that words up to some length give.
//!
//! They are an antichain: forwards the minimal images of the start, and backwards the maximal
//! preimages of the goal. Any other set is *subsumed*: a kept one does all that it can, with no more
//! letters. The *fresh* sets, which need the full length, are the frontier. Only those can lie on a
//! shortest word, so only they are followed; the others stay to subsume what comes later.

use std::sync::atomic::{AtomicBool, Ordering};

use super::children::Direction;
use super::index::Index;
use super::layer::{ADDING, Collector, Layer};
use super::rows::{Rows, Sets};
use super::subsets::{Then, for_each_pair};
use super::workers::Workers;
use crate::collections::bits::{is_subset, members, width_for};
use crate::sets::{Origin, Trail};
use crate::trusted::memory::reserved;
use crate::trusted::{Automaton, Goal, Letter, Result, State};
use crate::words::problem::Problem;

/// In an origin, marks a set of an earlier length. Its parent is then its own place in the side.
const NO_LETTER: Letter = Letter(u32::MAX);

pub(super) struct Side {
    direction: Direction,
    /// A set that holds this is dropped.
    dead: Option<State>,
    depth: usize,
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
    pub(super) fn forwards(problem: &Problem<'_>) -> Result<Self> {
        let mut sets = Sets::with_capacity(width_for(problem.automaton.state_count()), 1)?;
        sets.push_states(problem.start.iter().map(|state| state.index()))?;
        Self::starting_from(sets, Direction::Forwards, problem.dead)
    }

    /// The target, or each of its states alone.
    pub(super) fn backwards(
        automaton: &Automaton,
        goal: Goal,
        target: &[State],
        workers: Workers<'_>,
    ) -> Result<Self> {
        let width = width_for(automaton.state_count());
        let goal_sets = target.chunks(if goal == Goal::One { 1 } else { target.len().max(1) });
        let mut sets = Sets::with_capacity(width, goal_sets.len())?;
        for set in goal_sets {
            workers.poll(width)?;
            sets.push_states(set.iter().map(|state| state.index()))?;
        }
        Self::starting_from(sets, Direction::Backwards, None)
    }

    fn starting_from(sets: Sets, direction: Direction, dead: Option<State>) -> Result<Self> {
        let fresh = sets.rows().len();
        let mut trail = Trail::default();
        let mut nodes = reserved(fresh)?;
        for _ in 0..fresh {
            nodes.push(trail.push_root()?);
        }
        Ok(Self { direction, dead, depth: 0, sets, fresh, fresh_before: fresh, nodes, trail })
    }

    /// The length of the fresh sets' words.
    pub(super) fn depth(&self) -> usize {
        self.depth
    }

    pub(super) fn all(&self) -> Rows<'_> {
        self.sets.rows()
    }

    pub(super) fn fresh(&self) -> Rows<'_> {
        self.all().slice(0..self.fresh)
    }

    /// By what factor the last step multiplied the fresh sets.
    pub(super) fn growth(&self) -> f64 {
        self.fresh as f64 / self.fresh_before as f64
    }

    pub(super) fn trail_len(&self) -> usize {
        self.trail.len()
    }

    /// The sets that the next step has to look at.
    pub(super) fn step_size(&self, automaton: &Automaton) -> usize {
        self.nodes.len().saturating_add(self.fresh.saturating_mul(automaton.letter_count()))
    }

    /// How many sets had been fresh before this one was.
    pub(super) fn number(&self, set: usize) -> u32 {
        self.nodes[set]
    }

    pub(super) fn direction(&self) -> Direction {
        self.direction
    }

    /// The word that gives a set.
    pub(super) fn word(&self, set: usize) -> Result<Vec<Letter>> {
        Ok(match self.direction {
            Direction::Forwards => self.trail.forward_word(self.nodes[set])?,
            Direction::Backwards => self.trail.backward_word(self.nodes[set])?,
        })
    }

    /// Gives each state of each set its new number, which is below `states`.
    pub(super) fn renumber(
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
    pub(super) fn grow(
        &mut self,
        automaton: &Automaton,
        room: usize,
        workers: Workers<'_>,
    ) -> Result<bool> {
        let width = self.all().width();
        let mut collector =
            Collector::new(width, self.step_size(automaton).min(room), workers.meter)?;
        for (parent, set) in (0..).zip(self.all().iter()) {
            workers.poll(ADDING + width)?;
            collector.add(set, Origin { parent, letter: NO_LETTER }, workers.meter)?;
        }
        collector.add_children(automaton, self.direction, self.fresh(), self.dead, workers)?;
        if collector.has_overflowed() {
            return Ok(false);
        }
        let layer = collector.into_layer(usize::MAX, workers)?;
        let mut subsumed = self.subsumed(&layer, workers)?;

        let kept = subsumed.iter_mut().map(|flag| usize::from(!*flag.get_mut())).sum();
        self.sets = Sets::with_capacity(width, kept)?;
        let old_nodes = std::mem::replace(&mut self.nodes, reserved(kept)?);
        self.fresh_before = self.fresh;
        for wants_fresh in [true, false] {
            self.fresh = self.nodes.len();
            for ((set, origin), subsumed) in
                layer.sets.rows().iter().zip(&layer.origins).zip(&mut subsumed)
            {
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
            for_each_pair(
                &Index::of(sets.to_sets(workers)?, sets, workers)?,
                sets,
                workers,
                visit,
            )?;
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
