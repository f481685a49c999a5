//! The breadth-first search from the set of all states, and the choice of the subsets to search.
//!
//! Only two levels are kept: the sets at the current distance, and those at the next. A bit for
//! each subset says whether it has been seen, so each reachable set is in exactly one level.

use super::all_subsets::AllSubsets;
use super::large_subsets::{LargeSubsets, Tables};
use super::level::{BLOCK, Level, Marks};
use super::ranking::MAX_STATES;
use super::sizes::Thresholds;
use super::small::SmallSearch;
use super::space::{Space, sets_in};
use crate::options::Options;
use crate::sets::ByteImages;
use crate::solve::Solver;
use crate::trusted::{Automaton, Meter, Result, Verdict};

/// Finds [`Thresholds`], and keeps its memory from one automaton to the next.
#[derive(Debug, Default)]
pub struct ThresholdSearch {
    byte_images: Vec<ByteImages>,
    tables: Tables,
    breadth_first: BreadthFirst,
    small: SmallSearch,
    solver: Solver,
}

impl ThresholdSearch {
    /// A search that has allocated nothing yet.
    pub fn new() -> Self {
        Self::default()
    }

    /// The same as [`thresholds`](crate::thresholds()). Progress counts the subsets reached.
    ///
    /// # Errors
    ///
    /// - [`Error::InvalidArgument`](crate::Error::InvalidArgument) if the automaton has more than
    ///   [`Thresholds::MAX_STATES`] states.
    /// - [`Error::OutOfMemory`](crate::Error::OutOfMemory) if an allocation fails.
    /// - [`Error::Cancelled`](crate::Error::Cancelled) if the progress callback asks to stop.
    pub fn run(&mut self, automaton: &Automaton, options: &Options<'_>) -> Result<Thresholds> {
        self.run_missing(automaton, usize::MAX, options)
    }

    /// The same as [`thresholds_missing`](crate::analysis::thresholds_missing).
    ///
    /// # Errors
    ///
    /// - [`Error::InvalidArgument`](crate::Error::InvalidArgument) if
    ///   [`Thresholds::subset_count`] refuses.
    /// - [`Error::OutOfMemory`](crate::Error::OutOfMemory) if an allocation fails.
    /// - [`Error::Cancelled`](crate::Error::Cancelled) if the progress callback asks to stop.
    pub fn run_missing(
        &mut self,
        automaton: &Automaton,
        missing: usize,
        options: &Options<'_>,
    ) -> Result<Thresholds> {
        let states = automaton.state_count();
        let subsets = Thresholds::subset_count(automaton, missing)?;
        // Bits are several times faster than complements, which repays four times as many sets.
        if states <= MAX_STATES && 4 * subsets >= 1 << states {
            let mut table = self.search_all(automaton, options)?;
            table.verdict = table.verdict_of_sizes();
            table.keep_missing(missing);
            return Ok(table);
        }
        let meter = &Meter::new(options);
        meter.poll_at(0, 0, subsets as usize)?;
        let mut table = match missing {
            ..=1 => self.search_large::<1>(automaton, missing, meter),
            2 => self.search_large::<2>(automaton, missing, meter),
            3 => self.search_large::<3>(automaton, missing, meter),
            4 => self.search_large::<4>(automaton, missing, meter),
            5..=8 => self.search_large::<8>(automaton, missing, meter),
            // From 16 on, the subsets are too many or at least half of all.
            _ => self.search_large::<15>(automaton, missing, meter),
        }?;
        table.verdict = match table.verdict_of_sizes() {
            // The smaller subsets are still in question.
            Verdict::CompletelyReachable => {
                Verdict::of(self.solver.complements(automaton, options)?)
            }
            refuted => refuted,
        };
        Ok(table)
    }

    #[inline]
    fn search_all(&mut self, automaton: &Automaton, options: &Options<'_>) -> Result<Thresholds> {
        let states = automaton.state_count();
        let meter = &Meter::new(options);
        meter.poll_at(0, 0, (u32::MAX >> (MAX_STATES - states)) as usize)?;
        if SmallSearch::takes(automaton) {
            return self.small.thresholds(automaton);
        }
        let (search, images) = (&mut self.breadth_first, &mut self.byte_images);
        match states.div_ceil(8) {
            ..=2 => search.run(&AllSubsets::<2>::new(automaton, images, meter)?, meter),
            3 => search.run(&AllSubsets::<3>::new(automaton, images, meter)?, meter),
            _ => search.run(&AllSubsets::<4>::new(automaton, images, meter)?, meter),
        }
    }

    fn search_large<const WIDTH: usize>(
        &mut self,
        automaton: &Automaton,
        missing: usize,
        meter: &Meter<'_>,
    ) -> Result<Thresholds> {
        let space = LargeSubsets::<WIDTH>::new(automaton, missing, &mut self.tables, meter)?;
        self.breadth_first.run(&space, meter)
    }
}

#[derive(Debug, Default)]
struct BreadthFirst {
    block: Vec<u32>,
    seen: Marks,
    levels: [Level; 2],
}

impl BreadthFirst {
    #[inline(never)]
    fn run<const WIDTH: usize>(
        &mut self,
        space: &impl Space<WIDTH>,
        meter: &Meter<'_>,
    ) -> Result<Thresholds> {
        let Self { block, seen, levels: [current, next] } = self;
        let (mut current, mut next) = (current, next);
        let subsets = space.count();
        current.clear(subsets);
        next.clear(subsets);
        seen.clear(subsets, meter)?;
        current.add_unseen(space, &space.all(), Some, seen, meter)?;

        let mut table = Thresholds::empty(space.ranking());
        let mut reached = 0;
        let mut distance = 0;
        loop {
            current.take_block(space, block)?;
            reached += block.len() / WIDTH;
            for set in sets_in(block) {
                let (missing, rank) = space.complement(set);
                table.record(missing, 1, rank, distance);
            }
            table.note_reset(distance);
            // An empty block has cost a scan of this many words.
            let work = if block.is_empty() { BLOCK } else { block.len() };
            for image_of in space.letters() {
                meter.poll_at(work, reached, subsets as usize)?;
                next.add_unseen(space, block, image_of, seen, meter)?;
            }
            if current.is_empty() {
                if next.is_empty() {
                    return Ok(table);
                }
                std::mem::swap(&mut current, &mut next);
                distance += 1;
            }
        }
    }
}
