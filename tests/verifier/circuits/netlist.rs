//! One circuit has one digest, however its file spells it, and another circuit has another.

use fastrand::Rng;
use reachcert::circuit::{Circuit, Netlist};
use reachcert::{Digest, Options};
use sha2::{Digest as _, Sha256};

use crate::mutations::for_each_other_circuit;
use crate::support::circuits::*;

pub fn read(file: impl AsRef<[u8]>) -> Netlist {
    Netlist::read(file.as_ref(), &Options::default()).unwrap()
}

/// Some have so many variables that a distance in a binary file takes several bytes.
fn circuits(rng: &mut Rng) -> Vec<Circuit> {
    let sizes = (0..300).map(|round| (round % 4, round % 9)).chain([(60, 4), (1, 200), (8190, 3)]);
    sizes.map(|(inputs, latches)| random_circuit(rng, inputs, latches)).collect()
}

/// The same circuit with its gate lines shuffled, and the operands of some gates swapped.
fn reordered(circuit: &Circuit, rng: &mut Rng) -> Circuit {
    let mut other = circuit.clone();
    rng.shuffle(&mut other.gates);
    other.gates.iter_mut().for_each(|gate| rng.shuffle(&mut gate[1..]));
    other
}

fn digest_of_the_manual(Circuit { inputs, latches, gates, .. }: &Circuit) -> Digest {
    let mut numbers = Vec::from([inputs.len(), latches.len(), gates.len()].map(|it| it as u32));
    numbers.extend(latches.iter().map(|latch| latch[1]));
    numbers.extend(gates.iter().flat_map(|gate| &gate[1..]));
    let mut bytes = b"RCCIRCT1".to_vec();
    bytes.extend(numbers.into_iter().flat_map(u32::to_le_bytes));
    Digest(Sha256::digest(bytes).into())
}

#[test]
fn both_encodings_and_memory_give_the_manuals_digest() {
    let rng = &mut Rng::with_seed(1);
    for circuit in circuits(rng) {
        let (expected, other) = (read(binary(&circuit)), reordered(&circuit, rng));
        assert_eq!(expected.digest(), digest_of_the_manual(&circuit));
        for same in [read(ascii(&circuit)), read(ascii(&other)), netlist(&other)] {
            assert_eq!(same, expected);
        }
    }
}

#[test]
fn no_order_of_lines_or_operands_matters_when_gates_are_numbered_before_their_operands() {
    let rng = &mut Rng::with_seed(2);
    for circuit in circuits(rng) {
        let circuit = scrambled(&circuit, rng);
        assert_eq!(read(ascii(&reordered(&circuit, rng))).digest(), netlist(&circuit).digest());
    }
}

#[test]
fn any_other_gate_or_latch_changes_the_digest() {
    for circuit in &circuits(&mut Rng::with_seed(3))[..18] {
        let digest = netlist(circuit).digest();
        for_each_other_circuit(circuit, |other| assert_ne!(netlist(other).digest(), digest));
    }
    // These differ only in what their last variable is.
    let files = ["aag 2 2 0 0 0\n2\n4\n", "aag 2 1 1 0 0\n2\n4 0\n", "aag 2 1 0 0 1\n2\n4 0 0\n"];
    let [input, latch, gate] = files.map(|file| read(file).digest());
    assert!(input != latch && latch != gate && gate != input);
}

#[test]
fn names_and_initial_values_and_properties_are_no_part_of_the_digest() {
    let plain = read("aag 3 1 1 0 1\n2\n4 6\n6 4 2\n");
    let full = read("aag 3 1 1 1 1 1 1\n2\n4 6 1\n6\n7\n3\n6 4 2\ni0 keep\nl0 q\nc\nA comment\n");
    assert_eq!((plain.constraint_count(), full.constraint_count()), (0, 1));
    assert_eq!(plain.digest(), full.digest());
}

#[test]
fn an_export_has_the_gates_and_frees_every_initial_value() {
    for mut circuit in circuits(&mut Rng::with_seed(4)) {
        circuit.constraints.push(1);
        circuit.latch_names.extend(circuit.latches.first().map(|_| (0, "first".into())));
        let (original, mut file) = (netlist(&circuit), Vec::new());
        original.export(&mut file).unwrap();
        assert_eq!(read(&file).digest(), original.digest());

        circuit.latches.iter_mut().for_each(|latch| latch[2] = latch[0]);
        (circuit.constraints, circuit.latch_names) = Default::default();
        assert_eq!(read(&file), netlist(&circuit));
    }
}

#[test]
fn an_export_reports_a_full_disk() {
    let result = read("aag 1 0 1 0 0\n2 3\n").export(&mut [0; 10][..]);
    assert!(matches!(result, Err(reachcert::Error::Io(_))), "{result:?}");
}

#[test]
fn symbols_may_come_in_any_order_and_need_not_be_utf_8() {
    let netlist = read(b"aig 5 4 1 0 0\n2\ni3 last\nl0 q\ni0 a\xFFb\xE2\x82\ni1 \n");
    assert!(netlist.input_names().eq(["a\u{FFFD}b\u{FFFD}", "i1", "i2", "last"]));
    assert!(netlist.latch_names().eq(["q"]));
    assert_eq!((netlist.input_name(3), netlist.input_name(4)), (Some("last".into()), None));
    assert_eq!((netlist.latch_name(0), netlist.latch_name(1)), (Some("q".into()), None));
}
