//! The automaton and its reduction graph, side by side, for Graphviz.
//!
//! Nodes are named by number. The user's names appear only in escaped labels.

use std::io::{self, Write};

use super::escape::printable;
use super::story::{Arrow, Story};
use crate::trusted::{Letter, Result, State, Vertex};

/// Fills for the complements of the maximal witnesses, used in turn.
const FILLS: [&str; 6] = ["#ffd8a8", "#b2f2bb", "#d0bfff", "#a5d8ff", "#ffc9c9", "#ffec99"];

/// A label lists at most this many letters or runs.
const LABEL_ITEMS: usize = 6;

const OPENING: &str = "\
digraph explanation {
  graph [fontname=Helvetica, compound=true, labelloc=t, rankdir=LR, nodesep=0.3, ranksep=0.35];
  node [fontname=Helvetica, style=filled, fillcolor=white, width=0.4, height=0.4, margin=0.04];
  edge [fontname=Helvetica, fontsize=11, arrowsize=0.7];
";

pub(super) fn write(out: &mut dyn Write, story: &Story<'_>) -> Result<()> {
    out.write_all(OPENING.as_bytes())?;
    let mut caption = story.caption();
    if story.arrows.is_some() && story.example().is_some() {
        caption.push("Each colour marks the states that one largest unreachable set lacks.".into());
    }
    let caption = String::from_iter(caption.iter().map(|line| escaped(line) + "\\l"));
    if let Some(arrows) = &story.arrows {
        writeln!(out, "  label=\"{caption}\";")?;
        automaton(out, story, arrows)?;
        reduction_graph(out, story)?;
    } else {
        writeln!(out, "  summary [shape=box, margin=0.2, label=\"{caption}\"];")?;
    }
    Ok(writeln!(out, "}}")?)
}

/// Text within a quoted label, where Graphviz reads backslashes and entities.
fn escaped(text: &str) -> String {
    printable(text).replace('\\', "\\\\").replace('"', "\\\"").replace('&', "&amp;")
}

fn node(out: &mut dyn Write, story: &Story<'_>, prefix: char, state: State) -> io::Result<()> {
    let name = story.namer.0.state_names().get(state.index()).unwrap_or_default();
    let listed = story.certificate.complements().iter().position(|set| set.contains(&state));
    let fill = listed.map_or("white", |index| FILLS[index % FILLS.len()]);
    writeln!(out, "    {prefix}{state} [label=\"{}\", fillcolor=\"{fill}\"];", escaped(&name))
}

fn label(items: &[String], separator: &str) -> String {
    let mut shown = Vec::from_iter(items.iter().take(LABEL_ITEMS).map(String::as_str));
    if items.len() > LABEL_ITEMS {
        shown.push("…");
    }
    escaped(&shown.join(separator))
}

fn automaton(out: &mut dyn Write, story: &Story<'_>, arrows: &[Arrow]) -> io::Result<()> {
    writeln!(out, "  subgraph cluster_automaton {{\n    label=\"automaton\"; color=gray70;")?;
    for state in story.namer.0.automaton().states() {
        node(out, story, 's', state)?;
    }
    for Arrow { from, to, letters, .. } in arrows {
        let names = Vec::from_iter(letters.iter().map(|&letter| story.namer.letter(letter)));
        let faint = if from == to { ", color=gray60, fontcolor=gray40" } else { "" };
        writeln!(out, "    s{from} -> s{to} [label=\"{}\"{faint}];", label(&names, ", "))?;
    }
    writeln!(out, "  }}")
}

fn reduction_graph(out: &mut dyn Write, story: &Story<'_>) -> Result<()> {
    let title = "reduction graph (step: word)";
    writeln!(out, "  subgraph cluster_reduction {{\n    label=\"{title}\"; color=gray70;")?;
    let vertices = (0..(story.state_count() + story.cycles.len()) as u32).map(Vertex);
    let is_final = |vertex: &Vertex| !story.cycles.iter().any(|cycle| cycle.contains(vertex));
    for vertex in vertices.filter(is_final) {
        cluster(out, story, vertex)?;
    }
    let history = story.certificate.history();
    for (index, step) in history.iter().enumerate() {
        let run = |run: &[Letter]| story.namer.letter(run[0]) + &superscript(run.len());
        let runs = Vec::from_iter(history.word(index)?.chunk_by(PartialEq::eq).map(run));
        let from = story.states_of(step.vertex)[0];
        let text = format!("{index}: {}", label(&runs, " "));
        // An ordinary label would sit on the part of the edge that the cluster hides.
        let blue = r##"minlen=2, color="#364fc7", fontcolor="#364fc7""##;
        let attributes = match story.children(step.vertex) {
            [] => format!("label=\"{text}\""),
            _ => format!("xlabel=\"{text}\", ltail=cluster_{}, {blue}", step.vertex),
        };
        writeln!(out, "    v{from} -> v{} [{attributes}];", step.target)?;
    }
    Ok(writeln!(out, "  }}")?)
}

/// Merges nest less deeply than a drawn automaton has states, which bounds the recursion.
fn cluster(out: &mut dyn Write, story: &Story<'_>, vertex: Vertex) -> io::Result<()> {
    if story.children(vertex).is_empty() {
        return node(out, story, 'v', State(vertex.0));
    }
    let style = r##"label=""; style="rounded,filled"; color="#4263eb"; fillcolor="#f3f6ff";"##;
    writeln!(out, "    subgraph cluster_{vertex} {{ {style}")?;
    for &child in story.children(vertex) {
        cluster(out, story, child)?;
    }
    writeln!(out, "    }}")
}

/// The exponent of a run of equal letters, which is empty for a run of one.
fn superscript(count: usize) -> String {
    let digit =
        |digit: u8| ['⁰', '¹', '²', '³', '⁴', '⁵', '⁶', '⁷', '⁸', '⁹'][usize::from(digit - b'0')];
    if count == 1 { String::new() } else { count.to_string().bytes().map(digit).collect() }
}
