//! `c-examples/aiger.c`, against a simulator written here and brute force.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::process::Command;

use reachcert::formats::{self, Completion, ReadOptions};
use reachcert::{
    AnswerCertificate, Automaton, Certificate, Goal, Options, Question, State, Verdict, verify,
    verify_answer,
};

use crate::program::{Program, run};
use crate::support::{brute, shuffled};

/// Variables are numbered: the constant, the inputs, the latches, then the gates.
struct Circuit {
    inputs: usize,
    /// The literal of the next value, and the initial value if there is one.
    latches: Vec<(usize, Option<bool>)>,
    gates: Vec<[usize; 2]>,
    constraints: Vec<usize>,
}

/// Where a broken constraint leads. It sorts after the values of latches.
const SINK: &str = "sink";

impl Circuit {
    fn random(random: &mut fastrand::Rng) -> Self {
        let inputs = if random.u8(..8) == 0 { 7 } else { random.usize(0..=3) };
        let latches = random.usize(0..=3);
        let sources = 1 + inputs + latches;
        let variables = sources + random.usize(0..=12);
        let gate = |variable| [(); 2].map(|()| random.usize(..2 * variable));
        let gates = Vec::from_iter((sources..variables).map(gate));
        let latch =
            |_| (random.usize(..2 * variables), (random.u8(..4) > 0).then(|| random.bool()));
        let latches = Vec::from_iter((0..latches).map(latch));
        Self { inputs, latches, gates, constraints: Vec::new() }
    }

    /// Any function of the inputs and the latches. Random gates are hardly ever completely reachable.
    fn of_random_table(random: &mut fastrand::Rng) -> Self {
        let (inputs, latches) = (3, 2);
        let mut circuit = Self {
            inputs,
            latches: vec![(0, Some(false)); latches],
            gates: Vec::new(),
            constraints: Vec::new(),
        };
        for latch in 0..latches {
            circuit.latches[latch].0 = circuit.random_function(random, inputs + latches);
        }
        circuit
    }

    /// Forbids about an eighth of the transitions.
    fn constrain(&mut self, random: &mut fastrand::Rng) {
        let last = self.inputs + self.latches.len();
        let [first, second, third] = [(); 3].map(|()| self.random_function(random, last));
        let both = self.and(first, second);
        let forbidden = self.and(both, third);
        self.constraints.push(forbidden ^ 1);
    }

    /// The literal of a function of the variables up to `last`, as a tree of multiplexers.
    fn random_function(&mut self, random: &mut fastrand::Rng, last: usize) -> usize {
        if last == 0 {
            return random.usize(..2);
        }
        let [high, low] = [2 * last, 2 * last + 1].map(|selector| {
            let function = self.random_function(random, last - 1);
            self.and(selector, function)
        });
        self.and(high ^ 1, low ^ 1) ^ 1
    }

    fn and(&mut self, left: usize, right: usize) -> usize {
        self.gates.push([left, right]);
        2 * (self.inputs + self.latches.len() + self.gates.len())
    }

    fn text(&self, random: &mut fastrand::Rng) -> String {
        let (inputs, latches, gates) = (self.inputs, self.latches.len(), self.gates.len());
        let mut literals = (2..).step_by(2);
        let (variables, constraints) = (inputs + latches + gates, self.constraints.len());
        let mut lines =
            vec![format!("aag {variables} {inputs} {latches} 1 {gates} 0 {constraints}")];
        lines.extend(literals.by_ref().take(inputs).map(|literal| literal.to_string()));
        for (&(next, initial), literal) in self.latches.iter().zip(&mut literals) {
            lines.push(format!("{literal} {next} {}", initial.map_or(literal, usize::from)));
        }
        lines.push("1".into());
        lines.extend(self.constraints.iter().map(usize::to_string));
        let gates = self.gates.iter().zip(literals);
        lines.extend(shuffled(
            random,
            gates.map(|([left, right], own)| format!("{own} {left} {right}")),
        ));
        lines.join("\n") + "\nc\na comment\n"
    }

    fn next(&self, state: &str, inputs: &str) -> String {
        if state == SINK {
            return SINK.into();
        }
        let mut values = Vec::from_iter(format!("0{inputs}{state}").bytes().map(|bit| bit == b'1'));
        let value = |values: &[bool], literal: usize| values[literal / 2] != (literal % 2 == 1);
        for &[left, right] in &self.gates {
            values.push(value(&values, left) && value(&values, right));
        }
        if !self.constraints.iter().all(|&literal| value(&values, literal)) {
            return SINK.into();
        }
        self.latches.iter().map(|&(next, _)| if value(&values, next) { '1' } else { '0' }).collect()
    }

    /// For each reachable state, its successor under each input vector.
    fn machine(&self) -> BTreeMap<String, Vec<String>> {
        let is_initial = |state: &String| {
            let mut values = self.latches.iter().zip(state.bytes());
            values.all(|(latch, bit)| latch.1.is_none_or(|initial| initial == (bit == b'1')))
        };
        let mut pending = Vec::from_iter(vectors(self.latches.len()).filter(is_initial));
        let mut machine = BTreeMap::new();
        while let Some(state) = pending.pop() {
            let row = Vec::from_iter(vectors(self.inputs).map(|inputs| self.next(&state, &inputs)));
            if machine.insert(state, row.clone()).is_none() {
                pending.extend(row);
            }
        }
        // A value of the latches from which no step is allowed is no state, nor a target.
        machine.retain(|_, row| row.iter().any(|target| target != SINK));
        let states = BTreeSet::from_iter(machine.keys().cloned());
        for target in machine.values_mut().flatten().filter(|target| !states.contains(*target)) {
            *target = SINK.into();
        }
        if machine.values().flatten().any(|target| target == SINK) {
            machine.insert(SINK.into(), vec![SINK.into(); 1 << self.inputs]);
        }
        machine
    }
}

