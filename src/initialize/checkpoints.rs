//! Proves where a word leads when three-valued simulation cannot, or finds a run that ends
//! elsewhere.
//!
//! A SAT solver tells whether all states of a cube, at some time, lead where they should. Such a
//! cube is *good*, and can be a checkpoint. From power-up on, each checkpoint is split into cases
//! until one step takes every case into a good cube. The solver's refutation shows which latches of
//! that cube matter. The others become x, so that later cases can share the checkpoint.

use super::cases::{Decision, causes, grow_cases, justified};
use super::formula::{Formula, Rails};
use super::lanes::{LaneSimulator, Lanes, counts, spread};
use super::layers::prove_state_by_state;
use super::problem::Problem;
use super::proof_size::ProofSize;
use super::word::Word;
use crate::trusted::aiger::Literal;
use crate::trusted::circuit::{
    Checkpoint, CheckpointCase, Cube, Digit, List, Simulation, is_within,
};
use crate::trusted::{Error, Result};

/// A run of the circuit, with no x.
pub(super) struct Escape {
    pub(super) start: Cube,
    pub(super) vectors: Vec<Cube>,
    pub(super) end: Cube,
}

/// The claim that `vectors` lead from all states of `start` into the cubes that it allows.
pub(super) struct Claim<'a> {
    problem: &'a Problem<'a>,
    vectors: &'a [Cube],
    formula: Formula<'a>,
    simulation: Simulation<'a>,
    /// For each time, from 0 to the length of the word.
    frames: Vec<Frame>,
}

/// The circuit at one time.
struct Frame {
    /// What three-valued simulation knows. Those latches are constants in the formula.
    simulated: Cube,
    state: Vec<Rails>,
    /// Empty at the end of the word.
    inputs: Vec<Rails>,
    /// Says that a run goes on from this state, and ends in no allowed cube.
    escapes: Literal,
    /// The checkpoints so far. At the end of the word, the allowed cubes.
    good: Vec<Cube>,
    /// Cubes in which no state is good.
    bad: Vec<Cube>,
}

/// A checkpoint, by its time and its number among those of that time.
type Place = (usize, usize);

impl<'a> Claim<'a> {
    pub(super) fn new(problem: &'a Problem<'a>, start: &Cube, vectors: &'a [Cube]) -> Result<Self> {
        let mut formula = Formula::new(problem.budget, problem.meter);
        let mut simulation = Simulation::new(&problem.netlist, problem.meter)?;
        let mut frames = vec![Frame::new(start.clone(), &mut formula)?];
        for (time, vector) in vectors.iter().enumerate() {
            let mut simulated = frames[time].simulated.clone();
            simulation.follow(&vectors[time..=time], &mut simulated.0, &[])?;
            let later = Frame::new(simulated, &mut formula)?;
            frames[time].link_to(&later, vector, problem, &mut formula)?;
            frames.push(later);
        }
        Ok(Self { problem, vectors, formula, simulation, frames })
    }

    /// Lets runs end in this cube too.
    pub(super) fn allow(&mut self, end: Cube) -> Result<()> {
        let last = &mut self.frames[self.vectors.len()];
        let misses = known_values(&end).map(|(latch, value)| last.state[latch].is(!value));
        self.formula.require_any(&Vec::from_iter(misses.chain([last.escapes ^ 1])))?;
        last.good.retain(|earlier| !is_within(earlier, &end));
        last.good.push(end);
        Ok(())
    }

    /// A run from the start that ends in no allowed cube, if there is one.
    pub(super) fn escape(&mut self) -> Result<Option<Escape>> {
        let escapes = self.formula.is_satisfiable(&[self.frames[0].escapes])?;
        Ok(escapes.then(|| self.latest_escape(0)))
    }

    /// Appends the vectors of a claim that allows one cube, and has no [`Self::escape`], to the word
    /// that leads into its start.
    pub(super) fn prove(self, prefix: &Word) -> Result<Word> {
        let (vectors, mut room) = (self.vectors.to_vec(), prefix.room.clone());
        let checkpoints = self.checkpoints(&mut room)?;
        Ok(prefix.followed_by(vectors, checkpoints, room))
    }

