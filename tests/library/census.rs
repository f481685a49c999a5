//! Enumerations and counts, against brute force over all renamings and against published counts.

use std::collections::{BTreeMap, BTreeSet};

use reachcert::census::{ResetCensus, ThresholdCensus};
use reachcert::families::{Binary, Circular, Family, random};
use reachcert::{Automaton, Error, Letter, Options, Result, Verdict, decide, thresholds};

use crate::support::{brute, for_each_automaton};
use crate::{generated, structured};

type Rows = [Vec<u32>; 2];

fn rows(automaton: &Automaton) -> Rows {
    [0, 1].map(|letter| automaton.row(Letter(letter)).iter().map(|state| state.0).collect())
}

fn listed(automata: Result<impl Iterator<Item = Result<Automaton>>>) -> Vec<Automaton> {
    automata.unwrap().map(Result::unwrap).collect()
}

fn renamings(states: u32) -> Vec<Vec<u32>> {
    let mut renamings = Vec::new();
    for_each_automaton(states, &[], 1, |map| {
        let row = Vec::from_iter(map.row(Letter(0)).iter().map(|state| state.0));
        if BTreeSet::from_iter(&row).len() == row.len() {
            renamings.push(row);
        }
    });
    renamings
}

fn least_renaming(rows: &Rows, renamings: &[Vec<u32>]) -> Rows {
    let renamed = |new_of: &Vec<u32>| {
        rows.each_ref().map(|row| {
            let mut renamed = row.clone();
            for (state, &target) in row.iter().enumerate() {
                renamed[new_of[state] as usize] = new_of[target as usize];
            }
            renamed
        })
    };
    renamings.iter().map(renamed).min().unwrap()
}

fn resets(automata: &[Automaton], options: &Options) -> ResetCensus {
    let mut census = ResetCensus::default();
    for automaton in automata {
        census.add(automaton, options).unwrap();
    }
    census
}

fn threshold_census(automata: &[Automaton]) -> ThresholdCensus {
    let mut census = ThresholdCensus::default();
    for automaton in automata {
        census.add(automaton, &Options::default()).unwrap();
    }
    census
}

#[test]
fn binary_automata_are_the_least_of_each_class_in_order() {
    for states in 1..=4 {
        let (renamings, mut classes) = (renamings(states), BTreeSet::new());
        for_each_automaton(states, &[], 2, |automaton| {
            classes.insert(least_renaming(&rows(automaton), &renamings));
        });
        assert!(listed(Binary::all(states as usize)).iter().map(rows).eq(classes));
    }
}

#[test]
fn binary_automata_meet_the_published_counts() {
    for (states, automata, none) in [(2, 10, 4), (3, 129, 35), (4, 2836, 651), (5, 83_061, 14_834)]
    {
        let census = resets(&listed(Binary::all(states)), &Options::default());
        assert_eq!((census.automata(), census.none, census.unknown), (automata, none, 0));
        assert_eq!(census.lengths.last().unwrap().0, (states as u64 - 1).pow(2));
        if states == 4 {
            let counts = [102, 939, 734, 204, 128, 42, 22, 10, 4];
            assert_eq!(census.lengths, Vec::from_iter((1..).zip(counts)));
        }
    }
    assert_eq!(Binary::all(6).unwrap().count(), 3_076_386);
}

#[test]
fn parts_of_the_binary_automata_are_about_equal_and_add_up() {
    for (states, parts) in [(1, 1), (2, 10), (4, 7), (5, 2), (5, 5), (5, 25), (5, 64)] {
        let whole = Vec::from_iter(listed(Binary::all(states)).iter().map(rows));
        let mut joined = Vec::new();
        for index in 0..parts {
            let part = listed(Binary::part(states, index, parts));
            let share = (part.len() as u64 * parts) as f64 / whole.len() as f64;
            assert!((0.95..1.05).contains(&share), "{states} states, {index}/{parts}: {share}");
            joined.extend(part.iter().map(rows));
        }
        joined.sort();
        assert!(joined == whole);
    }
    for (states, index, parts) in [(0, 0, 1), (11, 0, 1), (4, 0, 0), (4, 2, 2), (2, 10, 11)] {
        assert!(matches!(Binary::part(states, index, parts), Err(Error::InvalidArgument(_))));
    }
}

