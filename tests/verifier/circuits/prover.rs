//! Certificates for circuits of a few latches, by brute force. Every choice is random, so that they
//! have all that the rules allow: wide cubes, `=`, splits on gates, and contradictory cases.

use std::collections::BTreeMap;

use fastrand::Rng;
use reachcert::circuit::Circuit;

use crate::support::circuits::{expansions, last_variable, three_valued_step};
use crate::support::initialization::*;
use crate::support::literal_circuit::{Step, differs};
use crate::support::raw_circuit::*;

/// A valid certificate with some word, and with groups exactly if the question has no word.
pub fn prove(problem: &Problem, rng: &mut Rng) -> RawCircuit {
    let Problem { circuit, netlist, question, least_length } = problem;
    let mut raw = RawCircuit::new(netlist, question);
    let words = (0..6).map(|_| random_word(&raw.roles, rng));
    raw.word = words.min_by_key(|word| state_after(circuit, word).matches('x').count()).unwrap();
    raw.checkpoints = WordProver::prove(circuit, &raw.word, rng);
    if least_length.is_none() {
        let search = Search::new(circuit, &question.input_roles, &question.asked_latches);
        let (known, groups) = Default::default();
        raw.groups = GroupProver { circuit, raw: &raw, search, known, groups, rng }.prove();
    }
    raw
}

/// A well-formed certificate that is random, and so seldom valid.
pub fn make_up(Problem { circuit, netlist, question, .. }: &Problem, rng: &mut Rng) -> RawCircuit {
    let mut raw = RawCircuit::new(netlist, question);
    let variables = 1 + last_variable(circuit) as u32;
    let state = |digits: &str, rng: &mut Rng| {
        String::from_iter(circuit.latches.iter().map(|_| random_digit(digits, rng)))
    };
    if rng.bool() {
        raw.word = random_word(&raw.roles, rng);
        let end = raw.word.len() as u32;
        let later =
            (1..=end).map(|time| Checkpoint { time, state: state("xx01", rng), cases: vec![] });
        raw.checkpoints.extend(later);
        for time in 0..end {
            for splits in random_tree(rng, |rng| rng.u32(..variables)) {
                let case = CheckpointCase { splits, target: rng.u32(time + 1..=end) };
                raw.checkpoints[time as usize].cases.push(case);
            }
        }
        return raw;
    }
    let (groups, runs) = (rng.u32(1..=2), rng.u32(2..=3));
    for _ in 0..groups {
        let mut group = Group::default();
        for _ in 0..runs {
            let inputs = random_vector(&raw.roles, 'x', rng);
            group.runs.push(Run { state: state("0011x=", rng), inputs });
        }
        for splits in random_tree(rng, |rng| [rng.u32(..runs), rng.u32(..variables)]) {
            let sources = (0..runs).map(|_| rng.u32(..runs)).collect();
            group.cases.push(GroupCase { splits, target: rng.u32(..groups), sources });
        }
        raw.groups.push(group);
    }
    raw
}

fn random_digit(digits: &str, rng: &mut Rng) -> char {
    char::from(*rng.choice(digits.as_bytes()).unwrap())
}

/// Random digits for the inputs of one role, and the question's digit for each other input.
fn random_vector(roles: &str, own_role: char, rng: &mut Rng) -> String {
    roles.chars().map(|it| if it == own_role { random_digit("00011x", rng) } else { it }).collect()
}

fn random_word(roles: &str, rng: &mut Rng) -> Vec<String> {
    (0..rng.usize(..5)).map(|_| random_vector(roles, '=', rng)).collect()
}

/// The splits of each case of a small tree.
fn random_tree<Split>(rng: &mut Rng, split: impl Fn(&mut Rng) -> Split) -> Vec<Vec<Split>> {
    let (mut cases, mut open_branches) = (Vec::new(), 1);
    while open_branches > 0 {
        let depth = if cases.len() < 2 { rng.usize(..3) } else { 0 };
        cases.push((0..depth).map(|_| split(rng)).collect());
        open_branches = open_branches + depth - 1;
    }
    cases
}

/// The leaves of a tree of cases, each with the splits that a certificate lists for it. `decide`
/// gives a leaf for some assumptions, or else the next split.
fn leaves<Split: Copy, Leaf>(
    assumed: &[(Split, bool)],
    decide: &mut impl FnMut(&[(Split, bool)]) -> Result<Leaf, Split>,
) -> Vec<(Vec<Split>, Leaf)> {
    match decide(assumed) {
        Ok(leaf) => vec![(Vec::new(), leaf)],
        Err(split) => {
            let mut branch = |value| leaves(&[assumed, &[(split, value)]].concat(), decide);
            let mut cases = branch(false);
            cases[0].0.insert(0, split);
            cases.extend(branch(true));
            cases
        }
    }
}

