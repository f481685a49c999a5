//! The two encodings of a certificate.

mod binary;
mod body;
mod file;
mod json;
pub(super) mod strict;

pub use file::{AnyCertificate, Encoding};
