//! The DOT grammar. It keeps only the attributes that bear on the automaton.
//!
//! A node's attributes can come after its edges, so nothing is interpreted here. Each mention of a
//! node is logged, and an edge's end is a range of that log. So `{a b c} -> {d e f}` is one record,
//! and memory follows the file however large such products are.

use std::borrow::Cow;
use std::ops::Range;

use hashbrown::HashMap;

use super::lexer::{Id, Lexer, Token};
use crate::formats::Source;
use crate::table::quoted;
use crate::trusted::{Setting, diagnosis::Result};

/// How many nodes the ends of all edges may list, beyond the transitions that they can make.
const MAX_REPEATS: usize = 1 << 24;

const COMPASS_POINTS: [&str; 10] = ["n", "ne", "e", "se", "s", "sw", "w", "nw", "c", "_"];

/// The attributes that count. `None` is unset.
#[derive(Clone, Copy, Default)]
pub(super) struct Attributes {
    /// An index into `Graph::labels`.
    pub(super) label: Option<u32>,
    /// A label that is placed after the layout. It counts for an edge that has no other.
    pub(super) external_label: Option<u32>,
    /// An index into `Graph::labels` too. Edges with the same ends and key are one edge.
    pub(super) key: Option<u32>,
    pub(super) shape: Option<Shape>,
    pub(super) invisible: Option<bool>,
    /// Whether `dir` draws an arrow at the tail.
    pub(super) points_back: Option<bool>,
    /// Whether `dir` draws no arrow at all.
    pub(super) undirected: Option<bool>,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Shape {
    Point,
    Borderless,
    Other,
}

impl Attributes {
    fn over(self, older: Self) -> Self {
        Self {
            label: self.label.or(older.label),
            external_label: self.external_label.or(older.external_label),
            key: self.key.or(older.key),
            shape: self.shape.or(older.shape),
            invisible: self.invisible.or(older.invisible),
            points_back: self.points_back.or(older.points_back),
            undirected: self.undirected.or(older.undirected),
        }
    }
}

/// The nodes at one end of an edge.
#[derive(Clone)]
pub(super) enum End {
    Mentions(Range<u32>),
    /// A named subgraph that was opened several times: the first so many of its bodies.
    Reopened(u32, u32),
}

pub(super) struct Node<'a> {
    pub(super) name: Cow<'a, str>,
    /// Where it is first mentioned.
    pub(super) place: u32,
    pub(super) attributes: Attributes,
}

pub(super) struct Edge {
    pub(super) place: u32,
    pub(super) ends: [End; 2],
    pub(super) attributes: Attributes,
}

#[derive(Default)]
pub(super) struct Graph<'a> {
    pub(super) start: usize,
    pub(super) is_strict: bool,
    pub(super) nodes: Vec<Node<'a>>,
    pub(super) labels: Vec<Id<'a>>,
    pub(super) edges: Vec<Edge>,
    mentions: Vec<u32>,
    subgraphs: Vec<Subgraph>,
}

#[derive(Default)]
struct Subgraph {
    bodies: Vec<Range<u32>>,
    /// The defaults that it set itself, for nodes and for edges.
    defaults: [Attributes; 2],
}

impl Graph<'_> {
    /// The nodes of an end, possibly with repeats.
    pub(super) fn nodes_of<'b>(&'b self, end: &'b End) -> impl Iterator<Item = u32> + 'b {
        let ranges = match end {
            End::Mentions(range) => std::slice::from_ref(range),
            End::Reopened(subgraph, bodies) => {
                &self.subgraphs[*subgraph as usize].bodies[..*bodies as usize]
            }
        };
        ranges
            .iter()
            .flat_map(|range| &self.mentions[range.start as usize..range.end as usize])
            .copied()
    }

    /// The index of an edge's label, unless that is blank.
    pub(super) fn label_of(&self, edge: &Edge) -> Option<usize> {
        let labels = [edge.attributes.label, edge.attributes.external_label].into_iter().flatten();
        labels.map(|label| label as usize).find(|&label| !self.labels[label].text.trim().is_empty())
    }

    /// Refuses edges whose ends have listed far more nodes than the table can have transitions.
    pub(super) fn check_repeats(
        &self,
        source: &Source<'_>,
        edge: &Edge,
        listed: usize,
        letters: usize,
    ) -> Result<()> {
        let transitions = (self.nodes.len() * letters).min(source.options.max_transitions);
        if listed > MAX_REPEATS + source.text.len() + 2 * transitions {
            return Err(source.error(
                edge.place as usize,
                "the edges between subgraphs repeat too many transitions",
            ));
        }
        source.poll(edge.place as usize)
    }
}

