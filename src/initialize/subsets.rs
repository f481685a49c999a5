//! The exact answer to any question about a very small circuit, by breadth-first search over the
//! sets of states that are still possible.
//!
//! With free inputs, or with only some latches asked, there may be no word although every two
//! states can be made to agree. Only this engine proves that, with a run for each state of a set.

use std::ops::Range;

use super::cases::{Decision, grow_cases};
use super::checkpoints::proved_word;
use super::finding::Finding;
use super::lanes::{LaneSimulator, Lanes};
use super::problem::Problem;
use super::proof_size::ProofSize;
use crate::collections::bits;
use crate::formats::aiger::simulator::counter_bits;
use crate::graph::{Origin, Trail};
use crate::trusted::circuit::{Cube, Digit, Group, GroupCase, List, Run};
use crate::trusted::{Error, Letter, Meter, Result};

const MOST_LATCHES: usize = 12;

/// Of latches and inputs together.
const MOST_BITS: usize = 22;

/// Whether the problem is small enough for so much work to list its transitions.
pub(super) fn fits(problem: &Problem<'_>, work: u64) -> bool {
    let bits = problem.latch_count() + problem.netlist.input_count();
    let per_transition = 4 * MOST_BITS as u64 + problem.netlist.gate_count() as u64 / 16;
    problem.latch_count() <= MOST_LATCHES && bits <= MOST_BITS && per_transition << bits <= work
}

/// A shortest word if it has one of the `lengths`, or the proof that there is no word. Lengths that
/// prove too short leave the range.
pub(super) fn solve(problem: &Problem<'_>, lengths: &mut Range<usize>) -> Result<Finding> {
    let machine = Machine::of(problem)?;
    let mut all_states = vec![0; machine.width()];
    (0..machine.states).for_each(|state| bits::insert(&mut all_states, state));
    let (mut sets, mut trail) = (vec![all_states], Trail::default());
    trail.push_root()?;

    let mut parent = 0;
    while parent < sets.len() {
        for letter in 0..machine.letters {
            let image = machine.image(&sets[parent], letter)?;
            // Whatever word serves the image also serves a subset of it, which was reached no later.
            if listed_subset(&sets, &image, problem.meter)?.is_some() {
                continue;
            }
            let number =
                trail.push(Origin { parent: parent as u32, letter: Letter(letter as u32) })?;
            if machine.agree_on_asked(&image) {
                let letters = trail.forward_word(number)?;
                lengths.start = letters.len();
                if letters.len() >= lengths.end {
                    return Ok(Finding::Nothing);
                }
                let vectors = Vec::from_iter(
                    letters.iter().map(|letter| machine.driven_vector(letter.index())),
                );

                return Ok(Finding::Word(proved_word(problem, vectors)?));
            }
            sets.push(image);
        }
        parent += 1;
    }
    sets.sort_by_key(|set| bits::size(set));
    Ok(Finding::Groups(machine.groups(&sets)?))
}

/// The first of `sets` that lies within `set`.
fn listed_subset(sets: &[Vec<u64>], set: &[u64], meter: &Meter<'_>) -> Result<Option<usize>> {
    let position = sets.iter().position(|listed| bits::is_subset(listed, set));
    meter.poll(5 * position.unwrap_or(sets.len()))?;
    Ok(position)
}

/// All transitions. A state, a *letter* of the driven inputs and a *choice* of the free inputs are
/// numbers, in which the first latch or input of the kind is the lowest bit.
struct Machine<'a> {
    problem: &'a Problem<'a>,
    states: usize,
    letters: usize,
    choices: usize,
    /// By letter, then by state, then by choice.
    targets: Vec<u16>,
}

impl<'a> Machine<'a> {
    fn of(problem: &'a Problem<'a>) -> Result<Self> {
        let (latches, driven) = (problem.latch_count(), problem.driven().filter(|&is| is).count());
        let free = problem.netlist.input_count() - driven;
        let transitions = 1usize << (latches + driven + free);
        let mut simulator = LaneSimulator::new(&problem.netlist, problem.meter)?;
        let mut targets = Vec::with_capacity(transitions);
        for first in (0..transitions).step_by(Lanes::COUNT) {
            problem.meter.poll(2 * Lanes::COUNT * MOST_BITS)?;
            let lanes_of =
                |bit: usize| Lanes::binary(counter_bits(bit, (first / Lanes::COUNT) as u64));
            let (mut free_bits, mut driven_bits) = (0..free, free + latches..);
            let bit_of = |is_driven| if is_driven { driven_bits.next() } else { free_bits.next() };
            let inputs = Vec::from_iter(problem.driven().filter_map(bit_of).map(lanes_of));
            let mut state = Vec::from_iter((free..free + latches).map(lanes_of));
            simulator.step(&inputs, &mut state)?;
            targets.extend((0..Lanes::COUNT.min(transitions)).map(|lane| {
                state
                    .iter()
                    .rev()
                    .fold(0, |number, latch| 2 * number + (latch.ones >> lane & 1) as u16)
            }));
        }
        Ok(Self {
            problem,
            states: 1 << latches,
            letters: 1 << driven,
            choices: 1 << free,
            targets,
        })
    }

