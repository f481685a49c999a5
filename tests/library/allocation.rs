//! How the library uses memory, seen through an allocator that counts, and fails on demand.

#![allow(unsafe_code)]

use std::io::{self, Read};

use reachcert::circuit::{CircuitCertificate, CircuitQuestion, Netlist, verify_circuit};
use reachcert::families::Family;
use reachcert::{
    Automaton, Certificate, Encoding, Error, Goal, Options, Question, Solver, State, Words,
    certify, paper, verify,
};

use crate::allocator::{COUNT, FUSE, LARGE, THRESHOLD};
use crate::generated;
use crate::support::circuits::{ascii, binary, from_ascii, netlist, wired};
use crate::support::raw_circuit::{Group, GroupCase, RawCircuit, Run};

#[test]
fn a_reused_solver_allocates_nothing() {
    let mut solver = Solver::new();
    solver.decide(&Automaton::from_fn(40, 7, |state, _| state).unwrap()).unwrap();
    let automata = Vec::from_iter(crate::structured(5000, 1..=40));
    let before = COUNT.get();
    automata.iter().for_each(|automaton| assert!(solver.decide(automaton).is_ok()));
    assert_eq!(COUNT.get(), before);
}

#[cfg(feature = "ffi")]
#[test]
fn nor_does_the_c_solver() {
    use std::ffi::{c_int, c_void};
    use std::ptr::null_mut;
    type Pointer = *mut c_void;
    unsafe extern "C" {
        fn reachcert_solver_new(solver: *mut Pointer, error: Pointer) -> c_int;
        fn reachcert_solver_decide(
            solver: Pointer,
            states: usize,
            letters: usize,
            table: *const u32,
            length: usize,
            order: c_int,
            options: Pointer,
            verdict: *mut c_int,
            error: Pointer,
        ) -> c_int;
        fn reachcert_solver_free(solver: Pointer);
    }
    let (mut solver, mut verdict, mut counts) = (null_mut(), 0, [0; 4]);
    // SAFETY: the calls keep the header's conventions.
    unsafe {
        assert_eq!(reachcert_solver_new(&raw mut solver, null_mut()), 0);
        for (target, count) in (0..).zip(&mut counts) {
            let table = [1, 2, 3, 0, target, 1, 2, 3];
            assert_eq!(
                reachcert_solver_decide(
                    solver,
                    4,
                    2,
                    table.as_ptr(),
                    8,
                    1,
                    null_mut(),
                    &raw mut verdict,
                    null_mut()
                ),
                0
            );
            assert_eq!(verdict as u32, target % 2);
            *count = COUNT.get();
        }
        reachcert_solver_free(solver);
    }
    assert_eq!(counts, [counts[0]; 4]);
}

/// Fails each large allocation in turn. One that cannot fail gently would abort the tests.
fn assert_survives_failures<T>(call: impl Fn() -> reachcert::Result<T>) {
    for nth in 1.. {
        FUSE.set(nth);
        let result = call();
        if FUSE.replace(0) > 0 {
            assert!(result.is_ok() && nth > 1);
            return;
        }
        assert!(matches!(result, Err(Error::OutOfMemory)), "allocation {nth}");
    }
}

#[test]
fn every_large_allocation_can_fail() {
    let options = Options::default();
    for family in [Family::Mixed, Family::Random] {
        let automaton = generated(family, 70_000);
        let certificate = certify(&automaton).unwrap();
        let subset = Vec::from_iter((2..70_000).map(State));
        assert_survives_failures(|| family.generate(70_000, 0));
        assert_survives_failures(|| certify(&automaton));
        assert_survives_failures(|| verify(&automaton, &certificate));
        assert_survives_failures(|| paper::test_witness(&automaton, &subset));
        assert_survives_failures(|| Words::new(&automaton, &certificate)?.reach(&subset, &options));
        for encoding in [Encoding::Binary, Encoding::Json] {
            let mut bytes = Vec::new();
            certificate.encode(encoding, &mut bytes).unwrap();
            assert_survives_failures(|| Certificate::decode(&bytes[..], &automaton));
        }
    }
}

