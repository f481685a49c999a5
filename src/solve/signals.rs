//! How a leaf asks for the offers of singletons: it signals the preimages of its states.
//!
//! Each pair of a state and a letter is signalled at most once. A live letter has an inverse table.
//! For a singular letter it covers only the states outside the first vertex that asked, each of
//! which has exactly one preimage, because that vertex holds all excluded and duplicated states.

use super::letters::Singular;
use super::offers::{Context, Offer};
use crate::collections::{MeteredVectors, prefetch, renew};
use crate::trusted::{Letter, Result, State, Vertex};

/// How many members, and how many of their offers, are signalled together, so that their cache
/// misses overlap.
const MEMBERS: usize = 32;
const BATCH: usize = 2 * MEMBERS;

/// Up to this size all is in the cache anyway.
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

    /// Makes a letter live and inverts it.
    fn invert(&mut self, letter: Letter, context: &mut Context<'_>) -> Result<u32> {
        let automaton = context.automaton;
        let start = self.inverses.len();
        context.meter.grow(&mut self.inverses, automaton.state_count(), State(0))?;
        let inverse = &mut self.inverses[start..];
        let mut state = State(0);
        context.meter.each(automaton.row(letter), |target| {
            inverse[target.index()] = state;
            state.0 += 1;
        })?;
        context.go_live(letter)
    }

    /// Signals a batch of a leaf's members for every permutation, and says whether it had any left.
    #[inline]
    pub(super) fn for_permutations(
        &mut self,
        leaf: Vertex,
        permutations: &[Letter],
        context: &mut Context<'_>,
    ) -> Result<bool> {
        let (mut members, mut len) = ([State(0); MEMBERS], 0);
        while len < MEMBERS {
            let (queues, links) = context.graph.queues(leaf);
            let Some(member) = queues.unsignalled.pop(links) else { break };
            members[len] = context.graph.members[member as usize];
            len += 1;
        }
        let states = context.automaton.state_count();
        // A merged leaf comes here before it wakes a singular letter, so permutations are live first.
        for (slot, &letter) in (0..).zip(permutations) {
            if slot as usize == context.offers.live.len() {
                self.invert(letter, context)?;
            }
            context.meter.poll(1 + len)?;
            let inverse = &self.inverses[slot as usize * states..][..states];
            let offer = |member: &State| Offer { from: inverse[member.index()].into(), slot };
            self.batch.extend(members[..len].iter().map(offer));
            if self.batch.len() + len > BATCH || slot as usize + 1 == permutations.len() {
                if states > CACHED_STATES {
                    warm(&self.batch, context);
                }
                self.batch.drain(..).try_for_each(|offer| context.signal(offer, leaf))?;
            }
        }
        Ok(len > 0)
    }

    /// Makes a spent letter of `leaf` live, and signals all of the leaf's preimage.
    pub(super) fn wake(
        &mut self,
        leaf: Vertex,
        singular: &mut Singular,
        context: &mut Context<'_>,
    ) -> Result<()> {
        let slot = self.invert(singular.letter, context)?;
        singular.slot = slot;
        singular.signalled = leaf;
        let automaton = context.automaton;
        for (state, &image) in automaton.states().zip(automaton.row(singular.letter)) {
            context.meter.poll(1)?;
            if context.graph.holder(image) == leaf {
                context.signal(Offer { from: state.into(), slot }, leaf)?;
            }
        }
        Ok(())
    }

    /// Signals, for a live letter of `leaf`, the states that joined since the letter last did.
    pub(super) fn for_singular(
        &mut self,
        leaf: Vertex,
        singular: &mut Singular,
        context: &mut Context<'_>,
    ) -> Result<()> {
        let signalled = std::mem::replace(&mut singular.signalled, leaf);
        let inverse_start = singular.slot as usize * context.automaton.state_count();
        self.stack.push(leaf);
        while let Some(vertex) = self.stack.pop() {
            context.meter.poll(1)?;
            match context.graph.merge_of(vertex) {
                _ if vertex == signalled => {}
                Some(merge) => self.stack.extend(context.graph.children(merge)),
                None => {
                    let from = self.inverses[inverse_start + vertex.index()].into();
                    context.signal(Offer { from, slot: singular.slot }, leaf)?;
                }
            }
        }
        Ok(())
    }
}

/// Loads what these offers will read, one dependent step at a time.
#[inline]
fn warm(offers: &[Offer], context: &Context<'_>) {
    let Context { automaton, graph, .. } = context;
    for &offer in offers {
        graph.prefetch(offer.from);
        context.offers.prefetch(offer);
    }
    let row = |offer: &Offer| automaton.row(context.offers.live[offer.slot as usize]);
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
