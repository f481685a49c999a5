//! The rules for the certificate of a circuit. They simulate, and never search.
//!
//! **The checkpoints prove what the word sets.** From each state of a checkpoint, the rest of the
//! word leads into the last checkpoint. That holds by induction backwards in time (`advance`), and
//! the first checkpoint has every state (`span`).
//!
//! **The groups prove that no word answers the question.** After every word, some group has a real
//! run of the circuit within each of its runs. That holds at power-up, where every state is
//! possible, and each step keeps it so (`stay`). Two of those real runs then differ on an asked
//! latch (`differ`).

use super::answer::CircuitAnswer;
use super::certificate::{Checkpoint, CircuitCertificate, Group, GroupCase};
use super::cube::{Digit, is_within};
use super::question::InputRole;
use super::simulation::{Signal, Simulation, work_of_step};
use crate::options::Options;
use crate::trusted::aiger::Netlist;
use crate::trusted::memory::{collect, filled, push};
use crate::trusted::{Error, Meter, Result, Rule, require};

/// Checks a certificate against a circuit, and gives what it proves. The time is that of simulating
/// each of its cases.
///
/// The certificate may be about any question, so [demand](CircuitAnswer::demand) the one you mean.
///
/// # Errors
/// - [`Error::Rejected`] if the certificate breaks a rule.
/// - [`Error::OutOfWork`] if checking takes more than [`Options::work_limit`].
/// - [`Error::OutOfMemory`] if an allocation fails.
/// - [`Error::Cancelled`] if [`Options::progress`] asks to stop.
pub fn verify_circuit(
    netlist: &Netlist,
    certificate: &CircuitCertificate,
    options: &Options<'_>,
) -> Result<CircuitAnswer> {
    // The digest passes over the circuit too, so it counts as one more step.
    let steps = certificate.simulated_steps().saturating_add(1);
    let meter = &Meter::for_verifier(options, steps.saturating_mul(work_of_step(netlist)));
    certificate.header.check(netlist, meter)?;
    let fits = certificate.question.check(netlist).is_ok();
    require(fits, Rule::Question, "it has not one entry for each input and each latch")?;

    let checker = Checker { netlist, certificate, meter };
    checker.check_word()?;
    let apart_latches = checker.check_groups()?;
    CircuitAnswer::of_valid(netlist, certificate, apart_latches, meter)
}

struct Checker<'a> {
    netlist: &'a Netlist,
    certificate: &'a CircuitCertificate,
    meter: &'a Meter<'a>,
}

