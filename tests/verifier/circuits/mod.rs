//! The same for certificates of circuits, and for the netlists that they are checked against.

mod cost;
mod decoding;
pub mod forgery;
pub mod golden;
mod netlist;
mod oracle;
mod prover;
mod question;
pub mod rules;
