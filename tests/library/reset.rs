//! Reset words that need not be shortest: right on every kind of automaton, and short.

use std::collections::HashSet;

use reachcert::families::Family;
use reachcert::{Answer, Automaton, Disproof, Letter, Obstacle, Options, Outcome, State, Words};

use crate::support::brute;
use crate::{generated, structured};

fn reset_within(automaton: &Automaton, budget: u64) -> Answer {
    let mut options = Options::default();
    options.budget = budget;
    let certificate = reachcert::certify(automaton).unwrap();
    Words::new(automaton, &certificate).unwrap().reset(&options).unwrap()
}

fn reset(automaton: &Automaton) -> Outcome {
    reset_within(automaton, Options::DEFAULT_BUDGET).outcome
}

/// The length of the word, once it has been applied letter by letter.
#[track_caller]
fn checked_length(automaton: &Automaton, outcome: &Outcome) -> usize {
    let Outcome::Found(word) = outcome else { panic!("{outcome:?}") };
    let mut states = Vec::from_iter(automaton.states());
    for &letter in word {
        states.iter_mut().for_each(|state| *state = automaton.next(*state, letter));
        states.dedup();
    }
    assert!(states.iter().all(|&state| state == states[0]));
    word.len()
}

fn length(automaton: &Automaton) -> usize {
    checked_length(automaton, &reset(automaton))
}

fn can_merge(automaton: &Automaton, p: State, q: State) -> bool {
    let mut seen = HashSet::from([(p, q)]);
    let mut open = vec![(p, q)];
    while let Some((p, q)) = open.pop() {
        if p == q {
            return true;
        }
        let next = automaton.letters().map(|a| (automaton.next(p, a), automaton.next(q, a)));
        open.extend(next.filter(|&pair| seen.insert(pair)));
    }
    false
}

/// Two copies of the states, between which the first letter switches. Twins never merge.
fn with_twins(automaton: &Automaton) -> Automaton {
    Automaton::from_fn(2 * automaton.state_count(), automaton.letter_count(), |State(q), letter| {
        let copy = (q % 2) ^ u32::from(letter.0 == 0);
        State(2 * automaton.next(State(q / 2), letter).0 + copy)
    })
    .unwrap()
}

/// The product with four states that keep two images, under letters that merge different pairs.
/// So there is no reset word, but no classes show it, and only a search over pairs can.
fn with_knot(automaton: &Automaton) -> Automaton {
    const KNOT: [[u32; 4]; 2] = [[0, 1, 0, 1], [2, 3, 3, 2]];
    Automaton::from_fn(4 * automaton.state_count(), automaton.letter_count(), |State(q), letter| {
        State(4 * automaton.next(State(q / 4), letter).0 + KNOT[letter.index() % 2][q as usize % 4])
    })
    .unwrap()
}

/// Two more states that nothing leads to. They leave the history no step to take.
fn with_entrance(automaton: &Automaton) -> Automaton {
    let states = automaton.state_count();
    Automaton::from_fn(states + 2, automaton.letter_count(), |state, letter| {
        automaton.next(State(state.0 % states as u32), letter)
    })
    .unwrap()
}

#[test]
fn small_automata_get_a_shortest_word() {
    let random = (0..300).map(|seed| Family::Random.generate(14, seed).unwrap());
    let mut synchronizing = 0;
    let mut shortest = 0;
    for automaton in structured(700, 2..=12).chain(random) {
        if let Some(least) = brute::reset_threshold(&automaton) {
            synchronizing += 1;
            shortest += usize::from(length(&automaton) == least);
        }
    }
    assert!(
        synchronizing > 500 && 100 * shortest >= 99 * synchronizing,
        "{shortest} of {synchronizing}"
    );
}

#[test]
fn no_budget_makes_an_answer_wrong() {
    let bases = structured(40, 20..=59).chain((30..36).map(|n| generated(Family::Random, n)));
    let mut kinds = [0; 3];
    for automaton in
        bases.flat_map(|base| [with_twins(&base), with_knot(&base), with_entrance(&base), base])
    {
        for budget in [0, 30, 300, 3000, Options::DEFAULT_BUDGET] {
            let Answer { outcome, bound, .. } = reset_within(&automaton, budget);
            match outcome {
                Outcome::Found(_) => {
                    let length = checked_length(&automaton, &outcome) as u64;
                    assert!(length <= budget && bound.is_none_or(|bound| length <= bound));
                    kinds[0] += 1;
                }
                Outcome::None(Disproof::UnmergeablePair(p, q)) => {
                    assert!(!can_merge(&automaton, p, q));
                    kinds[1] += 1;
                }
                _ => {
                    assert!(matches!(outcome, Outcome::Unknown(_)) && budget <= 3000);
                    let states = automaton.state_count() as u64;
                    let table_fits = states * (states - 1) / 2 <= budget;
                    assert!(!table_fits || matches!(reset(&automaton), Outcome::Found(_)));
                    kinds[2] += 1;
                }
            }
        }
    }
    assert!(kinds.iter().all(|&count| count > 50), "{kinds:?}");
}

