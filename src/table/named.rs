//! An automaton with its names.

use super::{Format, Names, Role};
use crate::trusted::{Automaton, Warning};

/// An automaton with the names of its states and letters, and an account of how it was read.
#[derive(Clone, Debug)]
pub struct NamedAutomaton {
    pub(crate) automaton: Automaton,
    pub(crate) state_names: Names,
    pub(crate) letter_names: Names,
    pub(crate) format: Format,
    added: usize,
    warnings: Vec<Warning>,
    /// The same, as text alone.
    messages: Vec<String>,
}

impl NamedAutomaton {
    /// One that was read from no file. There must be a name for each state and each letter.
    pub(super) fn new(
        automaton: Automaton,
        state_names: Names,
        letter_names: Names,
        added: usize,
    ) -> Self {
        let (warnings, messages) = Default::default();
        Self {
            automaton,
            state_names,
            letter_names,
            format: Format::Plain,
            added,
            warnings,
            messages,
        }
    }

    /// The table.
    pub fn automaton(&self) -> &Automaton {
        &self.automaton
    }

    /// The names of the states.
    pub fn state_names(&self) -> &Names {
        &self.state_names
    }

    /// The names of the letters.
    pub fn letter_names(&self) -> &Names {
        &self.letter_names
    }

    /// The format that it was read in.
    pub fn format(&self) -> Format {
        self.format
    }

    /// How many missing transitions completion filled in.
    pub fn transitions_added(&self) -> usize {
        self.added
    }

    /// What the reader assumed or passed over, for the user to see.
    pub fn warnings(&self) -> &[String] {
        &self.messages
    }

    /// The same warnings, each with its line and the setting that gives the other reading.
    pub fn detailed_warnings(&self) -> &[Warning] {
        &self.warnings
    }

    pub(crate) fn warn(&mut self, warning: Warning) {
        self.messages.push(warning.message.clone());
        self.warnings.push(warning);
    }
}

impl From<Automaton> for NamedAutomaton {
    /// Names the states and letters as `plain` does.
    fn from(automaton: Automaton) -> Self {
        let state_names = Names::numbered(0, automaton.state_count());
        let letter_names = Role::Letter.unnamed(automaton.letter_count());
        Self::new(automaton, state_names, letter_names, 0)
    }
}
