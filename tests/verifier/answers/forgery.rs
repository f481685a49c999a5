//! Systematic forgery. The verifier must accept exactly what the literal rules accept, and that
//! must be true by brute force.
//!
//! `FORGERIES=100000000` makes it a long run.

use std::collections::BTreeMap;

use fastrand::Rng;
use reachcert::{Automaton, Question, State};

use super::prover::Prover;
use crate::forgery::{forgeries_wanted, small_automaton};
use crate::mutations::{for_each_forged_answer, for_each_other_table};
use crate::support::literal_answer::{RULES, check, judge};
use crate::support::questions::{Meaning, random_question, with_gaps};
use crate::support::raw_answer::RawAnswer;
use crate::support::{brute, members};

/// So long a certificate is judged, but has too many changes to try them all.
const LONG_FILE: usize = 600;

#[cfg(feature = "solver")]
pub fn certified(automaton: &Automaton, question: &Question, shortest: bool) -> RawAnswer {
    let mut options = reachcert::Options::default();
    options.shortest = shortest;
    let certificate = reachcert::certify(automaton).unwrap();
    let words = reachcert::Words::new(automaton, &certificate).unwrap();
    let outcome = words.ask(question, &options).unwrap().outcome;
    let certificate = reachcert::certify_answer(automaton, question, &outcome, &options);
    RawAnswer::of(&certificate.unwrap().unwrap())
}

fn least_length(automaton: &Automaton, question: &Question) -> Option<usize> {
    Meaning::of(automaton, question).least_length()
}

/// Attempts at a proof, of true and false claims, and certificates that are made up.
fn attempts(automaton: &Automaton, question: &Question, random: &mut Rng) -> Vec<RawAnswer> {
    let asked = &RawAnswer::new(automaton, question);
    let least = least_length(automaton, question);
    let mut prover = Prover { automaton, asked, random: random.fork() };
    let mut attempts = Vec::from_iter((0..12).map(|_| prover.attempt(least)));
    attempts.extend((0..12).map(|_| prover.make_up()));
    #[cfg(feature = "solver")]
    attempts.push(certified(automaton, question, random.bool()));
    attempts
}

/// The second's word or list in the first.
fn crossed(first: &RawAnswer, second: &RawAnswer) -> [RawAnswer; 4] {
    let RawAnswer { word, images, preimages, predecessors, .. } = second.clone();
    [
        RawAnswer { word, ..first.clone() },
        RawAnswer { images, ..first.clone() },
        RawAnswer { preimages, ..first.clone() },
        RawAnswer { predecessors, ..first.clone() },
    ]
}

/// The word alone, with each state avoided that it does not start from.
fn obstructed(automaton: &Automaton, raw: &RawAnswer) -> Vec<RawAnswer> {
    let start = Meaning::of(automaton, &raw.question()).start;
    let word = RawAnswer { images: None, preimages: None, predecessors: None, ..raw.clone() };
    let others = members(brute::all(automaton) ^ start).into_iter().filter(|_| raw.word.is_some());
    let from = || Some(members(start));
    others
        .map(|state| RawAnswer { from: from(), avoid: Some(vec![state]), ..word.clone() })
        .collect()
}

/// For one automaton: many attempts, the valid ones crossed, and every change to one of them.
pub fn for_each_case(random: &mut Rng, mut visit: impl FnMut(&Automaton, &RawAnswer)) {
    let complete = small_automaton(6, random);
    let sink = (random.u32(..3) == 0).then_some(State(complete.state_count() as u32));
    let automaton = &if sink.is_some() { with_gaps(&complete, random) } else { complete };
    // The empty word answers many random questions, and needs no list.
    let mut questions = Vec::from_iter((0..12).map(|_| random_question(automaton, sink, random)));
    questions.sort_by_cached_key(|it| least_length(automaton, it).unwrap_or(2));
    let mut valid = Vec::new();
    for question in [0, 5, 7, 9, 10, 11].map(|rank| &questions[rank]) {
        for raw in attempts(automaton, question, random) {
            visit(automaton, &raw);
            if check(automaton, &raw).is_ok() && raw.bytes().len() < LONG_FILE {
                valid.push(raw);
            }
        }
    }
    for (first, second) in valid.iter().zip(valid.iter().skip(1)) {
        let changed = crossed(first, second).into_iter().filter(|raw| raw != first);
        changed.for_each(|raw| visit(automaton, &raw));
    }
    for raw in valid.iter().step_by(4).flat_map(|raw| obstructed(automaton, raw)) {
        visit(automaton, &raw);
    }
    let Some(honest) = random.choice(&valid) else { return };
    for_each_forged_answer(honest, |raw| visit(automaton, raw));
    for_each_other_table(automaton, |other| {
        visit(other, &RawAnswer { digest: other.digest().0, ..honest.clone() });
    });
}

#[test]
fn no_forgery_is_accepted() {
    let wanted = forgeries_wanted(300_000);
    let mut random = Rng::with_seed(2);
    let mut tally = BTreeMap::<&str, u64>::new();
    let mut count = |name, holds| *tally.entry(name).or_default() += u64::from(holds);
    let mut forgeries = 0;
    while forgeries < wanted {
        count("automata", true);
        for_each_case(&mut random, |automaton, raw| {
            forgeries += 1;
            match judge(automaton, raw) {
                // A rule is only put to the test where no other is broken.
                Err(broken) => count(broken[0], broken.len() == 1),
                Ok(proved) => {
                    count("valid", true);
                    count("valid: none", proved.length.is_none());
                    count("valid: shortest", proved.shortest && proved.length > Some(1));
                    count("valid: both ends", raw.images.is_some() && raw.preimages.is_some());
                    count("valid: predecessors", raw.predecessors.is_some());
                    count("valid: witness", proved.witness);
                }
            }
        });
    }
    println!("{forgeries} forgeries: {tally:?}");
    assert!(RULES.iter().all(|rule| tally.contains_key(rule)));
    assert!(tally.values().all(|&count| count > wanted / 3000), "{tally:?}");
}
