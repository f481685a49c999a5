//! Well-formed XML, as elements that point into the text.
//!
//! One pass over a stream of tokens checks the text, and notes in 16 bytes where each element is.
//! No name, attribute or text is copied: each is tokenized again when a reader asks for it. The
//! pass polls, does not recurse, and fails gently if memory runs out. A DTD is refused, so the only
//! entities are XML's own five.

use std::borrow::Cow;
use std::fmt::Display;

use hashbrown::HashSet;
use xmlparser::{ElementEnd, Reference, Stream, Token, Tokenizer};

use super::{SourceText, error_at_line, number};
use crate::collections::fallible::{Room, joined, push_char, push_piece, push_str, to_mut};
use crate::table::{quoted, sort};
use crate::trusted::memory::push;
use crate::trusted::{DetailedError, diagnosis::Result};

pub(super) struct Document<'a> {
    source: &'a SourceText<'a>,
    /// In the order of their start tags, so an element's descendants follow it directly.
    spans: Vec<Span>,
}

#[derive(Clone, Copy)]
struct Span {
    /// The places of the element's first byte and of the byte after its last.
    start: u32,
    end: u32,
    /// The index of the parent. The root has its own.
    parent: u32,
    /// The index after those of the descendants.
    after: u32,
}

/// A prefix, which may be empty, and a local name.
type Name<'a> = (&'a str, &'a str);

/// An element whose end has not come yet.
struct Open<'a> {
    index: usize,
    name: Name<'a>,
    /// The namespace prefixes that the element is the outermost to declare.
    prefixes: Vec<&'a str>,
}

struct Parser<'a> {
    source: &'a SourceText<'a>,
    spans: Vec<Span>,
    open: Vec<Open<'a>>,
    /// The attributes of the current start tag, with their places.
    attributes: Vec<(Name<'a>, usize)>,
    /// The namespace prefixes that are in scope.
    prefixes: HashSet<&'a str>,
}

impl<'a> Document<'a> {
    pub(super) fn parse(source: &'a SourceText<'a>) -> Result<Self> {
        // Trimmed, because XML allows nothing before its declaration.
        let text = source.text.trim_start();
        let start = source.place_of(text);
        let mut parser = Parser {
            source,
            spans: Vec::new(),
            open: Vec::new(),
            attributes: Vec::new(),
            prefixes: HashSet::new(),
        };
        for token in Tokenizer::from(text) {
            parser.take(token.map_err(|error| syntax_error(source.line(start), error))?)?;
        }
        if parser.spans.is_empty() {
            return Err(ill_formed(source, start, "the document does not have a root node"));
        } else if !parser.open.is_empty() {
            return Err(ill_formed(source, start, "the root node was opened but never closed"));
        }
        Ok(Self { source, spans: parser.spans })
    }

    pub(super) fn root(&self) -> Element<'_> {
        Element { document: self, index: 0 }
    }
}

impl<'a> Parser<'a> {
    /// Checks what the tokenizer leaves open, and notes where elements start and end.
    fn take(&mut self, token: Token<'a>) -> Result<()> {
        let (source, written) = (self.source, token.span().as_str());
        let place = source.place_of(written);
        source.poll(place)?;
        match token {
            Token::DtdStart { .. } | Token::EmptyDtd { .. } => {
                Err(ill_formed(source, place, "XML with DTD detected"))
            }
            Token::ElementStart { prefix, local, .. } => {
                let (index, name) = (self.spans.len(), (prefix.as_str(), local.as_str()));
                let parent = self.open.last().map_or(0, |parent| parent.index as u32);
                self.open.push(Open { index, name, prefixes: Vec::new() });
                Ok(push(&mut self.spans, Span { start: place as u32, end: 0, parent, after: 0 })?)
            }
            Token::Attribute { prefix, local, value, .. } => {
                push(&mut self.attributes, ((prefix.as_str(), local.as_str()), place))?;
                each_piece(source, value.as_str(), |_| Ok(()))
            }
            Token::ElementEnd { end, .. } => self.end_tag(end, place, place + written.len()),
            Token::Text { .. } => each_piece(source, written, |_| Ok(())),
            _ => Ok(()),
        }
    }

