//! Words that three-valued simulation need not confirm, from a SAT solver.
//!
//! The solver finds a word under which a few runs of the circuit end alike. If some other run
//! escapes that word, it joins them, and the solver tries again.

use std::ops::Range;

use super::checkpoints::{Claim, Escape, end_of_one_run};
use super::formula::{Formula, Rails};
use super::lanes::{LaneSimulator, cube_in, sampled};
use super::problem::Problem;
use super::word::Word;
use crate::collections::Random;
use crate::trusted::aiger::{Literal, TRUE};
use crate::trusted::circuit::{Cube, Digit};
use crate::trusted::{Meter, Result};

/// Extends `prefix` to an answer by the fewest steps, if that number is one of `lengths`. Each
/// length that proves too short leaves the range, so that a later call can go on from there.
pub(super) fn shortest(
    problem: &Problem<'_>,
    prefix: &Word,
    lengths: &mut Range<usize>,
    random: &mut Random,
    budget: u64,
    meter: &Meter<'_>,
) -> Result<Option<Word>> {
    let start = &prefix.state;
    let mut runs = Runs::new(problem, budget, meter);
    while lengths.start < lengths.end {
        runs.lengthen_to(lengths.start)?;
        while let Some(vectors) = runs.merging_word()? {
            let end = end_of_one_run(problem, start, &vectors, meter)?;
            let escape = match sampled_escape(problem, start, &vectors, &end, random, meter)? {
                Some(escape) => escape,
                None => {
                    let mut claim = Claim::new(problem, start, &vectors, &end, budget, meter)?;
                    let Some(escape) = claim.escape()? else {
                        let checkpoints = claim.prove()?;
                        return Ok(Some(prefix.followed_by(vectors, checkpoints)));
                    };
                    escape
                }
            };
            if runs.states.is_empty() {
                // An escape misses the end of this run.
                runs.add(&Escape { start: start.clone(), vectors: Vec::new() })?;
            }
            runs.add(&escape)?;
        }
        lengths.start += 1;
    }
    Ok(None)
}

/// One of 64 random runs that misses `end`, if any does. This is far cheaper than asking the solver.
fn sampled_escape(
    problem: &Problem<'_>,
    start: &Cube,
    vectors: &[Cube],
    end: &Cube,
    random: &mut Random,
    meter: &Meter<'_>,
) -> Result<Option<Escape>> {
    let mut simulator = LaneSimulator::new(&problem.netlist, meter)?;
    let start = sampled(start, random);
    let vectors = Vec::from_iter(vectors.iter().map(|vector| sampled(vector, random)));
    let mut state = start.clone();
    vectors.iter().try_for_each(|vector| simulator.step(vector, &mut state))?;
    let misses =
        end.iter().zip(state).filter_map(|(digit, latch)| Some(latch.with_value(!digit.known()?)));
    let lanes = misses.fold(0, |lanes, missing| lanes | missing);
    Ok((lanes != 0).then(|| {
        let lane = lanes.trailing_zeros() as usize;
        let vectors = vectors.iter().map(|vector| cube_in(vector, lane)).collect();
        Escape { start: cube_in(&start, lane), vectors }
    }))
}

/// Runs of the circuit from fixed states and with fixed free inputs, under a word that the solver
/// picks. Wherever those are not given, they are 0.
struct Runs<'a> {
    problem: &'a Problem<'a>,
    formula: Formula<'a>,
    /// With an x for each free input.
    vectors: Vec<Vec<Rails>>,
    /// The state of each run after those vectors.
    states: Vec<Vec<Rails>>,
    /// Says that all runs agree on the asked latches at the present length.
    agree: Literal,
}

impl<'a> Runs<'a> {
    fn new(problem: &'a Problem<'a>, budget: u64, meter: &'a Meter<'a>) -> Self {
        let formula = Formula::new(budget, meter);
        Self { problem, formula, vectors: Vec::new(), states: Vec::new(), agree: TRUE }
    }

    fn lengthen_to(&mut self, length: usize) -> Result<()> {
        while self.vectors.len() < length {
            self.vectors.push(self.formula.open_vector(self.problem.driven())?);
            for run in 0..self.states.len() {
                self.step(run, self.vectors.len() - 1, None)?;
            }
        }
        self.agree = self.formula.variable()?;
        (1..self.states.len()).try_for_each(|run| self.require_agreement(run))
    }

    fn add(&mut self, Escape { start, vectors }: &Escape) -> Result<()> {
        let run = self.states.len();
        self.states.push(start.iter().map(|&digit| constant_or_zero(digit)).collect());
        (0..self.vectors.len()).try_for_each(|time| self.step(run, time, vectors.get(time)))?;
        self.require_agreement(run)
    }

    /// Moves a run on by the vector of a time. `free` has the values of the free inputs.
    fn step(&mut self, run: usize, time: usize, free: Option<&Cube>) -> Result<()> {
        let mut vector = self.vectors[time].clone();
        for (input, _) in self.problem.driven().enumerate().filter(|&(_, is_driven)| !is_driven) {
            vector[input] = constant_or_zero(free.map_or(Digit::Zero, |free| free[input]));
        }
        self.states[run] = self.formula.step(&self.problem.netlist, &vector, &self.states[run])?;
        Ok(())
    }

    fn require_agreement(&mut self, run: usize) -> Result<()> {
        for latch in self.problem.asked_latches() {
            let (first, own) = (self.states[0][latch], self.states[run][latch]);
            if first != own {
                self.formula.require_any(&[self.agree ^ 1, first.is_zero, own.is_one])?;
                self.formula.require_any(&[self.agree ^ 1, first.is_one, own.is_zero])?;
            }
        }
        Ok(())
    }

    /// A word of the present length under which all runs end alike.
    fn merging_word(&mut self) -> Result<Option<Vec<Cube>>> {
        Ok(self.formula.is_satisfiable(&[self.agree])?.then(|| self.formula.word(&self.vectors)))
    }
}

fn constant_or_zero(digit: Digit) -> Rails {
    Rails::binary((digit == Digit::One).into())
}
