//! An automaton that remembers the model it came from.

use super::ModelOptions;
use crate::collections::{CountingSort, Interner};
use crate::options::Options;
use crate::table::{Draft, NamedAutomaton, Numbering};
use crate::trusted::{Automaton, Letter, Lists, Meter, State, diagnosis::Result};

/// An automaton in the numbering of its files, with the way back to the caller's model.
///
/// An *original* state is a row of the caller's table, or counts explored states in the order in
/// which they were found, start states first. An *original* letter is the caller's number.
#[derive(Clone, Debug)]
pub struct ModelAutomaton {
    named: NamedAutomaton,
    /// The sink, if there is one, comes after the original states.
    original_states: usize,
    numbering: Numbering,
    /// For each original letter, the letter that stands for it.
    letter_of: Vec<Letter>,
    /// For each letter, the original letters that it stands for.
    originals: Lists<u32>,
    /// The bytes of each original state, if the model was explored.
    pub(super) store: Option<Interner<u8>>,
}

impl From<NamedAutomaton> for ModelAutomaton {
    /// Wraps an automaton that came from no model, so that no state or letter has an original.
    fn from(named: NamedAutomaton) -> Self {
        Self {
            named,
            original_states: 0,
            numbering: Numbering::default(),
            letter_of: Vec::new(),
            originals: Lists::default(),
            store: None,
        }
    }
}

impl ModelAutomaton {
    pub(super) fn new(draft: Draft, how: &ModelOptions, options: &Options<'_>) -> Result<Self> {
        let (states, letters) = (draft.states.len(), draft.letters.len());
        let sorting = Numbering::work(states).saturating_add(Numbering::work(letters));
        let meter =
            &Meter::with_total(options, sorting.saturating_add(states * draft.columns.len()));
        let table = draft.assemble(how.complete, meter)?;
        let by_letter = table.letter_of.iter().map(|letter| letter.index()).zip(0..);
        Ok(Self {
            originals: Lists::grouped(table.named.automaton().letter_count(), by_letter, meter)?,
            named: table.named,
            original_states: states,
            numbering: table.states,
            letter_of: table.letter_of,
            store: None,
        })
    }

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
        let original = self.numbering.id(state.0);
        ((original as usize) < self.original_states).then_some(original)
    }

    /// The state that an original one became.
    pub fn state_of_original(&self, original: u32) -> Option<State> {
        ((original as usize) < self.original_states).then(|| State(self.numbering.number(original)))
    }

    /// The original letters behind a letter, ascending: one, unless letters were merged.
    pub fn original_letters(&self, letter: Letter) -> Option<&[u32]> {
        self.originals.get(letter.index())
    }

    /// The letter that stands for an original one.
    pub fn letter_of_original(&self, original: u32) -> Option<Letter> {
        self.letter_of.get(original as usize).copied()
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
