//! In which order the engines run, and with how much work.
//!
//! Nobody knows beforehand which engine will decide a circuit. So they take turns in rounds, each
//! with four times the work of the round before, and an easy circuit never waits for a slow engine.

use std::ops::Range;

use super::finding::Finding;
use super::problem::Problem;
use super::samples::Extras;
use super::word::Word;
use super::{funnel, merging, pairs, sampling, subsets, table, unrolling};
use crate::collections::{Random, WorkLimit};
use crate::options::Options;
use crate::trusted::Result;
use crate::trusted::circuit::Group;
use crate::words::budget::work_for;
use crate::words::log::logged;

/// The work of each engine in the first round, unless the circuit is very large.
const FIRST_TURN: u64 = 1 << 23;

/// The most steps by which a SAT solver extends a word at once.
const MOST_STEPS_TO_A_GAIN: usize = 96;

/// Gives the best word, and the proof that there is no answer if one was found.
pub(super) fn solve(problem: &Problem<'_>, options: &Options<'_>) -> Result<(Word, Vec<Group>)> {
    let mut strategy = Strategy {
        problem,
        options,
        random: Random(0),
        word: Word::empty(problem),
        groups: Vec::new(),
        lengths: 1..usize::MAX,
        futile_work: 0,
    };
    problem.meter.within(work_for(options.budget), || strategy.run())?;
    Ok((strategy.word, strategy.groups))
}

struct Strategy<'a> {
    problem: &'a Problem<'a>,
    options: &'a Options<'a>,
    random: Random,
    /// The best word so far.
    word: Word,
    groups: Vec<Group>,
    /// The lengths that an answer can have, and that would improve on `word`.
    lengths: Range<usize>,
    /// With this much work, three-valued unrolling has failed to extend `word`.
    futile_work: u64,
}

