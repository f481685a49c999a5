//! How a leaf asks for the offers of singletons: it signals the preimages of its states.
//!
//! Each pair of a state and a letter is signalled at most once. A live letter has an inverse table.
//! For a singular letter it covers only the states outside the first vertex that asked, each of
//! which has exactly one preimage, because that vertex holds all excluded and duplicated states.
//!
//! # Invariants
//!
//! - A singular letter signals only when it is spent, and only for the vertex where it lives. So
//!   that vertex holds the letter's excluded states: the rule `excluded`.
//! - A letter is woken at most once.
//! - The permutations have the first slots, in their order.

use super::graph::NONE;
use super::letters::Singular;
use super::offers::{Dispatcher, Offer};
use crate::collections::{MeteredVectors, prefetch, renew};
use crate::trusted::{Letter, Result, State, Vertex};

/// How many members, and how many of their offers, are signalled together, so that their cache
/// misses overlap.
const MEMBERS: usize = 32;
const BATCH: usize = 2 * MEMBERS;

/// Up to this many states, the solver's arrays fit in the cache, and prefetching only costs time.
const CACHED_STATES: usize = 1 << 14;

#[derive(Default)]
pub(super) struct Signals {
    /// For each live letter and state, a preimage.
    inverses: Vec<State>,
    /// The vertices still to visit in a walk down the merges.
    stack: Vec<Vertex>,
    batch: Vec<Offer>,
}

impl Signals {
    pub(super) fn reset(&mut self, states: usize, letters: usize) -> Result<()> {
        renew(&mut self.inverses, states * letters)?;
        renew(&mut self.batch, BATCH)?;
        renew(&mut self.stack, states)
    }

    /// Builds the inverse table of a letter, makes the letter live, and returns its slot.
    fn invert(&mut self, letter: Letter, dispatcher: &mut Dispatcher<'_>) -> Result<u32> {
        let automaton = dispatcher.automaton;
        let start = self.inverses.len();
        dispatcher.meter.grow(&mut self.inverses, automaton.state_count(), State(0))?;
        let inverse = &mut self.inverses[start..];
        let mut state = State(0);
        dispatcher.meter.each(automaton.row(letter), |target| {
            inverse[target.index()] = state;
            state.0 += 1;
        })?;
        dispatcher.go_live(letter)
    }

    /// Signals a batch of a leaf's members for every permutation, and says whether it had any left.
    #[inline]
    pub(super) fn for_permutations(
        &mut self,
        leaf: Vertex,
        permutations: &[Letter],
        dispatcher: &mut Dispatcher<'_>,
    ) -> Result<bool> {
        let (mut members, mut len) = ([State(0); MEMBERS], 0);
        while len < MEMBERS {
            let Some(member) = dispatcher.graph.pop_unsignalled(leaf) else { break };
            members[len] = member;
            len += 1;
        }
        let states = dispatcher.automaton.state_count();
        // A merged leaf comes here before it wakes a singular letter, so permutations are live first.
        for (slot, &letter) in (0..).zip(permutations) {
            if slot as usize == dispatcher.offers.live.len() {
                self.invert(letter, dispatcher)?;
            }
            debug_assert!(
                dispatcher.offers.live[slot as usize] == letter,
                "the permutations have the first slots"
            );
            dispatcher.meter.poll(1 + len)?;
            let inverse = &self.inverses[slot as usize * states..][..states];
            let offer = |member: &State| Offer { from: inverse[member.index()].into(), slot };
            self.batch.extend(members[..len].iter().map(offer));
            if self.batch.len() + len > BATCH || slot as usize + 1 == permutations.len() {
                if states > CACHED_STATES {
                    warm(&self.batch, dispatcher);
                }
                for offer in self.batch.drain(..) {
                    dispatcher.signal(offer, leaf)?;
                }
            }
        }
        Ok(len > 0)
    }

    /// Makes a spent letter of `leaf` live, and signals all of the leaf's preimage.
    pub(super) fn wake(
        &mut self,
        leaf: Vertex,
        singular: &mut Singular,
        dispatcher: &mut Dispatcher<'_>,
    ) -> Result<()> {
        debug_assert!(
            singular.is_spent && dispatcher.graph.holds(leaf, singular.home),
            "a letter signals only for the vertex that has spent it"
        );
        debug_assert!(singular.slot == NONE, "a letter is woken only once");
        let slot = self.invert(singular.letter, dispatcher)?;
        singular.slot = slot;
        singular.signalled = leaf;
        let automaton = dispatcher.automaton;
        for (state, &image) in automaton.states().zip(automaton.row(singular.letter)) {
            dispatcher.meter.poll(1)?;
            if dispatcher.graph.holder(image) == leaf {
                dispatcher.signal(Offer { from: state.into(), slot }, leaf)?;
            }
        }
        Ok(())
    }

    /// Signals, for a live letter of `leaf`, the states that joined since the letter last did.
    pub(super) fn for_singular(
        &mut self,
        leaf: Vertex,
        singular: &mut Singular,
        dispatcher: &mut Dispatcher<'_>,
    ) -> Result<()> {
        debug_assert!(
            singular.is_spent && dispatcher.graph.holds(leaf, singular.home),
            "a letter signals only for the vertex that has spent it"
        );
        let signalled = std::mem::replace(&mut singular.signalled, leaf);
        let inverse_start = singular.slot as usize * dispatcher.automaton.state_count();
        self.stack.push(leaf);
        while let Some(vertex) = self.stack.pop() {
            dispatcher.meter.poll(1)?;
            match dispatcher.graph.merge_of(vertex) {
                _ if vertex == signalled => {}
                Some(merge) => self.stack.extend(dispatcher.graph.children(merge)),
                None => {
                    let from = self.inverses[inverse_start + vertex.index()].into();
                    dispatcher.signal(Offer { from, slot: singular.slot }, leaf)?;
                }
            }
        }
        Ok(())
    }
}

/// Loads what these offers will read, one dependent step at a time.
#[inline]
fn warm(offers: &[Offer], dispatcher: &Dispatcher<'_>) {
    let Dispatcher { automaton, graph, .. } = dispatcher;
    for &offer in offers {
        graph.prefetch(offer.from);
        dispatcher.offers.prefetch(offer);
    }
    let row = |offer: &Offer| automaton.row(dispatcher.offers.live[offer.slot as usize]);
    let mut targets = [State(0); BATCH];
    let targets = &mut targets[..offers.len()];
    for (target, offer) in targets.iter_mut().zip(offers) {
        *target = graph.node(offer.from).target;
        prefetch(row(offer), target.index());
    }
    for (target, offer) in targets.iter_mut().zip(offers) {
        *target = *row(offer).get(target.index()).unwrap_or(target);
        graph.prefetch((*target).into());
    }
    graph.warm_paths(targets);
}
