//! The parts of a story as HTML, and a still fragment of them for another page to hold.

use std::io::Write;

use super::names::escaped;
use super::reasons::{
    Argument, Case, INTRODUCTION, WITNESSES_LISTED, witness_lines, witnesses_heading,
};
use super::steps;
use super::story::{Story, why_not_drawn};
use super::svg::{self, Stages};
use crate::analysis::explanation::LetterReason;
use crate::trusted::Result;

pub(super) fn write_fragment(out: &mut dyn Write, story: &Story<'_>) -> Result<()> {
    // The classes keep a notebook from reading names with dollar signs as mathematics.
    writeln!(out, r#"<div class="reachcert tex2jax_ignore mathjax_ignore">"#)?;
    writeln!(out, "<p><strong>{}</strong></p>\n{}", escaped(&story.headline()), lead(story))?;
    if let Some(arrows) = &story.arrows {
        let size = r#"width="440" style="max-width:100%;vertical-align:top""#;
        write!(out, "{}", svg::automaton(story.namer, arrows, story.example()).element(size))?;
        if !story.certificate.history().is_empty() {
            write!(out, "{}", svg::reduction_graph(story, Stages::Last)?.element(size))?;
        }
    } else {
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
    for case in &argument.cases {
        let heading = escaped(&case.heading);
        html +=
            &format!("\n<p><strong>{heading}</strong></p>\n<ul>\n{}</ul>", items(case, is_linked));
    }
    html.extend(argument.rest.as_deref().map(paragraph));
    html + &paragraph(argument.conclusion)
}

fn items(case: &Case<'_>, is_linked: bool) -> String {
    let mut html = String::new();
    for line in &case.lines {
        html += "<li";
        if is_linked {
            html += &format!(r#" data-letters="{}""#, numbers(line.letters));
            html += &format!(r#" data-complement="{}""#, numbers(case.complement));
            if let LetterReason::NeverEnters(state) = line.reason {
                html += &format!(r#" data-missed="{state}""#);
            }
        }
        html += &format!(">{}</li>\n", escaped(&line.sentence));
    }
    html.extend(case.rest.iter().map(|rest| format!("<li>{rest}</li>\n")));
    html
}

fn numbers(items: &[impl ToString]) -> String {
    Vec::from_iter(items.iter().map(ToString::to_string)).join(" ")
}

pub(super) fn witnesses(story: &Story<'_>) -> String {
    let complements = story.certificate.complements();
    let lines = Vec::from_iter(witness_lines(story.namer, complements, WITNESSES_LISTED));
    paragraph(&format!("{} {}", witnesses_heading(story.namer, complements), lines.join("; ")))
}
