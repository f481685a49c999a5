//! The certificate as data, and its two encodings. None of the method's logic is here.
//!
//! A certificate is a claim until [`verify`](crate::verify()) accepts it: any number in it may be
//! out of range. The only invariant is that its lists are well formed.

mod binary;
mod body;
mod claim;
mod encoding;
mod history;
mod json;

pub use claim::*;
pub use encoding::Encoding;
pub use history::*;