    /// The checkpoints of a claim that has no [`Self::escape`], in the order of their times. The
    /// allowed cubes come last.
    pub(super) fn checkpoints(mut self, size: &mut ProofSize) -> Result<Vec<Checkpoint>> {
        let length = self.vectors.len();
        self.frames[0].good = vec![self.frames[0].simulated.clone()];

        let mut proved = Vec::new();
        for time in 0..length {
            for state in self.frames[time].good.clone() {
                size.add_runs(1)?;
                let cases = grow_cases(|assumed| {
                    let decision = self.decide(time, &state, assumed)?;
                    if let Decision::Leaf((target_time, _)) = decision {
                        size.add_case(1, target_time - time)?;
                    }
                    Ok(decision)
                })?;
                let false_claim = || Error::Internal("a good cube has a case that is bad".into());
                proved.push((time, state, cases.ok_or_else(false_claim)?));
            }
        }
        proved.extend(self.frames[length].good.iter().map(|end| (length, end.clone(), Vec::new())));

        let mut first_at = vec![0];
        for frame in &self.frames {
            first_at.push(first_at[first_at.len() - 1] + frame.good.len());
        }
        let case = |(splits, (time, number)): (_, Place)| CheckpointCase {
            splits,
            target: (first_at[time] + number) as u32,
        };
        let checkpoints = proved.into_iter().map(|(time, state, cases)| Checkpoint {
            time: time as u32,
            state,
            cases: List(cases.into_iter().map(case).collect()),
        });
        Ok(checkpoints.collect())
    }

    /// Finds the checkpoint that a case leads into, or else a variable to split the case on.
    fn decide(
        &mut self,
        time: usize,
        state: &Cube,
        assumed: &[(u32, bool)],
    ) -> Result<Decision<u32, Place>> {
        let mut next = state.clone();
        self.simulation.follow(&self.vectors[time..=time], &mut next.0, assumed)?;
        let Frame { good, bad, .. } = &self.frames[time + 1];
        self.problem.meter.poll((good.len() + bad.len()) * (10 + next.len() / 4))?;
        if let Some(number) = good.iter().rposition(|cube| is_within(&next, cube)) {
            return Ok(Decision::Leaf((time + 1, number)));
        }
        let bad = match bad.iter().rfind(|cube| meet(&next, cube)) {
            Some(known) => known.clone(),
            None => match self.examine(time + 1, &next)? {
                Ok(place) => return Ok(Decision::Leaf(place)),
                Err(bad) => bad,
            },
        };
        Ok(self.split_against(&bad, time, state, assumed)?.map_or(Decision::Stop, Decision::Split))
    }

    /// The checkpoint that a cube is or leads into, or else a cube to keep it out of.
    fn examine(&mut self, time: usize, cube: &Cube) -> Result<Result<Place, Cube>> {
        let mut simulated = cube.clone();
        self.simulation.follow(&self.vectors[time..], &mut simulated.0, &[])?;
        let ends = &self.frames[self.vectors.len()].good;
        if let Some(number) = ends.iter().position(|end| is_within(&simulated, end)) {
            return Ok(Ok((self.vectors.len(), number)));
        }
        if time == self.vectors.len() {
            // No case can start here, so the step before has to settle what the allowed cubes know.
            let is_open = |latch: usize| {
                cube[latch] == Digit::Unknown && ends.iter().any(|end| end[latch] != Digit::Unknown)
            };
            let digits = (0..cube.len())
                .map(|latch| if is_open(latch) { Digit::Zero } else { Digit::Unknown });
            return Ok(Err(Cube(digits.collect())));
        }

        let frame = &self.frames[time];
        let beyond_simulation =
            known_values(cube).filter(|&(latch, _)| frame.simulated[latch] == Digit::Unknown);
        let literals =
            beyond_simulation.map(|(latch, value)| (latch, frame.state[latch].is(value)));
        let assumed =
            [frame.escapes].into_iter().chain(literals.clone().map(|(_, literal)| literal));
        if self.formula.is_satisfiable(&Vec::from_iter(assumed))? {
            let bad = self.bad_cube(self.latest_escape(time))?;
            self.frames[time].bad.push(bad.clone());
            return Ok(Err(bad));
        }

        let (mut good, mut lemma) = (frame.simulated.clone(), vec![frame.escapes ^ 1]);
        for (latch, literal) in literals.filter(|&(_, literal)| self.formula.is_in_core(literal)) {
            good.0[latch] = cube[latch];
            lemma.push(literal ^ 1);
        }
        // A later refutation can stop where it reaches this cube.
        self.formula.require_any(&lemma)?;
        self.frames[time].good.push(good);
        Ok(Ok((time, self.frames[time].good.len() - 1)))
    }

    /// The run that the solver has just found, from a time on.
    fn latest_escape(&self, time: usize) -> Escape {
        let frames = &self.frames[time..self.vectors.len()];
        Escape {
            start: self.formula.cube(&self.frames[time].state),
            vectors: frames.iter().map(|frame| self.formula.cube(&frame.inputs)).collect(),
            end: self.formula.cube(&self.frames[self.vectors.len()].state),
        }
    }

