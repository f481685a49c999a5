//! Finds which sets of one list lie within which of another. A search spends most of its time here.
//!
//! For each bucket of the first list, the columns of the second give the few sets that hold the
//! bucket's shared states. Those are gathered into blocks, and each member of the bucket is tested
//! against a whole block by intersecting the lanes of a few of its states. Both lists are sorted by
//! [`weight`], so that no time goes to a set that is lighter than its supposed subset.

use std::ops::Range;

use super::index::{BUCKET, Bucket, HEAVIEST, Index, weight};
use crate::collections::bits::{is_subset, members, size};
use crate::collections::{BLOCK, Block, CountingSort, Lane, MeteredVectors};
use crate::trusted::{Lists, Meter, Result, memory::filled};
use crate::words::bitsliced::{Rows, Sets};
use crate::words::workers::Workers;

/// What to look for after a pair has been found.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Then {
    MoreSupersets,
    NextSubset,
}

/// Calls `visit` with the numbers of each subset and superset; equal sets make a pair too.
///
/// The calls for one subset come in an order that does not depend on the threads.
pub(crate) fn for_each_pair(
    subsets: &Index,
    supersets: Rows<'_>,
    workers: Workers<'_>,
    visit: impl Fn(usize, usize) -> Then + Sync,
) -> Result<()> {
    let are_few = subsets.len().saturating_mul(supersets.len()) <= 2 * BLOCK;
    // A block is as large for one set as for all.
    let least_for_a_block = if supersets.width() < 1 << 10 { 4 } else { BLOCK / 4 };
    if are_few || supersets.len() <= least_for_a_block {
        for (number, set) in (0..subsets.len()).map(|place| subsets.get(place)) {
            workers.poll(supersets.len() * set.len())?;
            visit_supersets(number, set, supersets, 0..supersets.len(), &visit);
        }
        return Ok(());
    }
    let instructions = workers.instructions;
    let columns = Columns::of(supersets, workers)?;
    let supersets = columns.sets.rows();
    let visit = |subset, place: usize| visit(subset, columns.order.items[place] as usize);
    workers.share(subsets.len() + supersets.len(), subsets.buckets().iter(), |next_task, meter| {
        let mut tester = Tester {
            subsets,
            supersets,
            visit: &visit,
            is_done: [false; BUCKET],
            block: Block::new(supersets.width())?,
        };
        let mut candidates = Candidates::new()?;
        while let Some(bucket) = next_task() {
            instructions.run(
                #[inline(always)]
                || tester.test_bucket(bucket, &columns, &mut candidates, meter),
            )?;
        }
        Ok(())
    })
}

/// Tests a set against some supersets, one by one.
#[inline(always)]
fn visit_supersets(
    number: usize,
    set: &[u64],
    supersets: Rows<'_>,
    candidates: impl Iterator<Item = usize>,
    visit: impl Fn(usize, usize) -> Then,
) -> Then {
    for other in candidates {
        if is_subset(set, supersets.get(other)) && visit(number, other) == Then::NextSubset {
            return Then::NextSubset;
        }
    }
    Then::MoreSupersets
}

/// For each state, which sets of a whole list hold it.
struct Columns {
    /// The numbers of the sets by weight, the heaviest first. A *place* is one in this order.
    order: Lists<u32>,
    /// The sets in that order.
    sets: Sets,
    /// State by state, a lane for each block.
    lanes: Vec<Lane>,
}

impl Columns {
    fn of(sets: Rows<'_>, workers: Workers<'_>) -> Result<Self> {
        let lightness = sets.iter().map(|set| HEAVIEST - weight(set));
        let order = workers.instructions.run(
            #[inline(always)]
            || Lists::grouped(HEAVIEST + 1, lightness.zip(0..), workers.meter),
        )?;
        let sorted = sets.picked(&order.items, workers)?;
        let blocks = sets.len().div_ceil(BLOCK);
        let mut block: Block = Block::new(sets.width())?;
        let mut lanes = workers.meter.filled(block.lanes().len() * blocks, Lane::default())?;
        for (first, chunk) in sorted.rows().chunks(BLOCK) {
            workers.poll(2 * BLOCK * sets.width())?;
            workers.instructions.run(
                #[inline(always)]
                || {
                    block.load(chunk.iter(), sets.width());
                    for (column, lane) in lanes.chunks_exact_mut(blocks).zip(block.lanes()) {
                        column[first / BLOCK] = *lane;
                    }
                },
            );
        }
        Ok(Self { order, sets: sorted, lanes })
    }
}

/// The supersets that hold a bucket's shared states, and are yet to be tested.
struct Candidates {
    /// Only the first `len` count. The rest is room to write in without a test.
    places: Vec<u32>,
    len: usize,
}

impl Candidates {
    /// So many blocks of the columns are scanned at once.
    const STRETCH: usize = 16;

    fn new() -> Result<Self> {
        Ok(Self { places: filled((Self::STRETCH + 1) * BLOCK, 0)?, len: 0 })
    }

