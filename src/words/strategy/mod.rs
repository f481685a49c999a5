//! Decides which engines answer a request, in which order, and with how much work.
//!
//! Finding a word is hard in general, and no engine is best everywhere. So cheap tests come first,
//! then engines that are quick on most automata, and last those that can settle any question but
//! may use up the budget. The first engine to settle the question ends the search.
//!
//! # The order
//!
//! **To extend a subset** ([`Strategy::extend`]):
//!
//! 1. The *history*, which has a word for most subsets at once. It is skipped for a shortest word.
//! 2. The *witness test*, which refutes in linear time where it applies.
//! 3. A breadth-first *subset search* over the subset's predecessors.
//!
//! **Every other question** ([`Strategy::steer`]) starts with tests that take linear time: the
//! witness test, for an exact target from all states; and then the *paths of single states*, which
//! also cut the automaton down to the states that a word may pass. What follows depends on the goal.
//!
//! For an exact target ([`exact_target`]):
//!
//! 1. A short breadth-first subset search, since a word that it finds is a shortest one.
//! 2. The history, from all states. It never searches, and its word meets the paper's bound.
//! 3. The *pair filter*, which refutes or prunes, and then a best-first subset search.
//!
//! For a word into a target, or into one of its states ([`into_target`]):
//!
//! 1. If no transition has to be avoided, a reset word will do ([`resetting`]), and heuristics find
//!    one in polynomial time: the *sink component*, a short *exact search*, *greedy merging*, the
//!    history, and a *beam search* for a shorter word.
//! 2. Otherwise a short exact search, the pair filter and a best-first subset search, and the exact
//!    search again with the work that is left.
//!
//! A request for a shortest word ends in an engine that proves the length. For an exact target
//! that is a breadth-first subset search. For the other goals it is the exact search, which starts
//! from the word that the steps above have found.
//!
//! On extremal series, all of that can lose to a few lines of breadth-first search ([`plain`]). So
//! for a shortest word it *races* against a plain search in each direction. For any word, the
//! cheapest plain search is the last resort.
//!
//! # Invariants
//!
//! - Each engine returns a [`Finding`], and knows nothing of the others or of the request.
//! - One limit bounds the work of all engines together, and an equal one that of the plain searches.
//! - Every choice rests on counts, never on time, so an answer is the same on every machine.
//! - Nothing here is trusted. The handle checks every word, and a "none" can be certified.

mod engines;
mod exact_target;
mod into_target;
mod plain;
mod resetting;
#[cfg(test)]
mod tests;

use engines::Engines;

use super::budget::allowance;
use super::finding::{Finding, Prepared, Refutation};
use super::history::HistorySource;
use super::live_problem::LiveProblem;
use super::log::logged;
use super::subset_search::{LargestPredecessors, Order, SubsetSearch};
use crate::answer::Disproof;
use crate::graph::LazyPreimages;
use crate::options::Options;
use crate::trusted::{Automaton, CheckedQuestion, Goal, Meter, Result, State};
use crate::witness::{WitnessTest, is_witness};

/// One request, with all that the engines may draw on.
pub(super) struct Strategy<'a> {
    pub(super) automaton: &'a Automaton,
    pub(super) history: &'a HistorySource<'a>,
    pub(super) preimages: &'a LazyPreimages<'a>,
    pub(super) options: &'a Options<'a>,
    pub(super) meter: &'a Meter<'a>,
}