/// A run and a variable. Most often the variable is an input or a latch that is not known yet.
fn random_split(circuit: &Circuit, steps: &[Step], rng: &mut Rng) -> [u32; 2] {
    let last = match rng.u8(..3) {
        0 => last_variable(circuit),
        _ => circuit.inputs.len() + circuit.latches.len(),
    };
    let all = (0..steps.len()).flat_map(|run| (0..=last).map(move |variable| [run, variable]));
    let takes_any = rng.u8(..8) == 0;
    let splits = all.filter(|&[run, variable]| takes_any || steps[run].0[variable].digit == 'x');
    rng.choice(Vec::from_iter(splits)).unwrap().map(|number| number as u32)
}

fn with_digit(cube: &str, at: usize, digit: char) -> String {
    format!("{}{digit}{}", &cube[..at], &cube[at + 1..])
}

struct WordProver<'a> {
    circuit: &'a Circuit,
    word: &'a [String],
    end: String,
    /// All but the last.
    checkpoints: Vec<Checkpoint>,
    rng: &'a mut Rng,
}

impl<'a> WordProver<'a> {
    /// Stands for the last checkpoint, until its number is known.
    const END: u32 = u32::MAX;

    fn prove(circuit: &'a Circuit, word: &'a [String], rng: &'a mut Rng) -> Vec<Checkpoint> {
        let end = state_after(circuit, word);
        let first = Checkpoint { time: 0, state: "x".repeat(end.len()), cases: Vec::new() };
        let checkpoints = if word.is_empty() { Vec::new() } else { vec![first] };
        let mut prover = Self { circuit, word, end, checkpoints, rng };
        let mut proved = 0;
        while let Some(from) = prover.checkpoints.get(proved).cloned() {
            let cases = leaves(&[], &mut |assumed| prover.decide(&from, assumed)).into_iter();
            let cases = cases.map(|(splits, target)| CheckpointCase { splits, target });
            prover.checkpoints[proved].cases = cases.collect();
            proved += 1;
        }
        let Self { mut checkpoints, end, .. } = prover;
        for case in checkpoints.iter_mut().flat_map(|checkpoint| &mut checkpoint.cases) {
            case.target = case.target.min(proved as u32);
        }
        checkpoints.push(Checkpoint { time: word.len() as u32, state: end, cases: Vec::new() });
        checkpoints
    }

    /// Whether the rest of the word leads from all of the cube into the end state.
    fn is_good(&self, time: usize, cube: &str) -> bool {
        let step = |states: Vec<String>, vector: &String| successors(self.circuit, &states, vector);
        let states = self.word[time..].iter().fold(expansions(cube.chars()), step);
        is_within(&common_digits(&states), &self.end)
    }

    fn decide(&mut self, from: &Checkpoint, assumed: &[(u32, bool)]) -> Result<u32, u32> {
        let mut time = from.time as usize + 1;
        let run = Run { state: from.state.clone(), inputs: self.word[time - 1].clone() };
        let Some(step) = Step::new(self.circuit, &run, assumed, None) else { return Ok(Self::END) };
        let mut state = step.next_state(self.circuit);
        if !self.is_good(time, &state) {
            return Err(random_split(self.circuit, &[step], self.rng)[1]);
        }
        while time < self.word.len() {
            let next = three_valued_step(self.circuit, &state, &self.word[time]);
            if self.rng.bool() || !self.is_good(time + 1, &next) {
                return Ok(self.checkpoint_around(time, state));
            }
            (time, state) = (time + 1, next);
        }
        Ok(Self::END)
    }

    fn checkpoint_around(&mut self, time: usize, mut state: String) -> u32 {
        let fits = |it: &Checkpoint| it.time as usize == time && is_within(&state, &it.state);
        if let Some(number) = self.checkpoints.iter().position(fits) {
            return number as u32;
        }
        for latch in 0..state.len() {
            let wider = with_digit(&state, latch, 'x');
            if self.rng.bool() && self.is_good(time, &wider) {
                state = wider;
            }
        }
        self.checkpoints.push(Checkpoint { time: time as u32, state, cases: Vec::new() });
        self.checkpoints.len() as u32 - 1
    }
}

struct GroupProver<'a> {
    circuit: &'a Circuit,
    raw: &'a RawCircuit,
    search: Search,
    /// The results of `search`.
    known: BTreeMap<Vec<String>, bool>,
    groups: Vec<Group>,
    rng: &'a mut Rng,
}

