//! A word together with the state that it is known to lead to.

use super::cases::justified;
use super::problem::Problem;
use crate::trusted::circuit::{Checkpoint, CheckpointCase, Cube, Digit, List, Simulation};
use crate::trusted::{Meter, Result};
use crate::words::log::Summary;

#[derive(Clone)]
pub(super) struct Word {
    pub(super) vectors: Vec<Cube>,
    /// Where the word leads from every power-up state.
    pub(super) state: Cube,
    /// The proof of that, unless three-valued simulation shows it.
    checkpoints: Option<Vec<Checkpoint>>,
}

impl Word {
    pub(super) fn empty(problem: &Problem<'_>) -> Self {
        Self { vectors: Vec::new(), state: problem.power_up(), checkpoints: None }
    }

    /// Appends vectors, and moves the state by three-valued simulation.
    pub(super) fn extend(
        &mut self,
        vectors: Vec<Cube>,
        simulation: &mut Simulation<'_>,
    ) -> Result<()> {
        let mut state = self.state.clone();
        simulation.follow(&vectors, &mut state.0, &[])?;
        self.extend_to(vectors, state);
        Ok(())
    }

    /// Appends vectors for which three-valued simulation has given `state`.
    pub(super) fn extend_to(&mut self, vectors: Vec<Cube>, state: Cube) {
        debug_assert!(self.checkpoints.is_none(), "simulation would not confirm the state");
        self.vectors.extend(vectors);
        self.state = state;
    }

    /// This word and then `vectors`, whose `checkpoints` start from this word's state.
    pub(super) fn followed_by(&self, vectors: Vec<Cube>, mut checkpoints: Vec<Checkpoint>) -> Self {
        let state = checkpoints[checkpoints.len() - 1].state.clone();
        if !self.vectors.is_empty() {
            for checkpoint in &mut checkpoints {
                checkpoint.time += self.vectors.len() as u32;
                checkpoint.cases.0.iter_mut().for_each(|case| case.target += 1);
            }
            checkpoints.insert(0, power_up_without_cases(state.len()));
        }
        let vectors = [&self.vectors[..], &vectors].concat();
        Self { vectors, state, checkpoints: Some(checkpoints) }
    }

    /// The vectors and the checkpoints of a certificate. The latches outside the problem get what
    /// three-valued simulation knows of them.
    pub(super) fn for_whole_circuit(
        mut self,
        problem: &Problem<'_>,
        meter: &Meter<'_>,
    ) -> Result<(Vec<Cube>, Vec<Checkpoint>)> {
        let mut checkpoints = match self.checkpoints.take() {
            Some(checkpoints) => checkpoints,
            None => self.plain_checkpoints(problem, meter)?,
        };
        let whole_vector = |vector: &Cube| problem.whole_vector(vector, Digit::Unknown);
        let vectors = Vec::from_iter(self.vectors.iter().map(whole_vector));

        let mut simulation = Simulation::new(problem.certified, meter)?;
        let (mut time, mut simulated) = (0, problem.whole_state(&problem.power_up()));
        for checkpoint in &mut checkpoints {
            // The checkpoints come in the order of their times.
            simulation.follow(&vectors[time..checkpoint.time as usize], &mut simulated.0, &[])?;
            time = checkpoint.time as usize;
            checkpoint.state = problem.whole_state(&checkpoint.state);
            for (digit, &simulated) in checkpoint.state.0.iter_mut().zip(simulated.iter()) {
                if simulated != Digit::Unknown {
                    *digit = simulated;
                }
            }
            for variable in checkpoint.cases.0.iter_mut().flat_map(|case| &mut case.splits.0) {
                *variable = problem.whole_variable(*variable);
            }
        }
        Ok((vectors, checkpoints))
    }

    /// The proof by three-valued simulation. Inputs that the asked latches do not need become x,
    /// which shows the user which ones matter.
    fn plain_checkpoints(
        &mut self,
        problem: &Problem<'_>,
        meter: &Meter<'_>,
    ) -> Result<Vec<Checkpoint>> {
        let (power_up, end) = (problem.power_up(), problem.asked_part(&self.state));
        (_, self.vectors) = justified(&problem.netlist, &power_up, &self.vectors, &end, meter)?;
        let end =
            Checkpoint { time: self.vectors.len() as u32, state: end, cases: List(Vec::new()) };
        let start = (end.time > 0).then(|| power_up_without_cases(problem.latch_count()));
        Ok(start.into_iter().chain([end]).collect())
    }
}

/// The first checkpoint, from which three-valued simulation leads into the second.
fn power_up_without_cases(latches: usize) -> Checkpoint {
    let cases = List(vec![CheckpointCase { splits: List(Vec::new()), target: 1 }]);
    Checkpoint { time: 0, state: Cube(vec![Digit::Unknown; latches]), cases }
}

impl Summary for Word {
    fn summary(&self) -> String {
        let known = self.state.iter().filter(|&&digit| digit != Digit::Unknown).count();
        let (length, latches) = (self.vectors.len(), self.state.len());
        format!("a word of length {length} sets {known} of {latches} latches")
    }
}
