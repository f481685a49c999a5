//! A cursor over the tokens of DOT or HOA, with one token of lookahead.

use super::SourceText;
use crate::table::quoted;
use crate::trusted::{DetailedError, diagnosis::Result};

/// The tokens of a language. `Default` gives the token for the end of the file, and `From<char>`
/// the token for a punctuation symbol.
pub(super) trait Scan<'a>: Default + PartialEq + From<char> {
    /// Takes white space and comments from `lexer.rest`.
    fn skip_comments(lexer: &mut Lexer<'a, Self>) -> Result<()>;

    /// Takes the next token from `lexer.rest`.
    fn scan(lexer: &mut Lexer<'a, Self>) -> Result<Self>;
}

#[derive(Clone)]
pub(super) struct Lexer<'a, T> {
    pub(super) source: &'a SourceText<'a>,
    /// The text after `token`.
    pub(super) rest: &'a str,
    pub(super) token: T,
    /// Where `token` starts.
    pub(super) place: usize,
    pub(super) previous_place: usize,
}

impl<'a, T: Scan<'a>> Lexer<'a, T> {
    pub(super) fn new(source: &'a SourceText<'a>) -> Result<Self> {
        let mut lexer =
            Self { source, rest: source.text, token: T::default(), place: 0, previous_place: 0 };
        lexer.advance()?;
        Ok(lexer)
    }

    pub(super) fn error(&self, cause: impl std::fmt::Display) -> DetailedError {
        self.source.error(self.place, cause)
    }

    pub(super) fn unclosed_comment(&self) -> DetailedError {
        self.source.error(self.source.place_of(self.rest), "a comment is never closed")
    }

    pub(super) fn expected(&self, what: &str) -> DetailedError {
        match self.source.text[self.place..self.source.place_of(self.rest)].trim_end() {
            "" => self.error(format!("the file ends where {what} should come")),
            found => self.error(format!("expected {what}, but found {}", quoted(found))),
        }
    }

    pub(super) fn advance(&mut self) -> Result<()> {
        T::skip_comments(self)?;
        self.previous_place = std::mem::replace(&mut self.place, self.source.place_of(self.rest));
        self.source.poll(self.place)?;
        self.token = T::scan(self)?;
        Ok(())
    }

    /// Moves past the current token if it is this one, and says whether it was.
    #[inline]
    pub(super) fn accept(&mut self, token: impl Into<T>) -> Result<bool> {
        if self.token != token.into() {
            return Ok(false);
        }
        self.advance()?;
        Ok(true)
    }

    pub(super) fn expect(&mut self, symbol: char) -> Result<()> {
        if self.accept(symbol)? { Ok(()) } else { Err(self.expected(&format!("`{symbol}`"))) }
    }

    /// Takes `len` bytes from the start of `rest`.
    pub(super) fn take(&mut self, len: usize) -> &'a str {
        let taken;
        (taken, self.rest) = self.rest.split_at(len);
        taken
    }
}
