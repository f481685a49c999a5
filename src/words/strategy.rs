//! Which engine answers which request. Nothing here is trusted: the handle checks every word.
//!
//! All engines of one request poll one meter, whose limit bounds their time together.

use std::borrow::Cow;

use super::exact::shortest_word;
use super::heuristic::{Beam, Effort, Greedy, Sink};
use super::history::{HistorySource, IndexedHistory};
use super::live_problem::{LiveProblem, set_cost};
use super::subset_search::{
    Colourings, Images, LargestPredecessors, Order, PairFilter, SubsetSearch, in_turns,
};
use super::workers::Workers;
use crate::answer::{Answer, Disproof, Obstacle, Outcome};
use crate::collections::WorkLimit;
use crate::graph::LazyPreimages;
use crate::options::Options;
use crate::sets::StateFlags;
use crate::trusted::memory::push;
use crate::trusted::{Automaton, CheckedQuestion, Goal, Letter, Meter, Result, State};
use crate::witness::{WitnessTest, is_witness};

/// The work that one unit of the budget allows. A unit of work is about a nanosecond.
const WORK_PER_BUDGET: u64 = 512;

/// The orders of a plain search, forwards and backwards.
const BREADTH_FIRST: [Order; 2] = [Order::BreadthFirst; 2];

/// Preimages often keep one size for many letters, which only the newest first gets across. If that
/// fills the budget, the other way round gets its turn.
const BEST_FIRST: [[Order; 2]; 2] = {
    let oldest = Order::BestFirst { newest_first: false };
    let newest = Order::BestFirst { newest_first: true };
    [[oldest, newest], [newest, oldest]]
};

/// All the work that a request may do: so many passes over the table, and what its budget allows.
pub(super) fn allowance(automaton: &Automaton, budget: u64) -> u64 {
    const PASSES: u64 = 256;
    /// So that a budget that only just holds a search's sets also pays for its work.
    const FLOOR: u64 = 1 << 29;
    let linear = PASSES * (automaton.state_count() * automaton.letter_count()) as u64;
    budget.saturating_mul(WORK_PER_BUDGET).saturating_add(linear + FLOOR)
}

/// One request, with all that the engines may draw on. A subset is an ascending list.
pub(super) struct Strategy<'a> {
    pub(super) automaton: &'a Automaton,
    pub(super) history: &'a HistorySource<'a>,
    pub(super) preimages: &'a LazyPreimages<'a>,
    pub(super) options: &'a Options<'a>,
    pub(super) meter: &'a Meter<'a>,
}

