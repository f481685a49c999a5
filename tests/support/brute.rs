//! The definitions, applied to every subset.

use std::collections::VecDeque;

use reachcert::{Automaton, Letter};

use super::{Mask, members};

pub fn all(automaton: &Automaton) -> Mask {
    (1 << automaton.state_count()) - 1
}

pub fn image(automaton: &Automaton, set: Mask, word: &[Letter]) -> Mask {
    word.iter().fold(set, |set, &letter| {
        let targets = automaton.row(letter).iter().enumerate();
        targets.fold(0, |image, (state, target)| image | (set >> state & 1) << target.0)
    })
}

pub fn preimage(automaton: &Automaton, set: Mask, word: &[Letter]) -> Mask {
    automaton
        .states()
        .filter(|state| image(automaton, 1 << state.0, word) & set != 0)
        .fold(0, |all, state| all | 1 << state.0)
}

pub fn properly_extends(automaton: &Automaton, set: Mask, word: &[Letter]) -> bool {
    let larger = preimage(automaton, set, word);
    larger.count_ones() > set.count_ones() && image(automaton, larger, word) == set
}

/// For each set, the length of a shortest word that takes `start` to it.
pub fn distances(automaton: &Automaton, start: Mask) -> Vec<Option<usize>> {
    let mut distances = vec![None; 1 << automaton.state_count()];
    distances[start as usize] = Some(0);
    let mut queue = VecDeque::from([(start, 0)]);
    while let Some((set, distance)) = queue.pop_front() {
        for letter in automaton.letters() {
            let next = image(automaton, set, &[letter]);
            if distances[next as usize].is_none() {
                distances[next as usize] = Some(distance + 1);
                queue.push_back((next, distance + 1));
            }
        }
    }
    distances
}

/// The complements of the largest unreachable sets, in the certificate's order.
pub fn complements(automaton: &Automaton) -> Vec<Vec<u32>> {
    let (all, distances) = (all(automaton), distances(automaton, all(automaton)));
    let unreachable = (1..=all).filter(|&set| distances[set as usize].is_none());
    let largest = unreachable.clone().map(Mask::count_ones).max();
    let mut found = Vec::from_iter(
        unreachable.filter(|set| Some(set.count_ones()) == largest).map(|set| members(all ^ set)),
    );
    found.sort();
    found
}

pub fn reset_threshold(automaton: &Automaton) -> Option<usize> {
    let distances = distances(automaton, all(automaton));
    automaton.states().filter_map(|state| distances[1 << state.0]).min()
}

/// The distances between all sets.
pub struct PowerSet {
    all: Mask,
    from: Vec<Vec<Option<usize>>>,
}

impl PowerSet {
    pub fn of(automaton: &Automaton) -> Self {
        let all = all(automaton);
        Self { all, from: (0..=all).map(|start| distances(automaton, start)).collect() }
    }

    pub fn predecessors(&self, set: Mask) -> Vec<Mask> {
        (1..=self.all).filter(|&other| self.from[other as usize][set as usize].is_some()).collect()
    }

    pub fn reaching_length(&self, set: Mask) -> Option<usize> {
        self.from[self.all as usize][set as usize]
    }

    pub fn extending_length(&self, set: Mask) -> Option<usize> {
        let larger = (1..=self.all).filter(|other| other.count_ones() > set.count_ones());
        larger.filter_map(|other| self.from[other as usize][set as usize]).min()
    }

    pub fn is_witness(&self, set: Mask) -> bool {
        let predecessors = self.predecessors(set);
        set != self.all
            && self.extending_length(set).is_none()
            && predecessors
                .iter()
                .all(|&a| predecessors.iter().all(|&b| a == b || a | b == self.all))
    }
}