    /// Takes the `>` or `/>` of a start tag, or a whole end tag, which lies from `place` to `end`.
    fn end_tag(&mut self, kind: ElementEnd<'a>, place: usize, end: usize) -> Result<()> {
        let source = self.source;
        let Some(mut element) = self.open.pop() else {
            return Err(ill_formed(source, place, "unexpected close tag"));
        };
        match kind {
            ElementEnd::Close(prefix, local)
                if element.name != (prefix.as_str(), local.as_str()) =>
            {
                let [expected, found] = [element.name.1, local.as_str()].map(quoted);
                return Err(ill_formed(
                    source,
                    place,
                    format!("expected the end of {expected}, not of {found}"),
                ));
            }
            ElementEnd::Close(..) => {}
            ElementEnd::Open | ElementEnd::Empty => self.check_start_tag(&mut element)?,
        }
        let after = self.spans.len() as u32;
        let span = &mut self.spans[element.index];
        if kind == ElementEnd::Open {
            self.open.push(element);
            return source.check_nesting(span.start as usize, self.open.len());
        }
        (span.end, span.after) = (end as u32, after);
        for prefix in element.prefixes {
            self.prefixes.remove(prefix);
        }
        Ok(())
    }

    /// Refuses an attribute that is given twice, and a prefix that is not declared.
    fn check_start_tag(&mut self, element: &mut Open<'a>) -> Result<()> {
        let source = self.source;
        sort(&mut self.attributes, &Ord::cmp, source.meter)?;
        if let Some(&[_, ((_, name), place)]) =
            self.attributes.windows(2).find(|pair| pair[0].0 == pair[1].0)
        {
            return Err(ill_formed(
                source,
                place,
                format!("the attribute {} is given twice", quoted(name)),
            ));
        }
        for &((prefix, name), _) in source.polled(&self.attributes) {
            if prefix == "xmlns" && self.prefixes.with_room(1)?.insert(name) {
                push(&mut element.prefixes, name)?;
            }
        }
        let own = (element.name, self.spans[element.index].start as usize);
        let attributes = self.attributes.drain(..).filter(|((prefix, _), _)| *prefix != "xmlns");
        for ((prefix, _), place) in attributes.chain([own]) {
            if !["", "xml"].contains(&prefix) && !self.prefixes.contains(prefix) {
                return Err(ill_formed(
                    source,
                    place,
                    format!("the namespace prefix {} is not declared", quoted(prefix)),
                ));
            }
        }
        Ok(())
    }
}

#[derive(Clone, Copy)]
pub(super) struct Element<'a> {
    document: &'a Document<'a>,
    index: u32,
}

impl PartialEq for Element<'_> {
    fn eq(&self, other: &Self) -> bool {
        self.index == other.index
    }
}

impl<'a> Element<'a> {
    fn span(self) -> Span {
        self.document.spans[self.index as usize]
    }

    fn written(self) -> &'a str {
        &self.document.source.text[self.place()..self.span().end as usize]
    }

    /// The tokens from the start tag to the end tag, which were all checked before.
    fn tokens(self) -> impl Iterator<Item = Token<'a>> {
        let written = self.written();
        self.document.source.polled(Tokenizer::from_fragment(written, 0..written.len()).flatten())
    }

    pub(super) fn place(self) -> usize {
        self.span().start as usize
    }

    /// The name without its prefix.
    pub(super) fn name(self) -> &'a str {
        let tag = &self.written()[1..];
        let len = tag
            .bytes()
            .take_while(|byte| !b"/>".contains(byte) && !byte.is_ascii_whitespace())
            .count();
        tag[..len].split_once(':').map_or(&tag[..len], |(_, local)| local)
    }

    pub(super) fn parent(self) -> Option<Self> {
        (self.index > 0).then(|| Self { index: self.span().parent, ..self })
    }

    pub(super) fn children(self) -> impl Iterator<Item = Self> {
        let inside = move |index| (index < self.span().after).then_some(Self { index, ..self });
        let children =
            std::iter::successors(inside(self.index + 1), move |child| inside(child.span().after));
        self.document.source.polled(children)
    }

    /// The element itself, and all those within it.
    pub(super) fn descendants(self) -> impl Iterator<Item = Self> {
        (self.index..self.span().after).map(move |index| Self { index, ..self })
    }

    /// The attributes, except those that declare namespaces.
    pub(super) fn attributes(self) -> impl Iterator<Item = Attribute<'a>> {
        let source = self.document.source;
        let in_tag = self.tokens().take_while(|token| !matches!(token, Token::ElementEnd { .. }));
        in_tag.filter_map(move |token| match token {
            Token::Attribute { prefix, local, value, .. }
                if prefix != "xmlns" && local != "xmlns" =>
            {
                Some(Attribute { source, name: local.as_str(), written: value.as_str() })
            }
            _ => None,
        })
    }

    /// Whether anything lies between the start tag and the end tag.
    pub(super) fn has_content(self) -> bool {
        let from_end_of_tag =
            self.tokens().skip_while(|token| !matches!(token, Token::ElementEnd { .. }));
        from_end_of_tag.take(3).count() == 3
    }

    /// The text that lies directly in the element.
    pub(super) fn text(self) -> Result<Cow<'a, str>> {
        let (mut text, mut depth) = (Cow::Borrowed(""), 0);
        for token in self.tokens() {
            match token {
                Token::ElementEnd { end: ElementEnd::Open, .. } => depth += 1,
                Token::ElementEnd { end: ElementEnd::Close(..), .. } => depth -= 1,
                Token::Cdata { text: more, .. } if depth == 1 => {
                    push_piece(&mut text, more.as_str())?
                }
                Token::Text { text: more } if depth == 1 => {
                    each_piece(self.document.source, more.as_str(), |piece| match piece {
                        Piece::Literal(more) => push_piece(&mut text, more),
                        Piece::Reference(character) => push_char(to_mut(&mut text)?, character),
                    })?
                }
                _ => {}
            }
        }
        Ok(text)
    }
}

