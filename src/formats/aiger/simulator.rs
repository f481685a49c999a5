//! One step of a circuit, for a block of 512 pairs of a state and an input vector at once.
//!
//! Each variable has a [`Lane`], with a bit for each pair, so a gate is a few vector instructions.
//!
//! Outside the lanes, a state is its *code*: the number that its name spells in binary, as 64-bit
//! words from the lowest. So the first latch is the highest bit, and codes sort as names do. Input
//! vectors are numbered in the same way.

use crate::collections::{BLOCK, Block, Instructions, Lane, MeteredVectors, bits};
use crate::trusted::aiger::{Literal, Netlist, variable};
use crate::trusted::{Meter, Result};

/// How many machine words a lane has.
pub(super) const LANE_WORDS: usize = BLOCK / 64;

/// How many machine words the code of a state has.
pub(super) fn code_width(latches: usize) -> usize {
    bits::width_for(latches).max(1)
}

/// A word whose bits all have this value.
#[inline(always)]
pub(super) fn spread(value: bool) -> u64 {
    u64::from(value).wrapping_neg()
}

/// One bit of each of the 64 numbers from `64 * word`.
#[inline(always)]
pub(crate) fn counter_bits(bit: usize, word: u64) -> u64 {
    const LOW_BITS: [u64; 6] = [
        0xaaaa_aaaa_aaaa_aaaa,
        0xcccc_cccc_cccc_cccc,
        0xf0f0_f0f0_f0f0_f0f0,
        0xff00_ff00_ff00_ff00,
        0xffff_0000_ffff_0000,
        0xffff_ffff_0000_0000,
    ];
    LOW_BITS.get(bit).copied().unwrap_or_else(|| spread(word >> (bit - LOW_BITS.len()) & 1 == 1))
}

/// One bit of each of the 512 numbers from `first`, which is a multiple of 512.
pub(super) fn counter_lane(bit: usize, first: u64) -> Lane {
    Lane(std::array::from_fn(|word| counter_bits(bit, first / 64 + word as u64)))
}

pub(super) struct Simulator<'a> {
    pub(super) netlist: &'a Netlist,
    meter: &'a Meter<'a>,
    instructions: Instructions,
    /// The value of each variable.
    values: Vec<Lane>,
    /// Where the next states are transposed.
    block: Block,
    /// The code of each pair's next state.
    targets: Vec<u64>,
}

impl<'a> Simulator<'a> {
    pub(super) fn new(netlist: &'a Netlist, meter: &'a Meter<'a>) -> Result<Self> {
        let width = code_width(netlist.latches.len());
        Ok(Self {
            netlist,
            meter,
            instructions: Instructions::detect(),
            values: meter.filled(netlist.variable_count(), Lane::default())?,
            block: Block::new(width)?,
            targets: meter.filled(BLOCK * width, 0)?,
        })
    }

    /// The lanes of the inputs and of the latches, to be set before a step. Both start with the
    /// last one, which is bit 0 of a code.
    pub(super) fn sources(
        &mut self,
    ) -> (impl Iterator<Item = &mut Lane>, impl Iterator<Item = &mut Lane>) {
        let sources = &mut self.values[1..self.netlist.first_gate()];
        let (inputs, latches) = sources.split_at_mut(self.netlist.inputs);
        (inputs.iter_mut().rev(), latches.iter_mut().rev())
    }

    /// Evaluates the gates, and gives the pairs that meet all constraints.
    pub(super) fn step(&mut self) -> Result<Lane> {
        let Self { netlist, values, .. } = self;
        self.meter.poll(values.len() + netlist.constraints.len() + BLOCK)?;
        Ok(self.instructions.run(
            #[inline(always)]
            || {
                for (gate, &[left, right]) in (netlist.first_gate()..).zip(&netlist.gates) {
                    values[gate] = value(values, left).and(&value(values, right));
                }
                let mut allowed = Lane::ALL;
                for &constraint in &netlist.constraints {
                    allowed = allowed.and(&value(values, constraint));
                }
                allowed
            },
        ))
    }

    /// After a step, the pairs whose next state differs from that of the pair before them. The
    /// first pair of each machine word has no meaningful bit.
    pub(super) fn changes(&self) -> Lane {
        let mut changes = Lane::default();
        for latch in &self.netlist.latches {
            for (changed, next) in changes.0.iter_mut().zip(self.values[variable(latch.next)].0) {
                *changed |= next ^ (next << 1);
            }
        }
        changes
    }

    /// After a step, the code of each pair's next state, side by side.
    pub(super) fn targets(&mut self) -> &[u64] {
        let Self { netlist, values, block, targets, .. } = self;
        self.instructions.run(
            #[inline(always)]
            || {
                let (used, unused) = block.lanes().split_at_mut(netlist.latches.len());
                for (lane, latch) in used.iter_mut().zip(netlist.latches.iter().rev()) {
                    *lane = value(values, latch.next);
                }
                unused.fill(Lane::default());
                block.unload(targets);
            },
        );
        &self.targets
    }
}

#[inline(always)]
fn value(values: &[Lane], literal: Literal) -> Lane {
    let (mut lane, negation) = (values[variable(literal)], spread(literal & 1 == 1));
    for word in &mut lane.0 {
        *word ^= negation;
    }
    lane
}
