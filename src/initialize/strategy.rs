//! In which order the engines run, and with how much work.
//!
//! Nobody knows beforehand which engine will decide a circuit. So they take turns in rounds, each
//! with four times the work of the round before, and an easy circuit never waits for a slow engine.

use std::ops::Range;

use super::finding::Finding;
use super::problem::Problem;
use super::word::Word;
use super::{merging, pairs, sampling, subsets, table, unrolling};
use crate::collections::{Random, WorkLimit};
use crate::options::Options;
use crate::trusted::circuit::Group;
use crate::trusted::{Meter, Result};
use crate::words::budget::work_for;
use crate::words::log::logged;

/// The work of each engine in the first round.
const FIRST_TURN: u64 = 1 << 23;

/// Once there is no word, setting more latches may take one part in so many of all work.
const SHARES_FOR_MORE_LATCHES: u64 = 8;

/// Once there is a word, each search for a shorter one may take one part in so many.
const SHARES_FOR_SHORTER: u64 = 128;

/// Gives the best word, and the proof that there is no answer if one was found.
pub(super) fn solve(
    problem: &Problem<'_>,
    options: &Options<'_>,
    meter: &Meter<'_>,
) -> Result<(Word, Vec<Group>)> {
    let mut strategy = Strategy {
        problem,
        options,
        meter,
        random: Random(0),
        word: Word::empty(problem),
        groups: Vec::new(),
        lengths: 1..usize::MAX,
        greedy_steps: 0,
    };
    meter.within(work_for(options.budget), || strategy.run())?;
    Ok((strategy.word, strategy.groups))
}

struct Strategy<'a> {
    problem: &'a Problem<'a>,
    options: &'a Options<'a>,
    meter: &'a Meter<'a>,
    random: Random,
    /// The best word so far.
    word: Word,
    groups: Vec<Group>,
    /// The lengths that an answer shorter than `word` can still have.
    lengths: Range<usize>,
    /// No extension of `word` by so few steps gains a latch in three-valued simulation.
    greedy_steps: usize,
}

