//! Which values of the latches are states.
//!
//! A value is *live* if some input vector meets the constraints in it. Only live values occur in a
//! trace, so only they are states. Without constraints every value is live.
//!
//! The start states are the live values that agree with the initial values. A breadth-first search
//! adds what they reach by steps that meet the constraints. It simulates its queue as one long
//! sequence of pairs, state by state with the input vectors ascending, a block at a time.

use super::limits::Limits;
use super::simulator::{LANE_WORDS, Simulator, code_width, counter_lane, spread};
use crate::collections::{BLOCK, Interner, Lane, MeteredVectors, bits};
use crate::table::{MISSING, Names, sort};
use crate::trusted::memory::{append, push, reserved};
use crate::trusted::{ErrorKind, Meter, diagnosis::Result};

/// Up to this many latches, an array with an entry for every code is small enough to be cached.
const DENSE_LATCHES: usize = 12;

/// The states, numbered in the order of their codes.
pub(super) enum States {
    /// Every value of this many latches. A state's number is its code.
    All(usize),
    Listed {
        latches: usize,
        codes: Interner<u64>,
        /// The number of each code or [`MISSING`], if the latches are few. Otherwise it is empty.
        numbers: Vec<u32>,
    },
}

impl States {
    /// The states that can be reached if each latch starts with its value in `initial`, which
    /// lists the last latch first.
    pub(super) fn reachable(
        simulator: &mut Simulator<'_>,
        initial: &[Option<bool>],
        limits: &Limits,
        meter: &Meter<'_>,
    ) -> Result<Self> {
        let latches = initial.len();
        let free_latches = initial.iter().filter(|value| value.is_none()).count();
        if simulator.netlist.constraints.is_empty() {
            let start_states = limits.all_values(free_latches)?;
            if free_latches == latches {
                return Ok(Self::All(latches));
            }
            limits.check_search(start_states)?;
        }
        limits.check_candidates(free_latches)?;
        let mut search = Search { simulator, limits, meter, met: Interner::default() };
        search.add_start_states(initial, free_latches)?;
        if search.met.len() == 0 {
            let cause = "the circuit has no states: the constraints rule out every start";
            return Err(limits.source.refusal(ErrorKind::Malformed, cause));
        }
        let mut live = if free_latches == latches {
            meter.filled_with(search.met.len(), |id| id as u32)?
        } else {
            search.explore()?
        };
        let (width, met) = (code_width(latches), search.met.into_items());
        let code = |id: u32| &met[id as usize * width..][..width];
        sort(&mut live, &|&a, &b| code(a).iter().rev().cmp(code(b).iter().rev()), meter)?;

        let mut codes = Interner::with_capacity(width, live.len(), meter)?;
        let dense_codes = if latches <= DENSE_LATCHES { 1 << latches } else { 0 };
        let mut numbers = meter.filled(dense_codes, MISSING)?;
        for id in live {
            meter.poll(width)?;
            let number = codes.intern(code(id), meter)?;
            if dense_codes > 0 {
                numbers[code(id)[0] as usize] = number;
            }
        }
        Ok(Self::Listed { latches, codes, numbers })
    }

    pub(super) fn len(&self) -> usize {
        match self {
            Self::All(latches) => 1 << latches,
            Self::Listed { codes, .. } => codes.len(),
        }
    }

    /// One bit of a state's code.
    pub(super) fn bit(&self, state: usize, bit: usize) -> bool {
        match self {
            Self::All(_) => state >> bit & 1 == 1,
            Self::Listed { codes, .. } => bits::holds(codes.at(state), bit),
        }
    }

    /// Appends the number of each of the `targets`, or [`MISSING`] for a code that is no state.
    #[inline]
    pub(super) fn extend_with_numbers(&self, column: &mut Vec<u32>, targets: &[u64]) {
        match self {
            Self::All(_) => column.extend(targets.iter().map(|&code| code as u32)),
            Self::Listed { latches, codes, numbers } if numbers.is_empty() => {
                let targets = targets.chunks_exact(code_width(*latches));
                column.extend(targets.map(|code| codes.find(code).unwrap_or(MISSING)));
            }
            Self::Listed { numbers, .. } => {
                column.extend(targets.iter().map(|&code| numbers[code as usize]));
            }
        }
    }

    pub(super) fn into_names(self) -> Names {
        let count = self.len();
        match self {
            Self::All(latches) => Names::binary(latches, count, None),
            Self::Listed { latches, codes, .. } => {
                Names::binary(latches, count, Some(codes.into_items()))
            }
        }
    }
}

struct Search<'a, 'b> {
    simulator: &'a mut Simulator<'b>,
    limits: &'a Limits,
    meter: &'a Meter<'a>,
    /// The codes met so far, live or not. This is also the queue.
    met: Interner<u64>,
}

