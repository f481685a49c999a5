//! Both engines against brute force and against each other.

use reachcert::families::{Family, shuffle};
use reachcert::{
    Automaton, Certificate, Error, Options, Solver, Verdict, certify, certify_with, decide, paper,
    verify, verify_with,
};

use crate::support::cancelling::assert_each_report_cancels;
use crate::support::{automaton, brute, for_each_automaton, lists};
use crate::{generated, structured};

fn assert_right(automaton: &Automaton) -> Certificate {
    let (certificate, expected) = (certify(automaton).unwrap(), brute::complements(automaton));
    assert_eq!(lists(certificate.complements()), expected, "{automaton:?}");
    assert_eq!(
        verify(automaton, &certificate).unwrap() == Verdict::CompletelyReachable,
        expected.is_empty()
    );
    assert_eq!(
        lists(&paper::complements(automaton, &Options::default()).unwrap()),
        expected,
        "{automaton:?}"
    );
    certificate
}

fn steps_after_merged_prefix(automaton: &Automaton, certificate: &Certificate) -> usize {
    let history = certificate.history();
    let prefixes = history.iter().filter_map(|step| history.get(step.prefix?));
    prefixes.filter(|prefix| prefix.vertex.index() >= automaton.state_count()).count()
}

#[test]
fn every_tiny_automaton_agrees_with_brute_force() {
    for (states, letters) in [(1, 2), (2, 2), (3, 2), (4, 2), (3, 3), (5, 1)] {
        for_each_automaton(states, &[], letters, |automaton| drop(assert_right(automaton)));
    }
}

#[test]
fn structured_automata_agree_with_brute_force() {
    let (mut reachable, mut large_complements, mut deep_steps) = (0, 0, 0);
    for automaton in structured(20_000, 4..=12) {
        let certificate = assert_right(&automaton);
        reachable += usize::from(certificate.complements().is_empty());
        large_complements +=
            usize::from(certificate.complements().get(0).is_some_and(|set| set.len() > 1));
        deep_steps += steps_after_merged_prefix(&automaton, &certificate);
    }
    assert!((2000..18_000).contains(&reachable), "{reachable}");
    assert!(large_complements > 500 && deep_steps > 5000, "{large_complements}, {deep_steps}");
}

#[test]
fn the_engines_agree_and_a_reused_solver_forgets() {
    let (mut solver, options, mut reachable) = (Solver::new(), Options::default(), 0);
    for automaton in structured(12_000, 1..=60).chain(structured(300, 200..=500)) {
        let expected = paper::complements(&automaton, &options).unwrap();
        assert_eq!(*solver.complements(&automaton, &options).unwrap(), expected, "{automaton:?}");
        assert_eq!(*certify(&automaton).unwrap().complements(), expected);
        reachable += usize::from(expected.is_empty());
    }
    assert!((1000..11_000).contains(&reachable), "{reachable}");
}

#[test]
fn an_offer_may_be_satisfied_before_its_vertex_is_merged() {
    assert_right(&automaton(&[
        &[0, 1, 2, 5, 4, 5, 6],
        &[5, 0, 6, 3, 2, 1, 4],
        &[1, 3, 0, 2, 4, 5, 6],
    ]));
}

#[test]
fn the_families_certify_in_order_and_shuffled() {
    for (family, states, witnesses) in [
        (Family::Cerny, 20_000, 0),
        (Family::Wielandt, 20_000, 0),
        (Family::Mixed, 20_000, 0),
        (Family::Tower, 1 << 12, 0),
        (Family::Stump, 1 << 12, 2),
        (Family::Ladder, 200, 0),
        (Family::Random, 20_000, 20_000),
    ] {
        let automaton = generated(family, states);
        for automaton in [shuffle(&automaton, 5).unwrap(), automaton] {
            assert_eq!(certify(&automaton).unwrap().complements().len(), witnesses, "{family:?}");
        }
    }
}

#[test]
fn the_words_of_mixed_stay_short() {
    for seed in 0..5 {
        let certificate = certify(&Family::Mixed.generate(1000, seed).unwrap()).unwrap();
        let history = certificate.history();
        let longest =
            (0..history.len()).map(|step| history.word(step).unwrap().len()).max().unwrap();
        assert!(longest <= 18, "{longest}");
    }
}

