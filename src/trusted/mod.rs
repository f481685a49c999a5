//! All that a user of the verifier has to trust, and all of the crate without features.
//!
//! Start with [`verify`](mod@verify), which holds the rules. Nothing here imports from the rest of
//! the crate, or depends on a feature.

#![forbid(unsafe_code)]

pub(crate) mod automaton;
pub(crate) mod certificate;
pub(crate) mod diagnosis;
pub(crate) mod error;
pub(crate) mod memory;
pub(crate) mod options;
pub(crate) mod progress;
pub(crate) mod rule;
pub(crate) mod verify;

pub(crate) use automaton::{Automaton, Letter, State};
pub(crate) use certificate::{Certificate, History, StateSets, Verdict, Vertex};
pub(crate) use diagnosis::{DetailedError, ErrorKind, Place};
pub(crate) use error::{Error, Result};
pub(crate) use options::Options;
pub(crate) use progress::{Meter, STRETCH};
