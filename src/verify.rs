//! The trusted checker: the eleven rules of `docs/method.md`, in O(k·n) time and O(n + k) space.
//!
//! It never searches, hashes or sorts. It lays the states out in a row in which every vertex is an
//! interval, so that "this set lies in that vertex" is two comparisons.
//!
//! [`replay`] checks every number of the history, and [`check_complements`] every number of the
//! complements, before anything else uses one as an index. So no certificate causes a panic.

#![forbid(unsafe_code)]

use std::mem::replace;

use crate::automaton::{Automaton, Letter, State};
use crate::certificate::{Certificate, History, Rule, StateSets, Verdict, Vertex};
use crate::error::Result;
use crate::memory::{filled, push, reserved};

/// Checks a certificate, and returns the verdict that it proves for this automaton.
///
/// The result is `Ok` only if every rule holds. A broken rule is
/// [`Error::Rejected`](crate::Error::Rejected).
pub fn verify(automaton: &Automaton, certificate: &Certificate) -> Result<Verdict> {
    let (history, complements) = (certificate.history(), certificate.complements());
    certificate.header.check(automaton)?;
    let mut graph = replay(automaton, history)?;
    lay_out(&mut graph)?;
    check_edges(&graph, history)?;
    check_acyclic(&graph)?;
    check_complements(&graph, complements)?;
    check_letters(automaton, &graph, history, complements)?;
    let agrees = certificate.verdict() == Verdict::of(complements);
    let why = "the verdict contradicts the list of complements";
    require(agrees, Rule::Verdict, None, why)?;
    Ok(certificate.verdict())
}

#[inline(always)]
fn require(holds: bool, rule: Rule, step: Option<usize>, why: &str) -> Result<()> {
    if holds { Ok(()) } else { Err(rule.broken(step, why)) }
}

/// An interval of the row, with both ends included.
#[derive(Clone, Copy)]
struct Span {
    first: u32,
    last: u32,
}

impl Span {
    /// Every span covers this one, and joining it changes nothing.
    const EMPTY: Self = Self { first: u32::MAX, last: 0 };

    fn size(self) -> usize {
        (self.last - self.first) as usize + 1
    }

    fn covers(self, other: Self) -> bool {
        self.first <= other.first && other.last <= self.last
    }

    /// The least span that covers both.
    fn join(self, other: Self) -> Self {
        Self { first: self.first.min(other.first), last: self.last.max(other.last) }
    }
}

/// The target of a leaf. No state has this number.
const NO_EDGE: State = State(u32::MAX);

/// The reduction graph, with every vertex that ever existed.
struct Graph<'a> {
    states: usize,
    /// The cycle that made each merged vertex.
    cycles: Vec<&'a [Vertex]>,
    /// For each vertex, the target of its edge.
    target: Vec<State>,
    /// For each vertex, whether it is not merged yet.
    current: Vec<bool>,
    /// For each vertex, its place in the row. Before [`lay_out`], only its size is right.
    span: Vec<Span>,
    /// The vertices of the final graph.
    finals: Vec<Vertex>,
    /// For each place in the row, the index in `finals` of the vertex that covers it.
    owner: Vec<u32>,
}

impl Graph<'_> {
    fn span(&self, vertex: impl Into<Vertex>) -> Span {
        self.span[vertex.into().index()]
    }

    fn holds(&self, vertex: Vertex, state: State) -> bool {
        self.span(vertex).covers(self.span(state))
    }

    /// The index in `finals` of the vertex that holds `state`.
    fn owner(&self, state: State) -> usize {
        self.owner[self.span(state).first as usize] as usize
    }
}

/// Builds the graph. Checks `range`, and what `leaf` and `cycle` ask apart from membership.
fn replay<'a>(automaton: &Automaton, history: &'a History) -> Result<Graph<'a>> {
    let states = automaton.state_count();
    let merges = history.iter().filter(|step| !step.cycle.is_empty()).count();
    let mut graph = Graph {
        states,
        cycles: reserved(merges)?,
        target: filled(states + merges, NO_EDGE)?,
        current: filled(states + merges, true)?,
        span: filled(states + merges, Span { first: 0, last: 0 })?,
        finals: Vec::new(),
        owner: reserved(states)?,
    };
    for (index, step) in history.iter().enumerate() {
        let range = |holds, why| require(holds, Rule::Range, Some(index), why);
        let cycle = |holds, why| require(holds, Rule::Cycle, Some(index), why);
        let vertices = states + graph.cycles.len();
        range(step.letter.index() < automaton.letter_count(), "no such letter")?;
        range(step.target.index() < states, "no such target")?;
        range(step.vertex.index() < vertices, "no such vertex yet")?;
        let earlier = step.prefix.is_none_or(|prefix| prefix < index);
        range(earlier, "the prefix is not an earlier step")?;

        let was_leaf = replace(&mut graph.target[step.vertex.index()], step.target) == NO_EDGE;
        require(was_leaf, Rule::Leaf, Some(index), "the vertex has an edge")?;

        let Some(&head) = step.cycle.first() else {
            continue;
        };
        cycle(head == step.vertex, "it does not start at the step's vertex")?;
        cycle(step.cycle.len() >= 2, "it has only one vertex")?;
        let mut size = 0;
        for member in step.cycle.iter().map(|member| member.index()) {
            cycle(member < vertices, "it lists a vertex that does not exist yet")?;
            let was_current = replace(&mut graph.current[member], false);
            cycle(was_current, "it lists a merged or repeated vertex")?;
            cycle(graph.target[member] != NO_EDGE, "it lists a leaf")?;
            size += graph.span[member].size();
        }
        graph.span[vertices].last = size as u32 - 1;
        graph.cycles.push(step.cycle);
    }
    Ok(graph)
}

