//! The certificate of a verdict: whether an automaton is completely reachable.
//!
//! `certificate` and `history` are the data, and `verify` has the rules. `codec` chooses between
//! `binary` and `json`, whose decoders both fill a `body`.
//!
//! A certificate is a claim until [`verify()`] accepts it: any number in it may be out of range.
//! The only invariant is that its lists are well formed.

mod binary;
mod body;
mod certificate;
mod codec;
mod history;
pub(super) mod json;
mod verify;

pub use certificate::*;
pub use history::*;
pub use verify::*;
