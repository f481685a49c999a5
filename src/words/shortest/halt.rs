//! Why a search stops in the middle of a step.

use std::collections::TryReserveError;

use crate::trusted::Error;

pub(super) type Result<T> = std::result::Result<T, Halt>;

pub(super) enum Halt {
    /// The budget allows no more work. What was proved before this step still holds.
    OutOfWork,
    Failed(Error),
}

impl From<Error> for Halt {
    fn from(error: Error) -> Self {
        Self::Failed(error)
    }
}

impl From<TryReserveError> for Halt {
    fn from(error: TryReserveError) -> Self {
        Self::Failed(error.into())
    }
}
