//! What a circuit is, and how an AIGER file or a caller's gates become one.
//!
//! A certificate of a circuit is checked against the [`Netlist`], so all of this is trusted.
//!
//! | Module | Holds |
//! | --- | --- |
//! | [`netlist`] | a circuit in normal form |
//! | [`gates`] | a circuit in any order, and the way to normal form |
//! | [`parser`], [`writer`] | the two encodings of AIGER, and the binary one of a netlist |
//! | [`symbols`], [`names`] | the names of inputs and latches, and finding signals by name |

mod gates;
mod names;
mod netlist;
mod parser;
mod symbols;
mod writer;

pub use gates::*;
pub use netlist::*;
#[allow(unused_imports, reason = "only tables and reports need them")]
pub(crate) use {names::split_index, parser::parse, symbols::Symbols};
