//! Circuits: seeded random ones, their files, and plain simulations of one step.
//!
//! A state or an input vector is a string with a digit for each latch or input. Except for
//! [`scrambled`], every circuit has the numbering and the order of binary AIGER.

use fastrand::Rng;
use reachcert::Options;
use reachcert::circuit::{Circuit, Netlist};

/// Adds gates to a circuit. Its methods take and give literals, and `literal ^ 1` is a negation.
pub struct Gates(Circuit);

impl Gates {
    pub fn and(&mut self, left: u32, right: u32) -> u32 {
        let gate = 2 + 2 * last_variable(&self.0) as u32;
        self.0.gates.push([gate, left.max(right), left.min(right)]);
        gate
    }

    pub fn or(&mut self, left: u32, right: u32) -> u32 {
        self.and(left ^ 1, right ^ 1) ^ 1
    }

    pub fn choose(&mut self, condition: u32, then: u32, otherwise: u32) -> u32 {
        let (then, otherwise) = (self.and(condition, then), self.and(condition ^ 1, otherwise));
        self.or(then, otherwise)
    }

    pub fn xor(&mut self, left: u32, right: u32) -> u32 {
        self.choose(left, right ^ 1, right)
    }

    /// A random function of some signals, as a tree of decisions.
    fn any_function(&mut self, rng: &mut Rng, signals: &[u32]) -> u32 {
        let Some((&first, others)) = signals.split_first() else { return rng.u32(..2) };
        let (then, otherwise) = (self.any_function(rng, others), self.any_function(rng, others));
        self.choose(first, then, otherwise)
    }
}

/// `logic` gets the literals of the inputs and of the latches, and gives each latch's next value.
pub fn wired(
    inputs: u32,
    latches: u32,
    logic: impl FnOnce(&mut Gates, &[u32], &[u32]) -> Vec<u32>,
) -> Circuit {
    let literals = Vec::from_iter((1..=inputs + latches).map(|variable| 2 * variable));
    let (inputs, latches) = literals.split_at(inputs as usize);
    let mut gates = Gates(Circuit::default());
    gates.0.inputs = inputs.to_vec();
    gates.0.latches = latches.iter().map(|&latch| [latch, 0, latch]).collect();
    let next = logic(&mut gates, inputs, latches);
    assert_eq!(next.len(), latches.len());
    gates.0.latches.iter_mut().zip(next).for_each(|(latch, next)| latch[1] = next);
    gates.0
}

pub fn netlist(circuit: &Circuit) -> Netlist {
    Netlist::from_circuit(circuit, &Options::default()).unwrap()
}

/// Random gates, or else registers of the kinds that designs have: shift registers, counters, and
/// small state machines, of which some have a reset.
pub fn random_circuit(rng: &mut Rng, inputs: u32, latches: u32) -> Circuit {
    const KINDS: u8 = 6;
    if inputs + latches == 0 || rng.u8(..5) == 0 {
        return random_gates(rng, inputs, latches, 0);
    }
    let (usual_kind, resets_in_four) = (rng.u8(..KINDS), rng.choice([0, 0, 1, 3]).unwrap());
    wired(inputs, latches, |gates, inputs, latches| {
        let sources = [inputs, latches].concat();
        let any = |rng: &mut Rng| rng.choice(&sources).unwrap() ^ rng.u32(..2);
        let (mut previous, mut carry) = (sources[inputs.len().saturating_sub(1)], any(rng));
        let next_of = |&latch: &u32| {
            let [a, b, c] = [any(rng), any(rng), any(rng)];
            let next = match if rng.u8(..3) == 0 { rng.u8(..KINDS) } else { usual_kind } {
                0 => previous,
                1 => gates.xor(previous, a),
                2 => gates.choose(a, previous, latch),
                3 => {
                    let sum = gates.xor(latch, carry);
                    carry = gates.and(latch, carry);
                    sum
                }
                4 => gates.choose(a, b, c),
                _ => gates.any_function(rng, &[a, b, c]),
            };
            previous = latch;
            match inputs.first().filter(|_| rng.u8(..4) < resets_in_four) {
                Some(reset) => gates.and(reset ^ 1, next) ^ rng.u32(..2),
                None => next,
            }
        };
        latches.iter().map(next_of).collect()
    })
}

/// Up to 30 gates with random operands, and random initial values.
pub fn random_gates(rng: &mut Rng, inputs: u32, latches: u32, constraints: usize) -> Circuit {
    let first_gate = 1 + inputs + latches;
    let end = first_gate + rng.u32(..30);
    let mut circuit = Circuit::default();
    circuit.inputs = (1..=inputs).map(|input| 2 * input).collect();
    for gate in first_gate..end {
        let operands = [rng.u32(..2 * gate), rng.u32(..2 * gate)];
        circuit.gates.push([2 * gate, operands[0].max(operands[1]), operands[0].min(operands[1])]);
    }
    for latch in 1 + inputs..first_gate {
        let initial = rng.choice([0, 1, 2 * latch]).unwrap();
        circuit.latches.push([2 * latch, rng.u32(..2 * end), initial]);
    }
    // A negated gate is true more often than not, so most circuits keep some states.
    circuit.constraints = (0..constraints).map(|_| rng.u32(..2 * end) | 1).collect();
    circuit
}

