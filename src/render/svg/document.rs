//! Whole SVG documents.

use std::io::Write;

use super::automaton::automaton;
use super::dial::{GLYPH_WIDTH, Point, SIZE};
use super::picture::Picture;
use super::reduction::{Stages, reduction_graph};
use crate::formats::NamedAutomaton;
use crate::render::arrows::{arrows, why_not_drawn};
use crate::render::markup::clipped;
use crate::render::names::Show;
use crate::render::story::Story;
use crate::trusted::{Options, Result};

const CAPTION_FONT: f64 = 16.0;
const CAPTION_LINE: f64 = 24.0;

/// On a screen, a picture is this much of its own size.
const SCALE: f64 = 0.75;

/// Draws an automaton as an SVG document, which can also stand within HTML, beside any others.
///
/// Past 64 states or 400 arrows, the picture only gives the automaton's size.
pub fn draw(mut out: impl Write, named: &NamedAutomaton, options: &Options<'_>) -> Result<()> {
    let show = Show(named);
    match arrows(named.automaton(), options)? {
        Some(arrows) => document(&mut out, &[], &[automaton(show, &arrows, None)]),
        None => document(&mut out, &[show.as_read(), why_not_drawn()], &[]),
    }
}

/// The verdict, above the automaton and the final reduction graph.
pub(in crate::render) fn write(out: &mut dyn Write, story: &Story<'_>) -> Result<()> {
    // Lines are clipped, so a long title must not share one with the verdict.
    let mut caption = Vec::from_iter(story.title.clone());
    caption.push(story.verdict_line());
    caption.extend(story.lead());
    let mut pictures = Vec::new();
    if let Some(arrows) = &story.arrows {
        pictures.push(automaton(story.show, arrows, story.example()));
        if !story.certificate.history().is_empty() {
            pictures.push(reduction_graph(story, Stages::Last)?);
        }
    } else {
        caption.push(why_not_drawn());
    }
    document(out, &caption, &pictures)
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