pub(super) struct Attribute<'a> {
    source: &'a SourceText<'a>,
    /// The name without its prefix.
    pub(super) name: &'a str,
    written: &'a str,
}

impl<'a> Attribute<'a> {
    /// The value, in which XML reads a literal tab or line break as a space.
    pub(super) fn value(&self) -> Result<Cow<'a, str>> {
        let mut value = Cow::Borrowed("");
        each_piece(self.source, self.written, |piece| match piece {
            Piece::Literal(more) if more.contains(['\t', '\n']) => {
                push_str(to_mut(&mut value)?, &joined(more.split(['\t', '\n']), " ")?)
            }
            Piece::Literal(more) => push_piece(&mut value, more),
            Piece::Reference(character) => push_char(to_mut(&mut value)?, character),
        })?;
        Ok(value)
    }
}

enum Piece<'a> {
    Literal(&'a str),
    /// What a reference such as `&lt;` or `&#60;` stands for.
    Reference(char),
}

/// Splits a text or the value of an attribute at its references, and refuses a bad one.
fn each_piece<'a>(
    source: &SourceText<'_>,
    mut rest: &'a str,
    mut visit: impl FnMut(Piece<'a>) -> crate::Result<()>,
) -> Result<()> {
    while let Some(start) = rest.find('&') {
        visit(Piece::Literal(&rest[..start]))?;
        let (place, mut stream) = (source.place_of(rest) + start, Stream::from(&rest[start..]));
        source.poll(place)?;
        match stream.consume_reference() {
            Ok(Reference::Char(character)) => visit(Piece::Reference(character))?,
            Ok(Reference::Entity(name)) => {
                return Err(ill_formed(
                    source,
                    place,
                    format!("unknown entity reference {}", quoted(name)),
                ));
            }
            Err(_) => return Err(ill_formed(source, place, "malformed entity reference")),
        }
        rest = &rest[start + stream.pos()..];
    }
    Ok(visit(Piece::Literal(rest))?)
}

fn ill_formed(source: &SourceText<'_>, place: usize, cause: impl Display) -> DetailedError {
    source.error(place, format!("not well-formed XML: {cause}"))
}

/// The tokenizer's error, which reads `WHAT at ROW:COLUMN cause WHY at ROW:COLUMN` or shorter.
fn syntax_error(first_line: usize, error: xmlparser::Error) -> DetailedError {
    let message = error.to_string();
    let cause = message.split_once(" cause ").map_or(message.as_str(), |(_, why)| why);
    let (cause, position) = cause.rsplit_once(" at ").unwrap_or((cause, ""));
    let row = position.split(':').next().and_then(number).unwrap_or(error.pos().row as usize);
    error_at_line(first_line + row - 1, format!("not well-formed XML: {}", cause.escape_debug()))
}
