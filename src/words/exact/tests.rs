//! What the public API cannot reach: the portable loops, and searches from a poor upper bound.

use std::collections::HashSet;
use std::ops::ControlFlow;
use std::sync::Mutex;

use super::index::Index;
use super::shortest_word;
use super::subsets::{Then, for_each_pair};
use crate::collections::bits::{members, width_for};
use crate::collections::{Instructions, WorkLimit};
use crate::families::Family;
use crate::graph::Preimages;
use crate::options::Options;
use crate::trusted::{Automaton, CheckedQuestion, Error, Goal, Letter, Meter, Question, State};
use crate::words::bitsliced::{Sets, beam_layer};
use crate::words::finding::{Finding, Prepared, Unsettled};
use crate::words::live_problem::LiveProblem;
use crate::words::workers::Workers;

fn finding(automaton: &Automaton, known: Option<Vec<Letter>>, options: &Options<'_>) -> Finding {
    finding_by(Instructions::detect(), automaton, known, options)
}

fn finding_by(
    instructions: Instructions,
    automaton: &Automaton,
    known: Option<Vec<Letter>>,
    options: &Options<'_>,
) -> Finding {
    let meter = &Meter::new(options);
    let task = CheckedQuestion::of(&Question::new(Goal::One), automaton, meter).unwrap();
    let preimages = Preimages::of(automaton, meter).unwrap();
    let Prepared::Ready(problem) = LiveProblem::of(&task, automaton, &preimages, meter).unwrap()
    else {
        panic!("a reset word may end anywhere")
    };
    shortest_word(
        &problem,
        known,
        512 * options.budget,
        options.budget,
        Workers { instructions, jobs: 1, meter },
    )
    .unwrap()
}

#[track_caller]
fn shortest(finding: Finding) -> Vec<Letter> {
    let Finding::Found(word) = finding else { panic!("{finding:?}") };
    word
}

fn resets(automaton: &Automaton, word: &[Letter]) -> bool {
    let end = |state| word.iter().fold(state, |state, &letter| automaton.next(state, letter));
    automaton.states().all(|state| end(state) == end(State(0)))
}

/// By a plain breadth-first search.
fn brute_force(automaton: &Automaton) -> Option<Vec<Letter>> {
    let all = (1u64 << automaton.state_count()) - 1;
    let (mut seen, mut level) = (HashSet::from([all]), vec![(all, Vec::new())]);
    while !level.is_empty() {
        for (set, word) in std::mem::take(&mut level) {
            if set.count_ones() == 1 {
                return Some(word);
            }
            for letter in automaton.letters() {
                let held = automaton.states().filter(|state| set >> state.0 & 1 == 1);
                let image =
                    held.fold(0, |image, state| image | 1 << automaton.next(state, letter).0);
                if seen.insert(image) {
                    level.push((image, [&word[..], &[letter]].concat()));
                }
            }
        }
    }
    None
}

fn padded(word: &[Letter], letters: usize) -> Vec<Letter> {
    [&vec![Letter(0); letters], word].concat()
}

#[test]
fn both_compilations_find_exactly_the_pairs_of_subsets() {
    let mut random = fastrand::Rng::with_seed(1);
    // How many sets each list has, and how many states are drawn for one. With many in a subset,
    // only the front words are gathered, though in the last case some subsets have no state there.
    for (states, lists) in [
        (20, [(1500, 5..11), (9000, 10..21)]),
        (64, [(3000, 5..11), (1100, 32..65)]),
        (130, [(600, 5..11), (513, 65..131)]),
        (70, [(9, 1..4), (9, 35..71)]),
        (200, [(1300, 30..60), (600, 350..700)]),
        (400, [(1300, 1..200), (100, 400..900)]),
    ] {
        let [small, large] = lists.map(|(count, draws)| {
            let mut sets = Sets::with_capacity(width_for(states), count).unwrap();
            for _ in 0..count {
                let draws = random.usize(draws.clone());
                sets.push_states((0..draws).map(|_| random.usize(..states))).unwrap();
            }
            sets
        });
        let mut expected = Vec::new();
        for (subset, row) in small.rows().iter().enumerate() {
            let states = Vec::from_iter(members(row));
            for (superset, other) in large.rows().iter().enumerate() {
                if states.iter().all(|state| other[state / 64] >> (state % 64) & 1 == 1) {
                    expected.push((subset, superset));
                }
            }
        }
        for (instructions, threads) in [(Instructions::PORTABLE, 1), (Instructions::detect(), 2)] {
            let meter = &Meter::silent();
            let workers = Workers { instructions, jobs: threads, meter };
            let sets = small.rows().to_sets(workers).unwrap();
            let index = Index::of(sets, large.rows(), workers).unwrap();
            let found = Mutex::new(Vec::new());
            let note = |subset, superset| {
                found.lock().unwrap().push((subset, superset));
                Then::MoreSupersets
            };
            for_each_pair(&index, large.rows(), workers, note).unwrap();
            let mut found = found.into_inner().unwrap();
            found.sort_unstable();
            assert!(!found.is_empty() && found == expected, "{states} states");
        }
    }
}

