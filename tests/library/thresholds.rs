//! Reaching thresholds and the circular automata, against brute force and published counts.

use std::cell::Cell;
use std::collections::{BTreeSet, HashSet};
use std::ops::ControlFlow;

use reachcert::analysis::thresholds_missing;
use reachcert::families::{Circular, Family};
use reachcert::{
    Analysis, Automaton, Error, Letter, Options, Progress, State, ThresholdSearch, Thresholds,
    Verdict, decide, thresholds,
};

use crate::support::cancelling::assert_each_report_cancels;
use crate::support::series::far_pair;
use crate::support::{automaton, brute, for_each_automaton, mask};
use crate::{generated, structured};

fn table_of(automaton: &Automaton) -> Thresholds {
    thresholds(automaton, &Options::default()).unwrap()
}

#[track_caller]
fn assert_is_brute_force(automaton: &Automaton, table: &Thresholds) {
    let states = automaton.state_count();
    let distances = brute::distances(automaton, brute::all(automaton));
    assert!(table.sizes().map(|size| size.size).eq(1..=states));
    let mut exceeds = false;
    for found in table.sizes() {
        let sets = (1..=brute::all(automaton)).filter(|set| set.count_ones() == found.size as u32);
        let lengths = sets.clone().filter_map(|set| distances[set as usize]);
        let longest = lengths.clone().max();
        let first =
            sets.clone().find(|&set| longest.is_some() && distances[set as usize] == longest);
        assert_eq!(found.subsets, sets.count() as u64);
        assert_eq!(found.reachable, lengths.count() as u64);
        assert_eq!(found.threshold, longest.map(|length| length as u64));
        assert_eq!(found.subset().map(|subset| mask(subset.map(|state| state.0))), first);
        exceeds |= longest > Some(states * (states - found.size));
    }
    assert_eq!(table.exceeds_don(), exceeds);
    assert_eq!(table.verdict(), decide(automaton).unwrap());
}

#[test]
fn a_reused_search_agrees_with_brute_force() {
    // The widest levels of `mixed` and `ladder` outgrow their lists.
    let large = [(Family::Mixed, 17), (Family::Random, 18), (Family::Ladder, 14)];
    let large = large.map(|(family, states)| generated(family, states));
    let mut search = ThresholdSearch::new();
    for automaton in large.into_iter().chain(structured(600, 1..=11)) {
        assert_is_brute_force(&automaton, &search.run(&automaton, &Options::default()).unwrap());
    }
}

#[test]
fn cerny_meets_dons_bound_at_every_size_and_keeps_the_papers() {
    for states in [2, 7, 8, 9, 18] {
        let cerny = generated(Family::Cerny, states);
        let analysis = Analysis::of(&cerny).unwrap();
        for size in table_of(&cerny).sizes() {
            assert_eq!(size.threshold, Some((states * (states - size.size)) as u64));
            assert_eq!(size.threshold, Some(size.don_bound));
            assert!(size.threshold <= analysis.reaching_bound(size.size));
        }
    }
}

#[test]
fn published_examples() {
    let against_don = table_of(&automaton(&[&[1, 2, 3, 4, 5, 6, 7, 0], &[0, 0, 3, 5, 1, 2, 6, 7]]));
    let six = against_don.sizes().nth(5).unwrap();
    assert_eq!((six.threshold, six.don_bound), (Some(17), 16));
    assert!(six.subset().unwrap().eq([0, 1, 2, 4, 5, 6].map(State)));
    assert!(against_don.exceeds_don() && against_don.verdict() == Verdict::CompletelyReachable);

    let kari = table_of(&automaton(&[&[1, 2, 0, 5, 3, 4], &[0, 1, 3, 2, 2, 5]]));
    assert_eq!(kari.sizes().map(|size| size.reachable).sum::<u64>(), 56);
}

#[test]
fn thirty_two_states_are_the_most() {
    let shift =
        |states| Automaton::from_fn(states, 1, |q, _| State(q.0.saturating_sub(1))).unwrap();
    for size in table_of(&shift(32)).sizes() {
        assert_eq!((size.reachable, size.threshold), (1, Some(32 - size.size as u64)));
        assert!(size.subset().unwrap().eq((0..size.size as u32).map(State)));
    }
    let refused = thresholds(&shift(33), &Options::default());
    assert!(matches!(refused, Err(Error::InvalidArgument(why)) if why.contains("has 33")));
}

