//! `dot`: a Graphviz `digraph` whose nodes are states and whose edge labels name letters.
//!
//! A graph is read in three passes. `parser` records its nodes and edges. `markers` decides which
//! nodes are states, and which only decorate the drawing. Then each edge between states gives a
//! transition for every letter that `label` finds on it. Labels have no standard syntax, so
//! `warnings` points out those that may have been meant otherwise.

mod label;
mod markers;
mod parser;
mod tokens;
mod warnings;
mod writer;

use hashbrown::HashMap;

use label::Separator;
use parser::{Digraph, Edge};
use tokens::{Id, Token};
use warnings::LowerLines;
pub(super) use writer::write;

use super::sink_mark::SinkMark;
use super::{Builder, Field, Lexer, ReadOptions, SourceText, WarningKind, unless_refused};
use crate::collections::fallible::{Room, extend, try_collect};
use crate::table::{Format, NamedAutomaton, quoted};
use crate::trusted::memory::{check_headroom, collect, filled, owned, push};
use crate::trusted::{Error, ErrorKind, diagnosis::Result};

/// How many of a label's letters a warning lists.
const LETTERS_SHOWN: usize = 5;

pub(super) fn read(source: &SourceText<'_>) -> Result<Vec<NamedAutomaton>> {
    let mut lexer = Lexer::<Token<'_>>::new(source)?;
    let mut automata = Vec::new();
    while lexer.token != Token::EndOfFile {
        push(&mut automata, automaton(source, parser::graph(&mut lexer)?)?)?;
        lexer.accept(';')?;
    }
    Ok(automata)
}

fn automaton(source: &SourceText<'_>, graph: Digraph<'_>) -> Result<NamedAutomaton> {
    let mut builder = Builder::new(source, Format::Dot, graph.start);
    let mut lower_lines = LowerLines::default();
    let added = add_edges(&graph, &mut builder, &mut lower_lines);
    let added = added.and_then(|()| builder.drop_repeats());
    if added.as_ref().is_err_and(|error| error.kind() == ErrorKind::OutOfMemory) {
        return Err(Error::OutOfMemory.into());
    }
    if added.is_err() {
        // A label that was cut in the wrong place is a likely cause.
        builder.outlined(|outline| outline.judge_letters())?;
    }
    let is_complete = builder.is_complete()?;
    lower_lines.warn(&builder, is_complete, || fits_when_split(source, &graph, is_complete))?;
    warnings::warn_of_superstates(&builder, &graph)?;
    for (name, node) in graph.names.iter().zip(&graph.nodes) {
        if node.attributes.added_sink == Some(true) {
            let line = source.line(node.place as usize);
            SinkMark { name: owned(name)?, line }.record(&mut builder.sink_mark)?;
        }
    }
    drop(graph);
    added?;
    builder.finish()
}

/// Whether split labels give as good a machine. Outputs seldom do, since they repeat within a state.
fn fits_when_split(
    source: &SourceText<'_>,
    graph: &Digraph<'_>,
    must_be_complete: bool,
) -> Result<bool> {
    let options = ReadOptions { split_labels: true, ..source.options.clone() };
    let source = &source.with_options(&options);
    let mut builder = Builder::new(source, Format::Dot, graph.start);
    let added = add_edges(graph, &mut builder, &mut LowerLines::default());
    let fits = unless_refused(added.and_then(|()| builder.drop_repeats()))?.is_some();
    Ok(fits && (!must_be_complete || builder.is_complete()?))
}

