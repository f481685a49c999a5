//! The trusted checker: the eleven rules of `docs/certificates.md`, in O(k·n) time and O(n + k)
//! space. `docs/method.md` proves that they suffice.
//!
//! It never searches or sorts. It lays the states out in a row in which every vertex is an
//! interval, so that "this set lies in that vertex" is two comparisons.
//!
//! [`replay`] checks every number of the history, and [`check_complements`] every number of the
//! complements, before anything else uses one as an index. So no certificate causes a panic.

#![forbid(unsafe_code)]

use std::mem::replace;

use super::certificate::{Certificate, Verdict};
use super::history::{History, Vertex};
use crate::options::Options;
use crate::trusted::automaton::{Automaton, Letter, State};
use crate::trusted::error::{Error, Result};
use crate::trusted::lists::StateSets;
use crate::trusted::memory::{filled, push, reserved};
use crate::trusted::progress::{Meter, STRETCH};
use crate::trusted::rule::Rule;

/// Checks a certificate, and returns the verdict that it proves for this automaton.
///
/// The result is `Ok` only if every rule holds.
///
/// # Errors
/// - [`Error::Rejected`] if a rule is broken.
/// - [`Error::OutOfMemory`] if an allocation fails.
pub fn verify(automaton: &Automaton, certificate: &Certificate) -> Result<Verdict> {
    verify_with(automaton, certificate, &Options::default())
}

/// [`verify()`] with progress, cancellation and a limit on work.
///
/// # Errors
/// - Those of [`verify()`].
/// - [`Error::Cancelled`] if the progress callback asks to stop.
/// - [`Error::OutOfWork`] if checking takes more than [`Options::work_limit`].
pub fn verify_with(
    automaton: &Automaton,
    certificate: &Certificate,
    options: &Options<'_>,
) -> Result<Verdict> {
    let (history, complements) = (certificate.history(), certificate.complements());
    // The passes over the table and over the history, for the progress report alone.
    let work = automaton.state_count().saturating_mul(6 * automaton.letter_count() + 16);
    let meter = &Meter::for_verifier(options, work);
    // The digest and the steps each pass over the whole table.
    meter.foresee(2 * automaton.transition_count() as u64)?;
    certificate.header.check(automaton, meter)?;
    let mut graph = replay(automaton, history, meter)?;
    lay_out(&mut graph)?;
    let excluded = check_steps(automaton, &graph, history)?;
    check_cycles(&graph)?;
    check_acyclic(&graph)?;
    check_complements(&graph, complements)?;
    for (letter, excluded) in automaton.letters().zip(excluded) {
        check_closure(automaton, &graph, complements, letter, excluded)?;
    }
    let agrees = certificate.verdict() == Verdict::of(complements);
    require(agrees, Rule::Verdict, None, "the verdict contradicts the list of complements")?;
    Ok(certificate.verdict())
}

#[inline(always)]
fn require(holds: bool, rule: Rule, step: Option<usize>, why: &str) -> Result<()> {
    if holds { Ok(()) } else { Err(Error::broken(rule, step, why)) }
}

/// An interval of the row, with both ends included.
#[derive(Clone, Copy, PartialEq)]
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

// An automaton has at most 2³⁰ states, so no step has this number.
const NO_STEP: u32 = u32::MAX;

/// The life of a vertex. It is current until it is merged.
#[derive(Clone, Copy, PartialEq)]
enum Stage {
    Leaf,
    HasEdge,
    Merged,
}

/// The reduction graph, with every vertex that ever existed.
struct ReplayedGraph<'a> {
    /// Every long loop advances this, so that the caller can cancel.
    meter: &'a Meter<'a>,
    states: usize,
    /// The step that made each merged vertex, and its cycle.
    merges: Vec<(usize, &'a [Vertex])>,
    stage: Vec<Stage>,
    /// For each vertex but the leaves, the target of its edge.
    target: Vec<State>,
    /// For each vertex, its place in the row. Before [`lay_out`], only its size is right.
    span: Vec<Span>,
    /// The vertices of the final graph.
    finals: Vec<Vertex>,
    /// For each place in the row, the index in `finals` of the vertex that covers it.
    owner: Vec<u32>,
    /// For each letter its last step, and for each step the one before it with the same letter.
    last_step: Vec<u32>,
    step_before: Vec<u32>,
}

