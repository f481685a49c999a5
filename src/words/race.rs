//! Runs plain searches beside a cleverer one, so that the clever one never loses by much.
//!
//! The clever search, the *favourite*, wins on most automata, and by far. But on extremal series
//! its bookkeeping costs more than it saves, and a plain breadth-first search is much quicker.
//! Nothing tells in advance which case it is. So the plain searches, the *runners*, get a share of
//! the work, and whoever settles the question first ends the race.
//!
//! # How the work is shared
//!
//! The favourite polls a meter of its own. Whenever that meter reports, the runners take the turns
//! that they have earned, on the same thread. So the favourite need not know how to pause.
//!
//! A runner *owes* work to the favourite: a head start at first, and then a price for every turn.
//! It gets its next turn once the favourite has done that much. The price depends on how the
//! runner's levels grow, since one that keeps doubling will fill the budget before it gets far.
//!
//! # Invariant
//!
//! The order of the turns depends only on the runners, and whether a turn is earned only on the
//! favourite's total work. Neither depends on when the meter reports. So the winner is the same on
//! every machine, and on any number of threads.

use std::cell::{Cell, RefCell};
use std::ops::ControlFlow;
use std::time::Duration;

use super::finding::Finding;
use super::log::{OUT_OF_WORK, STOPPED, Summary, log_run, timed};
use crate::collections::WorkLimit;
use crate::options::{Options, Progress};
use crate::trusted::memory::collect;
use crate::trusted::{Error, Meter, Result};

/// The favourite runs alone for this much work, some hundredths of a second. Most requests end
/// there, and pay nothing for the race.
const HEAD_START: u64 = 1 << 25;

/// The work of one turn of a runner.
const TURN: u64 = 1 << 18;

/// What a runner owes for a turn, in eighths of the turn's work.
#[derive(Clone, Copy)]
enum Price {
    /// It is sure to end soon, which makes it the best bet of all.
    Bounded = 1,
    /// It is the best bet of those whose levels do not keep doubling. It gets most of the work.
    Leading = 2,
    /// Its levels do not keep doubling, but another runner is the better bet.
    Trailing = 24,
    /// Its levels keep doubling.
    Exploding = 768,
}

/// The result of a search, which ends the race unless the search gave up.
pub(super) trait Decisive: Summary {
    fn is_decisive(&self) -> bool;
}

impl Decisive for Finding {
    fn is_decisive(&self) -> bool {
        self.is_settled()
    }
}

impl<T: Summary> Decisive for Option<T> {
    fn is_decisive(&self) -> bool {
        self.is_some()
    }
}

/// A breadth-first search that can pause.
pub(super) trait Runner<T> {
    /// Its name in the log.
    fn name(&self) -> &'static str;

    /// Searches on, until it ends with a result, or pauses after about so much more `work`.
    fn advance(&mut self, work: u64) -> Result<ControlFlow<T>>;

    fn pace(&self) -> &Pace;

    /// The work that its first turn takes before it can pause. It has to earn that in advance.
    fn setup_work(&self) -> u64 {
        0
    }

    /// Searches to the end, outside any race.
    fn finish(&mut self) -> Result<T> {
        loop {
            if let ControlFlow::Break(result) = self.advance(u64::MAX)? {
                return Ok(result);
            }
        }
    }
}

/// How the levels of a breadth-first search grow.
#[derive(Default)]
pub(super) struct Pace {
    /// How many sets have been followed.
    followed: usize,
    /// How many sets are kept, but not yet followed.
    frontier: usize,
    /// How many sets there are up to the end of the current level.
    level_end: usize,
    /// The widths of the last few levels, the oldest first.
    widths: [usize; 4],
    /// There are few enough possible sets, however quickly they grow at first.
    is_bounded: bool,
}

impl Pace {
    /// For a search among so few sets that it is sure to end soon.
    pub(super) fn bounded() -> Self {
        Self { is_bounded: true, ..Self::default() }
    }

    /// Notes how far the search is. Call this at the start of every level, and at will within one.
    #[inline]
    pub(super) fn note(&mut self, followed: usize, kept: usize) {
        self.followed = followed;
        self.frontier = kept - followed;
        if followed >= self.level_end {
            self.level_end = kept;
            self.widths.rotate_left(1);
            self.widths[3] = self.frontier;
        }
    }

    /// Whether the frontier has doubled within about three levels. Polynomial growth soon stops
    /// doing that.
    fn is_exploding(&self) -> bool {
        const TOO_FEW_TO_TELL: usize = 32;
        let earliest = self.widths.into_iter().find(|&width| width > 0).unwrap_or(0);
        !self.is_bounded && self.frontier > TOO_FEW_TO_TELL && self.frontier >= 2 * earliest
    }
}