#[test]
fn random_automata_get_short_words_and_always_the_same() {
    let automata = [0, 1, 2].map(|seed| Family::Random.generate(1000, seed).unwrap());
    let outcomes = automata.each_ref().map(reset);
    let lengths = automata.iter().zip(&outcomes).map(|(it, word)| checked_length(it, word));
    assert!(lengths.sum::<usize>() <= 3 * 90);
    assert_eq!(reset(&automata[0]), outcomes[0]);
}

#[test]
fn a_word_over_the_budget_is_shortened_to_fit() {
    let random = generated(Family::Random, 60);
    let least = length(&random) as u64;
    // The beam's sets count against the budget too, so it gets some letters to spare.
    checked_length(&random, &reset_within(&random, least + 4).outcome);
}

#[test]
fn slow_automata_keep_their_known_lengths() {
    for n in [2, 3, 9, 10, 17, 60, 300] {
        assert_eq!(length(&generated(Family::Cerny, n)), (n - 1) * (n - 1));
        assert_eq!(length(&generated(Family::Wielandt, n)), n * n + 3 - 3 * n);
    }
    assert_eq!(length(&generated(Family::Ladder, 40)), 39);
}

#[test]
fn a_budget_of_all_pairs_decides_where_pairs_are_far_apart() {
    let cerny = generated(Family::Cerny, 100);
    let entered = with_entrance(&cerny);
    assert!((99 * 99..3 * 99 * 99).contains(&length(&entered)));
    assert_eq!(reset_within(&entered, 9000).outcome, Outcome::Unknown(Obstacle::WordBudget));

    for knotted in [Family::Mixed, Family::Cerny].map(|it| with_knot(&generated(it, 75))) {
        let outcome = reset_within(&knotted, 300 * 299 / 2).outcome;
        let Outcome::None(Disproof::UnmergeablePair(p, q)) = outcome else { panic!("{outcome:?}") };
        assert!(!can_merge(&knotted, p, q));
    }
}

#[test]
fn a_wide_alphabet_loses_no_letter_that_pairs_need() {
    for base in structured(30, 14..=20).chain([generated(Family::Cerny, 30)]) {
        let narrow = with_entrance(&base);
        let (states, letters) = (narrow.state_count(), narrow.letter_count());
        let copies = states * states;
        let wide = Automaton::from_fn(states, letters * copies, |state, letter| {
            narrow.next(state, Letter(letter.0 / copies as u32))
        })
        .unwrap();
        match (reset(&wide), reset(&narrow)) {
            (Outcome::None(Disproof::UnmergeablePair(p, q)), _) => {
                assert!(!can_merge(&narrow, p, q))
            }
            (found, Outcome::Found(_)) => assert!(checked_length(&wide, &found) > 0),
            outcomes => panic!("{outcomes:?}"),
        }
    }
}

#[test]
fn pairs_meet_from_both_ends_where_a_table_would_not_fit() {
    // Only one pair merges at once, so a search from one end would see a good share of all pairs.
    let entered = with_entrance(&generated(Family::Mixed, 1000));
    checked_length(&entered, &reset_within(&entered, 1000 * 1000 / 5).outcome);
}

#[test]
fn the_graph_alone_refutes_two_sinks_and_a_period() {
    let random = generated(Family::Random, 10_000);
    for step in [0, 1] {
        let automaton = Automaton::from_fn(20_000, 2, |State(q), letter| {
            State(2 * random.next(State(q / 2), letter).0 + (q + step) % 2)
        })
        .unwrap();
        let outcome = reset_within(&automaton, 0).outcome;
        assert!(
            matches!(outcome, Outcome::None(Disproof::UnmergeablePair(p, q)) if p.0 % 2 != q.0 % 2)
        );
    }
}

#[test]
fn classes_that_the_letters_permute_refute_with_no_budget() {
    // It steps, waits, or steps with one jump over two values, so its parity stays unknown.
    let counter = Automaton::from_fn(20_000, 3, |State(q), letter| match (letter.0, q) {
        (1, _) => State(q),
        (2, 0) => State(3),
        _ => State((q + 1) % 20_000),
    })
    .unwrap();
    let twins = with_twins(&generated(Family::Cerny, 20_000));
    for automaton in [with_entrance(&counter), counter, twins] {
        let outcome = reset_within(&automaton, 0).outcome;
        assert!(
            matches!(outcome, Outcome::None(Disproof::UnmergeablePair(p, q)) if p.0 % 2 != q.0 % 2)
        );
    }
}

#[test]
fn a_letter_that_merges_many_beats_the_history() {
    let mixed = generated(Family::Mixed, 3000);
    let random = generated(Family::Random, 3000);
    let both = Automaton::from_fn(3000, 4, |state, letter| match letter.0 {
        3 => random.next(state, Letter(0)),
        _ => mixed.next(state, letter),
    })
    .unwrap();
    let answer = reset_within(&both, Options::DEFAULT_BUDGET);
    assert!(answer.bound.is_some() && checked_length(&both, &answer.outcome) < 300);
}
