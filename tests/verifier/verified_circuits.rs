//! `reachcert-verified --circuit` against `reachcert verify`, as `verified.rs` does for automata.

use std::ops::Range;
use std::process::Command;

use fastrand::Rng;
use reachcert::Options;
use reachcert::circuit::{CircuitQuestion, Netlist};
use serde_json::Value;

use crate::circuits::rules::{Fixture, about, all_fixtures, keeping};
use crate::circuits::{forgery, golden};
use crate::golden::SEVEN_BINARY;
use crate::support::circuits::{netlist, wired};
use crate::support::literal_circuit::RULES;
use crate::support::raw_circuit::{Checkpoint, CheckpointCase, Group, GroupCase, RawCircuit, Run};
use crate::verified::{Files, Ran, compare_damaged, compare_samples, share_of_each_rule};

const DIGEST: Range<usize> = 24..56;

fn exported(netlist: &Netlist) -> Vec<u8> {
    let mut aiger = Vec::new();
    netlist.export(&mut aiger).unwrap();
    aiger
}

fn rust(files: &Files, options: &[&str]) -> Ran {
    let arguments = ["verify", "table", "cert", "--json"];
    files.run(Command::new(env!("CARGO_BIN_EXE_reachcert")).args(arguments).args(options))
}

/// What the verified checker prints for a certificate that `verify --json` accepts.
fn as_verified_says(report: &Value, RawCircuit { roles, asked, .. }: &RawCircuit) -> String {
    let text = |value: &Value| value.to_string().replace('"', "");
    let answer = ["outcome", "length", "state"].map(|key| format!("{key}={}", text(&report[key])));
    let vectors = report["word"].as_array().unwrap().iter().map(|vector| text(vector) + "\n");
    let (answer, word) = (answer.join(" "), String::from_iter(vectors));
    format!("valid certificate of a circuit: inputs={roles} latches={asked} {answer}\n{word}")
}

/// What the verified checker did, once the two programs are seen to exit alike, and to name the
/// same claim or the same broken rule.
#[track_caller]
fn compare(aiger: &[u8], certificate: &[u8]) -> Ran {
    let files = Files::new(aiger, certificate);
    let (verified, rust) = (files.verified("--circuit"), rust(&files, &[]));
    let report = || serde_json::from_str::<Value>(&rust.out).unwrap();
    let says_the_same = match rust.code {
        0 => verified.out == as_verified_says(&report(), &RawCircuit::from_bytes(certificate)),
        1 => verified.out.split('`').nth(1) == report()["rule"].as_str(),
        _ => verified.out.is_empty(),
    };
    assert!(
        verified.code == rust.code && says_the_same,
        "{verified:?}\n{rust:?}\n{}\n{certificate:?}",
        aiger.escape_ascii()
    );
    verified
}

#[track_caller]
fn compare_raw(netlist: &Netlist, raw: &RawCircuit) -> Ran {
    compare(&exported(netlist), &raw.bytes())
}

/// The verified checker skips the digest.
fn has_other_digest(netlist: &Netlist, raw: &RawCircuit) -> bool {
    raw.digest != netlist.digest().0
}

#[test]
#[ignore = "needs `make proof`"]
fn both_accept_the_golden_files() {
    for golden in golden::ALL {
        assert_eq!(compare(&exported(&golden.netlist()), golden.binary).code, 0);
    }
}

#[test]
#[ignore = "needs `make proof`"]
fn both_judge_the_fixtures_alike() {
    for Fixture { circuit, raw } in all_fixtures() {
        let netlist = netlist(&circuit);
        if !has_other_digest(&netlist, &raw) {
            compare_raw(&netlist, &raw);
        }
    }
}

#[test]
#[ignore = "needs `make proof`"]
fn both_judge_forgeries_alike() {
    let for_each_case = |random: &mut Rng, visit: &mut dyn FnMut(&Netlist, &RawCircuit)| {
        forgery::for_each_case(random, |_, netlist, raw| {
            if !has_other_digest(netlist, raw) {
                visit(netlist, raw);
            }
        });
        // The forger writes only digits that a file may have.
        let Fixture { circuit, mut raw } = keeping(1, 1);
        let cubes = [&mut raw.roles, &mut raw.asked, &mut raw.checkpoints[0].state];
        *random.choice(cubes).unwrap() = random.choice(['x', '=', 'X', '2']).unwrap().into();
        visit(&netlist(&circuit), &raw);
    };
    let kind = |raw: &RawCircuit, netlist: &Netlist| {
        let answer = raw.verify(netlist)?;
        Ok(format!("{:?} {} {}", answer.outcome, answer.three_valued, answer.apart_states.len()))
    };
    compare_samples(RULES.len(), share_of_each_rule(100), for_each_case, kind, compare_raw);
}