impl ReplayedGraph<'_> {
    #[inline]
    fn add_leaf(&mut self, size: usize) -> Result<()> {
        self.meter.poll(1)?;
        push(&mut self.stage, Stage::Leaf)?;
        push(&mut self.target, State(0))?;
        push(&mut self.span, Span { first: 0, last: size as u32 - 1 })
    }

    fn span(&self, vertex: impl Into<Vertex>) -> Span {
        self.span[vertex.into().index()]
    }

    fn is_leaf(&self, vertex: Vertex) -> bool {
        self.stage[vertex.index()] == Stage::Leaf
    }

    // These two answer for a singleton without a look-up, which would miss the cache.
    fn size(&self, vertex: Vertex) -> usize {
        if vertex.index() < self.states { 1 } else { self.span(vertex).size() }
    }

    fn holds(&self, vertex: Vertex, state: State) -> bool {
        if vertex.index() < self.states {
            return vertex == state.into();
        }
        self.span(vertex).covers(self.span(state))
    }

    /// The index in `finals` of the vertex that holds `state`.
    fn owner(&self, state: State) -> usize {
        self.owner[self.span(state).first as usize] as usize
    }

    /// Whether `size` distinct states, with `hull` the least span around them, are a final leaf.
    fn is_leaf_set(&self, size: usize, hull: Span) -> bool {
        self.owner.get(hull.first as usize).is_some_and(|&owner| {
            let vertex = self.finals[owner as usize];
            let span = self.span(vertex);
            self.is_leaf(vertex) && span.size() == size && span.covers(hull)
        })
    }
}

/// Builds the graph. Checks `range`, and what `leaf` and `cycle` ask apart from membership.
fn replay<'a>(
    automaton: &Automaton,
    history: &'a History,
    meter: &'a Meter<'a>,
) -> Result<ReplayedGraph<'a>> {
    let (states, letters) = (automaton.state_count(), automaton.letter_count());
    // Only a hint, which spares the lists from growing.
    let room = states + history.cycles.len() / 2;
    let mut graph = ReplayedGraph {
        meter,
        states,
        merges: Vec::new(),
        stage: reserved(room)?,
        target: reserved(room)?,
        span: reserved(room)?,
        finals: Vec::new(),
        owner: reserved(states)?,
        last_step: filled(letters, NO_STEP)?,
        step_before: reserved(history.len())?,
    };
    (0..states).try_for_each(|_| graph.add_leaf(1))?;
    for (index, step) in history.iter().enumerate() {
        meter.poll(1)?;
        let range = |holds, why| require(holds, Rule::Range, Some(index), why);
        let cycle = |holds, why| require(holds, Rule::Cycle, Some(index), why);
        let vertices = graph.target.len();
        range(step.letter.index() < letters, "no such letter")?;
        range(step.target.index() < states, "no such target")?;
        range(step.vertex.index() < vertices, "no such vertex yet")?;
        range(step.prefix.is_none_or(|prefix| prefix < index), "the prefix is not earlier")?;
        graph.step_before.push(replace(&mut graph.last_step[step.letter.index()], index as u32));

        let stage = replace(&mut graph.stage[step.vertex.index()], Stage::HasEdge);
        require(stage == Stage::Leaf, Rule::Leaf, Some(index), "the vertex has an edge already")?;
        graph.target[step.vertex.index()] = step.target;

        let Some(&head) = step.cycle.first() else { continue };
        cycle(head == step.vertex, "it does not start at the step's vertex")?;
        cycle(step.cycle.len() >= 2, "it has only one vertex")?;
        let mut size = 0;
        for &member in step.cycle {
            meter.poll(1)?;
            cycle(member.index() < vertices, "it lists a vertex that does not exist yet")?;
            let stage = replace(&mut graph.stage[member.index()], Stage::Merged);
            cycle(stage != Stage::Merged, "it lists a merged or repeated vertex")?;
            cycle(stage != Stage::Leaf, "it lists a leaf")?;
            size += graph.size(member);
        }
        graph.add_leaf(size)?;
        push(&mut graph.merges, (index, step.cycle))?;
    }
    Ok(graph)
}