/// The same circuit with other variables, gaps between them, and its gates in any order.
pub fn scrambled(circuit: &Circuit, rng: &mut Rng) -> Circuit {
    let mut variables = Vec::from_iter(1..=3 * last_variable(circuit) as u32);
    rng.shuffle(&mut variables);
    variables.insert(0, 0);
    let moved = |literal: u32| 2 * variables[literal as usize / 2] + literal % 2;
    let mut other = circuit.clone();
    let triples = other.latches.iter_mut().chain(&mut other.gates).flatten();
    for literal in triples.chain(&mut other.inputs).chain(&mut other.constraints) {
        *literal = moved(*literal);
    }
    rng.shuffle(&mut other.gates);
    other
}

pub fn last_variable(circuit: &Circuit) -> usize {
    circuit.inputs.len() + circuit.latches.len() + circuit.gates.len()
}

fn header(magic: &str, last_variable: usize, circuit: &Circuit) -> String {
    let Circuit { inputs, latches, gates, constraints, .. } = circuit;
    let [i, l, a, c] = [inputs.len(), latches.len(), gates.len(), constraints.len()];
    format!("{magic} {last_variable} {i} {l} 0 {a} 0 {c}\n")
}

/// The header leaves room for the variables of [`scrambled`].
pub fn ascii(circuit: &Circuit) -> String {
    let single = |literal: &u32| format!("{literal}\n");
    let triple = |[a, b, c]: &[u32; 3]| format!("{a} {b} {c}\n");
    let mut file = header("aag", 3 * last_variable(circuit), circuit);
    file.extend(circuit.inputs.iter().map(single));
    file.extend(circuit.latches.iter().map(triple));
    file.extend(circuit.constraints.iter().map(single));
    file.extend(circuit.gates.iter().map(triple));
    file
}

/// The circuit of an ASCII file that has only inputs, latches with initial values, and gates.
pub fn from_ascii(file: &str) -> Circuit {
    let mut numbers = file.split_whitespace().skip(1).map(|number| number.parse().unwrap());
    let mut number = || numbers.next().unwrap();
    let [_, inputs, latches, _, gates]: [u32; 5] = std::array::from_fn(|_| number());
    let mut circuit = Circuit::default();
    circuit.inputs = (0..inputs).map(|_| number()).collect();
    circuit.latches = (0..latches).map(|_| [number(), number(), number()]).collect();
    circuit.gates = (0..gates).map(|_| [number(), number(), number()]).collect();
    circuit
}

pub fn binary(circuit: &Circuit) -> Vec<u8> {
    let mut text = header("aig", last_variable(circuit), circuit);
    text.extend(circuit.latches.iter().map(|[_, next, initial]| format!("{next} {initial}\n")));
    text.extend(circuit.constraints.iter().map(|literal| format!("{literal}\n")));
    let mut file = text.into_bytes();
    for &[gate, left, right] in &circuit.gates {
        for mut distance in [gate - left, left - right] {
            while distance >= 128 {
                file.push(128 + (distance % 128) as u8);
                distance /= 128;
            }
            file.push(distance as u8);
        }
    }
    file
}

/// The bit strings that a pattern of `0`, `1` and `x` stands for, ascending.
pub fn expansions(pattern: impl Iterator<Item = char>) -> Vec<String> {
    pattern.fold(vec![String::new()], |starts, wanted| {
        let digits = ['0', '1'].into_iter().filter(|&digit| wanted == 'x' || wanted == digit);
        let longer = |start| digits.clone().map(move |digit| format!("{start}{digit}"));
        starts.iter().flat_map(longer).collect()
    })
}

/// The value of each variable in one step. The digits are 0 and 1.
pub fn values(circuit: &Circuit, state: &str, vector: &str) -> Vec<bool> {
    let sources = "0".chars().chain(vector.chars()).chain(state.chars());
    let mut values = Vec::from_iter(sources.map(|digit| digit == '1'));
    for &[_, left, right] in &circuit.gates {
        values.push(holds(&values, left) && holds(&values, right));
    }
    values
}

pub fn holds(values: &[bool], literal: u32) -> bool {
    values[literal as usize / 2] != (literal % 2 == 1)
}

/// The state after the step with these [`values`].
pub fn next_state(circuit: &Circuit, values: &[bool]) -> String {
    circuit.latches.iter().map(|latch| if holds(values, latch[1]) { '1' } else { '0' }).collect()
}

/// The next state as an ordinary simulator shows it. The digits are 0, 1 and x.
pub fn three_valued_step(circuit: &Circuit, state: &str, vector: &str) -> String {
    let digit_of = |digits: &[char], literal: u32| match (digits[literal as usize / 2], literal % 2)
    {
        ('0', 1) => '1',
        ('1', 1) => '0',
        (digit, _) => digit,
    };
    let mut digits = Vec::from_iter("0".chars().chain(vector.chars()).chain(state.chars()));
    for &[_, left, right] in &circuit.gates {
        digits.push(match (digit_of(&digits, left), digit_of(&digits, right)) {
            ('0', _) | (_, '0') => '0',
            ('1', '1') => '1',
            _ => 'x',
        });
    }
    circuit.latches.iter().map(|latch| digit_of(&digits, latch[1])).collect()
}
