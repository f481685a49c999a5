//! The tokens of HOA.

use crate::formats::{Source, number};
use crate::table::quoted;
use crate::trusted::{DetailedError, diagnosis::Result};

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Token<'a> {
    /// A name followed by a colon, without the colon.
    Header(&'a str),
    Identifier(&'a str),
    Alias(&'a str),
    Number(usize),
    String,
    Symbol(char),
    Body,
    End,
    Abort,
    EndOfFile,
}

/// Where the comment at the start of `text` ends, and how deeply it nests.
pub(crate) fn comment_end(text: &str) -> Option<(usize, usize)> {
    let (mut place, mut depth, mut deepest) = (0, 0, 0);
    loop {
        match text.as_bytes().get(place..place + 2)? {
            b"/*" => (place, depth, deepest) = (place + 2, depth + 1, deepest.max(depth + 1)),
            b"*/" if depth == 1 => return Some((place + 2, deepest)),
            b"*/" => (place, depth) = (place + 2, depth - 1),
            _ => place += 1,
        }
    }
}

#[derive(Clone)]
pub(super) struct Lexer<'a> {
    source: &'a Source<'a>,
    rest: &'a str,
    pub(super) token: Token<'a>,
    pub(super) place: usize,
}

impl<'a> Lexer<'a> {
    pub(super) fn new(source: &'a Source<'a>) -> Result<Self> {
        let mut lexer = Self { source, rest: source.text, token: Token::EndOfFile, place: 0 };
        lexer.advance()?;
        Ok(lexer)
    }

    pub(super) fn error(&self, cause: impl std::fmt::Display) -> DetailedError {
        self.source.error(self.place, cause)
    }

    pub(super) fn expected(&self, what: &str) -> DetailedError {
        let found = &self.source.text[self.place..self.source.place_of(self.rest)];
        let found = if found.is_empty() { "the end of the file".into() } else { quoted(found) };
        self.error(format!("expected {what}, but found {found}"))
    }

    pub(super) fn is_header(&self, name: &str) -> bool {
        matches!(self.token, Token::Header(found) if found.eq_ignore_ascii_case(name))
    }

    pub(super) fn accept(&mut self, token: Token<'_>) -> Result<bool> {
        let found = self.token == token;
        if found {
            self.advance()?;
        }
        Ok(found)
    }

    pub(super) fn expect(&mut self, symbol: char) -> Result<()> {
        if self.accept(Token::Symbol(symbol))? {
            Ok(())
        } else {
            Err(self.expected(&format!("`{symbol}`")))
        }
    }

    pub(super) fn number(&mut self, what: &str) -> Result<usize> {
        let Token::Number(number) = self.token else { return Err(self.expected(what)) };
        self.advance()?;
        Ok(number)
    }

    pub(super) fn advance(&mut self) -> Result<()> {
        loop {
            self.rest = self.rest.trim_start();
            self.place = self.source.place_of(self.rest);
            if !self.rest.starts_with("/*") {
                break;
            }
            let (end, depth) =
                comment_end(self.rest).ok_or_else(|| self.error("a comment is never closed"))?;
            self.source.check_nesting(self.place, depth)?;
            self.rest = &self.rest[end..];
        }
        self.source.poll(self.place)?;
        let len;
        (self.token, len) = self.next_token()?;
        self.rest = &self.rest[len..];
        Ok(())
    }

    fn next_token(&self) -> Result<(Token<'a>, usize)> {
        let rest = self.rest;
        let run = |from: usize, belongs: fn(u8) -> bool| {
            from + rest.bytes().skip(from).take_while(|&byte| belongs(byte)).count()
        };
        let name_end = || {
            let end = run(1, |byte| byte.is_ascii_alphanumeric() || b"_-.".contains(&byte));
            rest[..end].find("--ABORT--").unwrap_or(end)
        };
        Ok(match rest.chars().next() {
            None => (Token::EndOfFile, 0),
            Some('0'..='9') => {
                let end = run(0, |byte| byte.is_ascii_digit());
                (Token::Number(number(&rest[..end]).unwrap_or(usize::MAX)), end)
            }
            Some('a'..='z' | 'A'..='Z' | '_') => match rest.split_at(name_end()) {
                (name, after) if after.starts_with(':') => (Token::Header(name), name.len() + 1),
                (name, _) => (Token::Identifier(name), name.len()),
            },
            Some('@') => (Token::Alias(&rest[..name_end()]), name_end()),
            Some('"') => {
                let mut escaped = true;
                let closes = |byte: u8| {
                    let ends = byte == b'"' && !escaped;
                    escaped = byte == b'\\' && !escaped;
                    ends
                };
                let end = rest.bytes().position(closes);
                (Token::String, 1 + end.ok_or_else(|| self.error("a string is never closed"))?)
            }
            Some(symbol) => {
                let markers = [
                    ("--BODY--", Token::Body),
                    ("--END--", Token::End),
                    ("--ABORT--", Token::Abort),
                ];
                let starts = |text: &str| {
                    rest.get(..text.len()).is_some_and(|start| start.eq_ignore_ascii_case(text))
                };
                let marker = markers.into_iter().find(|(text, _)| starts(text));
                marker.map_or((Token::Symbol(symbol), symbol.len_utf8()), |(text, token)| {
                    (token, text.len())
                })
            }
        })
    }
}