/// Where a statement stands: its subgraph, how deep that is, and the defaults in force.
#[derive(Clone, Copy)]
struct Scope {
    subgraph: usize,
    depth: usize,
    defaults: [Attributes; 2],
}

const NODE: usize = 0;
const EDGE: usize = 1;

pub(super) struct Parser<'a, 'b> {
    source: &'a Source<'a>,
    lexer: &'b mut Lexer<'a>,
    graph: Graph<'a>,
    node_ids: HashMap<Cow<'a, str>, u32>,
    label_ids: HashMap<Id<'a>, u32>,
    /// By the enclosing subgraph and the name.
    subgraph_ids: HashMap<(usize, Cow<'a, str>), usize>,
}

pub(super) fn graph<'a>(source: &'a Source<'a>, lexer: &mut Lexer<'a>) -> Result<Graph<'a>> {
    let (start, is_strict) = (lexer.place, lexer.accept(Token::Keyword("strict"))?);
    if lexer.token == Token::Keyword("graph") {
        return Err(lexer.error("the graph is undirected; an automaton is a `digraph`"));
    } else if !lexer.accept(Token::Keyword("digraph"))? {
        return Err(lexer.expected("`digraph`"));
    }
    lexer.optional_id()?;
    let graph =
        Graph { start, is_strict, subgraphs: vec![Subgraph::default()], ..Graph::default() };
    let (node_ids, label_ids, subgraph_ids) = Default::default();
    let mut parser = Parser { source, lexer, graph, node_ids, label_ids, subgraph_ids };
    parser.body(Scope { subgraph: 0, depth: 0, defaults: Default::default() })?;
    Ok(parser.graph)
}