    /// Adds the supersets in a stretch of places that hold the `shared` states. The stretch starts
    /// at a block.
    ///
    /// Hits are too irregular to branch on. So this takes one bit from every 64-bit word that still
    /// has some, round after round.
    #[inline(always)]
    fn scan(&mut self, columns: &Columns, stretch: Range<usize>, shared: &[u32]) {
        const WORDS: usize = Candidates::STRETCH * BLOCK / 64;
        let blocks = columns.order.items.len().div_ceil(BLOCK);
        let (first_block, count) = (stretch.start / BLOCK, stretch.len().div_ceil(BLOCK));
        if shared.is_empty() {
            for place in stretch {
                self.places[self.len] = place as u32;
                self.len += 1;
            }
            return;
        }
        let mut hits = [Lane::ALL; Self::STRETCH];
        for &state in shared {
            let column = &columns.lanes[state as usize * blocks + first_block..][..count];
            hits.iter_mut().zip(column).for_each(|(hits, lane)| *hits = hits.and(lane));
        }
        let (mut words, mut starts, mut live) = ([0; WORDS], [0; WORDS], 0);
        let mut start = stretch.start as u32;
        for lane in &hits[..count] {
            for word in lane.0 {
                (words[live % WORDS], starts[live % WORDS]) = (word, start);
                live += usize::from(word != 0);
                start += 64;
            }
        }
        while live > 0 {
            let round = &mut self.places[self.len..][..live];
            self.len += std::mem::take(&mut live);
            for (at, place) in round.iter_mut().enumerate() {
                let (word, start) = (words[at % WORDS], starts[at % WORDS]);
                *place = start + word.trailing_zeros();
                let rest = word & word.wrapping_sub(1);
                (words[live % WORDS], starts[live % WORDS]) = (rest, start);
                live += usize::from(rest != 0);
            }
        }
    }
}

/// One thread's scratch space for testing buckets.
struct Tester<'a, V> {
    subsets: &'a Index,
    supersets: Rows<'a>,
    visit: &'a V,
    /// For each member of the bucket, whether no more supersets are wanted.
    is_done: [bool; BUCKET],
    block: Block,
}

impl<V: Fn(usize, usize) -> Then> Tester<'_, V> {
    #[inline(always)]
    fn test_bucket(
        &mut self,
        bucket: &Bucket,
        columns: &Columns,
        candidates: &mut Candidates,
        meter: &Meter<'_>,
    ) -> Result<()> {
        self.is_done.fill(false);
        candidates.len = 0;
        // Only a superset as heavy as the lightest member can contain a member.
        let least = bucket.members.ends.partition_point(|&end| end == 0);
        let heavy_enough = columns.order.ends[HEAVIEST - least] as usize;
        for first in (0..heavy_enough).step_by(Candidates::STRETCH * BLOCK) {
            meter.poll(BLOCK / 2)?;
            let end = heavy_enough.min(first + Candidates::STRETCH * BLOCK);
            candidates.scan(columns, first..end, &bucket.shared);
            let ready =
                if end == heavy_enough { candidates.len } else { candidates.len / BLOCK * BLOCK };
            for places in candidates.places[..ready].chunks(BLOCK) {
                meter.poll(self.test_block(bucket, places))?;
            }
            if ready > 0 {
                candidates.places.copy_within(ready..candidates.len, 0);
                candidates.len -= ready;
            }
        }
        Ok(())
    }

    /// Tests the bucket's members against one block of candidates. Gives the work that it took.
    #[inline(always)]
    fn test_block(&mut self, bucket: &Bucket, candidates: &[u32]) -> usize {
        let Self { subsets, supersets, visit, .. } = *self;
        self.block.load(supersets.pick(candidates), bucket.front);
        let lanes = &self.block.lanes()[..64 * bucket.front];
        // The supersets are in order of weight, so the one in the first place is the heaviest.
        let heaviest = candidates.iter().copied().fold(u32::MAX, u32::min);
        let most = weight(supersets.get(heaviest as usize));
        let light_enough = &bucket.members.items[..bucket.members.ends[most] as usize];
        let mut work = lanes.len() * 8 + candidates.len() * 8 + light_enough.len() * 4;
        for (member, probes) in light_enough {
            let member = *member as usize;
            let mut holders = Lane::ALL;
            for &state in probes {
                holders = holders.and(&lanes[state as usize]);
            }
            if holders.is_empty() || self.is_done[member] {
                continue;
            }
            let (number, set) = subsets.get(bucket.start + member);
            let holders = narrowed(holders, set, lanes);
            work += 32 + set.len() * (16 + 2 * size(&holders.0));
            let survivors = members(&holders.0).map(|at| candidates[at] as usize);
            let then = visit_supersets(number, set, supersets, survivors, visit);
            self.is_done[member] = then == Then::NextSubset;
        }
        work
    }
}

/// Rules out more of the `holders`, by the states of `set` that the probes have most likely left
/// out. It stops at two holders, which are quicker to test directly.
#[inline(always)]
fn narrowed(mut holders: Lane, set: &[u64], lanes: &[Lane]) -> Lane {
    for (&word, lanes) in set.iter().zip(lanes.chunks_exact(64)).rev() {
        if size(&holders.0) <= 2 {
            break;
        }
        let mut word = word;
        while word != 0 {
            holders = holders.and(&lanes[word.trailing_zeros() as usize % 64]);
            word &= word - 1;
        }
    }
    holders
}
