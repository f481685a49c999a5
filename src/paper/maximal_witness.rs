//! Algorithms 2 to 5: GetImpliedReduction, FindReduction, AddReduction and FindMaximalWitness.
//!
//! A *reduction* of a leaf is a state outside it that belongs to no witness that avoids the leaf.
//! Each round finds one for a minimal leaf and adds it as an edge, merging any cycle that closes.
//! The search ends with one vertex, or with minimal leaves that have no reduction: the complements
//! of the maximal witnesses.

use super::reduction_graph::{ReductionGraph, VertexId};
use crate::collections::AppendLists;
use crate::graph::Preimages;
use crate::options::Options;
use crate::sets::ascending;
use crate::trusted::memory::{collect, filled, reserved};
use crate::trusted::{Automaton, Error, Meter, Result, State, StateSets};

/// The complements of all maximal witnesses by the paper's FindMaximalWitness, in O(k·n²) time.
/// The result is that of [`Solver::complements`](crate::Solver::complements).
///
/// # Errors
///
/// - [`Error::OutOfMemory`] if an allocation fails.
/// - [`Error::Cancelled`] if the progress callback asks to stop.
/// - [`Error::Internal`] if a reduction that must exist is not found, which is a bug.
pub fn complements(automaton: &Automaton, options: &Options<'_>) -> Result<StateSets> {
    let states = automaton.state_count();
    let meter = Meter::new(options);
    let mut graph = ReductionGraph::new(states, &meter)?;
    let mut search = ReductionSearch {
        automaton,
        preimages: Preimages::of(automaton, &meter)?,
        predecessor: reserved(states)?,
        absent: filled(states, false)?,
        meter,
    };
    let mut updates = 0;
    let mut complements = StateSets::default();
    while graph.vertex_count() >= 2 {
        search.meter.poll_at(states, updates, 2 * states - 2)?;
        if !search.add_reduction(&mut graph)? {
            let mut leaves = collect(graph.minimal_leaves().map(|leaf| graph.set_of(leaf)))?;
            leaves.sort_unstable_by_key(|leaf| leaf.iter().min());
            for leaf in leaves {
                complements.0.push(&ascending(automaton, leaf, &search.meter)?)?;
            }
            break;
        }
        updates += 1;
    }
    Ok(complements)
}

struct ReductionSearch<'a> {
    automaton: &'a Automaton,
    preimages: Preimages,
    /// The complement of the set T at hand.
    predecessor: Vec<State>,
    /// A flag for each state of `predecessor`. All are false between calls.
    absent: Vec<bool>,
    meter: Meter<'a>,
}

impl ReductionSearch<'_> {
    /// Algorithm 4: adds an edge from some minimal leaf, if any has a reduction. O(k·n).
    fn add_reduction(&mut self, graph: &mut ReductionGraph) -> Result<bool> {
        let mut found = None;
        for leaf in graph.minimal_leaves() {
            if let Some(reduction) = self.find_reduction(graph, leaf)? {
                found = Some((leaf, reduction));
                break;
            }
        }
        let Some((leaf, reduction)) = found else { return Ok(false) };
        graph.update(leaf, reduction)?;
        Ok(true)
    }

    /// Algorithm 3: a state outside the minimal leaf that no witness avoiding the leaf holds.
    /// O(k·|leaf|), and O(n) more if there is one.
    fn find_reduction(&mut self, graph: &ReductionGraph, leaf: VertexId) -> Result<Option<State>> {
        let set = graph.set_of(leaf);
        for letter in self.automaton.letters() {
            if !self.preimages.predecessor(set, letter, &mut self.predecessor, &self.meter)? {
                continue;
            }
            let reduction = if self.predecessor.len() < set.len() {
                let duplicated = |&state: &State| self.preimages.get(state, letter).len() > 1;
                self.automaton
                    .states()
                    .filter(duplicated)
                    .find(|&state| graph.vertex_of(state) != leaf)
            } else if !graph.is_leaf_set(&self.predecessor) {
                self.get_implied_reduction(graph).map(|state| self.automaton.next(state, letter))
            } else {
                continue;
            };
            let missed = || Error::Internal("FindReduction missed a state that must exist".into());
            return reduction.map(Some).ok_or_else(missed);
        }
        Ok(None)
    }

    /// Algorithm 2: a state of T in the scope of a state outside T. O(n − |T|).
    fn get_implied_reduction(&mut self, graph: &ReductionGraph) -> Option<State> {
        for state in &self.predecessor {
            self.absent[state.index()] = true;
        }
        let scope = graph.scope(graph.vertex_of(self.predecessor[0]));
        let mut states = scope.flat_map(|vertex| graph.set_of(vertex));
        let reduction = states.find(|state| !self.absent[state.index()]).copied();
        for state in &self.predecessor {
            self.absent[state.index()] = false;
        }
        reduction
    }
}