impl<'a> Parser<'a, '_> {
    fn body(&mut self, mut scope: Scope) -> Result<()> {
        self.source.check_nesting(self.lexer.place, scope.depth)?;
        self.lexer.expect('{')?;
        while !self.lexer.accept(Token::Symbol('}'))? {
            if let Token::Keyword(kind @ ("node" | "edge" | "graph")) = self.lexer.token {
                self.lexer.advance()?;
                if self.lexer.token != Token::Symbol('[') {
                    return Err(self.lexer.expected(&format!("`[` after the keyword `{kind}`")));
                }
                let attributes = self.attributes()?;
                if let Some(kind) = ["node", "edge"].iter().position(|&known| known == kind) {
                    let own = &mut self.graph.subgraphs[scope.subgraph].defaults[kind];
                    (*own, scope.defaults[kind]) =
                        (attributes.over(*own), attributes.over(scope.defaults[kind]));
                }
            } else if !self.lexer.accept(Token::Symbol(';'))? {
                self.nodes_or_edges(scope)?;
            }
        }
        Ok(())
    }

    fn nodes_or_edges(&mut self, scope: Scope) -> Result<()> {
        let (place, first) = (self.lexer.place as u32, self.lexer.optional_id()?);
        if first.is_some() && self.lexer.accept(Token::Symbol('='))? {
            return self.lexer.id("a value").map(drop);
        }
        let names_nodes = first.is_some();
        let mut ends = vec![self.end(scope, first)?];
        while self.lexer.accept(Token::Arrow)? {
            let first = self.lexer.optional_id()?;
            ends.push(self.end(scope, first)?);
        }
        if self.lexer.token == Token::UndirectedEdge {
            return Err(self.lexer.error("`--` is an undirected edge; a transition is `->`"));
        }
        let attributes = self.attributes()?;
        if let ([End::Mentions(range)], true) = (&ends[..], names_nodes) {
            for &node in &self.graph.mentions[range.start as usize..] {
                let own = &mut self.graph.nodes[node as usize].attributes;
                *own = attributes.over(*own);
            }
        }
        let attributes = attributes.over(scope.defaults[EDGE]);
        let edges = ends.windows(2).map(|pair| Edge {
            place,
            ends: [pair[0].clone(), pair[1].clone()],
            attributes,
        });
        self.graph.edges.extend(edges);
        Ok(())
    }

    /// A list of nodes that starts with `first`, or else a subgraph.
    fn end(&mut self, scope: Scope, first: Option<Id<'a>>) -> Result<End> {
        let Some(mut name) = first else { return self.subgraph(scope) };
        let start = self.graph.mentions.len() as u32;
        loop {
            let (place, attributes) = (self.lexer.previous_place as u32, scope.defaults[NODE]);
            let full_name = self.ports(name.text)?;
            let node = *self.node_ids.entry(full_name).or_insert_with_key(|name| {
                self.graph.nodes.push(Node { name: name.clone(), place, attributes });
                self.graph.nodes.len() as u32 - 1
            });
            self.graph.mentions.push(node);
            if !self.lexer.accept(Token::Symbol(','))? {
                return Ok(End::Mentions(start..self.graph.mentions.len() as u32));
            }
            name = self.lexer.id("a node")?;
        }
    }

    /// Reads the ports after a node's name, and gives the name of the state.
    fn ports(&mut self, mut name: Cow<'a, str>) -> Result<Cow<'a, str>> {
        while self.lexer.accept(Token::Symbol(':'))? {
            let place = self.lexer.place;
            let port = self.lexer.id("a port")?.text;
            if COMPASS_POINTS.contains(&&*port) {
                continue;
            } else if self.source.options.keep_ports {
                name.to_mut().extend([":", &port]);
            } else {
                let subject = format!("{} after {}", quoted(&port), quoted(&name));
                let doubt = "is a port, so all its ports are one state, as in Graphviz";
                self.source.warn_with(place, subject, doubt, Some(Setting::KeepPorts.into()));
            }
        }
        Ok(name)
    }

    fn subgraph(&mut self, outer: Scope) -> Result<End> {
        let has_keyword = self.lexer.accept(Token::Keyword("subgraph"))?;
        if !has_keyword && self.lexer.token != Token::Symbol('{') {
            return Err(self.lexer.expected("a node, a subgraph or `}`"));
        }
        let unused = self.graph.subgraphs.len();
        let name = self.lexer.optional_id()?;
        let subgraph = name.map_or(unused, |name| {
            *self.subgraph_ids.entry((outer.subgraph, name.text)).or_insert(unused)
        });
        if subgraph == unused {
            self.graph.subgraphs.push(Subgraph::default());
        }
        let own = self.graph.subgraphs[subgraph].defaults;
        let defaults = [NODE, EDGE].map(|kind| own[kind].over(outer.defaults[kind]));
        let start = self.graph.mentions.len() as u32;
        self.body(Scope { subgraph, depth: outer.depth + 1, defaults })?;
        let (body, bodies) =
            (start..self.graph.mentions.len() as u32, &mut self.graph.subgraphs[subgraph].bodies);
        bodies.extend(Some(body.clone()).filter(|body| !body.is_empty()));
        Ok(if subgraph == unused {
            End::Mentions(body)
        } else {
            End::Reopened(subgraph as u32, bodies.len() as u32)
        })
    }

    fn attributes(&mut self) -> Result<Attributes> {
        let mut attributes = Attributes::default();
        while self.lexer.accept(Token::Symbol('['))? {
            while !self.lexer.accept(Token::Symbol(']'))? {
                let place = self.lexer.place;
                let name = self.lexer.id("an attribute or `]`")?;
                self.lexer.expect('=')?;
                let value = self.lexer.id("a value")?;
                let is_used = self.set(&mut attributes, &name.text, value);
                if is_used && name.text.contains(|c: char| !c.is_ascii_lowercase()) {
                    let doubt = "is ignored by Graphviz, but is taken as if in lower case";
                    self.source.warn(place, format!("the attribute {}", quoted(&name.text)), doubt);
                }
                if !self.lexer.accept(Token::Symbol(','))? {
                    self.lexer.accept(Token::Symbol(';'))?;
                }
            }
        }
        Ok(attributes)
    }

    /// Says whether the attribute is one that counts.
    fn set(&mut self, attributes: &mut Attributes, name: &str, value: Id<'a>) -> bool {
        let among = |text: &str, known: &[&str]| {
            known.iter().any(|known| text.trim().eq_ignore_ascii_case(known))
        };
        let slots = [
            ("label", &mut attributes.label),
            ("xlabel", &mut attributes.external_label),
            ("key", &mut attributes.key),
        ];
        if let Some((_, slot)) = slots.into_iter().find(|(known, _)| among(name, &[known])) {
            *slot = Some(*self.label_ids.entry(value).or_insert_with_key(|label| {
                self.graph.labels.push(label.clone());
                self.graph.labels.len() as u32 - 1
            }));
        } else if among(name, &["shape"]) {
            attributes.shape = Some(match &*value.text {
                shape if among(shape, &["point"]) => Shape::Point,
                shape if among(shape, &["none", "plaintext", "plain"]) => Shape::Borderless,
                _ => Shape::Other,
            });
        } else if among(name, &["style"]) {
            attributes.invisible =
                Some(value.text.split(',').any(|style| among(style, &["invis", "invisible"])));
        } else if among(name, &["dir"]) {
            attributes.points_back = Some(among(&value.text, &["back", "both"]));
            attributes.undirected = Some(among(&value.text, &["none"]));
        } else {
            return false;
        }
        true
    }
}
