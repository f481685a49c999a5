//! What checking costs in work and in stack, and how a caller stops it.

use std::cell::RefCell;
use std::io::sink;
use std::ops::ControlFlow;

use reachcert::circuit::{CircuitCertificate, Netlist, verify_circuit};
use reachcert::{Encoding, Error, Options};

use super::golden::ALL;
use super::netlist::read;
use super::rules::{Fixture, about, keeping};
use crate::cost::assert_only_refuses;
use crate::support::cancelling::assert_cancels;
use crate::support::circuits::{ascii, binary, netlist, scrambled, wired};
use crate::support::raw_circuit::RawCircuit;

fn decoded(Fixture { circuit, raw }: &Fixture) -> (Netlist, CircuitCertificate) {
    let netlist = netlist(circuit);
    let certificate = CircuitCertificate::decode(&raw.bytes()[..], &netlist).unwrap();
    (netlist, certificate)
}

/// The first latch takes the input through a chain of gates, and the second keeps its value.
fn chain(gates: usize) -> Fixture {
    about(wired(1, 2, |logic, inputs, latches| {
        vec![(0..gates).fold(inputs[0], |signal, _| logic.and(signal, 1)), latches[1]]
    }))
}

/// [`chain`] with a word and a group, each with as many cases as one list of splits gives.
fn chain_with_cases(gates: usize, steps: usize, splits: usize) -> Fixture {
    let (of_word, of_group) = (vec![1; splits], vec![[0, 1]; splits]);
    let (mut to_end, mut to_group) =
        (vec![(&[][..], 1); splits + 1], vec![(&[][..], 0, &[0, 1][..]); splits + 1]);
    (to_end[0].0, to_group[0].0) = (&of_word, &of_group);
    chain(gates).word(&vec!["0"; steps], &to_end, "0x").group(&["x0", "x1"], &to_group)
}

/// Checking is refused with less work than `expected`, and ends within ten times as much.
#[track_caller]
fn assert_costs(fixture: Fixture, expected: u64) {
    let (netlist, certificate) = &decoded(&fixture);
    let within =
        |limit| verify_circuit(netlist, certificate, &Options::default().with_work_limit(limit));
    assert!(matches!(within(expected), Err(Error::OutOfWork)));
    within(10 * expected).unwrap();
}

#[test]
fn the_work_is_the_steps_times_the_size_of_the_circuit() {
    assert_costs(chain(300).word(&["0"; 200], &[(&[], 1)], "0x"), 2 * 200 * 300);
    assert_costs(chain_with_cases(1000, 1, 30), 2 * 30 * 1000);
}

#[test]
fn deep_cases_count_for_their_assumptions() {
    assert_costs(chain_with_cases(0, 1, 500), 3 * 500 * 500 / 2);
}

#[test]
fn a_case_counts_for_all_runs_of_its_target() {
    let (zeros, ones) = ("0".repeat(100), "1".repeat(100));
    let (runs, sources) = ([zeros.as_str(), &ones].repeat(100), [0, 1].repeat(100));
    let mut fixture = keeping(0, 100).group(&runs, &[(&[], 0, &sources)]);
    for _ in 0..50 {
        fixture = fixture.group(&runs[..2], &[(&[], 0, &sources)]);
    }
    assert_costs(fixture, 50 * 200 * 100);
}

#[test]
fn even_empty_cubes_count() {
    let long_word = keeping(0, 0).only_word(&[""; 1000]);
    let many_checkpoints =
        (0..1000).fold(keeping(0, 0), |fixture, _| fixture.checkpoint(0, "", &[]));
    for (netlist, certificate) in [long_word, many_checkpoints].iter().map(decoded) {
        let result =
            verify_circuit(&netlist, &certificate, &Options::default().with_work_limit(500));
        assert!(matches!(result, Err(Error::OutOfWork)), "{result:?}");
    }
}

#[test]
fn a_limit_never_turns_into_an_accept_or_a_rejection() {
    for golden in ALL {
        let (netlist, valid) = (&golden.netlist(), RawCircuit::from_bytes(golden.binary));
        let mut invalid = valid.clone();
        invalid.checkpoints.last_mut().unwrap().state = "11".into();
        for certificate in [valid, invalid].map(|raw| golden.decode(raw.bytes()).unwrap()) {
            assert_only_refuses(|options| verify_circuit(netlist, &certificate, options));
        }
    }
}

#[test]
fn the_progress_rises_to_nearly_its_total() {
    let long_word = chain(20_000).word(&["0"; 30], &[(&[], 1)], "0x");
    let (mut cases, splits) = (vec![(&[][..], 0, &[0, 1][..]); 2], [[0, 1]]);
    cases[0].0 = &splits;
    let many_groups = (0..20).fold(chain(20_000).word(&["0"], &[(&[], 1)], "0x"), |fixture, _| {
        fixture.group(&["x0", "x1"], &cases)
    });
    for (netlist, certificate) in [long_word, many_groups].iter().map(decoded) {
        let reports = RefCell::new(Vec::new());
        let record = |progress| {
            reports.borrow_mut().push(progress);
            ControlFlow::Continue(())
        };
        verify_circuit(&netlist, &certificate, &Options::default().with_progress(&record)).unwrap();
        let reports = reports.take();
        assert!(reports.is_sorted_by(|earlier, later| earlier.done < later.done), "{reports:?}");
        let last = reports.last().unwrap();
        assert!(last.done > last.total / 10 * 9, "{last:?}");
    }
}

#[test]
fn every_call_can_be_cancelled() {
    let fixture = chain_with_cases(6000, 6, 3);
    let (netlist, certificate) = &decoded(&fixture);
    assert_cancels(6, |options| verify_circuit(netlist, certificate, options));
    for encoding in [Encoding::Binary, Encoding::Json] {
        let mut file = Vec::new();
        certificate.encode(encoding, &mut file).unwrap();
        assert_cancels(1, |options| certificate.encode_with(encoding, sink(), options));
        assert_cancels(2, |options| {
            Ok(CircuitCertificate::decode_with(&file[..], netlist, options)?)
        });
    }
    assert_cancels(2, |options| Ok(Netlist::from_circuit(&fixture.circuit, options)?));
    for file in [ascii(&fixture.circuit).into_bytes(), binary(&fixture.circuit)] {
        assert_cancels(2, |options| Ok(Netlist::read(&file[..], options)?));
    }
}

#[test]
fn long_chains_of_gates_and_of_splits_fit_a_small_stack() {
    let check = || {
        let circuit = scrambled(&chain(20_000).circuit, &mut fastrand::Rng::with_seed(1));
        let netlist = &read(ascii(&circuit));
        chain_with_cases(0, 2, 1).raw.about(netlist).verify(netlist).unwrap();

        let Fixture { circuit, raw } = chain_with_cases(0, 1, 2000);
        let netlist = &read(binary(&circuit));
        let certificate = CircuitCertificate::decode(raw.json().as_bytes(), netlist).unwrap();
        verify_circuit(netlist, &certificate, &Options::default()).unwrap();
    };
    std::thread::Builder::new().stack_size(128 << 10).spawn(check).unwrap().join().unwrap();
}