#[test]
#[ignore = "needs `make proof`"]
fn both_judge_damaged_certificates_alike() {
    let aiger = exported(&golden::SAME.netlist());
    compare_damaged(golden::SAME.binary, DIGEST, |bytes| compare(&aiger, bytes));
}

/// One input, a latch that it clears and a latch that keeps its value. There is an output, a bad
/// state, a constraint and a fairness constraint.
const ORDINARY: &[u8] = b"aig 4 1 2 1 1 1 1 0 1\n8\n6 1\n9\n4\n3\n7\n\x04\x01";

/// A certificate that the input 1 clears the first latch, with the header of this file's circuit.
/// So the two readers must agree on the gates, and not only on whether there are any.
fn clearing(aiger: &[u8]) -> Vec<u8> {
    let read = |aiger| Netlist::read(aiger, &Options::default());
    let ordinary = read(ORDINARY).unwrap();
    let mut raw = RawCircuit::new(&ordinary, &CircuitQuestion::new(&ordinary).unwrap());
    raw.word = vec!["1".into()];
    raw.checkpoints[0].cases = vec![CheckpointCase { splits: Vec::new(), target: 1 }];
    raw.checkpoints.push(Checkpoint { time: 1, state: "0x".into(), cases: Vec::new() });
    raw.about(&read(aiger).unwrap_or(ordinary)).bytes()
}

#[test]
#[ignore = "needs `make proof`"]
fn both_read_the_same_circuits() {
    let code = |aiger: &[u8]| compare(aiger, &clearing(aiger)).code;
    let readable: [&[u8]; 6] = [
        ORDINARY,
        &[ORDINARY, b"i0 clear\nl1 kept\nc\nany text"].concat(),
        &[ORDINARY, b"c\x00\xFF"].concat(),
        b"aig 4 1 2 0 1\n8 4\n6 0\n\x04\x01",
        b"aig 04 1 2 0 1 0\n008\n6\n\x04\x01",
        b"aig 4 1 2 0 1\n8\n6\n\x84\x80\x80\x80\x00\x01",
    ];
    for aiger in readable {
        assert_eq!(code(aiger), 0, "{}", aiger.escape_ascii());
    }
    let unreadable: [&[u8]; 8] = [
        b"aig 4 1 2 0\n8\n6\n\x04\x01",
        b"aig 4 1 2 0 1 0 0 0 0 0\n8\n6\n\x04\x01",
        b"aig 4 1 2 0 1\r\n8\r\n6\r\n\x04\x01",
        b"aig 4 1 2 0 1\n8 0 0\n6\n\x04\x01",
        b"aig 4 1 2 0 1\n9223372036854775816\n6\n\x04\x01",
        b"aig 4 1 2 1 1\n8\n6\n8 0\n\x04\x01",
        b"aig 4 1 2 0 1\n8\n6\n\x84\x80\x80\x80\x80\x00\x01",
        b"aig 4 1 2 0 1\n8\n6\n\x00\x01",
    ];
    for aiger in unreadable {
        assert_eq!(code(aiger), 2, "{}", aiger.escape_ascii());
    }
    compare_damaged(ORDINARY, 0..0, |aiger| compare(aiger, &clearing(aiger)));
}

#[test]
#[ignore = "needs `make proof`"]
fn only_the_rust_verifier_reads_the_digest() {
    let mut certificate = clearing(ORDINARY);
    certificate[DIGEST].fill(0);
    let files = Files::new(ORDINARY, &certificate);
    assert_eq!((files.verified("--circuit").code, rust(&files, &[]).code), (0, 1));
}

#[test]
#[ignore = "needs `make proof`"]
fn a_refusal_names_the_place_and_the_cause() {
    let valid = &clearing(ORDINARY)[..];
    let forged_count = [&valid[..DIGEST.end], &[0xFF; 8]].concat();
    let cases: [(&str, &[u8], &[u8], &str); 10] = [
        ("--circuit", b"aag 0 0 0 0 0\n", valid, "ASCII AIGER; `reachcert export`"),
        ("--circuit", b"aig 0 0 0 0 0 0 0 1\n0\n", valid, "justice properties are not supported"),
        ("--circuit", b"aig 1 0 1 0 0\n4\n", valid, "table: byte 14: a literal is beyond"),
        ("--circuit", b"aig 999999999 0 0 0 999999999\n", valid, "byte 30: a gate is cut off"),
        ("--circuit", valid, ORDINARY, "table: byte 0: a certificate, not a circuit"),
        ("--circuit", ORDINARY, &forged_count, "cert: byte 56: a list of 18446744073709551615"),
        ("--circuit", ORDINARY, SEVEN_BINARY, "cert: byte 0: a certificate of a verdict"),
        ("", ORDINARY, valid, "table: line 1: a circuit, not a table"),
        ("", b"1 1 0", valid, "cert: byte 0: a certificate of a circuit"),
        ("--answer", b"1 1 0", valid, "cert: byte 0: a certificate of a circuit"),
    ];
    for (option, aiger, certificate, message) in cases {
        let script = format!("ulimit -v 200000; $0 {option} table cert");
        let ran = Files::new(aiger, certificate).shell(&script);
        assert!(ran.code == 2 && ran.out.is_empty() && ran.err.contains(message), "{ran:?}");
    }
}

