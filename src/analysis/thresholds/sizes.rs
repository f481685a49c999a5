//! What the search finds, size by size.

use super::ranking::{MAX_STATES, Ranking, binomial};
use crate::trusted::{Automaton, Error, Result, State, Verdict};

/// The reaching thresholds of an automaton, for the sizes from [`least_size`](Self::least_size)
/// to n.
#[derive(Clone, Debug)]
pub struct Thresholds {
    ranking: Ranking,
    least_size: usize,
    /// The subsets by the number of states that they miss.
    by_missing: [Tally; MAX_STATES + 1],
    pub(super) reset_length: Option<u64>,
    pub(super) verdict: Verdict,
}

#[derive(Clone, Copy, Debug, Default)]
struct Tally {
    reachable: u64,
    /// A distance in the high half, and the rank of a complement in the low one. So the maximum
    /// picks the least of the farthest sets, in whatever order they come.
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
#[derive(Clone, Copy, Debug)]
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
    ranking: Ranking,
    /// The rank of the complement of [`Self::subset`].
    farthest: u32,
}

impl Thresholds {
    /// The most states whose subsets can all be searched.
    pub const MAX_STATES: usize = MAX_STATES;

    /// How many nonempty subsets miss at most `missing` states. This tells at once whether
    /// [`thresholds_missing`](crate::analysis::thresholds_missing) takes the automaton.
    ///
    /// # Errors
    ///
    /// [`Error::InvalidArgument`] if there are 2³² or more, which are too many to search.
    pub fn subset_count(automaton: &Automaton, missing: usize) -> Result<u64> {
        let states = automaton.state_count();
        let count = |most| Ranking { states, most }.count();
        let subsets = if missing < states - 1 { count(missing) } else { count(states) - 1 };
        if subsets <= u32::MAX.into() {
            return Ok(subsets);
        }
        let cause = if missing < states - 1 {
            let at_least = if subsets == u64::MAX { "at least " } else { "" };
            format!(
                "{at_least}{subsets} subsets miss at most {missing} of {states} states, and a search is limited to {}",
                u32::MAX
            )
        } else {
            format!(
                "thresholds take a search of all subsets, which is limited to {MAX_STATES} states; this automaton has {states}"
            )
        };
        let most = (1..).take_while(|&most| count(most) <= u32::MAX.into()).count();
        Err(Error::InvalidArgument(format!("{cause}; those that miss at most {most} would fit")))
    }

    /// A table for the subsets whose complements have a rank, with none of them reached.
    pub(super) fn empty(ranking: Ranking) -> Self {
        Self {
            ranking,
            least_size: (ranking.states - ranking.most).max(1),
            by_missing: [Tally::default(); MAX_STATES + 1],
            reset_length: None,
            verdict: Verdict::NotCompletelyReachable,
        }
    }

    /// Counts `count` sets that miss so many states. The farthest of them has a complement of this
    /// rank, and a shortest word of `distance` letters.
    #[inline]
    pub(super) fn record(&mut self, missing: usize, count: u32, rank: u32, distance: u32) {
        let tally = &mut self.by_missing[missing];
        tally.reachable += u64::from(count);
        let key = u64::from(distance) << 32 | u64::from(rank);
        if key > tally.farthest {
            tally.set_farthest(key);
        }
    }

    /// Takes `distance` as the reset length if the first single state has just been recorded. The
    /// search must call this before it records any set beyond that distance.
    pub(super) fn note_reset(&mut self, distance: u32) {
        if self.least_size == 1 && self.by_missing[self.ranking.states - 1].reachable > 0 {
            self.reset_length.get_or_insert(distance.into());
        }
    }

    /// The verdict, if these sizes were all.
    pub(super) fn verdict_of_sizes(&self) -> Verdict {
        if self.sizes().all(|size| size.reachable == size.subsets) {
            Verdict::CompletelyReachable
        } else {
            Verdict::NotCompletelyReachable
        }
    }

    /// Forgets the subsets that miss more than so many states.
    pub(super) fn keep_missing(&mut self, missing: usize) {
        self.least_size = self.least_size.max(self.ranking.states.saturating_sub(missing));
        if self.least_size > 1 {
            self.reset_length = None;
        }
    }

    /// The least size that is covered: 1, unless
    /// [`thresholds_missing`](crate::analysis::thresholds_missing) left the smaller subsets out.
    pub fn least_size(&self) -> usize {
        self.least_size
    }

    /// One entry for each size from [`least_size`](Self::least_size) to n, ascending.
    pub fn sizes(
        &self,
    ) -> impl ExactSizeIterator<Item = SizeThreshold> + DoubleEndedIterator + Clone {
        let states = self.ranking.states;
        (self.least_size..states + 1).map(move |size| {
            let missing = states - size;
            let Tally { reachable, farthest } = self.by_missing[missing];
            SizeThreshold {
                size,
                subsets: binomial(states, missing),
                reachable,
                threshold: (reachable > 0).then_some(farthest >> 32),
                don_bound: states as u64 * missing as u64,
                ranking: self.ranking,
                farthest: farthest as u32,
            }
        })
    }

    /// The length of a shortest reset word, if there is one: the distance of the nearest single
    /// state, where the threshold of size 1 is that of the farthest.
    ///
    /// If [`least_size`](Self::least_size) is over 1, this is `None` and says nothing about reset
    /// words.
    pub fn reset_length(&self) -> Option<u64> {
        self.reset_length
    }

    /// Whether every nonempty subset is reachable, whatever sizes are covered. Where the search
    /// leaves that open, the [`Solver`](crate::Solver) has decided it.
    pub fn verdict(&self) -> Verdict {
        self.verdict
    }

    /// Whether some reachable subset of a covered size s needs more than n(n − s) letters, whatever
    /// the verdict.
    pub fn exceeds_don(&self) -> bool {
        self.sizes().any(|size| size.exceeds_don())
    }
}

impl SizeThreshold {
    /// A subset that needs `threshold` letters, ascending: the least, read as a binary number.
    pub fn subset(&self) -> Option<impl Iterator<Item = State> + Clone + use<>> {
        self.threshold.map(|_| self.ranking.states_outside(self.farthest))
    }

    /// Whether the threshold is over Don's bound.
    pub fn exceeds_don(&self) -> bool {
        self.threshold.is_some_and(|threshold| threshold > self.don_bound)
    }
}

// Searches of different sizes give one subset different ranks, so equality cannot be derived.

impl PartialEq for Thresholds {
    fn eq(&self, other: &Self) -> bool {
        (self.verdict, self.reset_length) == (other.verdict, other.reset_length)
            && self.sizes().eq(other.sizes())
    }
}

impl PartialEq for SizeThreshold {
    fn eq(&self, other: &Self) -> bool {
        let counts = |it: &Self| (it.size, it.subsets, it.reachable, it.threshold, it.don_bound);
        let states = |it: &Self| it.subset().into_iter().flatten();
        counts(self) == counts(other) && states(self).eq(states(other))
    }
}

impl Eq for Thresholds {}

impl Eq for SizeThreshold {}
