//! A sink component: states that all reach each other, and that no letter leaves.
//!
//! Tarjan's search finishes a sink component first, so the search stops there. Until then no state
//! has left Tarjan's stack, which therefore need not be kept: the component is the states that were
//! numbered from its root on.

use crate::trusted::memory::{collect, filled, push};
use crate::trusted::{Automaton, Letter, Meter, Result, State};

/// A state on the path of a depth-first search.
struct Visit {
    state: State,
    next_letter: u32,
    /// The least number of a state that a transition from here, or from below, leads to.
    lowest: u32,
}

/// The states of a sink component, ascending: the first that Tarjan's search from state 0 finishes.
pub(crate) fn sink_component(automaton: &Automaton, meter: &Meter<'_>) -> Result<Vec<State>> {
    const UNSEEN: u32 = u32::MAX;
    let (states, letters) = (automaton.state_count() as u32, automaton.letter_count() as u32);
    let mut numbers = filled(states as usize, UNSEEN)?;
    numbers[0] = 0;
    let mut seen = 1;
    let mut path = Vec::new();
    let mut visit = Visit { state: State(0), next_letter: 0, lowest: 0 };
    loop {
        meter.poll(1)?;
        // With every state seen and a way back to state 0, further transitions change nothing.
        let has_nothing_to_learn = seen == states && visit.lowest == 0;
        if visit.next_letter < letters && !has_nothing_to_learn {
            let target = automaton.next(visit.state, Letter(visit.next_letter));
            visit.next_letter += 1;
            if numbers[target.index()] == UNSEEN {
                numbers[target.index()] = seen;
                push(&mut path, visit)?;
                visit = Visit { state: target, next_letter: 0, lowest: seen };
                seen += 1;
            } else {
                visit.lowest = visit.lowest.min(numbers[target.index()]);
            }
        } else if let Some(above) =
            path.pop().filter(|_| visit.lowest < numbers[visit.state.index()])
        {
            visit = Visit { lowest: above.lowest.min(visit.lowest), ..above };
        } else {
            let is_inside = |state: &State| (visit.lowest..seen).contains(&numbers[state.index()]);
            return collect(automaton.states().filter(is_inside));
        }
    }
}
