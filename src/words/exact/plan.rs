//! Estimates of what each way to go on would cost. They choose the way, and never the answer.
//!
//! A cost is in units of work. The constants were fitted on random binary automata.

use super::side::Side;
use crate::trusted::Automaton;

/// For each set that a side looks at in a step, once it is large enough for the choice to matter.
const STEP_COST: f64 = 1200.0;
/// For each target made and indexed.
const TARGET_COST: f64 = 200.0;
/// For each preimage made, beside its test.
const PREIMAGE_COST: f64 = 20.0;
/// For the test of a preimage, times the square root of the number of targets.
const TEST_COST: f64 = 0.2;
/// For each target, whenever a layer of preimages passes it.
const PASS_COST: f64 = 6.0;
/// For each set that a beam looks at.
const BEAM_COST: f64 = 100.0;

/// A beam runs whenever the work so far has grown by this factor.
pub(super) const BEAM_SPACING: u64 = 3;
/// A beam may cost this share of the work so far.
pub(super) const BEAM_SHARE: f64 = 0.25;
/// The share of a plan's cost for one more beam, towards the plan's own targets.
pub(super) const LAST_BEAM_SHARE: f64 = 0.03;

/// The most sets in the last layer of a descent. Fewer would leave most blocks of the subset test
/// nearly empty, and more would fall out of the cache.
const LAYER: usize = 1 << 19;

/// How to cover the remaining letters without growing the sides.
#[derive(Clone, Copy)]
pub(super) struct Plan {
    /// The letters by which the images go on. The preimages take the rest.
    pub(super) forward_steps: usize,
    /// The most preimages to test at once.
    pub(super) layer: usize,
    pub(super) cost: f64,
}

impl Plan {
    /// The cheapest that keeps at most `room` sets at once.
    pub(super) fn cheapest(
        automaton: &Automaton,
        [images, preimages]: [&Side; 2],
        steps: usize,
        room: usize,
    ) -> Option<Self> {
        let letters = automaton.letter_count();
        let after =
            |sets: usize, steps: usize| sets.checked_mul(letters.checked_pow(steps as u32)?);
        if steps > usize::BITS as usize {
            return None;
        }
        let plans = (0..=steps).filter_map(|forward_steps| {
            let targets = after(images.all().len(), forward_steps)?;
            let tested = after(preimages.fresh().len(), steps - forward_steps)?;
            // The layers before the last hold as many sets again, or else a set for each letter.
            let spare = room.checked_sub(targets)?.checked_sub(steps * letters)?;
            let layer = LAYER.min(spare / 2);
            let test = PREIMAGE_COST + TEST_COST * (targets as f64).sqrt();
            let passes = tested.div_ceil(layer.max(1)) as f64;
            let cost = (TARGET_COST + PASS_COST * passes) * targets as f64 + test * tested as f64;
            (layer > 0).then_some(Self { forward_steps, layer, cost })
        });
        plans.min_by(|one, other| one.cost.total_cmp(&other.cost))
    }
}

/// The width of a beam of this cost, unless that is too narrow to be worth trying.
pub(super) fn beam_width(
    automaton: &Automaton,
    steps: usize,
    cost: f64,
    room: usize,
) -> Option<usize> {
    const NARROWEST: usize = 16;
    let sets = room.min((cost / BEAM_COST) as usize);
    sets.checked_div(steps.saturating_mul(automaton.letter_count()))
        .filter(|&width| width >= NARROWEST)
}

/// How costly a plan has to be before one more step of this side pays. A step makes the plan
/// cheaper by the subsumed sets that it drops.
pub(super) fn break_even(automaton: &Automaton, side: &Side) -> f64 {
    const LEAST_DROPPED: f64 = 0.05;
    let dropped = 1.0 - side.growth() / automaton.letter_count() as f64;
    // A plan's cost goes with the product of the two sides to the power of 2/3.
    let saved = 2.0 / 3.0 * dropped.max(LEAST_DROPPED);
    STEP_COST * side.step_size(automaton) as f64 / saved
}
