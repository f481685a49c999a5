//! The examples of Ferens and Szykuła, automata from the literature, and counts.

use reachcert::families::Family;
use reachcert::paper::{self, WitnessTest, test_witness};
use reachcert::{Analysis, Automaton, Letter, Options, Outcome, Solver, Verdict, Words};
use reachcert::{certify, decide, image, minimal_alphabet};

use crate::generated;
use crate::support::{Mask, automaton, for_each_automaton, lists, mask, seven, six, states};
use crate::words::options;

fn is_completely_reachable(automaton: &Automaton) -> bool {
    decide(automaton).unwrap() == Verdict::CompletelyReachable
}

fn complements(automaton: &Automaton) -> Vec<Vec<u32>> {
    lists(certify(automaton).unwrap().complements())
}

/// The length of a word that reaches the set, or for `None` of a reset word.
fn length(automaton: &Automaton, set: Option<Mask>, shortest: bool) -> Option<usize> {
    let (certificate, options) =
        (certify(automaton).unwrap(), options(shortest, Options::DEFAULT_BUDGET));
    let words = Words::new(automaton, &certificate).unwrap();
    match set
        .map_or_else(|| words.reset(&options), |set| words.reach(&states(set), &options))
        .unwrap()
        .outcome
    {
        Outcome::Found(word) => Some(word.len()),
        Outcome::None(_) => None,
        other => panic!("{other:?}"),
    }
}

fn witnesses(automaton: &Automaton) -> Vec<Mask> {
    let is_witness = |&set: &Mask| {
        matches!(test_witness(automaton, &states(set)).unwrap(), WitnessTest::Witness(_))
    };
    (1..1 << automaton.state_count()).filter(is_witness).collect()
}

fn cycle(states: u32) -> Vec<u32> {
    (0..states).map(|state| (state + 1) % states).collect()
}

fn minimal_letters(automaton: &Automaton) -> usize {
    minimal_alphabet(automaton, &certify(automaton).unwrap(), &Options::default()).unwrap().len()
}

#[test]
fn cerny_with_four_states() {
    let cerny = generated(Family::Cerny, 4);
    assert_eq!(cerny, automaton(&[&[1, 2, 3, 0], &[1, 1, 2, 3]]));
    assert!(is_completely_reachable(&cerny));
    assert_eq!(
        [0b111, 0b11, 0b1].map(|set| length(&cerny, Some(set), true)),
        [Some(4), Some(8), Some(12)]
    );
}

#[test]
fn six_states_reachable() {
    assert!(is_completely_reachable(&six()));
    assert_eq!(minimal_letters(&six()), 3);
    assert_eq!(
        paper::extend(&six(), &states(1), &Options::default()).unwrap(),
        Outcome::Found([2, 0, 0].map(Letter).into())
    );
}

#[test]
fn six_states_not_reachable() {
    let example = automaton(&[&[1, 2, 3, 4, 5, 0], &[0, 1, 1, 4, 4, 5]]);
    assert_eq!(complements(&example), [[0], [1], [2], [3], [4], [5]]);
    let (witnesses, unreachable) = (witnesses(&example), mask([1, 3, 4, 5]));
    assert!(witnesses.contains(&mask([0, 2, 4])) && witnesses.contains(&mask([1, 3, 5])));
    assert!(
        !witnesses.contains(&unreachable) && length(&example, Some(unreachable), false).is_none()
    );
    assert_eq!(
        image(&example, &states(63), &[1, 0, 1, 0, 1, 0, 1].map(Letter)).unwrap(),
        states(mask([1]))
    );
}

#[test]
fn seven_states() {
    assert_eq!(complements(&seven()), [[0, 5], [1, 6]]);
    assert_eq!(
        witnesses(&seven()),
        [mask([2, 3, 4]), 127 ^ mask([1, 6]), 127 ^ mask([0, 5]), mask([0, 1, 5, 6])]
    );
    let mut sets = (1..128).filter(|set: &Mask| [1, 2, 6].contains(&set.count_ones()));
    assert!(sets.all(|set| length(&seven(), Some(set), false).is_some()));
}