fn vectors(width: usize) -> impl Iterator<Item = String> {
    (0..1 << width).map(move |vector| format!("{:b}", vector | 1 << width)[1..].into())
}

/// The digits of a state or a letter that the example printed.
fn digits(name: &str) -> &str {
    name.trim_start_matches('-')
}

/// Returns the verdict and whether there is a reset word, once the files and the report are checked.
fn check(circuit: &Circuit, report: &str, path: &str, out: &str) -> (Verdict, bool) {
    let machine = circuit.machine();
    let states = Vec::from_iter(machine.keys());
    let whole = Automaton::from_fn(states.len(), 1 << circuit.inputs, |state, letter| {
        let target = &machine[states[state.index()]][letter.index()];
        State(states.binary_search(&target).unwrap() as u32)
    })
    .unwrap();

    let mut reading = ReadOptions::default();
    reading.complete = Some(Completion::Sink);
    let named =
        formats::read(fs::File::open(path).unwrap(), &reading).unwrap().single(None).unwrap();
    let written = named.automaton();
    let actions = |it: &Automaton| BTreeSet::from_iter(it.letters().map(|a| it.row(a).to_vec()));
    assert_eq!(actions(written), actions(&whole));
    let proof = fs::File::open(format!("{out}.cert")).unwrap();
    let verdict = verify(written, &Certificate::decode(proof, written).unwrap()).unwrap();
    let complements = brute::complements(&whole);
    assert_eq!(verdict == Verdict::CompletelyReachable, complements.is_empty());
    assert_eq!(report.lines().next().unwrap(), verdict.to_string());

    let after = |words: &str| report.lines().find_map(|line| Some(line.split_once(words)?.1));
    assert!(after("states: ").unwrap().starts_with(&named.circuit().unwrap().scope()));
    let word = after("reset word: ").map(|word| word.split(' ').filter(|&it| it != "(empty)"));
    // The sink is last, and a set that holds it holds it for good.
    let real = &states[..states.len() - usize::from(machine.contains_key(SINK))];
    let distances = brute::distances(&whole, (1 << real.len()) - 1);
    let can_be_reset = (0..real.len()).any(|state| distances[1 << state].is_some());
    assert_eq!(word.is_some(), can_be_reset);
    assert_eq!(report.contains("cannot be reset"), !can_be_reset);
    for (word, &state) in word.iter().flat_map(|word| real.iter().map(move |state| (word, state))) {
        let end = word.clone().fold(state.clone(), |at, inputs| circuit.next(&at, digits(inputs)));
        assert_eq!(end, digits(after("those states to ").unwrap()));
        assert_ne!(end, SINK);
    }

    let (proof, options) =
        (fs::File::open(format!("{out}.reset.cert")).unwrap(), Options::default());
    let proof = AnswerCertificate::decode_with(proof, written, &options).unwrap();
    let proved = verify_answer(written, &proof, &options).unwrap();
    let mut question = Question::new(Goal::One);
    question.avoid = named.state_names().find(SINK).map(|sink| vec![State(sink as u32)]);
    proved.demand(&question, written).unwrap();
    assert_eq!(proved.length, word.map(|word| word.count() as u64));
    (verdict, can_be_reset)
}

#[test]
fn random_circuits_agree_with_brute_force() {
    let program = Program::build("c-examples/aiger.c");
    let (path, out) = (program.path("circuit.aag"), program.path("out"));
    let mut verdicts = BTreeSet::new();
    let mut careful_answers = BTreeSet::new();
    for seed in 0..300 {
        let random = &mut fastrand::Rng::with_seed(seed);
        let mut circuit =
            if seed % 3 == 0 { Circuit::of_random_table(random) } else { Circuit::random(random) };
        if seed % 4 == 0 {
            circuit.constrain(random);
        }
        let machine = circuit.machine();
        if machine.is_empty() {
            continue;
        }
        fs::write(&path, circuit.text(random)).unwrap();
        let report = run(Command::new(program.path("static")).args([&path, &out]));
        let (verdict, can_be_reset) = check(&circuit, &report, &path, &out);
        verdicts.insert((verdict.name(), machine.len() > 2));
        if machine.contains_key(SINK) && machine.len() > 2 {
            careful_answers.insert(can_be_reset);
        }
    }
    assert_eq!(careful_answers.len(), 2, "both answers occur under constraints");
    assert_eq!(verdicts.len(), 4, "both verdicts occur, for small and larger machines");

    let report = program.run(&["samples/dial.aag", &out]);
    assert!(report.contains("latches: high low\ninputs: push\nreset word: 1 0 0 0 1 0 0 0 1\n"));
}

#[test]
fn a_bad_circuit_gets_its_line_and_cause_and_leaves_no_file() {
    let program = Program::build("c-examples/aiger.c");
    let (path, out) = (program.path("circuit.aag"), program.path("out"));
    for (text, cause) in [
        ("", "line 1: an AIGER file starts with"),
        ("aag 2 0 1 0 0\n2 4\n", "line 2: the literal 4 is not defined"),
        ("aag 1 0 1 0 0 0 1\n2 2\n2\n", "the constraints rule out every start"),
    ] {
        fs::write(&path, text).unwrap();
        let ran = Command::new(program.path("static")).args([&path, &out]).output().unwrap();
        let message = String::from_utf8(ran.stderr).unwrap();
        assert!(ran.status.code() == Some(2) && message.contains(cause), "{text}: {message}");
        assert!(ran.stdout.is_empty() && !fs::exists(format!("{out}.cert")).unwrap());
    }
}
