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
mod state_sets;
mod version;

#[cfg(feature = "solver")]
pub(crate) use claim::Header;
pub use claim::{Certificate, Verdict};
pub use encoding::Encoding;
#[cfg(feature = "solver")]
pub(crate) use history::Entry;
pub use history::{History, Step, Vertex};
pub use state_sets::StateSets;
