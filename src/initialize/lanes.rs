//! Three-valued simulation of 64 runs at once. Each run is a *lane*: one bit of every machine word.
//!
//! Where no lane has an x, this is ordinary simulation.

use crate::collections::{MeteredVectors, Random};
use crate::trusted::aiger::{Literal, Netlist};
use crate::trusted::circuit::{Cube, Digit};
use crate::trusted::{Meter, Result};

/// A signal in each lane: the lanes in which it is 1, and those in which it is 0.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(super) struct Lanes {
    pub(super) ones: u64,
    pub(super) zeros: u64,
}

impl Lanes {
    pub(super) const COUNT: usize = 64;

    /// With no x.
    pub(super) fn binary(ones: u64) -> Self {
        Self { ones, zeros: !ones }
    }

    /// The same digit in every lane.
    pub(super) fn spread(digit: Digit) -> Self {
        digit.known().map_or(Self::default(), |value| Self::binary(u64::from(value).wrapping_neg()))
    }

    /// The same digit in every lane, but a random value in place of an x.
    pub(super) fn sampled(digit: Digit, random: &mut Random) -> Self {
        if digit.known().is_some() { Self::spread(digit) } else { Self::binary(random.bits()) }
    }

    /// Random values. Some lanes are mostly 0 and some mostly 1, since a design often does nothing
    /// of interest until many inputs agree.
    pub(super) fn skewed(random: &mut Random) -> Self {
        const MOSTLY_ZERO: u64 = 0x1111_1111_1111_1111;
        const MOSTLY_ONE: u64 = MOSTLY_ZERO << 1;
        let mostly = random.bits() | random.bits();
        Self::binary(random.bits() & !(mostly & MOSTLY_ZERO) | mostly & MOSTLY_ONE)
    }

    /// The lanes that have no x.
    pub(super) fn known(self) -> u64 {
        self.ones | self.zeros
    }

    /// The lanes that are sure to have this value.
    pub(super) fn with_value(self, value: bool) -> u64 {
        if value { self.ones } else { self.zeros }
    }

    pub(super) fn digit(self, lane: usize) -> Digit {
        if self.known() >> lane & 1 == 1 {
            Digit::of(self.ones >> lane & 1 == 1)
        } else {
            Digit::Unknown
        }
    }

    /// Gives one lane a value.
    pub(super) fn set(&mut self, lane: usize, value: bool) {
        self.ones = self.ones & !(1 << lane) | u64::from(value) << lane;
        self.zeros = self.zeros & !(1 << lane) | u64::from(!value) << lane;
    }
}

/// A cube in every lane.
pub(super) fn spread(cube: &[Digit]) -> Vec<Lanes> {
    cube.iter().copied().map(Lanes::spread).collect()
}

/// A random member of a cube in each lane.
pub(super) fn sampled(cube: &[Digit], random: &mut Random) -> Vec<Lanes> {
    cube.iter().map(|&digit| Lanes::sampled(digit, random)).collect()
}

/// Gives one lane the member of a cube that has 0 for every x.
pub(super) fn set_lane(signals: &mut [Lanes], lane: usize, cube: &[Digit]) {
    for (signal, &digit) in signals.iter_mut().zip(cube) {
        signal.set(lane, digit == Digit::One);
    }
}

/// What one lane has for some signals.
pub(super) fn cube_in(signals: &[Lanes], lane: usize) -> Cube {
    Cube(signals.iter().map(|signal| signal.digit(lane)).collect())
}

/// For each lane, in how many of the `masks` its bit is set.
pub(super) fn counts(masks: impl Iterator<Item = u64>) -> [u32; Lanes::COUNT] {
    // Each word holds one binary digit of all 64 counters.
    let mut digits = [0; u32::BITS as usize];
    for mut carry in masks {
        for digit in &mut digits {
            if carry == 0 {
                break;
            }
            (*digit, carry) = (*digit ^ carry, *digit & carry);
        }
    }
    let used = digits.iter().rposition(|&digit| digit != 0).map_or(0, |highest| highest + 1);
    std::array::from_fn(|lane| {
        digits[..used].iter().rev().fold(0, |count, digit| 2 * count + (digit >> lane & 1) as u32)
    })
}

pub(super) struct LaneSimulator<'a> {
    netlist: &'a Netlist,
    meter: &'a Meter<'a>,
    /// For each literal, the lanes in which it is sure to be true.
    is_true: Vec<u64>,
}

impl<'a> LaneSimulator<'a> {
    pub(super) fn new(netlist: &'a Netlist, meter: &'a Meter<'a>) -> Result<Self> {
        Ok(Self { netlist, meter, is_true: meter.filled(2 * netlist.variable_count(), 0)? })
    }

    /// Replaces `state` with the next one.
    pub(super) fn step(&mut self, inputs: &[Lanes], state: &mut [Lanes]) -> Result<()> {
        let Self { netlist, is_true, .. } = self;
        self.meter.poll(100 + 3 * netlist.gates.len() + 10 * netlist.first_gate())?;
        let constant = Lanes::spread(Digit::Zero);
        for (literals, source) in
            is_true.chunks_exact_mut(2).zip([constant].iter().chain(inputs).chain(&*state))
        {
            literals.copy_from_slice(&[source.ones, source.zeros]);
        }
        for (gate, operands) in (netlist.first_gate()..).zip(&netlist.gates) {
            let [left, right] = operands.map(|operand| operand as usize);
            is_true[2 * gate] = is_true[left] & is_true[right];
            is_true[2 * gate + 1] = is_true[left ^ 1] | is_true[right ^ 1];
        }
        for (next, latch) in state.iter_mut().zip(&self.netlist.latches) {
            *next = self.value(latch.next);
        }
        Ok(())
    }

    /// A literal's value in the latest step.
    pub(super) fn value(&self, literal: Literal) -> Lanes {
        Lanes { ones: self.is_true[literal as usize], zeros: self.is_true[literal as usize ^ 1] }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn counting_all_lanes_at_once_agrees_with_counting_each() {
        let mut random = Random(1);
        for len in [0, 1, 2, 100, 1000] {
            let masks = Vec::from_iter((0..len).map(|_| random.bits() | random.bits()));
            let count = |lane| masks.iter().filter(|&mask| mask >> lane & 1 == 1).count() as u32;
            assert_eq!(counts(masks.iter().copied()), std::array::from_fn(count));
        }
    }
}
