//! Systematic forgery. The verifier must accept exactly what the literal rules accept, and all that
//! its answer says must be true by brute force.
//!
//! `FORGERIES=100000000` makes it a long run.

use std::collections::BTreeMap;

use fastrand::Rng;
use reachcert::circuit::{Circuit, CircuitAnswer, CircuitOutcome, Netlist};

use super::prover::{make_up, prove};
use crate::forgery::forgeries_wanted;
use crate::mutations::{for_each_forged_initialization, for_each_other_circuit};
use crate::support::circuits::netlist;
use crate::support::initialization::{Problem, check_answer};
use crate::support::literal_circuit::{RULES, judge};
use crate::support::raw_circuit::RawCircuit;

/// So long a certificate is judged, but has too many changes to try them all.
const LONG_FILE: usize = 600;

/// For one problem: certificates that are made up, a valid one, and every change to that.
pub fn for_each_case(rng: &mut Rng, mut visit: impl FnMut(&Circuit, &Netlist, &RawCircuit)) {
    let problem = &Problem::random(rng, 3);
    let mut visit_as_posed = |raw: &RawCircuit| visit(&problem.circuit, &problem.netlist, raw);
    (0..30).for_each(|_| visit_as_posed(&make_up(problem, rng)));
    let honest = prove(problem, rng);
    visit_as_posed(&honest);
    if honest.bytes().len() < LONG_FILE {
        for_each_forged_initialization(&honest, visit_as_posed);
        for_each_other_circuit(&problem.circuit, |other| {
            let netlist = &netlist(other);
            visit(other, netlist, &honest.clone().about(netlist));
        });
    }
}

/// What a valid certificate uses of the rules.
fn features(raw: &RawCircuit, answer: &CircuitAnswer) -> [(&'static str, bool); 9] {
    let is_gate = |variable: u32| variable > raw.inputs + raw.latches;
    let runs = || raw.groups.iter().flat_map(|group| &group.runs);
    let mut word_splits = raw.checkpoints.iter().flat_map(|it| &it.cases).flat_map(|it| &it.splits);
    let group_splits = || raw.groups.iter().flat_map(|it| &it.cases).flat_map(|it| &it.splits);
    [
        ("valid: found", answer.outcome == CircuitOutcome::Found),
        ("valid: unknown", answer.outcome == CircuitOutcome::Unknown),
        ("valid: not three-valued", !answer.three_valued),
        ("valid: a checkpoint splits on a gate", word_splits.any(|&it| is_gate(it))),
        ("valid: a group splits on a gate", group_splits().any(|it| is_gate(it[1]))),
        ("valid: a split in a later run", group_splits().any(|it| it[0] > 0)),
        ("valid: =", runs().any(|run| run.state.contains('='))),
        ("valid: three runs", raw.groups.iter().any(|group| group.runs.len() > 2)),
        ("valid: a run sets a free input", runs().any(|run| run.inputs != raw.roles)),
    ]
}

#[test]
fn every_honest_certificate_is_accepted() {
    let rng = &mut Rng::with_seed(1);
    for problem in (0..200).map(|_| Problem::random(rng, 4)).collect::<Vec<_>>() {
        let answer = judge(&problem.circuit, &problem.netlist, &prove(&problem, rng)).unwrap();
        problem.check(&answer);
        assert_eq!(answer.outcome == CircuitOutcome::None, problem.least_length.is_none());
    }
}

#[test]
fn no_forgery_is_accepted() {
    let wanted = forgeries_wanted(100_000);
    let mut rng = Rng::with_seed(2);
    let mut tally = BTreeMap::<&str, u64>::new();
    let mut count = |name, holds| *tally.entry(name).or_default() += u64::from(holds);
    let mut forgeries = 0;
    while forgeries < wanted {
        count("problems", true);
        // Many changes leave the answer as it is, and brute force need not look again.
        let mut checked = Vec::new();
        for_each_case(&mut rng, |circuit, netlist, raw| {
            forgeries += 1;
            match judge(circuit, netlist, raw) {
                // A rule is only put to the test where no other is broken.
                Err(broken) => count(broken[0], broken.len() == 1),
                Ok(answer) => {
                    count("valid", true);
                    features(raw, &answer).into_iter().for_each(|(name, holds)| count(name, holds));
                    let claim = (raw.digest, answer);
                    if !checked.contains(&claim) {
                        check_answer(circuit, &claim.1);
                        checked.push(claim);
                    }
                }
            }
        });
    }
    println!("{forgeries} forgeries: {tally:?}");
    assert!(RULES.iter().all(|rule| tally.contains_key(rule)));
    assert!(tally.values().all(|&count| count > wanted / 3000), "{tally:?}");
}