impl Strategy<'_> {
    fn run(&mut self) -> Result<()> {
        let all_work = self.meter.work_left();
        // A reset pin needs nothing more, however large the circuit is.
        self.extend_greedily("random vectors", all_work / 2, |strategy| strategy.sample(2))?;

        let mut turn = FIRST_TURN.max(256 * self.problem.netlist.variable_count() as u64);
        while !self.is_decided() && self.meter.work_left() > 0 {
            self.play_round(turn.min(self.meter.work_left().div_ceil(3)))?;
            turn = turn.saturating_mul(4);
        }
        if self.groups.is_empty() {
            return self.shorten(all_work / SHARES_FOR_SHORTER);
        }
        self.gain_latches(all_work / SHARES_FOR_MORE_LATCHES)
    }

    fn is_decided(&self) -> bool {
        !self.groups.is_empty() || self.problem.is_answered_by(&self.word.state)
    }

    fn play_round(&mut self, work: u64) -> Result<()> {
        // Three-valued words come first, since any simulator confirms them. Most circuits without a
        // word have a small cause, which is quick to find.
        let turns = [
            Self::gain_latches,
            Self::refute,
            Self::list_states,
            Self::merge,
            Self::merge_after_greedy_word,
        ];
        for take_turn in turns {
            if !self.is_decided() {
                take_turn(self, work)?;
            }
        }
        // A round in which all engines give up early still counts, so that the rounds end.
        if self.is_decided() {
            Ok(())
        } else {
            self.meter.poll((work / 16).clamp(1, u32::MAX.into()) as usize)
        }
    }

    /// The greedy engines find long words, so the exact ones try for a shorter one.
    fn shorten(&mut self, work: u64) -> Result<()> {
        let Self { problem, options, meter, .. } = *self;
        if !self.is_decided() {
            return Ok(());
        }
        self.lengths.end = self.word.vectors.len();
        if !self.lengths.is_empty() {
            self.try_engine("three-valued unrolling", 4 * work, |strategy| {
                Ok(unrolling::shortest(problem, strategy.lengths.end, options.budget, meter)?
                    .into())
            })?;
        }
        if !self.lengths.is_empty() {
            self.merge(work)?;
        }
        if !self.lengths.is_empty() {
            self.list_states(work)?;
        }
        Ok(())
    }

    fn sample(&mut self, patience: usize) -> Result<()> {
        sampling::extend(self.problem, &mut self.word, patience, &mut self.random, self.meter)
    }

    /// Lets the SAT solver find the steps that random vectors miss, and those the easy gains after.
    fn gain_latches(&mut self, work: u64) -> Result<()> {
        const MOST_STEPS: usize = 96;
        const PATIENCE: usize = 8;
        let Self { problem, options, meter, .. } = *self;
        if self.greedy_steps == MOST_STEPS {
            return Ok(());
        }
        self.extend_greedily("greedy unrolling", work, |strategy| {
            strategy.sample(PATIENCE)?;
            while !problem.is_answered_by(&strategy.word.state)
                && unrolling::gain_latches(
                    problem,
                    &mut strategy.word,
                    MOST_STEPS,
                    options.budget,
                    meter,
                )?
            {
                strategy.sample(PATIENCE)?;
            }
            strategy.greedy_steps = MOST_STEPS;
            Ok(())
        })
    }

    fn refute(&mut self, work: u64) -> Result<()> {
        let Self { problem, options, meter, .. } = *self;
        self.try_engine("random pairs", work, |Strategy { word, random, .. }| {
            Ok(pairs::refute(problem, &word.state, random, options.budget, meter)?.into())
        })
    }

    /// The engines for automata are the stronger, but are exact only if all latches are asked for.
    fn list_states(&mut self, work: u64) -> Result<()> {
        let Self { problem, options, meter, .. } = *self;
        let (work, bound) = (work.min(meter.work_left()), self.lengths.end);
        let has_table = table::fits(problem, work);
        let asks_for_all = problem.asked_latches().count() == problem.latch_count();
        if subsets::fits(problem, work) && !(has_table && asks_for_all) {
            self.try_engine("sets of states", work, |_| {
                subsets::solve(problem, bound, options.budget, meter)
            })?;
        } else if has_table {
            self.try_engine("table", work, |strategy| {
                table::solve(problem, bound, &mut strategy.random, options.budget, meter)
            })?;
        }
        Ok(())
    }

    fn merge(&mut self, work: u64) -> Result<()> {
        let Self { problem, options, meter, .. } = *self;
        self.try_engine("two-valued unrolling", work, |Strategy { lengths, random, .. }| {
            let prefix = &Word::empty(problem);
            Ok(merging::shortest(problem, prefix, lengths, random, options.budget, meter)?.into())
        })
    }

    /// With most latches known, far fewer states are left to merge.
    fn merge_after_greedy_word(&mut self, work: u64) -> Result<()> {
        let Self { problem, options, meter, .. } = *self;
        if self.word.vectors.is_empty() {
            return Ok(());
        }
        self.try_engine(
            "two-valued unrolling after the greedy word",
            work,
            |Strategy { word, random, .. }| {
                let lengths = &mut (1..usize::MAX);
                Ok(merging::shortest(problem, word, lengths, random, options.budget, meter)?.into())
            },
        )
    }

    /// Runs an engine that improves the word as it goes, so that running out of work loses nothing.
    fn extend_greedily(
        &mut self,
        engine: &'static str,
        work: u64,
        run: impl FnOnce(&mut Self) -> Result<()>,
    ) -> Result<()> {
        let Self { options, meter, .. } = *self;
        logged(engine, options, meter, || {
            meter.within(work, || run(self))?;
            Ok(self.word.clone())
        })?;
        Ok(())
    }

    /// Runs an engine, and keeps what it finds.
    fn try_engine(
        &mut self,
        engine: &'static str,
        work: u64,
        run: impl FnOnce(&mut Self) -> Result<Finding>,
    ) -> Result<()> {
        let Self { options, meter, .. } = *self;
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
