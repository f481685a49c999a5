//! Drawing a graph of named boxes and labelled arrows.

use std::collections::BTreeSet;

use super::layers::{Layers, Layout, Pair};
use crate::render::escape::escaped;

const NODE_FONT: f64 = 15.0;
const LABEL_FONT: f64 = 12.0;
const LINE: f64 = 15.0;

/// A picture runs from left to right, which suits its labels, unless it gets wider than this.
const PAGE_WIDTH: f64 = 1700.0;

/// Arrows there and back run this far to either side of a node's middle.
const PORT: f64 = 5.0;
const HEAD: f64 = 8.0;

/// A fill, and what it means.
pub(super) type Mark = (&'static str, &'static str);

/// A node or an edge.
pub(super) struct Element {
    pub(super) label: String,
    /// Shown when it is pointed at.
    pub(super) title: String,
    pub(super) attributes: String,
}

#[derive(Default)]
pub(super) struct Diagram {
    /// Each with its tier: it comes after all nodes of lower tiers.
    pub(super) nodes: Vec<(Element, Option<Mark>, usize)>,
    pub(super) edges: Vec<(usize, usize, Element)>,
}

pub(in crate::render) struct Picture {
    pub(super) name: &'static str,
    pub(super) size: Pair,
    pub(super) elements: String,
}

/// The fonts have one width, and twice that for the scripts of East Asia.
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
    let fill = mark.map_or("#fff", |(fill, _)| fill);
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
    /// The label of a loop stands in its node, under the name.
    pub(super) fn draw(&self, name: &'static str) -> Picture {
        let (loops, edges): (Vec<_>, Vec<_>) = self.edges.iter().partition(|edge| edge.0 == edge.1);
        let node_size = |node: &Element| [width(&node.label, NODE_FONT) + 18.0, 2.0 * LINE];
        let mut nodes =
            Vec::from_iter(self.nodes.iter().map(|(node, _, tier)| (node_size(node), *tier)));
        for (node, _, edge) in &loops {
            nodes[*node].0 = [nodes[*node].0[0].max(edge.label_size()[0] + 8.0), 3.0 * LINE];
        }
        let ends =
            Vec::from_iter(edges.iter().map(|(from, to, edge)| (*from, *to, edge.label_size())));
        let layers = Layers::new(&nodes, &ends);
        let [sideways, downwards] = [0, 1].map(|along| layers.layout(along));
        let fits = sideways.size[0] <= downwards.size[0].max(PAGE_WIDTH);
        let layout = if fits { sideways } else { downwards };

        let mut elements = String::new();
        for ((_, to, edge), route) in edges.iter().zip(&layers.routes) {
            let (middle, mut shapes) =
                (layout.centres[route[1]], arrow(&layout, route, nodes[*to].0));
            if !edge.label.is_empty() {
                shapes += &rectangle(middle, edge.label_size(), r##"fill="#fff""##);
                shapes += &edge.label_at(middle);
            }
            elements += &edge.group(&shapes);
        }
        for (index, (node, mark, _)) in self.nodes.iter().enumerate() {
            let ([x, y], size) = (layout.centres[index], nodes[index].0);
            let name = text([x, y + LINE - size[1] / 2.0], NODE_FONT, "", &node.label);
            elements += &node.group(&(marked([x, y], size, *mark) + &name));
        }
        for (node, _, edge) in loops {
            let [x, y] = layout.centres[*node];
            elements += &edge.group(&edge.label_at([x, y + 0.7 * LINE]));
        }
        let [mut right, top] = [0.0, layout.size[1] + LINE / 2.0];
        for mark @ (_, meaning) in BTreeSet::from_iter(self.nodes.iter().filter_map(|it| it.1)) {
            elements += &marked([right + 16.0, top], [14.0; 2], Some(mark));
            elements += &text([right + 28.0, top], LABEL_FONT, r#"text-anchor="start""#, meaning);
            right += width(meaning, LABEL_FONT) + 36.0;
        }
        Picture { name, size: [layout.size[0].max(right), top + LINE], elements }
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
    let (mut path, mut head) = (String::new(), String::new());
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
