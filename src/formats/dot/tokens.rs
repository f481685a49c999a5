//! The tokens of the DOT language.

use std::borrow::Cow;

use crate::collections::fallible::{push_piece, push_str, to_mut};
use crate::formats::{Lexer, Scan};
use crate::trusted::diagnosis::Result;

/// What DOT calls an ID: a name, a numeral, a quoted string or an HTML string.
#[derive(Clone, Default, PartialEq)]
pub(super) struct Id<'a> {
    pub(super) text: Cow<'a, str>,
    pub(super) is_html: bool,
}

#[derive(Clone, Default, PartialEq)]
pub(super) enum Token<'a> {
    Id(Id<'a>),
    /// In lower case.
    Keyword(&'static str),
    Arrow,
    UndirectedEdge,
    Symbol(char),
    #[default]
    EndOfFile,
}

const KEYWORDS: [&str; 6] = ["node", "edge", "graph", "digraph", "subgraph", "strict"];

impl From<char> for Token<'_> {
    fn from(symbol: char) -> Self {
        Self::Symbol(symbol)
    }
}

impl<'a> Scan<'a> for Token<'a> {
    fn skip_comments(lexer: &mut Lexer<'a, Self>) -> Result<()> {
        loop {
            lexer.rest = lexer.rest.trim_start();
            let len = match lexer.rest.as_bytes() {
                [b'#', ..] | [b'/', b'/', ..] => lexer.rest.find('\n').unwrap_or(lexer.rest.len()),
                [b'/', b'*', ..] => {
                    4 + lexer.rest[2..].find("*/").ok_or_else(|| lexer.unclosed_comment())?
                }
                _ => return Ok(()),
            };
            lexer.take(len);
        }
    }

    fn scan(lexer: &mut Lexer<'a, Self>) -> Result<Self> {
        let plain = |text: &'a str| Token::Id(Id { text: text.into(), is_html: false });
        let in_name =
            |c: char| c.is_ascii_alphanumeric() || c == '_' || !c.is_ascii() && !c.is_whitespace();
        Ok(match lexer.rest.as_bytes() {
            [] => Token::EndOfFile,
            [b'"', ..] => Token::Id(Id { text: lexer.joined_strings()?, is_html: false }),
            [b'<', ..] => Token::Id(Id { text: lexer.html()?.into(), is_html: true }),
            [b'-', second @ (b'>' | b'-'), ..] => {
                lexer.take(2);
                if *second == b'>' { Token::Arrow } else { Token::UndirectedEdge }
            }
            [b'0'..=b'9', ..] | [b'-' | b'.', b'0'..=b'9', ..] | [b'-', b'.', b'0'..=b'9', ..] => {
                let in_numeral = |byte: &u8| byte.is_ascii_digit() || *byte == b'.';
                let len = 1 + lexer.rest[1..].bytes().take_while(in_numeral).count();
                // Graphviz would warn and split `5c` in two, which is never what was meant.
                if lexer.rest[len..].starts_with(in_name) {
                    return Err(lexer.error("a name that starts with a digit needs quotes"));
                }
                plain(lexer.take(len))
            }
            _ if lexer.rest.starts_with(in_name) => {
                let name = lexer.take(lexer.rest.find(|c| !in_name(c)).unwrap_or(lexer.rest.len()));
                let keyword = KEYWORDS.into_iter().find(|known| name.eq_ignore_ascii_case(known));
                keyword.map_or(plain(name), Token::Keyword)
            }
            [symbol, ..] => {
                lexer.take(1);
                Token::Symbol(char::from(*symbol))
            }
        })
    }
}

impl<'a> Lexer<'a, Token<'a>> {
    pub(super) fn optional_id(&mut self) -> Result<Option<Id<'a>>> {
        let Token::Id(id) = &mut self.token else { return Ok(None) };
        let id = std::mem::take(id);
        self.advance()?;
        Ok(Some(id))
    }

    pub(super) fn id(&mut self, what: &str) -> Result<Id<'a>> {
        self.optional_id()?.ok_or_else(|| self.expected(what))
    }

    /// Quoted strings joined by `+`.
    fn joined_strings(&mut self) -> Result<Cow<'a, str>> {
        let mut text = self.string()?;
        loop {
            Token::skip_comments(self)?;
            let Some(after) = self.rest.strip_prefix('+') else { return Ok(text) };
            self.rest = after;
            Token::skip_comments(self)?;
            if !self.rest.starts_with('"') {
                return Err(self.error("`+` joins two quoted strings"));
            }
            push_str(to_mut(&mut text)?, &self.string()?)?;
        }
    }

    /// Only `\"` and a wrapped line are escapes here. Other backslashes stay, for labels to read.
    fn string(&mut self) -> Result<Cow<'a, str>> {
        self.take(1);
        let mut text = Cow::Borrowed("");
        loop {
            let len =
                self.rest.find(['"', '\\']).ok_or_else(|| self.error("a quote is never closed"))?;
            push_piece(&mut text, self.take(len))?;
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
            push_piece(&mut text, meaning)?;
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
