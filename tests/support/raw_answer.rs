//! A certificate of an answer whose every field can be changed, from the manual.

use reachcert::{
    AnswerCertificate, Automaton, Encoding, Goal, Options, ProvedAnswer, Question, State,
};

use super::bytes::{Field, fields};

/// The magic string, and version 1.
const START: &[u8] = b"REACHANS\x01\0\0\0";

pub const EXACTLY: u32 = 0;
pub const WITHIN: u32 = 1;
pub const ONE: u32 = 2;
pub const EXTEND: u32 = 3;
const GOALS: [Goal; 4] = [Goal::Exactly, Goal::Within, Goal::One, Goal::Extend];

pub type Set = Vec<u32>;

#[derive(Clone, Debug, Default, PartialEq)]
pub struct RawAnswer {
    pub states: u32,
    pub letters: u32,
    pub digest: [u8; 32],
    pub goal: u32,
    pub from: Option<Set>,
    pub target: Option<Set>,
    pub avoid: Option<Set>,
    pub word: Option<Word>,
    pub images: Option<Vec<Item<Image>>>,
    pub preimages: Option<Preimages>,
    pub predecessors: Option<Predecessors>,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Word {
    pub phrases: Vec<[u32; 2]>,
    pub symbols: Vec<u32>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Item<T> {
    pub depth: u32,
    pub set: T,
    pub hints: Vec<u32>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Image {
    pub exact: bool,
    pub states: Set,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Preimages {
    pub region: Option<Set>,
    pub patterns: Vec<Item<Vec<Set>>>,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Predecessors {
    pub complements: bool,
    pub sets: Vec<Item<Set>>,
}

fields!(RawAnswer: states, letters, digest, goal, from, target, avoid, word, images, preimages, predecessors);
fields!(Word: phrases, symbols);
fields!(Item<T>: depth, set, hints);
fields!(Image: exact, states);
fields!(Preimages: region, patterns);
fields!(Predecessors: complements, sets);

impl RawAnswer {
    /// With no word and no list.
    pub fn new(automaton: &Automaton, question: &Question) -> Self {
        let numbers = |list: &Vec<State>| list.iter().map(|state| state.0).collect();
        Self {
            states: automaton.state_count() as u32,
            letters: automaton.letter_count() as u32,
            digest: automaton.digest().0,
            goal: GOALS.iter().position(|&goal| goal == question.goal).unwrap() as u32,
            from: question.from.as_ref().map(numbers),
            target: question.target.as_ref().map(numbers),
            avoid: question.avoid.as_ref().map(numbers),
            ..Self::default()
        }
    }

    pub fn of(certificate: &AnswerCertificate) -> Self {
        let mut bytes = Vec::new();
        certificate.encode(Encoding::Binary, &mut bytes).unwrap();
        Self::from_bytes(&bytes)
    }

    pub fn from_bytes(bytes: &[u8]) -> Self {
        let mut rest = bytes.strip_prefix(START).unwrap();
        let raw = Self::take(&mut rest);
        assert!(rest.is_empty());
        raw
    }

    pub fn bytes(&self) -> Vec<u8> {
        let mut out = Vec::with_capacity(1024);
        out.extend(START);
        self.put(&mut out);
        out
    }

    pub fn question(&self) -> Question {
        let states = |list: &Set| list.iter().copied().map(State).collect();
        let mut question = Question::new(GOALS[self.goal as usize]);
        question.from = self.from.as_ref().map(states);
        question.target = self.target.as_ref().map(states);
        question.avoid = self.avoid.as_ref().map(states);
        question
    }

    pub fn verify(&self, automaton: &Automaton) -> reachcert::Result<ProvedAnswer> {
        let options = &Options::default();
        let certificate = AnswerCertificate::decode_with(&self.bytes()[..], automaton, options)?;
        reachcert::verify_answer(automaton, &certificate, options)
    }
}