impl Search<'_, '_> {
    /// Counts through the values of the free latches, and below them through the input vectors.
    fn add_start_states(&mut self, initial: &[Option<bool>], free_latches: usize) -> Result<()> {
        let netlist = self.simulator.netlist;
        // Without constraints, the first vector shows that a value is live.
        let input_bits = if netlist.constraints.is_empty() { 0 } else { netlist.inputs };
        let pairs = 1u64 << (free_latches + input_bits);
        let mut code = self.meter.filled(code_width(initial.len()), 0)?;
        let mut last_added = None;
        for first in (0..pairs).step_by(BLOCK) {
            let (inputs, latches) = self.simulator.sources();
            for (bit, lane) in inputs.enumerate() {
                *lane = counter_lane(bit, first);
            }
            let mut counter_bit = input_bits;
            for (lane, value) in latches.zip(initial) {
                *lane = match *value {
                    Some(value) => Lane([spread(value); LANE_WORDS]),
                    None => counter_lane(counter_bit, first),
                };
                counter_bit += usize::from(value.is_none());
            }
            let allowed = self.simulator.step()?;
            let allowed = bits::members(&allowed.0).map(|pair| first + pair as u64);
            for free_values in
                allowed.take_while(|&pair| pair < pairs).map(|pair| pair >> input_bits)
            {
                if last_added.replace(free_values) != Some(free_values) {
                    write_code(&mut code, initial, free_values);
                    self.meter.poll(initial.len())?;
                    self.met.intern(&code, self.meter)?;
                }
            }
            self.limits.check_search(self.met.len())?;
        }
        Ok(())
    }

    /// Meets all that can be reached, and gives the ids of the live codes.
    fn explore(&mut self) -> Result<Vec<u32>> {
        let netlist = self.simulator.netlist;
        let (input_bits, width) = (netlist.inputs, code_width(netlist.latches.len()));
        let mut live = Vec::new();
        let mut latch_lanes = reserved(netlist.latches.len())?;
        let mut first = 0u64;
        while first < (self.met.len() as u64) << input_bits {
            // A block holds all vectors of some states, or some vectors of one state.
            let pairs =
                (((self.met.len() as u64) << input_bits) - first).min(BLOCK as u64) as usize;
            let pairs_per_state = (1u64 << input_bits).min(BLOCK as u64) as usize;
            let first_id = (first >> input_bits) as usize;
            let states = (first_id..).zip((0..pairs).step_by(pairs_per_state));

            latch_lanes.clear();
            append(&mut latch_lanes, netlist.latches.len(), Lane::default())?;
            for (id, start) in states.clone() {
                let (words, mask) = span(start, pairs_per_state);
                for bit in bits::members(self.met.at(id)) {
                    latch_lanes[bit].0[words.clone()].iter_mut().for_each(|word| *word |= mask);
                }
            }
            let (inputs, latches) = self.simulator.sources();
            let first_vector = first & ((1 << input_bits) - 1);
            for (bit, lane) in inputs.enumerate() {
                *lane = counter_lane(bit, first_vector);
            }
            latches.zip(&latch_lanes).for_each(|(lane, &value)| *lane = value);

            let allowed = self.simulator.step()?;
            for (id, start) in states {
                let (words, mask) = span(start, pairs_per_state);
                let is_live = allowed.0[words].iter().any(|word| word & mask != 0);
                if is_live && live.last() != Some(&(id as u32)) {
                    push(&mut live, id as u32)?;
                }
            }
            // Most pairs lead where the pair before them does, and need no look-up.
            let mut fresh = self.simulator.changes();
            for (fresh, allowed) in fresh.0.iter_mut().zip(allowed.0) {
                *fresh = allowed & (*fresh | !(allowed << 1));
            }
            let targets = self.simulator.targets();
            for pair in bits::members(&fresh.0).take_while(|&pair| pair < pairs) {
                self.met.intern(&targets[pair * width..][..width], self.meter)?;
            }
            self.limits.check_search(self.met.len())?;
            first += pairs as u64;
        }
        Ok(live)
    }
}

/// The words of a lane that hold `len` bits from `start`, and the mask of those bits in each.
/// `len` is a power of two that divides `start`.
fn span(start: usize, len: usize) -> (std::ops::Range<usize>, u64) {
    let mask = u64::MAX >> (64 - len.min(64)) << (start % 64);
    (start / 64..(start + len).div_ceil(64), mask)
}

/// Writes the code that has the initial values, and the bits of `free_values` in the other latches.
fn write_code(code: &mut [u64], initial: &[Option<bool>], mut free_values: u64) {
    code.fill(0);
    for (bit, value) in initial.iter().enumerate() {
        if value.unwrap_or(free_values & 1 == 1) {
            bits::insert(code, bit);
        }
        free_values >>= u32::from(value.is_none());
    }
}
