//! A word together with the state that it is known to lead to.

use super::cases::justified;
use super::problem::Problem;
use super::proof_size::ProofSize;
use crate::trusted::Result;
use crate::trusted::circuit::{Checkpoint, CheckpointCase, Cube, Digit, List, Simulation};
use crate::words::log::Summary;

#[derive(Clone)]
pub(super) struct Word {
    pub(super) vectors: Vec<Cube>,
    /// Where the word leads from every power-up state.
    pub(super) state: Cube,
    /// The proof of the part of the word that needs cases. From the last of these, three-valued
    /// simulation leads to `state`.
    checkpoints: Vec<Checkpoint>,
    /// What further checkpoints may take.
    pub(super) room: ProofSize,
}

impl Word {
    pub(super) fn empty(problem: &Problem<'_>) -> Self {
        let checkpoints = vec![checkpoint(0, problem.power_up())];
        Self {
            vectors: Vec::new(),
            state: problem.power_up(),
            checkpoints,
            room: ProofSize::new(problem),
        }
    }

    pub(super) fn progress(&self) -> WordProgress {
        let known = self.state.iter().filter(|&&digit| digit != Digit::Unknown).count();
        WordProgress { length: self.vectors.len(), known, latches: self.state.len() }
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
        self.vectors.extend(vectors);
        self.state = state;
    }

    /// This word and then `vectors`. Their `checkpoints` start from this word's state, and leave
    /// `room` for further ones.
    pub(super) fn followed_by(
        &self,
        vectors: Vec<Cube>,
        checkpoints: Vec<Checkpoint>,
        room: ProofSize,
    ) -> Self {
        let mut word = Self { room, ..self.clone() };
        word.add_last_checkpoint();
        word.checkpoints.pop();
        let (first_time, first_number) = (word.vectors.len() as u32, word.checkpoints.len() as u32);
        for mut checkpoint in checkpoints {
            checkpoint.time += first_time;
            checkpoint.cases.0.iter_mut().for_each(|case| case.target += first_number);
            word.checkpoints.push(checkpoint);
        }
        word.extend_to(vectors, word.checkpoints[word.checkpoints.len() - 1].state.clone());
        word
    }

    /// Makes the end of the word a checkpoint, unless it is one.
    fn add_last_checkpoint(&mut self) {
        let (count, end) = (self.checkpoints.len(), self.vectors.len());
        if (self.checkpoints[count - 1].time as usize) < end {
            self.checkpoints[count - 1].cases = only_case(count);
            self.checkpoints.push(checkpoint(end, self.state.clone()));
        }
    }

    /// Cuts a word without cases down to the steps that its asked latches need. Inputs that they do
    /// not need become x, which shows the user the ones that matter.
    fn keep_what_is_needed(&mut self, problem: &Problem<'_>) -> Result<()> {
        let mut simulation = Simulation::new(&problem.netlist, problem.meter)?;
        let (mut length, mut state) = (0, problem.power_up());
        while problem.asked_known(&state) < problem.asked_known(&self.state) {
            simulation.follow(&self.vectors[length..=length], &mut state.0, &[])?;
            length += 1;
        }
        self.state = problem.asked_part(&state);
        let (start, vectors) = (problem.power_up(), &self.vectors[..length]);
        (_, self.vectors) =
            justified(&problem.netlist, &start, vectors, &self.state, problem.meter)?;
        Ok(())
    }

    /// The vectors and the checkpoints of a certificate. The latches outside the problem get what
    /// three-valued simulation knows of them.
    pub(super) fn for_whole_circuit(
        mut self,
        problem: &Problem<'_>,
    ) -> Result<(Vec<Cube>, Vec<Checkpoint>)> {
        if self.checkpoints.len() == 1 {
            self.keep_what_is_needed(problem)?;
        }
        self.add_last_checkpoint();
        let mut checkpoints = self.checkpoints;
        let whole_vector = |vector: &Cube| problem.whole_vector(vector, Digit::Unknown);
        let vectors = Vec::from_iter(self.vectors.iter().map(whole_vector));

        let mut simulation = Simulation::new(problem.certified, problem.meter)?;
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
}

/// A checkpoint that has no cases yet.
pub(super) fn checkpoint(time: usize, state: Cube) -> Checkpoint {
    Checkpoint { time: time as u32, state, cases: List(Vec::new()) }
}

/// The cases of a checkpoint from which three-valued simulation leads into the checkpoint `target`.
pub(super) fn only_case(target: usize) -> List<CheckpointCase> {
    List(vec![CheckpointCase { splits: List(Vec::new()), target: target as u32 }])
}

/// How far a word has come, for the log of engines.
pub(super) struct WordProgress {
    length: usize,
    known: usize,
    latches: usize,
}

impl Summary for WordProgress {
    fn summary(&self) -> String {
        let Self { length, known, latches } = self;
        format!("a word of length {length} sets {known} of {latches} latches")
    }
}
