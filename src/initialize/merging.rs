//! Words that three-valued simulation need not confirm, from a SAT solver.
//!
//! The solver finds a word under which a few runs of the circuit end alike. If some other run
//! escapes that word, it joins them, and the solver tries again.

use std::ops::Range;

use super::formula::{Formula, Rails};
use super::problem::Problem;
use super::samples::{Extras, Samples};
use super::word::Word;
use crate::collections::Random;
use crate::trusted::Result;
use crate::trusted::aiger::Literal;
use crate::trusted::circuit::{Cube, Digit};

/// A shortest answer, if its length is one of `lengths`. Each length that proves too short leaves
/// the range, so that a later call can go on from there.
pub(super) fn shortest(
    problem: &Problem<'_>,
    lengths: &mut Range<usize>,
    random: &mut Random,
) -> Result<Option<Word>> {
    let prefix = &Word::empty(problem);
    let mut runs = Runs::new(problem, &prefix.state);
    while lengths.start < lengths.end {
        runs.lengthen_to(lengths.start)?;
        let agree = Vec::from_iter(problem.asked_latches().map(|latch| runs.agree[latch]));
        while let Some(vectors) = runs.word_with(&agree)? {
            let samples = Samples::after(problem, &prefix.state, vectors, random)?;
            let wanted = Vec::from_iter(problem.asked_latches());
            match samples.prove_setting(prefix, &wanted, Extras::None)? {
                Ok(word) => return Ok(Some(word)),
                Err(escape) => runs.add(&escape.start, &escape.vectors)?,
            }
        }
        lengths.start += 1;
    }
    Ok(None)
}

/// Extends `word` by at most `most_steps`, so that another latch is known and none is lost.
pub(super) fn gain_latch(
    problem: &Problem<'_>,
    word: &Word,
    most_steps: usize,
    extras: Extras,
    random: &mut Random,
) -> Result<Option<Word>> {
    let (known, unknown): (Vec<usize>, _) =
        (0..problem.latch_count()).partition(|&latch| word.state[latch] != Digit::Unknown);
    let mut runs = Runs::new(problem, &word.state);
    for length in 1..=most_steps {
        runs.lengthen_to(length)?;
        let gains = Vec::from_iter(unknown.iter().map(|&latch| runs.agree[latch]));
        let mut agree = Vec::from_iter(known.iter().map(|&latch| runs.agree[latch]));
        agree.push(runs.formula.any_of(gains)?);
        while let Some(vectors) = runs.word_with(&agree)? {
            let samples = Samples::after(problem, &word.state, vectors, random)?;
            let gained = unknown.iter().filter(|&&latch| runs.formula.holds(runs.agree[latch]));
            let likeliest = gained.min_by_key(|&&latch| samples.common(latch) == Digit::Unknown);
            let wanted = Vec::from_iter(known.iter().chain(likeliest).copied());
            match samples.prove_setting(word, &wanted, extras)? {
                Ok(word) => return Ok(Some(word)),
                Err(escape) => runs.add(&escape.start, &escape.vectors)?,
            }
        }
    }
    Ok(None)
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
    /// For each latch, the literal that says that all runs agree on it after those vectors.
    agree: Vec<Literal>,
}

impl<'a> Runs<'a> {
    /// The first run is the one that lane 0 of the [`Samples`] has.
    fn new(problem: &'a Problem<'a>, start: &Cube) -> Self {
        let formula = Formula::new(problem.budget, problem.meter);
        let states = vec![start.iter().map(|&digit| constant_or_zero(digit)).collect()];
        Self { problem, formula, vectors: Vec::new(), states, agree: Vec::new() }
    }

    fn lengthen_to(&mut self, length: usize) -> Result<()> {
        while self.vectors.len() < length {
            self.vectors.push(self.formula.open_vector(self.problem.driven())?);
            for run in 0..self.states.len() {
                self.step(run, self.vectors.len() - 1, None)?;
            }
        }
        self.agree = (0..self.problem.latch_count())
            .map(|_| self.formula.variable())
            .collect::<Result<_>>()?;
        (1..self.states.len()).try_for_each(|run| self.require_agreement(run))
    }

    /// `vectors` has the values of the free inputs.
    fn add(&mut self, start: &Cube, vectors: &[Cube]) -> Result<()> {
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
        for (latch, &agree) in self.agree.iter().enumerate() {
            self.formula.require_equal_if(agree, self.states[0][latch], self.states[run][latch])?;
        }
        Ok(())
    }

    /// A word of the present length that makes these literals true.
    fn word_with(&mut self, assumed: &[Literal]) -> Result<Option<Vec<Cube>>> {
        Ok(self.formula.is_satisfiable(assumed)?.then(|| self.formula.word(&self.vectors)))
    }
}

fn constant_or_zero(digit: Digit) -> Rails {
    Rails::binary((digit == Digit::One).into())
}