    /// The latches at the start of an escape that make it miss each allowed cube.
    fn bad_cube(&self, Escape { start, vectors, end }: Escape) -> Result<Cube> {
        let mut miss = self.problem.power_up();
        for allowed in &self.frames[self.vectors.len()].good {
            let opposite = (0..end.len()).filter(|&latch| are_opposite(end[latch], allowed[latch]));
            if let Some(latch) = opposite.min_by_key(|&latch| miss[latch] == Digit::Unknown) {
                miss.0[latch] = end[latch];
            }
        }
        Ok(justified(&self.problem.netlist, &start, &vectors, &miss, self.problem.meter)?.0)
    }

    /// The input or latch whose two values do most to keep the next state out of `bad`.
    fn split_against(
        &mut self,
        bad: &Cube,
        time: usize,
        state: &Cube,
        assumed: &[(u32, bool)],
    ) -> Result<Option<u32>> {
        let (netlist, vector) = (&self.problem.netlist, &self.vectors[time]);
        self.simulation.step(vector, state, assumed.iter().copied(), None)?;
        let bad_values = known_values(bad);
        let wanted = bad_values.clone().map(|(latch, _)| netlist.latches[latch].next);
        let mut candidates =
            causes(netlist, &self.simulation.signals, wanted, |_| false, self.problem.meter)?;
        candidates.truncate(Lanes::COUNT / 2);

        // Each candidate gets two lanes, one for each of its values.
        let sources = &self.simulation.signals[1..netlist.first_gate()];
        let mut sources = spread(&Vec::from_iter(sources.iter().map(|signal| signal.digit())));
        for (number, &variable) in candidates.iter().enumerate() {
            sources[variable - 1].set(2 * number, false);
            sources[variable - 1].set(2 * number + 1, true);
        }
        let (inputs, next) = sources.split_at_mut(netlist.input_count());
        LaneSimulator::new(netlist, self.problem.meter)?.step(inputs, next)?;
        let avoids_bad =
            bad_values.fold(0, |lanes, (latch, value)| lanes | next[latch].with_value(!value));
        let known = counts(next.iter().map(|latch| latch.known()));
        let merit = |&number: &usize| {
            let cases_that_avoid_bad = (avoids_bad >> (2 * number) & 0b11).count_ones();
            (cases_that_avoid_bad, known[2 * number] + known[2 * number + 1])
        };
        // Of equals, the last wins, and that should be the most influential.
        Ok((0..candidates.len()).rev().max_by_key(merit).map(|best| candidates[best] as u32))
    }
}

impl Frame {
    fn new(simulated: Cube, formula: &mut Formula<'_>) -> Result<Self> {
        let state = formula.member_of(&simulated)?;
        let escapes = formula.variable()?;
        Ok(Self {
            simulated,
            state,
            inputs: Vec::new(),
            escapes,
            good: Vec::new(),
            bad: Vec::new(),
        })
    }

    /// Makes an escape from this frame go on as one from the next frame. Otherwise the two are not
    /// tied, so that a question can start at any time.
    fn link_to(
        &mut self,
        later: &Self,
        vector: &Cube,
        problem: &Problem<'_>,
        formula: &mut Formula<'_>,
    ) -> Result<()> {
        self.inputs = formula.member_of(vector)?;
        let next = formula.step(&problem.netlist, &self.inputs, &self.state)?;
        formula.require_any(&[self.escapes ^ 1, later.escapes])?;
        for (&next, &latch) in next.iter().zip(&later.state) {
            formula.require_equal_if(self.escapes, next, latch)?;
        }
        Ok(())
    }
}

/// The latches that are 0 or 1 in a cube, with their values.
fn known_values(cube: &[Digit]) -> impl Iterator<Item = (usize, bool)> + Clone {
    cube.iter().enumerate().filter_map(|(latch, digit)| Some((latch, digit.known()?)))
}

fn are_opposite(left: Digit, right: Digit) -> bool {
    left != right && left != Digit::Unknown && right != Digit::Unknown
}

/// Whether two cubes have a state in common.
fn meet(left: &[Digit], right: &[Digit]) -> bool {
    !left.iter().zip(right).any(|(&left, &right)| are_opposite(left, right))
}

/// The word of vectors that are known to answer the question from power-up, with its proof.
pub(super) fn proved_word(problem: &Problem<'_>, vectors: Vec<Cube>) -> Result<Word> {
    const MOST_LATCHES_TO_LIST: usize = 12;
    let (latches, is_long) = (problem.latch_count(), vectors.len() > 2 * problem.latch_count());
    if is_long && latches <= MOST_LATCHES_TO_LIST && !problem.has_free_inputs() {
        return prove_state_by_state(problem, vectors);
    }
    let start = problem.power_up();
    let mut claim = Claim::new(problem, &start, &vectors)?;
    // With nothing allowed yet, every run is an escape.
    let any_run = claim.escape()?.ok_or_else(|| Error::Internal("a circuit has no run".into()))?;
    claim.allow(problem.asked_part(&any_run.end))?;
    claim.prove(&Word::empty(problem))
}