/// Many letters that each merge a few states, so that leaves stall with letters left to wake.
fn nearly_identities(random: &mut fastrand::Rng) -> Automaton {
    let states = random.u32(4..=14);
    let row = |_| {
        let mut row = Vec::from_iter(0..states);
        let near = random.usize(..row.len() - 1);
        for _ in 0..random.usize(..3) {
            row.swap(random.usize(..states as usize), random.usize(..states as usize));
        }
        let (lost, kept) = if random.bool() { (near, near + 1) } else { (near + 1, near) };
        let entering = row.iter().position(|&target| target == lost as u32).unwrap();
        row[entering] = kept as u32;
        row
    };
    Automaton::from_rows(&Vec::from_iter((0..3 * states).map(row))).unwrap()
}

#[test]
fn stopping_at_closure_keeps_every_maximal_witness() {
    let mut random = fastrand::Rng::with_seed(16);
    let mut merged_leaves = 0;
    for _ in 0..10_000 {
        let automaton = nearly_identities(&mut random);
        let expected = paper::complements(&automaton, &Options::default()).unwrap();
        assert_eq!(*certify(&automaton).unwrap().complements(), expected, "{automaton:?}");
        merged_leaves += usize::from(expected.get(0).is_some_and(|set| set.len() > 1));
    }
    assert!(merged_leaves > 100, "{merged_leaves}");
}

#[test]
fn a_larger_leaf_is_left_alone_once_the_minimal_ones_are_closed() {
    // {0, 1} merges and could go on by waking the third letter, but nothing ever excludes 4.
    let stalled = automaton(&[&[1, 1, 2, 3, 4], &[0, 0, 2, 3, 4], &[2, 0, 0, 3, 4]]);
    let history = assert_right(&stalled).history().clone();
    assert!(history.iter().all(|step| step.vertex.index() < 5));
}

#[test]
fn each_report_of_progress_can_cancel() {
    // The second is large enough for the solver's prefetching.
    for automaton in [generated(Family::Stump, 1 << 13), generated(Family::Mixed, 30_000)] {
        let certificate = certify(&automaton).unwrap();
        let mut solver = Solver::new();
        assert_each_report_cancels(|options| solver.complements(&automaton, options).map(drop));
        assert_each_report_cancels(|options| certify_with(&automaton, options));
        assert_each_report_cancels(|options| verify_with(&automaton, &certificate, options));
        assert_eq!(
            solver.complements(&automaton, &Options::default()).unwrap(),
            certificate.complements()
        );
        assert_eq!(decide(&automaton).unwrap(), certificate.verdict());
    }
}

#[test]
fn a_seed_means_the_same_automaton_in_every_release() {
    let digests = Vec::from_iter(Family::ALL.iter().map(|family| {
        let automaton = family.generate(32, 7).unwrap();
        [&automaton, &shuffle(&automaton, 7).unwrap()]
            .map(|it| it.digest().to_string()[..8].to_owned())
            .join(" ")
    }));
    assert_eq!(
        digests,
        [
            "f61ee848 c18c4ced",
            "b7b25f3c 3329caa0",
            "7752b106 d34ed8ac",
            "581f95a4 5f154433",
            "6c8f93cd 76b6fca4",
            "61bec6db 3b00e354",
            "2a82d4bb 1712aa3c",
            "d2ac7a67 f598395f"
        ]
    );
    let many = Vec::from_iter(structured(500, 1..=20).flat_map(|automaton| automaton.digest().0));
    assert_eq!(
        many.iter().fold(0u64, |hash, &byte| hash.wrapping_mul(31).wrapping_add(byte.into())),
        17_240_631_146_713_014_478
    );
}

#[test]
fn a_size_that_a_family_lacks_is_refused() {
    for (family, states) in [
        (Family::Tower, 12),
        (Family::Stump, 1),
        (Family::Cerny, 1),
        (Family::Random, 0),
        (Family::Ladder, 1 << 20),
        (Family::Ladder, usize::MAX),
    ] {
        assert!(matches!(family.generate(states, 0), Err(Error::InvalidArgument(_))), "{family:?}");
    }
}
