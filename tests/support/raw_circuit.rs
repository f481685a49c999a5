//! A certificate of a circuit whose every field can be changed, with its own encoders, from the
//! manual.

use reachcert::circuit::{
    CircuitAnswer, CircuitCertificate, CircuitQuestion, InputRole, Netlist, verify_circuit,
};
use reachcert::{Encoding, Options};

use super::bytes::{Field, fields};

/// The magic string, and version 1.
const START: &[u8] = b"REACHCIR\x01\0\0\0";

#[derive(Clone, Debug, Default, PartialEq)]
pub struct RawCircuit {
    pub inputs: u32,
    pub latches: u32,
    pub gates: u32,
    pub digest: [u8; 32],
    /// For each input: `=` if it is driven, `x` if it is free, or the value that it is held at.
    pub roles: String,
    /// For each latch: `1` if it is asked for, or `0`.
    pub asked: String,
    pub word: Vec<String>,
    pub checkpoints: Vec<Checkpoint>,
    pub groups: Vec<Group>,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Checkpoint {
    pub time: u32,
    pub state: String,
    pub cases: Vec<CheckpointCase>,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct CheckpointCase {
    pub splits: Vec<u32>,
    pub target: u32,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Group {
    pub runs: Vec<Run>,
    pub cases: Vec<GroupCase>,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Run {
    pub state: String,
    pub inputs: String,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct GroupCase {
    pub splits: Vec<[u32; 2]>,
    pub target: u32,
    pub sources: Vec<u32>,
}

fields!(RawCircuit: inputs, latches, gates, digest, roles, asked, word, checkpoints, groups);
fields!(Checkpoint: time, state, cases);
fields!(CheckpointCase: splits, target);
fields!(Group: runs, cases);
fields!(Run: state, inputs);
fields!(GroupCase: splits, target, sources);

impl RawCircuit {
    /// A valid certificate that claims nothing: it has the empty word and no group.
    pub fn new(netlist: &Netlist, question: &CircuitQuestion) -> Self {
        let digit = |role: &InputRole| match role {
            InputRole::Driven => '=',
            InputRole::Held(false) => '0',
            InputRole::Held(true) => '1',
            _ => 'x',
        };
        let state = "x".repeat(netlist.latch_count());
        let raw = Self {
            roles: question.input_roles.iter().map(digit).collect(),
            asked: question
                .asked_latches
                .iter()
                .map(|&asked| if asked { '1' } else { '0' })
                .collect(),
            checkpoints: vec![Checkpoint { time: 0, state, cases: Vec::new() }],
            ..Self::default()
        };
        raw.about(netlist)
    }

    /// The same certificate with the header of this circuit.
    pub fn about(self, netlist: &Netlist) -> Self {
        Self {
            inputs: netlist.input_count() as u32,
            latches: netlist.latch_count() as u32,
            gates: netlist.gate_count() as u32,
            digest: netlist.digest().0,
            ..self
        }
    }

    pub fn of(certificate: &CircuitCertificate) -> Self {
        let mut bytes = Vec::new();
        certificate.encode(Encoding::Binary, &mut bytes).unwrap();
        Self::from_bytes(&bytes)
    }

    pub fn from_bytes(bytes: &[u8]) -> Self {
        let mut rest = bytes.strip_prefix(START).unwrap();
        let raw = Self::take(&mut rest);
        assert!(rest.is_empty());
        raw
    }

    pub fn bytes(&self) -> Vec<u8> {
        let mut out = Vec::with_capacity(1024);
        out.extend(START);
        self.put(&mut out);
        out
    }

    /// Rust's debug form of a string of digits, or of a list of those or of numbers, is JSON.
    pub fn json(&self) -> String {
        let Self { inputs, latches, gates, roles, asked, word, .. } = self;
        let digest = String::from_iter(self.digest.map(|byte| format!("{byte:02x}")));
        let checkpoints = json_list(&self.checkpoints, |Checkpoint { time, state, cases }| {
            let cases = json_list(cases, |CheckpointCase { splits, target }| {
                format!(r#""splits": {splits:?}, "target": {target}"#)
            });
            format!(r#""time": {time}, "state": {state:?}, "cases": {cases}"#)
        });
        let groups = json_list(&self.groups, |Group { runs, cases }| {
            let runs = json_list(runs, |Run { state, inputs }| {
                format!(r#""state": {state:?}, "inputs": {inputs:?}"#)
            });
            let cases = json_list(cases, |GroupCase { splits, target, sources }| {
                format!(r#""splits": {splits:?}, "target": {target}, "sources": {sources:?}"#)
            });
            format!(r#""runs": {runs}, "cases": {cases}"#)
        });
        format!(
            r#"{{"format": "reachcert-circuit", "version": 1,
 "circuit": {{"inputs": {inputs}, "latches": {latches}, "gates": {gates}, "sha256": "{digest}"}},
 "question": {{"inputs": {roles:?}, "latches": {asked:?}}},
 "word": {word:?},
 "checkpoints": {checkpoints},
 "groups": {groups}}}
"#
        )
    }

    pub fn verify(&self, netlist: &Netlist) -> reachcert::Result<CircuitAnswer> {
        let certificate = CircuitCertificate::decode(&self.bytes()[..], netlist)?;
        verify_circuit(netlist, &certificate, &Options::default())
    }
}

fn json_list<T>(objects: &[T], fields_of: impl Fn(&T) -> String) -> String {
    let objects = objects.iter().map(|object| format!("{{{}}}", fields_of(object)));
    format!("[{}]", Vec::from_iter(objects).join(", "))
}
