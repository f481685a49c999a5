//! The DOT grammar. It keeps the attributes that the automaton is made from, and accounts for the
//! others.
//!
//! A node's attributes can come after its edges, so nothing is interpreted here. Each mention of a
//! node is logged, and an edge's end is a range of that log. So `{a b c} -> {d e f}` is one record,
//! and memory follows the file however large such products are.

use std::borrow::Cow;
use std::mem::replace;
use std::ops::Range;

use hashbrown::HashMap;

use super::tokens::{Id, Token};
use crate::advice::Setting;
use crate::collections::fallible::{Room, extend, push_char, push_str, to_mut};
use crate::formats::{Field, Lexer, SourceText, WarningKind, is_among, is_number, sink_mark};
use crate::table::{Symbols, quoted};
use crate::trusted::diagnosis::Result;
use crate::trusted::memory::{check_headroom, owned, push};

/// How many nodes the ends of all edges may list, beyond the transitions that they can make.
const MAX_REPEATS: usize = 1 << 24;

const COMPASS_POINTS: [&str; 10] = ["n", "ne", "e", "se", "s", "sw", "w", "nw", "c", "_"];

/// The attributes that count. `None` is unset.
#[derive(Clone, Copy, Default)]
pub(super) struct Attributes {
    /// An index into `Digraph::labels`.
    pub(super) label: Option<u32>,
    /// A label that is placed after the layout. It counts for an edge that has no other.
    pub(super) external_label: Option<u32>,
    /// An index into `Digraph::labels` too. Edges with the same ends and key are one edge.
    pub(super) key: Option<u32>,
    pub(super) shape: Option<Shape>,
    pub(super) invisible: Option<bool>,
    /// Whether `dir` draws an arrow at the tail.
    pub(super) points_back: Option<bool>,
    /// Whether `dir` draws no arrow at all.
    pub(super) undirected: Option<bool>,
    /// Whether a node is marked as the sink that completion added.
    pub(super) added_sink: Option<bool>,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Shape {
    Point,
    Borderless,
    Other,
}

impl Attributes {
    /// These attributes, with `older` ones filling in those that are unset.
    fn over(self, older: Self) -> Self {
        Self {
            label: self.label.or(older.label),
            external_label: self.external_label.or(older.external_label),
            key: self.key.or(older.key),
            shape: self.shape.or(older.shape),
            invisible: self.invisible.or(older.invisible),
            points_back: self.points_back.or(older.points_back),
            undirected: self.undirected.or(older.undirected),
            added_sink: self.added_sink.or(older.added_sink),
        }
    }
}

/// The nodes at one end of an edge.
#[derive(Clone)]
pub(super) enum End {
    Mentions(Range<u32>),
    /// A subgraph, and how many of its bodies had come. One with a name can be opened again.
    Subgraph(u32, u32),
}

pub(super) struct Node {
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
pub(super) struct Digraph<'a> {
    pub(super) start: usize,
    pub(super) is_strict: bool,
    /// The name of each node.
    pub(super) names: Symbols,
    pub(super) nodes: Vec<Node>,
    pub(super) labels: Vec<Id<'a>>,
    pub(super) edges: Vec<Edge>,
    /// The node of each mention, in the order of the file.
    mentions: Vec<u32>,
    subgraphs: Vec<Subgraph<'a>>,
}

#[derive(Default)]
struct Subgraph<'a> {
    name: Option<Cow<'a, str>>,
    /// An index into `Digraph::labels`.
    label: Option<u32>,
    bodies: Vec<Range<u32>>,
    /// The defaults that the subgraph set itself, for nodes and for edges.
    defaults: [Attributes; 2],
}

