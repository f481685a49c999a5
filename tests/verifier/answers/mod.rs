//! The same for certificates of answers.

mod decoding;
pub mod forgery;
pub mod golden;
mod prover;
pub mod rules;
mod word;
