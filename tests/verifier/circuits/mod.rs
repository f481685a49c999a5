//! The same for certificates of circuits, and for the netlists that they are checked against.

pub mod forgery;
mod netlist;
mod oracle;
mod prover;
mod question;
pub mod rules;