#[test]
fn slowly_synchronizing_series() {
    for n in 4..=12 {
        let (last, size) = (n as u32 - 1, n * n);
        let cycle_but = |changes: &[(u32, u32)]| {
            let mut row = cycle(n as u32);
            changes.iter().for_each(|&(from, to)| row[from as usize] = to);
            row
        };
        let pair = |a: &[(u32, u32)], b: &[(u32, u32)]| {
            Automaton::from_rows(&[cycle_but(a), cycle_but(b)]).unwrap()
        };
        assert_eq!(generated(Family::Wielandt, n), pair(&[], &[(last, 1)]));
        for (automaton, threshold, reachable) in [
            (generated(Family::Cerny, n), size - 2 * n + 1, true),
            (generated(Family::Wielandt, n), size - 3 * n + 3, true),
            (pair(&[], &[(last - 1, 0), (last, 1)]), size - 3 * n + 4, true),
            (pair(&[(last - 1, 0)], &[(last, 1)]), size - 3 * n + 2, false),
        ] {
            assert_eq!(
                (length(&automaton, None, true), is_completely_reachable(&automaton)),
                (Some(threshold), reachable)
            );
        }
    }
}

#[test]
fn the_history_gives_cernys_optimum() {
    for n in [2, 3, 4, 17, 300] {
        assert_eq!(length(&generated(Family::Cerny, n), None, false), Some((n - 1) * (n - 1)));
    }
}

#[test]
fn karis_automaton() {
    let kari = automaton(&[&[1, 2, 0, 5, 3, 4], &[0, 1, 3, 2, 2, 5]]);
    assert_eq!((length(&kari, None, true), is_completely_reachable(&kari)), (Some(25), false));
    assert_eq!((1..64).filter(|&set| length(&kari, Some(set), false).is_some()).count(), 56);
}

#[test]
fn the_counterexample_to_dons_bound() {
    let example = automaton(&[&cycle(8), &[0, 0, 3, 5, 1, 2, 6, 7]]);
    assert!(is_completely_reachable(&example));
    assert_eq!(length(&example, Some(mask([0, 1, 2, 4, 5, 6])), true), Some(17));
}

#[test]
fn counts() {
    let count = |states, fixed: &[Vec<u32>], free| {
        let (mut solver, mut count) = (Solver::new(), 0);
        for_each_automaton(states, fixed, free, |it| {
            count += u32::from(solver.decide(it).unwrap() == Verdict::CompletelyReachable)
        });
        count
    };
    assert_eq!(
        [2, 3, 4, 5, 6, 7].map(|n| count(n, &[cycle(n)], 1)),
        [2, 18, 128, 1200, 9936, 105_840]
    );
    assert_eq!([2, 3, 4].map(|n| count(n, &[], 2)), [6, 72, 1536]);
    assert_eq!([3, 4].map(|letters| count(3, &[], letters)), [6264, 283_104]);
}

#[test]
fn what_the_families_exercise() {
    let cerny = certify(&generated(Family::Cerny, 50)).unwrap();
    assert_eq!(
        (cerny.history().get(49).unwrap().cycle.len(), cerny.history().word(49).unwrap().len()),
        (50, 50)
    );
    for states in [2, 4, 64] {
        let tower = certify(&generated(Family::Tower, states)).unwrap();
        assert_eq!(
            (tower.history().len(), tower.verdict()),
            (2 * states - 2, Verdict::CompletelyReachable)
        );
        let halves = [0, 1].map(|first| Vec::from_iter((first..states as u32).step_by(2)));
        assert_eq!(complements(&generated(Family::Stump, states)), halves);
        assert_eq!(minimal_letters(&generated(Family::Ladder, states)), 2 * states - 2);
    }
    assert!(certify(&generated(Family::Random, 100)).unwrap().history().is_empty());
}

/// The paper gives each bound as a multiple of n, for ℓ = n.
#[test]
fn the_papers_table_of_bounds() {
    let multiples =
        [(1, 1), (5, 2), (25, 6), (71, 12), (463, 60), (191, 20), (1597, 140), (3719, 280)];
    for n in [9, 10, 100, 839, 840, 841] {
        let analysis = Analysis::of(&generated(Family::Cerny, n)).unwrap();
        for (missing, (numerator, denominator)) in (1..).zip(multiples) {
            assert_eq!(
                analysis.reaching_bound(n - missing),
                Some(numerator * n as u64 / denominator)
            );
        }
    }
    let analysis = Analysis::of(&generated(Family::Cerny, 10)).unwrap();
    assert_eq!(
        [0, 1, 7, 9, 10].map(|size| analysis.extending_bound(size)),
        [None, Some(18), Some(16), Some(10), None]
    );
    assert_eq!(analysis.reset_bound(), 1 + 37_190 / 280);
}
