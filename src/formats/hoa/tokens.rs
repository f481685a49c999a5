//! The tokens of HOA.

use crate::formats::{Lexer, Scan, number};
use crate::trusted::diagnosis::Result;

#[derive(Clone, Copy, Default, PartialEq)]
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
    #[default]
    EndOfFile,
}

const MARKERS: [(&str, Token<'_>); 3] =
    [("--BODY--", Token::Body), ("--END--", Token::End), ("--ABORT--", Token::Abort)];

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

impl From<char> for Token<'_> {
    fn from(symbol: char) -> Self {
        Self::Symbol(symbol)
    }
}

impl<'a> Lexer<'a, Token<'a>> {
    pub(super) fn is_header(&self, name: &str) -> bool {
        matches!(self.token, Token::Header(found) if found.eq_ignore_ascii_case(name))
    }

    pub(super) fn number(&mut self, what: &str) -> Result<usize> {
        let Token::Number(number) = self.token else { return Err(self.expected(what)) };
        self.advance()?;
        Ok(number)
    }
}

impl<'a> Scan<'a> for Token<'a> {
    fn skip_comments(lexer: &mut Lexer<'a, Self>) -> Result<()> {
        loop {
            lexer.rest = lexer.rest.trim_start();
            if !lexer.rest.starts_with("/*") {
                return Ok(());
            }
            let (end, depth) = comment_end(lexer.rest).ok_or_else(|| lexer.unclosed_comment())?;
            lexer.source.check_nesting(lexer.source.place_of(lexer.rest), depth)?;
            lexer.take(end);
        }
    }

    fn scan(lexer: &mut Lexer<'a, Self>) -> Result<Self> {
        let rest = lexer.rest;
        let run = |from: usize, belongs: fn(u8) -> bool| {
            from + rest.bytes().skip(from).take_while(|&byte| belongs(byte)).count()
        };
        let name_end = || {
            let end = run(1, |byte| byte.is_ascii_alphanumeric() || b"_-.".contains(&byte));
            rest[..end].find("--ABORT--").unwrap_or(end)
        };
        let (token, len) = match rest.chars().next() {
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
                (Token::String, 1 + end.ok_or_else(|| lexer.error("a string is never closed"))?)
            }
            Some(symbol) => {
                let starts = |text: &str| {
                    rest.get(..text.len()).is_some_and(|start| start.eq_ignore_ascii_case(text))
                };
                match MARKERS.into_iter().find(|(text, _)| starts(text)) {
                    Some((text, marker)) => (marker, text.len()),
                    None => (Token::Symbol(symbol), symbol.len_utf8()),
                }
            }
        };
        lexer.take(len);
        Ok(token)
    }
}
