//! Offers, which become the steps whose word extends that of an earlier step.
//!
//! The offer (W, a) proposes the word of vertex W followed by the letter a. Its target is the image
//! of W's target. The offer waits, is released to its *home*, the vertex that holds δ(W, a), queues
//! there while its target is outside, and ends *satisfied* when the target is inside.
//!
//! A letter has no offers until it goes *live*, which only a leaf that has run out of other work
//! asks for. From then on it has one cell for each vertex, whose low 31 bits hold in turn:
//!
//! | The offer | Its cell |
//! | --- | --- |
//! | of a singleton, waiting | 0, or `SIGNALLED` if only the edge is missing |
//! | of a merged vertex, waiting | the position of the first child whose offer is not satisfied |
//! | queued | its link in a ring |
//! | satisfied | `SATISFIED` |
//!
//! The top bit, `WATCHED`, says that the parent's offer waits for this one. So satisfying an offer
//! touches its own cell and seldom another.
//!
//! # Invariants
//!
//! - An offer is delivered only when W has its edge and the home holds all of δ(W, a): the rule
//!   `image`. To take constant time, the assertion tries a state of W's first and last child.
//! - A singleton's offer is signalled at most once.
//! - A satisfied offer is never delivered again. This and the previous point bound the time.

use super::graph::SolverGraph;
use super::ring::{self, SPARE_BIT};
use crate::collections::{MeteredVectors, prefetch, renew};
use crate::trusted::{Automaton, Letter, Meter, Result, Vertex};

/// How many steps ahead each stage of prefetching runs.
pub(super) const LOOKAHEAD: usize = 12;

const WATCHED: u32 = SPARE_BIT;
// No link reaches these two: there are at most (2n − 2)·k ≤ 2³¹ − 2 cells.
const SATISFIED: u32 = SPARE_BIT - 1;
const SIGNALLED: u32 = SPARE_BIT - 2;

/// The offer (W, a): the word of the vertex `from`, followed by a live letter.
#[derive(Clone, Copy)]
pub(super) struct Offer {
    pub(super) from: Vertex,
    /// The letter's place among the live ones.
    pub(super) slot: u32,
}

/// The state of every offer of the live letters.
#[derive(Default)]
pub(super) struct Offers {
    /// The most vertices that can get an edge.
    cells_per_letter: u32,
    /// The letter in each slot.
    pub(super) live: Vec<Letter>,
    pub(super) cells: Vec<u32>,
}

impl Offers {
    pub(super) fn reset(&mut self, states: usize, letters: usize) -> Result<()> {
        self.cells_per_letter = 2 * states as u32 - 2;
        renew(&mut self.live, letters)?;
        renew(&mut self.cells, (2 * states - 2) * letters)
    }

    #[inline]
    fn cell(&self, offer: Offer) -> u32 {
        offer.slot * self.cells_per_letter + offer.from.0
    }

    /// The low 31 bits of the offer's cell.
    #[inline]
    fn progress(&self, offer: Offer) -> u32 {
        ring::read(&self.cells, self.cell(offer))
    }

    #[inline]
    pub(super) fn prefetch(&self, offer: Offer) {
        prefetch(&self.cells, self.cell(offer) as usize);
    }
}

/// Carries the offers of one automaton between the vertices of its graph.
pub(super) struct Dispatcher<'a> {
    pub(super) automaton: &'a Automaton,
    pub(super) graph: &'a mut SolverGraph,
    pub(super) offers: &'a mut Offers,
    pub(super) meter: Meter<'a>,
    /// The number of committed steps.
    pub(super) committed: usize,
}

