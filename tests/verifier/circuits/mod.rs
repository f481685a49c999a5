//! The same for certificates of circuits, and for the netlists that they are checked against.

pub mod forgery;
mod oracle;
mod prover;
pub mod rules;
