//! What the builders of proofs share: trees of cases, the choice of a split, and the question of
//! which values a simulation has needed.

use crate::trusted::aiger::{Literal, Netlist, variable};
use crate::trusted::circuit::{Cube, Digit, List, Signal, Simulation, signal_of};
use crate::trusted::{Meter, Result};

/// What to do with a case.
pub(super) enum Decision<Split, Leaf> {
    Split(Split),
    Leaf(Leaf),
    /// The proof has failed.
    Stop,
}

/// The leaves of a tree in a certificate's order, each with the splits that it adds.
pub(super) type Leaves<Split, Leaf> = Vec<(List<Split>, Leaf)>;

/// Grows a tree of cases. `decide` gets the values that a case assumes.
pub(super) fn grow_cases<Split: Copy, Leaf>(
    mut decide: impl FnMut(&[(Split, bool)]) -> Result<Decision<Split, Leaf>>,
) -> Result<Option<Leaves<Split, Leaf>>> {
    let (mut leaves, mut assumed, mut splits) = (Vec::new(), Vec::new(), Vec::new());
    loop {
        match decide(&assumed)? {
            Decision::Stop => return Ok(None),
            Decision::Split(split) => {
                splits.push(split);
                assumed.push((split, false));
            }
            Decision::Leaf(leaf) => {
                leaves.push((List(std::mem::take(&mut splits)), leaf));
                let Some(open) = assumed.iter().rposition(|&(_, value)| !value) else {
                    return Ok(Some(leaves));
                };
                assumed.truncate(open + 1);
                assumed[open].1 = true;
            }
        }
    }
}

/// The unknown variables that keep the `wanted` literals unknown, with the most influential first.
///
/// Each wanted literal sends a weight back through the unknown gates, which share it among their
/// unknown operands. It ends at inputs and latches, and at the gates for which `is_cut` holds.
pub(super) fn causes(
    netlist: &Netlist,
    signals: &[Signal],
    wanted: impl Iterator<Item = Literal>,
    is_cut: impl Fn(usize) -> bool,
    meter: &Meter<'_>,
) -> Result<Vec<usize>> {
    meter.poll(3 * signals.len())?;
    let is_unknown = |&literal: &Literal| signal_of(signals, literal).digit() == Digit::Unknown;
    let mut weights = vec![0u64; signals.len()];
    wanted.filter(is_unknown).for_each(|literal| weights[variable(literal)] += 1 << 30);
    let mut causes = Vec::new();
    for cause in (0..signals.len()).rev() {
        let weight = weights[cause];
        if weight == 0 {
            continue;
        }
        if cause < netlist.first_gate() || is_cut(cause) {
            causes.push(cause);
            continue;
        }
        let operands = netlist.gates[cause - netlist.first_gate()].into_iter().filter(is_unknown);
        let share = weight.div_ceil(operands.clone().count().max(1) as u64);
        operands.for_each(|operand| weights[variable(operand)] += share);
    }
    causes.sort_by_key(|&cause| std::cmp::Reverse(weights[cause]));
    Ok(causes)
}

/// Three-valued simulation leads from `start` along `vectors` into `end`. This gives the start and
/// the vectors with an x for each value that it does not need, and without the first vectors if
/// it needs nothing that they do.
pub(super) fn justified(
    netlist: &Netlist,
    start: &Cube,
    vectors: &[Cube],
    end: &Cube,
    meter: &Meter<'_>,
) -> Result<(Cube, Vec<Cube>)> {
    let mut simulation = Simulation::new(netlist, meter)?;
    let mut states = vec![start.clone()];
    for vector in vectors.chunks(1) {
        let mut state = states[states.len() - 1].clone();
        simulation.follow(vector, &mut state.0, &[])?;
        states.push(state);
    }

    let (mut needed_state, mut needed_vectors) = (end.clone(), Vec::new());
    for (vector, state) in vectors.iter().zip(&states[..vectors.len()]).rev() {
        if needed_state.iter().all(|&digit| digit == Digit::Unknown) {
            break;
        }
        simulation.step(vector, state, [], None)?;
        let is_needed = needed_variables(netlist, &simulation.signals, &needed_state);
        let needed = |cube: &Cube, first: usize| {
            let digits = cube.iter().zip(&is_needed[first..]);
            Cube(digits.map(|(&digit, &keep)| if keep { digit } else { Digit::Unknown }).collect())
        };
        needed_vectors.push(needed(vector, 1));
        needed_state = needed(state, netlist.first_latch());
    }
    needed_vectors.reverse();
    Ok((needed_state, needed_vectors))
}

/// The variables whose values in one step suffice for the 0s and 1s of `next_state`.
fn needed_variables(netlist: &Netlist, signals: &[Signal], next_state: &[Digit]) -> Vec<bool> {
    let mut is_needed = vec![false; signals.len()];
    for (latch, &digit) in netlist.latches.iter().zip(next_state) {
        is_needed[variable(latch.next)] |= digit != Digit::Unknown;
    }
    for (position, &[greater, lesser]) in netlist.gates.iter().enumerate().rev() {
        if !is_needed[netlist.first_gate() + position] {
            continue;
        }
        // One operand of 0 is enough. The lesser is nearer to the inputs, as a reset pin is.
        let is_zero = |operand| signal_of(signals, operand).digit() == Digit::Zero;
        let needed: &[Literal] = match (is_zero(greater), is_zero(lesser)) {
            (true, true) if is_needed[variable(greater)] => &[],
            (_, true) => &[lesser],
            (true, false) => &[greater],
            (false, false) => &[greater, lesser],
        };
        needed.iter().for_each(|&operand| is_needed[variable(operand)] = true);
    }
    is_needed
}
