//! Sorts the letters into permutations and singular letters, and makes the *direct offers*: the
//! steps whose word is a single letter.
//!
//! A singular letter has *excluded* states, with no preimage, and *duplicated* states, with
//! several. It gives a step to a leaf that holds all of its excluded states and lacks a duplicated
//! one.
//!
//! The letter lives in the vertex that holds its first excluded state. Two cursors find its next
//! excluded and its next duplicated state outside that vertex. Vertices only grow, so the cursors
//! only move forward. When both have reached the end, the letter is *spent*.
//!
//! # Invariants
//!
//! - A letter is tried only by the vertex that holds its first excluded state.
//! - A letter gives a step only when its cursor has passed all excluded states, and the target is
//!   duplicated: the rules `excluded` and `duplicated`.

use super::graph::{NONE, SolverGraph};
use super::ring::Ring;
use crate::collections::{MeteredVectors, renew};
use crate::trusted::{Automaton, Letter, Meter, Result, State, Vertex};

/// The counts of preimages that matter. A count stops at `DUPLICATED`.
const EXCLUDED: u8 = 0;
const DUPLICATED: u8 = 2;

/// How many counts a search tests at once.
const BLOCK: usize = 32;

/// How often a letter may be tested in place of going live. Any constant keeps the time bound.
const TESTS: u8 = 3;

/// A letter that is not a permutation.
#[derive(Clone, Copy)]
pub(super) struct Singular {
    pub(super) letter: Letter,
    /// Its first excluded state.
    pub(super) home: State,
    next_excluded: u32,
    next_duplicated: u32,
    /// Whether its excluded and duplicated states are all in one vertex.
    pub(super) is_spent: bool,
    /// How many more times `closure` may be tested for the letter before the letter is woken.
    pub(super) tests_left: u8,
    /// The letter's place among the live ones, or `NONE`.
    pub(super) slot: u32,
    /// The vertex whose preimages it has signalled, if it is live.
    pub(super) signalled: Vertex,
}

#[derive(Default)]
pub(super) struct Letters {
    pub(super) permutations: Vec<Letter>,
    pub(super) singular: Vec<Singular>,
    /// The links of the rings of singular letters, whose items are indices into `singular`.
    pub(super) links: Vec<u32>,
    /// For each singular letter and state, the number of preimages, up to `DUPLICATED`.
    preimages: Vec<u8>,
}

impl Letters {
    pub(super) fn reset(&mut self, states: usize, letters: usize) -> Result<()> {
        renew(&mut self.permutations, letters)?;
        renew(&mut self.singular, letters)?;
        renew(&mut self.links, letters)?;
        renew(&mut self.preimages, states * letters)
    }

    /// Classifies each letter. One that excludes a single state gives that state its edge.
    pub(super) fn classify(
        &mut self,
        automaton: &Automaton,
        graph: &mut SolverGraph,
        meter: &Meter<'_>,
    ) -> Result<()> {
        let states = automaton.state_count();
        for letter in automaton.letters() {
            let start = self.preimages.len();
            meter.grow(&mut self.preimages, states, EXCLUDED)?;
            let counts = &mut self.preimages[start..];
            meter.each(automaton.row(letter), |target| {
                let count = &mut counts[target.index()];
                *count = DUPLICATED.min(*count + 1);
            })?;
            let first_excluded = seek(counts, 0, EXCLUDED);
            if first_excluded == states {
                self.preimages.truncate(start);
                self.permutations.push(letter);
                continue;
            }
            let (index, home) = (self.singular.len(), State(first_excluded as u32));
            self.links.push(0);
            self.singular.push(Singular {
                letter,
                home,
                next_excluded: home.0 + 1,
                next_duplicated: 0,
                is_spent: false,
                tests_left: TESTS,
                slot: NONE,
                signalled: Vertex(NONE),
            });
            graph.queues(home.into()).fresh_letters.push(&mut self.links, index as u32);
            if graph.is_leaf(home.into()) {
                self.try_direct_offer(home.into(), index, graph, meter)?;
            }
        }
        Ok(())
    }

    /// Tries the fresh letters of a leaf until one gives it an edge.
    #[inline]
    pub(super) fn try_direct_offers(
        &mut self,
        leaf: Vertex,
        graph: &mut SolverGraph,
        meter: &Meter<'_>,
    ) -> Result<()> {
        let mut untried = std::mem::replace(&mut graph.queues(leaf).fresh_letters, Ring::EMPTY);
        while graph.is_leaf(leaf) {
            let Some(index) = untried.pop(&mut self.links) else { break };
            self.try_direct_offer(leaf, index as usize, graph, meter)?;
            let queues = graph.queues(leaf);
            let is_spent = self.singular[index as usize].is_spent;
            let ring = if is_spent { &mut queues.spent_letters } else { &mut queues.fresh_letters };
            ring.push(&mut self.links, index);
        }
        graph.queues(leaf).fresh_letters.append(&mut self.links, untried);
        Ok(())
    }

    /// Gives `leaf` an edge if the letter alone can, or finds that the letter is spent.
    fn try_direct_offer(
        &mut self,
        leaf: Vertex,
        index: usize,
        graph: &mut SolverGraph,
        meter: &Meter<'_>,
    ) -> Result<()> {
        let states = graph.state_count();
        let counts = &self.preimages[index * states..][..states];
        let singular = &mut self.singular[index];
        debug_assert!(graph.holds(leaf, singular.home), "a letter is tried only where it lives");
        let mut next_outside = |cursor: &mut u32, wanted: u8| -> Result<Option<State>> {
            loop {
                let found = seek(counts, *cursor as usize, wanted);
                meter.poll(1 + (found - *cursor as usize) / BLOCK)?;
                *cursor = found as u32;
                if found == states {
                    return Ok(None);
                } else if graph.holder(State(*cursor)) != leaf {
                    return Ok(Some(State(*cursor)));
                }
                *cursor += 1;
            }
        };
        if next_outside(&mut singular.next_excluded, EXCLUDED)?.is_some() {
            return Ok(());
        }
        match next_outside(&mut singular.next_duplicated, DUPLICATED)? {
            Some(target) => {
                debug_assert!(
                    singular.next_excluded as usize == states,
                    "an excluded state is left"
                );
                debug_assert!(counts[target.index()] == DUPLICATED, "the target is not duplicated");
                graph.add_step(leaf, None, singular.letter, target);
            }
            None => singular.is_spent = true,
        }
        Ok(())
    }
}

/// The first index from `from` on that holds `wanted`, or the length.
fn seek(counts: &[u8], from: usize, wanted: u8) -> usize {
    // Testing a block at once compiles to vector code; a search that stops at a byte does not.
    let blocks = counts[from..].chunks_exact(BLOCK);
    let lacks = |block: &&[u8]| block.iter().fold(true, |all, &count| all & (count != wanted));
    let from = from + BLOCK * blocks.take_while(lacks).count();
    from + counts[from..].iter().take_while(|&&count| count != wanted).count()
}