impl Strategy<'_> {
    /// Looks for a word that properly extends a subset, which is an ascending list.
    pub(super) fn extend(&self, subset: &[State]) -> Result<Finding<Disproof>> {
        let Self { automaton, options, meter, .. } = *self;
        if subset.len() == automaton.state_count() {
            return Ok(Finding::Refuted(Disproof::AllStates));
        }
        if !options.shortest {
            let by_history =
                || self.history.get(automaton, meter)?.extend(automaton, subset, meter);
            if let Finding::Found(word) = logged("history", options, meter, by_history)? {
                return Ok(Finding::Found(word));
            }
        }
        if let Prepared::Refuted(disproof) = self.witness_test(subset)? {
            return Ok(Finding::Refuted(disproof));
        }
        let preimages = self.preimages.get(meter)?;
        let space = LargestPredecessors::new(automaton, preimages, subset, meter);
        let order = Order::BreadthFirst;
        let mut search = SubsetSearch::new(automaton, space, order, options.budget, meter);
        let finding = logged("breadth-first search of predecessors", options, meter, || {
            Ok(search.run(allowance(automaton, options.budget))?.unwrap_or(Finding::OVER_BUDGET))
        })?;
        Ok(finding.explained(|_| Disproof::Exhausted))
    }

    /// Looks for a word that takes the start states to any goal except [`Goal::Extend`].
    pub(super) fn steer(&self, question: &CheckedQuestion) -> Result<Finding<Disproof>> {
        let Self { automaton, history, options, meter, .. } = *self;
        // From here on, the engines may assume that the empty word is no answer.
        if question.is_goal(&question.start) {
            return Ok(Finding::Found(Vec::new()));
        }
        if question.goal == Goal::Exactly && question.start.len() == automaton.state_count() {
            if let Prepared::Refuted(disproof) = self.witness_test(&question.target)? {
                return Ok(Finding::Refuted(disproof));
            }
        }
        let problem = &match self.live_problem(question)? {
            Prepared::Ready(problem) => problem,
            Prepared::Refuted(disproof) => return Ok(Finding::Refuted(disproof)),
        };
        let engines = &Engines { whole_automaton: automaton, problem, history, options, meter };
        let search =
            if problem.goal == Goal::Exactly { exact_target::search } else { into_target::search };
        let work = allowance(automaton, options.budget);
        let finding = if options.shortest {
            engines.limited(work, || plain::race_against(search, engines))?
        } else {
            plain::as_a_last_resort(engines.limited(work, || search(engines))?, engines, work)?
        };
        Ok(finding.explained(|refutation| disproof(refutation, question, problem)))
    }

    /// A witness is unreachable, and so is every set that could extend it.
    fn witness_test(&self, subset: &[State]) -> Result<Prepared<(), Disproof>> {
        let Self { automaton, preimages, options, meter, .. } = *self;
        logged("witness test", options, meter, || {
            Ok(match is_witness(automaton, preimages, subset, meter)? {
                WitnessTest::Witness(_) => Prepared::Refuted(Disproof::Witness),
                _ => Prepared::Ready(()),
            })
        })
    }

    fn live_problem(
        &self,
        question: &CheckedQuestion,
    ) -> Result<Prepared<LiveProblem<'_>, Disproof>> {
        let Self { automaton, preimages, options, meter, .. } = *self;
        logged("paths of single states", options, meter, || {
            let prepared = LiveProblem::of(question, automaton, preimages.get(meter)?, meter)?;
            let Prepared::Ready(problem) = &prepared else { return Ok(prepared) };
            Ok(problem.lacking_letter(meter)?.map_or(prepared, Prepared::Refuted))
        })
    }
}

/// Puts an engine's refutation in the terms of the caller's question.
fn disproof(
    refutation: Refutation,
    question: &CheckedQuestion,
    problem: &LiveProblem<'_>,
) -> Disproof {
    let Refutation::HopelessPair([p, q]) = refutation else { return Disproof::Exhausted };
    let [p, q] = [p.min(q), p.max(q)].map(|state| problem.originals[state.index()]);
    // A hopeless pair may still merge, in a state from which the target is out of reach. That is
    // impossible if no transition leaves the live states, or if any state will do as the end.
    let mut states = question.is_target.iter().zip(&question.is_avoided);
    let may_end_anywhere = states.all(|(&is_target, &is_avoided)| is_target || is_avoided);
    if problem.goal == Goal::One && (problem.dead.is_none() || may_end_anywhere) {
        Disproof::UnmergeablePair(p, q)
    } else {
        Disproof::NoPathFromPair(p, q)
    }
}
