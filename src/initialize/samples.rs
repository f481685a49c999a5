//! What a word does to 64 random runs: a cheap guess at what it does to all.

use super::checkpoints::{Claim, Escape};
use super::lanes::{LaneSimulator, Lanes, cube_in, sampled, set_lane};
use super::problem::Problem;
use super::word::Word;
use crate::collections::Random;
use crate::trusted::Result;
use crate::trusted::circuit::{Cube, Digit};

/// Which latches a proof is about, beside those that it has to be about.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Extras {
    /// All that the word sets, which saves steps.
    All,
    /// None, which saves cases: those of unrelated latches multiply.
    None,
}

pub(super) struct Samples<'a> {
    problem: &'a Problem<'a>,
    vectors: Vec<Cube>,
    starts: Vec<Lanes>,
    /// The vectors, with values for the free inputs.
    inputs: Vec<Vec<Lanes>>,
    ends: Vec<Lanes>,
}

impl<'a> Samples<'a> {
    /// Simulates runs along `vectors`. Lane 0 has 0 for every x of `start` and the vectors, so that
    /// it is the same run for every word.
    pub(super) fn after(
        problem: &'a Problem<'a>,
        start: &Cube,
        vectors: Vec<Cube>,
        random: &mut Random,
    ) -> Result<Self> {
        let mut sample = |cube: &Cube| {
            let mut lanes = sampled(cube, random);
            set_lane(&mut lanes, 0, cube);
            lanes
        };
        let (starts, inputs) = (sample(start), Vec::from_iter(vectors.iter().map(&mut sample)));
        let mut simulator = LaneSimulator::new(&problem.netlist, problem.meter)?;
        let mut ends = starts.clone();
        inputs.iter().try_for_each(|vector| simulator.step(vector, &mut ends))?;
        Ok(Self { problem, vectors, starts, inputs, ends })
    }

    /// The value that a latch ends with in all runs, or else x.
    pub(super) fn common(&self, latch: usize) -> Digit {
        let Lanes { ones, zeros } = self.ends[latch];
        if ones == 0 || zeros == 0 { Digit::of(zeros == 0) } else { Digit::Unknown }
    }

    /// Appends the vectors to `prefix`, with a proof that they set the `wanted` latches. If they do
    /// not, this gives a run that ends otherwise than that of lane 0.
    pub(super) fn prove_setting(
        self,
        prefix: &Word,
        wanted: &[usize],
        extras: Extras,
    ) -> Result<Result<Word, Escape>> {
        let differing = |latch: usize| self.ends[latch].with_value(self.ends[latch].ones & 1 == 0);
        let lanes = wanted.iter().fold(0, |lanes, &latch| lanes | differing(latch));
        if lanes != 0 {
            return Ok(Err(self.run_in(lanes.trailing_zeros() as usize)));
        }

        // The claim starts with what the samples suggest, and gives up what a run refutes.
        let mut end = self.problem.power_up();
        match extras {
            Extras::All => (0..end.len()).for_each(|latch| end.0[latch] = self.common(latch)),
            Extras::None => wanted.iter().for_each(|&latch| end.0[latch] = self.common(latch)),
        }
        let mut claim = Claim::new(self.problem, &prefix.state, &self.vectors)?;
        loop {
            claim.allow(end.clone())?;
            let Some(escape) = claim.escape()? else { break };
            if wanted.iter().any(|&latch| escape.end[latch] != end[latch]) {
                return Ok(Err(escape));
            }
            for (digit, &escaped) in end.0.iter_mut().zip(escape.end.iter()) {
                if *digit != escaped {
                    *digit = Digit::Unknown;
                }
            }
        }
        claim.prove(prefix).map(Ok)
    }

    fn run_in(&self, lane: usize) -> Escape {
        Escape {
            start: cube_in(&self.starts, lane),
            vectors: self.inputs.iter().map(|vector| cube_in(vector, lane)).collect(),
            end: cube_in(&self.ends, lane),
        }
    }
}
