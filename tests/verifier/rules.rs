//! For each rule, certificates that it rejects by name. The empty cases come first.

use reachcert::{Automaton, Certificate, Error, Rule, Verdict};

use crate::golden::SEVEN_BINARY;
use crate::support::raw::{Raw, deepest, step};
use crate::support::{automaton, seven, six};

#[track_caller]
fn assert_rejected(automaton: &Automaton, raw: &Raw, rule: &str, step: Option<usize>) {
    match raw.verify(automaton) {
        Err(Error::Rejected(why)) => assert_eq!((why.rule.name(), why.step), (rule, step), "{why}"),
        other => panic!("{other:?}"),
    }
}

/// The seven-state example's certificate, as `docs/certificates.md` shows it, with one defect.
#[track_caller]
fn assert_defect(rule: &str, step: Option<usize>, defect: impl Fn(&mut Raw)) {
    let mut raw = Raw::of(&seven(), &Certificate::decode(SEVEN_BINARY, &seven()).unwrap());
    defect(&mut raw);
    assert_rejected(&seven(), &raw, rule, step);
}

#[test]
fn an_empty_certificate_proves_only_the_one_state_automaton() {
    let single = automaton(&[&[0]]);
    assert_eq!(
        Raw::new(&single, vec![], vec![]).verify(&single).unwrap(),
        Verdict::CompletelyReachable
    );
    assert_rejected(&single, &Raw::new(&single, vec![], vec![vec![0]]), "complements", None);
    assert_rejected(&single, &Raw::new(&single, vec![], vec![vec![]]), "complements", None);
    assert_rejected(&six(), &Raw::new(&six(), vec![], vec![]), "complements", None);
    let singletons = Vec::from_iter((0..6).map(|state| vec![state]));
    assert_rejected(&six(), &Raw::new(&six(), vec![], singletons), "closure", None);
}

#[test]
fn rule_automaton() {
    assert_defect("automaton", None, |raw| raw.states = 8);
    assert_defect("automaton", None, |raw| raw.letters = 3);
    assert_defect("automaton", None, |raw| raw.digest[31] ^= 1);
    // The decoder applies this rule too, so the verifier is asked on its own.
    let certificate = Certificate::decode(SEVEN_BINARY, &seven()).unwrap();
    assert!(
        matches!(reachcert::verify(&six(), &certificate), Err(Error::Rejected(why)) if why.rule == Rule::Automaton)
    );
}

#[test]
fn rule_range() {
    assert_defect("range", Some(1), |raw| raw.history[1].letter = 4);
    assert_defect("range", Some(1), |raw| raw.history[1].target = 7);
    assert_defect("range", Some(4), |raw| raw.history[4].vertex = 7);
    assert_defect("range", Some(2), |raw| raw.history[2].prefix = Some(2));
    assert_defect("range", Some(0), |raw| raw.history[0].prefix = Some(u32::MAX));
}

#[test]
fn rule_leaf() {
    assert_defect("leaf", Some(1), |raw| raw.history[1] = raw.history[0].clone());
    // No step builds on the last one, so its new target breaks no `image` as well.
    assert_defect("leaf", Some(6), |raw| raw.history[6].target = 6);
    assert_defect("leaf", Some(7), |raw| raw.history.push(step(7, None, 1, 5, &[])));
}

#[test]
fn rule_cycle() {
    let cycles: [&[u32]; 8] = [
        &[3],
        &[2, 4, 3],
        &[3, 2],
        &[3, 4, 2],
        &[3, 2, 4, 3],
        &[3, 2, 4, 6],
        &[3, 2, 4, 5],
        &[3, 2, 4, 8],
    ];
    for cycle in cycles {
        assert_defect("cycle", Some(5), |raw| {
            raw.history[5].cycle = cycle.to_vec();
            raw.history.pop();
        });
    }
}

#[test]
fn rule_excluded() {
    assert_defect("excluded", Some(1), |raw| raw.history[1].letter = 3);
}

#[test]
fn rule_duplicated() {
    assert_defect("duplicated", Some(6), |raw| raw.history[6].prefix = None);
}

#[test]
fn rule_image() {
    assert_defect("image", Some(6), |raw| raw.history[6].prefix = Some(0));
    // Each half alone: the right target from the wrong vertex, and the reverse.
    let halves = automaton(&[&[2, 1, 2, 3], &[0, 1, 2, 3]]);
    let first = step(0, None, 0, 2, &[]);
    let wrong_vertex =
        Raw::new(&halves, vec![first.clone(), step(1, Some(0), 1, 2, &[])], vec![vec![2], vec![3]]);
    let halves_turned = automaton(&[&[2, 1, 2, 3], &[1, 0, 2, 3]]);
    let wrong_target =
        Raw::new(&halves_turned, vec![first, step(1, Some(0), 1, 3, &[])], vec![vec![2], vec![3]]);
    assert_rejected(&halves, &wrong_vertex, "image", Some(1));
    assert_rejected(&halves_turned, &wrong_target, "image", Some(1));
}

#[test]
fn rule_acyclic() {
    assert_defect("acyclic", None, |raw| raw.history[6].cycle.clear());
}

#[test]
fn rule_complements() {
    let lists: [&[&[u32]]; 10] = [
        &[],
        &[&[], &[]],
        &[&[0, 5]],
        &[&[0, 5], &[0, 5]],
        &[&[1, 6], &[0, 5]],
        &[&[0, 5], &[6, 1]],
        &[&[0, 0], &[1, 6]],
        &[&[0, 6], &[1, 5]],
        &[&[0, 5], &[2, 3]],
        &[&[0, 5], &[1, 7]],
    ];
    for list in lists {
        assert_defect("complements", None, |raw| {
            raw.complements = list.iter().map(|set| set.to_vec()).collect()
        });
    }
}

#[test]
fn rule_closure() {
    assert_defect("closure", None, |raw| {
        raw.history.pop();
        raw.complements = vec![vec![6]];
    });
}

#[test]
fn rule_verdict() {
    assert_defect("verdict", None, |raw| raw.completely_reachable = true);
    let (automaton, raw) = deepest(4);
    assert_rejected(&automaton, &Raw { completely_reachable: false, ..raw }, "verdict", None);
}

#[test]
fn the_deepest_certificate_needs_no_stack() {
    let (automaton, raw) = deepest(300_000);
    let small_stack = std::thread::Builder::new().stack_size(128 << 10);
    let verdict =
        small_stack.spawn(move || raw.verify(&automaton).unwrap()).unwrap().join().unwrap();
    assert_eq!(verdict, Verdict::CompletelyReachable);
}
