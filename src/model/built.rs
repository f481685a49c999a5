//! An automaton that remembers the model it came from.

use crate::collections::Interner;
use crate::table::{NamedAutomaton, Numbering};
use crate::trusted::{Automaton, Letter, State};

/// An automaton in the numbering of its files, with the way back to the caller's model.
///
/// An *original* state is a row of the caller's table, or counts explored states in the order in
/// which they were found, start states first. An *original* letter is the caller's number.
#[derive(Clone, Debug)]
pub struct ModelAutomaton {
    pub(super) named: NamedAutomaton,
    /// The sink, if there is one, comes after the original states.
    pub(super) original_states: usize,
    pub(super) numbering: Numbering,
    pub(super) letters: LetterClasses,
    pub(super) store: Option<Interner<u8>>,
}

#[derive(Clone, Debug, Default)]
pub(super) struct LetterClasses {
    /// For each original letter, the letter that stands for it.
    pub(super) letter_of: Vec<Letter>,
    /// The original letters, grouped by letter.
    pub(super) originals: Vec<u32>,
    /// Where each group starts, and where the last one ends.
    pub(super) bounds: Vec<u32>,
}

impl From<NamedAutomaton> for ModelAutomaton {
    /// One that came from no model, so that no state or letter has an original.
    fn from(named: NamedAutomaton) -> Self {
        let (numbering, letters) = Default::default();
        Self { named, original_states: 0, numbering, letters, store: None }
    }
}

impl ModelAutomaton {
    /// The table.
    pub fn automaton(&self) -> &Automaton {
        self.named.automaton()
    }

    /// The table with its names, which can be written to a file.
    pub fn named(&self) -> &NamedAutomaton {
        &self.named
    }

    /// The original number of a state. A sink that completion added has none.
    pub fn original_state(&self, state: State) -> Option<u32> {
        let original = self.numbering.origin(state.0);
        ((original as usize) < self.original_states).then_some(original)
    }

    /// The state that an original one became.
    pub fn state_of_original(&self, original: u32) -> Option<State> {
        ((original as usize) < self.original_states).then(|| State(self.numbering.place(original)))
    }

    /// The original letters behind a letter, ascending: one, unless letters were merged.
    pub fn original_letters(&self, letter: Letter) -> Option<&[u32]> {
        let &[start, end] = self.letters.bounds.get(letter.index()..)?.first_chunk()?;
        Some(&self.letters.originals[start as usize..end as usize])
    }

    /// The letter that stands for an original one.
    pub fn letter_of_original(&self, original: u32) -> Option<Letter> {
        self.letters.letter_of.get(original as usize).copied()
    }

    /// The bytes of an explored state.
    pub fn state_bytes(&self, state: State) -> Option<&[u8]> {
        Some(self.store.as_ref()?.at(self.original_state(state)? as usize))
    }

    /// The explored state that has these bytes.
    pub fn state_of_bytes(&self, bytes: &[u8]) -> Option<State> {
        self.state_of_original(self.store.as_ref()?.find(bytes)?)
    }
}
