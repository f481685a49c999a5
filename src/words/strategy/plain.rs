//! Makes sure that no plain breadth-first search would have done much better than the engines.

use super::engines::{ALL_THAT_IS_LEFT, Engines};
use crate::answer::Obstacle;
use crate::trusted::{Goal, Meter, Result};
use crate::words::finding::Finding;
use crate::words::numbered::with_numbered_search;
use crate::words::race::{Runner, race};
use crate::words::subset_search::{Colourings, Images, Order, Sources, Space, SubsetSearch};

/// For a shortest word: races `search` against a plain search in each direction.
pub(super) fn race_against(
    search: fn(&Engines<'_>) -> Result<Finding>,
    engines: &Engines<'_>,
) -> Result<Finding> {
    let Engines { problem, options, meter, .. } = *engines;
    let favourite = |meter: &Meter<'_>| {
        let engines = &Engines { meter, ..*engines };
        engines.limited(ALL_THAT_IS_LEFT, || search(engines))
    };
    let forwards = &mut breadth_first(Images::new(problem, None, meter)?, engines);
    let mut against_backwards = |backwards: &mut dyn Runner<Finding>| {
        with_numbered_search(problem, options.budget, meter, |numbered| match numbered {
            // A thin search is over before the numbered one has even cleared its bits.
            Some(numbered) => race(favourite, &mut [numbered, forwards, backwards], options, meter),
            None => race(favourite, &mut [forwards, backwards], options, meter),
        })
    };
    if problem.goal == Goal::Exactly {
        against_backwards(&mut breadth_first(Colourings::new(problem, meter)?, engines))
    } else {
        against_backwards(&mut breadth_first(Sources::new(problem, meter)?, engines))
    }
}

/// For any word, once the engines have outgrown the budget: the numbered search, if it applies. Its
/// sets cost so little that it settles every small automaton.
pub(super) fn as_a_last_resort(
    finding: Finding,
    engines: &Engines<'_>,
    work: u64,
) -> Result<Finding> {
    let Engines { problem, options, meter, .. } = *engines;
    if finding.obstacle() != Some(Obstacle::SearchBudget) {
        return Ok(finding);
    }
    with_numbered_search(problem, options.budget, meter, |numbered| {
        let Some(search) = numbered else { return Ok(finding) };
        engines.limited(work, || engines.run(search.name(), || search.finish()))
    })
}

fn breadth_first<'a, S: Space>(space: S, engines: &Engines<'a>) -> SubsetSearch<'a, S> {
    let Engines { problem, options, meter, .. } = *engines;
    SubsetSearch::new(&problem.automaton, space, Order::BreadthFirst, options.budget, meter)
}
