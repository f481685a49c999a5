//! A question, cut down to the states that a word may pass. Every engine but the history takes this.
//!
//! Two walks over single states find the *live* states: those that a start state leads to, and that
//! lead to the target, in both cases past no avoided state. All other states become one *dead*
//! state. So the engines know nothing of avoiding: they only drop a set that holds the dead state.
//!
//! Invariants: the live states keep their order, and come before the dead state. Every start state
//! is live. The start and the target are ascending and not empty.

use std::borrow::Cow;
use std::slice::Chunks;

use super::finding::Prepared;
use crate::answer::Disproof;
use crate::collections::MeteredVectors;
use crate::collections::bits::{insert, width_for};
use crate::graph::{Preimages, Walk};
use crate::sets::StateFlags;
use crate::trusted::{Automaton, CheckedQuestion, Goal, Meter, Result, State, memory::collect};

/// An automaton on the live states, with the start and the goal in its own numbering.
pub(crate) struct LiveProblem<'a> {
    /// To end in a target of one state is [`Goal::One`], however it was asked.
    pub(super) goal: Goal,
    /// The caller's own table if all states are live, which spares a copy.
    pub(super) automaton: Cow<'a, Automaton>,
    pub(super) preimages: Cow<'a, Preimages>,
    pub(super) start: Vec<State>,
    pub(super) target: Vec<State>,
    /// Where the transitions lead that leave the live states, if any does. No letter leaves it.
    pub(super) dead: Option<State>,
    /// For each live state, its number in the question.
    pub(super) originals: Vec<State>,
    /// The walk backwards from the target, which gives each state its distance.
    pub(super) approach: Walk,
    has_all_states: bool,
}

impl<'a> LiveProblem<'a> {
    /// The problem, or a cause for "none" that single states show. It takes O(k·n) time.
    pub(super) fn of(
        question: &CheckedQuestion,
        automaton: &'a Automaton,
        preimages: &'a Preimages,
        meter: &Meter<'_>,
    ) -> Result<Prepared<Self, Disproof>> {
        let region = region(question, automaton, meter)?;
        let live = Walk::backwards(
            automaton,
            preimages,
            &question.target,
            |state| region.has_met(state),
            meter,
        )?;
        if let Some(&stranded) = question.start.iter().find(|&&state| !live.has_met(state)) {
            return Ok(Prepared::Refuted(Disproof::NoPathFrom(stranded)));
        }
        if question.goal == Goal::Exactly {
            if let Some(&unreached) = question.target.iter().find(|&&state| !region.has_met(state))
            {
                return Ok(Prepared::Refuted(Disproof::NoPathTo(unreached)));
            }
            if question.start.len() < question.target.len() {
                return Ok(Prepared::Refuted(Disproof::TooFewStates));
            }
        }

        let originals = collect(automaton.states().filter(|&state| live.has_met(state)))?;
        let has_all_states = originals.len() == automaton.state_count();
        let (automaton, preimages, numbers) = if has_all_states {
            let numbers = meter.mapped(&originals, |&state| state)?;
            (Cow::Borrowed(automaton), Cow::Borrowed(preimages), numbers)
        } else {
            let (restricted, numbers) = restricted(automaton, &originals, meter)?;
            let preimages = Preimages::of(&restricted, meter)?;
            (Cow::Owned(restricted), Cow::Owned(preimages), numbers)
        };
        let dead = automaton.states().nth(originals.len());
        let renumbered = |states: &[State]| {
            meter.poll(states.len())?;
            let live_states = states.iter().filter(|&&state| live.has_met(state));
            collect(live_states.map(|state| numbers[state.index()]))
        };
        let (start, target) = (renumbered(&question.start)?, renumbered(&question.target)?);
        let approach = Walk::backwards(&automaton, &preimages, &target, |_| true, meter)?;
        let goal = if target.len() == 1 { Goal::One } else { question.goal };
        Ok(Prepared::Ready(Self {
            goal,
            automaton,
            preimages,
            start,
            target,
            dead,
            originals,
            approach,
            has_all_states,
        }))
    }

    /// Whether no state was cut away. Then every state has its original number.
    pub(super) fn has_all_states(&self) -> bool {
        self.has_all_states
    }

    /// The length of a shortest word that takes a live state into the target.
    #[inline]
    pub(super) fn distance(&self, state: State) -> u32 {
        self.approach.distance(state)
    }

    /// Some states of the problem, as a bit set.
    pub(super) fn bits(&self, states: &[State], meter: &Meter<'_>) -> Result<Vec<u64>> {
        let mut set = meter.filled(width_for(self.automaton.state_count()), 0)?;
        meter.each(states, |state| insert(&mut set, state.index()))?;
        Ok(set)
    }

    /// Shows that there is no word, if no letter can be its first or none its last. The empty word
    /// must not answer the question.
    pub(super) fn lacking_letter(&self, meter: &Meter<'_>) -> Result<Option<Disproof>> {
        let mut letters = self.automaton.letters();
        let start = StateFlags::of(&self.automaton, &self.start, meter)?;
        let kills = |dead, letter| {
            self.preimages.get(dead, letter).iter().any(|&source| start.holds(source))
        };
        if self.dead.is_some_and(|dead| letters.clone().all(|letter| kills(dead, letter))) {
            return Ok(Some(Disproof::NoFirstLetter));
        }
        let misses =
            |letter| self.target.iter().any(|&state| self.preimages.get(state, letter).is_empty());
        Ok((self.goal == Goal::Exactly && letters.all(misses)).then_some(Disproof::NoLastLetter))
    }
}

/// The sets that a word may end within: the target, or each of its states alone.
pub(super) fn goal_sets(goal: Goal, target: &[State]) -> Chunks<'_, State> {
    target.chunks(if goal == Goal::One { 1 } else { target.len().max(1) })
}

/// All states that the start states lead to, past no avoided state.
pub(super) fn region(
    question: &CheckedQuestion,
    automaton: &Automaton,
    meter: &Meter<'_>,
) -> Result<Walk> {
    Walk::forwards(automaton, &question.start, |state| !question.is_avoided[state.index()], meter)
}

/// The automaton on the `kept` states, and the new number of each state. All other states become
/// one more, which no letter leaves, if a transition needs that.
pub(super) fn restricted(
    automaton: &Automaton,
    kept: &[State],
    meter: &Meter<'_>,
) -> Result<(Automaton, Vec<State>)> {
    let other = State(kept.len() as u32);
    let mut numbers = meter.filled(automaton.state_count(), other)?;
    for (number, state) in (0..).zip(kept) {
        numbers[state.index()] = State(number);
    }
    let next = |state: &State, letter| numbers[automaton.next(*state, letter).index()];
    let mut is_left = false;
    for letter in automaton.letters() {
        meter.each(kept, |state| is_left |= next(state, letter) == other)?;
    }
    let states = kept.len() + usize::from(is_left);
    let restricted =
        Automaton::build(Vec::new(), states, automaton.letter_count(), |state, letter| {
            meter.poll(1)?;
            Ok(kept.get(state.index()).map_or(other, |state| next(state, letter)))
        })?;
    Ok((restricted, numbers))
}
