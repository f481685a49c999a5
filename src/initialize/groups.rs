//! Proves that two states never merge, by listing groups that no step can leave.
//!
//! Listing all pairs of states that the two can reach is mostly hopeless, and needless. So only a
//! few latches are *tracked*: there is a group for each value that they take in the two runs. Of
//! the other latches a group keeps what has held whenever it was reached: a constant, or that the
//! runs agree. A case that depends on more than that is split, and so takes in pairs that may not be
//! real.
//!
//! If the groups lead to one in which the runs do not differ, that path is replayed from the two
//! states themselves. Either they do merge, or the replay shows a latch that has to be tracked too,
//! and the listing starts again. This is counterexample-guided refinement of an abstraction.

use std::collections::VecDeque;

use super::cases::{Decision, causes, grow_cases};
use super::lanes::{LaneSimulator, Lanes, cube_in, spread};
use super::problem::Problem;
use super::proof_size::ProofSize;
use crate::collections::{Interner, Random};
use crate::trusted::Result;
use crate::trusted::aiger::{positive, variable};
use crate::trusted::circuit::{Cube, Digit, Group, GroupCase, List, Run, Signal, Simulation};

/// A gate that depends on more unknown inputs and latches than this is split on as a whole.
const MOST_SOURCES: u32 = 5;

/// The number of a run and a variable, and the value that a case assumes for it.
type Assumption = ([u32; 2], bool);

/// Tries to prove that two runs differ on an asked latch after every word. Their states and free
/// inputs have no x, and the free inputs never change. `latch` is the first latch to track.
pub(super) fn prove_apart(
    problem: &Problem<'_>,
    pair: &[Run; 2],
    latch: usize,
    random: &mut Random,
) -> Result<Option<Vec<Group>>> {
    let mut is_refined = vec![false; problem.netlist.variable_count()];
    is_refined[problem.netlist.first_latch() + latch] = true;
    loop {
        let path = match Listing::new(problem, pair, &is_refined)?.close()? {
            Ok(groups) => return Ok(Some(groups)),
            Err(path) => path,
        };
        match replay(problem, pair, &path, &is_refined, random)? {
            Some(variable) => is_refined[variable] = true,
            None => return Ok(None),
        }
    }
}

/// One attempt to list the groups.
struct Listing<'a> {
    problem: &'a Problem<'a>,
    pair: &'a [Run; 2],
    /// For each variable: a latch is tracked, and a gate is not split on as a whole.
    is_refined: &'a [bool],
    tracked: Vec<usize>,
    size: ProofSize,
    simulations: [Simulation<'a>; 2],
    /// The values of the tracked latches, which number the entries.
    keys: Interner<Digit>,
    entries: Vec<Entry>,
    /// The entries whose cases are missing or out of date.
    pending: VecDeque<usize>,
}

struct Entry {
    states: [Cube; 2],
    cases: Vec<GroupCase>,
    is_pending: bool,
    /// The entry and the case that first led here.
    origin: Option<(usize, Vec<Assumption>)>,
}

impl<'a> Listing<'a> {
    fn new(problem: &'a Problem<'a>, pair: &'a [Run; 2], is_refined: &'a [bool]) -> Result<Self> {
        let netlist = &problem.netlist;
        let latches = 0..netlist.latch_count();
        Ok(Self {
            problem,
            pair,
            is_refined,
            tracked: latches.filter(|latch| is_refined[netlist.first_latch() + latch]).collect(),
            size: ProofSize::new(problem),
            simulations: [
                Simulation::new(netlist, problem.meter)?,
                Simulation::new(netlist, problem.meter)?,
            ],
            keys: Interner::default(),
            entries: Vec::new(),
            pending: VecDeque::new(),
        })
    }

