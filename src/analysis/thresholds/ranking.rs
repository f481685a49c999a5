//! Numbers for the complements of large subsets, without gaps, so that each can have one bit.
//!
//! Take the sets of at most D states, and order them as binary numbers with the first state as the
//! lowest bit. A set's *rank* is its place in that order. Before a set whose greatest state is q
//! come all the sets of at most D states below q. The same holds for its second greatest state with
//! D − 1, and so on, and the rank is the sum of these counts. If D is n, the rank is the binary
//! number itself.

use crate::trusted::State;

/// The most states whose subsets all have a rank.
pub(super) const MAX_STATES: usize = u32::BITS as usize;

/// The ranks of the sets that have at most `most` of `states` states.
#[derive(Clone, Copy, Debug)]
pub(super) struct Ranking {
    pub(super) states: usize,
    pub(super) most: usize,
}

impl Ranking {
    /// The ranking in which a set is a bit for each state.
    pub(super) fn of_all(states: usize) -> Self {
        Self { states, most: states }
    }

    /// How many sets there are, or `u64::MAX` if there are more.
    pub(super) fn count(self) -> u64 {
        if self.most >= self.states && self.states < 64 {
            return 1 << self.states;
        }
        let mut count = 0_u64;
        for size in 0..=self.most.min(self.states) {
            count = count.saturating_add(binomial(self.states, size));
            if count == u64::MAX {
                break;
            }
        }
        count
    }

    /// The states that are not in the set of this rank, ascending.
    pub(super) fn states_outside(self, rank: u32) -> impl Iterator<Item = State> + Clone + use<> {
        let (mut members, mut size) = ([0; MAX_STATES], 0);
        let mut rest = u64::from(rank);
        while rest > 0 {
            let sets_below = |states| Self { states, most: self.most - size }.count();
            // A binary search for the greatest state with at most `rest` sets below it.
            let (mut member, mut beyond) = (0, self.states);
            while beyond - member > 1 {
                let middle = member + (beyond - member) / 2;
                if sets_below(middle) <= rest { member = middle } else { beyond = middle }
            }
            rest -= sets_below(member);
            members[size] = member as u32;
            size += 1;
        }
        (0..self.states as u32).filter(move |state| !members[..size].contains(state)).map(State)
    }
}

/// How many sets of `size` states there are, or `u64::MAX` if there are more. The size must be at
/// most `states`.
#[inline]
pub(super) fn binomial(states: usize, size: usize) -> u64 {
    if let Some(row) = PASCALS_TRIANGLE.get(states) {
        return row[size].into();
    }
    let one_more = |count: u64, taken: usize| {
        u64::try_from(u128::from(count) * (states - taken) as u128 / (taken + 1) as u128).ok()
    };
    (0..size.min(states - size)).try_fold(1, one_more).unwrap_or(u64::MAX)
}

/// A census asks for these several times an automaton, which is too often to divide.
static PASCALS_TRIANGLE: [[u32; MAX_STATES + 1]; MAX_STATES + 1] = {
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

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn ranks_follow_the_binary_numbers() {
        for states in 1..=9 {
            for most in 0..=states {
                let ranking = Ranking { states, most };
                let sets = (0..1_u32 << states).filter(|set| set.count_ones() as usize <= most);
                assert_eq!(ranking.count(), sets.clone().count() as u64);
                for (rank, set) in (0..).zip(sets) {
                    let outside = (0..states as u32).filter(|state| set >> state & 1 == 0);
                    assert!(ranking.states_outside(rank).eq(outside.map(State)));
                }
            }
        }
    }

    #[test]
    fn counts_are_exact_until_they_saturate() {
        assert_eq!(binomial(67, 33), 14_226_520_737_620_288_370);
        assert_eq!(binomial(68, 34), u64::MAX);
        assert_eq!(Ranking { states: 33, most: 16 }.count(), 1 << 32);
        assert_eq!(Ranking::of_all(1 << 30).count(), u64::MAX);
    }
}
