//! Simple facts about a table, each of which alone rules out complete reachability.

use crate::graph::sink_component;
use crate::options::Options;
use crate::sets::mark_image;
use crate::trusted::memory::{filled, push};
use crate::trusted::{Automaton, Meter, Result, State, StateSets};

/// A simple cause of a "no". Where several hold, the first of this list is given.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Cause {
    /// Every letter is a permutation, so only the set of all states is reachable.
    OnlyPermutations,
    /// No transition leads to this state, so no reachable set but that of all states holds it.
    NeverEntered(State),
    /// No word leads from one state to another, so the set of `to` alone is unreachable.
    NoPath {
        /// Where no such word starts.
        from: State,
        /// Where no such word ends.
        to: State,
    },
    /// No letter excludes exactly one state, so no set of all states but one is reachable.
    NoLetterExcludesOne,
}

impl Cause {
    /// The `kind` of this cause in JSON, such as `never-entered`.
    pub fn name(self) -> &'static str {
        match self {
            Self::OnlyPermutations => "only-permutations",
            Self::NeverEntered(_) => "never-entered",
            Self::NoPath { .. } => "no-path",
            Self::NoLetterExcludesOne => "no-letter-excludes-one",
        }
    }
}

/// What a look at the table finds against complete reachability.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Causes {
    /// The first cause that holds.
    pub(crate) first: Option<Cause>,
    /// Some states that no letter leaves, ascending, and not all. They are the traps if there are
    /// any, and else the strongly connected part of the `from` of [`Cause::NoPath`].
    pub(crate) closed: Vec<State>,
}

impl Causes {
    /// Looks for each cause in the order of [`Cause`], in O(k·n) time.
    pub(crate) fn of(automaton: &Automaton, options: &Options<'_>) -> Result<Self> {
        let states = automaton.state_count();
        if states == 1 {
            return Ok(Self::default());
        }
        let meter = &Meter::with_total(options, 3 * states * automaton.letter_count());
        let mut entered = filled(states, false)?;
        let mut ever_entered = filled(states, false)?;
        let mut only_permutations = true;
        let mut some_letter_excludes_one = false;
        for letter in automaton.letters() {
            mark_image(automaton.row(letter), &mut entered, meter)?;
            let mut rank = 0;
            for (ever, &now) in ever_entered.iter_mut().zip(&entered) {
                *ever |= now;
                rank += usize::from(now);
            }
            only_permutations &= rank == states;
            some_letter_excludes_one |= rank == states - 1;
        }
        if only_permutations {
            return Ok(Self { first: Some(Cause::OnlyPermutations), closed: Vec::new() });
        }
        let mut closed = traps(automaton, meter)?;
        if let Some(state) = automaton.states().find(|state| !ever_entered[state.index()]) {
            return Ok(Self { first: Some(Cause::NeverEntered(state)), closed });
        }
        if closed.is_empty() {
            let component = sink_component(automaton, meter)?;
            if component.len() < states {
                closed = component;
            }
        }
        let outside = automaton.states().find(|state| closed.binary_search(state).is_err());
        let first = match (closed.first(), outside) {
            (Some(&from), Some(to)) => Some(Cause::NoPath { from, to }),
            _ if !some_letter_excludes_one => Some(Cause::NoLetterExcludesOne),
            _ => None,
        };
        Ok(Self { first, closed })
    }

    /// The complement of the maximal witness that best shows the cause: a witness that lacks just
    /// a closed state, or else one that holds the state that is never entered.
    pub(crate) fn example<'c>(&'c self, complements: &'c StateSets) -> Option<&'c [State]> {
        if let Some(first_closed) = self.closed.get(..1) {
            if complements.iter().any(|complement| complement == first_closed) {
                return Some(first_closed);
            }
        }
        complements.iter().find(|complement| match self.first {
            Some(Cause::NeverEntered(state)) => !complement.contains(&state),
            _ => true,
        })
    }
}

/// The states that no letter leaves, ascending.
fn traps(automaton: &Automaton, meter: &Meter<'_>) -> Result<Vec<State>> {
    let mut traps = Vec::new();
    for state in automaton.states() {
        let exit = automaton.letters().position(|letter| automaton.next(state, letter) != state);
        meter.poll(1 + exit.unwrap_or(automaton.letter_count()))?;
        if exit.is_none() {
            push(&mut traps, state)?;
        }
    }
    Ok(traps)
}
