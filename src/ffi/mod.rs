//! The C ABI. `reachcert.h.in` arranges the modules' declarations and doc comments into
//! `include/reachcert.h`, and its conventions are the safety contract of every function.
//!
//! Handles come in as `Option<&T>`, so null is a case that must be handled. Every function that can
//! fail is a [`Call`], which checks the output and the options before any work is done.

#![allow(unsafe_code, non_camel_case_types)]

mod answer;
mod automaton;
mod bytes;
mod call;
mod certificate;
mod error;
mod pointers;
#[expect(dead_code, reason = "a goal's number is its place in `Goal::ALL`")]
mod question;
mod status;
mod version;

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

// The header has one namespace, and so do its modules.
use std::{mem::MaybeUninit, ptr::null, sync::Arc};

use libc::{c_char, c_int, c_void};

use self::{automaton::*, bytes::*, call::*, certificate::*, error::*, pointers::*, status::*};
use crate::trusted::{DetailedError, Error, diagnosis::Result};
