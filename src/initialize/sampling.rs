//! Greedy search by three-valued simulation: each step takes the best of some random vectors.
//!
//! It needs a few passes over the gates and no more memory, so it is the engine for the largest
//! circuits. It finds a reset pin at once, and misses what needs many inputs to be just right.

use super::lanes::{LaneSimulator, Lanes, counts, cube_in, spread};
use super::problem::Problem;
use super::word::Word;
use crate::collections::Random;
use crate::trusted::Result;
use crate::trusted::circuit::{Cube, Digit};

/// How many times 64 vectors are tried in each step.
const BATCHES: usize = 4;

/// Extends `word` by the best of some vectors at each step, until it answers the question, or
/// `patience` steps in a row bring no gain. Those steps are dropped.
pub(super) fn extend(
    problem: &Problem<'_>,
    word: &mut Word,
    patience: usize,
    random: &mut Random,
) -> Result<()> {
    let mut simulator = LaneSimulator::new(&problem.netlist, problem.meter)?;
    let merit = |state: &Cube| {
        (problem.asked_known(state), state.iter().filter(|&&digit| digit != Digit::Unknown).count())
    };
    let (mut pending, mut state) = (Vec::new(), word.state.clone());
    while pending.len() < patience && !problem.is_answered_by(&word.state) {
        let mut steps = Vec::new();
        for _ in 0..BATCHES {
            steps.push(best_of_a_batch(problem, &state, &mut simulator, random)?);
        }
        let (vector, next) =
            steps.into_iter().max_by_key(|(_, next)| merit(next)).expect("BATCHES is not 0");
        pending.push(vector);
        state = next;
        if merit(&state) > merit(&word.state) {
            word.extend_to(std::mem::take(&mut pending), state.clone());
        }
    }
    Ok(())
}

/// Of 64 random vectors, the one that leaves the most latches known, and the state that it gives.
fn best_of_a_batch(
    problem: &Problem<'_>,
    state: &Cube,
    simulator: &mut LaneSimulator<'_>,
    random: &mut Random,
) -> Result<(Cube, Cube)> {
    let (vectors, mut next) = (problem.random_vectors(random), spread(state));
    simulator.step(&vectors, &mut next)?;
    let asked_known = counts(problem.asked_latches().map(|latch| next[latch].known()));
    let known = counts(next.iter().map(|latch| latch.known()));
    let best = (0..Lanes::COUNT).max_by_key(|&lane| (asked_known[lane], known[lane])).unwrap_or(0);
    Ok((cube_in(&vectors, best), cube_in(&next, best)))
}
