//! What a circuit is, and how an AIGER file or a caller's gates become one.
//!
//! A certificate of a circuit is checked against the [`Netlist`], so all of this is trusted.
//!
//! | Module | Holds |
//! | --- | --- |
//! | [`netlist`] | a circuit in normal form |
//! | [`gates`] | a circuit in any order, and the way to normal form |
//! | [`parser`], [`writer`] | the two encodings of AIGER, and the binary one of a netlist |
//! | [`names`] | finding inputs and latches by their names |

mod gates;
mod names;
mod netlist;
mod parser;
mod writer;

pub use gates::*;
#[allow(unused_imports, reason = "only the automaton of a circuit needs it")]
pub(crate) use names::signal_name;
pub use netlist::*;
#[allow(unused_imports, reason = "only the automaton of a circuit needs it")]
pub(crate) use parser::parse;
