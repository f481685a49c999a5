//! The rules for the certificate of a circuit, read literally from the manual, and slowly.

use reachcert::Error;
use reachcert::circuit::{Circuit, CircuitAnswer, Netlist};

use super::circuits::{last_variable, three_valued_step};
use super::initialization::is_within;
use super::raw_circuit::{Checkpoint, Group, RawCircuit, Run};

pub const RULES: [&str; 9] =
    ["circuit", "question", "shape", "inputs", "cases", "span", "advance", "differ", "stay"];

/// What the simulation knows of one variable in one run.
#[derive(Clone, Copy, Debug)]
pub struct Value {
    /// 0, 1 or x.
    pub digit: char,
    /// Whether it surely has the value that it has in the group's first run.
    pub is_tied: bool,
}

/// The values of one run in one step, for each variable.
pub struct Step(pub Vec<Value>);

impl Step {
    /// `None` if the case is contradictory.
    pub fn new(
        circuit: &Circuit,
        run: &Run,
        assumed: &[(u32, bool)],
        first: Option<&Self>,
    ) -> Option<Self> {
        let both = |a: char, b: char| match (a, b) {
            ('x', digit) | (digit, 'x') => Some(digit),
            _ => (a == b).then_some(a),
        };
        let mut sources = "0".chars().chain(run.inputs.chars()).chain(run.state.chars());
        let (mut step, mut gates) = (Self(Vec::new()), circuit.gates.iter());
        for variable in 0..=last_variable(circuit) {
            let Value { mut digit, mut is_tied } = match sources.next() {
                Some('=') => Value { digit: 'x', is_tied: true },
                Some(digit) => Value { digit, is_tied: false },
                None => step.gate(gates.next().unwrap()),
            };
            for &(_, value) in assumed.iter().filter(|it| it.0 as usize == variable) {
                digit = both(digit, if value { '1' } else { '0' })?;
            }
            match first.map(|first| first.0[variable].digit) {
                None => is_tied = true,
                Some(of_first) if is_tied => digit = both(digit, of_first)?,
                Some(of_first) => is_tied = digit != 'x' && digit == of_first,
            }
            step.0.push(Value { digit, is_tied });
        }
        Some(step)
    }

    /// The steps of all runs of a group, or `None` if the case is contradictory.
    pub fn of_runs(
        circuit: &Circuit,
        runs: &[Run],
        assumed: &[([u32; 2], bool)],
    ) -> Option<Vec<Self>> {
        let mut steps = Vec::new();
        for (number, run) in (0..).zip(runs) {
            let own = assumed.iter().filter(|(split, _)| split[0] == number);
            let own = Vec::from_iter(own.map(|&(split, value)| (split[1], value)));
            steps.push(Self::new(circuit, run, &own, steps.first())?);
        }
        Some(steps)
    }

    fn literal(&self, literal: u32) -> Value {
        let value = self.0[literal as usize / 2];
        match (value.digit, literal % 2) {
            ('0', 1) => Value { digit: '1', ..value },
            ('1', 1) => Value { digit: '0', ..value },
            _ => value,
        }
    }

    fn gate(&self, &[_, left, right]: &[u32; 3]) -> Value {
        let (left, right) = (self.literal(left), self.literal(right));
        let digit = match (left.digit, right.digit) {
            ('0', _) | (_, '0') => '0',
            ('1', '1') => '1',
            _ => 'x',
        };
        Value { digit, is_tied: left.is_tied && right.is_tied }
    }

    pub fn next_state(&self, circuit: &Circuit) -> String {
        circuit.latches.iter().map(|latch| self.literal(latch[1]).digit).collect()
    }

