//! The brute force that the other tests trust, against a search that is plainer still.

use std::collections::BTreeSet;

use fastrand::Rng;

use crate::support::initialization::*;
use crate::support::raw_circuit::RawCircuit;

/// Looks at every set of states that each length leads to.
fn least_length_by_levels(Problem { circuit, question, .. }: &Problem) -> Option<usize> {
    let is_goal = |states: &Vec<String>| {
        common_digits(states)
            .chars()
            .zip(&question.asked_latches)
            .all(|(it, &asked)| !asked || it != 'x')
    };
    let (mut level, mut seen) = (vec![every_state(circuit)], BTreeSet::new());
    for length in 0.. {
        if level.iter().any(is_goal) {
            return Some(length);
        }
        let letters = letters(&question.input_roles);
        let images = |set| letters.iter().map(move |letter| successors(circuit, set, letter));
        level =
            level.iter().flat_map(|set| images(set)).filter(|it| seen.insert(it.clone())).collect();
        if level.is_empty() {
            break;
        }
    }
    None
}

#[test]
fn leaving_out_sets_changes_no_least_length() {
    let rng = &mut Rng::with_seed(1);
    for problem in (0..500).map(|_| Problem::random(rng, 3)) {
        assert_eq!(problem.least_length, least_length_by_levels(&problem), "{problem:?}");
    }
}

#[test]
fn random_problems_have_short_words_and_long_words_and_none() {
    let rng = &mut Rng::with_seed(2);
    let mut lengths = Vec::new();
    for problem in (0..300).map(|_| Problem::random(rng, MOST_LATCHES)) {
        let raw = RawCircuit::new(&problem.netlist, &problem.question);
        problem.check(&raw.verify(&problem.netlist).unwrap());
        lengths.push(problem.least_length);
    }
    for kind in [None..Some(0), Some(1)..Some(2), Some(2)..Some(5), Some(5)..Some(1000)] {
        let count = lengths.iter().filter(|length| kind.contains(length)).count();
        assert!(count >= 10, "{count} in {kind:?}");
    }
}
