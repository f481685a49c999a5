//! A breadth-first search of a model whose states are byte strings.
//!
//! States are interned in the order in which they are found, so the interner is also the queue. The
//! model is asked for a batch of transitions before any of their targets is looked up, which lets
//! the cache misses of those look-ups overlap. Transitions are recorded in the order in which they
//! were asked for, so the size of a batch has no effect on the numbering.

use super::caller::{Clock, all_names, gap, refusal};
use super::columns::Columns;
use super::{ModelAutomaton, ModelOptions};
use crate::collections::Interner;
use crate::options::Options;
use crate::table::{MISSING, Role};
use crate::trusted::{Automaton, DetailedError, Error, ErrorKind, Meter, Place, Result};

/// The most transitions in a batch.
const BATCH_TRANSITIONS: usize = 64;
/// A batch also ends at this many bytes of targets, so that few huge states are held at a time.
const BATCH_BYTES: usize = 1 << 16;

/// A deterministic system whose states are byte strings. Two states are the same exactly when
/// their bytes are.
///
/// An error from any method ends [`explore`] with that error.
pub trait Model {
    /// How many letters there are. They are numbered from 0.
    fn letter_count(&self) -> usize;

    /// Writes the state that `letter` leads to into `target`, which is empty, and returns true; or
    /// returns false if there is no transition.
    ///
    /// It is called once for each state and letter: state by state, with the letters ascending.
    ///
    /// # Errors
    ///
    /// Any error that the model chooses. [`explore`] stops and returns it.
    fn successor(&mut self, state: &[u8], letter: u32, target: &mut Vec<u8>) -> Result<bool>;

    /// A state's name in files: nonempty, and unlike any other. A model names all its states or
    /// none. Unnamed states are called by their numbers, in the order in which they were found.
    ///
    /// # Errors
    ///
    /// Any error that the model chooses. [`explore`] stops and returns it.
    fn state_name(&mut self, _state: &[u8]) -> Result<Option<String>> {
        Ok(None)
    }

    /// A letter's name, in the same way. Unnamed letters are a to z, or numbers if there are more.
    ///
    /// # Errors
    ///
    /// Any error that the model chooses. [`explore`] stops and returns it.
    fn letter_name(&mut self, _letter: u32) -> Result<Option<String>> {
        Ok(None)
    }
}

/// Builds the automaton of all states that the model can reach from `starts`.
///
/// While it searches, [`Progress`](crate::Progress) counts the states that are finished against
/// those found so far.
///
/// # Errors
///
/// An error from a method of the model is passed on. The others have these kinds:
///
/// - [`ErrorKind::InvalidArgument`] if there is no start state or no letter.
/// - [`ErrorKind::Partial`] if a transition is missing, and [`ModelOptions::complete`] is unset.
/// - [`ErrorKind::TooLarge`] past [`ModelOptions::max_states`], or past 2³⁰ transitions.
/// - [`ErrorKind::BadName`] if a name is empty or repeated, or if only some states or only some
///   letters have names.
/// - [`ErrorKind::Cancelled`] if the progress callback asks to stop.
/// - [`ErrorKind::OutOfMemory`] if the states or the table do not fit.
pub fn explore(
    model: &mut impl Model,
    starts: &[impl AsRef<[u8]>],
    how: &ModelOptions,
    options: &Options<'_>,
) -> Result<ModelAutomaton, DetailedError> {
    if starts.is_empty() {
        return Err(Error::InvalidArgument("there is no start state".into()).into());
    }
    let letters = Automaton::checked_size(1, model.letter_count())?;
    let meter = &Meter::new(options);
    let columns = Columns::new(letters, how, meter)?;
    let mut exploration = Exploration { model, how, meter, columns, store: Interner::default() };
    for start in starts {
        exploration.meter.poll(1)?;
        exploration.number(start.as_ref(), exploration.store.hash(start.as_ref()))?;
    }
    exploration.run(letters as u32)?;

    let Exploration { columns, store, .. } = exploration;
    let states = all_names(Role::State, store.len(), options, |id| model.state_name(store.at(id)));
    let states = states.map_err(|mut error| {
        error.0.place.state_bytes = error.0.place.state.map(|id| store.at(id as usize).into());
        error
    })?;
    let letters = all_names(Role::Letter, letters, options, |id| model.letter_name(id as u32))?;
    let mut built = ModelAutomaton::new(columns.into_draft(states, letters, how), how, options)?;
    built.store = Some(store);
    Ok(built)
}

