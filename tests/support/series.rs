//! Series of automata that are hard for an exact search, after series from the literature.

use reachcert::{Automaton, Goal, Question, State};

fn built(states: usize, letters: usize, next: impl Fn(usize, usize) -> usize) -> Automaton {
    let next = |state: State, letter: reachcert::Letter| next(state.index(), letter.index());
    Automaton::from_fn(states, letters, |state, letter| State(next(state, letter) as u32)).unwrap()
}

/// After Rystsov: state 0 is a sink that only state 1 enters, and neighbours can swap.
/// A shortest reset word has n(n − 1)/2 letters.
pub fn swaps(states: usize) -> Automaton {
    built(states, states - 1, |state, letter| match letter {
        0 if state == 1 => 0,
        1.. if state == letter => state + 1,
        1.. if state == letter + 1 => state - 1,
        _ => state,
    })
}

/// After Martyugin: a partial automaton that counts in base 3, with three states a digit. Its
/// undefined transitions lead to one more state, which [`careful_reset`] avoids. A shortest such
/// word has 3^(n/3) + 1 letters.
pub fn counter(states: usize) -> Automaton {
    let (digits, undefined) = (states / 3, states);
    built(states + 1, digits + 2, |state, letter| {
        let (position, value) = (state / 3, state % 3);
        match letter {
            _ if state == undefined => undefined,
            0 => state - value,
            _ if letter == digits + 1 && value == 2 => 0,
            _ if letter == digits + 1 => undefined,
            _ if position + 1 < letter && value == 2 => state - 2,
            _ if position + 1 == letter && value < 2 => state + 1,
            _ if position < letter => undefined,
            _ => state,
        }
    })
}

/// A reset word that avoids the last state.
pub fn careful_reset(automaton: &Automaton) -> Question {
    let mut question = Question::new(Goal::One);
    question.avoid = Some(Vec::from_iter(automaton.states().last()));
    question
}

/// After Zhu: binary and completely reachable for even n from 10, and over Don's bound.
/// A shortest word for [`without_the_far_pair`] has 5n/2 − 3 letters.
pub fn far_pair(states: usize) -> Automaton {
    let half = states / 2;
    let mut second = Vec::from_iter((1..states).filter(|to| ![2, half, states - 2].contains(to)));
    second.extend([states - 2, half, 2, half]);
    built(states, 2, |state, letter| if letter == 0 { (state + 1) % states } else { second[state] })
}

/// A word from all states to exactly those other than n/2 − 1 and n − 1.
pub fn without_the_far_pair(automaton: &Automaton) -> Question {
    let states = automaton.state_count();
    let is_kept = |state: &State| ![states / 2 - 1, states - 1].contains(&state.index());
    let mut question = Question::new(Goal::Exactly);
    question.target = Some(automaton.states().filter(is_kept).collect());
    question
}

/// One letter, which sends every state to 0.
pub fn constant(states: usize) -> Automaton {
    built(states, 1, |_, _| 0)
}

/// Some random permutations, and a letter that only sends state 0 to state 1. Nearly every subset
/// is reachable, and hardly any set can be dropped in favour of another.
pub fn permutations_and_a_merge(states: usize, permutations: usize, seed: u64) -> Automaton {
    let mut random = fastrand::Rng::with_seed(seed);
    let mut rows = vec![Vec::from_iter(0..states as u32); permutations + 1];
    for row in &mut rows[..permutations] {
        // Unlike `shuffle`, this draws the same numbers on 32 bits.
        for last in (1..states as u32).rev() {
            row.swap(last as usize, random.u32(..=last) as usize);
        }
    }
    rows[permutations][0] = 1;
    Automaton::from_rows(&rows).unwrap()
}