/// Gives the builder the states and transitions of a graph. Each distinct label is read only once.
fn add_edges(
    graph: &Digraph<'_>,
    builder: &mut Builder<'_>,
    lower_lines: &mut LowerLines,
) -> Result<()> {
    let source = builder.source;
    let nodes = graph.names.iter().zip(markers::states(source, graph)?);
    let states = nodes.map(|(name, is_state)| is_state.then(|| builder.target(name)).transpose());
    let states: Vec<Option<u32>> = try_collect(states)?;
    let mut letters_of: Vec<Option<Vec<u32>>> = filled(graph.labels.len(), None)?;
    let mut unique_edges = HashMap::new();
    let (mut ends, mut work, mut labels_read) = ([Vec::new(), Vec::new()], 0, 0);
    for edge in &graph.edges {
        let place = edge.place as usize;
        for (end, written) in ends.iter_mut().zip(&edge.ends) {
            let nodes = graph.nodes_of(written).inspect(|_| work += 1);
            end.clear();
            extend(end, nodes.filter_map(|node| states[node as usize]))?;
            end.sort_unstable();
            end.dedup();
        }
        graph.check_repeats(source, edge, work, builder.letters.len())?;
        let [tails, heads] = &ends;
        if tails.is_empty() || heads.is_empty() {
            // A marker's edge shows an initial or a final state.
            for &state in tails.iter().chain(heads) {
                builder.declared_states.id(&builder.states.name(state), source.meter)?;
            }
            continue;
        }
        let label = graph.label_of(edge);
        let external_label = edge.attributes.external_label.map(|label| label as usize);
        let is_blank = |label: usize| graph.labels[label].text.trim().is_empty();
        if external_label != label && !external_label.is_none_or(is_blank) {
            source.pass_over(place, Field::Attribute, "xlabel");
        }
        let letters = match label.map(|label| (&graph.labels[label], &mut letters_of[label])) {
            Some((_, Some(known))) => known,
            Some((label, unknown)) => {
                check_headroom(labels_read)?;
                labels_read += 1;
                unknown.insert(letters(builder, lower_lines, place, label)?)
            }
            None => &Vec::new(),
        };
        check_drawing(builder, edge, [tails[0], heads[0]], !letters.is_empty())?;
        // Two heads already make the automaton nondeterministic, which the builder reports.
        let pairs = tails.iter().flat_map(|from| heads.iter().take(2).map(move |to| (from, to)));
        for (&from, &to) in pairs {
            let key = if graph.is_strict { None } else { edge.attributes.key };
            if (graph.is_strict || key.is_some())
                && *unique_edges.with_room(1)?.entry((from, to, key)).or_insert(label) != label
            {
                let cause =
                    "Graphviz would keep only one of two parallel edges; remove `strict` or `key`";
                return Err(source.ambiguity(place, cause));
            }
            work += letters.len().saturating_sub(1);
            for &letter in letters {
                builder.add(place, from, letter, to)?;
            }
        }
    }
    Ok(())
}

/// Refuses an edge between states that is not drawn as a transition.
fn check_drawing(
    builder: &Builder<'_>,
    edge: &Edge,
    ends: [u32; 2],
    is_labelled: bool,
) -> Result<()> {
    let (source, place) = (builder.source, edge.place as usize);
    let is_invisible = edge.attributes.invisible == Some(true);
    if !is_labelled && !is_invisible {
        let [from, to] = ends.map(|state| quoted(&builder.states.name(state)));
        let advice = "if one of them only marks a state, give it `shape=point`";
        let cause = format!("the edge from {from} to {to} has no label; {advice}");
        return Err(source.error(place, cause));
    }
    if is_labelled && edge.attributes.points_back == Some(true) {
        let cause = "`dir` draws this edge against its `->`, so its direction is unclear";
        return Err(source.ambiguity(place, cause));
    }
    let has_no_arrow = edge.attributes.undirected == Some(true) && ends[0] != ends[1];
    if is_labelled && (is_invisible || has_no_arrow) {
        source.warn(place, "this transition, invisible or drawn with no arrow,", WarningKind::TOOL);
    }
    Ok(())
}

/// The distinct ids of the letters on a label.
fn letters(
    builder: &mut Builder<'_>,
    lower_lines: &mut LowerLines,
    place: usize,
    label: &Id<'_>,
) -> Result<Vec<u32>> {
    let options = builder.source.options;
    let reading = label::read(label, options)?;
    lower_lines.add(place, &reading, Separator::of(options), builder.source.meter)?;
    if let Some(kind) = warnings::about_label(label, &reading, options) {
        let shown =
            Vec::from_iter(reading.letters.iter().take(LETTERS_SHOWN).map(|letter| quoted(letter)));
        let subject = format!("the label {}, read as {},", quoted(&label.text), shown.join(", "));
        builder.source.warn(place, subject, kind);
    }
    // An empty letter is refused only once the others are known, whose warnings may explain it.
    let ids = collect(reading.letters.iter().map(|name| builder.letter(place, name)))?;
    let mut ids: Vec<u32> = try_collect(ids)?;
    ids.sort_unstable();
    ids.dedup();
    Ok(ids)
}
