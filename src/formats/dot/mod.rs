//! `dot`: a Graphviz `digraph` whose nodes are states and whose edge labels name letters.

mod label;
mod markers;
mod parser;
mod tokens;
mod warnings;
mod writer;

use hashbrown::HashMap;

use parser::{Edge, Graph};
use tokens::{Id, Token};
use warnings::Doubts;
pub(super) use writer::write;

use super::{Builder, Lexer, ReadOptions, Source};
use crate::table::{Format, NamedAutomaton, quoted};
use crate::trusted::diagnosis::Result;

pub(super) fn read(source: &Source<'_>) -> Result<Vec<NamedAutomaton>> {
    let mut lexer = Lexer::<Token<'_>>::new(source)?;
    let mut automata = Vec::new();
    while lexer.token != Token::EndOfFile {
        automata.push(automaton(source, parser::graph(&mut lexer)?)?);
        lexer.accept(';')?;
    }
    Ok(automata)
}

fn automaton(source: &Source<'_>, graph: Graph<'_>) -> Result<NamedAutomaton> {
    let mut builder = Builder::new(source, Format::Dot, graph.start);
    let mut doubts = Doubts::new(source);
    let added = add_edges(source, &graph, &mut builder, &mut doubts);
    // The doubts may explain an error.
    let is_complete = builder.is_complete();
    doubts.finish(is_complete, || fits_when_split(source, &graph, is_complete));
    drop(graph);
    added?;
    builder.finish()
}

/// Whether split labels give as good a machine. Outputs seldom do, since they repeat within a state.
fn fits_when_split(source: &Source<'_>, graph: &Graph<'_>, must_be_complete: bool) -> bool {
    let options = ReadOptions { split_labels: true, ..source.options.clone() };
    let source = &source.with_options(&options);
    let mut builder = Builder::new(source, Format::Dot, graph.start);
    add_edges(source, graph, &mut builder, &mut Doubts::new(source)).is_ok()
        && if must_be_complete { builder.is_complete() } else { builder.drop_repeats().is_ok() }
}

fn add_edges(
    source: &Source<'_>,
    graph: &Graph<'_>,
    builder: &mut Builder<'_>,
    doubts: &mut Doubts<'_>,
) -> Result<()> {
    let nodes = graph.names.iter().zip(markers::states(source, graph)?);
    let states = nodes.map(|(name, is_state)| is_state.then(|| builder.state(name)).transpose());
    let states: Vec<Option<u32>> = states.collect::<Result<_>>()?;
    let mut letters_of: Vec<Option<Vec<u32>>> = vec![None; graph.labels.len()];
    let mut unique_edges = HashMap::new();
    let (mut ends, mut work) = ([Vec::new(), Vec::new()], 0);
    for edge in &graph.edges {
        let place = edge.place as usize;
        for (end, written) in ends.iter_mut().zip(&edge.ends) {
            let nodes = graph.nodes_of(written).inspect(|_| work += 1);
            end.clear();
            end.extend(nodes.filter_map(|node| states[node as usize]));
            end.sort_unstable();
            end.dedup();
        }
        graph.check_repeats(source, edge, work, builder.letters.len())?;
        let [tails, heads] = &ends;
        if tails.is_empty() || heads.is_empty() {
            continue;
        }
        let label = graph.label_of(edge);
        let letters = match label {
            Some(label) => match &mut letters_of[label] {
                Some(known) => known,
                unknown => {
                    unknown.insert(letters(source, builder, doubts, place, &graph.labels[label])?)
                }
            },
            None => &Vec::new(),
        };
        check_drawing(source, builder, edge, [tails[0], heads[0]], !letters.is_empty())?;
        // Two heads already make the automaton nondeterministic, which the builder reports.
        for (&from, &to) in
            tails.iter().flat_map(|from| heads.iter().take(2).map(move |to| (from, to)))
        {
            let identity = (from, to, edge.attributes.key.filter(|_| !graph.is_strict));
            if (graph.is_strict || identity.2.is_some())
                && *unique_edges.entry(identity).or_insert(label) != label
            {
                let cause =
                    "Graphviz would keep only one of two parallel edges; remove `strict` or `key`";
                return Err(source.ambiguity(place, cause));
            }
            work += letters.len().saturating_sub(1);
            letters.iter().try_for_each(|&letter| builder.add(place, from, letter, to))?;
        }
    }
    Ok(())
}

/// Refuses an edge between states that is not drawn as a transition.
fn check_drawing(
    source: &Source<'_>,
    builder: &Builder<'_>,
    edge: &Edge,
    ends: [u32; 2],
    has_letters: bool,
) -> Result<()> {
    let (place, is_invisible) = (edge.place as usize, edge.attributes.invisible == Some(true));
    if !has_letters && !is_invisible {
        let [from, to] = ends.map(|state| quoted(&builder.states.name(state)));
        let cause = format!(
            "the edge from {from} to {to} has no label; if one of them only marks a state, give it `shape=point`"
        );
        return Err(source.error(place, cause));
    }
    if has_letters && edge.attributes.points_back == Some(true) {
        let cause = "`dir` draws this edge against its `->`, so its direction is unclear";
        return Err(source.ambiguity(place, cause));
    }
    if has_letters && edge.attributes.undirected == Some(true) && ends[0] != ends[1] {
        source.warn(
            place,
            "this edge",
            "is drawn with no arrow, but is taken in one direction only",
        );
    }
    if has_letters && is_invisible {
        source.warn(
            place,
            "this edge",
            "is invisible, but has a label and is taken as a transition",
        );
    }
    Ok(())
}

fn letters(
    source: &Source<'_>,
    builder: &mut Builder<'_>,
    doubts: &mut Doubts<'_>,
    place: usize,
    label: &Id<'_>,
) -> Result<Vec<u32>> {
    let reading = label::read(label, source.options);
    doubts.add(place, label, &reading);
    let mut letters: Vec<u32> =
        reading.letters.iter().map(|name| builder.letter(place, name)).collect::<Result<_>>()?;
    letters.sort_unstable();
    letters.dedup();
    Ok(letters)
}
