//! Proves where a word leads by following single states, with no SAT solver.
//!
//! A *layer* is a checkpoint for each state that is still possible at some time. That suits a long
//! word for few states, on which the solver's refutations would be slow.

use super::cases::{Decision, grow_cases};
use super::problem::Problem;
use super::word::{Word, checkpoint, only_case};
use crate::collections::Interner;
use crate::trusted::circuit::{Checkpoint, CheckpointCase, Cube, Digit, List, Simulation};
use crate::trusted::{Meter, Result};

/// The word of vectors that are known to answer the question, with a case for each power-up state.
/// No input may be free.
pub(super) fn prove_state_by_state(problem: &Problem<'_>, vectors: Vec<Cube>) -> Result<Word> {
    let mut states = Vec::new();
    let leaves = grow_cases(|assumed: &[(u32, bool)]| {
        if assumed.len() < problem.latch_count() {
            return Ok(Decision::Split((problem.netlist.first_latch() + assumed.len()) as u32));
        }
        states.push(Cube(assumed.iter().map(|&(_, value)| Digit::of(value)).collect()));
        Ok(Decision::Leaf(()))
    })?;
    let cases =
        leaves.into_iter().flatten().map(|(splits, ())| CheckpointCase { splits, target: 0 });
    let power_up = Checkpoint { cases: List(cases.collect()), ..checkpoint(0, problem.power_up()) };
    let mut checkpoints = vec![power_up];

    let mut simulation = Simulation::new(&problem.netlist, problem.meter)?;
    for (time, vector) in (1..).zip(vectors.chunks(1)) {
        for state in &mut states {
            simulation.follow(vector, &mut state.0, &[])?;
        }
        if time == vectors.len() {
            let ends = Vec::from_iter(states.iter().map(|state| problem.asked_part(state)));
            add_layer(&mut checkpoints, time, &ends, problem.meter)?;
        } else if 4 * distinct(&states, problem.meter)?.len() <= 3 * states.len() {
            // A layer takes room, so it has to spare the verifier a good part of the states.
            states = add_layer(&mut checkpoints, time, &states, problem.meter)?;
        }
    }
    let empty = Word::empty(problem);
    Ok(empty.followed_by(vectors, checkpoints, empty.room.clone()))
}

/// Adds a layer, and gives its states. `targets` has the state that each case of the latest layer
/// leads to, where a checkpoint without cases counts as one case.
pub(super) fn add_layer(
    checkpoints: &mut Vec<Checkpoint>,
    time: usize,
    targets: &[Cube],
    meter: &Meter<'_>,
) -> Result<Vec<Cube>> {
    let (states, first) = (distinct(targets, meter)?, checkpoints.len() as u32);
    for latest in checkpoints.iter_mut().rev().take_while(|latest| latest.cases.is_empty()) {
        latest.cases = only_case(0);
    }
    let cases = checkpoints.iter_mut().rev().flat_map(|latest| latest.cases.0.iter_mut().rev());
    for (case, target) in cases.zip(targets.iter().rev()) {
        case.target = first + states.find(target).expect("every target is listed");
    }
    let states = cubes_of(&states);
    checkpoints.extend(states.iter().map(|state| checkpoint(time, state.clone())));
    Ok(states)
}

/// Numbers the states in the order of their first places.
pub(super) fn distinct(states: &[Cube], meter: &Meter<'_>) -> Result<Interner<Digit>> {
    let mut distinct = Interner::default();
    for state in states {
        meter.poll(30 + state.len())?;
        distinct.intern(state, meter)?;
    }
    Ok(distinct)
}

pub(super) fn cubes_of(states: &Interner<Digit>) -> Vec<Cube> {
    (0..states.len()).map(|number| Cube(states.at(number).to_vec())).collect()
}