#[test]
fn reduced_circular_automata_hold_each_completely_reachable_one_once() {
    for states in 3..=5 {
        let renamings = renamings(states as u32);
        let classes = |automata: Vec<Automaton>| {
            let reachable =
                automata.iter().filter(|it| decide(it).unwrap() == Verdict::CompletelyReachable);
            let mut classes = Vec::from_iter(reachable.map(rows).map(|[a, b]| {
                let swapped = least_renaming(&[b.clone(), a.clone()], &renamings);
                least_renaming(&[a, b], &renamings).min(swapped)
            }));
            classes.sort();
            classes
        };
        let mut expected = classes(listed(Binary::all(states)));
        expected.dedup();
        assert_eq!(classes(listed(Circular::reduced(states, 0, 1))), expected);
    }
}

#[test]
fn reduced_parts_are_the_circular_automata_that_exclude_state_0() {
    for (states, parts) in [(2, 1), (3, 6), (5, 1), (6, 7)] {
        let excludes_0 =
            |rows: &Rows| BTreeSet::from_iter(rows[1].clone()).into_iter().eq(1..states);
        let all = listed(Circular::all(states as usize));
        let mut expected = Vec::from_iter(all.iter().map(rows).filter(excludes_0));
        let part = |index| listed(Circular::reduced(states as usize, index, parts));
        let mut joined = Vec::from_iter((0..parts).flat_map(part).map(|it| rows(&it)));
        expected.sort();
        joined.sort();
        assert_eq!(joined, expected);
    }
    assert!(Circular::reduced(1, 0, 1).is_err() && Circular::reduced(3, 0, 7).is_err());
    // Its count is far past 2⁶⁴.
    assert!(Circular::reduced(40, 5, u64::MAX).unwrap().take(3).all(|it| it.is_ok()));
}

#[test]
fn sixty_eight_automata_of_8_states_are_over_dons_bound() {
    let known =
        [(5, 240, 240, 0), (6, 1800, 1656, 0), (7, 15_120, 15_120, 0), (8, 141_120, 136_704, 68)];
    for (states, automata, reachable, exceeding) in known {
        let census = threshold_census(&listed(Circular::reduced(states, 0, 1)));
        let counts = (census.automata, census.completely_reachable, census.exceeding_don);
        assert_eq!(counts, (automata, reachable, exceeding));
    }
}

#[test]
fn reset_lengths_agree_with_brute_force_on_both_sides_of_the_small_search() {
    let mut shortest = Options::default();
    shortest.shortest = true;
    let many_letters = [(3, 9), (12, 32), (12, 33), (16, 2), (16, 3), (17, 2)];
    let many_letters = many_letters.map(|(states, letters)| random(states, letters, 1).unwrap());
    // Neighbours in an enumeration share part of their tables.
    let neighbours = listed(Binary::part(6, 3, 2000));
    let (mut census, mut expected) = (ResetCensus::default(), BTreeMap::new());
    for automaton in structured(600, 1..=11).chain(many_letters).chain(neighbours) {
        let length = brute::reset_threshold(&automaton).map(|length| length as u64);
        assert_eq!(census.add(&automaton, &shortest).unwrap(), length);
        assert_eq!(thresholds(&automaton, &shortest).unwrap().reset_length(), length);
        *expected.entry(length).or_insert(0) += 1;
    }
    assert_eq!(Some(census.none), expected.remove(&None));
    assert!(census.lengths.iter().map(|&(length, count)| (Some(length), count)).eq(expected));
}

