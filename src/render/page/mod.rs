//! One self-contained, interactive page. Its script gets text as JSON, and shows it only as text.

use std::io::Write;

use serde_json::{Value, json};

use super::escape::{escaped, printable};
use super::html::{self, paragraph};
use super::steps;
use super::story::{Arrow, Story, why_not_drawn};
use super::svg::{self, Stages};
use crate::trusted::{Letter, Result, State};

/// Past this many letters the page holds only the history's, or it would run to many megabytes.
const MAX_HELD_LETTERS: usize = 1000;

pub(super) fn write(out: &mut dyn Write, story: &Story<'_>) -> Result<()> {
    let body = match &story.arrows {
        Some(arrows) => drawn(story, arrows)?,
        None => undrawn(story),
    };
    let title = escaped(&story.headline());
    let style = include_str!("page.css");
    let lead = html::lead(story);
    Ok(write!(
        out,
        r#"<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; script-src 'unsafe-inline'">
<title>{title}</title>
<style>
{style}</style>
</head>
<body>
<h1>{title}</h1>
<header>{lead}</header>
{body}
</body>
</html>
"#
    )?)
}

fn section(heading: &str, content: &str) -> String {
    format!("<section>\n<h2>{heading}</h2>\n{content}\n</section>\n")
}

/// The section that argues a "no"; nothing for a "yes".
fn why(story: &Story<'_>, is_linked: bool) -> String {
    if story.example().is_none() {
        return String::new();
    }
    let hint = r#"<p class="hint">Point at a reason to see its arrows.</p>"#;
    let hint = if is_linked { hint } else { "" };
    let content = html::argument(story, is_linked) + hint + &html::witnesses(story);
    section("Why not, letter by letter", &content)
}

fn undrawn(story: &Story<'_>) -> String {
    let mut body = why(story, false);
    if !story.certificate.history().is_empty() {
        let content = paragraph(steps::PREAMBLE) + &paragraph(&steps::conclusion(story));
        body += &section(steps::heading(story), &content);
    }
    format!(r#"<main>{body}</main><p class="hint">{}</p>"#, why_not_drawn())
}

fn drawn(story: &Story<'_>, arrows: &[Arrow]) -> Result<String> {
    let has_all_letters = story.namer.0.automaton().letter_count() <= MAX_HELD_LETTERS;
    let machine = svg::automaton(story.namer, arrows, story.example()).element(r#"id="automaton""#);
    let mut body = section("The machine", &(machine + include_str!("subset.html")));
    body += &why(story, has_all_letters);
    if !story.certificate.history().is_empty() {
        let graph = svg::reduction_graph(story, Stages::All)?.element(r#"id="reduction""#);
        let conclusion = paragraph(&steps::conclusion(story));
        let content = format!("{}{graph}{conclusion}", include_str!("steps.html"));
        body += &section(steps::heading(story), &content);
    }
    // With no `<` in it, the data cannot end its element.
    let data = data(story, has_all_letters)?.to_string().replace('<', "\\u003c");
    let code = concat!(
        include_str!("data.js"),
        include_str!("reasons.js"),
        include_str!("subset.js"),
        include_str!("steps.js")
    );
    Ok(format!(
        "<main>\n{body}</main>\n<script id=\"data\" type=\"application/json\">{data}</script>\n<script>\n{code}</script>"
    ))
}

/// The object that `data.js` documents as `Data`.
fn data(story: &Story<'_>, has_all_letters: bool) -> Result<Value> {
    let (named, history) = (story.namer.0, story.certificate.history());
    let mut held = Vec::from_iter(history.iter().map(|step| step.letter));
    if has_all_letters {
        held = named.automaton().letters().collect();
    }
    held.sort_unstable();
    held.dedup();
    let place = |letter: &Letter| held.partition_point(|other| other < letter);
    let numbers = |states: &[State]| Vec::from_iter(states.iter().map(|state| state.0));

    let mut steps = Vec::new();
    for (index, (step, sentence)) in
        history.iter().zip(steps::sentences(story, usize::MAX)?).enumerate()
    {
        steps.push(json!({
            "vertex": step.vertex.0,
            "target": step.target.0,
            "word": Vec::from_iter(history.word(index)?.iter().map(place)),
            "cycle": Vec::from_iter(step.cycle.iter().map(|vertex| vertex.0)),
            "sentence": sentence,
        }));
    }
    Ok(json!({
        "states": Vec::from_iter(named.state_names().iter().map(|name| printable(&name))),
        "letters": Vec::from_iter(held.iter().map(|&letter| story.namer.letter(letter))),
        "hasAllLetters": has_all_letters,
        "table": Vec::from_iter(held.iter().map(|&letter| numbers(named.automaton().row(letter)))),
        "vertices": Vec::from_iter(story.vertices().map(|vertex| numbers(story.states_of(vertex)))),
        "steps": steps,
        "complements": Vec::from_iter(story.certificate.complements().iter().map(numbers)),
        "preamble": steps::PREAMBLE,
    }))
}
