//! Lists of distinct sets, the largest first, that remember where each came from.

use std::ops::ControlFlow;

use super::children::{Direction, for_each_block_of_children};
use super::rows::{Rows, Sets};
use super::workers::Workers;
use crate::collections::Interner;
use crate::collections::bits::{holds, size};
use crate::sets::Origin;
use crate::trusted::memory::reserved;
use crate::trusted::{Automaton, Lists, Meter, Result, State};

/// The work of adding a set.
pub(super) const ADDING: usize = 32;

/// Distinct sets, the largest first.
pub(super) struct Layer {
    pub(super) sets: Sets,
    pub(super) origins: Vec<Origin>,
}

/// A layer in the making. Of equal sets it keeps the first, and it passes over the empty one.
pub(super) struct Collector {
    width: usize,
    sets: Interner<u64>,
    origins: Vec<Origin>,
    sizes: Vec<u32>,
    /// All is allocated for so many sets.
    capacity: usize,
    has_overflowed: bool,
}

impl Collector {
    pub(super) fn new(width: usize, capacity: usize, meter: &Meter<'_>) -> Result<Self> {
        Ok(Self {
            width,
            sets: Interner::with_capacity(width, capacity, meter)?,
            origins: reserved(capacity)?,
            sizes: reserved(capacity)?,
            capacity,
            has_overflowed: false,
        })
    }

    /// Whether a set was lost for lack of room.
    pub(super) fn has_overflowed(&self) -> bool {
        self.has_overflowed
    }

    #[inline(always)]
    pub(super) fn add(&mut self, set: &[u64], origin: Origin, meter: &Meter<'_>) -> Result<()> {
        let size = size(set);
        if size == 0 {
            return Ok(());
        }
        if self.origins.len() == self.capacity {
            self.has_overflowed |= self.sets.find(set).is_none();
        } else if self.sets.insert(set, meter)? {
            self.origins.push(origin);
            self.sizes.push(size as u32);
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
                            if dead.is_none_or(|dead| !holds(child, dead.index())) {
                                self.add(child, Origin { parent, ..first }, workers.meter)?;
                            }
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
        let Self { width, sets, origins, sizes, .. } = self;
        let words = sets.into_items();
        let rows = Rows::of(width, &words);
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
