//! The verifier and the two encodings. These tests also run with no features, and so no solver.

mod answers;
mod circuits;
mod cost;
mod decoding;
mod forgery;
mod golden;
mod kinds;
mod mutations;
mod rules;
#[path = "../support/mod.rs"]
mod support;
#[cfg(all(feature = "cli", target_os = "linux"))]
mod verified;
#[cfg(all(feature = "cli", target_os = "linux"))]
mod verified_circuits;