struct Exploration<'a, M> {
    model: &'a mut M,
    how: &'a ModelOptions,
    meter: &'a Meter<'a>,
    columns: Columns,
    store: Interner<u8>,
}

/// A transition whose target has been asked for, but not looked up yet. A look-up misses the cache
/// twice, and the misses of a batch overlap.
#[derive(Clone, Default)]
struct Pending {
    state: u32,
    letter: u32,
    target: Vec<u8>,
    /// The hash of the target, or `None` if the model has no such transition.
    hash: Option<u32>,
}

impl<M: Model> Exploration<'_, M> {
    fn run(&mut self, letters: u32) -> Result<(), DetailedError> {
        let mut clock = Clock::new(self.meter);
        let mut batch = vec![Pending::default(); BATCH_TRANSITIONS];
        let (mut state, mut letter) = (0, 0);
        // The store is the queue too: states leave it in the order in which they came.
        while (state as usize) < self.store.len() {
            let found = self.store.len();
            let (mut len, mut bytes) = (0, 0);
            while (state as usize) < found && len < BATCH_TRANSITIONS && bytes < BATCH_BYTES {
                clock.poll(state as usize, found)?;
                let (source, pending) = (self.store.at(state as usize), &mut batch[len]);
                pending.target.clear();
                let exists = self.model.successor(source, letter, &mut pending.target)?;
                pending.hash = exists.then(|| self.store.hash(&pending.target));
                pending.state = state;
                pending.letter = letter;
                len += 1;
                bytes += pending.target.len();
                letter += 1;
                if letter == letters {
                    letter = 0;
                    state += 1;
                }
            }
            self.record(&batch[..len])?;
        }
        Ok(())
    }

    /// Looks up the targets of a batch, and enters its transitions in the columns.
    fn record(&mut self, batch: &[Pending]) -> Result<(), DetailedError> {
        self.store.warm(batch.iter().filter_map(|pending| pending.hash));
        for &Pending { state, letter, ref target, hash } in batch {
            let target = match hash {
                Some(hash) => self.number(target, hash)?,
                None if self.how.complete.is_some() => MISSING,
                None => return Err(self.partial(state, letter)?),
            };
            self.columns.add(state, letter, target, self.meter)?;
        }
        Automaton::checked_size(self.store.len(), self.columns.targets.len())?;
        Ok(())
    }

    /// The number of a state, which joins the queue if it is new.
    #[inline]
    fn number(&mut self, state: &[u8], hash: u32) -> Result<u32, DetailedError> {
        let number = self.store.intern_hashed(state, hash, self.meter)?;
        let limit = self.how.max_states.min(Automaton::MAX_TRANSITIONS);
        if self.store.len() > limit {
            let cause = format!("the model has more states than the limit of {limit}");
            return Err(refusal(ErrorKind::TooLarge, Place::default(), cause));
        }
        Ok(number)
    }

    /// The refusal of a missing transition. Asking the model for the names in it can fail too.
    #[cold]
    fn partial(&mut self, state: u32, letter: u32) -> Result<DetailedError> {
        let bytes = self.store.at(state as usize);
        Ok(gap(Place {
            state: Some(state),
            letter: Some(letter),
            state_name: self.model.state_name(bytes)?,
            letter_name: self.model.letter_name(letter)?,
            state_bytes: Some(bytes.into()),
            ..Place::default()
        }))
    }
}
