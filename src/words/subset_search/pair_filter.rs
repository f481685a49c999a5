//! Which pairs of states one word can take to the goal.
//!
//! A pair that no word takes there is *hopeless*, and so is every set that holds it. There are only
//! n²/2 pairs, so this test prunes a search over sets at a polynomial cost.

use crate::collections::MeteredVectors;
use crate::collections::bits::{insert, members, width_for};
use crate::trusted::{Goal, Meter, Result, State, memory::collect};
use crate::words::live_problem::LiveProblem;
use crate::words::pair_distances::PairDistances;

/// For each live state, a bit set of the later ones that make a hopeless pair with it.
pub(crate) struct PairFilter(Vec<u64>);

impl PairFilter {
    /// `None` if the budget has no room for all pairs.
    pub(crate) fn of(
        problem: &LiveProblem<'_>,
        budget: u64,
        meter: &Meter<'_>,
    ) -> Result<Option<Self>> {
        let automaton = &*problem.automaton;
        let live = collect(automaton.states().take(problem.originals.len()))?;
        let mut distances = PairDistances::new(problem, &live, budget, meter)?;
        if !distances.can_complete() {
            return Ok(None);
        }
        // A pair that has merged can go on to the target, since it is live.
        distances.add_goal(if problem.goal == Goal::One { &[] } else { &problem.target })?;
        distances.grow(u64::MAX)?;

        let width = width_for(automaton.state_count());
        let mut hopeless = meter.filled(width * live.len(), 0)?;
        for (place, &p) in live.iter().enumerate() {
            meter.poll(4 * place)?;
            for q in live[..place].iter().filter(|&&q| distances.distance([p, q]).is_none()) {
                insert(&mut hopeless[q.index() * width..], p.index());
            }
        }
        Ok(Some(Self(hopeless)))
    }

    /// The first hopeless pair in a bit set of live states.
    pub(crate) fn pair_in(&self, set: &[u64], meter: &Meter<'_>) -> Result<Option<[State; 2]>> {
        for p in members(set) {
            meter.poll(set.len())?;
            let partners = self.0[p * set.len()..].iter().zip(set).map(|(row, set)| row & set);
            if let Some((at, word)) = partners.enumerate().find(|&(_, word)| word != 0) {
                return Ok(Some([p as u32, 64 * at as u32 + word.trailing_zeros()].map(State)));
            }
        }
        Ok(None)
    }
}