    /// The groups, or else the cases that lead from the pair to where the runs may agree.
    fn close(mut self) -> Result<Result<Vec<Group>, Vec<Vec<Assumption>>>> {
        if self.enter(self.pair.each_ref().map(|run| run.state.clone()), None)?.is_none() {
            return Ok(Err(Vec::new()));
        }
        while let Some(number) = self.pending.pop_front() {
            self.entries[number].is_pending = false;
            let (states, mut last_case) = (self.entries[number].states.clone(), Vec::new());
            let cases = grow_cases(|assumed| {
                assumed.clone_into(&mut last_case);
                self.decide(number, &states, assumed)
            })?;
            let Some(cases) = cases else { return Ok(Err(self.path_to(number, last_case))) };
            for _ in self.entries[number].cases.len()..cases.len() {
                self.size.add_case(2, 1)?;
            }
            let case = |(splits, target)| GroupCase { splits, target, sources: List(vec![0, 1]) };
            self.entries[number].cases = cases.into_iter().map(case).collect();
        }
        let groups = self.entries.into_iter().map(|Entry { states, cases, .. }| {
            let runs = states.into_iter().zip(self.pair);
            let runs = runs.map(|(state, run)| Run { state, inputs: run.inputs.clone() });
            Group { runs: List(runs.collect()), cases: List(cases) }
        });
        Ok(Ok(groups.collect()))
    }

    /// Splits a case until it gives the tracked latches values, and then finds its target.
    fn decide(
        &mut self,
        number: usize,
        states: &[Cube; 2],
        assumed: &[Assumption],
    ) -> Result<Decision<[u32; 2], u32>> {
        let of_run = |run: u32| {
            let own = assumed.iter().filter(move |([of, _], _)| *of == run);
            own.map(|&([_, variable], value)| (variable, value))
        };
        let [first, second] = &mut self.simulations;
        let is_possible = first.step(&self.pair[0].inputs, &states[0], of_run(0), None)?
            && second.step(&self.pair[1].inputs, &states[1], of_run(1), Some(first))?;
        if !is_possible {
            return Ok(Decision::Leaf(0));
        }
        for run in 0..2 {
            let signals = &self.simulations[run].signals;
            if let Some(variable) = self.variable_to_split(signals)? {
                // A value that is assumed in the first run holds in the second too, if they agree.
                let run = if signals[variable].may_differ { run } else { 0 };
                return Ok(Decision::Split([run as u32, variable as u32]));
            }
        }
        let [first, second] = &self.simulations;
        let next_of_first = first.next_state().map(Signal::digit);
        let next_of_second = second.next_state().zip(first.next_state()).map(|(own, first)| {
            if own.digit() == Digit::Unknown && own.equals(first) {
                Digit::Same
            } else {
                own.digit()
            }
        });
        let next = [Cube(next_of_first.collect()), Cube(next_of_second.collect())];
        Ok(self.enter(next, Some((number, assumed)))?.map_or(Decision::Stop, Decision::Leaf))
    }

    /// The variable that does most to keep a tracked latch unknown, if any is unknown.
    fn variable_to_split(&self, signals: &[Signal]) -> Result<Option<usize>> {
        let netlist = &self.problem.netlist;
        let is_unknown = |variable: usize| signals[variable].digit() == Digit::Unknown;
        let wanted = self.tracked.iter().map(|&latch| netlist.latches[latch].next);
        if !wanted.clone().any(|next| is_unknown(variable(next))) {
            return Ok(None);
        }
        // For each variable, a bit for each unknown source that it depends on. They may collide.
        self.problem.meter.poll(3 * signals.len())?;
        let sources =
            (0..netlist.first_gate()).map(|source| u64::from(is_unknown(source)) << (source % 64));
        let mut sources = Vec::from_iter(sources);
        for &[left, right] in &netlist.gates {
            let of_operands = sources[variable(left)] | sources[variable(right)];
            sources.push(if is_unknown(sources.len()) { of_operands } else { 0 });
        }
        let is_cut =
            |gate: usize| !self.is_refined[gate] && sources[gate].count_ones() > MOST_SOURCES;
        Ok(causes(netlist, signals, wanted, is_cut, self.problem.meter)?.first().copied())
    }

