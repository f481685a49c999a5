//! A certificate whose every field can be changed, with its own encoder, from the manual.

use reachcert::{Automaton, Certificate, Letter, Verdict};

use super::bytes::{Field, fields};

#[derive(Clone, Debug, PartialEq)]
pub struct RawStep {
    pub vertex: u32,
    pub prefix: Option<u32>,
    pub letter: u32,
    pub target: u32,
    pub cycle: Vec<u32>,
}

fields!(RawStep: vertex, prefix, letter, target, cycle);

pub fn step(vertex: u32, prefix: Option<u32>, letter: u32, target: u32, cycle: &[u32]) -> RawStep {
    RawStep { vertex, prefix, letter, target, cycle: cycle.to_vec() }
}

#[derive(Clone, Debug, PartialEq)]
pub struct Raw {
    pub states: u32,
    pub letters: u32,
    pub digest: [u8; 32],
    pub completely_reachable: bool,
    pub history: Vec<RawStep>,
    pub complements: Vec<Vec<u32>>,
}

impl Raw {
    pub fn new(automaton: &Automaton, history: Vec<RawStep>, complements: Vec<Vec<u32>>) -> Self {
        Self {
            states: automaton.state_count() as u32,
            letters: automaton.letter_count() as u32,
            digest: automaton.digest().0,
            completely_reachable: complements.is_empty(),
            history,
            complements,
        }
    }

    pub fn of(automaton: &Automaton, certificate: &Certificate) -> Self {
        let history = certificate.history().iter().map(|it| {
            let cycle = Vec::from_iter(it.cycle.iter().map(|vertex| vertex.0));
            step(
                it.vertex.0,
                it.prefix.map(|prefix| prefix as u32),
                it.letter.0,
                it.target.0,
                &cycle,
            )
        });
        Self::new(automaton, history.collect(), super::lists(certificate.complements()))
    }

    pub fn bytes(&self) -> Vec<u8> {
        let mut out = Vec::with_capacity(1024);
        out.extend(b"REACHCRT");
        [1, self.states, self.letters].put(&mut out);
        out.extend(self.digest);
        u32::from(!self.completely_reachable).put(&mut out);
        self.history.put(&mut out);
        self.complements.put(&mut out);
        out
    }

    pub fn verify(&self, automaton: &Automaton) -> reachcert::Result<Verdict> {
        reachcert::verify(automaton, &Certificate::decode(&self.bytes()[..], automaton)?)
    }

    pub fn word(&self, index: usize) -> Vec<Letter> {
        let step = &self.history[index];
        let mut word = step.prefix.map_or(Vec::new(), |prefix| self.word(prefix as usize));
        word.push(Letter(step.letter));
        word
    }
}

/// A valid certificate whose merges nest n − 1 deep, and whose chains of prefixes are as long.
///
/// The letters are the cycle, 0 → 1 and 1 → 0. The vertex {0, …, j} takes in j + 1, for each j.
pub fn deepest(states: u32) -> (Automaton, Raw) {
    let rows = [
        Vec::from_iter((0..states).map(|q| (q + 1) % states)),
        Vec::from_iter((0..states).map(|q| q.max(1))),
        Vec::from_iter((0..states).map(|q| if q == 1 { 0 } else { q })),
    ];
    let automaton = Automaton::from_rows(&rows).unwrap();
    let mut history = vec![step(1, None, 2, 0, &[]), step(0, None, 1, 1, &[0, 1])];
    for next in 2..states {
        let merged = states + next - 2;
        history.push(step(next, Some(2 * next - 4), 0, next - 1, &[]));
        history.push(step(merged, Some(2 * next - 3), 0, next, &[merged, next]));
    }
    let raw = Raw::new(&automaton, history, Vec::new());
    (automaton, raw)
}
