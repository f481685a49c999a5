//! Looks for two states that never merge.
//!
//! It simulates 64 pairs of runs, each under a random word of its own. A latch that still differs in
//! some pair is a *suspect*. For the suspects in turn, [`groups`](super::groups) tries to prove
//! within the latch's cone of influence that the pair stays apart.

use super::groups::prove_apart;
use super::lanes::{LaneSimulator, Lanes, counts, cube_in, sampled};
use super::problem::Problem;
use crate::collections::{Random, WorkLimit, bits};
use crate::trusted::Result;
use crate::trusted::aiger::variable;
use crate::trusted::circuit::{Cube, Digit, Group, Run};

/// The simulation may take the work divided by this. So may each suspect, or more if they are few.
const SHARES: u64 = 12;

const MOST_STEPS: u64 = 1 << 12;

/// A difference that lasts for this many steps counts as steady.
const STEADY_STEPS: usize = 16;

/// Spends the meter's work on the search. The pairs start within `start`: the latches that a word
/// is known to set cannot be the cause.
pub(super) fn refute(
    problem: &Problem<'_>,
    start: &Cube,
    random: &mut Random,
) -> Result<Option<Vec<Group>>> {
    let share = problem.meter.work_left() / SHARES;
    let steps = (share / (8 * problem.netlist.variable_count() as u64)).clamp(2, MOST_STEPS);
    let pairs = Pairs::simulated(problem, start, steps as usize, random)?;
    let suspects = pairs.suspects(problem)?;
    let share = problem.meter.work_left() / SHARES.min(suspects.len().max(1) as u64);
    for (latch, lane) in suspects {
        let attempt = || refute_within_cone(problem, &pairs.runs_in(lane), latch, random);
        if let Some(Some(groups)) = problem.meter.within(share, attempt)? {
            return Ok(Some(groups));
        }
        // If the whole search is out of work, and not just this attempt, the poll ends it.
        problem.meter.poll(1)?;
    }
    Ok(None)
}

fn refute_within_cone(
    problem: &Problem<'_>,
    pair: &[Run; 2],
    latch: usize,
    random: &mut Random,
) -> Result<Option<Vec<Group>>> {
    problem.meter.poll(20 * problem.netlist.variable_count())?;
    let cone = &problem.around(latch)?;
    let pair = pair.each_ref().map(|run| cone.part_of(run));
    let latch = cone.whole_latches().take_while(|&other| other != latch).count();
    let groups = prove_apart(cone, &pair, latch, random)?;
    Ok(groups.map(|groups| cone.whole_groups(groups)))
}

/// A pair of runs in each lane.
struct Pairs {
    states: [Vec<Lanes>; 2],
    /// For each run, the value that each free input keeps. A driven input has none.
    free_inputs: [Vec<Option<Lanes>>; 2],
    /// For each latch, the lanes in which it has differed in all recent steps.
    steady: Vec<u64>,
}

impl Pairs {
    fn simulated(
        problem: &Problem<'_>,
        start: &Cube,
        steps: usize,
        random: &mut Random,
    ) -> Result<Self> {
        let first = sampled(start, random);
        // In half of the lanes few latches differ, so that a cause stands out from its effects.
        let mut second = first.clone();
        for (latch, _) in
            second.iter_mut().zip(start.iter()).filter(|(_, digit)| digit.known().is_none())
        {
            let rarely = random.bits() & random.bits() & random.bits();
            *latch = Lanes::binary(latch.ones ^ (random.bits() & (rarely | u64::from(u32::MAX))));
        }
        let mut free_inputs = || {
            problem.driven().map(|is_driven| (!is_driven).then(|| Lanes::skewed(random))).collect()
        };
        let free_inputs = [free_inputs(), free_inputs()];
        let mut pairs =
            Self { states: [first, second], free_inputs, steady: vec![u64::MAX; start.len()] };

        let mut simulator = LaneSimulator::new(&problem.netlist, problem.meter)?;
        for steps_left in (0..steps).rev() {
            let driven = problem.random_vectors(random);
            for (state, free) in pairs.states.iter_mut().zip(&pairs.free_inputs) {
                let inputs = free.iter().zip(&driven).map(|(free, &driven)| free.unwrap_or(driven));
                simulator.step(&Vec::from_iter(inputs), state)?;
            }
            if steps_left < STEADY_STEPS {
                (0..start.len()).for_each(|latch| pairs.steady[latch] &= pairs.differing(latch));
            }
        }
        Ok(pairs)
    }

    /// The lanes in which a latch differs now.
    fn differing(&self, latch: usize) -> u64 {
        self.states[0][latch].ones ^ self.states[1][latch].ones
    }

    /// Each suspect with its most promising lane. Those with small cones come first, since their
    /// proofs are small, and they are the likelier causes.
    fn suspects(&self, problem: &Problem<'_>) -> Result<Vec<(usize, usize)>> {
        let cone_sizes = cone_sizes(problem)?;
        let differences = counts((0..problem.latch_count()).map(|latch| self.differing(latch)));
        let mut ranked = Vec::new();
        for latch in problem.asked_latches() {
            problem.meter.poll(Lanes::COUNT)?;
            let is_steady = self.steady[latch] != 0;
            let lanes = [if is_steady { self.steady[latch] } else { self.differing(latch) }];
            if let Some(lane) = bits::members(&lanes).min_by_key(|&lane| differences[lane]) {
                ranked.push(((cone_sizes[latch], !is_steady, differences[lane]), latch, lane));
            }
        }
        ranked.sort_unstable();
        Ok(ranked.into_iter().map(|(_, latch, lane)| (latch, lane)).collect())
    }

    fn runs_in(&self, lane: usize) -> [Run; 2] {
        [0, 1].map(|run| {
            let inputs = self.free_inputs[run]
                .iter()
                .map(|free| free.map_or(Digit::Same, |free| free.digit(lane)));
            Run { state: cube_in(&self.states[run], lane), inputs: Cube(inputs.collect()) }
        })
    }
}

/// For each latch, about how many latches it depends on. The count stops at 64, and leaves out
/// latches that are more than 16 steps away.
fn cone_sizes(problem: &Problem<'_>) -> Result<Vec<u32>> {
    const MOST_STEPS: usize = 16;
    let netlist = &problem.netlist;
    // For each variable, a bit for each latch that it depends on. They may collide.
    let mut latches = vec![0u64; netlist.variable_count()];
    let own = netlist.first_latch()..netlist.first_gate();
    own.clone().for_each(|latch| latches[latch] = 1 << (latch % 64));
    for _ in 0..MOST_STEPS {
        problem.meter.poll(2 * latches.len())?;
        for (gate, &[left, right]) in (netlist.first_gate()..).zip(&netlist.gates) {
            latches[gate] = latches[variable(left)] | latches[variable(right)];
        }
        for (latch, register) in own.clone().zip(&netlist.latches) {
            latches[latch] |= latches[variable(register.next)];
        }
    }
    Ok(latches[own].iter().map(|latches| latches.count_ones()).collect())
}
