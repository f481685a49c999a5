//! The engines settle small questions before a plain search gets its first turn. So each plain
//! search is compared with brute force here, by itself.

use std::collections::{BTreeSet, HashSet};

use crate::graph::Preimages;
use crate::trusted::{Automaton, CheckedQuestion, Goal, Letter, Meter, Question, State};
use crate::words::finding::{Finding, Prepared};
use crate::words::live_problem::LiveProblem;
use crate::words::numbered::with_numbered_search;
use crate::words::race::Runner;
use crate::words::subset_search::{Images, Order, Sources, SubsetSearch};

type Set = BTreeSet<State>;

/// Letters that move only the states of a small window, so that few sets are reachable. Most of
/// them permute the window. Every third automaton is partial: the last state stands for a gap.
fn thin_automaton(states: usize, window: usize, random: &mut fastrand::Rng) -> Automaton {
    let gap = states as u32 - 1;
    let is_partial = random.u8(..3) == 0;
    let moved = random.choose_multiple(0..gap, window);
    let row = |_| {
        let mut targets = moved.clone();
        random.shuffle(&mut targets);
        if random.bool() {
            targets[0] = if is_partial && random.bool() { gap } else { moved[0] };
        }
        let mut row = Vec::from_iter(0..=gap);
        moved.iter().zip(targets).for_each(|(&state, target)| row[state as usize] = target);
        row
    };
    Automaton::from_rows(&Vec::from_iter((0..4).map(row))).unwrap()
}

fn image(automaton: &Automaton, set: &Set, letter: Letter) -> Set {
    set.iter().map(|&state| automaton.next(state, letter)).collect()
}

/// It avoids the last state. Its target is mostly near an image, so that many have an answer.
fn question(automaton: &Automaton, random: &mut fastrand::Rng) -> Question {
    let gap = automaton.states().last().unwrap();
    let allowed = automaton.states().filter(|&state| state != gap);
    let moves = |state: &State| automaton.letters().any(|on| automaton.next(*state, on) != *state);
    let mut start = Set::from_iter(allowed.clone());
    match random.u8(..3) {
        0 => start.retain(|state| moves(state) && random.u8(..3) == 0),
        1 => start.retain(|state| !moves(state) || random.u8(..8) > 0),
        _ => {}
    }
    start.extend(allowed.clone().find(moves).or(Some(State(0))));
    let walk = |set: Set, _| image(automaton, &set, Letter(random.u32(..4)));
    let mut target = (0..6).fold(start.clone(), walk);
    target.remove(&gap);
    if target.is_empty() || random.u8(..4) == 0 {
        target.pop_first();
        target.extend(allowed.filter(moves).last().or(Some(State(0))));
    }
    Question {
        goal: [Goal::Exactly, Goal::Within, Goal::One][random.usize(..3)],
        from: Some(Vec::from_iter(start)),
        target: Some(Vec::from_iter(target)),
        avoid: Some(vec![gap]),
    }
}

fn is_goal(question: &CheckedQuestion, set: &Set) -> bool {
    let is_within = set.iter().all(|state| question.target.contains(state));
    match question.goal {
        Goal::Exactly => is_within && set.len() == question.target.len(),
        Goal::One => is_within && set.len() == 1,
        _ => is_within,
    }
}

/// The avoided state is a sink outside the target, so a set that enters it is never a goal.
fn least_length(automaton: &Automaton, question: &CheckedQuestion) -> Option<usize> {
    let mut level = vec![Set::from_iter(question.start.iter().copied())];
    let mut seen = HashSet::<Set>::from_iter(level.clone());
    let mut length = 0;
    while !level.iter().any(|set| is_goal(question, set)) {
        let children = |set| automaton.letters().map(move |letter| image(automaton, set, letter));
        level = level.iter().flat_map(children).filter(|set| seen.insert(set.clone())).collect();
        if level.is_empty() {
            return None;
        }
        length += 1;
    }
    Some(length)
}

#[test]
fn every_plain_search_agrees_with_brute_force() {
    const BUDGET: u64 = 1 << 20;
    let meter = &Meter::silent();
    let mut random = fastrand::Rng::with_seed(1);
    let (mut numbered_large, mut found, mut refuted) = (0, 0, 0);
    for seed in 0..1200 {
        let states = [9, 20, 70, 330][seed % 4];
        let automaton = &thin_automaton(states, random.usize(3..8), &mut random);
        let question = &CheckedQuestion::of(&question(automaton, &mut random), automaton, meter);
        let question = question.as_ref().unwrap();
        let least = least_length(automaton, question);
        let preimages = &Preimages::of(automaton, meter).unwrap();
        let problem = &match LiveProblem::of(question, automaton, preimages, meter).unwrap() {
            Prepared::Ready(problem) if least != Some(0) => problem,
            _ => continue,
        };
        let mut check = |search: &mut dyn Runner<Finding>| match search.finish().unwrap() {
            Finding::Found(word) => {
                let start = Set::from_iter(question.start.iter().copied());
                let end = word.iter().fold(start, |set, &letter| image(automaton, &set, letter));
                assert!(is_goal(question, &end), "{}, seed {seed}", search.name());
                assert_eq!(Some(word.len()), least, "{}, seed {seed}", search.name());
                found += 1;
            }
            other => {
                assert!(other.is_settled() && least.is_none(), "{}, seed {seed}", search.name());
                refuted += 1;
            }
        };
        let (live, order) = (&*problem.automaton, Order::BreadthFirst);
        let images = Images::new(problem, None, meter).unwrap();
        check(&mut SubsetSearch::new(live, images, order, BUDGET, meter));
        if problem.goal != Goal::Exactly {
            let sources = Sources::new(problem, meter).unwrap();
            check(&mut SubsetSearch::new(live, sources, order, BUDGET, meter));
        }
        // With no room for the tables of masks, few states are numbered by their lists too.
        for budget in [BUDGET, 4000] {
            with_numbered_search(problem, budget, meter, |search| {
                numbered_large += usize::from(search.is_some() && live.state_count() > 32);
                search.into_iter().for_each(&mut check);
                Ok(())
            })
            .unwrap();
        }
    }
    assert!(
        numbered_large > 30 && found > 500 && refuted > 100,
        "{numbered_large} {found} {refuted}"
    );
}
