//! The same for netlists, and for the certificates of circuits.

use reachcert::circuit::{Circuit, CircuitCertificate, CircuitQuestion, Netlist};
use reachcert::{AnyCertificate, Encoding, Error, Options};

use crate::support::circuits::{self, from_ascii, last_variable};
use crate::support::initialization::check_answer;
use crate::support::literal_circuit::judge;
use crate::support::raw_circuit::RawCircuit;
use crate::support::seven;

const CIRCUITS: [&str; 4] = [
    include_str!("../../tests/golden/circuit-v1-word.aag"),
    include_str!("../../tests/golden/circuit-v1-cases.aag"),
    include_str!("../../tests/golden/circuit-v1-same.aag"),
    include_str!("../../tests/golden/circuit-v1-three.aag"),
];

/// A refusal names a line, and what is read keeps its digest through an export.
pub fn netlist(bytes: &[u8]) {
    let options = &Options::default();
    let netlist = match Netlist::read(bytes, options).map_err(Error::from) {
        Ok(netlist) => netlist,
        Err(error) => {
            return assert!(matches!(&error, Error::Malformed(why) if why.contains("line ")));
        }
    };
    let mut file = Vec::new();
    netlist.export(&mut file).unwrap();
    assert_eq!(Netlist::read(&file[..], options).unwrap().digest(), netlist.digest());
}

/// The bytes as a whole certificate. Then the first three choose a circuit and change one of its
/// literals, and the others follow a valid header of each encoding.
pub fn circuit_certificate(bytes: &[u8]) {
    let [choice, place, flipped_bits, body @ ..] = bytes else { return };
    for file in CIRCUITS {
        let circuit = from_ascii(file);
        assert_sound(&circuit, &circuits::netlist(&circuit), bytes);
    }
    let circuit = from_ascii(CIRCUITS[usize::from(*choice) % CIRCUITS.len()]);
    let circuit = &rewired(circuit, usize::from(*place), u32::from(*flipped_bits));
    let netlist = &circuits::netlist(circuit);
    let raw = RawCircuit::new(netlist, &CircuitQuestion::new(netlist).unwrap());
    let json = raw.json();
    for header in [&raw.bytes()[..56], json.split_once(r#""question""#).unwrap().0.as_bytes()] {
        assert_sound(circuit, netlist, &[header, body].concat());
    }
}

/// Changes the next value of a latch, or an operand of a gate.
fn rewired(mut circuit: Circuit, place: usize, flipped_bits: u32) -> Circuit {
    let end = 2 + 2 * last_variable(&circuit) as u32;
    let latches = circuit.latches.iter_mut().map(|latch| (&mut latch[1], end));
    let gates = circuit.gates.iter_mut();
    let operands = gates.flat_map(|[gate, left, right]| [(left, *gate), (right, *gate)]);
    if let Some((literal, end)) = latches.chain(operands).nth(place) {
        *literal = (*literal ^ flipped_bits) % end;
    }
    circuit
}

/// What decodes encodes to itself, and is no other kind. It is accepted exactly if it keeps the
/// literal rules, and its answer is then true by brute force.
fn assert_sound(circuit: &Circuit, netlist: &Netlist, bytes: &[u8]) {
    let Ok(certificate) = CircuitCertificate::decode(bytes, netlist) else { return };
    assert!(AnyCertificate::decode(bytes, &seven()).is_err());
    assert!(CircuitCertificate::detect(bytes, &Options::default()).unwrap().0);
    for encoding in [Encoding::Binary, Encoding::Json] {
        let mut encoded = Vec::new();
        certificate.encode(encoding, &mut encoded).unwrap();
        assert_eq!(CircuitCertificate::decode(&encoded[..], netlist).unwrap(), certificate);
    }
    let raw = RawCircuit::of(&certificate);
    assert!(!bytes.starts_with(b"REACHCIR") || raw.bytes() == bytes);
    if let Ok(answer) = judge(circuit, netlist, &raw) {
        check_answer(circuit, &answer);
    }
}
