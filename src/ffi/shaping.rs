//! What can be done to a machine on its way in: completing it, and merging its letters.

use libc::c_int;

use super::pointers::invalid;
use crate::formats::Completion;
use crate::model::ModelOptions;
use crate::trusted::diagnosis::Result;

/// Completion: refuse a partial machine.
pub const REACHCERT_COMPLETE_NEVER: c_int = 0;
/// Completion: missing transitions stay in their state.
pub const REACHCERT_COMPLETE_LOOP: c_int = 1;
/// Completion: missing transitions lead to a new state, "sink", with `_` added until that is free.
pub const REACHCERT_COMPLETE_SINK: c_int = 2;

/// Flag of a model or a table: make one letter of all that act alike once it is complete. That
/// letter takes the name of the first. No verdict and no length of a word changes.
pub const REACHCERT_MERGE_LETTERS: u64 = 1;

pub(super) fn completion(number: c_int) -> Result<Option<Completion>> {
    match number {
        REACHCERT_COMPLETE_NEVER => Ok(None),
        REACHCERT_COMPLETE_LOOP => Ok(Some(Completion::Loop)),
        REACHCERT_COMPLETE_SINK => Ok(Some(Completion::Sink)),
        other => Err(invalid(format!("there is no completion {other}"))),
    }
}

pub(super) fn model_options(complete: c_int, flags: u64) -> Result<ModelOptions> {
    if flags & !REACHCERT_MERGE_LETTERS != 0 {
        return Err(invalid("`flags` has an unknown flag"));
    }
    Ok(ModelOptions {
        complete: completion(complete)?,
        merge_letters: flags & REACHCERT_MERGE_LETTERS != 0,
        ..ModelOptions::default()
    })
}
