//! A sink component: states that all reach each other, and that no letter leaves.
//!
//! A reset word ends there. So finding one already refutes most automata that have no reset word,
//! in O(k·n) time.

use super::quotient::class_roots;
use crate::sets::{Preimages, Walk};
use crate::trusted::{Automaton, Meter, Result, State};

/// A sink component that every state can reach.
pub(crate) struct Sink {
    states: Walk,
    /// Backwards from the component.
    pub(super) approach: Walk,
}

impl Sink {
    /// The only sink component, or two states that no word merges.
    pub(crate) fn find(
        automaton: &Automaton,
        preimages: &Preimages,
        meter: &Meter<'_>,
    ) -> Result<Result<Self, [State; 2]>> {
        let root = sink_state(automaton, preimages, meter)?;
        let states = Walk::forwards(automaton, &[root], |_| true, meter)?;
        let approach = Walk::backwards(automaton, preimages, states.found(), |_| true, meter)?;
        if let Some(stranded) = automaton.states().find(|&state| !approach.has_met(state)) {
            return Ok(Err([stranded, root]));
        }
        let roots = class_roots(automaton, states.found(), meter)?.unwrap_or_default();
        let apart =
            roots.iter().position(|&other| other != roots[0]).map(|at| [root, states.found()[at]]);
        Ok(apart.map_or(Ok(Self { states, approach }), Err))
    }

    pub(super) fn states(&self) -> &[State] {
        self.states.found()
    }

    /// The length of a shortest word that takes the state into the component.
    #[inline]
    pub(super) fn distance(&self, state: State) -> u32 {
        self.approach.distance(state)
    }
}

/// The classes behind the pair that [`Sink::find`] gives, if it gives one: for some states that no
/// letter leaves, a number from 0, such that every letter permutes the classes.
pub(crate) fn permuted_classes(
    automaton: &Automaton,
    preimages: &Preimages,
    meter: &Meter<'_>,
) -> Result<Vec<Option<u32>>> {
    let mut class_of = meter.filled(automaton.state_count(), None)?;
    let Err([p, q]) = Sink::find(automaton, preimages, meter)? else { return Ok(class_of) };
    let [from_p, from_q] = [p, q].map(|state| Walk::forwards(automaton, &[state], |_| true, meter));
    let (from_p, from_q) = (from_p?, from_q?);
    if !from_p.has_met(q) {
        meter.each(from_p.found(), |state| class_of[state.index()] = Some(0))?;
        meter.each(from_q.found(), |state| class_of[state.index()] = Some(1))?;
        return Ok(class_of);
    }
    let mut numbers = (0..).map(Some);
    let roots = class_roots(automaton, from_p.found(), meter)?.unwrap_or_default();
    for (state, root) in from_p.found().iter().zip(roots) {
        meter.poll(1)?;
        class_of[root.index()] = class_of[root.index()].or_else(|| numbers.next()?);
        class_of[state.index()] = class_of[root.index()];
    }
    Ok(class_of)
}

/// Walks backwards from each state not yet met. The last of those reaches no state of an earlier
/// walk, or that walk would have met it. So all that it reaches leads back to it.
fn sink_state(automaton: &Automaton, preimages: &Preimages, meter: &Meter<'_>) -> Result<State> {
    let mut walk = Walk::new(automaton, meter)?;
    let sources = |state, letter| preimages.get(state, letter);
    let mut root = State(0);
    for state in automaton.states() {
        meter.poll(1)?;
        if !walk.has_met(state) {
            root = state;
            walk.spread(automaton, &[root], sources, |_| true, meter)?;
        }
    }
    Ok(root)
}