/// Runs the favourite, which must poll the meter that it is given, against the runners, which must
/// poll `meter`. Each side may use all the work that `meter` has left, and in the end `meter` has
/// counted the work of both.
///
/// If the favourite gives up, the runners go on to their ends. If they give up too, the result is
/// the favourite's.
pub(super) fn race<T: Decisive>(
    favourite: impl FnOnce(&Meter<'_>) -> Result<T>,
    runners: &mut [&mut dyn Runner<T>],
    options: &Options<'_>,
    meter: &Meter<'_>,
) -> Result<T> {
    let field = RefCell::new(Field::new(runners, options, meter)?);
    // The callback belongs to the favourite's meter, and has to read that meter's work.
    let watched: Cell<Option<&Meter<'_>>> = Cell::new(None);
    let on_report = |progress: Progress| {
        let mut field = field.borrow_mut();
        field.show(progress);
        field.take_turns(watched.get().map_or(0, Meter::work));
        if field.ending.is_some() { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
    };
    let favourites_meter = Meter::new(&Options::default().with_progress(&on_report));
    favourites_meter.set_limit(meter.work_left());
    watched.set(Some(&favourites_meter));
    let by_favourite = favourite(&favourites_meter);

    let mut field = field.borrow_mut();
    match &by_favourite {
        // A runner may have earned turns since the last report, and win after all.
        Ok(result) if result.is_decisive() => field.take_turns(favourites_meter.work()),
        Ok(_) | Err(Error::OutOfWork) => field.take_turns(u64::MAX),
        Err(_) => {}
    }
    field.log();
    meter.start_stretch(meter.work() + favourites_meter.work());
    field.ending.take().unwrap_or(by_favourite)
}

/// All the runners of a race.
struct Field<'f, 'r, T> {
    entries: Vec<Entry<'f, 'r, T>>,
    /// A runner's decisive result, or the error that ends the race.
    ending: Option<Result<T>>,
    options: &'f Options<'f>,
    meter: &'f Meter<'f>,
}

struct Entry<'f, 'r, T> {
    runner: &'f mut (dyn Runner<T> + 'r),
    /// The favourite's work at which the runner gets its next turn.
    owed: u64,
    work: u64,
    time: Duration,
    /// How the runner ended, once it has.
    summary: Option<String>,
}

impl<T> Entry<'_, '_, T> {
    /// An estimate of the work of the runner's next level.
    fn level_work(&self) -> u64 {
        let Pace { followed, frontier, .. } = *self.runner.pace();
        (self.work / followed.max(1) as u64).saturating_mul(frontier as u64)
    }
}

impl<'f, 'r, T: Decisive> Field<'f, 'r, T> {
    fn new(
        runners: &'f mut [&mut (dyn Runner<T> + 'r)],
        options: &'f Options<'f>,
        meter: &'f Meter<'f>,
    ) -> Result<Self> {
        let entries = collect(runners.iter_mut().map(|runner| Entry {
            owed: HEAD_START + runner.setup_work() / 2,
            runner: &mut **runner,
            work: 0,
            time: Duration::ZERO,
            summary: None,
        }))?;
        Ok(Self { entries, ending: None, options, meter })
    }

    /// Passes the favourite's progress on to the caller, who may cancel.
    fn show(&mut self, Progress { done, total }: Progress) {
        // The runners may be out of work, which does not concern the favourite.
        _ = self
            .meter
            .poll_at(0, done as usize, total as usize)
            .and_then(|()| self.meter.report(0));
        if self.meter.is_cancelled() {
            self.ending = Some(Err(Error::Cancelled));
        }
    }

    /// Gives the runners the turns that so much work of the favourite has earned them.
    fn take_turns(&mut self, earned: u64) {
        while self.ending.is_none() {
            let next = self.running().min_by_key(|&place| self.entries[place].owed);
            let Some(place) = next.filter(|&place| self.entries[place].owed <= earned) else {
                return;
            };
            self.ending = self.take_turn(place).transpose();
        }
    }

    /// Gives the runner's result, if that ends the race.
    fn take_turn(&mut self, place: usize) -> Result<Option<T>> {
        let Self { options, meter, .. } = *self;
        let (entry, work_before) = (&mut self.entries[place], meter.work());
        let (result, time) = timed(options, || entry.runner.advance(TURN));
        let work = meter.work() - work_before;
        entry.work += work;
        entry.time += time;
        match result {
            Ok(ControlFlow::Continue(())) => {
                self.entries[place].owed += work * self.price(place) as u64 / 8
            }
            Ok(ControlFlow::Break(result)) => {
                entry.summary = Some(result.summary());
                return Ok(Some(result).filter(Decisive::is_decisive));
            }
            Err(Error::OutOfWork) => entry.summary = Some(OUT_OF_WORK.into()),
            Err(error) => return Err(error),
        }
        Ok(None)
    }

    fn price(&self, place: usize) -> Price {
        let is_exploding = |place: usize| self.entries[place].runner.pace().is_exploding();
        if self.entries[place].runner.pace().is_bounded {
            return Price::Bounded;
        }
        if is_exploding(place) {
            return Price::Exploding;
        }
        // All runners have to get equally deep. So unless one is bounded, the one with the cheapest
        // levels is the best bet.
        let has_begun = |&other: &usize| self.entries[other].work > 0;
        let steady = self.running().filter(has_begun).filter(|&other| !is_exploding(other));
        let leader = steady.min_by_key(|&other| {
            let entry = &self.entries[other];
            (!entry.runner.pace().is_bounded, entry.level_work())
        });
        if leader == Some(place) { Price::Leading } else { Price::Trailing }
    }

    /// The places of the runners that have not ended.
    fn running(&self) -> impl Iterator<Item = usize> {
        (0..self.entries.len()).filter(|&place| self.entries[place].summary.is_none())
    }

    fn log(&self) {
        for entry in self.entries.iter().filter(|entry| entry.work > 0) {
            let summary = || entry.summary.clone().unwrap_or_else(|| STOPPED.into());
            log_run(self.options, entry.runner.name(), summary, entry.work, entry.time);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::trusted::Letter;

    const BY_FAVOURITE: Finding = Finding::Found(Vec::new());

    /// A search whose levels grow by a factor, and that finds a word after some work.
    struct Scripted<'a> {
        growth: usize,
        work_left: u64,
        sets: usize,
        pace: Pace,
        meter: &'a Meter<'a>,
    }

    impl Runner<Finding> for Scripted<'_> {
        fn name(&self) -> &'static str {
            "scripted"
        }

        fn advance(&mut self, work: u64) -> Result<ControlFlow<Finding>> {
            self.meter.poll(work as usize)?;
            let width = (self.pace.frontier * self.growth).max(100);
            // Once it has shown how it grows, it stays within one level.
            if self.sets < 10_000 {
                self.pace.note(self.sets, self.sets + width);
                self.sets += width;
            }
            self.work_left = self.work_left.saturating_sub(work);
            if self.work_left > 0 {
                return Ok(ControlFlow::Continue(()));
            }
            Ok(ControlFlow::Break(Finding::Found(vec![Letter(0)])))
        }

        fn pace(&self) -> &Pace {
            &self.pace
        }
    }

    /// The result, and the work of the runner and of the favourite, which polls in such steps.
    fn run(growth: usize, runner: u64, favourite: u64, step: u64) -> (Finding, u64, u64) {
        let meter = &Meter::silent();
        let mut runner =
            Scripted { growth, work_left: runner, sets: 0, pace: Pace::default(), meter };
        let spent = Cell::new(0);
        let favourite = |meter: &Meter<'_>| {
            while meter.work() < favourite {
                spent.set(meter.work() + step);
                meter.poll(step as usize)?;
            }
            Ok(BY_FAVOURITE)
        };
        let result = race(favourite, &mut [&mut runner], &Options::default(), meter).unwrap();
        (result, meter.work() - spent.get(), spent.get())
    }

    #[test]
    fn a_quick_favourite_runs_alone() {
        let (result, by_runner, _) = run(1, 1, HEAD_START / 2, 1 << 10);
        assert_eq!((result, by_runner), (BY_FAVOURITE, 0));
    }

    #[test]
    fn a_thin_search_is_hardly_held_up() {
        let (result, by_runner, by_favourite) = run(1, 1 << 30, 1 << 40, 1 << 16);
        assert_ne!(result, BY_FAVOURITE);
        assert!(by_favourite < HEAD_START + by_runner / 3, "{by_favourite}");
    }

    #[test]
    fn an_exploding_search_hardly_holds_up_the_favourite() {
        let (result, by_runner, by_favourite) = run(2, 1 << 40, 1 << 30, 1 << 16);
        assert_eq!(result, BY_FAVOURITE);
        assert!((1..by_favourite / 32).contains(&by_runner), "{by_runner}");
    }

    /// On several threads, the favourite's meter learns of much work at once.
    #[test]
    fn the_winner_does_not_depend_on_when_the_favourite_reports() {
        let favourite = 2 * HEAD_START;
        let winners = [-4, -1, 0, 1, 4].map(|turns| {
            let runner = (4 * HEAD_START).saturating_add_signed(turns * TURN as i64);
            let [often, once] = [1 << 10, favourite].map(|step| run(1, runner, favourite, step).0);
            assert_eq!(often, once);
            often
        });
        assert!(winners[0] != BY_FAVOURITE && winners[4] == BY_FAVOURITE);
    }
}
