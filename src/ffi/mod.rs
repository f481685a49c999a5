//! The C ABI. The doc comments here become those of `include/reachcert.h`, and the conventions at
//! the top of that header, which `cbindgen.toml` holds, are the safety contract of every function.
//!
//! Handles come in as `Option<&T>`, so null is a case that must be handled. Every function that can
//! fail runs inside [`status::guarded`], and checks its outputs before it does any work.

#![allow(unsafe_code, non_camel_case_types)]

mod pointers;

// The header declares things in this order.
mod status;

mod automaton;

#[cfg(feature = "formats")]
mod read;

#[cfg(feature = "solver")]
mod solve;

mod certificate;

mod answer;

#[cfg(feature = "solver")]
mod words;
