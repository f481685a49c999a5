//! Drawing states, arrows and arcs on a circle.

use std::f64::consts::{PI, TAU};
use std::fmt;

use crate::render::escape::{clipped, escaped, printable};
use crate::render::names::Namer;
use crate::trusted::State;

/// The width of a picture, and the height of its circle's part. The centre is at 0, 0.
pub(super) const SIZE: f64 = 640.0;

pub(super) const INK: &str = "#495057";

/// A letter of the font is about this much of its size wide.
pub(super) const GLYPH_WIDTH: f64 = 0.6;

/// A name beside its state has this size, and is clipped to this many characters.
const OUTSIDE_FONT: f64 = 13.0;
const OUTSIDE_LENGTH: usize = 14;

#[derive(Clone, Copy)]
pub(super) struct Point {
    pub(super) x: f64,
    pub(super) y: f64,
}

impl Point {
    fn distance(self, other: Self) -> f64 {
        (other.x - self.x).hypot(other.y - self.y)
    }

    fn towards(self, other: Self, distance: f64) -> Self {
        let share = distance / self.distance(other).max(f64::EPSILON);
        Self { x: self.x + (other.x - self.x) * share, y: self.y + (other.y - self.y) * share }
    }

    /// Text whose middle, or whose end by `attributes`, is here.
    pub(super) fn text(self, size: f64, attributes: &str, text: &str) -> String {
        let Self { x, y } = self;
        let text = escaped(text);
        format!(
            r#"<text x="{x:.1}" y="{y:.1}" dy=".35em" font-size="{size:.1}" {attributes}>{text}</text>"#
        )
    }
}

impl fmt::Display for Point {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:.1},{:.1}", self.x, self.y)
    }
}

/// Evenly spaced places on a circle, one for each state, clockwise from the top.
pub(super) struct CircleLayout {
    names: Vec<String>,
    radius: f64,
    /// The radius of a state.
    pub(super) dot: f64,
    /// The size of the names within the states, if they fit there.
    pub(super) inside_font: Option<f64>,
}

impl CircleLayout {
    pub(super) fn new(namer: Namer<'_>) -> Self {
        let names = Vec::from_iter(namer.0.state_names().iter().map(|name| printable(&name)));
        let longest = names.iter().map(|name| name.chars().count()).fold(1, usize::max);
        let dot = |radius: f64, most: f64| (0.7 * PI * radius / names.len() as f64).min(most);

        let (radius, largest_dot) = if longest > 3 { (225.0, 27.0) } else { (240.0, 21.0) };
        let inside_dot = dot(radius, largest_dot);
        let font = (1.75 * inside_dot / (GLYPH_WIDTH * longest as f64)).min(16.0);
        if font >= 11.0 {
            return Self { names, radius, dot: inside_dot, inside_font: Some(font) };
        }
        let name_width = GLYPH_WIDTH * OUTSIDE_FONT * longest.min(OUTSIDE_LENGTH) as f64;
        let radius = SIZE / 2.0 - name_width - 40.0;
        Self { dot: dot(radius, 13.0), names, radius, inside_font: None }
    }

    fn count(&self) -> f64 {
        self.names.len() as f64
    }

    fn point(&self, place: f64, outwards: f64) -> Point {
        let (sine, cosine) = (TAU * place / self.count()).sin_cos();
        let radius = self.radius + outwards;
        Point { x: radius * sine, y: -radius * cosine }
    }

    /// The path of an arc from one place clockwise to another.
    pub(super) fn arc(&self, first: f64, last: f64, outwards: f64) -> String {
        let radius = self.radius + outwards;
        let is_long = u8::from(last - first > self.count() / 2.0);
        let (from, to) = (self.point(first, outwards), self.point(last, outwards));
        format!("M{from} A{radius:.1},{radius:.1} 0 {is_long} 1 {to}")
    }

