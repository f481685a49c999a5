//! Lists of distinct sets, the largest first, that remember where each came from.

use super::children::{Direction, for_each_block_of_children};
use super::rows::{Rows, Sets};
use crate::collections::bits::{holds, size};
use crate::collections::{BLOCK, CountingSort, Interner, MeteredVectors, scrambled};
use crate::graph::Origin;
use crate::trusted::{Automaton, Lists, Result, State, memory::reserved};
use crate::words::workers::Workers;

/// The work of adding a set.
const ADDING: usize = 32;

/// Distinct sets, the largest first.
pub(crate) struct Layer {
    pub(crate) sets: Sets,
    pub(crate) origins: Vec<Origin>,
}

/// The next layer of a beam: the `kept` largest preimages of the parents. It shows `goes_on` each
/// block of preimages, with the origin of its first, and ends early if that says so.
pub(crate) fn beam_layer(
    automaton: &Automaton,
    parents: Rows<'_>,
    kept: usize,
    workers: Workers<'_>,
    mut goes_on: impl FnMut(Rows<'_>, Origin) -> bool,
) -> Result<Layer> {
    let capacity = parents.len().saturating_mul(automaton.letter_count()).min(3 * kept);
    let mut collector = Collector::new(parents.width(), capacity, workers)?;
    for_each_block_of_children(
        automaton,
        Direction::Backwards,
        parents,
        workers,
        |block, first| {
            if collector.origins.len() >= 2 * kept {
                collector.trim(kept)?;
            }
            collector.add(block, first, None)?;
            Ok(goes_on(block, first))
        },
    )?;
    collector.into_layer(kept)
}

/// A layer in the making. Of equal sets it keeps the first.
pub(crate) struct Collector<'a> {
    width: usize,
    sets: Interner<u64>,
    origins: Vec<Origin>,
    sizes: Vec<u32>,
    /// All is allocated for so many sets, and for one more that shows an overflow.
    capacity: usize,
    /// Only a set with more states than this is added.
    size_to_beat: u32,
    workers: Workers<'a>,
}

impl<'a> Collector<'a> {
    pub(crate) fn new(width: usize, capacity: usize, workers: Workers<'a>) -> Result<Self> {
        let sets = Interner::with_capacity(width, capacity + 1, workers.meter)?;
        let (origins, sizes) = (reserved(capacity + 1)?, reserved(capacity + 1)?);
        Ok(Self { width, sets, origins, sizes, capacity, size_to_beat: 0, workers })
    }

    pub(crate) fn has_overflowed(&self) -> bool {
        self.origins.len() > self.capacity
    }

    /// Adds the sets of a block that do not hold `dead`. `first` is the origin of the first set,
    /// and the parents of the others count up from there.
    pub(crate) fn add(&mut self, rows: Rows<'_>, first: Origin, dead: Option<State>) -> Result<()> {
        self.workers.poll((ADDING + self.width) * rows.len())?;
        // For each set that may be kept: its place, its size and its hash.
        let (mut wanted, mut count) = ([(0, 0, 0); BLOCK], 0);
        self.workers.instructions.run(
            #[inline(always)]
            || {
                for (place, set) in rows.iter().enumerate() {
                    let size = size(set) as u32;
                    if size > self.size_to_beat && dead.is_none_or(|dead| !holds(set, dead.index()))
                    {
                        wanted[count] = (place as u32, size, self.sets.hash(set));
                        count += 1;
                    }
                }
            },
        );
        self.sets.warm(wanted[..count].iter().map(|&(.., hash)| hash));
        for &(place, size, hash) in &wanted[..count] {
            let (set, known) = (rows.get(place as usize), self.origins.len());
            if !self.has_overflowed()
                && self.sets.intern_hashed(set, hash, self.workers.meter)? as usize == known
            {
                self.origins.push(Origin { parent: first.parent + place, ..first });
                self.sizes.push(size);
            }
        }
        Ok(())
    }

    /// Keeps the largest sets, and from then on takes only those that would displace one.
    fn trim(&mut self, kept: usize) -> Result<()> {
        let empty = Self::new(self.width, self.capacity, self.workers)?;
        let Layer { sets, origins } = std::mem::replace(self, empty).into_layer(kept)?;
        for (set, origin) in sets.rows().iter().zip(origins) {
            self.sets.intern(set, self.workers.meter)?;
            self.origins.push(origin);
            self.size_to_beat = size(set) as u32;
            self.sizes.push(self.size_to_beat);
        }
        Ok(())
    }

    /// Adds what each letter makes of each parent, unless that holds `dead`. Stops if it is full.
    pub(crate) fn add_children(
        &mut self,
        automaton: &Automaton,
        direction: Direction,
        parents: Rows<'_>,
        dead: Option<State>,
    ) -> Result<()> {
        for_each_block_of_children(automaton, direction, parents, self.workers, |block, first| {
            self.add(block, first, dead)?;
            Ok(!self.has_overflowed())
        })
    }

    /// The `most` largest sets, by a counting sort.
    pub(crate) fn into_layer(self, most: usize) -> Result<Layer> {
        let Self { width, sets, origins, sizes, workers, .. } = self;
        let words = sets.into_items();
        let largest = 64 * width;
        let keyed = sizes.iter().map(|&size| largest - size as usize).zip(0u32..);
        workers.poll(3 * sizes.len())?;
        let by_size = Lists::grouped(largest, keyed, workers.meter)?;
        // The sets that are as large as the first one to be cut.
        let ties = by_size
            .items
            .get(most)
            .map(|&cut| by_size.range(largest - sizes[cut as usize] as usize));
        let mut order = by_size.items;
        // Without shuffling, ties would always go to the first letter.
        order[ties.unwrap_or(0..0)].sort_unstable_by_key(|&number| scrambled(number.into()));
        order.truncate(most);
        let origins = workers.meter.mapped(&order, |&number| origins[number as usize])?;
        Ok(Layer { sets: Rows::of(width, &words).picked(&order, workers)?, origins })
    }
}
