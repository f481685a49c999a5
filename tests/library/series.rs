//! Shortest words and their certificates, where a plain search beats the exact one.

use std::cell::Cell;

use reachcert::{
    Automaton, EngineRun, Goal, Options, Question, State, Words, certify_answer, thresholds,
    verify_answer,
};

use crate::support::questions::{Meaning, random_question, with_gaps};
use crate::support::series::{self, careful_reset, without_the_far_pair};

/// The length of a shortest word, and the work of all engines together.
#[track_caller]
fn length_and_work(automaton: &Automaton, question: &Question) -> (usize, u64) {
    let work = Cell::new(0);
    let log = |run: &EngineRun| work.set(work.get() + run.work);
    let options = Options::default().with_shortest(true).with_engine_log(&log);
    let outcome = Words::of(automaton).ask(question, &options).unwrap().outcome;
    (outcome.word().unwrap_or_else(|| panic!("{outcome:?}")).len(), work.get())
}

#[track_caller]
fn certified_length(automaton: &Automaton, question: &Question) -> Option<u64> {
    let options = &Options::default().with_shortest(true);
    let outcome = Words::of(automaton).ask(question, options).unwrap().outcome;
    let certificate = certify_answer(automaton, question, &outcome, options).unwrap().unwrap();
    let proved = verify_answer(automaton, &certificate, options).unwrap();
    assert_eq!(proved.shortest, proved.length.is_some());
    proved.length
}

fn reset() -> Question {
    Question::new(Goal::One)
}

/// The manual promises this for any automaton of that size, and this one meets 2²³ sets.
#[test]
fn the_default_budget_settles_24_states() {
    assert_eq!(length_and_work(&series::swaps(24), &reset()).0, 24 * 23 / 2);

    let automaton = &series::permutations_and_a_merge(24, 3, 1);
    let table = thresholds(automaton, &Options::default()).unwrap();
    assert_eq!(Some(length_and_work(automaton, &reset()).0 as u64), table.reset_length());
}

#[test]
fn a_long_thin_search_takes_work_in_step_with_its_sets() {
    let [smaller, larger] = [30, 33].map(|states| {
        let counter = &series::counter(states);
        let (length, work) = length_and_work(counter, &careful_reset(counter));
        assert_eq!(length, 3_usize.pow(states as u32 / 3) + 1);
        work
    });
    // There are three times the sets, so a quadratic search would take nine times the work.
    assert!(larger < 5 * smaller && larger < 1 << 31, "{smaller} and {larger}");
}

#[test]
fn sets_that_lack_two_of_many_states_are_searched() {
    for states in [10, 40, 2000] {
        let automaton = &series::far_pair(states);
        let (length, work) = length_and_work(automaton, &without_the_far_pair(automaton));
        assert_eq!(length, 5 * states / 2 - 3);
        assert!(work < 1 << 28, "{work}");
    }
}

#[test]
fn the_series_have_certificates() {
    let (counter, far_pair) = (&series::counter(27), &series::far_pair(100));
    assert_eq!(certified_length(counter, &careful_reset(counter)), Some(19_684));
    assert_eq!(certified_length(far_pair, &without_the_far_pair(far_pair)), Some(247));
    assert_eq!(certified_length(&series::swaps(17), &reset()), Some(17 * 16 / 2));
    // A bit set for each state would take 125 GB.
    assert_eq!(certified_length(&series::constant(1_000_000), &reset()), Some(1));
}

#[test]
fn the_last_resort_finds_any_word_that_the_engines_have_no_room_for() {
    let automaton = &series::swaps(18);
    let mut question = Question::new(Goal::Exactly);
    question.from = Some(Vec::from_iter(automaton.states().take(10)));
    question.target =
        Some(Vec::from_iter([State(0)].into_iter().chain(automaton.states().skip(9))));
    let options = &Options::default().with_budget(30_000);
    let outcome = Words::of(automaton).ask(&question, options).unwrap().outcome;
    assert_eq!(outcome.word().map(<[_]>::len), Some(9 * 8), "{outcome:?}");
}

#[test]
fn permutations_with_gaps_agree_with_brute_force() {
    let mut random = fastrand::Rng::with_seed(1);
    let mut long_words = 0;
    for seed in 0..120 {
        let states = random.usize(8..=15);
        let mut automaton = series::permutations_and_a_merge(states, random.usize(1..=5), seed);
        let mut sink = None;
        if random.bool() {
            automaton = with_gaps(&automaton, &mut random);
            sink = automaton.states().last();
        }
        let question = random_question(&automaton, sink, &mut random);
        let least = Meaning::of(&automaton, &question).least_length();
        assert_eq!(certified_length(&automaton, &question), least.map(|it| it as u64), "{seed}");
        long_words += usize::from(least > Some(8));
    }
    assert!(long_words > 5, "{long_words}");
}
