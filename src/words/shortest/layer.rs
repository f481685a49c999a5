//! Lists of distinct sets, the largest first, that remember where each came from.

use super::block::BLOCK;
use super::children::{Direction, for_each_block_of_children};
use super::rows::{Rows, Sets};
use super::workers::Workers;
use crate::collections::Interner;
use crate::collections::bits::{holds, size};
use crate::sets::Origin;
use crate::trusted::{Automaton, Lists, Result, State, memory::reserved};

/// The work of adding a set.
const ADDING: usize = 32;

/// Distinct sets, the largest first.
pub(super) struct Layer {
    pub(super) sets: Sets,
    pub(super) origins: Vec<Origin>,
}

/// A layer in the making. Of equal sets it keeps the first, and it passes over the empty one.
pub(super) struct Collector<'a> {
    width: usize,
    sets: Interner<u64>,
    origins: Vec<Origin>,
    sizes: Vec<u32>,
    /// All is allocated for so many sets, and for one more that shows an overflow.
    capacity: usize,
    workers: Workers<'a>,
}

impl<'a> Collector<'a> {
    pub(super) fn new(width: usize, capacity: usize, workers: Workers<'a>) -> Result<Self> {
        let sets = Interner::with_capacity(width, capacity + 1, workers.meter)?;
        let (origins, sizes) = (reserved(capacity + 1)?, reserved(capacity + 1)?);
        Ok(Self { width, sets, origins, sizes, capacity, workers })
    }

    pub(super) fn has_overflowed(&self) -> bool {
        self.origins.len() > self.capacity
    }

    /// Adds those of a block of sets that lack `dead`. Their parents count up from the first one's.
    #[inline(always)]
    pub(super) fn add(&mut self, rows: Rows<'_>, first: Origin, dead: Option<State>) -> Result<()> {
        self.workers.poll(ADDING * rows.len())?;
        let mut hashes = [0; BLOCK];
        hashes.iter_mut().zip(rows.iter()).for_each(|(hash, set)| *hash = self.sets.hash(set));
        self.sets.warm(hashes[..rows.len()].iter().copied());
        for ((parent, set), &hash) in (first.parent..).zip(rows.iter()).zip(&hashes) {
            let (size, known) = (size(set), self.origins.len());
            let is_wanted = size > 0 && dead.is_none_or(|dead| !holds(set, dead.index()));
            if is_wanted
                && !self.has_overflowed()
                && self.sets.intern_hashed(set, hash, self.workers.meter)? as usize == known
            {
                self.origins.push(Origin { parent, ..first });
                self.sizes.push(size as u32);
            }
        }
        Ok(())
    }

    /// Adds what each letter makes of each parent, unless that holds `dead`. Stops if it is full.
    pub(super) fn add_children(
        &mut self,
        automaton: &Automaton,
        direction: Direction,
        parents: Rows<'_>,
        dead: Option<State>,
    ) -> Result<()> {
        let workers = self.workers;
        for_each_block_of_children(automaton, direction, parents, workers, |block, first| {
            workers.instructions.run(
                #[inline(always)]
                || self.add(block, first, dead),
            )?;
            Ok(!self.has_overflowed())
        })
    }

    /// The `most` largest sets, by a counting sort.
    pub(super) fn into_layer(self, most: usize) -> Result<Layer> {
        let Self { width, sets, origins, sizes, workers, .. } = self;
        let words = sets.into_items();
        let largest = 64 * width;
        let keyed = sizes.iter().map(|&size| largest - size as usize).zip(0u32..);
        workers.poll(3 * sizes.len())?;
        let mut order = Lists::grouped(largest, keyed, workers.meter)?.items;
        order.truncate(most);

        let sets = Sets::with_capacity(width, order.len())?;
        let mut layer = Layer { sets, origins: reserved(order.len())? };
        for (&number, set) in order.iter().zip(Rows::of(width, &words).pick(&order)) {
            workers.poll(4 * width)?;
            layer.sets.push(set)?;
            layer.origins.push(origins[number as usize]);
        }
        Ok(layer)
    }
}