impl Digraph<'_> {
    /// The nodes of an end, possibly with repeats.
    pub(super) fn nodes_of<'b>(&'b self, end: &'b End) -> impl Iterator<Item = u32> + 'b {
        let ranges = match end {
            End::Mentions(range) => std::slice::from_ref(range),
            End::Subgraph(id, bodies) => &self.subgraphs[*id as usize].bodies[..*bodies as usize],
        };
        let mentions = |run: &Range<u32>| &self.mentions[run.start as usize..run.end as usize];
        ranges.iter().flat_map(mentions).copied()
    }

    /// The names and the labels of the clusters that hold a node.
    pub(super) fn cluster_names(&self) -> impl Iterator<Item = &str> {
        self.subgraphs.iter().filter(|subgraph| !subgraph.bodies.is_empty()).flat_map(|subgraph| {
            let name = subgraph.name.as_deref().unwrap_or("");
            let (prefix, own_name) = name.split_at_checked("cluster".len()).unwrap_or(("", ""));
            let label = subgraph.label.map_or("", |label| &self.labels[label as usize].text);
            // `cluster_0` is only numbered, and has nothing to do with the state 0.
            let own_name =
                Some(own_name.trim_start_matches(['_', '-', ' '])).filter(|own| !is_number(own));
            let names = [name, own_name.unwrap_or(""), label];
            names
                .into_iter()
                .filter(move |name| is_among(prefix, &["cluster"]) && !name.trim().is_empty())
        })
    }

    /// The index of an edge's label, unless that is blank.
    pub(super) fn label_of(&self, edge: &Edge) -> Option<usize> {
        let labels = [edge.attributes.label, edge.attributes.external_label].into_iter().flatten();
        labels.map(|label| label as usize).find(|&label| !self.labels[label].text.trim().is_empty())
    }

    /// Refuses edges whose ends have listed far more nodes than the table can have transitions.
    pub(super) fn check_repeats(
        &self,
        source: &SourceText<'_>,
        edge: &Edge,
        listed: usize,
        letters: usize,
    ) -> Result<()> {
        let transitions = (self.nodes.len() * letters).min(source.options.max_transitions);
        if listed > MAX_REPEATS + source.text.len() + 2 * transitions {
            let cause = "the edges between subgraphs repeat too many transitions";
            return Err(source.error(edge.place as usize, cause));
        }
        source.poll(edge.place as usize)
    }
}

/// A subgraph whose body is being read. They nest on a stack of their own, not on that of calls.
#[derive(Default)]
struct Scope {
    subgraph: usize,
    first_mention: u32,
    /// The defaults in force, for nodes and for edges.
    defaults: [Attributes; 2],
    /// The statement under way: where it starts, and its ends so far.
    place: u32,
    ends: Vec<End>,
}

const NODE: usize = 0;
const EDGE: usize = 1;

struct Parser<'a, 'b> {
    source: &'a SourceText<'a>,
    lexer: &'b mut Lexer<'a, Token<'a>>,
    graph: Digraph<'a>,
    scope: Scope,
    outer_scopes: Vec<Scope>,
    /// The text of each label, after a character that tells whether it is HTML.
    label_ids: Symbols,
    label_key: String,
    /// By the enclosing subgraph and the name.
    subgraph_ids: HashMap<(usize, String), usize>,
}

pub(super) fn graph<'a>(lexer: &mut Lexer<'a, Token<'a>>) -> Result<Digraph<'a>> {
    let (source, start) = (lexer.source, lexer.place);
    let is_strict = lexer.accept(Token::Keyword("strict"))?;
    if lexer.token == Token::Keyword("graph") {
        return Err(lexer.error("the graph is undirected; an automaton is a `digraph`"));
    } else if !lexer.accept(Token::Keyword("digraph"))? {
        return Err(lexer.expected("`digraph`"));
    }
    lexer.optional_id()?;
    lexer.expect('{')?;
    let graph =
        Digraph { start, is_strict, subgraphs: vec![Subgraph::default()], ..Digraph::default() };
    let parser = Parser {
        source,
        lexer,
        graph,
        scope: Scope::default(),
        outer_scopes: Vec::new(),
        label_ids: Symbols::default(),
        label_key: String::new(),
        subgraph_ids: HashMap::new(),
    };
    parser.body()
}

