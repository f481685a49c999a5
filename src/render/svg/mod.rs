//! Pictures that need no other program.
//!
//! They have no ids, style sheets or scripts, so any number can share a page. Their classes and
//! `data-` attributes are for the script of the interactive page.

mod automaton;
mod circle;
mod reduction;

use std::io::Write;

pub(super) use automaton::automaton;
use circle::{GLYPH_WIDTH, Point, SIZE};
pub(super) use reduction::{Stages, reduction_graph};

use super::escape::clipped;
use super::names::Namer;
use super::story::{Story, arrows, why_not_drawn};
use crate::formats::NamedAutomaton;
use crate::trusted::{Options, Result};

const CAPTION_FONT: f64 = 16.0;
const CAPTION_LINE: f64 = 24.0;

/// On a screen, a picture is this much of its own size.
const SCALE: f64 = 0.75;

/// Draws an automaton as an SVG document, which can also stand within HTML, beside any others.
///
/// Past 64 states or 400 arrows, the picture only gives the automaton's size.
pub fn draw(mut out: impl Write, named: &NamedAutomaton, options: &Options<'_>) -> Result<()> {
    let namer = Namer(named);
    match arrows(named.automaton(), options)? {
        Some(arrows) => document(&mut out, &[], &[automaton(namer, &arrows, None)]),
        None => document(&mut out, &[namer.as_read(), why_not_drawn()], &[]),
    }
}

/// The verdict, above the automaton and the final reduction graph.
pub(super) fn write(out: &mut dyn Write, story: &Story<'_>) -> Result<()> {
    // Lines are clipped, so a long title must not share one with the verdict.
    let mut caption = Vec::from_iter(story.title.clone());
    caption.push(story.verdict_line());
    caption.extend(story.lead());
    caption.extend(story.arrows.is_none().then(why_not_drawn));
    document(out, &caption, &pictures(story)?)
}

/// The automaton and the final reduction graph, as far as they are drawn.
pub(super) fn pictures(story: &Story<'_>) -> Result<Vec<Picture>> {
    let Some(arrows) = &story.arrows else { return Ok(Vec::new()) };
    let mut pictures = vec![automaton(story.namer, arrows, story.example())];
    if !story.certificate.history().is_empty() {
        pictures.push(reduction_graph(story, Stages::Last)?);
    }
    Ok(pictures)
}

/// Lines of text, and under them the pictures side by side.
fn document(out: &mut dyn Write, caption: &[String], pictures: &[Picture]) -> Result<()> {
    let columns = if caption.is_empty() { pictures.len() } else { 2 };
    let width = SIZE * columns as f64;
    let top = CAPTION_LINE * caption.len() as f64;
    let height = top + pictures.iter().map(Picture::height).fold(0.0, f64::max);
    writeln!(
        out,
        r##"<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {width} {height}" width="{:.0}" height="{:.0}" style="max-width:100%;height:auto" font-family="system-ui, sans-serif" fill="#212529">
<rect width="{width}" height="{height}" fill="#fff"/>"##,
        SCALE * width,
        SCALE * height
    )?;
    let length = (width / (GLYPH_WIDTH * CAPTION_FONT)) as usize;
    for (line, text) in caption.iter().enumerate() {
        let start = Point { x: 10.0, y: CAPTION_LINE * (line as f64 + 0.5) };
        writeln!(out, "{}", start.text(CAPTION_FONT, "", &clipped(text, length)))?;
    }
    for (column, picture) in pictures.iter().enumerate() {
        let left = SIZE * column as f64;
        let placing =
            format!(r#"x="{left}" y="{top}" width="{SIZE}" height="{}""#, picture.height());
        out.write_all(picture.element(&placing).as_bytes())?;
    }
    Ok(writeln!(out, "</svg>")?)
}

const KEY_FONT: f64 = 14.0;
const KEY_LINE: f64 = 22.0;

pub(super) struct Picture {
    label: &'static str,
    elements: String,
    key_lines: u32,
    /// How much of the key's last line is taken.
    used_width: f64,
}

impl Picture {
    fn new(label: &'static str, elements: String) -> Self {
        Self { label, elements, key_lines: 0, used_width: SIZE }
    }

    /// Adds an entry. They are set in lines, like words.
    fn add_to_key(&mut self, text: &str, attributes: &str) {
        let width = GLYPH_WIDTH * KEY_FONT * (text.chars().count() + 3) as f64;
        if self.used_width + width > SIZE {
            self.key_lines += 1;
            self.used_width = 10.0;
        }
        let x = self.used_width - SIZE / 2.0;
        let y = self.height() - SIZE / 2.0 - 0.6 * KEY_LINE;
        let attributes = format!(r#"text-anchor="start" {attributes}"#);
        self.elements += &Point { x, y }.text(KEY_FONT, &attributes, text);
        self.used_width += width;
    }

    fn height(&self) -> f64 {
        SIZE + KEY_LINE * f64::from(self.key_lines)
    }

    /// An `svg` element with these further attributes.
    pub(super) fn element(&self, attributes: &str) -> String {
        let Self { label, elements, .. } = self;
        let (corner, height) = (-SIZE / 2.0, self.height());
        format!(
            r##"<svg {attributes} viewBox="{corner} {corner} {SIZE} {height}" role="group" aria-label="{label}" font-family="system-ui, sans-serif" text-anchor="middle" fill="#212529">
<rect x="{corner}" y="{corner}" width="{SIZE}" height="{height}" fill="#fff"/>
{elements}</svg>
"##
        )
    }
}
