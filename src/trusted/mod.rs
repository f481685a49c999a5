//! All that a user of the verifier has to trust, and all of the crate without features.
//!
//! Start with `verify.rs` and `verify_answer.rs`, which hold the rules. Nothing here depends on a
//! feature, or imports from the rest of the crate, except the plain data of `options`.

#![forbid(unsafe_code)]

mod automaton;
mod certificate;
pub(crate) mod diagnosis;
mod error;
mod lists;
pub(crate) mod memory;
mod named;
mod progress;
mod question;
mod rule;
mod verify;
mod verify_answer;

pub use automaton::*;
pub use certificate::*;
pub use diagnosis::*;
pub use error::{Error, Result};
pub use lists::*;
pub(crate) use named::named;
pub(crate) use progress::*;
pub use question::*;
pub use rule::*;
pub use verify::*;
pub use verify_answer::*;
