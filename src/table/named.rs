//! An automaton with its names, and an account of what reading it added or assumed.
//!
//! There is exactly one name for each state and each letter, and the names are in natural order.

use super::{CircuitOrigin, Format, Names, Role};
use crate::advice::Warning;
use crate::collections::{MeteredVectors, bits};
use crate::trusted::{Automaton, Error, Letter, Meter, Question, Result, State, memory::push};

/// An automaton with the names of its states and letters, and an account of how it was read.
#[derive(Clone, Debug)]
pub struct NamedAutomaton {
    pub(crate) automaton: Automaton,
    pub(crate) state_names: Names,
    pub(crate) letter_names: Names,
    /// `None` if it was read from no file.
    pub(crate) format: Option<Format>,
    /// Boxed and optional to keep the struct small: most automata have nothing to account for, and
    /// a census moves billions of them.
    account: Option<Box<Account>>,
}

#[derive(Clone, Debug, Default)]
struct Account {
    added: Added,
    circuit: Option<CircuitOrigin>,
    warnings: Vec<Warning>,
    /// The text of each warning, kept so that `warnings` can return a slice.
    messages: Vec<String>,
}

/// What completion added.
#[derive(Clone, Debug, Default)]
pub(super) struct Added {
    pub(super) count: usize,
    pub(super) sink: Option<State>,
    /// A bit for each transition, state by state. It is empty if none was added.
    pub(super) cells: Vec<u64>,
}

impl NamedAutomaton {
    /// An automaton that was read from no file. There must be a name for each state and each
    /// letter.
    pub(super) fn new(
        automaton: Automaton,
        state_names: Names,
        letter_names: Names,
        added: Added,
    ) -> Self {
        let account = (added.count > 0).then(|| Box::new(Account { added, ..Account::default() }));
        Self { automaton, state_names, letter_names, format: None, account }
    }

