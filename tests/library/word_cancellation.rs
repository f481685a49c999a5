//! Every call about words stops at whichever report is told to stop it.

use reachcert::families::Family;
use reachcert::{
    Analysis, Goal, Options, Question, State, Words, certify, minimal_alphabet, paper,
};

use crate::generated;
use crate::support::cancelling::assert_cancels;

#[test]
fn linear_passes_report_along_the_way() {
    const STATES: usize = 140_000;
    let cerny = generated(Family::Cerny, STATES);
    let certificate = certify(&cerny).unwrap();
    let words = Words::new(&cerny, &certificate).unwrap();
    let most = Vec::from_iter(cerny.states().filter(|state| state.0 != 100_000));
    assert_cancels(10, |options| Analysis::of_with(&cerny, options));
    assert_cancels(40, |options| Words::new_with(&cerny, &certificate, options));
    assert_cancels(20, |options| paper::test_witness_with(&cerny, &most, options));
    assert_cancels(20, |options| words.extend(&most, options));
    // Only the first call indexes the preimages.
    words.reach(&most, &Options::default()).unwrap();
    assert_cancels(20, |options| words.reach(&most, options));
}

#[test]
fn searches_report_along_the_way() {
    for (family, states) in [(Family::Random, 100), (Family::Mixed, 30), (Family::Cerny, 500)] {
        let automaton = generated(family, states);
        let certificate = certify(&automaton).unwrap();
        let words = Words::new(&automaton, &certificate).unwrap();
        assert_cancels(5, |options| words.reset(options));
    }
    let tower = generated(Family::Tower, 2048);
    let certificate = certify(&tower).unwrap();
    assert_cancels(3, |options| paper::extend(&tower, &[State(5)], options));
    assert_cancels(5, |options| paper::complements(&tower, options));
    assert_cancels(5, |options| minimal_alphabet(&tower, &certificate, options));
}

#[test]
fn questions_and_their_proofs_report_along_the_way() {
    let random = Family::Random.generate(100, 11).unwrap();
    let certificate = certify(&random).unwrap();
    let words = Words::new(&random, &certificate).unwrap();
    let mut question = Question::new(Goal::Exactly);
    question.target = Some(vec![State(1), State(2), State(3)]);
    question.from = Some(random.states().skip(5).collect());
    let limited = |options: &Options<'_>, shortest| {
        let mut limited = crate::words::options(shortest, 1 << 18);
        let forward = |progress| options.progress.unwrap()(progress);
        limited.progress = Some(&forward);
        words.ask(&question, &limited)
    };
    assert_cancels(3, |options| limited(options, false));
    assert_cancels(3, |options| limited(options, true));

    let question = Question::new(Goal::One);
    let outcome = words.reset(&crate::words::options(true, 1 << 26)).unwrap().outcome;
    assert_cancels(20, |options| {
        let mut options = *options;
        options.shortest = true;
        reachcert::certify_answer(&random, &question, &outcome, &options)
    });
}
