//! The automata of one file, as an iterator.

use std::fmt;

use crate::table::NamedAutomaton;
use crate::trusted::{DetailedError, Error, ErrorKind, Setting, diagnosis::Result};

/// The automata of a file: at least one, or an error with its details. Nothing follows an error.
pub struct Reader<'a>(Box<dyn Iterator<Item = Result<NamedAutomaton, DetailedError>> + 'a>);

/// The automata of a file: at least one, or an error. Nothing follows an error.
pub struct Automata<'a>(pub(super) Reader<'a>);

impl<'a> Reader<'a> {
    pub(super) fn new(
        automata: impl Iterator<Item = Result<NamedAutomaton, DetailedError>> + 'a,
    ) -> Self {
        Self(Box::new(automata))
    }

    /// The automaton of this number from 0, or with `None` the only one. The whole file is read,
    /// because an error further on can show that it is not in the format it seemed to be.
    pub fn single(self, index: Option<usize>) -> Result<NamedAutomaton, DetailedError> {
        let (mut chosen, mut count) = (None, 0);
        for named in self {
            let named = named?;
            if count == index.unwrap_or(0) {
                chosen = Some(named);
            }
            count += 1;
        }
        chosen.filter(|_| index.is_some() || count == 1).ok_or_else(|| no_choice(index, count))
    }
}

fn no_choice(index: Option<usize>, count: usize) -> DetailedError {
    let (held, kind) = match (count, index) {
        (0, _) => return Error::InvalidArgument("no automaton is left to read".into()).into(),
        (1, _) => ("1 automaton, number 0".into(), ErrorKind::InvalidArgument),
        (_, None) => (format!("{count} automata"), ErrorKind::Ambiguous),
        (_, Some(_)) => {
            (format!("{count} automata, from 0 to {}", count - 1), ErrorKind::InvalidArgument)
        }
    };
    let error = DetailedError::from(Error::InvalidArgument(format!("the file holds {held}")));
    error.of_kind(kind).with_remedy(Setting::Index)
}

impl Automata<'_> {
    /// As [`Reader::single`].
    pub fn single(self, index: Option<usize>) -> Result<NamedAutomaton, Error> {
        Ok(self.0.single(index)?)
    }
}

impl Iterator for Reader<'_> {
    type Item = Result<NamedAutomaton, DetailedError>;

    fn next(&mut self) -> Option<Self::Item> {
        self.0.next()
    }
}

impl Iterator for Automata<'_> {
    type Item = Result<NamedAutomaton, Error>;

    fn next(&mut self) -> Option<Self::Item> {
        Some(self.0.next()?.map_err(Error::from))
    }
}

impl fmt::Debug for Reader<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Reader").finish_non_exhaustive()
    }
}

impl fmt::Debug for Automata<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Automata").finish_non_exhaustive()
    }
}