    /// The same, for a table to which nothing was added.
    pub(crate) fn complete(automaton: Automaton, state_names: Names, letter_names: Names) -> Self {
        Self::new(automaton, state_names, letter_names, Added::default())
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

    /// The format that it was read in; `plain` if it was not read.
    pub fn format(&self) -> Format {
        self.format.unwrap_or(Format::Plain)
    }

    /// The circuit that it was made from, if it was.
    pub fn circuit(&self) -> Option<&CircuitOrigin> {
        self.account.as_ref()?.circuit.as_ref()
    }

    pub(crate) fn set_circuit(&mut self, circuit: CircuitOrigin) {
        self.account.get_or_insert_default().circuit = Some(circuit);
    }

    /// The states of a circuit that match a pattern such as `1x0x`, ascending. A pattern has a
    /// character for each latch: `0`, `1`, or `x` for either.
    ///
    /// It is `None` if the text is no such pattern, or if the automaton is not a circuit's.
    pub fn states_matching<'a>(
        &'a self,
        pattern: &'a str,
    ) -> Option<impl Iterator<Item = State> + 'a> {
        let circuit = self.circuit()?;
        let is_pattern = pattern.len() == circuit.latches
            && !pattern.is_empty()
            && pattern.trim_matches(['0', '1', 'x', 'X']).is_empty();
        let matches = move |state: &State| {
            let name = self.state_names.at(state.index());
            let agrees = |(wanted, digit): (u8, u8)| wanted == digit || !wanted.is_ascii_digit();
            pattern.bytes().zip(name.bytes()).all(agrees)
        };
        // An added sink comes after these.
        is_pattern.then(|| self.automaton.states().take(circuit.states).filter(matches))
    }

    /// How many missing transitions completion filled in, either in this reading or before the
    /// machine was saved with its [added sink](Self::added_sink).
    pub fn transitions_added(&self) -> usize {
        self.account.as_ref().map_or(0, |account| account.added.count)
    }

    /// The state that [`Completion::Sink`](super::Completion::Sink) added, if it had to. A file
    /// in `json`, `dot`, `plain` or `gap` marks that state, so it is known after reading back too.
    pub fn added_sink(&self) -> Option<State> {
        self.account.as_ref()?.added.sink
    }

    /// Takes a state of a complete table for the sink that an earlier completion added, and so all
    /// transitions into it for added ones. The caller has checked that no letter leaves the state.
    pub(crate) fn restore_added_sink(&mut self, sink: State, meter: &Meter<'_>) -> Result<()> {
        let automaton = &self.automaton;
        let letters = automaton.letter_count();
        let cells = meter.filled(bits::width_for(automaton.state_count() * letters), 0)?;
        let mut added = Added { count: 0, sink: Some(sink), cells };
        for state in automaton.states().filter(|&state| state != sink) {
            meter.poll(letters)?;
            for letter in
                automaton.letters().filter(|&letter| automaton.next(state, letter) == sink)
            {
                bits::insert(&mut added.cells, state.index() * letters + letter.index());
                added.count += 1;
            }
        }
        self.account.get_or_insert_default().added = added;
        Ok(())
    }

    /// Whether completion added this transition. The loops of an added sink do not count, and a
    /// letter that stands for several is taken as the one whose name it has.
    pub fn is_added(&self, state: State, letter: Letter) -> bool {
        let (states, letters) = (self.state_names.len(), self.letter_names.len());
        let Some(Account { added, .. }) = self.account.as_deref() else { return false };
        let is_known = added.count > 0 && state.index() < states && letter.index() < letters;
        is_known && bits::holds(&added.cells, state.index() * letters + letter.index())
    }

    /// Restricts a question to words that use only the transitions that a partial machine defines,
    /// by making it avoid the [added sink](Self::added_sink) too. If completion added nothing, the
    /// question is returned as it is.
    ///
    /// # Errors
    ///
    /// - [`Error::InvalidArgument`] if the machine was completed with loops, and so has no sink.
    /// - [`Error::OutOfMemory`] if the list of avoided states cannot grow.
    pub fn careful(&self, mut question: Question) -> Result<Question> {
        if let Some(sink) = self.added_sink() {
            push(question.avoid.get_or_insert_default(), sink)?;
        } else if self.transitions_added() > 0 {
            let cause = "a careful question needs an automaton that was completed with a sink";
            return Err(Error::InvalidArgument(cause.into()));
        }
        Ok(question)
    }

    /// Whether a word that answers a question takes some state along a transition that completion
    /// added.
    ///
    /// # Errors
    ///
    /// - [`Error::InvalidArgument`] if the question or the word does not fit the automaton. Neither
    ///   is checked if completion added nothing.
    /// - [`Error::Cancelled`] if the progress callback asks to stop.
    /// - [`Error::OutOfMemory`] if a set of states does not fit.
    #[cfg(feature = "solver")]
    pub fn uses_added(
        &self,
        question: &Question,
        word: &[Letter],
        options: &crate::options::Options<'_>,
    ) -> Result<bool> {
        use crate::sets::{image_without, preimage_with};
        use crate::trusted::{CheckedQuestion, Goal};

        if self.transitions_added() == 0 {
            return Ok(false);
        }
        let (automaton, meter) = (self.automaton(), &Meter::new(options));
        let question = CheckedQuestion::of(question, automaton, meter)?;
        let start = match question.goal {
            Goal::Extend => preimage_with(automaton, &question.target, word, options)?,
            _ => question.start,
        };
        let is_added = |state, letter| self.is_added(state, letter);
        Ok(image_without(is_added, automaton, &start, word, meter)?.is_none())
    }

    /// What the reader assumed or passed over, for the user to see.
    pub fn warnings(&self) -> &[String] {
        self.account.as_ref().map_or(&[], |account| &account.messages)
    }

    /// The same warnings, each with its line and the setting that gives the other reading.
    pub fn detailed_warnings(&self) -> &[Warning] {
        self.account.as_ref().map_or(&[], |account| &account.warnings)
    }

    pub(crate) fn warn(&mut self, warning: Warning) {
        let account = self.account.get_or_insert_default();
        account.messages.push(warning.message.clone());
        account.warnings.push(warning);
    }
}

impl From<Automaton> for NamedAutomaton {
    /// Names the states and letters as `plain` does.
    fn from(automaton: Automaton) -> Self {
        let state_names = Names::numbered(0, automaton.state_count());
        let letter_names = Role::Letter.unnamed(automaton.letter_count());
        Self::complete(automaton, state_names, letter_names)
    }
}
