//! Runs the engines that several goals share on one live problem, each within its share of the
//! work, and logs every run.

use crate::collections::WorkLimit;
use crate::options::Options;
use crate::trusted::{Automaton, Letter, Meter, Result};
use crate::words::exact::shortest_word;
use crate::words::finding::{Finding, Prepared, Refutation};
use crate::words::history::{HistorySource, IndexedHistory};
use crate::words::live_problem::LiveProblem;
use crate::words::log::{Summary, logged};
use crate::words::subset_search::{Colourings, Images, Order, PairFilter, SubsetSearch, in_turns};
use crate::words::workers::Workers;

/// As a share of the work: all that the request has left.
pub(super) const ALL_THAT_IS_LEFT: u64 = u64::MAX;

/// A subset search from both ends, which take turns.
#[derive(Clone, Copy)]
pub(super) struct TwoWaySearch {
    name: &'static str,
    forwards: Order,
    backwards: Order,
}

impl TwoWaySearch {
    /// Its word is a shortest one.
    pub(super) const BREADTH_FIRST: Self = Self {
        name: "breadth-first search of subsets",
        forwards: Order::BreadthFirst,
        backwards: Order::BreadthFirst,
    };

    /// Preimages often keep one size for many letters, and only taking the newest of them first
    /// gets across such a plateau. If that fills the budget, the opposite choice gets its turn.
    const BEST_FIRST: [Self; 2] = [
        Self {
            name: "best-first search of subsets",
            forwards: Order::BestThenOldest,
            backwards: Order::BestThenNewest,
        },
        Self {
            name: "best-first search of subsets, with the opposite ties",
            forwards: Order::BestThenNewest,
            backwards: Order::BestThenOldest,
        },
    ];
}

/// The engines, set up for one request.
pub(super) struct Engines<'a> {
    /// The caller's automaton, which the history is about. The other engines take `problem`.
    pub(super) whole_automaton: &'a Automaton,
    pub(super) problem: &'a LiveProblem<'a>,
    pub(super) history: &'a HistorySource<'a>,
    pub(super) options: &'a Options<'a>,
    pub(super) meter: &'a Meter<'a>,
}

impl Engines<'_> {
    /// The work of a quick try: some hundredths of a second.
    pub(super) fn quick_work(&self) -> u64 {
        self.options.budget.min(Options::DEFAULT_BUDGET)
    }

    /// Whether the start states are all states of the caller's automaton.
    pub(super) fn starts_from_all_states(&self) -> bool {
        self.problem.start.len() == self.whole_automaton.state_count()
    }

    /// Runs one engine, and logs it under this name.
    pub(super) fn run<T: Summary>(
        &self,
        name: &'static str,
        engine: impl FnOnce() -> Result<T>,
    ) -> Result<T> {
        logged(name, self.options, self.meter, engine)
    }

    /// What a search comes to with at most so much work.
    pub(super) fn limited(
        &self,
        work: u64,
        search: impl FnOnce() -> Result<Finding>,
    ) -> Result<Finding> {
        Ok(self.meter.within(work, search)?.unwrap_or(Finding::OVER_BUDGET))
    }

    /// The history. The first call may have to decide complete reachability.
    pub(super) fn history(&self) -> Result<&IndexedHistory<'_>> {
        self.history.get(self.whole_automaton, self.meter)
    }

    /// The exact search, which only has to beat the `known` word, if there is one.
    pub(super) fn exact_search(&self, known: Option<Vec<Letter>>, work: u64) -> Result<Finding> {
        let Options { budget, jobs, .. } = *self.options;
        let workers = Workers::new(jobs, self.meter);
        self.run("exact search", || shortest_word(self.problem, known, work, budget, workers))
    }

    /// A quick try of the exact search, which gives small automata a shortest word for free.
    ///
    /// A request for a shortest word skips this, since it gives that search its full turn later.
    pub(super) fn quick_exact_search(&self) -> Result<Finding> {
        if self.options.shortest {
            return Ok(Finding::OVER_BUDGET);
        }
        Ok(self.exact_search(None, self.quick_work())?.accepting_any_word())
    }

    /// One subset search from both ends.
    pub(super) fn search_subsets(
        &self,
        search: TwoWaySearch,
        filter: Option<&PairFilter>,
    ) -> Result<Finding> {
        let Self { problem, meter, .. } = *self;
        let (automaton, budget) = (&problem.automaton, self.options.budget);
        self.run(search.name, || {
            let images = Images::new(problem, filter, meter)?;
            let colourings = Colourings::new(problem, meter)?;
            in_turns(
                SubsetSearch::new(automaton, images, search.forwards, budget, meter),
                SubsetSearch::new(automaton, colourings, search.backwards, budget, meter),
            )
        })
    }

    /// Builds the pair filter with up to a quarter of the work, and then runs the searches one
    /// after another, until one settles the question.
    pub(super) fn search_with_filter(
        &self,
        searches: &[TwoWaySearch],
        work: u64,
    ) -> Result<Finding> {
        self.limited(work, || {
            let filter = match self.pair_filter(self.meter.work_left() / 4)? {
                Some(Prepared::Refuted(why)) => return Ok(Finding::Refuted(why)),
                Some(Prepared::Ready(filter)) => Some(filter),
                None => None,
            };
            for &search in searches {
                let finding = self.search_subsets(search, filter.as_ref())?;
                if finding.is_settled() {
                    return Ok(finding);
                }
            }
            Ok(Finding::OVER_BUDGET)
        })
    }

    /// Continues after a quick search has found no word.
    ///
    /// If the quick search gave up, this falls back to best-first search. If it proved that there
    /// is no word, this still looks for two start states that cannot both reach the goal: "p and q
    /// never merge" tells a user more than "the search was exhausted", and its certificate is
    /// usually smaller.
    pub(super) fn best_first_unless_refuted(&self, quick: Finding, work: u64) -> Result<Finding> {
        let Finding::Refuted(_) = quick else {
            return self.search_with_filter(&TwoWaySearch::BEST_FIRST, work);
        };
        Ok(match self.pair_filter(self.quick_work())? {
            Some(Prepared::Refuted(pair)) => Finding::Refuted(pair),
            _ => quick,
        })
    }

    /// The filter, or two start states that do not pass it. `None` if it takes more than `work`,
    /// or does not fit the budget.
    fn pair_filter(&self, work: u64) -> Result<Option<Prepared<PairFilter>>> {
        let Self { problem, options, meter, .. } = *self;
        let build = || {
            let Some(filter) = PairFilter::of(problem, options.budget, meter)? else {
                return Ok(None);
            };
            Ok(Some(match filter.pair_in(&problem.bits(&problem.start, meter)?, meter)? {
                Some(pair) => Prepared::Refuted(Refutation::HopelessPair(pair)),
                None => Prepared::Ready(filter),
            }))
        };
        Ok(meter.within(work, || self.run("pair filter", build))?.flatten())
    }
}
