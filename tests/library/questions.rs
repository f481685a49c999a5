//! Every kind of question against brute force, on complete and partial automata.

use std::collections::{BTreeSet, HashMap, VecDeque};

use reachcert::families::Family;
use reachcert::{
    Automaton, Disproof, Error, Goal, Letter, Obstacle, Options, Outcome, Question, State, Words,
    certify,
};

use crate::support::questions::{Meaning, random_question, with_gaps};
use crate::words::options;
use crate::{generated, structured};

fn ask(automaton: &Automaton, question: &Question, options: &Options<'_>) -> reachcert::Answer {
    let certificate = certify(automaton).unwrap();
    Words::new(automaton, &certificate).unwrap().ask(question, options).unwrap()
}

fn question(goal: Goal, from: &[u32], target: &[u32], avoid: &[u32]) -> Question {
    let listed = |list: &[u32]| {
        Some(Vec::from_iter(list.iter().copied().map(State))).filter(|it| !it.is_empty())
    };
    let mut question = Question::new(goal);
    (question.from, question.target, question.avoid) =
        (listed(from), listed(target), listed(avoid));
    question
}

/// That the cause is true, and not only its conclusion.
fn assert_cause(automaton: &Automaton, question: &Question, disproof: Disproof) {
    let meaning = Meaning::of(automaton, question);
    let fails = |goal, from: &[State], target: Option<Vec<State>>| {
        let mut part = question.clone();
        (part.goal, part.from, part.target) = (goal, Some(from.to_vec()), target);
        from.iter().all(|state| meaning.start >> state.0 & 1 == 1)
            && Meaning::of(automaton, &part).least_length().is_none()
    };
    let loosened = if question.goal == Goal::One { Goal::One } else { Goal::Within };
    let starts =
        Vec::from_iter(automaton.states().filter(|state| meaning.start >> state.0 & 1 == 1));
    assert!(match disproof {
        Disproof::NoPathFrom(state) => fails(Goal::Within, &[state], question.target.clone()),
        Disproof::NoPathFromPair(p, q) => fails(loosened, &[p, q], question.target.clone()),
        Disproof::UnmergeablePair(p, q) => fails(Goal::One, &[p, q], None),
        Disproof::NoPathTo(state) =>
            starts.iter().all(|&start| fails(Goal::Within, &[start], Some(vec![state]))),
        Disproof::TooFewStates => starts.len() < meaning.target.count_ones() as usize,
        _ => true,
    });
}

#[test]
fn every_kind_of_question_agrees_with_brute_force() {
    let mut random = fastrand::Rng::with_seed(1);
    let mut reasons = HashMap::new();
    let binary =
        (0..500).map(|seed| Family::Random.generate(4 + seed as usize % 17, seed).unwrap());
    for complete in structured(900, 1..=9).chain(binary) {
        let partial = with_gaps(&complete, &mut random);
        let sink = State(complete.state_count() as u32);
        for (automaton, sink) in [(&complete, None), (&partial, Some(sink))] {
            let certificate = certify(automaton).unwrap();
            let words = Words::new(automaton, &certificate).unwrap();
            for _ in 0..6 {
                let question = random_question(automaton, sink, &mut random);
                let meaning = Meaning::of(automaton, &question);
                let least = meaning.least_length();
                for (shortest, budget) in [
                    (false, 1 << 20),
                    (true, 1 << 20),
                    (random.bool(), random.u64(..60)),
                    (random.bool(), random.u64(..4000)),
                ] {
                    let answer = words.ask(&question, &options(shortest, budget)).unwrap();
                    let context = format!("{automaton:?} {question:?} {answer:?}");
                    match &answer.outcome {
                        Outcome::Found(word) => {
                            assert!(meaning.is_answered_by(word), "{context}");
                            assert!(!shortest || Some(word.len()) == least, "{context}");
                            let end = meaning.image(word).filter(|end| {
                                end.count_ones() == 1 && question.goal != Goal::Extend
                            });
                            assert_eq!(answer.state, end.map(|end| State(end.trailing_zeros())));
                        }
                        Outcome::None(disproof) => {
                            assert_eq!(least, None, "{context}");
                            assert_cause(automaton, &question, *disproof);
                        }
                        _ => assert!(
                            budget < 4000
                                && answer
                                    .lower_bound
                                    .zip(least)
                                    .is_none_or(|(bound, least)| bound <= least as u64)
                        ),
                    }
                    *reasons.entry(answer.outcome.reason()).or_insert(0) += 1;
                }
            }
        }
    }
    assert!(reasons.len() == 13 && reasons.values().all(|&count| count > 10), "{reasons:?}");
}

