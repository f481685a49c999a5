//! One step of three-valued simulation, which follows many runs of a circuit at once.
//!
//! Invariant: a [`Signal`] allows the value that its variable has in each real run that agrees with
//! the cubes and the assumptions. It may allow more, which can only make a certificate fail.

use std::mem::take;

use super::cube::{Cube, Digit};
use crate::trusted::aiger::{Literal, Netlist, variable};
use crate::trusted::memory::filled;
use crate::trusted::{Meter, Result};

/// What is known of a variable in one run.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Signal {
    pub(crate) may_be_0: bool,
    pub(crate) may_be_1: bool,
    /// Whether it may differ from the same variable in the first run of the group.
    pub(crate) may_differ: bool,
}

impl Signal {
    const UNKNOWN: Self = Self::of(Digit::Unknown);

    const fn of(digit: Digit) -> Self {
        Self {
            may_be_0: !matches!(digit, Digit::One),
            may_be_1: !matches!(digit, Digit::Zero),
            may_differ: !matches!(digit, Digit::Same),
        }
    }

    /// 0, 1 or x.
    pub(crate) fn digit(self) -> Digit {
        if self.may_be_0 && self.may_be_1 { Digit::Unknown } else { Digit::of(self.may_be_1) }
    }

    /// Whether the two runs surely have the same value.
    pub(crate) fn equals(self, other: Self) -> bool {
        let both_follow_the_first = !self.may_differ & !other.may_differ;
        let can_be_opposite = self.may_be_0 & other.may_be_1 | self.may_be_1 & other.may_be_0;
        both_follow_the_first | !can_be_opposite
    }

    fn negated(self) -> Self {
        Self { may_be_0: self.may_be_1, may_be_1: self.may_be_0, ..self }
    }

    fn and(self, other: Self) -> Self {
        Self {
            may_be_0: self.may_be_0 | other.may_be_0,
            may_be_1: self.may_be_1 & other.may_be_1,
            may_differ: self.may_differ | other.may_differ,
        }
    }

    /// Adds what `other` knows of the same variable.
    fn narrowed(self, other: Self) -> Self {
        Self {
            may_be_0: self.may_be_0 & other.may_be_0,
            may_be_1: self.may_be_1 & other.may_be_1,
            may_differ: self.may_differ & other.may_differ,
        }
    }

    /// Adds what follows from the variable's signal in the first run.
    fn beside(self, first: Self) -> Self {
        if self.equals(first) { self.narrowed(first) } else { self }
    }
}

/// The signals of one run in one step.
pub(crate) struct Simulation<'a> {
    netlist: &'a Netlist,
    meter: &'a Meter<'a>,
    /// For each variable.
    pub(crate) signals: Vec<Signal>,
}

impl<'a> Simulation<'a> {
    pub(crate) fn new(netlist: &'a Netlist, meter: &'a Meter<'a>) -> Result<Self> {
        Ok(Self { netlist, meter, signals: filled(netlist.variable_count(), Signal::UNKNOWN)? })
    }

    /// Evaluates the gates, for the runs in which the `assumed` variables have the given values.
    /// `first` is the step of the group's first run, unless this is that run or there is no group.
    ///
    /// Gives false if no run can have the assumed values, since they contradict the simulation.
    /// The cubes must have the right lengths, and the variables must exist.
    pub(crate) fn step(
        &mut self,
        inputs: &[Digit],
        state: &[Digit],
        assumed: impl IntoIterator<Item = (u32, bool)>,
        first: Option<&Self>,
    ) -> Result<bool> {
        self.meter.poll(work_of_step(self.netlist))?;
        self.signals.fill(Signal::UNKNOWN);
        for (variable, value) in assumed {
            let signal = &mut self.signals[variable as usize];
            *signal = signal.narrowed(Signal::of(Digit::of(value)));
        }

        let mut is_possible = true;
        let mut set = |signals: &mut [Signal], variable: usize, computed: Signal| {
            let signal = computed.narrowed(signals[variable]);
            let signal = match first {
                Some(first) => signal.beside(first.signals[variable]),
                None => Signal { may_differ: false, ..signal },
            };
            is_possible &= signal.may_be_0 | signal.may_be_1;
            signals[variable] = signal;
        };
        let signals = &mut self.signals[..];
        for (variable, &digit) in [Digit::Zero].iter().chain(inputs).chain(state).enumerate() {
            set(signals, variable, Signal::of(digit));
        }
        for (gate, &[left, right]) in (self.netlist.first_gate()..).zip(&self.netlist.gates) {
            set(signals, gate, signal_of(signals, left).and(signal_of(signals, right)));
        }
        Ok(is_possible)
    }

    /// After a step, the next value of each latch.
    pub(crate) fn next_state(&self) -> impl ExactSizeIterator<Item = Signal> {
        self.netlist.latches.iter().map(|latch| signal_of(&self.signals, latch.next))
    }

    /// Moves `state` along some vectors of a word. The assumptions are about the first step, and
    /// the result is that of [`Self::step`].
    pub(crate) fn follow(
        &mut self,
        vectors: &[Cube],
        state: &mut [Digit],
        mut assumed: &[(u32, bool)],
    ) -> Result<bool> {
        for inputs in vectors {
            if !self.step(inputs, state, take(&mut assumed).iter().copied(), None)? {
                return Ok(false);
            }
            state.iter_mut().zip(self.next_state()).for_each(|(digit, next)| *digit = next.digit());
        }
        Ok(true)
    }
}

/// The work that [`Simulation::step`] counts for.
pub(super) fn work_of_step(netlist: &Netlist) -> usize {
    /// The look-ups of a gate: its operands, its assumption, and the first run.
    const WORK_PER_VARIABLE: usize = 4;
    WORK_PER_VARIABLE * netlist.variable_count()
}

#[inline(always)]
pub(crate) fn signal_of(signals: &[Signal], literal: Literal) -> Signal {
    let signal = signals[variable(literal)];
    if literal & 1 == 1 { signal.negated() } else { signal }
}
