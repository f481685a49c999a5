//! Text and pictures for people. Names from a file are only ever data in any of them.
//!
//! A [`Story`] tells a certificate in any [`Form`], and [`draw`] shows an automaton alone.
//!
//! ```
//! use reachcert::formats::NamedAutomaton;
//! use reachcert::render::{Form, Story};
//! use reachcert::{Automaton, Options, certify};
//!
//! let named = NamedAutomaton::from(Automaton::from_rows(&[[1, 2, 0], [1, 1, 2]])?);
//! let certificate = certify(named.automaton())?;
//! let mut page = Vec::new();
//! Story::new(&named, &certificate, &Options::default())?.write(Form::Html, &mut page)?;
//! assert!(page.starts_with(b"<!DOCTYPE html>"));
//! # Ok::<(), reachcert::Error>(())
//! ```

mod dot;
pub(crate) mod escape;
pub(crate) mod findings;
mod html;
pub(crate) mod initialization;
pub(crate) mod json;
pub(crate) mod names;
mod offers;
mod page;
mod reasons;
pub(crate) mod signals;
mod steps;
pub(crate) mod story;
mod svg;
mod text;

use std::io::Write;

pub use story::Story;
pub use svg::draw;

use crate::trusted::{Result, named};

/// A path that programs written against 1.1 and 1.2 import. It is no part of the API.
#[doc(hidden)]
pub mod internal {
    pub use super::findings::write_findings;
}

named! {
    /// A way to tell a [`Story`]. Each is UTF-8.
    pub enum Form {
        /// Sentences.
        Text = "text",
        /// One object on one line, with the reasons for a "no" in full.
        Json = "json",
        /// A Graphviz picture of the automaton and the reduction graph.
        Dot = "dot",
        /// One interactive page that needs no network.
        Html = "html",
        /// The sentences and the pictures as one still element, with no scripts, ids or style sheets.
        /// Any number can stand in one page, such as a notebook's.
        HtmlFragment = "html-fragment",
        /// The opening, the automaton and the reduction graph as a picture, like that of [`draw`].
        Svg = "svg",
    }
}

impl Story<'_> {
    /// Tells the story. Where it would be too large to read, a summary takes its place.
    ///
    /// # Errors
    /// - [`Error::Io`](crate::Error::Io) if `out` fails.
    /// - [`Error::OutOfMemory`](crate::Error::OutOfMemory) if a word of the history does not fit.
    pub fn write(&self, form: Form, mut out: impl Write) -> Result<()> {
        match form {
            Form::Text => text::write(&mut out, self),
            Form::Json => {
                escape::write_json(&mut out, json::explained(self))?;
                Ok(writeln!(out)?)
            }
            Form::Dot => dot::write(&mut out, self),
            Form::Html => page::write(&mut out, self),
            Form::HtmlFragment => html::write_fragment(&mut out, self),
            Form::Svg => svg::write(&mut out, self),
        }
    }
}
