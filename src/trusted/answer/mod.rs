//! The certificate of an answer: a word for a question, or that there is none.
//!
//! `certificate` is the data, and `verify` has the rules. `codec` chooses between `binary` and
//! `json`. A certificate is a claim until [`verify_answer`] accepts it: any number in it may be out
//! of range.

mod binary;
mod certificate;
mod codec;
mod json;
mod verify;

pub(crate) use super::encoding::list::{List, Set};
pub use certificate::*;
pub use verify::*;
