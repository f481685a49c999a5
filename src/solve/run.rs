//! The order of the solver's work: commit the steps, serve the merged vertices, test `closure`.
//!
//! # Invariants
//!
//! - A vertex is served only when every step is committed, so that no cycle waits to be merged.
//! - `closure` is tested only when every vertex has been served. A minimal leaf then has no offer
//!   in its queue: it would have taken the offer as its step.

use super::components::Components;
use super::graph::NONE;
use super::letters::Letters;
use super::offers::{Dispatcher, LOOKAHEAD, Offer};
use super::signals::Signals;
use crate::collections::prefetch;
use crate::trusted::{Entry, Lists, Result, State, Vertex};

/// One automaton being solved.
pub(super) struct Run<'a> {
    pub(super) dispatcher: Dispatcher<'a>,
    pub(super) components: &'a mut Components,
    pub(super) letters: &'a mut Letters,
    pub(super) signals: &'a mut Signals,
    /// The singular letters take turns to be tested, and this one is next.
    pub(super) next_tested: usize,
}

impl Run<'_> {
    /// Builds the graph, and lists its minimal leaves unless all states become one vertex.
    pub(super) fn solve(&mut self, complements: &mut Lists<State>) -> Result<()> {
        let Dispatcher { automaton, graph, meter, .. } = &mut self.dispatcher;
        let states = automaton.state_count();
        self.letters.classify(automaton, graph, meter)?;
        if states == 1 {
            return Ok(());
        }
        let mut served = states;
        loop {
            while let Some(&step) =
                self.dispatcher.graph.history.entries.get(self.dispatcher.committed)
            {
                if self.commit(step)? == Some(states) {
                    return Ok(());
                }
            }
            if served < self.dispatcher.graph.vertex_count() {
                self.serve(Vertex(served as u32))?;
                served += 1;
                continue;
            }
            let least = self.dispatcher.graph.least_leaf_size(&self.dispatcher.meter)?;
            if self.closure_holds(least)? {
                return self.dispatcher.graph.list_leaves(
                    least,
                    complements,
                    &self.dispatcher.meter,
                );
            }
        }
    }

    /// Commits the next step. If it closes a cycle, returns the size of the merged vertex.
    #[inline]
    fn commit(&mut self, step: Entry) -> Result<Option<usize>> {
        self.look_ahead();
        let Dispatcher { automaton, graph, offers, meter, committed } = &mut self.dispatcher;
        let index = *committed;
        let mut merged_size = None;
        let work = 1 + self.letters.permutations.len() + offers.live.len();
        meter.poll_at(work, index, 2 * automaton.state_count() - 2)?;
        // A leaf is the only sink of its component, so an edge within the component closes a cycle.
        if !self.components.join(graph.any_member(step.vertex), step.target) {
            let (letter_links, offer_links) = (&mut self.letters.links, &mut offers.cells);
            merged_size = Some(graph.merge_cycle(step.vertex, letter_links, offer_links, meter)?);
        }
        graph.history.entries[index].cycle_end = graph.history.cycles.len() as u32;
        *committed += 1;

        // A singleton leaf has no queue, and can only get a permutation's offer from a singleton.
        if step.vertex.index() < automaton.state_count() {
            for &letter in &self.letters.permutations {
                let row = automaton.row(letter);
                let image = row[step.vertex.index()].into();
                if graph.is_leaf(image) {
                    graph.add_step(image, Some(index as u32), letter, row[step.target.index()]);
                }
            }
        }
        for slot in 0..offers.live.len() as u32 {
            self.dispatcher.on_edge(Offer { from: step.vertex, slot })?;
        }
        Ok(merged_size)
    }

    /// Prefetches for the singletons' steps that wait to be committed.
    #[inline]
    fn look_ahead(&self) {
        let waiting = &self.dispatcher.graph.history.entries[self.dispatcher.committed..];
        let Some(far) = waiting.get(2 * LOOKAHEAD) else { return };
        let near = waiting[LOOKAHEAD];
        if far.vertex.max(near.vertex).index() >= self.dispatcher.automaton.state_count() {
            return;
        }
        self.components.prefetch(State(far.vertex.0));
        self.components.prefetch(far.target);
        self.components.prefetch_parent(State(near.vertex.0));
        self.components.prefetch_parent(near.target);
        for &letter in &self.letters.permutations {
            let row = self.dispatcher.automaton.row(letter);
            prefetch(row, far.vertex.index());
            prefetch(row, far.target.index());
            self.dispatcher.graph.prefetch(row[near.vertex.index()].into());
        }
    }

    /// Looks for an edge for a merged vertex: cheap sources first, which also give short words.
    fn serve(&mut self, vertex: Vertex) -> Result<()> {
        let Self { dispatcher, letters, signals, .. } = self;
        debug_assert!(
            dispatcher.committed == dispatcher.graph.history.entries.len(),
            "a step waits to be committed"
        );
        if !dispatcher.graph.is_leaf(vertex) {
            return Ok(());
        }
        letters.try_direct_offers(vertex, dispatcher.graph, &dispatcher.meter)?;
        while dispatcher.graph.is_leaf(vertex)
            && (dispatcher.serve_offer(vertex)?
                || signals.for_permutations(vertex, &letters.permutations, dispatcher)?)
        {
            dispatcher.meter.poll(1)?;
        }
        let spent = dispatcher.graph.queues(vertex).spent_letters;
        let mut next = spent.front(&letters.links);
        while let Some(index) = next.filter(|_| dispatcher.graph.is_leaf(vertex)) {
            dispatcher.meter.poll(1)?;
            let singular = &mut letters.singular[index as usize];
            if singular.slot != NONE {
                signals.for_singular(vertex, singular, dispatcher)?;
            }
            next = spent.after(&letters.links, index);
        }
        Ok(())
    }

    /// Says whether the leaves of `least` states pass `closure`. If not, one of them gets an edge.
    ///
    /// With no work left, the rule holds for every letter except the spent ones that are not live.
    /// Waking such a letter costs many times as much as testing it, and helps only if the test
    /// fails.
    fn closure_holds(&mut self, least: usize) -> Result<bool> {
        let Self { dispatcher, letters, signals, next_tested, .. } = self;
        let count = letters.singular.len();
        for index in (*next_tested..count).chain(0..*next_tested) {
            dispatcher.meter.poll(1)?;
            let singular = &mut letters.singular[index];
            if !singular.is_spent || singular.slot != NONE {
                continue;
            }
            let leaf = dispatcher.graph.holder(singular.home);
            if !dispatcher.graph.is_leaf(leaf) || dispatcher.graph.size(leaf) != least {
                continue;
            }
            debug_assert!(!dispatcher.graph.has_queued_offers(leaf), "a leaf has missed an offer");
            if singular.tests_left > 0 {
                singular.tests_left -= 1;
                let row = dispatcher.automaton.row(singular.letter);
                if dispatcher.graph.preimage_is_leaf(leaf, row, &dispatcher.meter)? {
                    continue;
                }
            }
            signals.wake(leaf, singular, dispatcher)?;
            if !dispatcher.graph.is_leaf(leaf) {
                *next_tested = index;
                return Ok(false);
            }
        }
        Ok(true)
    }
}