impl Dispatcher<'_> {
    /// Makes a letter live, and returns its slot. The new offers of committed steps are told of
    /// their edges here, and the others when their steps are committed.
    pub(super) fn go_live(&mut self, letter: Letter) -> Result<u32> {
        let offers = &mut *self.offers;
        let slot = offers.live.len() as u32;
        offers.live.push(letter);
        self.meter.grow(&mut offers.cells, offers.cells_per_letter as usize, 0)?;
        let merged = self.automaton.state_count() as u32..self.graph.vertex_count() as u32;
        for from in merged.map(Vertex) {
            self.meter.poll(1)?;
            if (self.graph.node(from).step as usize) < self.committed {
                self.on_edge(Offer { from, slot })?;
            }
        }
        Ok(slot)
    }

    /// Tells an offer, once, that its vertex has an edge.
    #[inline]
    pub(super) fn on_edge(&mut self, offer: Offer) -> Result<()> {
        let ready = match self.graph.merge_of(offer.from) {
            Some(merge) => self.children_satisfied(offer, merge.start)?,
            None => self.offers.progress(offer) == SIGNALLED,
        };
        if ready && self.release(offer) {
            self.satisfy(offer)?;
        }
        Ok(())
    }

    /// Tells a singleton's offer, once, that `home` holds its image and the letter's excluded states.
    #[inline]
    pub(super) fn signal(&mut self, offer: Offer, home: Vertex) -> Result<()> {
        debug_assert!(self.offers.progress(offer) == 0, "an offer is signalled only once");
        if self.graph.is_leaf(offer.from) {
            let cell = self.offers.cell(offer);
            ring::write(&mut self.offers.cells, cell, SIGNALLED);
        } else if self.deliver(offer, home) {
            self.satisfy(offer)?;
        }
        Ok(())
    }

    /// Serves the front offer of a leaf, and says whether there was one.
    #[inline]
    pub(super) fn serve_offer(&mut self, leaf: Vertex) -> Result<bool> {
        let Some(cell) = self.graph.queues(leaf).offers.pop(&mut self.offers.cells) else {
            return Ok(false);
        };
        let per_letter = self.offers.cells_per_letter;
        let offer = Offer { from: Vertex(cell % per_letter), slot: cell / per_letter };
        if self.deliver(offer, leaf) {
            self.satisfy(offer)?;
        }
        Ok(true)
    }

    /// Says whether the offers of all children from `position` on are satisfied. If not, `offer`
    /// watches the first that is not.
    #[inline]
    fn children_satisfied(&mut self, offer: Offer, position: u32) -> Result<bool> {
        let end = self.graph.merge_of(offer.from).map_or(position, |merge| merge.end);
        for position in position..end {
            self.meter.poll(1)?;
            let child = self.graph.history.cycles[position as usize];
            // The other children's offers have brought in the image of a last singleton.
            if position + 1 == end && child.index() < self.graph.state_count() {
                break;
            }
            let child_cell = self.offers.cell(Offer { from: child, ..offer });
            if ring::read(&self.offers.cells, child_cell) != SATISFIED {
                self.offers.cells[child_cell as usize] |= WATCHED;
                let cell = self.offers.cell(offer);
                ring::write(&mut self.offers.cells, cell, position);
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// [`Self::deliver`], to the vertex that holds the offer's image.
    #[inline]
    fn release(&mut self, offer: Offer) -> bool {
        let letter = self.offers.live[offer.slot as usize];
        let image = self.automaton.next(self.graph.any_member(offer.from), letter);
        let home = self.graph.holder(image);
        self.deliver(offer, home)
    }

    /// Says whether the offer's target is inside `home`. If not, the offer joins the queue of
    /// `home`, and becomes its step if `home` is a leaf.
    #[inline(always)]
    fn deliver(&mut self, offer: Offer, home: Vertex) -> bool {
        debug_assert!(!self.graph.is_leaf(offer.from), "a leaf has no word to offer");
        debug_assert!(self.offers.progress(offer) != SATISFIED, "the offer is satisfied already");
        debug_assert!(self.ends_map_into(offer, home), "the home must hold the offer's image");
        let letter = self.offers.live[offer.slot as usize];
        let source = *self.graph.node(offer.from);
        let target = self.automaton.next(source.target, letter);
        if self.graph.holder(target) == home {
            return true;
        }
        let cell = self.offers.cell(offer);
        self.graph.queues(home).offers.push(&mut self.offers.cells, cell);
        if self.graph.is_leaf(home) {
            self.graph.add_step(home, Some(source.step), letter, target);
        }
        // If the offer is ever taken, the walk round the cycle goes on from here.
        self.graph.prefetch(self.graph.node(target.into()).target.into());
        false
    }

    /// Whether the offer's letter maps a state of its vertex's first child, and one of the last,
    /// into `home`. A singleton stands for both.
    fn ends_map_into(&self, offer: Offer, home: Vertex) -> bool {
        let letter = self.offers.live[offer.slot as usize];
        let maps_into_home = |vertex| {
            self.graph.holds(home, self.automaton.next(self.graph.any_member(vertex), letter))
        };
        let Some(merge) = self.graph.merge_of(offer.from) else {
            return maps_into_home(offer.from);
        };
        let children = self.graph.children(merge);
        maps_into_home(children[0]) && maps_into_home(children[children.len() - 1])
    }

    /// Marks an offer satisfied, and then each ancestor's offer that this settles.
    #[inline]
    fn satisfy(&mut self, mut offer: Offer) -> Result<()> {
        loop {
            let cell = self.offers.cell(offer) as usize;
            if std::mem::replace(&mut self.offers.cells[cell], SATISFIED) & WATCHED == 0 {
                return Ok(());
            }
            self.meter.poll(1)?;
            offer.from = self.graph.node(offer.from).parent;
            self.prefetch_next_merges(offer);
            let position = self.offers.progress(offer);
            if !(self.children_satisfied(offer, position + 1)? && self.release(offer)) {
                return Ok(());
            }
        }
    }

    /// Prefetches for the offers of the next merged vertices. A growing vertex is merged again and
    /// again under consecutive numbers, so those are likely the next ones to be settled.
    #[inline]
    fn prefetch_next_merges(&self, offer: Offer) {
        let [near, far] = [1, 2].map(|stage| Vertex(offer.from.0 + stage * LOOKAHEAD as u32));
        if far.index() >= self.graph.vertex_count() {
            return;
        }
        let row = self.automaton.row(self.offers.live[offer.slot as usize]);
        prefetch(row, self.graph.node(far).target.index());
        if let Some(&target) = row.get(self.graph.node(near).target.index()) {
            self.graph.prefetch(target.into());
        }
        // Only a few children, or the look ahead would not take constant time.
        let children =
            self.graph.merge_of(near).map_or(&[][..], |merge| self.graph.children(merge));
        for &from in children.iter().rev().skip(1).take(4) {
            self.offers.prefetch(Offer { from, ..offer });
        }
    }
}