    /// A state, with its name in it or beside it.
    pub(super) fn state(&self, state: State, place: f64, fill: &str) -> String {
        let name = &self.names[state.index()];
        let centre = self.point(place, 0.0);
        let label = match self.inside_font {
            Some(size) => centre.text(size, r#"class="inside""#, name),
            None => {
                // Along the radius and past the loop, names run into nothing.
                let start = self.point(place, 2.3 * self.dot + 5.0);
                let (anchor, turn) = if start.x < -1.0 { ("end", 90.0) } else { ("start", -90.0) };
                let angle = 360.0 * place / self.count() + turn;
                let placing =
                    format!(r#"text-anchor="{anchor}" transform="rotate({angle:.1} {start})""#);
                start.text(OUTSIDE_FONT, &placing, &clipped(name, OUTSIDE_LENGTH))
            }
        };
        format!(
            r#"<g class="state" data-state="{state}"><title>{}</title><circle cx="{:.1}" cy="{:.1}" r="{:.1}" fill="{fill}" stroke="{INK}" stroke-width="1.5"/>{label}</g>
"#,
            escaped(name),
            centre.x,
            centre.y,
            self.dot
        )
    }

    /// An arrow that starts `clearance` away from its first place. It bends to one side, so that
    /// the way back looks different.
    pub(super) fn arrow(&self, from: f64, to: f64, clearance: f64, label: &str) -> String {
        let (p, q) = (self.point(from, 0.0), self.point(to, 0.0));
        let (inwards, aside) =
            if p.distance(q) < 4.0 * self.dot { (0.5, 0.25) } else { (0.42, 0.13) };
        let bend = Point {
            x: (p.x + q.x) * inwards - (p.y - q.y) * aside,
            y: (p.y + q.y) * inwards + (p.x - q.x) * aside,
        };
        let (start, end) = (p.towards(bend, clearance), q.towards(bend, self.dot + 1.0));
        // A third of the way along the curve, where the label of the way back is not.
        let label_place = Point {
            x: (4.0 * start.x + 4.0 * bend.x + end.x) / 9.0,
            y: (4.0 * start.y + 4.0 * bend.y + end.y) / 9.0,
        };
        let path = format!("M{start} Q{bend} {}", end.towards(bend, 6.0));
        shaft(&path) + &arrowhead(bend, end, 9.0) + &arrow_label(label_place, label)
    }

    /// An arrow from a place to itself. It has room for a label only if the names are inside.
    pub(super) fn self_loop(&self, place: f64, label: &str) -> String {
        let spread = self.dot * self.count() / (TAU * self.radius);
        let [left, right] = [-spread, spread].map(|side| self.point(place + side, 2.7 * self.dot));
        let [start, end] =
            [left, right].map(|handle| self.point(place, 0.0).towards(handle, self.dot));
        let label = if self.inside_font.is_some() { clipped(label, 5) } else { String::new() };
        shaft(&format!("M{start} C{left} {right} {end}"))
            + &arrowhead(right, end, (0.6 * self.dot).min(9.0))
            + &arrow_label(self.point(place, 2.3 * self.dot + 6.0), &label)
    }
}

fn shaft(path: &str) -> String {
    format!(r#"<path d="{path}" fill="none" stroke="currentColor" stroke-width="1.5"/>"#)
}

fn arrowhead(from: Point, tip: Point, length: f64) -> String {
    let base = tip.towards(from, length);
    let (dx, dy) = ((tip.y - base.y) * 0.42, (base.x - tip.x) * 0.42);
    let [left, right] =
        [1.0, -1.0].map(|side| Point { x: base.x + side * dx, y: base.y + side * dy });
    format!(r#"<polygon points="{tip} {left} {right}" fill="currentColor"/>"#)
}

fn arrow_label(middle: Point, label: &str) -> String {
    let halo = r##"fill="currentColor" stroke="#fff" stroke-width="4" paint-order="stroke""##;
    if label.is_empty() { String::new() } else { middle.text(15.0, halo, label) }
}