impl<'a> Parser<'a, '_> {
    /// Each round starts at a statement, or after an arrow within one.
    fn body(mut self) -> Result<Digraph<'a>> {
        loop {
            if !self.scope.ends.is_empty() {
                let first = self.lexer.optional_id()?;
                self.end(first)?;
            } else if self.lexer.accept('}')? {
                let Some(outer) = self.outer_scopes.pop() else { return Ok(self.graph) };
                self.close_subgraph(outer)?;
            } else if !self.lexer.accept(';')? {
                self.statement()?;
            }
        }
    }

    fn statement(&mut self) -> Result<()> {
        if let Token::Keyword(kind @ ("node" | "edge" | "graph")) = self.lexer.token {
            self.lexer.advance()?;
            if self.lexer.token != Token::Symbol('[') {
                return Err(self.lexer.expected(&format!("`[` after the keyword `{kind}`")));
            }
            let attributes = self.attributes()?;
            if let Some(kind) = ["node", "edge"].iter().position(|&known| known == kind) {
                let own = &mut self.graph.subgraphs[self.scope.subgraph].defaults[kind];
                *own = attributes.over(*own);
                self.scope.defaults[kind] = attributes.over(self.scope.defaults[kind]);
            } else {
                self.label_subgraph(attributes);
            }
            return Ok(());
        }
        self.scope.place = self.lexer.place as u32;
        let first = self.lexer.optional_id()?;
        match first {
            Some(name) if self.lexer.accept('=')? => {
                let (value, mut attributes) = (self.lexer.id("a value")?, Attributes::default());
                self.attribute(&mut attributes, self.scope.place as usize, &name.text, value)?;
                self.label_subgraph(attributes);
                Ok(())
            }
            first => self.end(first),
        }
    }

    /// Reads a list of nodes that starts with `first`, or else opens a subgraph.
    fn end(&mut self, first: Option<Id<'a>>) -> Result<()> {
        let Some(mut name) = first else { return self.open_subgraph() };
        let start = self.graph.mentions.len() as u32;
        loop {
            let place = self.lexer.previous_place as u32;
            let full_name = self.ports(name.text)?;
            let node = self.graph.names.id(&full_name, self.source.meter)?;
            if node as usize == self.graph.nodes.len() {
                push(&mut self.graph.nodes, Node { place, attributes: self.scope.defaults[NODE] })?;
            }
            push(&mut self.graph.mentions, node)?;
            if !self.lexer.accept(',')? {
                return self.add_end(End::Mentions(start..self.graph.mentions.len() as u32));
            }
            name = self.lexer.id("a node")?;
        }
    }

    /// Adds an end to the statement under way, and finishes the statement unless an arrow follows.
    fn add_end(&mut self, end: End) -> Result<()> {
        push(&mut self.scope.ends, end)?;
        if self.lexer.accept(Token::Arrow)? {
            return Ok(());
        } else if self.lexer.token == Token::UndirectedEdge {
            return Err(self.lexer.error("`--` is an undirected edge; a transition is `->`"));
        }
        let attributes = self.attributes()?;
        let Scope { place, ref mut ends, ref defaults, .. } = self.scope;
        if let [End::Mentions(range)] = &ends[..] {
            for &node in &self.graph.mentions[range.start as usize..] {
                let own = &mut self.graph.nodes[node as usize].attributes;
                *own = attributes.over(*own);
            }
        }
        let attributes = attributes.over(defaults[EDGE]);
        let pairs = ends.windows(2).map(|pair| [pair[0].clone(), pair[1].clone()]);
        extend(&mut self.graph.edges, pairs.map(|ends| Edge { place, ends, attributes }))?;
        ends.clear();
        Ok(())
    }

    /// Reads the ports after a node's name, and gives the name of the state.
    fn ports(&mut self, mut name: Cow<'a, str>) -> Result<Cow<'a, str>> {
        while self.lexer.accept(':')? {
            let place = self.lexer.place;
            let port = self.lexer.id("a port")?.text;
            if COMPASS_POINTS.contains(&&*port) {
                continue;
            } else if self.source.options.keep_ports {
                let name = to_mut(&mut name)?;
                push_char(name, ':')?;
                push_str(name, &port)?;
            } else {
                let subject = format!("the port {} of the state {}", quoted(&port), quoted(&name));
                self.source.warn(place, subject, WarningKind::IGNORED.with(Setting::KeepPorts));
            }
        }
        Ok(name)
    }

    fn open_subgraph(&mut self) -> Result<()> {
        let has_keyword = self.lexer.accept(Token::Keyword("subgraph"))?;
        if !has_keyword && self.lexer.token != Token::Symbol('{') {
            return Err(self.lexer.expected("a node, a subgraph or `}`"));
        }
        let unused = self.graph.subgraphs.len();
        let name = self.lexer.optional_id()?.map(|name| name.text);
        let subgraph = match &name {
            Some(name) => {
                let key = (self.scope.subgraph, owned(name)?);
                *self.subgraph_ids.with_room(1)?.entry(key).or_insert(unused)
            }
            None => unused,
        };
        if subgraph == unused {
            push(&mut self.graph.subgraphs, Subgraph { name, ..Subgraph::default() })?;
        }
        let own = self.graph.subgraphs[subgraph].defaults;
        let defaults = [NODE, EDGE].map(|kind| own[kind].over(self.scope.defaults[kind]));
        let first_mention = self.graph.mentions.len() as u32;
        let inner = Scope { subgraph, first_mention, defaults, ..Scope::default() };
        self.outer_scopes.push(replace(&mut self.scope, inner));
        self.source.check_nesting(self.lexer.place, self.outer_scopes.len())?;
        self.lexer.expect('{')
    }

    fn close_subgraph(&mut self, outer: Scope) -> Result<()> {
        let Scope { subgraph, first_mention, .. } = replace(&mut self.scope, outer);
        let body = first_mention..self.graph.mentions.len() as u32;
        let bodies = &mut self.graph.subgraphs[subgraph].bodies;
        if !body.is_empty() {
            check_headroom(subgraph)?;
            push(bodies, body)?;
        }
        let end = End::Subgraph(subgraph as u32, bodies.len() as u32);
        self.add_end(end)
    }

    fn attributes(&mut self) -> Result<Attributes> {
        let mut attributes = Attributes::default();
        while self.lexer.accept('[')? {
            while !self.lexer.accept(']')? {
                let place = self.lexer.place;
                let name = self.lexer.id("an attribute or `]`")?;
                self.lexer.expect('=')?;
                let value = self.lexer.id("a value")?;
                self.attribute(&mut attributes, place, &name.text, value)?;
                if !self.lexer.accept(',')? {
                    self.lexer.accept(';')?;
                }
            }
        }
        Ok(attributes)
    }

    /// Sets an attribute, or accounts for leaving it out.
    fn attribute(
        &mut self,
        attributes: &mut Attributes,
        place: usize,
        name: &str,
        value: Id<'a>,
    ) -> Result<()> {
        let is_side =
            is_among(name, &["headport", "tailport"]) && COMPASS_POINTS.contains(&&*value.text);
        let is_idle = is_side || value.text.trim().is_empty();
        if !self.set(attributes, name, value)? {
            if !is_idle {
                self.source.pass_over(place, Field::Attribute, name);
            }
        } else if name.contains(|c: char| !c.is_ascii_lowercase() && c != '_') {
            let subject = format!("the attribute {}, with capitals,", quoted(name));
            self.source.warn(place, subject, WarningKind::TOOL);
        }
        Ok(())
    }

    /// Gives the subgraph that is being read the label among these attributes, if there is one.
    fn label_subgraph(&mut self, attributes: Attributes) {
        let label = &mut self.graph.subgraphs[self.scope.subgraph].label;
        *label = attributes.label.or(*label);
    }

    /// Sets an attribute if it bears on the automaton, and says whether it does.
    fn set(&mut self, attributes: &mut Attributes, name: &str, value: Id<'a>) -> Result<bool> {
        let among = |text: &str, known: &[&str]| is_among(text.trim(), known);
        if among(name, &["label"]) {
            attributes.label = Some(self.label_id(value)?);
        } else if among(name, &["xlabel"]) {
            attributes.external_label = Some(self.label_id(value)?);
        } else if among(name, &["key"]) {
            attributes.key = Some(self.label_id(value)?);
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
        } else if among(name, &[sink_mark::KEY]) {
            // Graphviz gives the empty value to the nodes that lack an attribute.
            attributes.added_sink = Some(!among(&value.text, &["", "false", "no", "0"]));
        } else {
            return Ok(false);
        }
        Ok(true)
    }

    fn label_id(&mut self, label: Id<'a>) -> Result<u32> {
        self.label_key.clear();
        self.label_key.try_reserve(1 + label.text.len())?;
        self.label_key.extend([if label.is_html { "<" } else { "\"" }, &label.text]);
        let id = self.label_ids.id(&self.label_key, self.source.meter)?;
        if id as usize == self.graph.labels.len() {
            push(&mut self.graph.labels, label)?;
        }
        Ok(id)
    }
}
