//! The reduction graph: its vertices, their edges, and the history that made them.
//!
//! A vertex that has something to keep (letters, offers, members) belongs to a *group*. Groups
//! form a union-find, and the root of each set speaks for one current vertex. A singleton with no
//! group is current, and its own holder.
//!
//! # Invariants
//!
//! - The current vertices partition the states. A vertex stays current until it is merged.
//! - Only a leaf gets an edge, and the target is outside it: the rule `leaf`.
//! - A step's prefix is an earlier step: the rule `range`.
//! - A merged cycle has at least two vertices. All are current, and none got its edge after the
//!   step that closes the cycle: the rule `cycle`.
//! - The groups fit in the room that was reserved for them.

use super::ring::Ring;
use crate::collections::{AppendLists, MeteredVectors, prefetch, renew};
use crate::trusted::{Entry, History, Letter, Lists, Meter, Result, State, Vertex};

/// In place of a step, a group, a slot or a vertex that does not exist.
pub(super) const NONE: u32 = u32::MAX;

/// What every vertex has. Four of these share a cache line.
#[derive(Clone, Copy)]
#[repr(align(16))]
pub(super) struct Node {
    /// The step that gave the vertex its edge, or `NONE` for a leaf.
    pub(super) step: u32,
    /// The state that the edge points to.
    pub(super) target: State,
    /// The vertex that this one was merged into.
    pub(super) parent: Vertex,
    /// A group in the same union-find set as the vertex, or `NONE`. For a current vertex that was
    /// made by a merge, it is the root.
    group: u32,
}

const NEW_NODE: Node = Node { step: NONE, target: State(NONE), parent: Vertex(NONE), group: NONE };

/// What a merged vertex has in addition to its [`Node`].
#[derive(Clone, Copy)]
pub(super) struct Merge {
    /// The range of its children in the history's cycles.
    pub(super) start: u32,
    pub(super) end: u32,
    /// Any one of its states.
    pub(super) member: State,
}

/// The work that a current vertex has not done yet.
#[derive(Clone, Copy)]
pub(super) struct Queues {
    /// Singular letters that may still make a direct offer.
    pub(super) fresh_letters: Ring,
    /// Singular letters whose excluded and duplicated states are all inside.
    pub(super) spent_letters: Ring,
    /// Released offers whose target was outside.
    pub(super) offers: Ring,
    /// Members, as indices into `SolverGraph::members`, that permutations have not signalled.
    unsignalled: Ring,
}

/// A node of the union-find. The fields after `up` count only in a root.
#[derive(Clone, Copy)]
struct Group {
    /// The parent in the union-find. A root points to itself.
    up: u32,
    size: u32,
    vertex: Vertex,
    /// Where the next state goes when the group is listed as a complement.
    listed_at: u32,
    queues: Queues,
}

#[derive(Default)]
pub(super) struct SolverGraph {
    states: usize,
    pub(super) history: History,
    nodes: Vec<Node>,
    merges: Vec<Merge>,
    groups: Vec<Group>,
    /// States in the order of their first merge, so that a ring of them is walked almost in order.
    members: Vec<State>,
    /// The links of the rings of `members`.
    member_links: Vec<u32>,
}

impl SolverGraph {
    /// Starts with one leaf for each state. Nothing is allocated after this.
    pub(super) fn reset(&mut self, states: usize, letters: usize, meter: &Meter<'_>) -> Result<()> {
        self.states = states;
        renew(&mut self.history.entries, 2 * states)?;
        renew(&mut self.history.cycles, 2 * states)?;
        renew(&mut self.nodes, 2 * states)?;
        renew(&mut self.merges, states)?;
        // A new group takes two ungrouped states, or one and a letter.
        renew(&mut self.groups, states.min(states / 2 + letters))?;
        renew(&mut self.members, states)?;
        renew(&mut self.member_links, states)?;
        meter.grow(&mut self.nodes, states, NEW_NODE)
    }

    #[inline]
    pub(super) fn state_count(&self) -> usize {
        self.states
    }

    /// The number of vertices so far, current or not.
    #[inline]
    pub(super) fn vertex_count(&self) -> usize {
        self.nodes.len()
    }

    #[inline]
    pub(super) fn node(&self, vertex: Vertex) -> &Node {
        &self.nodes[vertex.index()]
    }

    #[inline]
    pub(super) fn prefetch(&self, vertex: Vertex) {
        prefetch(&self.nodes, vertex.index());
    }

    /// Loads the first nodes along the edges from each of these states, as far as they are lone
    /// singletons. A merge walks one such path, a miss at a time; here the misses overlap.
    #[inline]
    pub(super) fn warm_paths(&self, mut ends: &mut [State]) {
        const DEPTH: usize = 6;
        for _ in 0..DEPTH {
            let mut open = 0;
            for path in 0..ends.len() {
                let node = self.nodes.get(ends[path].index()).unwrap_or(&NEW_NODE);
                ends[open] = node.target;
                open += usize::from(node.group == NONE);
            }
            ends = &mut ends[..open];
            for &end in ends.iter() {
                self.prefetch(end.into());
            }
        }
    }

