//! The paper's reduction graph: a forest on disjoint sets of states, with at most one edge out.

use crate::collections::MeteredVectors;
use crate::trusted::memory::{collect, filled};
use crate::trusted::{Meter, Result, State};

/// A vertex is named by one of its states.
pub(super) type VertexId = usize;

pub(super) struct ReductionGraph {
    vertex_of: Vec<u32>,
    sets: Vec<Vec<State>>,
    /// An edge is kept as a state of its head, so that merging redirects nothing.
    edges: Vec<Option<State>>,
    /// The vertices with no edge, ascending.
    leaves: Vec<u32>,
    vertex_count: usize,
}

impl ReductionGraph {
    pub(super) fn new(states: usize, meter: &Meter<'_>) -> Result<Self> {
        let mut sets = meter.filled(states, Vec::new())?;
        for (state, set) in sets.iter_mut().enumerate() {
            meter.poll(1)?;
            *set = filled(1, State(state as u32))?;
        }
        Ok(Self {
            vertex_of: collect(0..states as u32)?,
            sets,
            edges: meter.filled(states, None)?,
            leaves: collect(0..states as u32)?,
            vertex_count: states,
        })
    }

    pub(super) fn vertex_count(&self) -> usize {
        self.vertex_count
    }

    pub(super) fn vertex_of(&self, state: State) -> VertexId {
        self.vertex_of[state.index()] as usize
    }

    pub(super) fn set_of(&self, vertex: VertexId) -> &[State] {
        &self.sets[vertex]
    }

    pub(super) fn next_vertex(&self, vertex: VertexId) -> Option<VertexId> {
        self.edges[vertex].map(|state| self.vertex_of(state))
    }

    /// The vertices from this one to its leaf.
    pub(super) fn scope(&self, vertex: VertexId) -> impl Iterator<Item = VertexId> {
        std::iter::successors(Some(vertex), |&vertex| self.next_vertex(vertex))
    }

    pub(super) fn minimal_leaves(&self) -> impl Iterator<Item = VertexId> {
        let leaves = self.leaves.iter().map(|&leaf| leaf as usize);
        let least = leaves.clone().map(|leaf| self.sets[leaf].len()).min();
        leaves.filter(move |&leaf| Some(self.sets[leaf].len()) == least)
    }

    /// Whether these distinct states are exactly the states of one leaf.
    pub(super) fn is_leaf_set(&self, states: &[State]) -> bool {
        let vertex = self.vertex_of(states[0]);
        self.edges[vertex].is_none()
            && self.sets[vertex].len() == states.len()
            && states.iter().all(|&state| self.vertex_of(state) == vertex)
    }

    /// UpdateReductionGraph: adds an edge from a leaf, and merges the cycle if one closes. O(n).
    pub(super) fn update(&mut self, leaf: VertexId, target: State) -> Result<()> {
        let head = self.vertex_of(target);
        if self.scope(head).last() != Some(leaf) {
            self.edges[leaf] = Some(target);
            if let Ok(place) = self.leaves.binary_search(&(leaf as u32)) {
                self.leaves.remove(place);
            }
            return Ok(());
        }
        for vertex in collect(self.scope(head).filter(|&vertex| vertex != leaf))? {
            let set = std::mem::take(&mut self.sets[vertex]);
            for state in &set {
                self.vertex_of[state.index()] = leaf as u32;
            }
            self.sets[leaf].try_reserve(set.len())?;
            self.sets[leaf].extend(set);
            self.vertex_count -= 1;
        }
        Ok(())
    }
}
