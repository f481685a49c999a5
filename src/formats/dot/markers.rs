//! Which nodes are states, and which only mark a state as initial or final.
//!
//! DOT has no initial state, so people draw an arrow from a helper node, called a *marker* here. A
//! marker is known by its name, by being drawn as a point or not at all, or by being the only node
//! that does nothing but point at a state. It is dropped with its edges. A node that is only drawn
//! like a marker stays a state if an edge enters it and a letter leaves it.

use super::parser::{Digraph, Node, Shape};
use crate::formats::{SourceText, WarningKind, are_alike, is_among, stem};
use crate::table::quoted;
use crate::trusted::diagnosis::Result;
use crate::trusted::memory::{collect, filled, reserved};

/// A node whose name starts so is a marker, whatever else it has.
pub(super) const START_MARKER: &str = "__start";

/// What people call a start marker, or write on its edge.
const START_WORDS: &[&str] =
    &["i", "qi", "init", "initial", "start", "begin", "entry", "fake", "dummy", "hidden", "null"];

/// What the edges show about a node. An invisible edge with no label only serves the layout, and
/// counts for nothing but a mention.
#[derive(Clone, Copy, Default)]
struct Usage {
    is_mentioned: bool,
    edges_out: u32,
    /// A node that one of the edges out leads to.
    head: u32,
    is_entered: bool,
    is_entered_from_marker: bool,
    has_label_in: bool,
    has_label_out: bool,
    /// Whether a label on an edge out says more than `start`.
    has_letter_out: bool,
}

fn is_start_word(text: &str) -> bool {
    let word = stem(text.trim().trim_matches('_'));
    text.is_empty() || is_among(word, START_WORDS)
}

fn is_drawn_as_marker(graph: &Digraph<'_>, name: &str, node: &Node) -> bool {
    let label = node.attributes.label.map_or(name, |label| &graph.labels[label as usize].text);
    name.starts_with(START_MARKER)
        || node.attributes.invisible == Some(true)
        || node.attributes.shape == Some(Shape::Point)
        || node.attributes.shape == Some(Shape::Borderless) && label.trim().is_empty()
}

/// For each node, whether it is a state. Whatever else is dropped with a marker gets a warning.
pub(super) fn states(source: &SourceText<'_>, graph: &Digraph<'_>) -> Result<Vec<bool>> {
    let nodes = graph.names.iter().zip(&graph.nodes);
    let is_marker = |(name, node)| is_drawn_as_marker(graph, name, node);
    let markers = collect(nodes.clone().map(is_marker))?;
    let usages = usages(source, graph, &markers)?;
    let start = bare_start(graph, &markers, &usages);
    let mut states = reserved(graph.nodes.len())?;
    for (index, ((name, node), usage)) in nodes.zip(&usages).enumerate() {
        source.poll(node.place as usize)?;
        let is_declared = name.starts_with(START_MARKER);
        let (is_state, is_suspect) = if start == Some(index) {
            (false, !is_start_word(name))
        } else if markers[index] {
            let is_used = usage.is_entered && usage.has_letter_out;
            let is_junction = usage.is_entered && usage.edges_out > 0;
            let is_suspect = is_junction
                || usage.has_label_in
                || usage.has_letter_out
                || !is_declared && marks_no_state(name, usage);
            (is_used && !is_declared && !source.options.legacy, is_suspect)
        } else {
            (true, may_only_decorate(name, node, usage))
        };
        if is_suspect {
            let kind = if is_state { WarningKind::STATE } else { WarningKind::IGNORED };
            source.warn(node.place as usize, format!("the node {}", quoted(name)), kind);
        }
        states.push(is_state);
    }
    Ok(states)
}

/// Whether a marker only touches other markers, or nothing.
fn marks_no_state(name: &str, usage: &Usage) -> bool {
    usage.is_entered_from_marker && usage.edges_out == 0
        || !usage.is_mentioned && !is_start_word(name)
}

/// Whether a state has only an edge that says `start`.
fn may_only_decorate(name: &str, node: &Node, usage: &Usage) -> bool {
    let is_borderless = node.attributes.shape == Some(Shape::Borderless);
    let only_says_start = usage.edges_out == 1 && usage.has_label_out && !usage.has_letter_out;
    !usage.is_entered && only_says_start && (is_borderless || is_start_word(name))
}

/// The one node, if there is just one, that is styled like a state but only points at another.
fn bare_start(graph: &Digraph<'_>, markers: &[bool], usages: &[Usage]) -> Option<usize> {
    let only_points = |&index: &usize| {
        let usage = &usages[index];
        !markers[index]
            && !usage.is_entered
            && usage.edges_out == 1
            && !usage.has_label_out
            && !markers[usage.head as usize]
    };
    let mut pointing = (0..usages.len()).filter(only_points);
    let (Some(index), None) = (pointing.next(), pointing.next()) else { return None };
    let [name, head] = [index as u32, usages[index].head].map(|node| graph.names.name(node));
    let (name, head) = (&*name, &*head);
    // A state whose label was forgotten is named like the others.
    let is_apart = !are_alike(name, head) || is_start_word(name) && stem(name) == name;
    (is_apart && usages.iter().any(|usage| usage.has_label_out)).then_some(index)
}

fn usages(source: &SourceText<'_>, graph: &Digraph<'_>, markers: &[bool]) -> Result<Vec<Usage>> {
    let mut usages = filled(graph.nodes.len(), Usage::default())?;
    let mut work = 0;
    for edge in &graph.edges {
        let [tails, heads] = &edge.ends;
        for node in graph.nodes_of(tails).chain(graph.nodes_of(heads)) {
            usages[node as usize].is_mentioned = true;
            work += 1;
        }
        graph.check_repeats(source, edge, work, graph.labels.len())?;
        let label = graph.label_of(edge).map(|label| &graph.labels[label].text);
        let Some(head) = graph.nodes_of(heads).next() else { continue };
        if label.is_none() && edge.attributes.invisible == Some(true) {
            continue;
        }
        let has_one_head = graph.nodes_of(heads).all(|node| node == head);
        let has_letter = label.is_some_and(|label| label.len() <= 2 || !is_start_word(label));
        for node in graph.nodes_of(tails) {
            let usage = &mut usages[node as usize];
            usage.edges_out = usage.edges_out.saturating_add(if has_one_head { 1 } else { 2 });
            usage.head = head;
            usage.has_label_out |= label.is_some();
            usage.has_letter_out |= has_letter;
        }
        let is_from_marker = graph.nodes_of(tails).all(|node| markers[node as usize]);
        for node in graph.nodes_of(heads) {
            let usage = &mut usages[node as usize];
            usage.is_entered = true;
            usage.is_entered_from_marker |= is_from_marker;
            usage.has_label_in |= label.is_some();
        }
    }
    Ok(usages)
}
