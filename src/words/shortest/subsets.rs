//! Finds which sets of one list lie within which of another. A search spends most of its time here.
//!
//! For each bucket of the first list, the columns of the second give the few sets that hold the
//! bucket's shared states. Those are gathered into blocks, and each member of the bucket is tested
//! against a whole block by intersecting the lanes of a few of its states.

use super::index::{BUCKET, Bucket, Index};
use crate::collections::bits::{is_subset, members, size};
use crate::trusted::{Meter, Result, memory::filled};
use crate::words::layers::{BLOCK, Block, Lane, Rows, Workers};

/// What to look for after a pair has been found.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Then {
    MoreSupersets,
    NextSubset,
}

/// Calls `visit` with the numbers of each subset and superset; equal sets make a pair too.
///
/// The calls for one subset come in an order that does not depend on the threads, and that roughly
/// follows `supersets`.
pub(super) fn for_each_pair(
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
    sets: usize,
    /// State by state, a lane for each block.
    lanes: Vec<Lane>,
}

impl Columns {
    fn of(sets: Rows<'_>, workers: Workers<'_>) -> Result<Self> {
        let blocks = sets.len().div_ceil(BLOCK);
        let mut block: Block = Block::new(sets.width())?;
        let mut lanes = workers.meter.filled(block.lanes().len() * blocks, Lane::default())?;
        for (first, chunk) in sets.chunks(BLOCK) {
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
        Ok(Self { sets: sets.len(), lanes })
    }

    #[inline(always)]
    fn blocks(&self) -> usize {
        self.sets.div_ceil(BLOCK)
    }
}

/// The supersets that hold a bucket's shared states, and are yet to be tested.
struct Candidates {
    /// Only the first `len` count. The rest is room to write in without a test.
    numbers: Vec<u32>,
    len: usize,
}

impl Candidates {
    /// So many blocks of the columns are scanned at once.
    const STRETCH: usize = 16;

    fn new() -> Result<Self> {
        Ok(Self { numbers: filled((Self::STRETCH + 1) * BLOCK, 0)?, len: 0 })
    }

    /// Adds those of a stretch of blocks. Hits are too irregular to branch on, so it takes one bit
    /// from every word that still has some, round after round.
    #[inline(always)]
    fn scan(&mut self, columns: &Columns, first_block: usize, shared: &[u32]) {
        const WORDS: usize = Candidates::STRETCH * BLOCK / 64;
        let blocks = columns.blocks();
        let count = Self::STRETCH.min(blocks - first_block);
        if shared.is_empty() {
            for number in first_block * BLOCK..columns.sets.min((first_block + count) * BLOCK) {
                self.numbers[self.len] = number as u32;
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
        let mut start = (first_block * BLOCK) as u32;
        for lane in &hits[..count] {
            for word in lane.0 {
                (words[live % WORDS], starts[live % WORDS]) = (word, start);
                live += usize::from(word != 0);
                start += 64;
            }
        }
        while live > 0 {
            let round = &mut self.numbers[self.len..][..live];
            self.len += std::mem::take(&mut live);
            for (at, number) in round.iter_mut().enumerate() {
                let (word, start) = (words[at % WORDS], starts[at % WORDS]);
                *number = start + word.trailing_zeros();
                let rest = word & word.wrapping_sub(1);
                (words[live % WORDS], starts[live % WORDS]) = (rest, start);
                live += usize::from(rest != 0);
            }
        }
    }
}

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
        for first_block in (0..columns.blocks()).step_by(Candidates::STRETCH) {
            meter.poll(BLOCK / 2)?;
            candidates.scan(columns, first_block, &bucket.shared);
            let is_last = first_block + Candidates::STRETCH >= columns.blocks();
            let ready = if is_last { candidates.len } else { candidates.len / BLOCK * BLOCK };
            for numbers in candidates.numbers[..ready].chunks(BLOCK) {
                meter.poll(self.test_block(bucket, numbers))?;
            }
            if ready > 0 {
                candidates.numbers.copy_within(ready..candidates.len, 0);
                candidates.len -= ready;
            }
        }
        Ok(())
    }

    /// Says how much work it was.
    #[inline(always)]
    fn test_block(&mut self, bucket: &Bucket, candidates: &[u32]) -> usize {
        let Self { subsets, supersets, visit, .. } = *self;
        self.block.load(supersets.pick(candidates), bucket.front);
        let lanes = &self.block.lanes()[..64 * bucket.front];
        let mut work = lanes.len() * 8 + candidates.len() * 8 + bucket.probes.len() * 4;
        for (member, probes) in bucket.probes.iter().enumerate() {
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

/// Goes on with the states of `set` from the other end of the lanes, while several hold them.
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
