//! Deciding and certifying.

use super::*;
use crate::solve::{Solver, certify_with};
use crate::trusted::{State, Verdict};

/// A solver that keeps its memory between automata. One thread at a time may use it.
#[derive(Default)]
pub struct reachcert_solver {
    solver: Solver,
    /// The memory of the last automaton's table, for the next one.
    table: Vec<State>,
}

/// Decides whether an automaton is completely reachable, without a proof. `options` may be null.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn reachcert_decide(
    automaton: Option<&reachcert_automaton>,
    options: *const reachcert_options,
    verdict: *mut reachcert_verdict,
    error: *mut *mut reachcert_error,
) -> reachcert_status {
    // SAFETY: `verdict`, `options` and `error` keep the header's conventions.
    let call = unsafe { Call::new(verdict, "verdict", options, error) };
    call.set(|options| {
        let found = Verdict::of(Solver::new().complements(table_of(automaton)?, options)?);
        Ok(verdict_number(found))
    })
}

/// Solves an automaton, and gives a certificate that has passed reachcert_verify. `options` may be
/// null. The caller frees `*certificate`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn reachcert_certify(
    automaton: Option<&reachcert_automaton>,
    options: *const reachcert_options,
    certificate: *mut *mut reachcert_certificate,
    error: *mut *mut reachcert_error,
) -> reachcert_status {
    // SAFETY: `certificate`, `options` and `error` keep the header's conventions.
    let call = unsafe { Call::new(certificate, "certificate", options, error) };
    call.give(|options| Ok(certify_with(table_of(automaton)?, options)?))
}

/// Makes a solver for many automata. The caller frees `*solver`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn reachcert_solver_new(
    solver: *mut *mut reachcert_solver,
    error: *mut *mut reachcert_error,
) -> reachcert_status {
    // SAFETY: `solver` and `error` keep the header's conventions.
    let call = unsafe { Call::new(solver, "solver", null(), error) };
    call.give(|_| Ok(reachcert_solver::default()))
}

/// Decides the automaton of a table, given as for reachcert_automaton_from_table. After one
/// success, it allocates nothing for another with no more states and letters. `options` may be
/// null. The solver stays usable after any failure.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn reachcert_solver_decide(
    solver: Option<&mut reachcert_solver>,
    states: usize,
    letters: usize,
    table: *const u32,
    length: usize,
    order: c_int,
    options: *const reachcert_options,
    verdict: *mut reachcert_verdict,
    error: *mut *mut reachcert_error,
) -> reachcert_status {
    // SAFETY: `verdict`, `options` and `error` keep the header's conventions.
    let call = unsafe { Call::new(verdict, "verdict", options, error) };
    call.set(|options| {
        let kept = required(solver, "solver")?;
        // SAFETY: the caller has `length` targets at `table`.
        let flat = unsafe { FlatTable::new(states, letters, table, length, order) }?;
        let automaton = flat.copy_into(std::mem::take(&mut kept.table), options)?;
        let found = kept.solver.complements(&automaton, options).map(Verdict::of);
        kept.table = automaton.into_table();
        Ok(verdict_number(found?))
    })
}

/// Frees a solver.
#[unsafe(no_mangle)]
pub extern "C" fn reachcert_solver_free(solver: Option<Box<reachcert_solver>>) {
    drop(solver);
}