impl GroupProver<'_> {
    fn prove(mut self) -> Vec<Group> {
        self.add_group_from(every_state(self.circuit));
        let mut proved = 0;
        while let Some(Group { runs, .. }) = self.groups.get(proved).cloned() {
            for (splits, (target, sources)) in leaves(&[], &mut |it| self.decide(&runs, it)) {
                self.groups[proved].cases.push(GroupCase { splits, target, sources });
            }
            proved += 1;
        }
        self.groups
    }

    /// A target with its sources, or else a split.
    fn decide(
        &mut self,
        runs: &[Run],
        assumed: &[([u32; 2], bool)],
    ) -> Result<(u32, Vec<u32>), [u32; 2]> {
        let Some(steps) = Step::of_runs(self.circuit, runs, assumed) else {
            return Ok((0, vec![0; self.groups[0].runs.len()]));
        };
        if let Some(found) = self.target_of(&steps) {
            return Ok(found);
        }
        let states = Vec::from_iter(steps.iter().map(|step| step.next_state(self.circuit)));
        let known = Vec::from_iter(states.iter().filter(|state| !state.contains('x')).cloned());
        if known.is_empty() || !self.search.never_agree(&known) {
            return Err(random_split(self.circuit, &steps, self.rng));
        }
        self.add_group_from(known);
        Ok(self.target_of(&steps).unwrap())
    }

    fn target_of(&self, steps: &[Step]) -> Option<(u32, Vec<u32>)> {
        let sources = |group: &Group, first: usize| {
            let source = |(number, run): (usize, &Run)| {
                let mut candidates = if number == 0 { first..first + 1 } else { 0..steps.len() };
                let leads =
                    |&at: &usize| steps[at].leads_into(self.circuit, &run.state, &steps[first]);
                candidates.find(leads).map(|at| at as u32)
            };
            group.runs.iter().enumerate().map(source).collect::<Option<_>>()
        };
        (0..).zip(&self.groups).find_map(|(number, group)| {
            Some((number, (0..steps.len()).find_map(|first| sources(group, first))?))
        })
    }

    /// Starts with a run for each state and each value of the free inputs. It then drops runs, and
    /// widens those that are left.
    fn add_group_from(&mut self, states: Vec<String>) {
        let roles = &self.raw.roles;
        let keeping_roles = |vector: &String| {
            let digits = roles.chars().zip(vector.chars());
            String::from_iter(digits.map(|(role, digit)| if role == 'x' { digit } else { role }))
        };
        let mut runs = Vec::new();
        for inputs in expansions(roles.replace('=', "0").chars()).iter().map(keeping_roles) {
            runs.extend(states.iter().map(|it| Run { state: it.clone(), inputs: inputs.clone() }));
        }
        self.rng.shuffle(&mut runs);
        for at in (0..runs.len()).rev() {
            let fewer = [&runs[..at], &runs[at + 1..]].concat();
            if self.is_good(&fewer) {
                runs = fewer;
            }
        }
        for _ in 0..self.rng.usize(..10) {
            let (mut wider, at) = (runs.clone(), self.rng.usize(..runs.len()));
            let (latch, input) =
                (self.rng.usize(..states[0].len()), self.rng.usize(..=roles.len()));
            if runs[at].state.as_bytes()[latch] == runs[0].state.as_bytes()[latch] && at > 0 {
                wider[at].state = with_digit(&runs[at].state, latch, '=');
            } else if roles[input..].starts_with('x') {
                wider[at].inputs = with_digit(&runs[at].inputs, input, 'x');
            } else {
                wider[at].state = with_digit(&runs[at].state, latch, 'x');
            }
            // Two digits x need not be equal, so `=` can narrow a run.
            let narrows = runs[at].state.as_bytes()[latch] == b'x';
            if !narrows && self.is_good(&wider) {
                runs = wider;
            }
        }
        self.groups.push(Group { runs, cases: Vec::new() });
    }

    /// Whether the runs differ, and all real runs within them lead to states that never agree.
    fn is_good(&mut self, runs: &[Run]) -> bool {
        if !differs(&self.raw.asked, runs) {
            return false;
        }
        let cubes = Vec::from_iter(runs.iter().map(|run| format!("{}{}", run.inputs, run.state)));
        let (width, inputs) = (cubes[0].len(), runs[0].inputs.len());
        let joined = cubes[0].replace('=', "x") + &cubes[1..].concat();
        expansions(joined.replace('=', "0").chars()).into_iter().all(|real| {
            let digit =
                |(at, it): (usize, u8)| real.as_bytes()[if it == b'=' { at % width } else { at }];
            let real = String::from_utf8(joined.bytes().enumerate().map(digit).collect()).unwrap();
            let next = (0..runs.len()).flat_map(|run| {
                let (vector, state) = real[run * width..][..width].split_at(inputs);
                successors(self.circuit, &[state.into()], vector)
            });
            *self.known.entry(next.collect()).or_insert_with_key(|it| self.search.never_agree(it))
        })
    }
}
