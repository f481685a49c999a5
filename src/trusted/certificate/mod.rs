//! The certificates as data, and their two encodings. None of the method's logic is here.
//!
//! A certificate is a claim until [`verify`](crate::verify()) accepts it: any number in it may be
//! out of range. The only invariant is that its lists are well formed.

pub(crate) mod answer;
mod binary;
mod body;
mod claim;
mod encoding;
mod history;
mod json;
mod strict;

pub use answer::AnswerCertificate;
pub use claim::*;
pub use encoding::{AnyCertificate, Encoding};
pub use history::*;