#[test]
fn every_allocation_for_a_word_can_fail() {
    THRESHOLD.set(0);
    // The first try of the exact search then gives way to the other engines.
    let options = crate::words::options(false, 5000);
    let entered = Automaton::from_fn(42, 2, |State(q), letter| match letter.0 {
        0 => State((q + 1) % 40),
        _ => State((q % 40).max(1)),
    });
    let families = [(Family::Random, 20), (Family::Mixed, 8), (Family::Stump, 16)];
    let automata = families.map(|(family, states)| generated(family, states));
    for automaton in automata.into_iter().chain([entered.unwrap()]) {
        let certificate = certify(&automaton).unwrap();
        let words = || Words::new(&automaton, &certificate);
        assert_survives_failures(|| words()?.reset(&options));
        assert_survives_failures(|| words()?.extend(&[State(3)], &options));
        assert_survives_failures(|| paper::extend(&automaton, &[State(3)], &options));
        for goal in [Goal::Exactly, Goal::Within] {
            let mut question = Question::new(goal);
            question.target = Some(vec![State(2), State(5)]);
            question.avoid = Some(vec![State(7)]);
            assert_survives_failures(|| words()?.ask(&question, &options));
            let outcome = words().unwrap().ask(&question, &Options::default()).unwrap().outcome;
            assert_survives_failures(|| {
                reachcert::certify_answer(&automaton, &question, &outcome, &options)
            });
        }
    }
}

#[test]
fn every_allocation_of_the_exact_searches_can_fail() {
    THRESHOLD.set(0);
    let mut options = Options::default();
    options.shortest = true;
    let random = Family::Random.generate(100, 11).unwrap();
    let certificate = certify(&random).unwrap();
    assert_survives_failures(|| Words::new(&random, &certificate)?.reset(&options));
    let mixed = generated(Family::Mixed, 14);
    assert_survives_failures(|| reachcert::thresholds(&mixed, &options));
    let mixed = generated(Family::Mixed, 40);
    assert_survives_failures(|| reachcert::analysis::thresholds_missing(&mixed, 3, &options));
}

#[test]
fn extending_a_small_subset_touches_nothing_as_large_as_the_automaton() {
    let mixed = generated(Family::Mixed, 70_000);
    let certificate = certify(&mixed).unwrap();
    let words = Words::new(&mixed, &certificate).unwrap();
    let extend = |first| words.extend(&[State(first), State(first + 900)], &Options::default());
    extend(0).unwrap();
    THRESHOLD.set(70_000 / 8);
    FUSE.set(1);
    let all_answered = (1..100).all(|first| extend(first).is_ok());
    assert!(FUSE.replace(0) == 1 && all_answered);
}

/// A file that lets every allocation fail from the first read on. The buffer that it is read
/// through comes before that, and has a fixed size.
struct AfterTheBuffer<'a>(&'a [u8]);

impl Read for AfterTheBuffer<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        THRESHOLD.set(0);
        self.0.read(buffer)
    }
}

#[test]
fn every_allocation_for_a_netlist_can_fail() {
    let options = &Options::default();
    let mut circuit = from_ascii(include_str!("../golden/circuit-v1-three.aag"));
    circuit.constraints.push(1);
    let symbols = b"l1 low\nl0 high\ni0 step \xFF\nc0 always\n";
    for gates in [ascii(&circuit).into_bytes(), binary(&circuit)] {
        let file = [&gates[..], symbols].concat();
        assert_survives_failures(|| {
            THRESHOLD.set(LARGE);
            Ok(Netlist::read(AfterTheBuffer(&file), options)?)
        });
    }
    circuit.input_names.insert(0, "step".into());
    circuit.latch_names.insert(1, "low".into());
    assert_survives_failures(|| Ok(Netlist::from_circuit(&circuit, options)?));
}

#[test]
fn every_allocation_in_checking_a_circuit_can_fail() {
    THRESHOLD.set(0);
    let netlist = &netlist(&from_ascii(include_str!("../golden/circuit-v1-same.aag")));
    let file = include_bytes!("../golden/circuit-v1-same.cert");
    let certificate = &CircuitCertificate::decode(&file[..], netlist).unwrap();
    assert_survives_failures(|| verify_circuit(netlist, certificate, &Options::default()));
    assert_survives_failures(|| CircuitQuestion::new(netlist)?.with_latches(netlist, &["l1"]));
}

#[test]
fn every_large_allocation_for_the_file_of_a_circuit_can_fail() {
    let netlist = &netlist(&wired(70_000, 70_000, |_, _, latches| latches.to_vec()));
    let mut raw = RawCircuit::new(netlist, &CircuitQuestion::new(netlist).unwrap());
    let case = GroupCase { splits: vec![[0, 0]; 20_000], target: 0, sources: vec![0; 20_000] };
    raw.groups.push(Group { runs: vec![Run::default(); 3000], cases: vec![case] });
    for file in [raw.bytes(), raw.json().into_bytes()] {
        assert_survives_failures(|| CircuitCertificate::decode(&file[..], netlist));
    }
    let certificate = CircuitCertificate::decode(&raw.bytes()[..], netlist).unwrap();
    assert_survives_failures(|| certificate.encode(Encoding::Json, io::sink()));
}
