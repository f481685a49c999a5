//! What the codecs of all kinds of certificate share. Nothing here knows the fields of a kind.
//!
//! [`file`] tells the two encodings apart, and [`binary`] and [`json`] frame a kind's fields and
//! give each error its place. Decoding proves nothing: any number that comes out may be out of
//! range, and it is for the kind's verifier to check it.
//!
//! Invariant: memory follows the bytes that have arrived, and never a count that a file states.

pub(super) mod binary;
pub(super) mod failure;
pub(super) mod file;
pub(super) mod json;
pub(super) mod list;
mod listed;
pub(super) mod strict;

pub use file::Encoding;
pub use listed::Listed;
