//! Images and preimages under a word, for lists of states.

use super::image::Image;
use super::subset::{Subset, ascending};
use crate::trusted::{Automaton, Error, Letter, Meter, Result, State};

/// The image of a set of states under a word, ascending.
pub fn image(automaton: &Automaton, subset: &[State], word: &[Letter]) -> Result<Vec<State>> {
    check_letters(automaton, word)?;
    let meter = &Meter::silent();
    let mut image = Image::of(automaton, ascending(automaton, subset, meter)?)?;
    image.apply(word, meter)?;
    ascending(automaton, image.states(), meter)
}

/// The states that a word sends into a set of states, ascending.
pub fn preimage(automaton: &Automaton, subset: &[State], word: &[Letter]) -> Result<Vec<State>> {
    check_letters(automaton, word)?;
    let meter = &Meter::silent();
    Subset::of(automaton, subset, meter)?.preimage(automaton, word, meter)?.states(meter)
}

fn check_letters(automaton: &Automaton, word: &[Letter]) -> Result<()> {
    match word.iter().find(|letter| letter.index() >= automaton.letter_count()) {
        Some(letter) => Err(Error::InvalidArgument(format!("there is no letter {letter}"))),
        None => Ok(()),
    }
}
