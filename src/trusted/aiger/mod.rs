//! What a circuit is, and how an AIGER file or a caller's gates become one.
//!
//! A certificate of a circuit is checked against the [`Netlist`], so all of this is trusted.
//!
//! | Module | Holds |
//! | --- | --- |
//! | [`netlist`] | a circuit in normal form |
//! | [`gates`] | a circuit in any order, and the way to normal form |
//! | [`parser`] | the two encodings of AIGER |

mod gates;
mod netlist;
mod parser;

pub use gates::*;
pub(crate) use netlist::*;
pub(crate) use parser::parse;