    /// Whether the next state is within the cube of a run, where `first` continues as the first run.
    pub fn leads_into(&self, circuit: &Circuit, cube: &str, first: &Self) -> bool {
        circuit.latches.iter().zip(cube.chars()).all(|(latch, claim)| {
            let (own, other) = (self.literal(latch[1]), first.literal(latch[1]));
            match claim {
                'x' => true,
                '=' => own.is_tied && other.is_tied || own.digit != 'x' && own.digit == other.digit,
                _ => own.digit == claim,
            }
        })
    }
}

/// What each case assumes, or `None` unless the cases spell one whole tree.
fn assumptions<'a, Split: Copy + 'a>(
    mut cases: impl Iterator<Item = &'a Vec<Split>>,
) -> Option<Vec<Vec<(Split, bool)>>> {
    let (mut leaves, mut open_branches) = (Vec::new(), vec![Vec::new()]);
    while let Some(mut assumed) = open_branches.pop() {
        for &split in cases.next()? {
            open_branches.push([&assumed[..], &[(split, true)]].concat());
            assumed.push((split, false));
        }
        leaves.push(assumed);
    }
    cases.next().is_none().then_some(leaves)
}

fn has_shape(circuit: &Circuit, raw: &RawCircuit) -> bool {
    let is_vector = |vector: &String| vector.len() == circuit.inputs.len();
    let is_state = |state: &String| state.len() == circuit.latches.len();
    let is_variable = |variable: u32| variable as usize <= last_variable(circuit);
    let is_checkpoint = |Checkpoint { time, state, cases }: &Checkpoint| {
        is_state(state)
            && !state.contains('=')
            && *time as usize <= raw.word.len()
            && cases.iter().all(|case| {
                (case.target as usize) < raw.checkpoints.len()
                    && case.splits.iter().all(|&variable| is_variable(variable))
            })
    };
    let is_group = |Group { runs, cases }: &Group| {
        let is_run = |number: u32| (number as usize) < runs.len();
        runs.iter().all(|run| is_state(&run.state) && is_vector(&run.inputs))
            && cases.iter().all(|case| {
                let target = raw.groups.get(case.target as usize);
                target.is_some_and(|target| target.runs.len() == case.sources.len())
                    && case.sources.iter().all(|&source| is_run(source))
                    && case.splits.iter().all(|&[run, it]| is_run(run) && is_variable(it))
            })
    };
    raw.word.iter().all(is_vector)
        && raw.checkpoints.iter().all(is_checkpoint)
        && raw.groups.iter().all(is_group)
}

fn keeps_inputs(raw: &RawCircuit) -> bool {
    let keeps = |vector: &String, own_role: char| {
        let mut digits = vector.chars().zip(raw.roles.chars());
        digits.all(|(digit, role)| if role == own_role { digit != '=' } else { digit == role })
    };
    raw.word.iter().all(|vector| keeps(vector, '='))
        && raw.groups.iter().flat_map(|group| &group.runs).all(|run| keeps(&run.inputs, 'x'))
}

fn keeps_span(RawCircuit { word, checkpoints, .. }: &RawCircuit) -> bool {
    checkpoints.first().is_some_and(|it| it.time == 0 && it.state.chars().all(|it| it == 'x'))
        && checkpoints
            .last()
            .is_some_and(|it| it.time as usize == word.len() && it.cases.is_empty())
}

/// `None` if the checkpoint breaks `cases`.
fn advances(circuit: &Circuit, raw: &RawCircuit, from: &Checkpoint) -> Option<bool> {
    let assumptions = assumptions(from.cases.iter().map(|case| &case.splits))?;
    Some(from.cases.iter().zip(assumptions).all(|(case, assumed)| {
        let target = &raw.checkpoints[case.target as usize];
        let vectors = raw.word.get(from.time as usize..target.time as usize);
        let Some([first, later @ ..]) = vectors else { return false };
        let run = Run { state: from.state.clone(), inputs: first.clone() };
        Step::new(circuit, &run, &assumed, None).is_none_or(|step| {
            let follow = |state: String, it: &String| three_valued_step(circuit, &state, it);
            is_within(&later.iter().fold(step.next_state(circuit), follow), &target.state)
        })
    }))
}

