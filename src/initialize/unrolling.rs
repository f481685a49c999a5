//! Words that three-valued simulation confirms, from a SAT solver.
//!
//! The circuit is unrolled a step at a time, with two literals for each signal, and the solver picks
//! the driven inputs so that latches become known.

use super::formula::{Formula, Rails};
use super::problem::Problem;
use super::word::Word;
use crate::trusted::Result;
use crate::trusted::aiger::{FALSE, Literal};
use crate::trusted::circuit::{Cube, Digit, Simulation};

/// A shortest word that three-valued simulation confirms, if one has fewer than `bound` steps.
pub(super) fn shortest(problem: &Problem<'_>, bound: usize) -> Result<Option<Word>> {
    let mut word = Word::empty(problem);
    let mut unrolling = Unrolling::from(problem, &word.state);
    for _ in 1..bound {
        unrolling.add_step()?;
        let goal = unrolling.are_known(problem.asked_latches())?;
        if !goal.contains(&FALSE) && unrolling.formula.is_satisfiable(&goal)? {
            word.extend(
                unrolling.vectors(),
                &mut Simulation::new(&problem.netlist, problem.meter)?,
            )?;
            return Ok(Some(word));
        }
    }
    Ok(None)
}

/// Extends `word` by at most `most_steps`, so that more latches are known and none is lost. It takes
/// the fewest steps that gain a latch, and then gains as many as it can. Says whether it could.
pub(super) fn gain_latches(
    problem: &Problem<'_>,
    word: &mut Word,
    most_steps: usize,
) -> Result<bool> {
    let before = word.clone();
    let mut unrolling = Unrolling::from(problem, &before.state);
    let mut simulation = Simulation::new(&problem.netlist, problem.meter)?;
    for _ in 0..most_steps {
        if !unrolling.add_step()? {
            break;
        }
        while unrolling.can_improve_on(&word.state)? {
            let mut better = before.clone();
            better.extend(unrolling.vectors(), &mut simulation)?;
            *word = better;
        }
        if word.vectors.len() > before.vectors.len() {
            return Ok(true);
        }
    }
    Ok(false)
}

struct Unrolling<'a> {
    problem: &'a Problem<'a>,
    formula: Formula<'a>,
    vectors: Vec<Vec<Rails>>,
    /// After those vectors.
    state: Vec<Rails>,
}

impl<'a> Unrolling<'a> {
    fn from(problem: &'a Problem<'a>, start: &[Digit]) -> Self {
        let state = start.iter().copied().map(Rails::constant).collect();
        Self {
            problem,
            formula: Formula::new(problem.budget, problem.meter),
            vectors: Vec::new(),
            state,
        }
    }

    /// Gives false if the step leaves the state as it was, so that no later one can do more.
    fn add_step(&mut self) -> Result<bool> {
        let vector = self.formula.open_vector(self.problem.driven())?;
        let next = self.formula.step(&self.problem.netlist, &vector, &self.state)?;
        self.vectors.push(vector);
        Ok(std::mem::replace(&mut self.state, next) != self.state)
    }

    /// For each of these latches, the literal that says that it is known at the end.
    fn are_known(&mut self, latches: impl Iterator<Item = usize>) -> Result<Vec<Literal>> {
        latches.map(|latch| self.formula.is_known(self.state[latch])).collect()
    }

    /// Whether the end can know every latch that `state` knows, and one more.
    fn can_improve_on(&mut self, state: &[Digit]) -> Result<bool> {
        let latches = |is_known| {
            (0..state.len()).filter(move |&latch| state[latch].known().is_some() == is_known)
        };
        let (mut kept, mut gained) =
            (self.are_known(latches(true))?, self.are_known(latches(false))?);
        gained.retain(|&literal| literal != FALSE);
        if gained.is_empty() || kept.contains(&FALSE) {
            return Ok(false);
        }
        kept.push(self.formula.any_of(gained)?);
        self.formula.is_satisfiable(&kept)
    }

    /// The word of the solver's latest answer.
    fn vectors(&self) -> Vec<Cube> {
        self.formula.word(&self.vectors)
    }
}
