//! The certificate of a circuit's initialization: the latches that a word sets, and perhaps that no
//! word sets them all.
//!
//! `certificate` is the data, and `verify` has the rules, which run the three-valued simulation of
//! `simulation`. A certificate is a claim until [`verify_circuit`] accepts it: any number in it may
//! be out of range.

mod answer;
mod certificate;
mod codec;
mod cube;
mod question;
mod simulation;
mod verify;

pub use answer::*;
pub use certificate::*;
pub use question::*;
pub use verify::*;
#[allow(unused_imports, reason = "only the makers of certificates need them")]
pub(crate) use {super::encoding::list::List, cube::*, simulation::*};
