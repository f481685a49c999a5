//! The C ABI: a thin layer that checks a caller's pointers, calls the library, and turns the result
//! into a status and a handle.
//!
//! Each module is a part of `include/reachcert.h`. The doc comments of its public items become the
//! header's comments, so they are written for a C programmer. `reachcert.h.in` arranges the parts,
//! and `make header` writes the result. The conventions at the head of that file, with a function's
//! own comment, are the function's safety contract.
//!
//! # Invariants
//!
//! - A handle comes in as `Option<&T>`, or as `Option<Box<T>>` to be freed, so null is a case that
//!   the compiler makes us handle. Arrays and structs are read through [`pointers`].
//! - Every function that returns a status runs in a [`Call`], which checks the output and the
//!   options before any work is done, and lets no panic unwind into C.
//! - Handles can be freed in any order, so one that needs another's data shares it by an [`Arc`].

#![allow(unsafe_code, non_camel_case_types)]

mod answer;
mod automaton;
mod bytes;
mod call;
mod certificate;
mod certified_word;
mod circuit_answer;
mod circuit_certificate;
mod circuit_question;
mod error;
mod gates;
mod netlist;
mod pointers;
#[expect(dead_code, reason = "a goal's number is its place in `Goal::ALL`")]
mod question;
mod status;
mod text;
mod version;

#[cfg(feature = "formats")]
mod circuit;
#[cfg(feature = "formats")]
mod files;
#[cfg(feature = "formats")]
mod model;
#[cfg(feature = "formats")]
mod named_table;
#[cfg(feature = "formats")]
mod names;
#[cfg(feature = "formats")]
mod originals;

#[cfg(feature = "solver")]
mod solve;
#[cfg(feature = "solver")]
mod thresholds;
#[cfg(feature = "solver")]
mod witness;
#[cfg(feature = "solver")]
mod words;

#[cfg(feature = "initialize")]
mod initialize;

// The header has one namespace, and so do its modules.
use std::{mem::MaybeUninit, ptr::null, sync::Arc};

use libc::{c_char, c_int, c_void};

use self::{automaton::*, bytes::*, call::*, certificate::*, error::*, pointers::*, status::*};
use crate::trusted::{DetailedError, Error, diagnosis::Result};
