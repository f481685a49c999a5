//! The library's ids as plain numbers.

use reachcert::{Letter, State, StateSets};

pub fn states(numbers: Vec<u32>) -> Vec<State> {
    numbers.into_iter().map(State).collect()
}

pub fn letters(numbers: Vec<u32>) -> Vec<Letter> {
    numbers.into_iter().map(Letter).collect()
}

pub fn state_numbers(states: &[State]) -> Vec<u32> {
    states.iter().map(|state| state.0).collect()
}

pub fn letter_numbers(word: &[Letter]) -> Vec<u32> {
    word.iter().map(|letter| letter.0).collect()
}

pub fn set_numbers(sets: &StateSets) -> Vec<Vec<u32>> {
    sets.iter().map(state_numbers).collect()
}
