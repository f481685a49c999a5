//! The sink component, where every reset word ends.
//!
//! A *sink component* is a set of states that all reach each other, and that no letter leaves. Two
//! states never merge if one of them cannot reach the component, or if the letters only permute some
//! classes of it. Both tests take about O(k·n) time, and refute most automata that have no reset word.

use super::quotient::class_roots;
use crate::collections::MeteredVectors;
use crate::graph::{Preimages, Walk, sink_component};
use crate::trusted::{Automaton, Meter, Result, State};
use crate::words::finding::Prepared;
use crate::words::finding::Refutation::HopelessPair;

/// A sink component that every state can reach.
pub(crate) struct Sink {
    pub(super) states: Vec<State>,
    /// The walk backwards from the component, which gives each state its distance.
    pub(super) approach: Walk,
}

impl Sink {
    /// The only sink component, or two states that no word merges.
    pub(crate) fn find(
        automaton: &Automaton,
        preimages: &Preimages,
        meter: &Meter<'_>,
    ) -> Result<Prepared<Self>> {
        let states = sink_component(automaton, meter)?;
        let approach = Walk::backwards(automaton, preimages, &states, |_| true, meter)?;
        if let Some(stranded) = automaton.states().find(|&state| !approach.has_met(state)) {
            return Ok(Prepared::Refuted(HopelessPair([stranded, states[0]])));
        }
        let roots = class_roots(automaton, &states, meter)?.unwrap_or_default();
        Ok(match roots.iter().position(|&other| other != roots[0]) {
            Some(apart) => Prepared::Refuted(HopelessPair([states[0], states[apart]])),
            None => Prepared::Ready(Self { states, approach }),
        })
    }

    /// The length of a shortest word that takes the state into the component.
    #[inline]
    pub(super) fn distance(&self, state: State) -> u32 {
        self.approach.distance(state)
    }
}

/// The evidence for a refutation by [`Sink::find`]: for each state, the number of its class.
///
/// No letter leaves the states that have a class, and every letter permutes the classes. If `find`
/// refutes nothing, no state has a class.
pub(crate) fn permuted_classes(
    automaton: &Automaton,
    preimages: &Preimages,
    meter: &Meter<'_>,
) -> Result<Vec<Option<u32>>> {
    let mut class_of = meter.filled(automaton.state_count(), None)?;
    let Prepared::Refuted(HopelessPair([p, q])) = Sink::find(automaton, preimages, meter)? else {
        return Ok(class_of);
    };
    let from_p = Walk::forwards(automaton, &[p], |_| true, meter)?;
    let from_q = Walk::forwards(automaton, &[q], |_| true, meter)?;
    // Then p cannot reach the component of q, so what the two lead to is disjoint.
    if !from_p.has_met(q) {
        meter.each(from_p.found(), |state| class_of[state.index()] = Some(0))?;
        meter.each(from_q.found(), |state| class_of[state.index()] = Some(1))?;
        return Ok(class_of);
    }
    let mut numbers = 0..;
    let roots = class_roots(automaton, from_p.found(), meter)?.unwrap_or_default();
    for (state, root) in from_p.found().iter().zip(roots) {
        meter.poll(1)?;
        class_of[root.index()] = class_of[root.index()].or_else(|| numbers.next());
        class_of[state.index()] = class_of[root.index()];
    }
    Ok(class_of)
}