/// The sizes cover both kinds of block and none, and the alphabets a collector that is trimmed.
#[test]
fn a_layer_of_a_beam_has_the_largest_preimages() {
    let meter = &Meter::silent();
    let mut random = fastrand::Rng::with_seed(3);
    for (letters, kept) in [(2, 3), (30, 4), (2, 64), (25, 40), (2, 65), (9, 600)] {
        let automaton = crate::families::random(150, letters, random.u64(..)).unwrap();
        let mut parents = Sets::with_capacity(width_for(150), kept).unwrap();
        for _ in 0..kept {
            let draws = random.usize(1..6);
            parents.push_states((0..draws).map(|_| random.usize(..150))).unwrap();
        }
        let preimage = |parent: usize, letter| {
            let subset =
                Vec::from_iter(members(parents.rows().get(parent)).map(|it| State(it as u32)));
            let sources = crate::preimage(&automaton, &subset, &[letter]).unwrap();
            Vec::from_iter(sources.into_iter().map(State::index))
        };
        let all = automaton.letters().flat_map(|on| (0..kept).map(move |parent| (parent, on)));
        let all: HashSet<_> = all.map(|(parent, on)| preimage(parent, on)).collect();
        let sizes = all.iter().map(Vec::len).filter(|&size| size > 0);
        let mut largest = Vec::from_iter(sizes);
        largest.sort_unstable_by(|one, other| other.cmp(one));
        largest.truncate(kept);

        let layer =
            beam_layer(&automaton, parents.rows(), kept, Workers::new(1, meter), |_, _| true);
        let layer = layer.unwrap();
        let sets = Vec::from_iter(layer.sets.rows().iter().map(|it| Vec::from_iter(members(it))));
        assert_eq!(Vec::from_iter(sets.iter().map(Vec::len)), largest, "{letters} letters");
        assert_eq!(HashSet::<_>::from_iter(&sets).len(), sets.len());
        for (set, origin) in sets.iter().zip(layer.origins) {
            assert_eq!(*set, preimage(origin.parent as usize, origin.letter));
        }
    }
}

#[test]
fn both_compilations_find_the_same_word() {
    let automaton = Family::Random.generate(150, 13).unwrap();
    let options = Options::default();
    let portable = finding_by(Instructions::PORTABLE, &automaton, None, &options);
    assert_eq!(shortest(portable.clone()).len(), 31);
    assert_eq!(portable, finding(&automaton, None, &options));
}

#[test]
fn any_upper_bound_and_any_budget_give_the_truth() {
    let mut random = fastrand::Rng::with_seed(2);
    let mut kinds = [0; 3];
    for seed in 0..900 {
        let automaton = match seed % 6 {
            0 => Family::Mixed.generate(random.usize(2..12), seed),
            1 => Family::Structured.generate(random.usize(1..12), seed),
            _ => Family::Random.generate(random.usize(1..32), seed),
        };
        let automaton = automaton.unwrap();
        let shortest = brute_force(&automaton);
        for padding in [None, Some(0), Some(1), Some(2), Some(random.usize(3..12))] {
            let known = shortest.as_ref().zip(padding).map(|(word, more)| padded(word, more));
            let budget = if random.bool() { Options::DEFAULT_BUDGET } else { random.u64(..600) };
            let least = shortest.as_ref().map(Vec::len);
            match finding(&automaton, known, &Options::default().with_budget(budget)) {
                Finding::Found(word) => {
                    assert!(resets(&automaton, &word) && Some(word.len()) == least, "seed {seed}");
                    kinds[0] += 1;
                }
                Finding::Refuted(_) => {
                    assert_eq!(least, None, "seed {seed}");
                    kinds[1] += 1;
                }
                Finding::GaveUp(Unsettled { best, lower_bound, .. }) => {
                    assert!(best.is_none_or(|word| resets(&automaton, &word)), "seed {seed}");
                    let bound = lower_bound.unwrap();
                    assert!(budget < 600 && least.is_none_or(|least| bound <= least as u64));
                    kinds[2] += 1;
                }
            }
        }
    }
    assert!(kinds.iter().all(|&count| count > 100), "{kinds:?}");
}

/// The lengths are synchrowords'. With little room, the descent takes many batches.
#[test]
fn a_long_descent_finds_what_beats_the_upper_bound() {
    for (seed, length) in (11..).zip([22, 19, 22, 20, 22]) {
        let automaton = Family::Random.generate(100, seed).unwrap();
        let word = shortest(finding(&automaton, None, &Options::default()));
        for (padding, budget) in [(1, 20_000), (3, 20_000), (8, 30_000), (1, 1 << 30), (4, 1 << 30)]
        {
            let options = Options { budget, ..Options::default() };
            let found = shortest(finding(&automaton, Some(padded(&word, padding)), &options));
            assert!(found.len() == length && resets(&automaton, &found));
        }
    }
}

/// Threads meet in this order too rarely for a test from outside.
#[test]
fn a_cancellation_outlasts_the_end_of_the_work() {
    let progress = &|_| ControlFlow::Break(());
    let meter = &Meter::new(&Options::default().with_progress(progress));
    let workers = Workers::new(2, meter);
    let job = || workers.share(usize::MAX, 0..2, |_, meter| meter.poll(2));
    assert!(matches!(meter.within(1, job), Err(Error::Cancelled)));
}
