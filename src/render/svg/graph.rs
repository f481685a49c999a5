//! Drawing a graph of named boxes and labelled arrows.
//!
//! Text is measured by its characters, since the font has a fixed width. `layers` places the boxes
//! and the labels. Arrows are drawn first and boxes over them, so an arrow can start at the centre
//! of its box.

use std::collections::BTreeSet;

use super::layers::{EdgeShape, Layers, Layout, NodeShape, Pair};
use crate::render::escape::escaped;

const NODE_FONT: f64 = 15.0;
const LABEL_FONT: f64 = 12.0;
const LINE: f64 = 15.0;

/// A picture runs from left to right, which suits its labels, unless it gets wider than this.
const PAGE_WIDTH: f64 = 1700.0;

/// Arrows there and back run this far to either side of a node's middle.
const PORT: f64 = 5.0;
/// The length of an arrow's head.
const HEAD: f64 = 8.0;

/// A fill, and what the legend says that it means.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Mark {
    pub(super) fill: &'static str,
    pub(super) meaning: &'static str,
}

/// The text of a node or an edge, and the attributes of its SVG group.
pub(super) struct Element {
    pub(super) label: String,
    /// Shown when it is pointed at.
    pub(super) title: String,
    pub(super) attributes: String,
}

pub(super) struct Node {
    pub(super) element: Element,
    pub(super) mark: Option<Mark>,
    /// The node is placed after all nodes of lower tiers.
    pub(super) tier: usize,
}

pub(super) struct Edge {
    pub(super) from: usize,
    pub(super) to: usize,
    pub(super) element: Element,
}

/// What to draw, before anything has a place.
#[derive(Default)]
pub(super) struct Diagram {
    pub(super) nodes: Vec<Node>,
    pub(super) edges: Vec<Edge>,
}

/// SVG elements, with the width and height that they take.
pub(in crate::render) struct Picture {
    pub(super) name: &'static str,
    pub(super) size: Pair,
    pub(super) elements: String,
}

/// The width of a text. All characters are equally wide, except that those of East Asian scripts
/// take twice the room.
pub(super) fn width(text: &str, font: f64) -> f64 {
    text.chars().map(|c| if c >= '\u{2e80}' { 2.0 } else { 1.0 }).sum::<f64>() * 0.6 * font
}

pub(super) fn text([x, y]: Pair, font: f64, attributes: &str, text: &str) -> String {
    let text = escaped(text);
    format!(
        r#"<text x="{x:.1}" y="{y:.1}" dy=".35em" font-size="{font}" {attributes}>{text}</text>"#
    )
}