    #[inline]
    pub(super) fn is_leaf(&self, vertex: Vertex) -> bool {
        self.node(vertex).step == NONE
    }

    /// The merge that made a vertex, or `None` for a singleton.
    #[inline]
    pub(super) fn merge_of(&self, vertex: Vertex) -> Option<Merge> {
        vertex.index().checked_sub(self.states).map(|merge| self.merges[merge])
    }

    #[inline]
    pub(super) fn children(&self, merge: Merge) -> &[Vertex] {
        &self.history.cycles[merge.start as usize..merge.end as usize]
    }

    #[inline]
    pub(super) fn any_member(&self, vertex: Vertex) -> State {
        self.merge_of(vertex).map_or(State(vertex.0), |merge| merge.member)
    }

    /// The current vertex that holds `state`.
    #[inline]
    pub(super) fn holder(&mut self, state: State) -> Vertex {
        let mut at = self.nodes[state.index()].group;
        if at == NONE {
            return state.into();
        }
        loop {
            let group = &self.groups[at as usize];
            if group.up == at {
                self.nodes[state.index()].group = at;
                return group.vertex;
            }
            let above = self.groups[group.up as usize].up;
            self.groups[at as usize].up = above;
            at = above;
        }
    }

    /// Whether `vertex` is current and holds `state`. This is for assertions: unlike
    /// [`Self::holder`] it shortens no path, so that debug and release builds do the same work.
    pub(super) fn holds(&self, vertex: Vertex, state: State) -> bool {
        let mut at = self.nodes[state.index()].group;
        if at == NONE {
            return vertex == state.into();
        }
        while self.groups[at as usize].up != at {
            at = self.groups[at as usize].up;
        }
        self.groups[at as usize].vertex == vertex
    }

    fn is_current(&self, vertex: Vertex) -> bool {
        self.node(vertex).parent == Vertex(NONE)
    }

    /// The queues of a current vertex.
    #[inline]
    pub(super) fn queues(&mut self, vertex: Vertex) -> &mut Queues {
        let group = self.group_of(vertex);
        &mut self.groups[group].queues
    }

    /// Whether any offer waits in the queue of a current vertex.
    pub(super) fn has_queued_offers(&self, vertex: Vertex) -> bool {
        let group = self.groups.get(self.node(vertex).group as usize);
        group.is_some_and(|group| group.queues.offers != Ring::EMPTY)
    }

    /// Takes the next state of a current vertex that permutations have not signalled.
    #[inline]
    pub(super) fn pop_unsignalled(&mut self, vertex: Vertex) -> Option<State> {
        let group = self.group_of(vertex);
        let member = self.groups[group].queues.unsignalled.pop(&mut self.member_links)?;
        Some(self.members[member as usize])
    }

    /// The group of a current vertex. A singleton gets its group here, on first use.
    #[inline]
    fn group_of(&mut self, vertex: Vertex) -> usize {
        debug_assert!(self.is_current(vertex), "only a current vertex has queues");
        if self.node(vertex).group == NONE {
            self.new_group(vertex);
        }
        self.node(vertex).group as usize
    }

    fn new_group(&mut self, singleton: Vertex) {
        debug_assert!(self.groups.len() < self.groups.capacity(), "the groups outgrow their room");
        let up = self.groups.len() as u32;
        let queues = Queues {
            fresh_letters: Ring::EMPTY,
            spent_letters: Ring::EMPTY,
            offers: Ring::EMPTY,
            unsignalled: Ring::EMPTY,
        };
        self.groups.push(Group { up, size: 1, vertex: singleton, listed_at: NONE, queues });
        self.nodes[singleton.index()].group = up;
    }

    /// The number of states in a current vertex.
    #[inline]
    pub(super) fn size(&self, vertex: Vertex) -> usize {
        self.size_of(self.node(vertex))
    }

    #[inline]
    fn size_of(&self, node: &Node) -> usize {
        self.groups.get(node.group as usize).map_or(1, |group| group.size as usize)
    }

    /// Gives a leaf its edge. Whether that closes a cycle is settled when the step is committed.
    #[inline]
    pub(super) fn add_step(
        &mut self,
        vertex: Vertex,
        prefix: Option<u32>,
        letter: Letter,
        target: State,
    ) {
        let step = self.history.entries.len() as u32;
        debug_assert!(self.is_leaf(vertex), "only a leaf gets an edge");
        debug_assert!(!self.holds(vertex, target), "an edge must leave its vertex");
        debug_assert!(prefix.is_none_or(|prefix| prefix < step), "a prefix is an earlier step");
        let node = &mut self.nodes[vertex.index()];
        node.step = step;
        node.target = target;
        self.history.entries.push(Entry { vertex, prefix, letter, target, cycle_end: 0 });
    }