/// Places the final vertices side by side, and then each cycle's members within their union.
fn lay_out(graph: &mut ReplayedGraph<'_>) -> Result<()> {
    let place = |span: &mut Span, first: u32| {
        (span.first, span.last) = (first, first + span.last);
        span.last + 1
    };
    for vertex in (0..graph.stage.len()).filter(|&vertex| graph.stage[vertex] != Stage::Merged) {
        graph.meter.poll(1)?;
        let end = place(&mut graph.span[vertex], graph.owner.len() as u32);
        graph.owner.resize(end as usize, graph.finals.len() as u32);
        push(&mut graph.finals, Vertex(vertex as u32))?;
    }
    // A union is numbered after its members, so going down places it before them.
    for (merge, (_, cycle)) in graph.merges.iter().enumerate().rev() {
        let mut next = graph.span[graph.states + merge].first;
        graph.meter.each(cycle, |member| next = place(&mut graph.span[member.index()], next))?;
    }
    Ok(())
}

/// What one letter does.
struct Action<'a> {
    graph: &'a ReplayedGraph<'a>,
    row: &'a [State],
    /// For each state, its number of preimages, up to 255.
    preimages: Vec<u8>,
    /// The least span that covers the states with no preimage.
    excluded: Span,
    /// For each vertex, the least span that covers its image. Empty until it is needed.
    images: Vec<Span>,
}

impl<'a> Action<'a> {
    /// Turns to the letter that has this row.
    fn load(&mut self, row: &'a [State]) -> Result<()> {
        self.row = row;
        self.images.clear();
        self.preimages.fill(0);
        let counts = &mut self.preimages[..];
        self.graph
            .meter
            .each(row, |to| counts[to.index()] = counts[to.index()].saturating_add(1))?;
        let excluded = counts.iter().zip(&self.graph.span).filter(|(count, _)| **count == 0);
        self.excluded = excluded.fold(Span::EMPTY, |hull, (_, &span)| hull.join(span));
        Ok(())
    }

    /// Whether the letter maps all of `from` into `to`.
    fn maps(&mut self, from: Vertex, to: Vertex) -> Result<bool> {
        let (graph, images) = (self.graph, &mut self.images);
        if let Some(&target) = self.row.get(from.index()) {
            return Ok(graph.holds(to, target));
        }
        if images.is_empty() {
            images.try_reserve(graph.span.len())?;
            graph.meter.each(self.row, |&target| images.push(graph.span(target)))?;
            for (_, cycle) in &graph.merges {
                let mut hull = Span::EMPTY;
                graph.meter.each(cycle, |member| hull = hull.join(images[member.index()]))?;
                images.push(hull);
            }
        }
        Ok(graph.span(to).covers(images[from.index()]))
    }
}

/// Checks the steps letter by letter. Gives each letter's least span around its excluded states.
fn check_steps(
    automaton: &Automaton,
    graph: &ReplayedGraph<'_>,
    history: &History,
) -> Result<Vec<Span>> {
    let mut action = Action {
        graph,
        row: &[],
        preimages: filled(graph.states, 0)?,
        excluded: Span::EMPTY,
        images: Vec::new(),
    };
    let mut excluded = reserved(automaton.letter_count())?;
    for letter in automaton.letters() {
        action.load(automaton.row(letter))?;
        excluded.push(action.excluded);
        let mut index = graph.last_step[letter.index()];
        while index != NO_STEP {
            graph.meter.poll(1)?;
            check_step(&mut action, history, index as usize)?;
            index = graph.step_before[index as usize];
        }
    }
    Ok(excluded)
}

/// The rest of `leaf`, then `excluded`, and `duplicated` or `image`, for a step of this letter.
fn check_step(action: &mut Action<'_>, history: &History, index: usize) -> Result<()> {
    let rule = |rule, holds, why| require(holds, rule, Some(index), why);
    let step = history.entries[index];
    let target_is_outside = !action.graph.holds(step.vertex, step.target);
    rule(Rule::Leaf, target_is_outside, "the target is in the vertex")?;
    let holds_excluded =
        action.excluded == Span::EMPTY || action.graph.span(step.vertex).covers(action.excluded);
    rule(Rule::Excluded, holds_excluded, "an excluded state is outside the vertex")?;
    let Some(prefix) = step.prefix.map(|prefix| history.entries[prefix as usize]) else {
        let duplicated = action.preimages[step.target.index()] >= 2;
        return rule(Rule::Duplicated, duplicated, "the letter does not duplicate the target");
    };
    let maps_vertex = action.maps(prefix.vertex, step.vertex)?;
    rule(Rule::Image, maps_vertex, "the letter does not map the prefix's vertex into the vertex")?;
    let maps_target = action.row[prefix.target.index()] == step.target;
    rule(Rule::Image, maps_target, "the letter does not map the prefix's target to the target")
}

