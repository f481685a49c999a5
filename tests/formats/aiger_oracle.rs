//! Seeded random circuits, against a plain simulation of one state and one vector at a time.

use std::collections::{BTreeMap, BTreeSet};

use fastrand::Rng;
use reachcert::ErrorKind;
use reachcert::circuit::Circuit;
use reachcert::formats::read_circuit;

use crate::support::circuits::*;
use crate::*;

/// The next state, if the step meets the constraints.
fn step(circuit: &Circuit, state: &str, vector: &str) -> Option<String> {
    let values = values(circuit, state, vector);
    let is_allowed = circuit.constraints.iter().all(|&literal| holds(&values, literal));
    is_allowed.then(|| next_state(circuit, &values))
}

/// What [`table`] must show of the circuit, or the kind of its refusal.
fn expected(circuit: &Circuit, options: &ReadOptions) -> Result<String, ErrorKind> {
    let vectors = expansions((0..circuit.inputs.len()).map(|position| {
        let held = options.hold.iter().find(|(name, _)| *name == format!("i{position}"));
        held.map_or('x', |&(_, value)| if value { '1' } else { '0' })
    }));
    let mut pending = expansions(circuit.latches.iter().map(|latch| match latch[2] {
        0 if !options.any_state => '0',
        1 if !options.any_state => '1',
        _ => 'x',
    }));
    let mut rows = BTreeMap::new();
    while let Some(state) = pending.pop() {
        rows.entry(state).or_insert_with_key(|state| {
            let row = Vec::from_iter(vectors.iter().map(|vector| step(circuit, state, vector)));
            pending.extend(row.iter().flatten().cloned());
            row
        });
    }
    rows.retain(|_, row| row.iter().any(Option::is_some));
    if rows.is_empty() {
        return Err(ErrorKind::Malformed);
    }

    let (mut letters, mut columns, mut seen) = (Vec::new(), Vec::new(), BTreeSet::new());
    let shown = |name: &str| if name.is_empty() { "-".into() } else { name.to_owned() };
    for (at, vector) in vectors.iter().enumerate() {
        if options.letters.as_ref().is_some_and(|chosen| !chosen.contains(&shown(vector))) {
            continue;
        }
        let mut column = Vec::new();
        for (state, row) in &rows {
            let target = row[at].as_ref().filter(|target| rows.contains_key(*target));
            column.push(match (target, options.complete) {
                (Some(target), _) => shown(target),
                (None, Some(Completion::Loop)) => shown(state),
                (None, Some(_)) => "sink".into(),
                (None, None) => return Err(ErrorKind::Partial),
            });
        }
        if seen.insert(column.clone()) || options.letters.is_some() {
            letters.push(shown(vector));
            columns.push(column);
        }
    }
    let mut text = letters.join(" ");
    for (at, state) in rows.keys().enumerate() {
        let targets = Vec::from_iter(columns.iter().map(|column| column[at].as_str()));
        text += &format!(" | {}: {}", shown(state), targets.join(" "));
    }
    if columns.iter().flatten().any(|target| target == "sink") {
        text += &format!(" | sink:{}", " sink".repeat(letters.len()));
    }
    Ok(text)
}

/// Reads the circuit in both encodings and from memory, and gives the common result.
#[track_caller]
fn assert_agrees(circuit: &Circuit, options: &ReadOptions, rng: &mut Rng) -> Option<ErrorKind> {
    let (expected, other) = (expected(circuit, options), scrambled(circuit, rng));
    let from_file = |file: &[u8]| read_with(file, options, &Options::default())?.single(None);
    for read in [
        from_file(&binary(circuit)),
        from_file(ascii(&other).as_bytes()),
        read_circuit(&other, options, &Options::default()),
    ] {
        let read = read.map(|named| table(&named)).map_err(|error| error.kind());
        assert!(read == expected, "{read:?}\n{expected:?}\n{options:?}\n{}", ascii(circuit));
    }
    expected.err()
}

fn random_options(rng: &mut Rng, inputs: u32) -> ReadOptions {
    let mut options = ReadOptions::default();
    options.any_state = rng.bool();
    options.complete = rng.choice([None, Some(Completion::Loop), Some(Completion::Sink)]).unwrap();
    if inputs > 0 && rng.u8(..3) == 0 {
        options.hold.push((format!("i{}", rng.u32(..inputs)), rng.bool()));
    } else if inputs > 0 && rng.u8(..6) == 0 {
        let mut vector = || (0..inputs).map(|_| rng.digit(2)).collect();
        options.letters = Some(vec![vector(), vector(), vector()]);
    }
    options
}

#[test]
fn small_circuits_are_read_as_they_are_simulated() {
    let (rng, mut outcomes) = (&mut Rng::with_seed(1), Vec::new());
    for round in 0..1500 {
        let (inputs, latches) = (rng.u32(..5), rng.u32(..8));
        let circuit = random_gates(rng, inputs, latches, round % 3);
        outcomes.push(assert_agrees(&circuit, &random_options(rng, inputs), rng));
    }
    for outcome in [None, Some(ErrorKind::Partial), Some(ErrorKind::Malformed)] {
        assert!(outcomes.iter().filter(|&&other| other == outcome).count() > 20, "{outcome:?}");
    }
}

#[test]
fn more_states_or_vectors_than_a_block_holds() {
    let rng = &mut Rng::with_seed(2);
    for (inputs, latches) in [(7, 3), (9, 3), (11, 2), (1, 10), (1, 14)] {
        for round in 0..6 {
            let mut circuit = random_gates(rng, inputs, latches, round % 2);
            // A chain of gates from all inputs to the first latch makes each input matter.
            for input in circuit.inputs.clone() {
                let (gate, next) = (2 + 2 * last_variable(&circuit) as u32, circuit.latches[0][1]);
                circuit.gates.push([gate, next.max(input), next.min(input)]);
                circuit.latches[0][1] = gate + 1;
            }
            assert_agrees(&circuit, &random_options(rng, inputs), rng);
        }
    }
}

#[test]
fn states_wider_than_a_machine_word() {
    let rng = &mut Rng::with_seed(3);
    for latches in [33, 63, 64, 65, 130] {
        for round in 0..6 {
            let mut circuit = random_gates(rng, 1, latches, round % 2);
            for latch in &mut circuit.latches[2..] {
                latch[2] = rng.u32(..2);
            }
            let completing = options(|it| it.complete = Some(Completion::Sink));
            assert_agrees(&circuit, &completing, rng);
        }
    }
}