    /// Appends the cycle through `head` to the history. Returns the vertex of the cycle with the
    /// largest group, or `head` if none has a group.
    #[inline]
    fn record_cycle(&mut self, head: Vertex, meter: &Meter<'_>) -> Result<Vertex> {
        let (mut at, mut largest, mut largest_size) = (head, head, 0);
        loop {
            meter.poll(1)?;
            debug_assert!(self.is_current(at), "a vertex is merged only once");
            debug_assert!(
                self.node(at).step <= self.node(head).step,
                "a cycle has only committed edges"
            );
            self.history.cycles.push(at);
            let size = self.groups.get(self.node(at).group as usize).map_or(0, |group| group.size);
            if size > largest_size {
                (largest, largest_size) = (at, size);
            }
            at = self.holder(self.node(at).target);
            if at == head {
                return Ok(largest);
            }
        }
    }

    /// Merges the cycle that runs through `head` into a new leaf, which takes over all queues.
    /// Returns the number of states in the new leaf.
    pub(super) fn merge_cycle(
        &mut self,
        head: Vertex,
        letter_links: &mut [u32],
        offer_links: &mut [u32],
        meter: &Meter<'_>,
    ) -> Result<usize> {
        let start = self.history.cycles.len();
        let largest = self.record_cycle(head, meter)?;
        debug_assert!(self.history.cycles.len() >= start + 2, "a cycle has two vertices or more");

        // Union by size: the largest group becomes the root, and the others join it.
        let merged = Vertex(self.nodes.len() as u32);
        let root = self.group_of(largest);
        let mut group = Group { vertex: merged, ..self.groups[root] };
        for &child in &self.history.cycles[start..] {
            meter.poll(1)?;
            let node = &mut self.nodes[child.index()];
            node.parent = merged;
            if node.group == NONE {
                node.group = root as u32;
                group.size += 1;
            } else if child != largest {
                let other = &mut self.groups[node.group as usize];
                other.up = root as u32;
                group.size += other.size;
                let (ours, theirs) = (&mut group.queues, other.queues);
                ours.fresh_letters.append(letter_links, theirs.fresh_letters);
                ours.spent_letters.append(letter_links, theirs.spent_letters);
                ours.offers.append(offer_links, theirs.offers);
                ours.unsignalled.append(&mut self.member_links, theirs.unsignalled);
            }
            if child.index() < self.states {
                let member = self.members.len() as u32;
                self.members.push(State(child.0));
                self.member_links.push(0);
                group.queues.unsignalled.push(&mut self.member_links, member);
            }
        }
        self.groups[root] = group;
        let (end, member) = (self.history.cycles.len() as u32, self.any_member(largest));
        self.merges.push(Merge { start: start as u32, end, member });
        self.nodes.push(Node { group: root as u32, ..NEW_NODE });
        Ok(group.size as usize)
    }

    /// The number of states in a minimal leaf.
    pub(super) fn least_leaf_size(&self, meter: &Meter<'_>) -> Result<usize> {
        let mut least = self.states;
        meter.each(&self.nodes, |node| {
            if node.step == NONE {
                least = least.min(self.size_of(node));
            }
        })?;
        Ok(least)
    }

    /// Tests `closure` for one spent letter of `leaf`: whether the states that the letter's `row`
    /// maps into `leaf` are exactly a leaf of the same size.
    pub(super) fn preimage_is_leaf(
        &mut self,
        leaf: Vertex,
        row: &[State],
        meter: &Meter<'_>,
    ) -> Result<bool> {
        let mut source = None;
        for (state, &image) in (0..).map(State).zip(row) {
            meter.poll(1)?;
            if self.holder(image) != leaf {
                continue;
            }
            let holder = self.holder(state);
            if source.replace(holder).is_some_and(|other| other != holder) {
                return Ok(false);
            }
        }
        Ok(source
            .is_some_and(|source| self.is_leaf(source) && self.size(source) == self.size(leaf)))
    }

    /// Lists the leaves of `least` states into the empty `sets`, each ascending, ordered by first
    /// state.
    pub(super) fn list_leaves(
        &mut self,
        least: usize,
        sets: &mut Lists<State>,
        meter: &Meter<'_>,
    ) -> Result<()> {
        for state in (0..self.states as u32).map(State) {
            meter.poll(1)?;
            if least == 1 {
                if self.is_leaf(state.into()) {
                    sets.items.push(state);
                    sets.close()?;
                }
                continue;
            }
            let vertex = self.holder(state);
            if !self.is_leaf(vertex) || self.size(vertex) != least {
                continue;
            }
            let place = &mut self.groups[self.nodes[vertex.index()].group as usize].listed_at;
            if *place == NONE {
                *place = sets.items.len() as u32;
                sets.items.resize(sets.items.len() + least, state);
                sets.close()?;
            }
            sets.items[*place as usize] = state;
            *place += 1;
        }
        Ok(())
    }
}
