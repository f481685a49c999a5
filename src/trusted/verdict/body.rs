//! The history and the complements, as either decoder fills them.
//!
//! Each item goes into its flat array after a check of the automaton's limits, so memory follows
//! the data that has arrived and never a length that the file states. A decoder adds the place to
//! the cause of a refusal.

use super::history::{Entry, History, Vertex};
use crate::trusted::{Automaton, Error, Letter, Result, State, StateSets, memory};

/// The numbers of a step, without its cycle.
pub(super) struct Edge {
    pub(super) vertex: u32,
    pub(super) prefix: Option<u32>,
    pub(super) letter: u32,
    pub(super) target: u32,
}

pub(super) struct Body {
    states: usize,
    pub(super) history: History,
    pub(super) complements: StateSets,
}

impl Body {
    pub(super) fn new(automaton: &Automaton) -> Self {
        Self {
            states: automaton.state_count(),
            history: History::default(),
            complements: StateSets::default(),
        }
    }

    pub(super) fn add_to_cycle(&mut self, vertex: u32) -> Result<()> {
        append(&mut self.history.cycles, Vertex(vertex), 2 * self.states - 2, "cycle entries")
    }

    /// Adds a step, whose cycle is the vertices that were added since the last step.
    pub(super) fn end_step(&mut self, edge: Edge) -> Result<()> {
        let entry = Entry {
            vertex: Vertex(edge.vertex),
            prefix: edge.prefix,
            letter: Letter(edge.letter),
            target: State(edge.target),
            cycle_end: self.history.cycles.len() as u32,
        };
        append(&mut self.history.entries, entry, 2 * self.states - 2, "steps")
    }

    pub(super) fn add_to_complement(&mut self, state: u32) -> Result<()> {
        append(&mut self.complements.0.items, State(state), self.states, "states in complements")
    }

    pub(super) fn end_complement(&mut self) -> Result<()> {
        let end = self.complements.0.items.len() as u32;
        append(&mut self.complements.0.ends, end, self.states, "complements")
    }
}

#[inline]
fn append<T>(items: &mut Vec<T>, item: T, limit: usize, what: &str) -> Result<()> {
    if items.len() == limit {
        let cause = format!("more than the {limit} {what} that this automaton allows");
        return Err(Error::Malformed(cause));
    }
    memory::push(items, item)
}
