//! The header that ties a certificate to one automaton, and the rule `automaton`.

use std::fmt;

use super::automaton::{Automaton, Digest};
use super::error::{Error, Result};
use super::progress::Meter;
use super::rule::Rule;

/// Names the automaton that a certificate is about.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Header {
    pub(super) states: u32,
    pub(super) letters: u32,
    pub(super) digest: Digest,
}

impl Header {
    /// The header of every certificate about this automaton.
    pub(crate) fn of(automaton: &Automaton, meter: &Meter<'_>) -> Result<Self> {
        Ok(Self {
            states: automaton.state_count() as u32,
            letters: automaton.letter_count() as u32,
            digest: automaton.metered_digest(meter)?,
        })
    }

    /// The rule `automaton`. The decoders apply it too, before they read on.
    pub(crate) fn check(&self, automaton: &Automaton, meter: &Meter<'_>) -> Result<()> {
        let actual = Self::of(automaton, meter)?;
        if *self == actual {
            return Ok(());
        }
        let message = format!("the certificate is for {self}, but the automaton has {actual}");
        Err(Error::broken(Rule::Automaton, None, message))
    }
}

impl fmt::Display for Header {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "n = {}, k = {}, digest {}", self.states, self.letters, self.digest)
    }
}