impl Strategy<'_> {
    fn run(&mut self) -> Result<()> {
        let meter = self.problem.meter;
        let all_work = meter.work_left();
        let first_turn = FIRST_TURN.max(256 * self.problem.netlist.variable_count() as u64);

        // A reset pin needs nothing more, however large the circuit is.
        self.improve_word("random vectors", all_work / 2, |strategy| strategy.sample(2))?;

        let mut turn = first_turn;
        while !self.is_decided() {
            // The last rounds shrink, so that each engine gets its part of what is left.
            let work = turn.min(meter.work_left() / 4);
            if work < first_turn.min(all_work / 8).max(1) {
                return Ok(());
            }
            let spent = meter.work();
            self.play_round(work)?;
            // When all engines give up with work to spare, more would not help them.
            if work < turn && meter.work() - spent < work {
                break;
            }
            turn = turn.saturating_mul(4);
        }

        // The question is settled, so what only improves the word gets a small part of the work.
        if !self.groups.is_empty() {
            self.gain_by_simulation(all_work / 8)?;
            meter.within(all_work / 32, || self.keep_gaining(first_turn))?;
        } else if self.is_decided() {
            self.shorten(all_work)?;
        }
        Ok(())
    }

    fn is_answered(&self) -> bool {
        self.problem.is_answered_by(&self.word.state)
    }

    fn is_decided(&self) -> bool {
        !self.groups.is_empty() || self.is_answered()
    }

    fn play_round(&mut self, work: u64) -> Result<()> {
        // Three-valued words come first, since any simulator confirms them. Most circuits without a
        // word have a small cause, which is quick to find. Engines for shortest words come before
        // those for long ones.
        let turns = [
            Self::gain_by_simulation,
            Self::refute,
            Self::list_states,
            Self::find_shortest,
            Self::funnel,
            Self::keep_gaining,
        ];
        for take_turn in turns {
            if !self.is_decided() {
                take_turn(self, work)?;
            }
        }
        Ok(())
    }

    /// The greedy engines find long words, so the exact ones try for a shorter one.
    fn shorten(&mut self, all_work: u64) -> Result<()> {
        let problem = self.problem;
        self.lengths.end = self.word.vectors.len();
        self.try_engine("three-valued unrolling", all_work / 32, |strategy| {
            Ok(unrolling::shortest(problem, strategy.lengths.end)?.into())
        })?;
        if table::fits(problem, all_work / 64) {
            // The solver settles a short word sooner than a large table is made.
            self.find_shortest(all_work / 256)?;
            self.list_states(table::work_for_shortest(problem).clamp(all_work / 64, all_work / 3))
        } else {
            self.list_states(all_work / 256)?;
            self.find_shortest(all_work / 16)
        }
    }

    fn sample(&mut self, patience: usize) -> Result<()> {
        sampling::extend(self.problem, &mut self.word, patience, &mut self.random)
    }

    /// The SAT solver finds the steps that random vectors miss. Random vectors then take the easy
    /// gains that follow.
    fn gain_by_simulation(&mut self, work: u64) -> Result<()> {
        const PATIENCE: usize = 8;
        if work <= self.futile_work {
            return Ok(());
        }
        let (problem, length) = (self.problem, self.word.vectors.len());
        self.improve_word("greedy three-valued unrolling", work, |strategy| {
            strategy.sample(PATIENCE)?;
            while !strategy.is_answered()
                && unrolling::gain_latches(problem, &mut strategy.word, MOST_STEPS_TO_A_GAIN)?
            {
                strategy.sample(PATIENCE)?;
            }
            strategy.futile_work = u64::MAX;
            Ok(())
        })?;
        if self.word.vectors.len() == length {
            self.futile_work = self.futile_work.max(work);
        }
        Ok(())
    }

    /// One latch that is set by cases may free many more for three-valued simulation.
    fn gain_by_cases(&mut self, extras: Extras, work: u64) -> Result<()> {
        let problem = self.problem;
        let engine = match extras {
            Extras::All => "greedy two-valued unrolling",
            Extras::None => "greedy two-valued unrolling, a latch at a time",
        };
        self.improve_word(engine, work, |strategy| {
            while !strategy.is_answered() {
                let Strategy { word, random, .. } = strategy;
                let longer =
                    merging::gain_latch(problem, word, MOST_STEPS_TO_A_GAIN, extras, random)?;
                let Some(longer) = longer else { break };
                (strategy.word, strategy.futile_work) = (longer, 0);
                strategy.sample(2)?;
            }
            Ok(())
        })
    }

    /// The greedy engines get further turns for as long as they gain, as they do while they fill a
    /// memory. Cases come last, since a simulator does not confirm them.
    fn keep_gaining(&mut self, work: u64) -> Result<()> {
        const MOST_TURNS: usize = 16;
        for _ in 0..MOST_TURNS {
            let length = self.word.vectors.len();
            self.gain_by_simulation(work)?;
            for (extras, work) in [(Extras::All, work), (Extras::None, work / 4)] {
                if self.word.vectors.len() == length {
                    self.gain_by_cases(extras, work)?;
                }
            }
            if self.word.vectors.len() == length {
                break;
            }
        }
        Ok(())
    }

    fn refute(&mut self, work: u64) -> Result<()> {
        let problem = self.problem;
        self.try_engine("random pairs", work, |Strategy { word, random, .. }| {
            Ok(pairs::refute(problem, &word.state, random)?.into())
        })
    }

    /// The engines for automata are the stronger, but they are exact only if all latches are asked
    /// for. And where the inputs permute the states, a few sets are a smaller proof than all pairs.
    fn list_states(&mut self, work: u64) -> Result<()> {
        let mut turns = [Self::search_table, Self::search_sets];
        if !self.problem.asks_for_all() {
            turns.reverse();
        }
        turns.into_iter().try_for_each(|take_turn| take_turn(self, work))
    }

    fn search_table(&mut self, work: u64) -> Result<()> {
        let problem = self.problem;
        if !table::fits(problem, work) {
            return Ok(());
        }
        self.try_engine("table", work, |Strategy { lengths, random, .. }| {
            table::solve(problem, lengths, random)
        })
    }

    fn search_sets(&mut self, work: u64) -> Result<()> {
        let problem = self.problem;
        if !subsets::fits(problem, work) {
            return Ok(());
        }
        self.try_engine("sets of states", work, |strategy| {
            subsets::solve(problem, &mut strategy.lengths)
        })
    }

    fn find_shortest(&mut self, work: u64) -> Result<()> {
        let problem = self.problem;
        self.try_engine("two-valued unrolling", work, |Strategy { lengths, random, .. }| {
            Ok(merging::shortest(problem, lengths, random)?.into())
        })
    }

    fn funnel(&mut self, work: u64) -> Result<()> {
        let problem = self.problem;
        if problem.has_free_inputs() {
            return Ok(());
        }
        self.try_engine("random words", work, |Strategy { word, random, .. }| {
            Ok(funnel::extend(problem, word, random)?.into())
        })
    }

    /// Runs an engine that improves the word as it goes, so that running out of work loses nothing.
    fn improve_word(
        &mut self,
        engine: &'static str,
        work: u64,
        run: impl FnOnce(&mut Self) -> Result<()>,
    ) -> Result<()> {
        if self.is_answered() {
            return Ok(());
        }
        let (options, meter) = (self.options, self.problem.meter);
        let run = || meter.within(work, || run(self)).map(|_| self.word.progress());
        logged(engine, options, meter, run).map(drop)
    }

    /// Runs an engine, and keeps what it finds, unless nothing is left to find.
    fn try_engine(
        &mut self,
        engine: &'static str,
        work: u64,
        run: impl FnOnce(&mut Self) -> Result<Finding>,
    ) -> Result<()> {
        if self.lengths.is_empty() || !self.groups.is_empty() {
            return Ok(());
        }
        let (options, meter) = (self.options, self.problem.meter);
        match logged(engine, options, meter, || meter.within(work, || run(self)))? {
            Some(Finding::Word(word)) => {
                self.lengths.end = word.vectors.len();
                self.word = word;
            }
            Some(Finding::Groups(groups)) => self.groups = groups,
            Some(Finding::Nothing) | None => {}
        }
        Ok(())
    }
}
