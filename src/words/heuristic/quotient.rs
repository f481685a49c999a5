//! The finest partition of a sink component whose classes every letter permutes.
//!
//! States of different classes stay in different classes, so no word merges them. A period is the
//! simplest case, and a counter that can only skip an even number of steps is another. Without this
//! test, the greedy rounds would take quadratic time to merge each class before they could tell.
//!
//! Two states share a class exactly when their successors under a letter do. A union-find starts
//! from single states, and joins classes by that rule in both directions until it holds.

use crate::collections::MeteredVectors;
use crate::trusted::memory::{collect, reserved};
use crate::trusted::{Automaton, Letter, Meter, Result, State};

const NO_SOURCE: State = State(u32::MAX);

/// The least state of the class of each state of the component, if there are several classes. It
/// takes about O(k·n) time.
pub(super) fn class_roots(
    automaton: &Automaton,
    component: &[State],
    meter: &Meter<'_>,
) -> Result<Option<Vec<State>>> {
    let mut parents = meter.filled(automaton.state_count(), State(0))?;
    meter.each(component, |&state| parents[state.index()] = state)?;
    let mut classes = Classes {
        automaton,
        count: component.len(),
        parents,
        sources: Vec::new(),
        pending: reserved(component.len())?,
    };
    for letter in automaton.letters() {
        classes.sources.try_reserve(automaton.state_count())?;
        meter.grow(&mut classes.sources, automaton.state_count(), NO_SOURCE)?;
        for &state in component {
            meter.poll(1)?;
            classes.note_source(state, letter, automaton.next(state, letter));
        }
        classes.close(meter)?;
        if classes.count == 1 {
            return Ok(None);
        }
    }
    collect(component.iter().map(|&state| classes.root(state))).map(Some)
}

/// Disjoint sets of states, each known by its root.
struct Classes<'a> {
    automaton: &'a Automaton,
    count: usize,
    parents: Vec<State>,
    /// A row for each letter so far: for each root, a state that the letter takes into its class.
    sources: Vec<State>,
    /// Former roots, whose successors and sources are yet to join those of their new class.
    pending: Vec<State>,
}

impl Classes<'_> {
    fn root(&mut self, mut state: State) -> State {
        while self.parents[state.index()] != state {
            let grandparent = self.parents[self.parents[state.index()].index()];
            self.parents[state.index()] = grandparent;
            state = grandparent;
        }
        state
    }

    fn join(&mut self, p: State, q: State) {
        let [p, q] = [p, q].map(|state| self.root(state));
        if p != q {
            self.parents[p.max(q).index()] = p.min(q);
            self.pending.push(p.max(q));
            self.count -= 1;
        }
    }

    /// States that a letter takes into one class are in one class.
    fn note_source(&mut self, source: State, letter: Letter, target: State) {
        let cell = letter.index() * self.parents.len() + self.root(target).index();
        match self.sources[cell] {
            NO_SOURCE => self.sources[cell] = source,
            known => self.join(known, source),
        }
    }

    /// Draws the consequences of each join, or stops at one class.
    fn close(&mut self, meter: &Meter<'_>) -> Result<()> {
        let automaton = self.automaton;
        while let Some(former) = self.pending.pop().filter(|_| self.count > 1) {
            meter.poll(automaton.letter_count())?;
            let root = self.root(former);
            for letter in automaton.letters() {
                self.join(automaton.next(former, letter), automaton.next(root, letter));
                let source = self.sources.get(letter.index() * self.parents.len() + former.index());
                if let Some(&source) = source.filter(|&&source| source != NO_SOURCE) {
                    self.note_source(source, letter, root);
                }
            }
        }
        Ok(())
    }
}