/// By a search over sorted lists, for more states than a mask has.
fn least_length(automaton: &Automaton, question: &Question) -> Option<usize> {
    let avoided = question.avoid.clone().unwrap_or_default();
    let start = question
        .from
        .clone()
        .unwrap_or_else(|| automaton.states().filter(|it| !avoided.contains(it)).collect());
    let mut seen = BTreeSet::new();
    let mut queue = VecDeque::from([(BTreeSet::from_iter(start), 0)]);
    while let Some((set, length)) = queue.pop_front() {
        let is_within =
            question.target.as_ref().is_none_or(|target| set.iter().all(|it| target.contains(it)));
        if is_within && (question.goal == Goal::Within || set.len() == 1) {
            return Some(length);
        }
        for letter in automaton.letters() {
            let image = BTreeSet::from_iter(set.iter().map(|&state| automaton.next(state, letter)));
            if avoided.iter().all(|it| !image.contains(it)) && seen.insert(image.clone()) {
                queue.push_back((image, length + 1));
            }
        }
    }
    None
}

/// These are large enough for both sides to grow and for the last lengths to go depth-first,
/// which with a start set or an avoided state may not rely on padding.
#[test]
fn the_tuned_search_is_exact_for_any_start_and_target() {
    let mut random = fastrand::Rng::with_seed(2);
    let mut found = 0;
    for seed in 0..90 {
        let automaton = Family::Random.generate(36, seed).unwrap();
        let states = random.choose_multiple(0..36, 36);
        let avoided = &states[..seed as usize % 2];
        let (goal, target) =
            if seed % 3 == 0 { (Goal::Within, 5) } else { (Goal::One, seed as usize % 4) };
        let mut others = states[1..].to_vec();
        random.shuffle(&mut others);
        let asked =
            question(goal, &others[..random.usize(..12)], &others[20..20 + target], avoided);
        let length = match ask(&automaton, &asked, &options(true, Options::DEFAULT_BUDGET)).outcome
        {
            Outcome::Found(word) => Some(word.len()),
            Outcome::None(_) => None,
            other => panic!("seed {seed}: {other:?}"),
        };
        assert_eq!(length, least_length(&automaton, &asked), "seed {seed}");
        found += usize::from(length.is_some());
    }
    assert!(found > 40, "{found}");
}

#[test]
fn a_reset_word_leads_on_into_any_state_that_can_be_entered() {
    let random = generated(Family::Random, 3000);
    let end = ask(&random, &Question::new(Goal::One), &Options::default()).state.unwrap();
    let unentered = random
        .states()
        .find(|state| random.letters().all(|a| !random.row(a).contains(state)))
        .unwrap();
    let next = random.next(end, Letter(0)).0;
    for asked in
        [question(Goal::Exactly, &[], &[next], &[]), question(Goal::One, &[5, 6, 7], &[next], &[])]
    {
        assert_eq!(ask(&random, &asked, &Options::default()).state, Some(State(next)));
    }
    let asked = question(Goal::Within, &[], &[unentered.0], &[]);
    assert!(matches!(
        ask(&random, &asked, &options(false, 0)).outcome,
        Outcome::None(Disproof::NoPathFrom(_))
    ));
}

#[test]
fn a_moment_of_exact_search_beats_the_greedy_word() {
    let cerny = generated(Family::Cerny, 40);
    let entered =
        Automaton::from_fn(42, 2, |state, letter| cerny.next(State(state.0 % 40), letter)).unwrap();
    let answer = ask(&entered, &Question::new(Goal::One), &Options::default());
    assert!(matches!(answer.outcome, Outcome::Found(word) if word.len() == 39 * 39));
}

#[test]
fn the_budget_bounds_the_work() {
    // The word would fit, but the pairs that it takes are each millions of look-ups away.
    let mixed = generated(Family::Mixed, 20_000);
    let entered =
        Automaton::from_fn(20_002, 3, |state, letter| mixed.next(State(state.0 % 20_000), letter))
            .unwrap();
    let reports = std::cell::Cell::new(0);
    let count = |_| {
        reports.set(reports.get() + 1);
        std::ops::ControlFlow::Continue(())
    };
    let mut limited = options(false, 1_000_000);
    limited.progress = Some(&count);
    let outcome = ask(&entered, &Question::new(Goal::One), &limited).outcome;
    assert_eq!(outcome, Outcome::Unknown(Obstacle::SearchBudget));
    assert!(reports.get() < 20_000, "{reports:?} stretches of work");
}

#[test]
fn a_contradictory_question_is_an_error() {
    let cerny = generated(Family::Cerny, 4);
    let certificate = certify(&cerny).unwrap();
    let words = Words::new(&cerny, &certificate).unwrap();
    let mut from_nothing = Question::new(Goal::One);
    from_nothing.from = Some(Vec::new());
    for (asked, state) in [
        (question(Goal::One, &[1, 2], &[], &[2]), Some(2)),
        (question(Goal::Exactly, &[], &[0, 3], &[3]), Some(3)),
        (question(Goal::Within, &[], &[3], &[3]), None),
        (question(Goal::One, &[], &[], &[0, 1, 2, 3]), None),
        (question(Goal::One, &[4], &[], &[]), None),
        (question(Goal::Extend, &[0], &[1], &[]), None),
        (Question::new(Goal::Within), None),
        (from_nothing, None),
    ] {
        assert_eq!(asked.check(&cerny).unwrap_err().place().state, state);
        assert!(matches!(words.ask(&asked, &Options::default()), Err(Error::InvalidArgument(_))));
    }
}
