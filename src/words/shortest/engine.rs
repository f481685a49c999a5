//! A whole search, from its opening to its finding.

use super::bidirectional::Search;
use super::bounds::{Finding, Ledger};
use super::halt::{self, Halt};
use super::opening;
use super::side::Side;
use super::vector::Instructions;
use crate::trusted::{Automaton, Letter, Options, Result};

/// `known` is a reset word, if one is at hand. The shorter it is, the less there is to search.
pub(in crate::words) fn shortest_reset_word(
    automaton: &Automaton,
    known: Option<Vec<Letter>>,
    options: &Options<'_>,
) -> Result<Finding> {
    settle(automaton, Ledger::new(automaton, known, options, Instructions::detect()))
}

pub(super) fn settle(automaton: &Automaton, mut ledger: Ledger<'_>) -> Result<Finding> {
    match search(automaton, &mut ledger) {
        Ok(finding) => Ok(finding),
        Err(Halt::OutOfWork) => Ok(ledger.give_up()),
        Err(Halt::Failed(error)) => Err(error),
    }
}

fn search(automaton: &Automaton, ledger: &mut Ledger<'_>) -> halt::Result<Finding> {
    let mut images = Side::forwards(automaton.state_count())?;
    if let Some(finding) = opening::open(automaton, &mut images, ledger)? {
        return Ok(finding);
    }
    let narrowed = opening::narrow(automaton, &mut images, &mut ledger.team)?;
    Search::new(&narrowed, images, ledger)?.run()
}