pub fn differs(asked: &str, runs: &[Run]) -> bool {
    let has = |latch: usize, digit| runs.iter().any(|run| run.state.as_bytes()[latch] == digit);
    asked.match_indices('1').any(|(latch, _)| has(latch, b'0') && has(latch, b'1'))
}

/// `None` if the group breaks `cases`.
fn stays(circuit: &Circuit, raw: &RawCircuit, group: &Group) -> Option<bool> {
    let assumptions = assumptions(group.cases.iter().map(|case| &case.splits))?;
    Some(group.cases.iter().zip(assumptions).all(|(case, assumed)| {
        Step::of_runs(circuit, &group.runs, &assumed).is_none_or(|steps| {
            let continued = |run: usize| &steps[case.sources[run] as usize];
            let mut runs = raw.groups[case.target as usize].runs.iter().enumerate();
            runs.all(|(at, run)| continued(at).leads_into(circuit, &run.state, continued(0)))
        })
    }))
}

/// The rules that a certificate breaks. After one of the first three, the others have no meaning.
pub fn broken_rules(circuit: &Circuit, netlist: &Netlist, raw: &RawCircuit) -> Vec<&'static str> {
    let sizes = [circuit.inputs.len(), circuit.latches.len(), circuit.gates.len()];
    let stated = [raw.inputs, raw.latches, raw.gates].map(|count| count as usize);
    if stated != sizes || raw.digest != netlist.digest().0 {
        return vec!["circuit"];
    } else if [raw.roles.len(), raw.asked.len()] != sizes[..2] {
        return vec!["question"];
    } else if !has_shape(circuit, raw) {
        return vec!["shape"];
    }
    let before_the_last = raw.checkpoints.iter().rev().skip(1);
    let advance = Vec::from_iter(before_the_last.map(|from| advances(circuit, raw, from)));
    let stay = Vec::from_iter(raw.groups.iter().map(|group| stays(circuit, raw, group)));
    let rules = [
        ("inputs", keeps_inputs(raw)),
        ("cases", !advance.contains(&None) && !stay.contains(&None)),
        ("span", keeps_span(raw)),
        ("advance", !advance.contains(&Some(false))),
        ("differ", raw.groups.iter().all(|group| differs(&raw.asked, &group.runs))),
        ("stay", !stay.contains(&Some(false))),
    ];
    rules.into_iter().filter(|&(_, is_kept)| !is_kept).map(|(rule, _)| rule).collect()
}

/// The verifier's answer, or the broken rules. It panics unless the verifier agrees with
/// [`broken_rules`], and its answer has the certificate's question, word and end state.
pub fn judge(
    circuit: &Circuit,
    netlist: &Netlist,
    raw: &RawCircuit,
) -> Result<CircuitAnswer, Vec<&'static str>> {
    let broken = broken_rules(circuit, netlist, raw);
    // The verifier may meet the fault of one case before it sees that the list is ill formed.
    let is_ill_formed = broken.contains(&"shape") || broken.contains(&"cases");
    match raw.verify(netlist) {
        Ok(answer) if broken.is_empty() => {
            let asked = RawCircuit::new(netlist, &answer.question);
            assert_eq!((&asked.roles, &asked.asked), (&raw.roles, &raw.asked));
            assert_eq!(answer.word, raw.word);
            assert_eq!(answer.state, raw.checkpoints.last().unwrap().state);
            assert_eq!(answer.apart_states.len(), raw.groups.first().map_or(0, |it| it.runs.len()));
            Ok(answer)
        }
        Err(Error::Rejected(why)) if is_ill_formed || broken.contains(&why.rule.name()) => {
            Err(broken)
        }
        other => {
            panic!("{other:?}, but the broken rules are {broken:?}\n{}{circuit:?}", raw.json())
        }
    }
}
