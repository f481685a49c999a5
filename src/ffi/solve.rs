//! Deciding and certifying.

use super::*;
use crate::solve::{Solver, certify_with};
use crate::trusted::{Meter, Options, State, Verdict};

/// A solver that keeps its memory between automata. One thread at a time may use it.
#[derive(Default)]
pub struct reachcert_solver {
    solver: Solver,
    table: Vec<State>,
}

impl reachcert_solver {
    fn decide(&mut self, flat: &FlatTable<'_>, options: &Options<'_>) -> Result<Verdict> {
        let meter = Meter::with_total(options, flat.targets.len());
        let automaton = flat.copy_into(std::mem::take(&mut self.table), &meter)?;
        let verdict = self.solver.complements(&automaton, options).map(Verdict::of);
        self.table = automaton.into_table();
        Ok(verdict?)
    }
}

/// Decides whether an automaton is completely reachable, without a proof. `options` may be null.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn reachcert_decide(
    automaton: Option<&reachcert_automaton>,
    options: *const reachcert_options,
    verdict: *mut reachcert_verdict,
    error: *mut *mut reachcert_error,
) -> reachcert_status {
    // SAFETY: the header's conventions.
    unsafe {
        guarded(error, || {
            let output = Output::required(verdict, "verdict")?;
            let table = required(automaton, "automaton")?.table();
            let found = with_options(options, |options| {
                Solver::new().complements(table, options).map(Verdict::of)
            })?;
            output.set(verdict_number(found))
        })
    }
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
    // SAFETY: the header's conventions.
    unsafe {
        guarded(error, || {
            let output = Output::required(certificate, "certificate")?;
            let table = required(automaton, "automaton")?.table();
            output.give(with_options(options, |options| certify_with(table, options))?.into())
        })
    }
}

/// Makes a solver for many automata. The caller frees `*solver`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn reachcert_solver_new(
    solver: *mut *mut reachcert_solver,
    error: *mut *mut reachcert_error,
) -> reachcert_status {
    // SAFETY: the header's conventions.
    unsafe {
        guarded(error, || Output::required(solver, "solver")?.give(reachcert_solver::default()))
    }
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
    // SAFETY: the header's conventions.
    unsafe {
        guarded(error, || {
            let output = Output::required(verdict, "verdict")?;
            let solver = required(solver, "solver")?;
            let flat = FlatTable::new(states, letters, table, length, order)?;
            let found = with_options(options, |options| solver.decide(&flat, options))?;
            output.set(verdict_number(found))
        })
    }
}

/// Frees a solver.
#[unsafe(no_mangle)]
pub extern "C" fn reachcert_solver_free(solver: Option<Box<reachcert_solver>>) {
    drop(solver);
}
