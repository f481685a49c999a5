//! The transition table of a complete DFA, and its digest.
//!
//! Invariants: there is at least one state and one letter, at most 2³⁰ transitions, and every
//! target is a state. So the numbers of vertices and steps, fewer than 2n each, fit in a `u32`.

use std::fmt;

use sha2::{Digest as _, Sha256};

use super::diagnosis::{DetailedError, ErrorKind, Place};
use super::error::{Error, Result};
use super::memory::reserved;
use super::progress::Meter;
use crate::options::Options;

/// Defines a number from 0 that cannot be mixed up with other kinds of number.
macro_rules! id {
    ($(#[$doc:meta])* $name:ident) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        #[repr(transparent)]
        pub struct $name(pub u32);

        impl $name {
            /// The number, for indexing a slice.
            #[inline]
            pub const fn index(self) -> usize {
                self.0 as usize
            }
        }

        impl std::fmt::Display for $name {
            fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                self.0.fmt(f)
            }
        }
    };
}
pub(crate) use id;

id! {
    /// A state, numbered from 0.
    State
}

id! {
    /// A letter, numbered from 0.
    Letter
}

/// A complete deterministic automaton, without initial or final states.
///
/// ```
/// use reachcert::{Automaton, Letter, State};
///
/// let cerny = Automaton::from_rows(&[[1, 2, 3, 0], [1, 1, 2, 3]])?;
/// assert_eq!(cerny.next(State(3), Letter(0)), State(0));
/// # Ok::<(), reachcert::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Automaton {
    states: u32,
    letters: u32,
    /// One row of targets for each letter.
    table: Vec<State>,
}

impl Automaton {
    /// The most transitions (states times letters) that an automaton can have.
    pub const MAX_TRANSITIONS: usize = 1 << 30;

    /// Builds an automaton from one row of targets for each letter.
    ///
    /// # Errors
    /// - [`Error::InvalidArgument`] if the rows differ in length, a target is no state, or there is
    ///   no transition or more than [`Self::MAX_TRANSITIONS`].
    /// - [`Error::OutOfMemory`] if the table does not fit.
    pub fn from_rows(rows: &[impl AsRef<[u32]>]) -> Result<Self> {
        let states = rows.first().map_or(0, |row| row.as_ref().len());
        if let Some(odd) = rows.iter().position(|row| row.as_ref().len() != states) {
            let len = rows[odd].as_ref().len();
            let cause = format!("letter {odd} has {len} targets, but letter 0 has {states}");
            return Err(Error::InvalidArgument(cause));
        }
        let mut table = reserved(Self::checked_size(states, rows.len())?)?;
        rows.iter().for_each(|row| table.extend(row.as_ref().iter().copied().map(State)));
        Self::from_table(table, states, &Meter::silent())
    }

    /// Builds an automaton by calling `next` once for each transition, letter by letter.
    ///
    /// # Errors
    /// - [`Error::InvalidArgument`] if a target is no state, or there is no transition or more than
    ///   [`Self::MAX_TRANSITIONS`].
    /// - [`Error::OutOfMemory`] if the table does not fit.
    pub fn from_fn(
        states: usize,
        letters: usize,
        mut next: impl FnMut(State, Letter) -> State,
    ) -> Result<Self> {
        Ok(Self::build(Vec::new(), states, letters, |state, letter| Ok(next(state, letter)))?)
    }

    /// The general constructor. It reuses the memory of `table`, and stops when `next` fails.
    pub(crate) fn build(
        mut table: Vec<State>,
        states: usize,
        letters: usize,
        mut next: impl FnMut(State, Letter) -> Result<State>,
    ) -> Result<Self, DetailedError> {
        table.clear();
        table.try_reserve_exact(Self::checked_size(states, letters)?)?;
        let (states, letters) = (states as u32, letters as u32);
        for letter in (0..letters).map(Letter) {
            for state in (0..states).map(State) {
                let target = next(state, letter)?;
                if target.0 >= states {
                    return Err(no_such_target(state, letter, target, states));
                }
                table.push(target);
            }
        }
        Ok(Self { states, letters, table })
    }

    /// Builds an automaton around one row of `states` targets for each letter.
    pub(crate) fn from_table(table: Vec<State>, states: usize, meter: &Meter<'_>) -> Result<Self> {
        let letters = table.len().checked_div(states).unwrap_or(0);
        assert_eq!(table.len(), Self::checked_size(states, letters)?, "the rows are whole");
        let mut last = State(0);
        meter.each(&table, |&target| last = last.max(target))?;
        if last.index() >= states {
            // This fails too, and names the first such transition.
            let next = |from: State, on: Letter| table[on.index() * states + from.index()];
            return Self::from_fn(states, letters, next);
        }
        Ok(Self { states: states as u32, letters: letters as u32, table })
    }

