//! Goes on from both sides without dropping any set, which needs little time and memory a set.
//!
//! The images go a few letters further, and are indexed. The preimages go the rest of the way
//! depth-first. Only the last length is tested. That misses nothing, since the forward side holds
//! the best images of all lengths up to its own; or else a shorter word can be padded in front.

use std::sync::atomic::{AtomicU64, Ordering};

use super::index::Index;
use super::subsets::{Then, for_each_pair};
use crate::graph::Origin;
use crate::trusted::memory::{collect, push};
use crate::trusted::{Automaton, Letter, Result};
use crate::words::bitsliced::{
    Direction, Layer, Rows, Sets, all_children, beam_layer, origin_among_all,
};
use crate::words::workers::Workers;

/// `letters` take an image into a preimage. Both are given by their numbers.
pub(super) struct Meeting {
    pub(super) image: usize,
    pub(super) letters: Vec<Letter>,
    pub(super) preimage: usize,
}

impl Meeting {
    /// Moves from the preimage to its parent.
    fn climb(mut self, origin: Origin) -> Result<Self> {
        self.preimage = origin.parent as usize;
        push(&mut self.letters, origin.letter)?;
        Ok(self)
    }
}

/// The sets that preimages are tested against: what every word of some length makes of the images.
pub(super) struct Targets {
    index: Index,
    /// How many sets each step started from.
    parents: Vec<usize>,
}

impl Targets {
    /// `preimages` are a hint of what they will be tested against.
    pub(super) fn of(
        automaton: &Automaton,
        images: Rows<'_>,
        steps: usize,
        preimages: Rows<'_>,
        workers: Workers<'_>,
    ) -> Result<Self> {
        let (mut sets, mut parents) = (images.to_sets(workers)?, Vec::new());
        for _ in 0..steps {
            push(&mut parents, sets.rows().len())?;
            let mut children = Sets::with_capacity(images.width(), 0)?;
            all_children(automaton, Direction::Forwards, sets.rows(), &mut children, workers)?;
            sets = children;
        }
        Ok(Self { index: Index::of(sets, preimages, workers)?, parents })
    }
}

/// The ways to look for a target within a preimage.
#[derive(Clone, Copy)]
pub(super) struct DepthFirst<'a> {
    pub(super) automaton: &'a Automaton,
    pub(super) targets: &'a Targets,
    pub(super) can_pad: bool,
    pub(super) workers: Workers<'a>,
}

impl DepthFirst<'_> {
    /// Tests the sets as they are. Which meeting it gives does not depend on the threads.
    pub(super) fn meet(self, preimages: Rows<'_>) -> Result<Option<Meeting>> {
        const NO_PAIR: u64 = u64::MAX;
        let least = AtomicU64::new(NO_PAIR);
        for_each_pair(&self.targets.index, preimages, self.workers, |target, preimage| {
            least.fetch_min((preimage as u64) << 32 | target as u64, Ordering::Relaxed);
            Then::NextSubset
        })?;
        let pair = least.into_inner();
        if pair == NO_PAIR {
            return Ok(None);
        }
        let mut image = pair as u32 as usize;
        let mut letters = collect(self.targets.parents.iter().rev().map(|&parents| {
            let origin = origin_among_all(self.automaton, parents, image);
            image = origin.parent as usize;
            origin.letter
        }))?;
        letters.reverse();
        Ok(Some(Meeting { image, letters, preimage: (pair >> 32) as usize }))
    }

    /// Tries every word of `steps` letters, with at most `layer` sets at the last length.
    pub(super) fn depth_first(
        self,
        sets: Rows<'_>,
        steps: usize,
        layer: usize,
    ) -> Result<Option<Meeting>> {
        let mut layers = Vec::new();
        for _ in 0..steps {
            push(&mut layers, Sets::with_capacity(sets.width(), 0)?)?;
        }
        self.descend(sets, &mut layers, layer)
    }

    /// Takes the sets one letter further, in batches so small that no later layer outgrows `layer`.
    /// `layers` has a list to reuse for each letter to come.
    fn descend(self, sets: Rows<'_>, layers: &mut [Sets], layer: usize) -> Result<Option<Meeting>> {
        let letters = self.automaton.letter_count();
        let most = layers.iter().fold(layer, |sets, _| sets / letters).max(1);
        let Some((children, deeper)) = layers.split_first_mut() else { return self.meet(sets) };
        let batch = sets.len().div_ceil(sets.len().div_ceil(most));
        for (first, parents) in sets.chunks(batch) {
            all_children(self.automaton, Direction::Backwards, parents, children, self.workers)?;
            if let Some(meeting) = self.descend(children.rows(), deeper, layer)? {
                let mut origin = origin_among_all(self.automaton, parents.len(), meeting.preimage);
                origin.parent += first as u32;
                return meeting.climb(origin).map(Some);
            }
        }
        Ok(None)
    }

    /// Follows only the `kept` largest sets of each length, for 1 to `steps` letters. It is quick,
    /// and often meets if anything does, but its failure proves nothing.
    pub(super) fn beam(self, sets: Rows<'_>, steps: usize, kept: usize) -> Result<Option<Meeting>> {
        let largest = sets.slice(0..kept.min(sets.len()));
        let mut layers: Vec<Layer> = Vec::new();
        for _ in 0..steps {
            let parents = layers.last().map_or(largest, |layer| layer.sets.rows());
            let layer = beam_layer(self.automaton, parents, kept, self.workers, |_, _| true)?;
            push(&mut layers, layer)?;
        }
        let mut shortest = None;
        for (last, layer) in layers.iter().enumerate().rev() {
            match self.meet(layer.sets.rows())? {
                Some(meeting) => shortest = Some((last, meeting)),
                None if self.can_pad => break,
                None => {}
            }
        }
        let Some((last, mut meeting)) = shortest else { return Ok(None) };
        for layer in layers[..=last].iter().rev() {
            let origin = layer.origins[meeting.preimage];
            meeting = meeting.climb(origin)?;
        }
        Ok(Some(meeting))
    }
}
