//! Lists of distinct sets, the largest first, that remember where each came from.

use std::ops::ControlFlow;

use hashbrown::HashTable;
use hashbrown::hash_table::Entry;

use super::children::{Direction, for_each_block_of_children};
use super::rows::{Rows, Sets};
use super::workers::Workers;
use crate::collections::bits::size;
use crate::sets::Origin;
use crate::trusted::memory::reserved;
use crate::trusted::{Automaton, Error, Lists, Result};

/// The work of adding a set.
pub(super) const ADDING: usize = 32;

/// Distinct sets, the largest first.
pub(super) struct Layer {
    pub(super) sets: Sets,
    pub(super) origins: Vec<Origin>,
}

/// A layer in the making. Of equal sets it keeps the first, and it passes over the empty one.
pub(super) struct Collector {
    sets: Sets,
    origins: Vec<Origin>,
    sizes: Vec<u32>,
    /// Not an `Interner`, with which the search on 250 states takes a tenth longer.
    known: HashTable<u32>,
    /// All is allocated for so many sets.
    capacity: usize,
    has_overflowed: bool,
}

impl Collector {
    pub(super) fn new(width: usize, capacity: usize) -> Result<Self> {
        let mut known = HashTable::new();
        known.try_reserve(capacity, |_| 0).map_err(|_| Error::OutOfMemory)?;
        Ok(Self {
            sets: Sets::with_capacity(width, capacity)?,
            origins: reserved(capacity)?,
            sizes: reserved(capacity)?,
            known,
            capacity,
            has_overflowed: false,
        })
    }

    /// Whether a set was lost for lack of room.
    pub(super) fn has_overflowed(&self) -> bool {
        self.has_overflowed
    }

    #[inline(always)]
    pub(super) fn add(&mut self, set: &[u64], origin: Origin) -> Result<()> {
        let size = size(set);
        if size == 0 {
            return Ok(());
        }
        let rows = self.sets.rows();
        let is_same = |&number: &u32| rows.get(number as usize) == set;
        if self.origins.len() == self.capacity {
            self.has_overflowed |= self.known.find(hash(set), is_same).is_none();
        } else if let Entry::Vacant(slot) =
            self.known.entry(hash(set), is_same, |&number| hash(rows.get(number as usize)))
        {
            slot.insert(self.origins.len() as u32);
            self.sets.push(set)?;
            self.origins.push(origin);
            self.sizes.push(size as u32);
        }
        Ok(())
    }

    /// Adds what each letter makes of each parent, and stops early if there is no room.
    pub(super) fn add_children(
        &mut self,
        automaton: &Automaton,
        direction: Direction,
        parents: Rows<'_>,
        workers: Workers<'_>,
    ) -> Result<()> {
        workers.instructions.run(
            #[inline(always)]
            || {
                for_each_block_of_children(
                    automaton,
                    direction,
                    parents,
                    workers,
                    #[inline(always)]
                    |block, first| {
                        workers.poll(ADDING * block.len())?;
                        for (parent, child) in (first.parent..).zip(block.iter()) {
                            self.add(child, Origin { parent, ..first })?;
                        }
                        Ok(if self.has_overflowed {
                            ControlFlow::Break(())
                        } else {
                            ControlFlow::Continue(())
                        })
                    },
                )
            },
        )
    }

    /// The `most` largest sets, by a counting sort.
    pub(super) fn into_layer(self, most: usize, workers: Workers<'_>) -> Result<Layer> {
        let Self { sets, origins, sizes, known, .. } = self;
        drop(known);
        let rows = sets.rows();
        let largest = 64 * rows.width();
        let keyed = sizes.iter().map(|&size| largest - size as usize).zip(0u32..);
        workers.poll(3 * sizes.len())?;
        let mut order = Lists::grouped(largest, keyed, workers.meter)?.items;
        order.truncate(most);

        let sets = Sets::with_capacity(rows.width(), order.len())?;
        let mut layer = Layer { sets, origins: reserved(order.len())? };
        for (&number, set) in order.iter().zip(rows.pick(&order)) {
            workers.poll(4 * rows.width())?;
            layer.sets.push(set)?;
            layer.origins.push(origins[number as usize]);
        }
        Ok(layer)
    }
}

/// A folded multiplication a word. A general hasher takes longer than all else that a set costs here.
#[inline(always)]
fn hash(set: &[u64]) -> u64 {
    set.iter().fold(0x243f_6a88_85a3_08d3, |hash, word| {
        let product = u128::from(hash ^ word) * 0x9e37_79b9_7f4a_7c15;
        product as u64 ^ (product >> 64) as u64
    })
}