    /// Gives up the table's memory, for [`Self::build`] to reuse.
    #[allow(dead_code, reason = "only the C ABI's solver has a use for it")]
    pub(crate) fn into_table(self) -> Vec<State> {
        self.table
    }

    /// The number of transitions, if an automaton can have this shape.
    pub(crate) fn checked_size(states: usize, letters: usize) -> Result<usize, DetailedError> {
        let kind = match states.checked_mul(letters) {
            Some(size @ 1..=Self::MAX_TRANSITIONS) => return Ok(size),
            Some(0) => ErrorKind::InvalidArgument,
            _ => ErrorKind::TooLarge,
        };
        let cause = format!(
            "an automaton has from 1 to 2^30 transitions, not {states} states times {letters} letters"
        );
        Err(DetailedError::new(Error::InvalidArgument(cause), kind, Place::default()))
    }

    /// The number of states, n.
    #[inline]
    pub fn state_count(&self) -> usize {
        self.states as usize
    }

    /// The number of letters, k.
    #[inline]
    pub fn letter_count(&self) -> usize {
        self.letters as usize
    }

    /// The size of the table, k·n.
    pub(crate) fn transition_count(&self) -> usize {
        self.table.len()
    }

    /// All states, ascending.
    pub fn states(&self) -> impl ExactSizeIterator<Item = State> + Clone + use<> {
        (0..self.states).map(State)
    }

    /// All letters, ascending.
    pub fn letters(&self) -> impl ExactSizeIterator<Item = Letter> + Clone + use<> {
        (0..self.letters).map(Letter)
    }

    /// The target of each state under `letter`.
    ///
    /// # Panics
    /// If there is no such letter.
    #[inline]
    pub fn row(&self, letter: Letter) -> &[State] {
        &self.table[letter.index() * self.state_count()..][..self.state_count()]
    }

    /// The target of one transition.
    ///
    /// # Panics
    /// If there is no such state or letter.
    #[inline]
    pub fn next(&self, state: State, letter: Letter) -> State {
        self.row(letter)[state.index()]
    }

    /// Changes one transition in place, so that an enumeration need not allocate.
    ///
    /// # Errors
    /// [`Error::InvalidArgument`] if the state, the letter or the target does not exist.
    pub fn set_next(&mut self, state: State, letter: Letter, target: State) -> Result<()> {
        if state.0 >= self.states || letter.0 >= self.letters {
            let cause = format!("there is no transition from state {state} on letter {letter}");
            return Err(Error::InvalidArgument(cause));
        }
        if target.0 >= self.states {
            return Err(no_such_target(state, letter, target, self.states).into());
        }
        let cell = letter.index() * self.state_count() + state.index();
        self.table[cell] = target;
        Ok(())
    }

    /// The digest that ties a certificate to this table.
    pub fn digest(&self) -> Digest {
        self.metered_digest(&Meter::silent()).expect("only a callback can cancel")
    }

    /// A meter for a stage that passes over the table once.
    pub(crate) fn one_pass<'a>(&self, options: &Options<'a>) -> Meter<'a> {
        Meter::with_total(options, self.table.len())
    }

    /// [`Self::digest`], which can be cancelled. `docs/certificates.md` says what is hashed.
    pub(crate) fn metered_digest(&self, meter: &Meter<'_>) -> Result<Digest> {
        let mut hasher = Sha256::new();
        hasher.update(b"RCAUTOM1");
        hasher.update(self.states.to_le_bytes());
        hasher.update(self.letters.to_le_bytes());
        let mut buffer = [[0; 4]; 256];
        for targets in self.table.chunks(buffer.len()) {
            meter.poll(targets.len())?;
            for (bytes, target) in buffer.iter_mut().zip(targets) {
                *bytes = target.0.to_le_bytes();
            }
            hasher.update(buffer[..targets.len()].as_flattened());
        }
        Ok(Digest(hasher.finalize().into()))
    }
}

/// The refusal of a transition that leads past the last of `states` states.
#[cold]
pub(crate) fn no_such_target(from: State, on: Letter, to: State, states: u32) -> DetailedError {
    let last = states - 1;
    let cause = format!("state {from} on letter {on} goes to {to}, but the last state is {last}");
    let place = Place { state: Some(from.0), letter: Some(on.0), ..Place::default() };
    DetailedError::new(Error::InvalidArgument(cause), ErrorKind::NoSuchTarget, place)
}

/// The SHA-256 digest of an automaton's table. It displays as lower-case hex.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Digest(pub [u8; 32]);

impl fmt::Display for Digest {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.iter().try_for_each(|byte| write!(f, "{byte:02x}"))
    }
}
