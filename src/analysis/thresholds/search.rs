//! The breadth-first search from the set of all states.
//!
//! Only two levels are kept: the sets at the current distance, and those at the next. A bit for
//! each subset says whether it has been seen, so each reachable set is in exactly one level. The
//! image of a set is the union of one table entry for each of its bytes.

use super::level::{BLOCK, Level, Marks};
use super::sizes::Thresholds;
use super::small::SmallSearch;
use crate::options::Options;
use crate::trusted::{Automaton, Meter, Result, State, memory::append};

/// Finds [`Thresholds`], and keeps its memory from one automaton to the next.
#[derive(Debug, Default)]
pub struct ThresholdSearch {
    /// A table for each letter. Further tables may remain from an earlier automaton.
    images: Vec<ByteImages>,
    block: Vec<u32>,
    seen: Marks,
    levels: [Level; 2],
    small: SmallSearch,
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
        Thresholds::check_size(automaton)?;
        if SmallSearch::takes(automaton) {
            Meter::new(options).poll_at(0, 0, (1 << automaton.state_count()) - 1)?;
            return self.small.thresholds(automaton);
        }
        match automaton.state_count().div_ceil(8) {
            ..=2 => self.search::<2>(automaton, options),
            3 => self.search::<3>(automaton, options),
            _ => self.search::<4>(automaton, options),
        }
    }

    /// The search for an automaton whose sets fit in `BYTES` bytes.
    fn search<const BYTES: usize>(
        &mut self,
        automaton: &Automaton,
        options: &Options<'_>,
    ) -> Result<Thresholds> {
        let states = automaton.state_count();
        let all = u32::MAX >> (Thresholds::MAX_STATES - states);
        let meter = &Meter::new(options);

        self.images.try_reserve(automaton.letter_count().saturating_sub(self.images.len()))?;
        for letter in automaton.letters() {
            meter.poll_at(size_of::<ByteImages>(), 0, all as usize)?;
            if self.images.len() == letter.index() {
                append(&mut self.images, 1, ByteImages([[0; 256]; 4]))?;
            }
            self.images[letter.index()].tabulate(automaton.row(letter));
        }
        let block = &mut self.block;
        let [mut current, mut next] = self.levels.each_mut();
        current.clear(states);
        next.clear(states);
        self.seen.clear(states, meter)?;
        current.add_unseen(&[all], |all| all, &mut self.seen, meter)?;

        let mut table = Thresholds::empty(states);
        let mut reached = 0;
        let mut distance = 0;
        loop {
            current.take_block(block)?;
            reached += block.len();
            for &set in block.iter() {
                table.record(1, set, distance);
            }
            table.note_reset(distance);
            for images in &self.images[..automaton.letter_count()] {
                // An empty block has cost a scan of this many words.
                let work = if block.is_empty() { BLOCK } else { block.len() };
                meter.poll_at(work, reached, all as usize)?;
                next.add_unseen(block, |set| images.of::<BYTES>(set), &mut self.seen, meter)?;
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

/// For each byte of a set, the image of each of its values under one letter.
#[derive(Clone, Debug)]
struct ByteImages([[u32; 256]; 4]);

impl ByteImages {
    /// Writes only the entries that a subset can ask for. That of the empty byte stays 0.
    fn tabulate(&mut self, row: &[State]) {
        for (table, targets) in self.0.iter_mut().zip(row.chunks(8)) {
            for (bit, target) in targets.iter().enumerate() {
                let (without, with) = table.split_at_mut(1 << bit);
                for (with, without) in with.iter_mut().zip(without) {
                    *with = *without | 1 << target.0;
                }
            }
        }
    }

    #[inline]
    fn of<const BYTES: usize>(&self, set: u32) -> u32 {
        let parts = self.0[..BYTES].iter().zip(set.to_le_bytes());
        parts.fold(0, |image, (table, byte)| image | table[usize::from(byte)])
    }
}
