//! The check that every word passes on its way out.
//!
//! It knows only the table: neither the certificate nor how the word was found.

use super::outcome::{Obstacle, Outcome};
use crate::graph::{LazyPreimages, Preimages};
use crate::sets::{StateFlags, image_with, image_without};
use crate::trusted::memory::{collect, filled, push};
use crate::trusted::{Automaton, CheckedQuestion, Error, Letter, Meter, Result, State};

/// Lets a word through only if it is within the budget and `works`.
fn checked(
    outcome: Outcome,
    budget: u64,
    works: impl FnOnce(&[Letter]) -> Result<bool>,
) -> Result<Outcome> {
    let Outcome::Found(word) = &outcome else { return Ok(outcome) };
    if word.len() as u64 > budget {
        return Ok(Outcome::Unknown(Obstacle::WordBudget));
    }
    if works(word)? { Ok(outcome) } else { Err(Error::Internal("a word failed its check".into())) }
}

/// Lets a word through only if it properly extends the subset, which is an ascending list.
pub(crate) fn checked_extending(
    automaton: &Automaton,
    preimages: &LazyPreimages<'_>,
    subset: &[State],
    outcome: Outcome,
    budget: u64,
    meter: &Meter<'_>,
) -> Result<Outcome> {
    checked(outcome, budget, |word| extends(automaton, preimages, subset, word, meter))
}

/// Lets a word through only if it answers the question. Also gives the state that the word ends
/// in, if that is a single one.
pub(crate) fn checked_steering(
    automaton: &Automaton,
    question: &CheckedQuestion,
    outcome: Outcome,
    budget: u64,
    meter: &Meter<'_>,
) -> Result<(Outcome, Option<State>)> {
    let mut end = None;
    let is_forbidden = |state, letter| question.is_avoided[automaton.next(state, letter).index()];
    let outcome = checked(outcome, budget, |word| {
        let image = if question.is_avoided.contains(&true) {
            image_without(is_forbidden, automaton, &question.start, word, meter)?
        } else {
            Some(image_with(automaton, &question.start, word, &meter.watching())?)
        };
        end = image.as_ref().filter(|image| image.len() == 1).map(|image| image[0]);
        Ok(image.is_some_and(|image| question.is_goal(&image)))
    })?;
    Ok((outcome, end))
}

/// Whether each state of the subset has a preimage under the word, and some state has two.
fn extends(
    automaton: &Automaton,
    preimages: &LazyPreimages<'_>,
    subset: &[State],
    word: &[Letter],
    meter: &Meter<'_>,
) -> Result<bool> {
    let states = automaton.state_count();
    // Passes over all states cost about this much, since a run of one letter takes just a few.
    let allowance = word.chunk_by(PartialEq::eq).count().saturating_mul(2 * states);
    if subset.len() <= states / 8 {
        if let Some(answer) = extends_few(preimages.get(meter)?, subset, word, allowance, meter)? {
            return Ok(answer);
        }
    }
    let preimage = StateFlags::of(automaton, subset, meter)?.preimage(automaton, word, meter)?;
    let image = image_with(automaton, &preimage.states(meter)?, word, &meter.watching())?;
    Ok(preimage.size() > subset.len() && image == subset)
}

/// [`extends`] at the cost of the preimages along the word. `None` if that is over the allowance.
fn extends_few(
    preimages: &Preimages,
    subset: &[State],
    word: &[Letter],
    allowance: usize,
    meter: &Meter<'_>,
) -> Result<Option<bool>> {
    // Each state of the preimage so far, with the place in the subset of the state that it goes to.
    let mut sources = collect(subset.iter().copied().zip(0u32..))?;
    let mut earlier = Vec::new();
    let mut work = 0;
    for &letter in word.iter().rev() {
        work += sources.len();
        if work > allowance {
            return Ok(None);
        }
        for (state, place) in sources.drain(..) {
            let list = preimages.get(state, letter);
            meter.poll(1 + list.len())?;
            list.iter().try_for_each(|&source| push(&mut earlier, (source, place)))?;
        }
        std::mem::swap(&mut sources, &mut earlier);
    }
    let mut has_source = filled(subset.len(), false)?;
    meter.each(&sources, |&(_, place)| has_source[place as usize] = true)?;
    Ok(Some(sources.len() > subset.len() && !has_source.contains(&false)))
}