/// Places the final vertices side by side, and then each cycle's members within their union.
fn lay_out(graph: &mut Graph<'_>) -> Result<()> {
    let place = |span: &mut Span, first: u32| {
        (span.first, span.last) = (first, first + span.last);
        span.last + 1
    };
    for vertex in (0..graph.current.len()).filter(|&vertex| graph.current[vertex]) {
        let end = place(&mut graph.span[vertex], graph.owner.len() as u32);
        graph.owner.resize(end as usize, graph.finals.len() as u32);
        push(&mut graph.finals, Vertex(vertex as u32))?;
    }
    // A union is numbered after its members, so going down places it before them.
    for (merge, cycle) in graph.cycles.iter().enumerate().rev() {
        let mut next = graph.span[graph.states + merge].first;
        for member in *cycle {
            next = place(&mut graph.span[member.index()], next);
        }
    }
    Ok(())
}

/// The rest of `leaf` and `cycle`: where each edge leads.
fn check_edges(graph: &Graph<'_>, history: &History) -> Result<()> {
    for (index, step) in history.iter().enumerate() {
        let leaves = !graph.holds(step.vertex, step.target);
        require(leaves, Rule::Leaf, Some(index), "the target is in the vertex")?;
        let successors = step.cycle.iter().skip(1).chain([&step.vertex]);
        for (member, &next) in step.cycle.iter().zip(successors) {
            let follows = graph.holds(next, graph.target[member.index()]);
            let why = "a vertex's edge does not lead into the next";
            require(follows, Rule::Cycle, Some(index), why)?;
        }
    }
    Ok(())
}

/// `acyclic`: a walk along the edges from each final vertex never meets its own trail.
fn check_acyclic(graph: &Graph<'_>) -> Result<()> {
    let mut visited_by: Vec<Option<u32>> = filled(graph.finals.len(), None)?;
    for start in 0..graph.finals.len() {
        let (walk, mut at) = (Some(start as u32), start);
        while visited_by[at].is_none() {
            let target = graph.target[graph.finals[at].index()];
            if target == NO_EDGE {
                break;
            }
            visited_by[at] = walk;
            at = graph.owner(target);
        }
        let why = "the final graph has a cycle";
        require(visited_by[at] != walk, Rule::Acyclic, None, why)?;
    }
    Ok(())
}

/// `complements`: as many sets as there are minimal leaves, each of them one, and no two the same.
fn check_complements(graph: &Graph<'_>, complements: &StateSets) -> Result<()> {
    let rule = |holds, why| require(holds, Rule::Complements, None, why);
    let is_leaf = |vertex: &Vertex| graph.target[vertex.index()] == NO_EDGE;
    let leaves = graph.finals.iter().copied().filter(is_leaf);
    let sizes = leaves.map(|leaf| graph.span(leaf).size());
    let proper_sizes = sizes.filter(|&size| size < graph.states);
    let least = proper_sizes.clone().min();
    let minimal_leaves = proper_sizes.filter(|&size| Some(size) == least).count();
    let why = "there is not one set for each minimal leaf";
    rule(complements.len() == minimal_leaves, why)?;

    let mut previous_first = None;
    for set in complements.iter() {
        rule(Some(set.len()) == least, "a set is not of a minimal leaf's size")?;
        let exist = set.iter().all(|state| state.index() < graph.states);
        rule(exist, "a set lists a state that does not exist")?;
        rule(set.is_sorted_by(|p, q| p < q), "a set is not ascending")?;
        let in_order = previous_first.replace(set[0]) < Some(set[0]);
        rule(in_order, "the sets are not ordered by first state")?;
        let vertex = graph.finals[graph.owner(set[0])];
        let is_minimal_leaf = is_leaf(&vertex) && graph.span(vertex).size() == set.len();
        let is_vertex = set.iter().all(|&state| graph.holds(vertex, state));
        rule(is_minimal_leaf && is_vertex, "a set is not a minimal leaf")?;
    }
    Ok(())
}

