//! The picture of the reduction graph: the history's edges, and the sets that their cycles merge.

use std::collections::BTreeMap;

use super::automaton::state_labels;
use super::graph::{Diagram, Edge, Element, Mark, Node, Picture};
use crate::render::escape::clipped;
use crate::render::names::counted;
use crate::render::story::Story;
use crate::trusted::{Result, Vertex};

const MAX_DRAWN_STATES: usize = 64;
const LABEL_LENGTH: usize = 24;

const MERGED: Mark = Mark { fill: "#dbe4ff", meaning: "a merged set" };
const LEFT: Mark = Mark { fill: "#d0bfff", meaning: "a smallest set left without an edge" };

/// It has only the states that some step speaks of, and so may be no picture at all.
pub(in crate::render) fn reduction_graph(story: &Story<'_>) -> Result<Option<Picture>> {
    let (namer, history) = (story.namer, story.certificate.history());
    if history.is_empty() || story.state_count() > MAX_DRAWN_STATES {
        return Ok(None);
    }
    let names = state_labels(namer);
    let mut graph = Diagram::default();
    // A vertex gets its node when a step first speaks of it.
    let mut nodes = BTreeMap::new();
    let mut node = |graph: &mut Diagram, vertex: Vertex, attributes: &str| {
        *nodes.entry(vertex.0).or_insert_with(|| {
            let (states, title) = (story.states_of(vertex), namer.set(story.states_of(vertex)));
            let is_left = |set: &[_]| set.len() == states.len() && set.contains(&states[0]);
            let mark = if story.certificate.complements().iter().any(is_left) {
                Some(LEFT)
            } else if states.len() > 1 {
                Some(MERGED)
            } else {
                None
            };
            let label = match names.get(vertex.index()) {
                Some(name) => name.clone(),
                None if title.chars().count() <= LABEL_LENGTH => title.clone(),
                None => counted(states.len(), "state"),
            };
            let element = Element { label, title, attributes: attributes.into() };
            graph.nodes.push(Node { element, mark, tier: states.len() });
            graph.nodes.len() - 1
        })
    };
    let mut union = Vertex(story.state_count() as u32);
    for (index, step) in history.iter().enumerate() {
        let attributes = format!(r#"data-step="{index}""#);
        let [from, to] = [step.vertex, Vertex(step.target.0)]
            .map(|vertex| node(&mut graph, vertex, &attributes));
        let title = format!("{index}: {}", namer.word(&history.word(index)?));
        let label = clipped(&title, LABEL_LENGTH);
        let element = Element { label, title, attributes: attributes.clone() };
        graph.edges.push(Edge { from, to, element });
        if step.cycle.is_empty() {
            continue;
        }
        for &member in step.cycle {
            let [from, to] = [member, union].map(|vertex| node(&mut graph, vertex, &attributes));
            let attributes = format!(r##"{attributes} color="#748ffc" stroke-dasharray="3 3""##);
            let (label, title) = (String::new(), "merges into".into());
            graph.edges.push(Edge { from, to, element: Element { label, title, attributes } });
        }
        union = Vertex(union.0 + 1);
    }
    Ok(Some(graph.draw("The reduction graph")))
}
