//! Walks and sink components, against the distances of Floyd and Warshall's algorithm.

use super::{Preimages, Walk, sink_component};
use crate::families::random;
use crate::trusted::{Automaton, Meter, Result, State};

const NO_PATH: u32 = u32::MAX;

fn small_automata() -> impl Iterator<Item = Automaton> {
    (0..300).map(|seed| random(1 + seed % 11, 1 + seed % 3, seed as u64).unwrap())
}

/// The length of a shortest path from each state to each, through states that pass `may_enter`.
fn distances(automaton: &Automaton, may_enter: impl Fn(State) -> bool) -> Vec<Vec<u32>> {
    let states = automaton.state_count();
    let mut distances = vec![vec![NO_PATH; states]; states];
    for from in automaton.states().filter(|&state| may_enter(state)) {
        for to in automaton.letters().map(|letter| automaton.next(from, letter)) {
            if may_enter(to) {
                distances[from.index()][to.index()] = 1;
            }
        }
        distances[from.index()][from.index()] = 0;
    }
    for via in 0..states {
        let onwards = distances[via].clone();
        for row in &mut distances {
            let to_via = row[via];
            for (distance, &onward) in row.iter_mut().zip(&onwards) {
                *distance = to_via.saturating_add(onward).min(*distance);
            }
        }
    }
    distances
}

#[test]
fn walks_find_the_shortest_paths_round_a_forbidden_state() -> Result<()> {
    let meter = &Meter::silent();
    let may_enter = |state| state != State(4);
    for automaton in small_automata() {
        let expected = distances(&automaton, may_enter);
        let preimages = Preimages::of(&automaton, meter)?;
        let forwards = Walk::forwards(&automaton, &[State(0)], may_enter, meter)?;
        let backwards = Walk::backwards(&automaton, &preimages, &[State(0)], may_enter, meter)?;
        for state in automaton.states() {
            assert_eq!(forwards.distance(state), expected[0][state.index()]);
            assert_eq!(backwards.distance(state), expected[state.index()][0]);
            assert_eq!(forwards.found().contains(&state), forwards.has_met(state));
        }
        for &state in backwards.found() {
            let mut word = Vec::new();
            backwards.write_path(&automaton, state, &mut word, meter)?;
            assert_eq!(word.len() as u32, expected[state.index()][0]);
            let end = word.iter().fold(state, |state, &letter| automaton.next(state, letter));
            assert_eq!(end, State(0));
        }
    }
    Ok(())
}

#[test]
fn each_state_of_a_sink_component_reaches_exactly_the_component() -> Result<()> {
    for automaton in small_automata() {
        let distances = distances(&automaton, |_| true);
        let component = sink_component(&automaton, &Meter::silent())?;
        assert!(!component.is_empty());
        for from in &component {
            let reached =
                automaton.states().filter(|to| distances[from.index()][to.index()] != NO_PATH);
            assert_eq!(Vec::from_iter(reached), component);
        }
    }
    Ok(())
}