    /// Adds a pair of cubes to the group of its tracked latches. Gives that group's number, unless
    /// the runs of the group then need not differ.
    fn enter(
        &mut self,
        states: [Cube; 2],
        origin: Option<(usize, &[Assumption])>,
    ) -> Result<Option<u32>> {
        self.problem.meter.poll(200 + 10 * states[0].len())?;
        let key = self.tracked.iter().flat_map(|&latch| [states[0][latch], states[1][latch]]);
        let number = self.keys.intern(&Vec::from_iter(key), self.problem.meter)?;
        if let Some(entry) = self.entries.get_mut(number as usize) {
            let joined = joined(&entry.states, &states);
            if joined == entry.states {
                return Ok(Some(number));
            }
            entry.states = joined;
        } else {
            self.size.add_runs(2)?;
            let origin = origin.map(|(number, assumed)| (number, assumed.to_vec()));
            self.entries.push(Entry { states, cases: Vec::new(), is_pending: false, origin });
        }
        let entry = &mut self.entries[number as usize];
        if !std::mem::replace(&mut entry.is_pending, true) {
            self.pending.push_back(number as usize);
        }
        Ok(differing_latches(self.problem, &entry.states).next().map(|_| number))
    }

    /// The cases that lead from the pair to an entry, and then `last_case`.
    fn path_to(&self, mut number: usize, last_case: Vec<Assumption>) -> Vec<Vec<Assumption>> {
        let mut path = vec![last_case];
        while let Some((earlier, case)) = &self.entries[number].origin {
            path.push(case.clone());
            number = *earlier;
        }
        path.reverse();
        path
    }
}

/// The smallest pair of cubes that holds both pairs.
fn joined(old: &[Cube; 2], new: &[Cube; 2]) -> [Cube; 2] {
    let agree = |[first, second]: &[Cube; 2], latch: usize| {
        second[latch] == Digit::Same
            || second[latch].known().is_some() && second[latch] == first[latch]
    };
    [0, 1].map(|run| {
        let digits = (0..old[run].len()).map(|latch| match old[run][latch] {
            digit if digit == new[run][latch] => digit,
            _ if run == 1 && agree(old, latch) && agree(new, latch) => Digit::Same,
            _ => Digit::Unknown,
        });
        Cube(digits.collect())
    })
}

/// The asked latches that are 0 in one cube and 1 in the other.
fn differing_latches(problem: &Problem<'_>, states: &[Cube; 2]) -> impl Iterator<Item = usize> {
    problem.asked_latches().filter(|&latch| {
        matches!(
            [states[0][latch], states[1][latch]],
            [Digit::Zero, Digit::One] | [Digit::One, Digit::Zero]
        )
    })
}

/// Follows the cases of a path from the pair itself, and gives the variable to refine: the first
/// whose assumed value the real runs do not have, or else a latch on which they still differ. With
/// `None`, the runs do merge.
fn replay(
    problem: &Problem<'_>,
    pair: &[Run; 2],
    path: &[Vec<Assumption>],
    is_refined: &[bool],
    random: &mut Random,
) -> Result<Option<usize>> {
    let netlist = &problem.netlist;
    let mut simulators =
        [LaneSimulator::new(netlist, problem.meter)?, LaneSimulator::new(netlist, problem.meter)?];
    let mut states = pair.each_ref().map(|run| run.state.clone());
    for case in path {
        // The lanes try 64 values of the driven inputs that the case leaves open.
        let mut driven = problem.random_vectors(random);
        for &([_, variable], value) in case {
            if let Some(input) = driven.get_mut(variable as usize - 1) {
                *input = Lanes::spread(Digit::of(value));
            }
        }
        let mut next = states.each_ref().map(|state| spread(state));
        for run in 0..2 {
            let inputs = pair[run].inputs.iter().zip(&driven);
            let inputs =
                inputs.map(
                    |(&digit, &driven)| {
                        if digit == Digit::Same { driven } else { Lanes::spread(digit) }
                    },
                );
            simulators[run].step(&Vec::from_iter(inputs), &mut next[run])?;
        }
        let mut lanes = u64::MAX;
        for &([run, variable], value) in case {
            lanes &= simulators[run as usize].value(positive(variable as usize)).with_value(value);
            if lanes == 0 {
                return Ok(Some(variable as usize));
            }
        }
        states = next.each_ref().map(|next| cube_in(next, lanes.trailing_zeros() as usize));
    }
    let mut differing =
        differing_latches(problem, &states).map(|latch| netlist.first_latch() + latch);
    Ok(differing.find(|&variable| !is_refined[variable]))
}
