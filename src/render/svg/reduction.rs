//! The picture of the reduction graph. The states stand so that every vertex is an arc.

use super::Picture;
use super::circle::{CircleLayout, INK};
use crate::render::escape::{clipped, escaped};
use crate::render::steps::sentences;
use crate::render::story::Story;
use crate::trusted::{Result, Vertex};

/// Past this many states the words on the edges hide each other.
const MAX_LABELLED_STATES: usize = 12;

/// Which stages of the history a picture holds.
#[derive(Clone, Copy, PartialEq)]
pub(in crate::render) enum Stages {
    Last,
    /// The parts of all stages at once, for a script to choose from.
    All,
}

pub(in crate::render) fn reduction_graph(story: &Story<'_>, stages: Stages) -> Result<Picture> {
    let layout = Layout::new(story);
    let mut elements = layout.bands(stages);
    elements += &layout.edges(stages)?;
    for state in story.namer.0.automaton().states() {
        let is_listed = story.certificate.complements().iter().any(|set| set.contains(&state));
        let fill = if is_listed { "#d0bfff" } else { "#fff" };
        elements += &layout.circle.state(state, layout.places[state.index()], fill);
    }
    let mut picture = Picture::new("Reduction graph", elements);
    picture.add_to_key("→ a step's word", &format!(r#"fill="{INK}""#));
    if !story.cycles.is_empty() {
        picture.add_to_key("▬ a merged set", r##"fill="#748ffc""##);
    }
    if story.example().is_some() {
        picture.add_to_key("● a smallest set left without an edge", r##"fill="#9775fa""##);
    }
    Ok(picture)
}

struct Layout<'a> {
    story: &'a Story<'a>,
    circle: CircleLayout,
    finals: Vec<Vertex>,
    /// For each state, its place on the circle.
    places: Vec<f64>,
}

impl<'a> Layout<'a> {
    fn new(story: &'a Story<'a>) -> Self {
        let finals = story.final_vertices();
        let mut places = vec![0.0; story.state_count()];
        let row = finals.iter().flat_map(|&vertex| story.states_of(vertex));
        for (place, state) in row.enumerate() {
            places[state.index()] = place as f64;
        }
        Self { story, circle: CircleLayout::new(story.namer), finals, places }
    }

    /// The first and the last place of a vertex.
    fn ends(&self, vertex: Vertex) -> (f64, f64) {
        let places = self.story.states_of(vertex).iter().map(|state| self.places[state.index()]);
        (places.clone().fold(f64::MAX, f64::min), places.fold(0.0, f64::max))
    }

    /// A merged vertex is a band while it is current, and a thin arc outside the circle afterwards.
    fn bands(&self, stages: Stages) -> String {
        let mut depths: Vec<f64> = Vec::new();
        for vertex in self.story.vertices() {
            let below = self.story.children(vertex).iter().map(|child| depths[child.index()] + 1.0);
            depths.push(below.fold(0.0, f64::max));
        }
        let room = if self.circle.inside_font.is_some() { 40.0 } else { self.circle.dot };
        let gap = (room / depths.iter().copied().fold(1.0, f64::max)).min(6.0);

        let mut elements = String::new();
        for vertex in self.story.vertices().skip(self.story.state_count()) {
            let (first, last) = self.ends(vertex);
            let is_final = self.finals.contains(&vertex);
            if is_final || stages == Stages::All {
                let path = self.circle.arc(first, last, 0.0);
                let width = 2.6 * self.circle.dot;
                elements += &format!(
                    r##"<path class="band" data-vertex="{vertex}" d="{path}" fill="none" stroke="#dbe4ff" stroke-width="{width:.1}" stroke-linecap="round"/>
"##
                );
            }
            if !is_final {
                let outwards = 1.3 * self.circle.dot + gap * depths[vertex.index()];
                let path = self.circle.arc(first - 0.2, last + 0.2, outwards);
                elements += &format!(
                    r##"<path class="nesting" data-vertex="{vertex}" d="{path}" fill="none" stroke="#91a7ff" stroke-width="1.5"/>
"##
                );
            }
        }
        elements
    }

    fn edges(&self, stages: Stages) -> Result<String> {
        let history = self.story.certificate.history();
        let is_crowded = self.story.state_count() > MAX_LABELLED_STATES;
        let mut elements = String::new();
        for (index, (step, sentence)) in
            history.iter().zip(sentences(self.story, usize::MAX)?).enumerate()
        {
            let label = match stages {
                Stages::Last if is_crowded => String::new(),
                _ => clipped(&self.story.namer.word(&history.word(index)?), 16),
            };
            let (first, last) = self.ends(step.vertex);
            // A merged vertex's edge leaves from its band, between two states.
            let (from, clearance) = if first == last {
                (first, self.circle.dot)
            } else {
                (((first + last - 1.0) / 2.0).floor() + 0.5, 1.3 * self.circle.dot)
            };
            let shapes =
                self.circle.arrow(from, self.places[step.target.index()], clearance, &label);
            let class = if is_crowded { "arrow crowded" } else { "arrow" };
            let title = escaped(&sentence);
            elements += &format!(
                r#"<g class="{class}" data-step="{index}" color="{INK}"><title>{title}</title>{shapes}</g>
"#
            );
        }
        Ok(elements)
    }
}
