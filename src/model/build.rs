//! A caller's table, which may have names and gaps.

use super::caller::{Clock, all_names, gap};
use super::columns::Columns;
use super::{ModelAutomaton, ModelOptions};
use crate::options::Options;
use crate::table::{MISSING, Role, Symbols};
use crate::trusted::{
    Automaton, DetailedError, Letter, Meter, Place, Result, State, no_such_target,
};

/// The states of a table, or its letters.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub enum Labels<'a> {
    /// This many, without names. They keep their order.
    Count(usize),
    /// One for each of these names, which must be nonempty and distinct.
    Names(&'a [&'a str]),
}

impl Labels<'_> {
    fn len(self) -> usize {
        match self {
            Self::Count(count) => count,
            Self::Names(names) => names.len(),
        }
    }

    fn name(self, number: u32) -> Option<String> {
        match self {
            Self::Count(_) => None,
            Self::Names(names) => Some(names[number as usize].into()),
        }
    }

    fn symbols(self, role: Role, options: &Options<'_>) -> Result<Symbols, DetailedError> {
        match self {
            Self::Count(count) => Ok(role.unnamed(count).into()),
            Self::Names(names) => all_names(role, names.len(), options, |at| Ok(names.get(at))),
        }
    }
}

/// Builds an automaton from `next`, which takes the caller's numbers of a state and a letter, and
/// gives that of the target, or `None` if there is no transition.
///
/// ```
/// use reachcert::model::{Labels, ModelOptions, build};
/// use reachcert::{Options, State};
///
/// let states = Labels::Names(&["on", "off"]);
/// let flip = |state, _| Some(1 - state);
/// let how = ModelOptions::default();
/// let switch = build(states, Labels::Count(1), flip, &how, &Options::default())?;
/// // "off" comes first, here and in every file.
/// assert_eq!(switch.state_of_original(1), Some(State(0)));
/// # Ok::<(), reachcert::Error>(())
/// ```
///
/// # Errors
///
/// - [`InvalidArgument`](crate::ErrorKind::InvalidArgument) if there is no state or no letter.
/// - [`TooLarge`](crate::ErrorKind::TooLarge) past 2³⁰ transitions.
/// - [`NoSuchTarget`](crate::ErrorKind::NoSuchTarget) if `next` gives a number that is no state.
/// - [`Partial`](crate::ErrorKind::Partial) if `next` gives `None`, and [`ModelOptions::complete`]
///   is unset.
/// - [`BadName`](crate::ErrorKind::BadName) if a name is empty or repeated.
/// - [`Cancelled`](crate::ErrorKind::Cancelled) if the progress callback asks to stop.
/// - [`OutOfMemory`](crate::ErrorKind::OutOfMemory) if the table does not fit.
pub fn build(
    states: Labels<'_>,
    letters: Labels<'_>,
    mut next: impl FnMut(u32, u32) -> Option<u32>,
    how: &ModelOptions,
    options: &Options<'_>,
) -> Result<ModelAutomaton, DetailedError> {
    Automaton::checked_size(states.len(), letters.len())?;
    let state_count = states.len() as u32;
    let place = |state, letter| Place {
        state: Some(state),
        letter: Some(letter),
        state_name: states.name(state),
        letter_name: letters.name(letter),
        ..Place::default()
    };
    let meter = &Meter::new(options);
    let mut columns = Columns::new(letters.len(), how, meter)?;
    let mut clock = Clock::new(meter);
    for state in 0..state_count {
        for letter in 0..letters.len() as u32 {
            clock.poll(state as usize, states.len())?;
            let target = match next(state, letter) {
                Some(target) if target < state_count => target,
                Some(target) => {
                    let (from, on, to) = (State(state), Letter(letter), State(target));
                    return Err(no_such_target(from, on, to, state_count));
                }
                None if how.complete.is_some() => MISSING,
                None => return Err(gap(place(state, letter))),
            };
            columns.add(state, letter, target, meter)?;
        }
    }
    let states = states.symbols(Role::State, options)?;
    let letters = letters.symbols(Role::Letter, options)?;
    ModelAutomaton::new(columns.into_draft(states, letters, how), how, options)
}
