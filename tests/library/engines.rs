//! Which engines run, and that a word needs no verdict.

use std::cell::RefCell;

use reachcert::families::Family;
use reachcert::{Answer, Automaton, EngineRun, Goal, Options, Question, State, Words, certify};

use crate::support::questions::random_question;
use crate::{generated, structured};

fn logged(
    automaton: &Automaton,
    question: &Question,
    options: Options,
) -> (Answer, Vec<EngineRun>) {
    let runs = RefCell::new(Vec::new());
    let log = |run: &EngineRun| runs.borrow_mut().push(run.clone());
    let options = Options::default()
        .with_budget(options.budget)
        .with_shortest(options.shortest)
        .with_engine_log(&log);
    let answer = Words::of(automaton).ask(question, &options).unwrap();
    (answer, runs.into_inner())
}

fn has_run(runs: &[EngineRun], engine: &str) -> bool {
    runs.iter().any(|run| run.engine == engine)
}

#[test]
fn a_certificate_adds_the_bound_and_changes_nothing_else() {
    let mut random = fastrand::Rng::with_seed(1);
    let mut bounds = 0;
    for automaton in structured(600, 1..=12) {
        let certificate = certify(&automaton).unwrap();
        let question = random_question(&automaton, None, &mut random);
        // A small budget cuts the quick searches short, which gives the history its turn.
        for budget in [40, Options::DEFAULT_BUDGET] {
            let options = &Options::default().with_budget(budget).with_shortest(random.bool());
            let with = Words::new(&automaton, &certificate).unwrap().ask(&question, options);
            let words = Words::of(&automaton);
            let mut without = words.ask(&question, options).unwrap();
            assert_eq!(without.bound, None);
            without.bound = words.paper_bound(&question, options).unwrap();
            assert_eq!(without, with.unwrap(), "{question:?} of {automaton:?}");
            bounds += usize::from(without.bound.is_some());
        }
    }
    assert!(bounds > 20, "{bounds}");
}

#[test]
fn the_history_runs_only_where_greedy_merging_is_slow() {
    let reset = &Question::new(Goal::One);
    let options = Options::default().with_budget(1 << 20);
    let (answer, runs) = logged(&generated(Family::Random, 2000), reset, options);
    assert!(answer.outcome.word().is_some());
    assert!(has_run(&runs, "greedy merging") && !has_run(&runs, "history"), "{runs:?}");

    let (answer, runs) = logged(&generated(Family::Cerny, 500), reset, options);
    assert_eq!(answer.outcome.word().map(<[_]>::len), Some(499 * 499));
    assert!(has_run(&runs, "history"), "{runs:?}");
}

#[test]
fn the_log_shows_which_engine_spent_the_budget() {
    let automaton = Family::Random.generate(200, 900).unwrap();
    let options = Options::default().with_budget(20_000).with_shortest(true);
    let (answer, runs) = logged(&automaton, &Question::new(Goal::One), options);
    assert_eq!(answer.outcome.name(), "unknown");
    let costliest = runs.iter().max_by_key(|run| run.work).unwrap();
    assert_eq!(costliest.engine, "exact search", "{runs:?}");
    for bound in [answer.lower_bound, answer.upper_bound] {
        assert!(costliest.result.contains(&bound.unwrap().to_string()), "{costliest}");
    }
}

#[test]
fn a_handle_without_a_certificate_shows_no_history() {
    let cerny = generated(Family::Cerny, 5);
    let words = Words::of(&cerny);
    assert!(words.extend(&[State(0)], &Options::default()).unwrap().outcome.word().is_some());
    assert_eq!((words.states_of(State(0).into()), words.length_of(0)), (None, None));
}