impl Strategy<'_> {
    pub(super) fn extend(&self, subset: &[State]) -> Result<Outcome> {
        let Self { automaton, meter, .. } = *self;
        if subset.len() == automaton.state_count() {
            return Ok(Outcome::None(Disproof::AllStates));
        }
        if !self.options.shortest {
            if let Some(step) = self.history()?.step_for(automaton, subset, meter)? {
                return self.history()?.word(step, meter).map(Outcome::Found);
            }
        }
        if self.is_witness(subset)? {
            return Ok(Outcome::None(Disproof::Witness));
        }
        let space =
            LargestPredecessors { automaton, preimages: self.preimages.get(meter)?, subset, meter };
        let mut search =
            SubsetSearch::new(automaton, space, Order::BreadthFirst, self.options.budget, meter);
        Ok(search.run(allowance(automaton, self.options.budget))?.unwrap_or(Outcome::GAVE_UP))
    }

    /// With a lower bound, the search for a shortest word gave up, and the outcome is its best.
    pub(super) fn steer(&self, question: &CheckedQuestion) -> Result<Answer> {
        let Self { automaton, meter, .. } = *self;
        if question.is_goal(&question.start) {
            return Ok(Outcome::Found(Vec::new()).into());
        }
        let is_from_all = question.start.len() == automaton.state_count();
        if is_from_all && question.goal == Goal::Exactly && self.is_witness(&question.target)? {
            return Ok(Outcome::None(Disproof::Witness).into());
        }
        let problem =
            &match LiveProblem::of(question, automaton, self.preimages.get(meter)?, meter)? {
                Ok(problem) => problem,
                Err(disproof) => return Ok(Outcome::None(disproof).into()),
            };
        if let Some(disproof) = problem.lacking_letter(meter)? {
            return Ok(Outcome::None(disproof).into());
        }
        let search = || match problem.goal {
            Goal::Exactly => self.exactly(problem, is_from_all).map(Answer::from),
            _ => self.within_or_one(problem),
        };
        let allowance = allowance(automaton, self.options.budget);
        let answer = meter.within(allowance, search)?.unwrap_or(Outcome::GAVE_UP.into());
        // The engines call any pair that cannot get to the goal unmergeable.
        let Some([p, q]) = answer.outcome.pair() else { return Ok(answer) };
        let [p, q] = [p.min(q), p.max(q)].map(|state| problem.originals[state.index()]);
        let ends_anywhere =
            question.is_target.iter().zip(&question.is_avoided).all(|(&a, &b)| a || b);
        let never_merges = problem.goal == Goal::One && (problem.dead.is_none() || ends_anywhere);
        let disproof =
            if never_merges { Disproof::UnmergeablePair } else { Disproof::NoPathFromPair };
        Ok(Outcome::None(disproof(p, q)).into())
    }

    fn history(&self) -> Result<&IndexedHistory<'_>> {
        self.history.get(self.automaton, self.meter)
    }

    fn is_witness(&self, subset: &[State]) -> Result<bool> {
        let test = is_witness(self.automaton, self.preimages, subset, self.meter)?;
        Ok(matches!(test, WitnessTest::Witness(_)))
    }

    /// The work of the first try of an exact search: some hundredths of a second.
    fn moment(&self) -> u64 {
        self.options.budget.min(Options::DEFAULT_BUDGET)
    }

    /// What an engine comes to with at most so much work.
    fn attempt(&self, work: u64, engine: impl FnOnce() -> Result<Outcome>) -> Result<Outcome> {
        Ok(self.meter.within(work, engine)?.unwrap_or(Outcome::GAVE_UP))
    }

    fn exactly(&self, problem: &LiveProblem<'_>, is_from_all: bool) -> Result<Outcome> {
        let meter = self.meter;
        if self.options.shortest {
            return self.search(problem, &[BREADTH_FIRST], u64::MAX);
        }
        // This search drops no set, and so gains less from more work.
        let quick = self.attempt(self.moment() / 8, || {
            plain_search(problem, None, BREADTH_FIRST, self.options.budget, meter)
        })?;
        if let Outcome::Found(_) = quick {
            return Ok(quick);
        }
        if is_from_all {
            let target = StateFlags::of(self.automaton, &problem.target, meter)?;
            if let Some(outcome) =
                self.history()?.reach(self.automaton, target, self.options.budget, meter)?
            {
                return Ok(outcome);
            }
        }
        self.go_on_from(quick, problem, u64::MAX)
    }

    fn within_or_one(&self, problem: &LiveProblem<'_>) -> Result<Answer> {
        let meter = self.meter;
        let by_resetting =
            problem.dead.is_none().then(|| self.by_resetting(problem)).transpose()?;
        // A pair that never merges only rules out a reset word for start states that hold it.
        let is_start = |state: &State| problem.start.binary_search(state).is_ok();
        let rules_out = |pair: [State; 2]| problem.goal == Goal::One && pair.iter().all(is_start);
        let settled = by_resetting.filter(|outcome| outcome.pair().is_none_or(rules_out));
        let known = match settled.map_or_else(|| self.without_resetting(problem), Ok)? {
            Outcome::Found(word) if self.options.shortest => Some(word),
            Outcome::Unknown(_) if self.options.shortest => None,
            outcome => return Ok(outcome.into()),
        };
        // Few states can make sets that are slow to compare, but the plain search always ends.
        let states = problem.automaton.state_count();
        let all_sets_fit =
            states < 32 && set_cost(&problem.automaton) << states <= self.options.budget;
        let work = meter.work_left() / if all_sets_fit { 2 } else { 1 };
        let answer = shortest_word(
            problem,
            known,
            work,
            self.options.budget,
            Workers::new(self.options.jobs, meter),
        )?;
        if answer.lower_bound.is_none() || !all_sets_fit {
            return Ok(answer);
        }
        let space = Images::new(problem, None, meter)?;
        let mut search = SubsetSearch::new(
            &problem.automaton,
            space,
            Order::BreadthFirst,
            self.options.budget,
            meter,
        );
        let outcome = meter.within(u64::MAX, || search.run(u64::MAX))?.flatten();
        Ok(outcome.map_or(answer, Answer::from))
    }

    /// The exact search for a moment, unless it gets its full turn later.
    fn first_try(&self, problem: &LiveProblem<'_>) -> Result<Outcome> {
        if self.options.shortest {
            return Ok(Outcome::GAVE_UP);
        }
        Ok(shortest_word(
            problem,
            None,
            self.moment(),
            self.options.budget,
            Workers::new(self.options.jobs, self.meter),
        )?
        .outcome)
    }

    fn without_resetting(&self, problem: &LiveProblem<'_>) -> Result<Outcome> {
        let meter = self.meter;
        let outcome = match self.first_try(problem)? {
            found @ Outcome::Found(_) => return Ok(found),
            quick => self.go_on_from(quick, problem, meter.work_left() / 2)?,
        };
        match outcome {
            Outcome::Unknown(_) if !self.options.shortest => Ok(shortest_word(
                problem,
                None,
                u64::MAX,
                self.options.budget,
                Workers::new(self.options.jobs, meter),
            )?
            .outcome),
            outcome => Ok(outcome),
        }
    }

    /// Searches best-first, unless `quick` is "none". That stands, but for a pair as a better cause.
    fn go_on_from(&self, quick: Outcome, problem: &LiveProblem<'_>, work: u64) -> Result<Outcome> {
        let Outcome::None(_) = quick else { return self.search(problem, &BEST_FIRST, work) };
        Ok(self.filter(problem, self.moment())?.err().unwrap_or(quick))
    }

    /// The filter, if so much work gives it; or "none", if the start states do not pass it.
    fn filter(
        &self,
        problem: &LiveProblem<'_>,
        work: u64,
    ) -> Result<Result<Option<PairFilter>, Outcome>> {
        let meter = self.meter;
        let with_pair = || {
            let Some(filter) = PairFilter::of(problem, self.options.budget, meter)? else {
                return Ok(Ok(None));
            };
            Ok(match filter.pair_in(&problem.bits(&problem.start, meter)?, meter)? {
                Some([p, q]) => Err(Outcome::None(Disproof::UnmergeablePair(p, q))),
                None => Ok(Some(filter)),
            })
        };
        Ok(meter.within(work, with_pair)?.unwrap_or(Ok(None)))
    }

    fn search(
        &self,
        problem: &LiveProblem<'_>,
        orders: &[[Order; 2]],
        work: u64,
    ) -> Result<Outcome> {
        let meter = self.meter;
        self.attempt(work, || {
            let filter = match self.filter(problem, meter.work_left() / 4)? {
                Ok(filter) => filter,
                Err(none) => return Ok(none),
            };
            let search = |&orders| {
                plain_search(problem, filter.as_ref(), orders, self.options.budget, meter)
            };
            let settles = |outcome: &Result<_>| !matches!(outcome, Ok(Outcome::Unknown(_)));
            orders.iter().map(search).find(settles).unwrap_or(Ok(Outcome::GAVE_UP))
        })
    }

    /// A reset word and a path into the target, which the beam tries to beat. Or any pair that
    /// never merges. No state is dead.
    fn by_resetting(&self, problem: &LiveProblem<'_>) -> Result<Outcome> {
        let meter = self.meter;
        let sink = &match Sink::find(&problem.automaton, &problem.preimages, meter)? {
            Ok(sink) => sink,
            Err([p, q]) => return Ok(Outcome::None(Disproof::UnmergeablePair(p, q))),
        };
        let quick = match self.first_try(problem)? {
            found @ Outcome::Found(_) => return Ok(found),
            quick => quick,
        };
        let mut first = self.attempt(u64::MAX, || self.first_reset(problem, sink))?;
        let mut work = u64::MAX;
        let most = match &mut first {
            Outcome::Found(word) => {
                let resetting = word.len();
                let next = |state, &letter: &Letter| problem.automaton.next(state, letter);
                let end = word.iter().fold(problem.start[0], next);
                problem.approach.write_path(&problem.automaton, end, word, meter)?;
                // No beam shortens the path itself by much, so it is not worth many resets.
                if word.len() > 2 * resetting {
                    work = self.moment() / 8;
                }
                word.len() as u64 - 1
            }
            Outcome::Unknown(_) if quick != Outcome::GAVE_UP => return Ok(quick),
            Outcome::Unknown(_) => self.options.budget,
            Outcome::None(_) => return Ok(first),
        };
        // The exact search has a beam of its own, which it widens as far as pays.
        let beam =
            Beam { problem, sink, may_widen: !self.options.shortest, budget: self.options.budget };
        Ok(meter.within(work, || beam.word(most, meter))?.flatten().map_or(first, Outcome::Found))
    }

    /// The greedy method is quick where letters merge many states. Where they merge few, the
    /// history is far quicker, and its word is the one that the paper's bound holds for.
    fn first_reset(&self, problem: &LiveProblem<'_>, sink: &Sink) -> Result<Outcome> {
        let meter = self.meter;
        let mut greedy = Greedy::new(problem, sink, self.options.budget, meter)?;
        let quick = greedy.run(Effort::WhileQuick)?;
        let states = problem.automaton.state_count();
        let most = match &quick {
            Outcome::None(_) => return Ok(quick),
            // The paper's bound is never below n − 1.
            Outcome::Found(word) if word.len() < states => return Ok(quick),
            Outcome::Found(word) => word.len() as u64,
            Outcome::Unknown(_) => self.options.budget,
        };
        let by_history = match problem.automaton {
            Cow::Borrowed(_) => self.reset_by_history(most)?,
            Cow::Owned(_) => None,
        };
        let is_from_all = problem.start.len() == self.automaton.state_count();
        let cannot_be_stuck =
            by_history.is_some() && is_from_all && self.history()?.is_completely_reachable();
        match (by_history, quick) {
            (Some(found @ Outcome::Found(_)), _) | (_, found @ Outcome::Found(_)) => Ok(found),
            (Some(too_long), _) if cannot_be_stuck => Ok(too_long),
            (_, too_long @ Outcome::Unknown(Obstacle::WordBudget)) => Ok(too_long),
            _ => greedy.run(Effort::Unlimited),
        }
    }

    /// Reaches the most states that one letter sends to one, and adds that letter.
    fn reset_by_history(&self, most: u64) -> Result<Option<Outcome>> {
        let meter = self.meter;
        let (letter, merged) = self.preimages.get(meter)?.largest(meter)?;
        let merged = StateFlags::of(self.automaton, merged, meter)?;
        let mut outcome =
            self.history()?.reach(self.automaton, merged, most.saturating_sub(1), meter)?;
        if let Some(Outcome::Found(word)) = &mut outcome {
            push(word, letter)?;
        }
        Ok(outcome)
    }
}

fn plain_search(
    problem: &LiveProblem<'_>,
    filter: Option<&PairFilter>,
    [ahead, behind]: [Order; 2],
    budget: u64,
    meter: &Meter<'_>,
) -> Result<Outcome> {
    let automaton = &problem.automaton;
    let forwards =
        SubsetSearch::new(automaton, Images::new(problem, filter, meter)?, ahead, budget, meter);
    let backwards =
        SubsetSearch::new(automaton, Colourings::new(problem, meter)?, behind, budget, meter);
    in_turns(forwards, backwards)
}
