//! The states that a letter enters.

use crate::trusted::memory::filled;
use crate::trusted::{Meter, Result, State};

/// Room to mark the image of one letter after another.
pub(super) struct Entered(Vec<bool>);

impl Entered {
    pub(super) fn new(states: usize) -> Result<Self> {
        Ok(Self(filled(states, false)?))
    }

    /// For each state, whether a transition of this row leads to it.
    pub(super) fn by(&mut self, row: &[State], meter: &Meter<'_>) -> Result<&[bool]> {
        let entered = &mut self.0[..];
        entered.fill(false);
        meter.each(row, |target| entered[target.index()] = true)?;
        Ok(entered)
    }
}
