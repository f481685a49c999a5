//! Exploring and naming a caller's model, against a plain search and against the file readers.

mod explore;
mod refusals;
mod tables;

use reachcert::Result;
use reachcert::formats::{self, Completion, Format, ReadOptions};
use reachcert::model::{Model, ModelAutomaton, ModelOptions};

const COMPLETIONS: [Completion; 2] = [Completion::Loop, Completion::Sink];

/// A table that hides behind byte strings of several lengths, the empty one included.
struct Hidden {
    /// For each state and letter, the target.
    rows: Vec<Vec<Option<usize>>>,
    is_named: bool,
    calls: usize,
}

impl Hidden {
    /// Few distinct actions, so that letters often act alike.
    fn random(seed: u64, has_gaps: bool) -> Self {
        let mut random = fastrand::Rng::with_seed(seed);
        let states = random.usize(1..=if seed % 10 == 0 { 300 } else { 6 });
        let letters = random.usize(1..=30);
        let mut row = || {
            let choices = [(); 2].map(|()| random.usize(..states));
            let mut target = |letter: usize| match random.u8(..40) {
                0 if has_gaps => None,
                1 => Some(random.usize(..states)),
                _ => Some(choices[letter % 2]),
            };
            Vec::from_iter((0..letters).map(&mut target))
        };
        let rows = Vec::from_iter((0..states).map(|_| row()));
        Self { rows, is_named: seed % 2 == 1, calls: 0 }
    }
}

fn bytes_of(state: usize) -> Vec<u8> {
    let bytes = state.to_le_bytes();
    bytes[..8 - state.leading_zeros() as usize / 8].into()
}

fn state_of(bytes: &[u8]) -> usize {
    bytes.iter().rev().fold(0, |state, &byte| state << 8 | usize::from(byte))
}

/// Distinct names whose natural order is not that of their numbers. Two are the sink's.
fn name_of(number: usize) -> String {
    match number {
        1 => "sink".into(),
        3 => "sink_".into(),
        _ => format!("{}{}", ["z", "é ", "Q"][number % 3], 1000 - number),
    }
}

impl Model for Hidden {
    fn letter_count(&self) -> usize {
        self.rows[0].len()
    }

    fn successor(&mut self, state: &[u8], letter: u32, target: &mut Vec<u8>) -> Result<bool> {
        self.calls += 1;
        let next = self.rows[state_of(state)][letter as usize];
        target.extend(next.into_iter().flat_map(bytes_of));
        Ok(next.is_some())
    }

    fn state_name(&mut self, state: &[u8]) -> Result<Option<String>> {
        Ok(self.is_named.then(|| name_of(state_of(state))))
    }

    fn letter_name(&mut self, letter: u32) -> Result<Option<String>> {
        Ok(self.is_named.then(|| name_of(letter as usize)))
    }
}

fn how(complete: Option<Completion>, merge_letters: bool) -> ModelOptions {
    let mut how = ModelOptions::default();
    how.complete = complete;
    how.merge_letters = merge_letters;
    how
}

/// Every file that can be written reads back as the table in memory. JSON carries any name.
fn assert_files_agree(built: &ModelAutomaton) {
    for &format in Format::WRITABLE {
        let mut file = Vec::new();
        if built.named().write(format, &mut file).is_err() {
            assert!(file.is_empty() && ![Format::Json, Format::Plain].contains(&format));
            continue;
        }
        let read = formats::read(&file[..], &ReadOptions::default()).unwrap().single(None);
        assert_eq!(read.unwrap().automaton(), built.automaton(), "{format}");
    }
}
