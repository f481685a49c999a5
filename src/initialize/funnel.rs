//! Long words, for circuits that forget their power-up state only slowly.
//!
//! A random word often takes all states to a few. The SAT solver lists those, and random words then
//! merge them one by one. That part needs no solver, so it may be thousands of steps long.

use super::checkpoints::Claim;
use super::lanes::{LaneSimulator, Lanes, cube_in, sampled, set_lane, spread};
use super::layers::{add_layer, cubes_of, distinct};
use super::problem::Problem;
use super::word::Word;
use crate::collections::Random;
use crate::trusted::Result;
use crate::trusted::circuit::Cube;

/// The most states that are merged one by one.
const MOST_STATES: usize = 96;

/// The longest word that the solver is given.
const MOST_STEPS: usize = 1 << 10;

/// Extends `word` until it sets every latch. No input may be free.
pub(super) fn extend(
    problem: &Problem<'_>,
    word: &Word,
    random: &mut Random,
) -> Result<Option<Word>> {
    let mut search =
        Search { problem, simulator: LaneSimulator::new(&problem.netlist, problem.meter)?, random };
    let (mut opening, mut samples) = (Vec::new(), sampled(&word.state, search.random));
    let (claim, mut states) = loop {
        if !search.lengthen_opening(&mut opening, samples)? {
            return Ok(None);
        }
        let mut claim = Claim::new(problem, &word.state, &opening)?;
        let states = end_states(&mut claim)?;
        if states.len() <= MOST_STATES {
            break (claim, states);
        }
        // The samples have missed some slow states. These take their place.
        samples = vec![Lanes::default(); problem.latch_count()];
        for (lane, state) in states.iter().rev().take(Lanes::COUNT).enumerate() {
            set_lane(&mut samples, lane, state);
        }
    };

    let (mut vectors, mut size) = (opening.clone(), word.room.clone());
    // The time at which each merge is done, and the target of each state that was left before it.
    let mut rounds = Vec::new();
    while states.len() > 1 {
        let (merging, targets) = search.merge_two(&states)?;
        size.add_runs(states.len())?;
        size.add_case(states.len(), merging.len())?;
        vectors.extend(merging);
        states = cubes_of(&distinct(&targets, problem.meter)?);
        rounds.push((vectors.len(), targets));
    }

    let mut checkpoints = claim.checkpoints(&mut size)?;
    for (time, targets) in rounds {
        add_layer(&mut checkpoints, time, &targets, problem.meter)?;
    }
    Ok(Some(word.followed_by(vectors, checkpoints, size)))
}

/// The states in which the runs of a claim end, which it then allows. It stops past [`MOST_STATES`].
fn end_states(claim: &mut Claim<'_>) -> Result<Vec<Cube>> {
    let mut states = Vec::new();
    while states.len() <= MOST_STATES {
        let Some(escape) = claim.escape()? else { break };
        claim.allow(escape.end.clone())?;
        states.push(escape.end);
    }
    Ok(states)
}

struct Search<'a> {
    problem: &'a Problem<'a>,
    simulator: LaneSimulator<'a>,
    random: &'a mut Random,
}

impl Search<'_> {
    /// Adds random vectors until the samples have merged into half as many states, and then half
    /// as many vectors again, for states that are slower than the samples. Says whether that fits.
    fn lengthen_opening(
        &mut self,
        opening: &mut Vec<Cube>,
        mut samples: Vec<Lanes>,
    ) -> Result<bool> {
        let (start, mut end) = (opening.len(), None);
        while end != Some(opening.len()) {
            if opening.len() == MOST_STEPS {
                return Ok(false);
            }
            let lane = self.random.below(Lanes::COUNT as u32) as usize;
            opening.push(cube_in(&self.problem.random_vectors(self.random), lane));
            self.simulator.step(&spread(&opening[opening.len() - 1]), &mut samples)?;
            if end.is_none() && opening.len() % 4 == 0 {
                self.problem.meter.poll(4 * Lanes::COUNT * samples.len())?;
                let states = Vec::from_iter((0..Lanes::COUNT).map(|lane| cube_in(&samples, lane)));
                let are_few = distinct(&states, self.problem.meter)?.len() <= Lanes::COUNT / 2;
                end = are_few.then_some(opening.len() + (opening.len() - start) / 2);
            }
        }
        Ok(true)
    }

    /// A word that merges two of the states, and where it takes each. Each lane tries a word.
    fn merge_two(&mut self, states: &[Cube]) -> Result<(Vec<Cube>, Vec<Cube>)> {
        // Starting afresh now and then keeps the word short, if a short one is not too rare.
        let (mut most_steps, mut attempts) = (16, 0);
        loop {
            let mut runs = Vec::from_iter(states.iter().map(|state| spread(state)));
            let mut words = Vec::new();
            while words.len() < most_steps {
                words.push(self.problem.random_vectors(self.random));
                for run in &mut runs {
                    self.simulator.step(&words[words.len() - 1], run)?;
                }
                if let Some(lane) = self.lane_with_a_merge(&runs)? {
                    let cubes =
                        |all: &[Vec<Lanes>]| all.iter().map(|lanes| cube_in(lanes, lane)).collect();
                    return Ok((cubes(&words), cubes(&runs)));
                }
            }
            attempts += 1;
            if attempts % 2 == 0 {
                most_steps = (2 * most_steps).min(16 * MOST_STEPS);
            }
        }
    }

    fn lane_with_a_merge(&self, runs: &[Vec<Lanes>]) -> Result<Option<usize>> {
        for (number, run) in runs.iter().enumerate() {
            self.problem.meter.poll(number * run.len() / 2)?;
            for other in &runs[..number] {
                let differences = run.iter().zip(other).map(|(own, other)| own.ones ^ other.ones);
                let differing = differences.fold(0, |lanes, of_latch| lanes | of_latch);
                if differing != u64::MAX {
                    return Ok(Some(differing.trailing_ones() as usize));
                }
            }
        }
        Ok(None)
    }
}