#[test]
fn a_cancelled_search_can_be_used_again() {
    let (mixed, polls) = (generated(Family::Mixed, 17), Cell::new(0));
    let expected = table_of(&mixed);
    let mut search = ThresholdSearch::new();
    for last in 1..=5 {
        let stop = |progress: Progress| {
            assert_eq!(progress.total, (1 << 17) - 1);
            polls.set(polls.get() + 1);
            if polls.get() == last { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
        };
        let mut options = Options::default();
        options.progress = Some(&stop);
        polls.set(0);
        assert!(matches!(search.run(&mixed, &options), Err(Error::Cancelled)));
        assert_eq!(search.run(&mixed, &Options::default()).unwrap(), expected);
    }
}

fn largest_sizes(automaton: &Automaton, missing: usize) -> Thresholds {
    thresholds_missing(automaton, missing, &Options::default()).unwrap()
}

#[test]
fn the_largest_sizes_are_those_of_the_full_search() {
    // The levels of `mixed` outgrow their lists, with complements of every width.
    let large = [(Family::Mixed, 21), (Family::Ladder, 14), (Family::Stump, 16)];
    let large = large.map(|(family, states)| generated(family, states));
    let mut search = ThresholdSearch::new();
    for automaton in large.into_iter().chain(structured(600, 1..=13)) {
        let (states, full) = (automaton.state_count(), table_of(&automaton));
        let enough = if states > 16 { 9 } else { states + 1 };
        for missing in (0..=enough).chain([usize::MAX]) {
            let table = search.run_missing(&automaton, missing, &Options::default()).unwrap();
            let least_size = states.saturating_sub(missing).max(1);
            assert_eq!(table.least_size(), least_size);
            let expected = Vec::from_iter(full.sizes().skip(least_size - 1));
            assert_eq!(Vec::from_iter(table.sizes()), expected);
            assert_eq!(table.verdict(), full.verdict());
            assert_eq!(table.exceeds_don(), expected.iter().any(|size| size.exceeds_don()));
            assert_eq!(table.reset_length(), full.reset_length().filter(|_| least_size == 1));
            let subsets = expected.iter().map(|size| size.subsets).sum::<u64>();
            assert_eq!(Thresholds::subset_count(&automaton, missing).unwrap(), subsets);
        }
    }
}

/// The reachable sets that miss at most so many states, by their distance. A set is a flag for each
/// state, the last state first, so that sets compare as binary numbers.
fn levels_by_brute_force(automaton: &Automaton, missing: usize) -> Vec<Vec<Vec<bool>>> {
    let states = automaton.state_count();
    let mut levels = vec![vec![vec![true; states]]];
    let mut seen = BTreeSet::from_iter(levels[0].clone());
    while let Some(level) = levels.last().filter(|level| !level.is_empty()) {
        let mut next = Vec::new();
        for (set, letter) in level.iter().flat_map(|set| automaton.letters().map(move |a| (set, a)))
        {
            let mut image = vec![false; states];
            for (&is_member, target) in set.iter().rev().zip(automaton.row(letter)) {
                image[states - 1 - target.index()] |= is_member;
            }
            if image.iter().filter(|&&it| !it).count() <= missing && seen.insert(image.clone()) {
                next.push(image);
            }
        }
        levels.push(next);
    }
    levels
}

#[test]
fn the_largest_sizes_of_many_states_agree_with_brute_force() {
    let cases = structured(60, 30..=70).zip([1, 2, 3].into_iter().cycle());
    let cases = cases.map(|(automaton, missing)| match automaton.state_count() {
        ..=45 => (automaton, missing),
        _ => (automaton, missing.min(2)),
    });
    // One letter moves every state down, and the other fixes all states except the last two.
    let thin = Automaton::from_fn(33, 2, |State(q), letter| match letter.0 {
        0 => State(q.saturating_sub(1)),
        _ => State(q.min(30)),
    });
    for (automaton, missing) in
        cases.chain([(thin.unwrap(), 9), (generated(Family::Mixed, 130), 2)])
    {
        let (table, levels) =
            (largest_sizes(&automaton, missing), levels_by_brute_force(&automaton, missing));
        assert_eq!(table.sizes().len(), missing + 1);
        assert_eq!(table.verdict(), decide(&automaton).unwrap());
        for found in table.sizes() {
            let sets =
                (0..).zip(&levels).flat_map(|(at, sets)| sets.iter().map(move |it| (at, it)));
            let sets = sets.filter(|(_, set)| set.iter().filter(|&&it| it).count() == found.size);
            let farthest = sets.clone().max_by_key(|&(at, set)| (at, std::cmp::Reverse(set)));
            let subset = farthest.map(|(_, set)| {
                Vec::from_iter(automaton.states().filter(|q| set[set.len() - 1 - q.index()]))
            });
            assert_eq!(found.reachable, sets.count() as u64);
            assert_eq!(found.threshold, farthest.map(|(distance, _)| distance));
            assert_eq!(found.subset().map(Vec::from_iter), subset);
        }
    }
}

#[test]
fn cerny_meets_dons_bound_at_its_largest_sizes() {
    for (states, missing) in [(70_000, 0), (70_000, 1), (600, 2), (100, 3), (40, 4), (33, 5)] {
        let table = largest_sizes(&generated(Family::Cerny, states), missing);
        assert!(table.sizes().map(|size| size.size).eq(states - missing..=states));
        for size in table.sizes() {
            assert_eq!(size.threshold, Some((states * (states - size.size)) as u64));
            assert_eq!((size.threshold, size.reachable), (Some(size.don_bound), size.subsets));
        }
        assert_eq!((table.verdict(), table.reset_length()), (Verdict::CompletelyReachable, None));
    }
}

#[test]
fn the_far_pair_has_its_known_thresholds() {
    for (states, missing) in [(12, 3), (40, 3), (100, 3), (1000, 2)] {
        let table = largest_sizes(&far_pair(states), missing);
        let known = [5 * states / 2 - 3, 5 * states / 2 - 6].map(|length| Some(length as u64));
        let found = table.sizes().rev().skip(2).map(|size| size.threshold);
        assert_eq!(Vec::from_iter(found), known[..missing - 1]);
        assert!(table.exceeds_don() && table.verdict() == Verdict::CompletelyReachable);
    }
}

#[test]
fn the_verdict_covers_the_sizes_that_were_not_searched() {
    // Its largest unreachable subsets have half of the states.
    let table = largest_sizes(&generated(Family::Stump, 64), 2);
    assert!(table.sizes().all(|size| size.reachable == size.subsets));
    assert_eq!(table.verdict(), Verdict::NotCompletelyReachable);
}

#[test]
fn too_many_subsets_are_refused_with_their_count() {
    let cerny = |states| generated(Family::Cerny, states);
    assert_eq!(Thresholds::subset_count(&cerny(92_681), 2).unwrap(), 4_294_930_222);
    assert_eq!(Thresholds::subset_count(&cerny(32), 32).unwrap(), u64::from(u32::MAX));
    for (states, missing, cause, most) in [
        (92_682, 2, "4295022904 subsets miss at most 2 of 92682 states", 1),
        (33, 16, "4294967296 subsets", 15),
        (4000, 2000, "at least 18446744073709551615 subsets", 2),
        (500, usize::MAX, "this automaton has 500", 4),
    ] {
        let refused = thresholds_missing(&cerny(states), missing, &Options::default());
        let Err(Error::InvalidArgument(why)) = refused else { panic!("{refused:?}") };
        assert!(why.contains(cause) && why.contains(&format!("at most {most} would fit")), "{why}");
    }
}

#[test]
fn a_search_of_the_largest_sizes_can_be_cancelled_at_every_poll() {
    let mixed = generated(Family::Mixed, 400);
    let expected = largest_sizes(&mixed, 2);
    let mut search = ThresholdSearch::new();
    assert_each_report_cancels(|options| {
        let result = search.run_missing(&mixed, 2, options);
        assert_eq!(search.run_missing(&mixed, 2, &Options::default()).unwrap(), expected);
        result.inspect(|table| assert_eq!(*table, expected))
    });
}

#[test]
fn the_circular_automata_come_once_each_and_in_order() {
    for (states, reachable) in [(1, 1), (2, 2), (3, 18), (4, 128), (5, 1200)] {
        let cycle = Vec::from_iter((1..=states).map(|state| state % states));
        let mut expected = Vec::new();
        for_each_automaton(states, &[cycle], 1, |automaton| expected.push(automaton.clone()));
        let all = Vec::from_iter(Circular::all(states as usize).unwrap().map(Result::unwrap));
        assert_eq!(all, expected);
        let tables = all.iter().map(table_of);
        let complete =
            Vec::from_iter(tables.filter(|it| it.verdict() == Verdict::CompletelyReachable));
        assert_eq!(complete.len(), reachable);
        assert!(!complete.iter().any(Thresholds::exceeds_don));
    }
}

#[test]
fn parts_are_equal_and_add_up_to_the_whole() {
    for parts in [1, 2, 3, 4, 7, 100, 256] {
        let mut seen = HashSet::new();
        for index in 0..parts {
            let before = seen.len();
            for automaton in Circular::part(4, index, parts).unwrap() {
                assert!(seen.insert(automaton.unwrap().row(Letter(1)).to_vec()));
            }
            assert_eq!((seen.len() - before) as u64, (256 - index).div_ceil(parts));
        }
        assert_eq!(seen.len(), 256);
    }
    // 16¹⁶ is one more than the largest stride.
    assert_eq!(Circular::part(16, 0, u64::MAX).unwrap().count(), 2);
    for (states, index, parts) in [(0, 0, 1), (4, 0, 0), (4, 2, 2), (4, 0, 257), (1 << 30, 0, 1)] {
        assert!(matches!(Circular::part(states, index, parts), Err(Error::InvalidArgument(_))));
    }
}