#[test]
#[ignore = "needs `make proof`"]
fn both_demand_an_outcome_of_the_whole_question() {
    let stuck = keeping(1, 1).group(&["0", "1"], &[(&[], 0, &[0, 1])]);
    for (Fixture { circuit, raw }, accepted) in [
        (keeping(1, 0), Some("found")),
        (stuck.clone(), Some("none")),
        (keeping(1, 1), Some("unknown")),
        (keeping(1, 1).asked("0"), None),
        (keeping(1, 0).roles("x"), None),
        (keeping(1, 0).roles("1"), None),
    ] {
        let files = Files::new(exported(&netlist(&circuit)), &raw.bytes());
        assert_eq!(files.verified("--circuit").code, 0);
        for outcome in ["found", "none", "unknown"] {
            let verified = files.shell(&format!("$0 --circuit table cert --expect {outcome}"));
            let code = i32::from(accepted != Some(outcome));
            assert_eq!((verified.code, rust(&files, &["--expect", outcome]).code), (code, code));
        }
    }
    let files = Files::new(exported(&netlist(&stuck.circuit)), &stuck.raw.bytes());
    for options in ["--expect none", "--circuit --expect never", "--circuit --answer"] {
        let ran = files.shell(&format!("$0 {options} table cert"));
        assert!(ran.code == 2 && ran.err.contains("usage"), "{options}: {ran:?}");
    }
    assert_eq!(files.shell("$0 --circuit table cert >/dev/full").code, 2);
}

/// A frame takes 16 bytes or more, so recursion along any of these lists would overflow.
#[test]
#[ignore = "needs `make proof`"]
fn no_list_is_walked_on_the_stack() {
    const LONG: u32 = 10_000;
    let long = |digit: &str| digit.repeat(LONG as usize);
    let run = |state: &str, inputs: &str| Run { state: state.into(), inputs: inputs.into() };

    // Inputs, latches and gates. The runs differ only in the last latch.
    let wide = about(wired(LONG, LONG, |gates, _, latches| {
        latches.iter().map(|&latch| gates.and(latch, 1)).collect()
    }));
    let [zero, one] = ["0", "1"].map(|last| long("x")[1..].to_string() + last);
    let wide = wide.word(&[&long("0")], &[(&[], 1)], &long("x"));
    let wide = wide.group(&[&zero, &one], &[(&[], 0, &[0, 1])]);

    // Vectors, in one stretch and with a checkpoint after each.
    let word = vec!["0"; LONG as usize];
    let one_stretch = keeping(1, 1).word(&word, &[(&[], 1)], "x");
    let many_checkpoints = keeping(1, 1).only_word(&word).with(|raw| {
        raw.checkpoints = Vec::from_iter((0..=LONG).map(|time| {
            let onward = (time < LONG).then(|| CheckpointCase { splits: vec![], target: time + 1 });
            Checkpoint { time, state: "x".into(), cases: Vec::from_iter(onward) }
        }));
    });

    // Splits and cases, all on one variable.
    let deep_tree = keeping(1, 1).word(&["0"], &[(&[], 1)], "x").with(|raw| {
        let cases = &mut raw.checkpoints[0].cases;
        cases.resize(LONG as usize + 1, cases[0].clone());
        cases[0].splits = vec![2; LONG as usize];
    });

    // Runs, and groups.
    let group_of = |runs: u32| Group {
        runs: (0..runs).map(|number| run(if number == 0 { "1" } else { "0" }, "=")).collect(),
        cases: vec![GroupCase { splits: Vec::new(), target: 0, sources: (0..runs).collect() }],
    };
    let many_runs = keeping(1, 1).with(|raw| raw.groups = vec![group_of(LONG)]);
    let many_groups = keeping(1, 1).with(|raw| raw.groups = vec![group_of(2); LONG as usize]);

    for fixture in [wide, one_stretch, many_checkpoints, deep_tree, many_runs, many_groups] {
        let files = Files::new(exported(&netlist(&fixture.circuit)), &fixture.raw.bytes());
        let ran = files.shell("ulimit -s 128; $0 --circuit table cert");
        assert_eq!(ran.code, 0, "{ran:?}");
    }
}
