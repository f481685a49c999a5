//! Whether another way to ask would give a word, so that a report advises only what works.
//!
//! Each answer takes a short search. "No" may only mean that the search gave up.

use crate::answer::Outcome;
use crate::options::Options;
use crate::table::NamedAutomaton;
use crate::trusted::memory::push;
use crate::trusted::{Automaton, Error, ErrorKind, Meter, Question, Result, State};
use crate::words::Words;

/// A search gets this budget, and gives up after a moment and some passes over the table.
const BUDGET: u64 = 1 << 20;
const WORK: u64 = 1 << 24;
const PASSES: u64 = 32;

/// Whether the question has a word that also avoids these states.
///
/// # Errors
/// [`Error::OutOfMemory`], or [`Error::Cancelled`] if the progress callback asks to stop.
pub fn can_avoid(
    automaton: &Automaton,
    question: &Question,
    states: &[State],
    options: &Options<'_>,
) -> Result<bool> {
    let mut question = question.try_clone()?;
    let avoided = question.avoid.get_or_insert_default();
    states.iter().try_for_each(|&state| push(avoided, state))?;
    match question.check(automaton) {
        // The question needs one of the states, as a start or as a target.
        Err(error) if error.kind() == ErrorKind::InvalidArgument => return Ok(false),
        checked => checked.map_err(Error::from)?,
    }
    let work = WORK + PASSES * automaton.transition_count() as u64;
    // No engine of this search belongs in the log of the caller's own.
    let options = Meter::new(options).watching().with_budget(options.budget.min(BUDGET));
    let answer = Words::of(automaton).ask_within(work, &question, &options)?;
    Ok(matches!(answer.outcome, Outcome::Found(_)))
}

/// Whether the question has a word that uses none of the transitions that completion added.
///
/// # Errors
/// Those of [`can_avoid`].
pub fn can_be_careful(
    named: &NamedAutomaton,
    question: &Question,
    options: &Options<'_>,
) -> Result<bool> {
    let automaton = named.automaton();
    if let Some(sink) = named.added_sink() {
        return can_avoid(automaton, question, &[sink], options);
    }
    // The machine was completed with loops, so those are turned into transitions to a new sink.
    let (states, letters) = (automaton.state_count(), automaton.letter_count());
    if (states + 1) * letters > Automaton::MAX_TRANSITIONS {
        return Ok(false);
    }
    let sink = State(states as u32);
    let target = |state, letter| {
        if state == sink || named.is_added(state, letter) {
            sink
        } else {
            automaton.next(state, letter)
        }
    };
    can_avoid(&Automaton::from_fn(states + 1, letters, target)?, question, &[sink], options)
}
