//! What the search over all subsets finds, size by size.

use crate::trusted::{Automaton, Error, Result, State, Verdict};

const MAX_STATES: usize = u32::BITS as usize;

/// The reaching thresholds of an automaton.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Thresholds {
    states: usize,
    by_size: [Tally; MAX_STATES + 1],
    pub(super) reset_length: Option<u64>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
struct Tally {
    reachable: u64,
    /// A distance in the high half, and a complement in the low one. So the maximum picks the
    /// least of the farthest sets, in whatever order they come.
    farthest: u64,
}

impl Tally {
    /// A branch that is rarely taken is cheaper than a store for every set.
    #[cold]
    fn set_farthest(&mut self, farthest: u64) {
        self.farthest = farthest;
    }
}

/// The subsets of one size.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct SizeThreshold {
    /// The size s, from 1 to n.
    pub size: usize,
    /// How many subsets have this size.
    pub subsets: u64,
    /// How many of them are reachable.
    pub reachable: u64,
    /// The greatest length of a shortest word to one of them. `None` if none is reachable.
    pub threshold: Option<u64>,
    /// n(n − s), which Don conjectured to bound the threshold.
    pub don_bound: u64,
    farthest: u32,
}

impl Thresholds {
    /// The most states whose subsets can be searched.
    pub const MAX_STATES: usize = MAX_STATES;

    pub(super) fn check_size(automaton: &Automaton) -> Result<()> {
        match automaton.state_count() {
            ..=MAX_STATES => Ok(()),
            states => Err(Error::InvalidArgument(format!(
                "thresholds take a search of all subsets, which is limited to {MAX_STATES} states; this automaton has {states}"
            ))),
        }
    }

    pub(super) fn empty(states: usize) -> Self {
        Self { states, by_size: [Tally::default(); MAX_STATES + 1], reset_length: None }
    }

    /// Counts `count` sets of one size. The farthest of them is `set`, whose shortest word has
    /// `distance` letters.
    #[inline]
    pub(super) fn record(&mut self, count: u32, set: u32, distance: u32) {
        let tally = &mut self.by_size[set.count_ones() as usize];
        tally.reachable += u64::from(count);
        let key = u64::from(distance) << 32 | u64::from(!set);
        if key > tally.farthest {
            tally.set_farthest(key);
        }
    }

    /// Takes `distance` as the reset length if the first single state has just been recorded. The
    /// search must call this before it records any set beyond that distance.
    pub(super) fn note_reset(&mut self, distance: u32) {
        if self.by_size[1].reachable > 0 {
            self.reset_length.get_or_insert(distance.into());
        }
    }

    /// One entry for each size from 1 to n, ascending.
    pub fn sizes(
        &self,
    ) -> impl ExactSizeIterator<Item = SizeThreshold> + DoubleEndedIterator + Clone {
        (1..self.states + 1).map(|size| {
            let Tally { reachable, farthest } = self.by_size[size];
            SizeThreshold {
                size,
                subsets: BINOMIALS[self.states][size].into(),
                reachable,
                threshold: (reachable > 0).then_some(farthest >> 32),
                don_bound: (self.states * (self.states - size)) as u64,
                farthest: !(farthest as u32),
            }
        })
    }

    /// The length of a shortest reset word, if there is one: the distance of the nearest single
    /// state, where the threshold of size 1 is that of the farthest.
    pub fn reset_length(&self) -> Option<u64> {
        self.reset_length
    }

    /// Whether the search reached every nonempty subset.
    pub fn verdict(&self) -> Verdict {
        if self.sizes().all(|size| size.reachable == size.subsets) {
            Verdict::CompletelyReachable
        } else {
            Verdict::NotCompletelyReachable
        }
    }

    /// Whether some reachable subset needs more than n(n − s) letters, whatever the verdict.
    pub fn exceeds_don(&self) -> bool {
        self.sizes().any(|size| size.exceeds_don())
    }
}

impl SizeThreshold {
    /// A subset that needs `threshold` letters, ascending: the least, read as a binary number.
    pub fn subset(&self) -> Option<impl Iterator<Item = State> + Clone + use<>> {
        let set = self.threshold.and(Some(self.farthest))?;
        Some((0..u32::BITS).filter(move |state| set >> state & 1 == 1).map(State))
    }

    /// Whether the threshold is over Don's bound.
    pub fn exceeds_don(&self) -> bool {
        self.threshold.is_some_and(|threshold| threshold > self.don_bound)
    }
}

/// Pascal's triangle.
static BINOMIALS: [[u32; MAX_STATES + 1]; MAX_STATES + 1] = {
    let mut rows = [[0; MAX_STATES + 1]; MAX_STATES + 1];
    rows[0][0] = 1;
    let mut n = 1;
    while n <= MAX_STATES {
        rows[n][0] = 1;
        let mut size = 1;
        while size <= n {
            rows[n][size] = rows[n - 1][size - 1] + rows[n - 1][size];
            size += 1;
        }
        n += 1;
    }
    rows
};
