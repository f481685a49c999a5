//! What the caller's budget buys, in memory and in work.

use crate::trusted::Automaton;

/// What a bit set of states costs of the budget while it is kept.
pub(super) fn set_cost(automaton: &Automaton) -> u64 {
    automaton.state_count().div_ceil(16) as u64
}

/// The work that a budget allows. A unit of work is about a nanosecond, so the default budget allows
/// about half a minute.
pub(crate) fn work_for(budget: u64) -> u64 {
    const WORK_PER_UNIT_OF_BUDGET: u64 = 512;
    budget.saturating_mul(WORK_PER_UNIT_OF_BUDGET)
}

/// All the work that a request may do: some passes over the table, and what its budget allows.
pub(super) fn allowance(automaton: &Automaton, budget: u64) -> u64 {
    const PASSES_OVER_THE_TABLE: u64 = 256;
    /// So that a budget that only just holds a search's sets also pays for its work.
    const FLOOR: u64 = 1 << 29;
    let transitions = automaton.transition_count() as u64;
    work_for(budget).saturating_add(PASSES_OVER_THE_TABLE * transitions + FLOOR)
}