/// The rest of `cycle`: each member's edge leads to the next member.
fn check_cycles(graph: &ReplayedGraph<'_>) -> Result<()> {
    for &(index, cycle) in &graph.merges {
        for (member, &next) in cycle.iter().zip(cycle[1..].iter().chain(&cycle[..1])) {
            graph.meter.poll(1)?;
            let follows = graph.holds(next, graph.target[member.index()]);
            require(follows, Rule::Cycle, Some(index), "an edge does not lead to the next vertex")?;
        }
    }
    Ok(())
}

/// `acyclic`: a walk along the edges from each final vertex never meets its own trail.
fn check_acyclic(graph: &ReplayedGraph<'_>) -> Result<()> {
    let mut visited_by: Vec<Option<u32>> = filled(graph.finals.len(), None)?;
    for start in 0..graph.finals.len() {
        graph.meter.poll(1)?;
        let (walk, mut at) = (Some(start as u32), start);
        while visited_by[at].is_none() && !graph.is_leaf(graph.finals[at]) {
            graph.meter.poll(1)?;
            visited_by[at] = walk;
            at = graph.owner(graph.target[graph.finals[at].index()]);
        }
        require(visited_by[at] != walk, Rule::Acyclic, None, "the final graph has a cycle")?;
    }
    Ok(())
}

/// `complements`: as many sets as there are minimal leaves, each of them one, and no two the same.
fn check_complements(graph: &ReplayedGraph<'_>, complements: &StateSets) -> Result<()> {
    let rule = |holds, why| require(holds, Rule::Complements, None, why);
    let leaves = graph.finals.iter().filter(|&&vertex| graph.is_leaf(vertex));
    let sizes = leaves.map(|&leaf| graph.span(leaf).size()).filter(|&size| size < graph.states);
    graph.meter.poll(graph.finals.len())?;
    let least = sizes.clone().min();
    graph.meter.poll(graph.finals.len())?;
    let minimal_leaves = sizes.filter(|&size| Some(size) == least).count();
    rule(complements.len() == minimal_leaves, "there is not one set for each minimal leaf")?;

    let mut previous_first = None;
    for set in complements.iter() {
        rule(Some(set.len()) == least, "a set is not of a minimal leaf's size")?;
        rule(set.iter().all(|state| state.index() < graph.states), "a state does not exist")?;
        rule(set.is_sorted_by(|p, q| p < q), "a set is not ascending")?;
        rule(previous_first.replace(set[0]) < Some(set[0]), "the sets are out of order")?;
        let mut hull = Span::EMPTY;
        graph.meter.each(set, |&state| hull = hull.join(graph.span(state)))?;
        rule(graph.is_leaf_set(set.len(), hull), "a set is not a leaf")?;
    }
    Ok(())
}

/// `closure`, for one letter. By `complements`, the listed sets are the leaves of their size.
fn check_closure(
    automaton: &Automaton,
    graph: &ReplayedGraph<'_>,
    complements: &StateSets,
    letter: Letter,
    excluded: Span,
) -> Result<()> {
    // The owner of a listed set, if the set holds every excluded state.
    let concerned = |set: &[State]| {
        Some(graph.owner(set[0])).filter(|&at| graph.span(graph.finals[at]).covers(excluded))
    };
    let mut is_any_concerned = false;
    for set in complements.iter() {
        graph.meter.poll(1)?;
        is_any_concerned = is_any_concerned || concerned(set).is_some();
    }
    if !is_any_concerned {
        return Ok(());
    }
    // For each final vertex, the size of its preimage and the least span that covers that.
    let mut preimages = filled(graph.finals.len(), (0, Span::EMPTY))?;
    for (targets, sources) in automaton.row(letter).chunks(STRETCH).zip(graph.span.chunks(STRETCH))
    {
        graph.meter.poll(targets.len())?;
        for (&target, &source) in targets.iter().zip(sources) {
            let (size, hull) = &mut preimages[graph.owner(target)];
            (*size, *hull) = (*size + 1, hull.join(source));
        }
    }
    for set in complements.iter() {
        graph.meter.poll(1)?;
        let Some(owner) = concerned(set) else { continue };
        let (size, hull) = preimages[owner];
        if size != set.len() || !graph.is_leaf_set(size, hull) {
            let why = format!("letter {letter}: the set with {} has an unlisted preimage", set[0]);
            return Err(Error::broken(Rule::Closure, None, why));
        }
    }
    Ok(())
}
