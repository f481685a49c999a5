//! The certificate of an answer: a word for a question, or that there is none.

mod certificate;
mod verify;

pub use certificate::*;
pub use verify::*;
