//! Images and preimages under a word, for lists of states.

use super::image::Image;
use super::state_flags::{StateFlags, ascending};
use crate::options::Options;
use crate::trusted::{Automaton, Error, Letter, Meter, Result, State};

/// The image of a set of states under a word, ascending.
///
/// # Errors
///
/// - [`Error::InvalidArgument`] if the automaton lacks one of the states or letters.
/// - [`Error::OutOfMemory`] if an allocation fails.
pub fn image(automaton: &Automaton, subset: &[State], word: &[Letter]) -> Result<Vec<State>> {
    image_with(automaton, subset, word, &Options::default())
}

/// [`image`] with progress and cancellation.
///
/// # Errors
///
/// - [`Error::InvalidArgument`] if the automaton lacks one of the states or letters.
/// - [`Error::OutOfMemory`] if an allocation fails.
/// - [`Error::Cancelled`] if the progress callback asks to stop.
pub fn image_with(
    automaton: &Automaton,
    subset: &[State],
    word: &[Letter],
    options: &Options<'_>,
) -> Result<Vec<State>> {
    check_letters(automaton, word)?;
    let meter = &Meter::new(options);
    let mut image = Image::of(automaton, &ascending(automaton, subset, meter)?, meter)?;
    image.apply(word, meter)?;
    ascending(automaton, image.states(), meter)
}

/// The states that a word sends into a set of states, ascending.
///
/// # Errors
///
/// - [`Error::InvalidArgument`] if the automaton lacks one of the states or letters.
/// - [`Error::OutOfMemory`] if an allocation fails.
pub fn preimage(automaton: &Automaton, subset: &[State], word: &[Letter]) -> Result<Vec<State>> {
    preimage_with(automaton, subset, word, &Options::default())
}

/// [`preimage`] with progress and cancellation.
///
/// # Errors
///
/// - [`Error::InvalidArgument`] if the automaton lacks one of the states or letters.
/// - [`Error::OutOfMemory`] if an allocation fails.
/// - [`Error::Cancelled`] if the progress callback asks to stop.
pub fn preimage_with(
    automaton: &Automaton,
    subset: &[State],
    word: &[Letter],
    options: &Options<'_>,
) -> Result<Vec<State>> {
    check_letters(automaton, word)?;
    let meter = &Meter::new(options);
    StateFlags::of(automaton, subset, meter)?.preimage(automaton, word, meter)?.states(meter)
}

/// The image of some states, or `None` if one of them takes a forbidden transition on its way.
pub(crate) fn image_without(
    is_forbidden: impl Fn(State, Letter) -> bool,
    automaton: &Automaton,
    states: &[State],
    word: &[Letter],
    meter: &Meter<'_>,
) -> Result<Option<Vec<State>>> {
    // With those transitions led into a trap, a long word can still be applied in pieces.
    let trap = State(automaton.state_count() as u32);
    let next = |state, letter| {
        meter.poll(1)?;
        let is_trapped = state == trap || is_forbidden(state, letter);
        Ok(if is_trapped { trap } else { automaton.next(state, letter) })
    };
    let trapping = Automaton::build(Vec::new(), trap.index() + 1, automaton.letter_count(), next)?;
    let image = image_with(&trapping, states, word, &meter.watching())?;
    if image.last() == Some(&trap) {
        return Ok(None);
    }
    Ok(Some(image))
}

pub(crate) fn check_letters(automaton: &Automaton, word: &[Letter]) -> Result<()> {
    match word.iter().find(|letter| letter.index() >= automaton.letter_count()) {
        Some(letter) => Err(Error::InvalidArgument(format!("there is no letter {letter}"))),
        None => Ok(()),
    }
}
