//! Released certificates verify for good. These files are never rewritten; a new format adds more.

use reachcert::circuit::{CircuitCertificate, CircuitOutcome, Netlist};
use reachcert::{Encoding, Result};

use super::netlist::read;
use crate::golden::block_of;
use crate::support::circuits::from_ascii;
use crate::support::initialization::check_answer;
use crate::support::literal_circuit::judge;
use crate::support::raw_circuit::RawCircuit;

pub struct Golden {
    pub circuit: &'static str,
    pub binary: &'static [u8],
    pub json: &'static str,
    outcome: CircuitOutcome,
    state: &'static str,
}

macro_rules! golden {
    ($name:literal, $outcome:ident, $state:literal) => {
        Golden {
            circuit: include_str!(concat!("../../golden/circuit-v1-", $name, ".aag")),
            binary: include_bytes!(concat!("../../golden/circuit-v1-", $name, ".cert")),
            json: include_str!(concat!("../../golden/circuit-v1-", $name, ".json")),
            outcome: CircuitOutcome::$outcome,
            state: $state,
        }
    };
}

pub const WORD: Golden = golden!("word", Found, "00");
pub const CASES: Golden = golden!("cases", Found, "00");
/// Its group has the digit `=`.
pub const SAME: Golden = golden!("same", None, "0x");
/// Its group has three runs, which set a free input.
pub const THREE: Golden = golden!("three", None, "xx");

pub const ALL: [Golden; 4] = [WORD, CASES, SAME, THREE];

impl Golden {
    pub fn netlist(&self) -> Netlist {
        read(self.circuit)
    }

    /// Reads any bytes as a certificate for this circuit.
    pub fn decode(&self, bytes: impl AsRef<[u8]>) -> Result<CircuitCertificate> {
        CircuitCertificate::decode(bytes.as_ref(), &self.netlist())
    }
}

#[test]
fn version_1_verifies_and_both_encodings_agree() {
    for golden in ALL {
        let Golden { circuit, binary, json, outcome, state } = golden;
        let (circuit, raw) = (from_ascii(circuit), RawCircuit::from_bytes(binary));
        assert_eq!(raw.bytes(), binary);
        let answer = judge(&circuit, &golden.netlist(), &raw).unwrap();
        check_answer(&circuit, &answer);
        assert_eq!((answer.outcome, answer.state.as_str()), (outcome, state));
        let certificate = golden.decode(binary).unwrap();
        assert_eq!(certificate, golden.decode(json).unwrap());
        assert_eq!(certificate, golden.decode(raw.json()).unwrap());
        for (encoding, golden) in [(Encoding::Binary, binary), (Encoding::Json, json.as_bytes())] {
            let mut bytes = Vec::new();
            certificate.encode(encoding, &mut bytes).unwrap();
            assert_eq!(bytes, golden);
        }
    }
}

#[test]
fn the_manuals_example_is_a_golden_file() {
    let example = block_of(include_str!("../../../docs/circuit-certificates.md"), "json");
    assert_eq!(SAME.decode(example).unwrap(), SAME.decode(SAME.binary).unwrap());
}
