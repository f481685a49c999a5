//! The tokens of the DOT language.

use std::borrow::Cow;

use crate::formats::Source;
use crate::table::quoted;
use crate::trusted::{DetailedError, diagnosis::Result};

/// What DOT calls an ID: a name, a numeral, a quoted string or an HTML string.
#[derive(Clone, Default, PartialEq, Eq, Hash)]
pub(super) struct Id<'a> {
    pub(super) text: Cow<'a, str>,
    pub(super) is_html: bool,
}

#[derive(Clone, PartialEq)]
pub(super) enum Token<'a> {
    Id(Id<'a>),
    /// In lower case.
    Keyword(&'static str),
    Arrow,
    UndirectedEdge,
    Symbol(char),
    EndOfFile,
}

const KEYWORDS: [&str; 6] = ["node", "edge", "graph", "digraph", "subgraph", "strict"];

pub(super) struct Lexer<'a> {
    source: &'a Source<'a>,
    rest: &'a str,
    pub(super) token: Token<'a>,
    pub(super) place: usize,
    pub(super) previous_place: usize,
}

impl<'a> Lexer<'a> {
    pub(super) fn new(source: &'a Source<'a>) -> Result<Self> {
        let mut lexer = Self {
            source,
            rest: source.text,
            token: Token::EndOfFile,
            place: 0,
            previous_place: 0,
        };
        lexer.advance()?;
        Ok(lexer)
    }

    pub(super) fn error(&self, cause: impl std::fmt::Display) -> DetailedError {
        self.source.error(self.place, cause)
    }

    pub(super) fn expected(&self, what: &str) -> DetailedError {
        match self.source.text[self.place..self.source.place_of(self.rest)].trim_end() {
            "" => self.error(format!("the file ends where {what} should come")),
            found => self.error(format!("expected {what}, but found {}", quoted(found))),
        }
    }

    /// Returns the current token and moves to the next.
    pub(super) fn advance(&mut self) -> Result<Token<'a>> {
        self.skip_comments()?;
        self.previous_place = std::mem::replace(&mut self.place, self.source.place_of(self.rest));
        self.source.poll(self.place)?;
        let next = self.next_token()?;
        Ok(std::mem::replace(&mut self.token, next))
    }

    pub(super) fn accept(&mut self, token: Token<'_>) -> Result<bool> {
        Ok(self.token == token && self.advance().map(|_| true)?)
    }

    pub(super) fn expect(&mut self, symbol: char) -> Result<()> {
        if self.accept(Token::Symbol(symbol))? {
            Ok(())
        } else {
            Err(self.expected(&format!("`{symbol}`")))
        }
    }

    pub(super) fn optional_id(&mut self) -> Result<Option<Id<'a>>> {
        let Token::Id(id) = &mut self.token else { return Ok(None) };
        let id = std::mem::take(id);
        self.advance()?;
        Ok(Some(id))
    }

    pub(super) fn id(&mut self, what: &str) -> Result<Id<'a>> {
        self.optional_id()?.ok_or_else(|| self.expected(what))
    }

    fn skip_comments(&mut self) -> Result<()> {
        loop {
            self.rest = self.rest.trim_start();
            let len = match self.rest.as_bytes() {
                [b'#', ..] | [b'/', b'/', ..] => self.rest.find('\n').unwrap_or(self.rest.len()),
                [b'/', b'*', ..] => {
                    let unclosed = || {
                        self.source
                            .error(self.source.place_of(self.rest), "a comment is never closed")
                    };
                    4 + self.rest[2..].find("*/").ok_or_else(unclosed)?
                }
                _ => return Ok(()),
            };
            self.take(len);
        }
    }

    fn take(&mut self, len: usize) -> &'a str {
        let taken;
        (taken, self.rest) = self.rest.split_at(len);
        taken
    }

    fn next_token(&mut self) -> Result<Token<'a>> {
        let plain = |text: &'a str| Token::Id(Id { text: text.into(), is_html: false });
        let in_name =
            |c: char| c.is_ascii_alphanumeric() || c == '_' || !c.is_ascii() && !c.is_whitespace();
        Ok(match self.rest.as_bytes() {
            [] => Token::EndOfFile,
            [b'"', ..] => Token::Id(Id { text: self.joined_strings()?, is_html: false }),
            [b'<', ..] => Token::Id(Id { text: self.html()?.into(), is_html: true }),
            [b'-', second @ (b'>' | b'-'), ..] => {
                self.take(2);
                if *second == b'>' { Token::Arrow } else { Token::UndirectedEdge }
            }
            [b'0'..=b'9', ..] | [b'-' | b'.', b'0'..=b'9', ..] | [b'-', b'.', b'0'..=b'9', ..] => {
                let len = 1 + self.rest[1..]
                    .bytes()
                    .take_while(|byte| byte.is_ascii_digit() || *byte == b'.')
                    .count();
                // Graphviz would warn and split `5c` in two, which is never what was meant.
                if self.rest[len..].starts_with(in_name) {
                    return Err(self.error("a name that starts with a digit needs quotes"));
                }
                plain(self.take(len))
            }
            _ if self.rest.starts_with(in_name) => {
                let name = self.take(self.rest.find(|c| !in_name(c)).unwrap_or(self.rest.len()));
                KEYWORDS
                    .into_iter()
                    .find(|keyword| name.eq_ignore_ascii_case(keyword))
                    .map_or(plain(name), Token::Keyword)
            }
            [symbol, ..] => {
                self.take(1);
                Token::Symbol(char::from(*symbol))
            }
        })
    }

    /// Quoted strings joined by `+`.
    fn joined_strings(&mut self) -> Result<Cow<'a, str>> {
        let mut text = self.string()?;
        loop {
            self.skip_comments()?;
            let Some(after) = self.rest.strip_prefix('+') else { return Ok(text) };
            self.rest = after;
            self.skip_comments()?;
            if !self.rest.starts_with('"') {
                return Err(self.error("`+` joins two quoted strings"));
            }
            text.to_mut().push_str(&self.string()?);
        }
    }

    /// Only `\"` and a wrapped line are escapes here. Other backslashes stay, for labels to read.
    fn string(&mut self) -> Result<Cow<'a, str>> {
        self.take(1);
        let mut text = Cow::Borrowed("");
        loop {
            let len =
                self.rest.find(['"', '\\']).ok_or_else(|| self.error("a quote is never closed"))?;
            text += self.take(len);
            let (len, meaning) = match self.rest.as_bytes() {
                [b'"', ..] => {
                    self.take(1);
                    return Ok(text);
                }
                [_, b'"', ..] => (2, "\""),
                [_, b'\n', ..] => (2, ""),
                [_, b'\\', ..] => (2, "\\\\"),
                _ => (1, "\\"),
            };
            self.take(len);
            text += meaning;
        }
    }

    fn html(&mut self) -> Result<&'a str> {
        let mut depth = 0;
        for (index, byte) in self.rest.bytes().enumerate() {
            depth = depth + usize::from(byte == b'<') - usize::from(byte == b'>');
            self.source.check_nesting(self.place, depth)?;
            if depth == 0 {
                return Ok(&self.take(index + 1)[1..index]);
            }
        }
        Err(self.error("`<` is never closed"))
    }
}