impl Checker<'_> {
    fn check_word(&self) -> Result<()> {
        let CircuitCertificate { word, checkpoints, .. } = self.certificate;
        for vector in word.iter() {
            self.check_inputs(vector, InputRole::Driven)?;
        }
        for Checkpoint { time, state, .. } in checkpoints.iter() {
            self.check_state(state)?;
            require(!state.contains(&Digit::Same), Rule::Shape, "a checkpoint has the digit =")?;
            require(*time as usize <= word.len(), Rule::Shape, "a checkpoint is past the word")?;
        }

        let (Some(first), Some((last, others))) = (checkpoints.first(), checkpoints.split_last())
        else {
            return Err(Error::broken(Rule::Span, None, "there is no checkpoint"));
        };
        let knows_nothing = first.state.iter().all(|&digit| digit == Digit::Unknown);
        require(first.time == 0 && knows_nothing, Rule::Span, "it does not start at power-up")?;
        let is_end = last.time as usize == word.len() && last.cases.is_empty();
        require(is_end, Rule::Span, "the last checkpoint is not the end of the word")?;

        let mut simulation = Simulation::new(self.netlist, self.meter)?;
        for (number, checkpoint) in others.iter().enumerate() {
            let checked = self.check_advance(checkpoint, &mut simulation);
            checked.map_err(|error| located(error, "checkpoint", number))?;
        }
        Ok(())
    }

    /// `advance`, for all cases of a checkpoint.
    fn check_advance(&self, from: &Checkpoint, simulation: &mut Simulation<'_>) -> Result<()> {
        let CircuitCertificate { word, checkpoints, .. } = self.certificate;
        self.for_each_case(
            &from.cases,
            |case| &case.splits,
            |case, assumed| {
                case.splits.iter().try_for_each(|&variable| self.check_variable(variable))?;
                let target = listed(checkpoints, case.target)?;
                require(from.time < target.time, Rule::Advance, "a case does not lead forward")?;

                let vectors = &word[from.time as usize..target.time as usize];
                let mut state = collect(from.state.iter().copied())?;
                let is_possible = simulation.follow(vectors, &mut state, assumed)?;
                let arrives = is_within(&state, &target.state);
                require(!is_possible || arrives, Rule::Advance, "a case misses its target")
            },
        )
    }

    /// Gives some asked latches, of which one differs in each group.
    fn check_groups(&self) -> Result<Vec<usize>> {
        let groups = &self.certificate.groups;
        let mut apart = filled(self.netlist.latch_count(), false)?;
        for (number, group) in groups.iter().enumerate() {
            self.check_runs(group, &mut apart).map_err(|error| located(error, "group", number))?;
        }
        let simulation = || Simulation::new(self.netlist, self.meter);
        let mut simulations = [simulation()?, simulation()?];
        for (number, group) in groups.iter().enumerate() {
            let checked = self.for_each_case(
                &group.cases,
                |case| &case.splits,
                |case, assumed| self.check_stay(group, case, assumed, &mut simulations),
            );
            checked.map_err(|error| located(error, "group", number))?;
        }
        collect((0..apart.len()).filter(|&latch| apart[latch]))
    }

    /// `differ`, and the shape of the runs. It marks in `apart` a latch that differs.
    fn check_runs(&self, group: &Group, apart: &mut [bool]) -> Result<()> {
        for run in group.runs.iter() {
            self.check_state(&run.state)?;
            self.check_inputs(&run.inputs, InputRole::Free)?;
        }
        let has = |latch: usize, digit| group.runs.iter().any(|run| run.state[latch] == digit);
        let asked =
            (0..apart.len()).filter(|&latch| self.certificate.question.asked_latches[latch]);
        let differing = asked.filter(|&latch| has(latch, Digit::Zero) && has(latch, Digit::One));
        let Some(latch) = differing.min_by_key(|&latch| !apart[latch]) else {
            return Err(Error::broken(Rule::Differ, None, "no asked latch has both a 0 and a 1"));
        };
        apart[latch] = true;
        Ok(())
    }

    /// `stay`, for one case of a group.
    fn check_stay(
        &self,
        group: &Group,
        case: &GroupCase,
        assumed: &[([u32; 2], bool)],
        [first, other]: &mut [Simulation<'_>; 2],
    ) -> Result<()> {
        for &[run, variable] in case.splits.iter() {
            listed(&group.runs, run)?;
            self.check_variable(variable)?;
        }
        let target = listed(&self.certificate.groups, case.target)?;
        require(case.sources.len() == target.runs.len(), Rule::Shape, "a run has not one source")?;
        case.sources.iter().try_for_each(|&source| listed(&group.runs, source).map(drop))?;

        let mut next_states: Vec<Vec<Signal>> = Vec::new();
        for (number, run) in (0..).zip(group.runs.iter()) {
            self.meter.poll(assumed.len())?;
            let own = assumed.iter().filter(|([run, _], _)| *run == number);
            let own = own.map(|&([_, variable], value)| (variable, value));
            let (simulation, beside) = match number {
                0 => (&mut *first, None),
                _ => (&mut *other, Some(&*first)),
            };
            if !simulation.step(&run.inputs, &run.state, own, beside)? {
                return Ok(());
            }
            push(&mut next_states, collect(simulation.next_state())?)?;
        }

        let continued = |run: usize| &next_states[case.sources[run] as usize];
        for (number, run) in target.runs.iter().enumerate() {
            self.meter.poll(run.state.len())?;
            let mut latches = run.state.iter().zip(continued(number)).zip(continued(0));
            let arrives = latches.all(|((&claim, &next), &next_of_first)| match claim {
                Digit::Unknown => true,
                Digit::Same => next.equals(next_of_first),
                Digit::Zero | Digit::One => next.digit() == claim,
            });
            require(arrives, Rule::Stay, "a case misses its target")?;
        }
        Ok(())
    }

    /// `cases`. It gives `check` each case, with the values that the case assumes.
    fn for_each_case<Case, Split: Copy>(
        &self,
        cases: &[Case],
        splits_of: impl Fn(&Case) -> &[Split],
        mut check: impl FnMut(&Case, &[(Split, bool)]) -> Result<()>,
    ) -> Result<()> {
        let mut assumed = Vec::new();
        let mut is_whole = false;
        for case in cases {
            require(!is_whole, Rule::Cases, "a case follows the last one")?;
            for &split in splits_of(case) {
                push(&mut assumed, (split, false))?;
            }
            self.meter.poll(assumed.len())?;
            check(case, &assumed)?;
            // The next case takes the other value of the latest split that still has one.
            while assumed.last().is_some_and(|&(_, value)| value) {
                assumed.pop();
            }
            match assumed.last_mut() {
                Some((_, value)) => *value = true,
                None => is_whole = true,
            }
        }
        require(is_whole, Rule::Cases, "a case is missing")
    }

    /// `inputs`. The vector may give 0, 1 or x to the inputs of one role, and has the question's
    /// digit for each other input.
    fn check_inputs(&self, vector: &[Digit], own_role: InputRole) -> Result<()> {
        let roles = &self.certificate.question.input_roles;
        self.meter.poll(1 + vector.len())?;
        require(vector.len() == roles.len(), Rule::Shape, "a vector has not one digit an input")?;
        let keeps_to_roles = roles.iter().zip(vector).all(|(&role, &digit)| {
            if role == own_role { digit != Digit::Same } else { digit == role.digit() }
        });
        require(keeps_to_roles, Rule::Inputs, "a vector does not keep to the question")
    }

    fn check_state(&self, state: &[Digit]) -> Result<()> {
        self.meter.poll(1 + state.len())?;
        let fits = state.len() == self.netlist.latch_count();
        require(fits, Rule::Shape, "a state has not one digit a latch")
    }

    fn check_variable(&self, variable: u32) -> Result<()> {
        let exists = (variable as usize) < self.netlist.variable_count();
        require(exists, Rule::Shape, "a split is on a variable that does not exist")
    }
}

/// The checkpoint, group or run that a case names.
fn listed<T>(items: &[T], number: u32) -> Result<&T> {
    let missing = || Error::broken(Rule::Shape, None, "a case has a number that is out of range");
    items.get(number as usize).ok_or_else(missing)
}

/// Says in a rejection which checkpoint or group breaks the rule.
fn located(mut error: Error, what: &str, number: usize) -> Error {
    if let Error::Rejected(rejection) = &mut error {
        rejection.message = format!("in {what} {number}, {}", rejection.message);
    }
    error
}
