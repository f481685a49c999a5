//! Pictures that need no other program.
//!
//! They have no ids, style sheets or scripts, so any number can share a page. Their `data-`
//! attributes are for the script of the interactive page.

mod automaton;
mod graph;
mod layers;
mod reduction;

use std::io::Write;

use automaton::automaton;
use graph::{Picture, text, width};
pub(super) use reduction::reduction_graph;

use super::escape::clipped;
use super::names::Namer;
use super::story::{Story, arrows, why_not_drawn};
use crate::analysis::explanation::Causes;
use crate::formats::NamedAutomaton;
use crate::options::Options;
use crate::trusted::Result;

const CAPTION_FONT: f64 = 13.0;
const CAPTION_LINE: f64 = 20.0;
const CAPTION_LENGTH: usize = 180;

/// A picture shrinks to fit a page, but not past this share of its size.
const LEAST_SCALE: f64 = 0.7;

/// Draws an automaton as an SVG document, which can also stand within HTML, beside any others.
///
/// Past 256 states or 3,000 arrows, the picture only gives the automaton's size.
///
/// # Errors
/// - [`Error::Io`](crate::Error::Io) if `out` fails.
/// - [`Error::Cancelled`](crate::Error::Cancelled) if the progress callback asks to stop.
pub fn draw(mut out: impl Write, named: &NamedAutomaton, options: &Options<'_>) -> Result<()> {
    let namer = Namer(named);
    let Some(arrows) = arrows(named.automaton(), options)? else {
        return document(&mut out, &[namer.as_read(), why_not_drawn()], []);
    };
    document(&mut out, &[], [automaton(namer, &arrows, &Causes::default(), None)])
}

/// The opening of the story, above the automaton and the reduction graph.
pub(super) fn write(out: &mut dyn Write, story: &Story<'_>) -> Result<()> {
    document(out, &story.caption(), machine(story).into_iter().chain(reduction_graph(story)?))
}

/// The automaton of a story, unless it is too large.
pub(super) fn machine(story: &Story<'_>) -> Option<Picture> {
    let Story { namer, arrows, explanation, .. } = story;
    Some(automaton(*namer, arrows.as_ref()?, &explanation.causes, story.example()))
}

/// A picture as an element of HTML.
pub(super) fn figure(picture: Picture) -> String {
    let svg = element(&picture, "", LEAST_SCALE * picture.size[0]);
    format!("<figure style=\"margin:0;overflow:auto\">{svg}</figure>\n")
}

/// Lines of text, and then the pictures, one under the other.
fn document(
    out: &mut dyn Write,
    caption: &[String],
    pictures: impl IntoIterator<Item = Picture>,
) -> Result<()> {
    let mut elements = String::new();
    let [mut right, mut bottom] = [0.0, 0.0];
    for line in caption.iter().map(|line| clipped(line, CAPTION_LENGTH)) {
        let start = [10.0, bottom + 0.7 * CAPTION_LINE];
        elements +=
            &text(start, CAPTION_FONT, r#"text-anchor="start" xml:space="preserve""#, &line);
        right = (width(&line, CAPTION_FONT) + 20.0).max(right);
        bottom += CAPTION_LINE;
    }
    for Picture { name, size, elements: parts } in pictures {
        if !caption.is_empty() {
            let start = [10.0, bottom + 1.5 * CAPTION_LINE];
            elements +=
                &text(start, CAPTION_FONT, r#"text-anchor="start" font-weight="bold""#, name);
            bottom += 2.0 * CAPTION_LINE;
        }
        elements += &format!("\n<g transform=\"translate(0 {bottom:.0})\">\n{parts}</g>");
        right = size[0].max(right);
        bottom += size[1];
    }
    let namespace = r#"xmlns="http://www.w3.org/2000/svg" "#;
    let whole = Picture { name: "An automaton", size: [right, bottom], elements };
    Ok(writeln!(out, "{}", element(&whole, namespace, 0.0))?)
}

fn element(picture: &Picture, attributes: &str, least_width: f64) -> String {
    let Picture { name, size: [width, height], elements } = picture;
    let size = format!(r#"width="{width:.0}" height="{height:.0}""#);
    format!(
        r##"<svg {attributes}viewBox="0 0 {width:.0} {height:.0}" {size} role="group" aria-label="{name}" style="max-width:100%;min-width:{least_width:.0}px;height:auto" font-family="ui-monospace, Menlo, Consolas, monospace" text-anchor="middle" color="#495057" fill="#212529">
<rect {size} fill="#fff"/>
{elements}</svg>"##
    )
}