#[test]
fn a_word_over_the_budget_is_unknown() {
    let mut options = Options::default();
    options.budget = 20;
    let census = resets(&[4, 8].map(|states| generated(Family::Cerny, states)), &options);
    assert_eq!((census.automata(), census.lengths, census.unknown), (2, vec![(9, 1)], 1));
}

#[test]
fn merged_parts_are_the_whole() {
    let automata = Vec::from_iter(structured(900, 2..=9));
    let (mut by_resets, mut by_thresholds) = (ResetCensus::default(), ThresholdCensus::default());
    for part in automata.chunks(70) {
        by_resets.merge(resets(part, &Options::default()));
        by_thresholds.merge(threshold_census(part));
    }
    let whole = resets(&automata, &Options::default());
    assert_eq!((by_resets.lengths, by_resets.none), (whole.lengths, whole.none));

    let tables =
        Vec::from_iter(automata.iter().map(|it| thresholds(it, &Options::default()).unwrap()));
    let is_reachable = |index: &usize| tables[*index].verdict() == Verdict::CompletelyReachable;
    let reachable = Vec::from_iter((0..automata.len()).filter(is_reachable));
    assert_eq!(by_thresholds.automata, 900);
    assert_eq!(by_thresholds.completely_reachable, reachable.len() as u64);
    let among = [
        (by_thresholds.sizes, Vec::from_iter(0..automata.len())),
        (by_thresholds.completely_reachable_sizes, reachable),
    ];
    for (sizes, indices) in among {
        let first_greatest = |size: usize| {
            let threshold = |index: usize| tables[index].sizes().nth(size - 1)?.threshold;
            let index = *indices.iter().rev().max_by_key(|&&index| threshold(index))?;
            Some((size, threshold(index)?, &automata[index]))
        };
        let found = sizes.iter().map(|it| (it.size, it.threshold, &it.automaton));
        assert!(found.eq((1..=9).filter_map(first_greatest)));
    }
}

#[test]
fn a_census_of_the_largest_sizes_counts_every_verdict() {
    let automata = listed(Circular::reduced(8, 0, 7));
    let whole = threshold_census(&automata);
    assert!(whole.exceeding_don > 0 && whole.completely_reachable < whole.automata);
    for missing in [1, 2] {
        let (mut census, mut exceeding) = (ThresholdCensus::default(), 0);
        for automaton in &automata {
            census.add_missing(automaton, missing, &Options::default()).unwrap();
            let full = thresholds(automaton, &Options::default()).unwrap();
            let exceeds = full.sizes().skip(7 - missing).any(|size| size.exceeds_don());
            exceeding += u64::from(exceeds && full.verdict() == Verdict::CompletelyReachable);
        }
        assert_eq!(census.completely_reachable, whole.completely_reachable);
        assert_eq!(census.exceeding_don, exceeding);
        assert_eq!(census.sizes, whole.sizes[7 - missing..]);
    }
}

#[test]
fn the_sporadic_automata_meet_cernys_bound() {
    for (name, states, letters) in [("kari", 6, 2), ("roman", 5, 3)] {
        let family: Family = name.parse().unwrap();
        let automaton = generated(family, family.state_count().unwrap());
        assert_eq!((automaton.state_count(), automaton.letter_count()), (states, letters));
        assert_eq!(family.letter_count(states, 0).unwrap(), letters);
        assert_eq!(brute::reset_threshold(&automaton), Some((states - 1).pow(2)));
        assert!(family.generate(states + 1, 0).is_err());
    }
}

#[test]
fn more_random_letters_keep_the_first_two() {
    let three = random(50, 3, 9).unwrap();
    assert_eq!(rows(&three), rows(&Family::Random.generate(50, 9).unwrap()));
    assert_eq!(three.letter_count(), 3);
    assert!(random(5, 0, 0).is_err() && random(0, 2, 0).is_err());
}
