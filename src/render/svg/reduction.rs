//! The picture of the reduction graph: the history's edges, and the sets that their cycles merge.

use std::collections::BTreeMap;

use super::automaton::state_labels;
use super::graph::{Diagram, Element, Mark, Picture};
use crate::render::escape::clipped;
use crate::render::names::counted;
use crate::render::story::Story;
use crate::trusted::{Result, Vertex};

const MAX_DRAWN_STATES: usize = 64;
const LABEL_LENGTH: usize = 24;

const MERGED: Mark = ("#dbe4ff", "a merged set");
const LEFT: Mark = ("#d0bfff", "a smallest set left without an edge");

/// It has only the states that some step speaks of, and so may be no picture at all.
pub(in crate::render) fn reduction_graph(story: &Story<'_>) -> Result<Option<Picture>> {
    let (namer, history) = (story.namer, story.certificate.history());
    if history.is_empty() || story.state_count() > MAX_DRAWN_STATES {
        return Ok(None);
    }
    let (names, mut graph, mut nodes) = (state_labels(namer), Diagram::default(), BTreeMap::new());
    let mut node = |graph: &mut Diagram, vertex: Vertex, attributes: &str| {
        *nodes.entry(vertex.0).or_insert_with(|| {
            let (states, title) = (story.states_of(vertex), namer.set(story.states_of(vertex)));
            let is_left = |set: &[_]| set.len() == states.len() && set.contains(&states[0]);
            let mark = story.certificate.complements().iter().any(is_left).then_some(LEFT);
            let mark = mark.or((states.len() > 1).then_some(MERGED));
            let label = match names.get(vertex.index()) {
                Some(name) => name.clone(),
                None if title.chars().count() <= LABEL_LENGTH => title.clone(),
                None => counted(states.len(), "state"),
            };
            let part = Element { label, title, attributes: attributes.into() };
            graph.nodes.push((part, mark, states.len()));
            graph.nodes.len() - 1
        })
    };
    let mut merged = (story.state_count() as u32..).map(Vertex);
    for (index, step) in history.iter().enumerate() {
        let attributes = format!(r#"data-step="{index}""#);
        let [from, to] =
            [step.vertex, Vertex(step.target.0)].map(|it| node(&mut graph, it, &attributes));
        let title = format!("{index}: {}", namer.word(&history.word(index)?));
        let label = clipped(&title, LABEL_LENGTH);
        graph.edges.push((from, to, Element { label, title, attributes: attributes.clone() }));
        let Some(union) = step.cycle.first().and_then(|_| merged.next()) else { continue };
        for &member in step.cycle {
            let [from, to] = [member, union].map(|it| node(&mut graph, it, &attributes));
            let attributes = format!(r##"{attributes} color="#748ffc" stroke-dasharray="3 3""##);
            let (label, title) = (String::new(), "merges into".into());
            graph.edges.push((from, to, Element { label, title, attributes }));
        }
    }
    Ok(Some(graph.draw("The reduction graph")))
}
