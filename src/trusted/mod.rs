//! The automaton, the certificates and their verifiers: all that a user of a verifier has to trust.
//!
//! The rules are in `verdict/verify.rs`, `answer/verify/` and `circuit/verify.rs`: start there.
//! Nothing here depends on a feature, or imports from the rest of the crate, except the plain data
//! of `options`.
//!
//! | Module | Holds |
//! | --- | --- |
//! | [`verdict`], [`answer`], [`circuit`] | one kind of certificate each: its data, its codec and its rules |
//! | [`kind`], [`any`] | the table of those kinds, and a certificate of whichever kind |
//! | [`encoding`] | what the codecs share |
//! | [`automaton`], [`aiger`], [`question`], [`header`] | what a certificate is about |
//! | [`error`], [`diagnosis`], [`rule`] | how a call fails |
//! | [`lists`], [`memory`], [`progress`], [`quoting`], [`mod@named`] | the tools that those use |

#![forbid(unsafe_code)]

pub(crate) mod aiger;
pub(crate) mod answer;
mod any;
mod automaton;
pub(crate) mod circuit;
pub(crate) mod diagnosis;
mod encoding;
mod error;
mod header;
mod kind;
mod lists;
pub(crate) mod memory;
mod named;
mod progress;
mod question;
mod quoting;
mod rule;
mod verdict;

#[allow(unused_imports, reason = "only the makers of certificates need it")]
pub(crate) use answer::most_phrases;
pub use answer::{AnswerCertificate, CertifiedLetters, CertifiedWord, ProvedAnswer, verify_answer};
pub use any::AnyCertificate;
pub use automaton::*;
pub use diagnosis::*;
pub use encoding::{Encoding, Listed};
pub(crate) use error::require;
pub use error::{Error, Result};
pub(crate) use header::Header;
pub(crate) use kind::Kind;
pub use lists::*;
pub(crate) use named::{in_words, named};
pub(crate) use progress::*;
pub use question::*;
pub(crate) use quoting::{listed, quoted};
pub use rule::*;
pub use verdict::*;
