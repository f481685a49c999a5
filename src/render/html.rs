//! The parts of a story as HTML, and a still fragment of them for another page to hold.

use std::io::Write;

use super::escape::escaped;
use super::reasons::{Argument, INTRODUCTION, WITNESSES_LISTED, witness_lines, witnesses_heading};
use super::steps;
use super::story::{Story, why_not_drawn};
use super::svg;
use crate::analysis::explanation::LetterReason;
use crate::trusted::Result;

pub(super) fn write_fragment(out: &mut dyn Write, story: &Story<'_>) -> Result<()> {
    // The classes keep a notebook from reading names with dollar signs as mathematics.
    writeln!(out, r#"<div class="reachcert tex2jax_ignore mathjax_ignore">"#)?;
    writeln!(out, "<p><strong>{}</strong></p>\n{}", escaped(&story.headline()), lead(story))?;
    for picture in svg::pictures(story)? {
        let size = r#"width="440" style="max-width:100%;vertical-align:top""#;
        write!(out, "{}", picture.element(size))?;
    }
    if story.arrows.is_none() {
        writeln!(out, "{}", paragraph(&why_not_drawn()))?;
    }
    if story.example().is_some() {
        writeln!(out, "{}{}", argument(story, false), witnesses(story))?;
    }
    if !story.certificate.history().is_empty() {
        writeln!(out, "{}", paragraph(&steps::conclusion(story)))?;
    }
    Ok(writeln!(out, "</div>")?)
}

pub(super) fn paragraph(text: &str) -> String {
    format!("<p>{}</p>", escaped(text))
}

pub(super) fn lead(story: &Story<'_>) -> String {
    story.lead().iter().map(|sentence| paragraph(sentence)).collect()
}

/// The argument of a "no". With `is_linked`, each line says which states and letters it is about.
pub(super) fn argument(story: &Story<'_>, is_linked: bool) -> String {
    let argument = Argument::of(story.namer, &story.explanation);
    let mut html = paragraph(INTRODUCTION);
    for (set, case) in argument.cases.iter().enumerate() {
        html += &format!("\n<p><strong>{}</strong></p>\n<ul>\n", escaped(&case.heading));
        for (line, (reason, letters)) in case.lines.iter().zip(story.explanation.reasons(set)) {
            html += "<li";
            if is_linked {
                let complement = numbers(story.explanation.complements().0.at(set));
                html += &format!(r#" data-letters="{}""#, numbers(letters));
                html += &format!(r#" data-complement="{complement}""#);
                if let LetterReason::NeverEnters(state) = reason {
                    html += &format!(r#" data-missed="{state}""#);
                }
            }
            html += &format!(">{}</li>\n", escaped(line));
        }
        html.extend(case.rest.iter().map(|rest| format!("<li>{rest}</li>\n")));
        html += "</ul>";
    }
    html.extend(argument.rest.as_deref().map(paragraph));
    html + &paragraph(argument.conclusion)
}

fn numbers(items: &[impl ToString]) -> String {
    Vec::from_iter(items.iter().map(ToString::to_string)).join(" ")
}

pub(super) fn witnesses(story: &Story<'_>) -> String {
    let complements = story.certificate.complements();
    let lines = Vec::from_iter(witness_lines(story.namer, complements, WITNESSES_LISTED));
    paragraph(&format!("{} {}", witnesses_heading(story.namer, complements), lines.join("; ")))
}