    fn width(&self) -> usize {
        bits::width_for(self.states)
    }

    /// The target of each choice.
    fn targets(&self, letter: usize, state: usize) -> &[u16] {
        &self.targets[(letter * self.states + state) * self.choices..][..self.choices]
    }

    fn image(&self, set: &[u64], letter: usize) -> Result<Vec<u64>> {
        self.problem.meter.poll(50 + 3 * bits::size(set) * self.choices)?;
        let mut image = vec![0; self.width()];
        for &target in bits::members(set).flat_map(|state| self.targets(letter, state)) {
            bits::insert(&mut image, target.into());
        }
        Ok(image)
    }

    fn agree_on_asked(&self, set: &[u64]) -> bool {
        let asked = self.problem.asked_latches().fold(0, |mask, latch| mask | 1 << latch);
        let mut values = bits::members(set).map(|state| state & asked);
        values.next().is_none_or(|first| values.all(|value| value == first))
    }

    /// The inputs of one kind spell `number`, and the others have `other`.
    fn vector(&self, of_driven: bool, mut number: usize, other: Digit) -> Cube {
        let digits = self.problem.driven().map(|is_driven| {
            if is_driven != of_driven {
                return other;
            }
            let bit = number & 1 == 1;
            number >>= 1;
            Digit::of(bit)
        });
        Cube(digits.collect())
    }

    fn driven_vector(&self, letter: usize) -> Cube {
        self.vector(true, letter, Digit::Unknown)
    }

    /// The groups that the first of `sets` leads to. Every image of a set holds one of the sets.
    fn groups(&self, sets: &[Vec<u64>]) -> Result<Vec<Group>> {
        let mut size = ProofSize::new(self.problem);
        let inputs = (1..).zip(self.problem.driven());
        let driven = Vec::from_iter(
            inputs.filter_map(|(variable, is_driven)| is_driven.then_some(variable)),
        );
        // The number of each group's set.
        let (mut reached, mut groups) = (vec![0], Vec::new());
        while let Some(set) = reached.get(groups.len()).map(|&number| &sets[number]) {
            let runs = Vec::from_iter(self.runs_of(set));
            size.add_runs(runs.len())?;
            let cases = grow_cases(|assumed: &[([u32; 2], bool)]| {
                if let Some(&variable) = driven.get(assumed.len()) {
                    return Ok(Decision::Split([0, variable]));
                }
                size.add_case(runs.len(), 1)?;
                let letter =
                    assumed.iter().rev().fold(0, |letter, &(_, bit)| 2 * letter + usize::from(bit));
                let Some(number) =
                    listed_subset(sets, &self.image(set, letter)?, self.problem.meter)?
                else {
                    return Ok(Decision::Stop);
                };
                if !reached.contains(&number) {
                    reached.push(number);
                }
                let target = reached.iter().take_while(|&&other| other != number).count();
                let mut source_of = vec![0; self.states];
                for (source, &(state, choice)) in runs.iter().enumerate() {
                    source_of[usize::from(self.targets(letter, state)[choice])] = source as u32;
                }
                let sources = self.runs_of(&sets[number]).map(|(state, _)| source_of[state]);
                Ok(Decision::Leaf((target as u32, List(sources.collect()))))
            })?;
            let cases = cases.ok_or_else(|| Error::Internal("the sets are not closed".into()))?;
            let case = |(splits, (target, sources))| GroupCase { splits, target, sources };
            groups.push(Group {
                runs: List(
                    runs.into_iter().map(|(state, choice)| self.run(state, choice)).collect(),
                ),
                cases: List(cases.into_iter().map(case).collect()),
            });
        }
        Ok(groups)
    }

    /// Each state of a set, with each choice.
    fn runs_of(&self, set: &[u64]) -> impl Iterator<Item = (usize, usize)> {
        bits::members(set).flat_map(|state| (0..self.choices).map(move |choice| (state, choice)))
    }

    fn run(&self, state: usize, choice: usize) -> Run {
        let digits =
            (0..self.problem.latch_count()).map(|latch| Digit::of(state >> latch & 1 == 1));
        Run { state: Cube(digits.collect()), inputs: self.vector(false, choice, Digit::Same) }
    }
}