/// The rules that read the table, one letter at a time.
fn check_letters(
    automaton: &Automaton,
    graph: &Graph<'_>,
    history: &History,
    complements: &StateSets,
) -> Result<()> {
    // Chains the steps of each letter. A chain ends with a number that no step has.
    let mut last_step = filled(automaton.letter_count(), u32::MAX)?;
    let mut step_before = reserved(history.len())?;
    for (index, step) in history.iter().enumerate() {
        step_before.push(replace(&mut last_step[step.letter.index()], index as u32));
    }

    let mut action = Action {
        row: &[],
        preimages: filled(graph.states, 0)?,
        excluded: Span::EMPTY,
        images: reserved(graph.cycles.len())?,
    };
    for letter in automaton.letters() {
        action.load(automaton, graph, letter);
        let mut index = last_step[letter.index()] as usize;
        while index < history.len() {
            check_word(graph, &mut action, history, index)?;
            index = step_before[index] as usize;
        }
        if !complements.is_empty() {
            check_closure(graph, &action, complements, letter)?;
        }
    }
    Ok(())
}

/// What one letter does.
struct Action<'a> {
    row: &'a [State],
    /// For each state, its number of preimages, up to 255.
    preimages: Vec<u8>,
    /// The least span that covers the states with no preimage.
    excluded: Span,
    /// For the merged vertices asked about so far and those before, what [`Self::image`] gives.
    images: Vec<Span>,
}

impl<'a> Action<'a> {
    fn load(&mut self, automaton: &'a Automaton, graph: &Graph<'_>, letter: Letter) {
        self.row = automaton.row(letter);
        self.images.clear();
        self.preimages.fill(0);
        for target in self.row {
            let count = &mut self.preimages[target.index()];
            *count = count.saturating_add(1);
        }
        let states = self.preimages.iter().zip(&graph.span);
        let excluded = states.filter_map(|(&count, &span)| (count == 0).then_some(span));
        self.excluded = excluded.fold(Span::EMPTY, Span::join);
    }

    /// The least span that covers the image of `vertex`.
    fn image(&mut self, graph: &Graph<'_>, vertex: Vertex) -> Span {
        while graph.states + self.images.len() <= vertex.index() {
            let members = graph.cycles[self.images.len()].iter();
            let images = members.map(|&member| self.known_image(graph, member));
            self.images.push(images.fold(Span::EMPTY, Span::join));
        }
        self.known_image(graph, vertex)
    }

    fn known_image(&self, graph: &Graph<'_>, vertex: Vertex) -> Span {
        match vertex.index().checked_sub(graph.states) {
            None => graph.span(self.row[vertex.index()]),
            Some(merge) => self.images[merge],
        }
    }
}

/// `excluded`, and `duplicated` or `image`, for one step of the action's letter.
fn check_word(
    graph: &Graph<'_>,
    action: &mut Action<'_>,
    history: &History,
    index: usize,
) -> Result<()> {
    let rule = |rule, holds, why| require(holds, rule, Some(index), why);
    let step = history.step(index);
    let vertex = graph.span(step.vertex);
    let why = "the letter excludes a state outside the vertex";
    rule(Rule::Excluded, vertex.covers(action.excluded), why)?;
    let Some(prefix) = step.prefix.map(|prefix| history.step(prefix)) else {
        let duplicated = action.preimages[step.target.index()] >= 2;
        let why = "the letter does not duplicate the target";
        return rule(Rule::Duplicated, duplicated, why);
    };
    let maps_vertex = vertex.covers(action.image(graph, prefix.vertex));
    let why = "the letter does not map the prefix's vertex into the vertex";
    rule(Rule::Image, maps_vertex, why)?;
    let maps_target = action.row[prefix.target.index()] == step.target;
    let why = "the letter does not map the prefix's target to the target";
    rule(Rule::Image, maps_target, why)
}

/// `closure`, for one letter. By `complements`, the listed sets are the leaves of their size.
fn check_closure(
    graph: &Graph<'_>,
    action: &Action<'_>,
    complements: &StateSets,
    letter: Letter,
) -> Result<()> {
    // For each final vertex, the size of its preimage and the least span that covers that.
    let mut preimages = filled(graph.finals.len(), (0, Span::EMPTY))?;
    for (&target, &source) in action.row.iter().zip(&graph.span) {
        let (size, span) = &mut preimages[graph.owner(target)];
        (*size, *span) = (*size + 1, span.join(source));
    }
    for set in complements.iter() {
        let owner = graph.owner(set[0]);
        if !graph.span(graph.finals[owner]).covers(action.excluded) {
            continue;
        }
        let (size, span) = preimages[owner];
        let is_listed = size == set.len() && {
            let vertex = graph.finals[graph.owner[span.first as usize] as usize];
            let whole = graph.span(vertex);
            graph.target[vertex.index()] == NO_EDGE && whole.size() == size && whole.covers(span)
        };
        if !is_listed {
            let why = format!(
                "the preimage under letter {letter} of the set with state {} is not listed",
                set[0]
            );
            return Err(Rule::Closure.broken(None, why));
        }
    }
    Ok(())
}
