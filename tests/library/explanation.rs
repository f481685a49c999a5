//! Every cause and every reason of an explanation, against the definitions.

use std::collections::HashSet;
use std::mem::discriminant;

use reachcert::families::Family;
use reachcert::{
    Automaton, Cause, Error, Explanation, Letter, LetterReason, Options, State, certify,
};

use crate::support::cancelling::assert_each_report_cancels;
use crate::support::{Mask, brute, for_each_automaton, lists, mask, seven, six};
use crate::{generated, structured};

fn explained(automaton: &Automaton) -> Explanation {
    Explanation::new(automaton, &certify(automaton).unwrap(), &Options::default()).unwrap()
}

fn has_path(automaton: &Automaton, from: State, to: State) -> bool {
    brute::distances(automaton, 1 << from.0)[1 << to.0].is_some()
}

fn assert_first_cause(automaton: &Automaton, cause: Option<Cause>) {
    let all = brute::all(automaton);
    let images = Vec::from_iter(automaton.letters().map(|a| brute::image(automaton, all, &[a])));
    let entered = images.iter().fold(0, |entered, image| entered | image);
    let reaches_all = |from| automaton.states().all(|to| has_path(automaton, from, to));
    if images.iter().all(|&image| image == all) {
        assert_eq!(cause, Some(Cause::OnlyPermutations));
    } else if entered != all {
        assert_eq!(cause, Some(Cause::NeverEntered(State(entered.trailing_ones()))));
    } else if !automaton.states().all(reaches_all) {
        assert!(
            matches!(cause, Some(Cause::NoPath { from, to }) if !has_path(automaton, from, to))
        );
    } else if images.iter().all(|image| (all ^ image).count_ones() != 1) {
        assert_eq!(cause, Some(Cause::NoLetterExcludesOne));
    } else {
        assert_eq!(cause, None);
    }
}

fn assert_true_reasons(automaton: &Automaton, explanation: &Explanation, sets: &[Mask]) {
    let mut named = 1;
    for (number, &set) in sets.iter().enumerate() {
        assert!(number < named, "no earlier reason names this set");
        let mut covered = Vec::new();
        for (reason, letters) in explanation.reasons(number) {
            assert!(letters.is_sorted() && !letters.is_empty());
            covered.extend(letters.iter().copied());
            for &letter in letters {
                let image = |source: Mask| brute::image(automaton, source, &[letter]);
                let sources =
                    Vec::from_iter((1..=brute::all(automaton)).filter(|&s| image(s) == set));
                match reason {
                    LetterReason::NeverEnters(state) => {
                        assert!(set & !image(brute::all(automaton)) & 1 << state.0 != 0);
                        assert_eq!(sources, [0; 0]);
                    }
                    LetterReason::OnlyFrom(source) => {
                        assert_eq!(sources, [sets[source]]);
                        named = named.max(source + 1);
                    }
                    _ => panic!("an untested reason"),
                }
            }
        }
        covered.sort();
        assert_eq!(covered, Vec::from_iter(automaton.letters()));
        let reasons = Vec::from_iter(explanation.reasons(number));
        assert!(reasons.is_sorted_by(|left, right| left.1.len() >= right.1.len()));
        assert!((1..reasons.len()).all(|i| reasons[..i].iter().all(|old| old.0 != reasons[i].0)));
    }
    assert_eq!(explanation.reasons(sets.len()).len(), 0);
}

fn assert_right(automaton: &Automaton) -> Explanation {
    let explanation = explained(automaton);
    let witnesses = brute::complements(automaton);
    let complements = lists(explanation.complements());
    if witnesses.is_empty() {
        assert_eq!((explanation.cause(), complements.len()), (None, 0));
        return explanation;
    }
    assert_first_cause(automaton, explanation.cause());
    assert!(complements.iter().all(|complement| witnesses.contains(complement)));
    assert_eq!(HashSet::<_>::from_iter(&complements).len(), complements.len());
    let is_trap = |&state: &State| automaton.letters().all(|a| automaton.next(state, a) == state);
    match explanation.cause() {
        Some(Cause::NeverEntered(_) | Cause::NoPath { .. })
            if automaton.states().any(|it| is_trap(&it)) =>
        {
            assert_eq!(complements[0], [automaton.states().find(is_trap).unwrap().0]);
        }
        Some(Cause::NoPath { from, .. }) if witnesses.contains(&vec![from.0]) => {
            assert_eq!(complements[0], [from.0]);
        }
        Some(Cause::NeverEntered(state)) => assert!(!complements[0].contains(&state.0)),
        _ => assert_eq!(complements[0], witnesses[0]),
    }
    let sets = Vec::from_iter(complements.into_iter().map(|set| brute::all(automaton) ^ mask(set)));
    assert_true_reasons(automaton, &explanation, &sets);
    explanation
}

#[test]
fn every_tiny_automaton_is_explained_truly() {
    let mut causes = HashSet::new();
    for (states, letters) in [(1, 2), (2, 2), (3, 3), (4, 2), (5, 1)] {
        for_each_automaton(states, &[], letters, |automaton| {
            causes.extend(assert_right(automaton).cause().as_ref().map(discriminant));
        });
    }
    assert_eq!(causes.len(), 4);
}

#[test]
fn structured_automata_are_explained_truly() {
    let explanations = structured(3000, 4..=8).map(|automaton| assert_right(&automaton));
    let is_deep =
        |it: &Explanation| it.complements().iter().filter(|set| set.len() > 1).count() > 1;
    let deep = explanations.filter(is_deep).count();
    assert!(deep >= 5, "{deep}");
}

#[test]
fn letters_that_miss_a_common_state_share_its_reason() {
    let rows = [[1, 2, 2, 2, 2], [1, 1, 3, 3, 3], [0, 1, 1, 0, 0], [4, 4, 4, 4, 4]];
    let explanation = explained(&Automaton::from_rows(&rows).unwrap());
    let first = explanation.reasons(0).next().unwrap();
    assert_eq!(first, (LetterReason::NeverEnters(State(2)), &[1, 2, 3].map(Letter)[..]));
}

#[test]
fn only_a_valid_certificate_is_explained() {
    let foreign = certify(&six()).unwrap();
    let result = Explanation::new(&seven(), &foreign, &Options::default());
    assert!(matches!(result, Err(Error::Rejected(_))));
}

#[test]
fn each_report_of_progress_can_cancel() {
    let automaton = generated(Family::Stump, 1 << 13);
    let certificate = certify(&automaton).unwrap();
    assert_each_report_cancels(|options| Explanation::new(&automaton, &certificate, options));
}
