//! Shortest reset words, against brute force, published lengths and those of synchrowords.

use std::cell::Cell;
use std::ops::ControlFlow;

use reachcert::families::Family;
use reachcert::{Answer, Automaton, Error, Obstacle, Options, Outcome, State, Words, certify};

use crate::generated;
use crate::support::{automaton, brute};

fn shortest(budget: u64, threads: usize) -> Options<'static> {
    let mut options = Options::default();
    options.shortest = true;
    options.budget = budget;
    options.jobs = threads;
    options
}

fn ask(automaton: &Automaton, options: &Options<'_>) -> reachcert::Result<Answer> {
    Words::new(automaton, &certify(automaton)?)?.reset(options)
}

#[track_caller]
fn length(automaton: &Automaton) -> Option<usize> {
    let answer = ask(automaton, &shortest(Options::DEFAULT_BUDGET, 1)).unwrap();
    assert_eq!((answer.lower_bound, answer.upper_bound), (None, None));
    match answer.outcome {
        Outcome::Found(word) => Some(word.len()),
        Outcome::None(_) => None,
        unknown => panic!("{unknown:?}"),
    }
}

fn random(states: usize, seed: u64) -> Automaton {
    Family::Random.generate(states, seed).unwrap()
}

#[test]
fn few_states_and_many_letters_agree_with_brute_force() {
    let mut random = fastrand::Rng::with_seed(5);
    for _ in 0..300 {
        let states = random.u32(2..=13);
        // Each letter moves a few states, so that words are long.
        let moved = random.u32(2..=states);
        let automaton = Automaton::from_fn(states as usize, random.usize(1..=12), |state, _| {
            if random.u32(..states) < moved { State(random.u32(..states)) } else { state }
        });
        let automaton = automaton.unwrap();
        assert_eq!(length(&automaton), brute::reset_threshold(&automaton), "{automaton:?}");
    }
}

#[test]
fn random_automata_have_the_lengths_that_synchrowords_gives() {
    let known =
        [(100, [22, 19, 22, 20, 22]), (150, [26, 28, 31, 32, 26]), (200, [34, 33, 28, 30, 32])];
    for (states, lengths) in known {
        for (seed, expected) in (11..).zip(lengths) {
            assert_eq!(
                length(&random(states, seed)),
                Some(expected),
                "{states} states, seed {seed}"
            );
        }
    }
    assert_eq!(length(&random(250, 13)), Some(38));
}

#[test]
fn slowly_synchronizing_automata_have_their_published_lengths() {
    assert_eq!(length(&generated(Family::Cerny, 100)), Some(99 * 99));
    let n = 66;
    let cycle_but = |changes: &[(u32, u32)]| {
        let mut row = Vec::from_iter((0..n).map(|state| (state + 1) % n));
        changes.iter().for_each(|&(state, target)| row[state as usize] = target);
        row
    };
    let base = (n * n - 3 * n) as usize;
    assert_eq!(length(&generated(Family::Wielandt, n as usize)), Some(base + 3));
    let d1 = automaton(&[&cycle_but(&[]), &cycle_but(&[(n - 2, 0), (n - 1, 1)])]);
    assert_eq!(length(&d1), Some(base + 4));
    let d2 = automaton(&[&cycle_but(&[(n - 2, 0)]), &cycle_but(&[(n - 1, 1)])]);
    assert_eq!(length(&d2), Some(base + 2));
}

#[test]
fn the_answer_is_the_same_on_any_number_of_threads() {
    let automaton = random(200, 12);
    for budget in [30_000, 100_000, Options::DEFAULT_BUDGET] {
        let [one, two, five] =
            [1, 2, 5].map(|threads| ask(&automaton, &shortest(budget, threads)).unwrap());
        assert!(one == two && one == five, "{one:?} {two:?} {five:?}");
    }
}

#[test]
fn a_search_that_gives_up_has_true_bounds() {
    let automaton = random(200, 11);
    let mut lower_bounds = Vec::new();
    for budget in [500, 5000, 50_000] {
        let answer = ask(&automaton, &shortest(budget, 1)).unwrap();
        assert_eq!(answer.outcome, Outcome::Unknown(Obstacle::SearchBudget));
        assert!(answer.upper_bound.is_none_or(|upper| upper >= 34));
        assert!(answer.upper_bound.is_some() || budget < 50_000);
        lower_bounds.push(answer.lower_bound.unwrap());
    }
    assert!(lower_bounds.is_sorted_by(|less, more| less < more) && lower_bounds[2] <= 34);
}

#[test]
fn worker_threads_stop_when_the_caller_cancels() {
    let (automaton, polls) = (random(200, 12), Cell::new(0));
    let certificate = certify(&automaton).unwrap();
    let words = Words::new(&automaton, &certificate).unwrap();
    let caller = std::thread::current().id();
    let stop_at = |last: u32| {
        let callback = |_| {
            assert_eq!(std::thread::current().id(), caller);
            polls.set(polls.get() + 1);
            if polls.get() == last { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
        };
        let mut options: Options<'_> = shortest(Options::DEFAULT_BUDGET, 3);
        options.progress = Some(&callback);
        polls.set(0);
        words.reset(&options)
    };
    assert!(stop_at(0).is_ok());
    // How many polls fall to the caller depends on how the threads share the work.
    for last in (1..polls.get() / 2).step_by(polls.get() as usize / 16) {
        match stop_at(last) {
            Err(Error::Cancelled) => assert_eq!(polls.get(), last),
            other => assert!(other.is_ok() && polls.get() < last),
        }
    }
}