fn rectangle([x, y]: Pair, [width, height]: Pair, attributes: &str) -> String {
    let (x, y) = (x - width / 2.0, y - height / 2.0);
    format!(r#"<rect x="{x:.1}" y="{y:.1}" width="{width:.1}" height="{height:.1}" {attributes}/>"#)
}

fn marked(centre: Pair, size: Pair, mark: Option<Mark>) -> String {
    let fill = mark.map_or("#fff", |mark| mark.fill);
    rectangle(centre, size, &format!(r##"rx="7" fill="{fill}" stroke="#495057""##))
}

impl Element {
    fn group(&self, shapes: &str) -> String {
        format!("<g {}><title>{}</title>{shapes}</g>\n", self.attributes, escaped(&self.title))
    }

    fn label_size(&self) -> Pair {
        let size = [width(&self.label, LABEL_FONT) + 4.0, LINE - 2.0];
        if self.label.is_empty() { [0.0; 2] } else { size }
    }

    fn label_at(&self, centre: Pair) -> String {
        text(centre, LABEL_FONT, r#"fill="currentColor""#, &self.label)
    }
}

impl Diagram {
    /// Lays the diagram out and draws it. The label of a loop stands in its node, under the name.
    pub(super) fn draw(&self, name: &'static str) -> Picture {
        let (loops, edges): (Vec<_>, Vec<_>) =
            self.edges.iter().partition(|edge| edge.from == edge.to);
        let boxes = self.node_shapes(&loops);
        let edge_shapes = Vec::from_iter(edges.iter().map(|edge| EdgeShape {
            from: edge.from,
            to: edge.to,
            label_size: edge.element.label_size(),
        }));
        let layers = Layers::new(&boxes, &edge_shapes);
        let [sideways, downwards] = [0, 1].map(|along| layers.layout(along));
        let fits = sideways.size[0] <= downwards.size[0].max(PAGE_WIDTH);
        let layout = if fits { sideways } else { downwards };

        let mut elements = String::new();
        for (Edge { to, element, .. }, route) in edges.into_iter().zip(&layers.routes) {
            let mut shapes = arrow(&layout, route, boxes[*to].size);
            if !element.label.is_empty() {
                let middle = layout.centres[route[1]];
                shapes += &rectangle(middle, element.label_size(), r##"fill="#fff""##);
                shapes += &element.label_at(middle);
            }
            elements += &element.group(&shapes);
        }
        for (index, Node { element, mark, .. }) in self.nodes.iter().enumerate() {
            let [x, y] = layout.centres[index];
            let size = boxes[index].size;
            let name = text([x, y + LINE - size[1] / 2.0], NODE_FONT, "", &element.label);
            elements += &element.group(&(marked([x, y], size, *mark) + &name));
        }
        for Edge { from, element, .. } in loops {
            let [x, y] = layout.centres[*from];
            elements += &element.group(&element.label_at([x, y + 0.7 * LINE]));
        }
        let top = layout.size[1] + LINE / 2.0;
        let legend_width = self.draw_legend(top, &mut elements);
        Picture { name, size: [layout.size[0].max(legend_width), top + LINE], elements }
    }

    /// The box of each node, with room for its name and for the label of its loop.
    fn node_shapes(&self, loops: &[&Edge]) -> Vec<NodeShape> {
        let mut shapes = Vec::from_iter(self.nodes.iter().map(|node| NodeShape {
            size: [width(&node.element.label, NODE_FONT) + 18.0, 2.0 * LINE],
            tier: node.tier,
        }));
        for edge in loops {
            let size = &mut shapes[edge.from].size;
            *size = [size[0].max(edge.element.label_size()[0] + 8.0), 3.0 * LINE];
        }
        shapes
    }

    /// Appends one row with the meaning of each mark that is used, and returns the row's width.
    fn draw_legend(&self, top: f64, elements: &mut String) -> f64 {
        let mut right = 0.0;
        for mark in BTreeSet::from_iter(self.nodes.iter().filter_map(|node| node.mark)) {
            *elements += &marked([right + 16.0, top], [14.0; 2], Some(mark));
            *elements +=
                &text([right + 28.0, top], LABEL_FONT, r#"text-anchor="start""#, mark.meaning);
            right += width(mark.meaning, LABEL_FONT) + 36.0;
        }
        right
    }
}

/// A line that is straight through each layer, and bends between them.
fn arrow(layout: &Layout, route: &[usize], target_size: Pair) -> String {
    let (along, across) = (layout.along, 1 - layout.along);
    let point = |depth: f64, place: f64| {
        let [x, y] = if along == 0 { [depth, place] } else { [place, depth] };
        format!("{x:.1},{y:.1}")
    };
    let [source, next] = [0, 2].map(|leg| layout.centres[route[leg]][along]);
    let turns_back = source == next && layout.reaches[route[1]] > 0.0;
    let mut path = String::new();
    let mut head = String::new();
    for (leg, pair) in route.windows(2).enumerate() {
        let [from, to] = [pair[0], pair[1]].map(|slot| layout.centres[slot]);
        let sign = (to[along] - from[along]).signum();
        let [is_first, is_last] = [leg == 0, leg + 2 == route.len()];
        let port = |is_node| if is_node || turns_back { -sign * PORT } else { 0.0 };
        let (start, end) = (from[across] + port(is_first), to[across] + port(is_last));
        let exit = from[along] + sign * layout.reaches[pair[0]];
        let entry = to[along] - sign * (layout.reaches[pair[1]] + if is_last { HEAD } else { 0.0 });
        let bend = (exit + entry) / 2.0;
        if is_first {
            path = format!("M{}", point(from[along], start));
        }
        let curve = [point(exit, start), point(bend, start), point(bend, end), point(entry, end)];
        let stop = to[along] - if is_last { sign * (target_size[along] / 2.0 + HEAD) } else { 0.0 };
        path += &format!("L{}C{}L{}", curve[0], curve[1..].join(" "), point(stop, end));
        head = [point(stop, end - 3.5), point(stop + sign * HEAD, end), point(stop, end + 3.5)]
            .join(" ");
    }
    format!(
        r#"<path d="{path}" fill="none" stroke="currentColor" stroke-opacity=".7"/><polygon points="{head}" fill="currentColor"/>"#
    )
}
