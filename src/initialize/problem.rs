//! The part of a circuit that a question is about, and the way back to the whole circuit.

use super::lanes::Lanes;
use crate::collections::Random;
use crate::formats::aiger::cone::Cone;
use crate::formats::aiger::inputs::held_by;
use crate::trusted::aiger::Netlist;
use crate::trusted::circuit::{CircuitQuestion, Cube, Digit, Group, InputRole, Run};
use crate::trusted::{Meter, Result};

/// The cone of influence of some latches. Its inputs are driven or free, and none is held.
///
/// Every engine gets one, so it also brings them their limits.
pub(super) struct Problem<'a> {
    pub(super) netlist: Netlist,
    pub(super) question: CircuitQuestion,
    /// The caller's budget, which bounds formulas and proofs.
    pub(super) budget: u64,
    /// Counts the work of all engines.
    pub(super) meter: &'a Meter<'a>,
    /// The circuit of the certificate, whose size decides what a proof costs.
    pub(super) certified: &'a Netlist,
    /// The circuit that this problem was cut from.
    whole: &'a Netlist,
    whole_question: &'a CircuitQuestion,
    /// For each variable, the variable in the whole circuit.
    origins: Vec<usize>,
}

impl<'a> Problem<'a> {
    pub(super) fn of(
        whole: &'a Netlist,
        whole_question: &'a CircuitQuestion,
        latches: impl Iterator<Item = usize>,
        budget: u64,
        meter: &'a Meter<'a>,
    ) -> Result<Self> {
        let held = held_by(whole_question)?;
        let Cone { netlist, origins, inputs } = Cone::of(whole, latches, &[], &held, meter)?;
        let latches = &origins[netlist.first_latch()..netlist.first_gate()];
        let is_asked =
            |&variable: &usize| whole_question.asked_latches[variable - whole.first_latch()];
        let question = CircuitQuestion {
            input_roles: inputs.iter().map(|&input| whole_question.input_roles[input]).collect(),
            asked_latches: latches.iter().map(is_asked).collect(),
        };
        Ok(Self {
            netlist,
            question,
            budget,
            meter,
            certified: whole,
            whole,
            whole_question,
            origins,
        })
    }

    /// The cone of one latch, for which this problem is the whole circuit.
    pub(super) fn around(&self, latch: usize) -> Result<Problem<'_>> {
        let cone = Problem::of(
            &self.netlist,
            &self.question,
            [latch].into_iter(),
            self.budget,
            self.meter,
        )?;
        Ok(Problem { certified: self.certified, ..cone })
    }

    /// What a run of the whole circuit does within this problem.
    pub(super) fn part_of(&self, run: &Run) -> Run {
        let inputs = self.origins[1..self.netlist.first_latch()].iter();
        Run {
            state: Cube(self.whole_latches().map(|latch| run.state[latch]).collect()),
            inputs: Cube(inputs.map(|variable| run.inputs[variable - 1]).collect()),
        }
    }

    pub(super) fn latch_count(&self) -> usize {
        self.netlist.latch_count()
    }

    pub(super) fn asked_latches(&self) -> impl Iterator<Item = usize> + Clone {
        (0..self.latch_count()).filter(|&latch| self.question.asked_latches[latch])
    }

    pub(super) fn asks_for_all(&self) -> bool {
        !self.question.asked_latches.contains(&false)
    }

    pub(super) fn has_free_inputs(&self) -> bool {
        self.question.input_roles.contains(&InputRole::Free)
    }

    /// For each input, whether it is driven.
    pub(super) fn driven(&self) -> impl ExactSizeIterator<Item = bool> + Clone {
        self.question.input_roles.iter().map(|&role| role == InputRole::Driven)
    }

    /// A random input vector in each lane, with an x for each free input.
    pub(super) fn random_vectors(&self, random: &mut Random) -> Vec<Lanes> {
        let draw = |is_driven| if is_driven { Lanes::skewed(random) } else { Lanes::default() };
        self.driven().map(draw).collect()
    }

    /// How many asked latches are 0 or 1 in a state.
    pub(super) fn asked_known(&self, state: &[Digit]) -> usize {
        self.asked_latches().filter(|&latch| state[latch] != Digit::Unknown).count()
    }

    /// Whether all asked latches are 0 or 1 in a state.
    pub(super) fn is_answered_by(&self, state: &[Digit]) -> bool {
        self.asked_latches().all(|latch| state[latch] != Digit::Unknown)
    }

    /// A state with an x for each latch that is not asked for.
    pub(super) fn asked_part(&self, state: &[Digit]) -> Cube {
        let digits = state.iter().zip(&self.question.asked_latches);
        Cube(
            digits
                .map(|(&digit, &is_asked)| if is_asked { digit } else { Digit::Unknown })
                .collect(),
        )
    }

    /// The cube of all states.
    pub(super) fn power_up(&self) -> Cube {
        Cube(vec![Digit::Unknown; self.latch_count()])
    }

    /// The position in the whole circuit of each latch.
    pub(super) fn whole_latches(&self) -> impl ExactSizeIterator<Item = usize> + Clone {
        let latches = &self.origins[self.netlist.first_latch()..self.netlist.first_gate()];
        latches.iter().map(|variable| variable - self.whole.first_latch())
    }

    pub(super) fn whole_variable(&self, variable: u32) -> u32 {
        self.origins[variable as usize] as u32
    }

    /// A state of the whole circuit, in which the other latches are unknown.
    pub(super) fn whole_state(&self, state: &[Digit]) -> Cube {
        let mut whole = vec![Digit::Unknown; self.whole.latch_count()];
        self.whole_latches().zip(state).for_each(|(latch, &digit)| whole[latch] = digit);
        Cube(whole)
    }

    /// An input vector of the whole circuit, where the other driven inputs have `other_driven`.
    pub(super) fn whole_vector(&self, vector: &[Digit], other_driven: Digit) -> Cube {
        let mut whole =
            Vec::from_iter(self.whole_question.input_roles.iter().map(|&role| match role {
                InputRole::Driven => other_driven,
                other => other.digit(),
            }));
        self.origins[1..]
            .iter()
            .zip(vector)
            .for_each(|(variable, &digit)| whole[variable - 1] = digit);
        Cube(whole)
    }

    /// Renumbers a proof that there is no word.
    pub(super) fn whole_groups(&self, mut groups: Vec<Group>) -> Vec<Group> {
        for group in &mut groups {
            for run in &mut group.runs.0 {
                run.state = self.whole_state(&run.state);
                run.inputs = self.whole_vector(&run.inputs, Digit::Same);
            }
            for [_, variable] in group.cases.0.iter_mut().flat_map(|case| &mut case.splits.0) {
                *variable = self.whole_variable(*variable);
            }
        }
        groups
    }
}
