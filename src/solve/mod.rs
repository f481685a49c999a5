//! The event-driven solver of `docs/method.md`: O(k·n·α(n)) time, flat arrays, no recursion.
//!
//! The solver builds a graph whose vertices are disjoint sets of states. A *step* gives an edge to
//! a vertex that has none, a *leaf*, and a cycle of edges is merged into a new leaf. The automaton
//! is completely reachable if all states end in one vertex. If not, the smallest leaves are the
//! complements of the largest unreachable sets. The steps are the certificate's history.
//!
//! # How it works
//!
//! Two cursors drive the solver. The first *commits* the steps in order: it merges the cycle that a
//! step closes, and tells the step's offers that their vertex has an edge. When it has caught up,
//! the second *serves* the next merged vertex, which looks for an edge among its letters, its queue
//! and the preimages of its states. A leaf that finds none is never served again: from then on it
//! takes the first useful offer that comes. When both cursors have caught up, only a letter that
//! breaks the rule `closure` starts them again.
//!
//! | Module | Holds |
//! | --- | --- |
//! | `run` | the two cursors, and the test of `closure` |
//! | `graph` | the vertices, their edges and the history |
//! | `components` | which edges close a cycle |
//! | `letters` | the steps whose word is one letter |
//! | `offers` | the steps that extend an earlier step's word |
//! | `signals` | when a single state's offer may be made |
//! | `ring` | queues that are joined in constant time |
//!
//! All memory is reserved at the start, and none of it is touched before it is needed.
//!
//! # Invariants
//!
//! Each module lists its own. Together they make every step obey the certificate's rules by
//! construction. They are debug assertions, which neither allocate nor change the solver's state.

mod components;
mod graph;
mod letters;
mod offers;
mod ring;
mod run;
mod signals;

use std::fmt;

use components::Components;
use graph::SolverGraph;
use letters::Letters;
use offers::{Dispatcher, Offers};
use run::Run;
use signals::Signals;

use crate::collections::renew;
use crate::options::Options;
use crate::trusted::{
    Automaton, Certificate, Error, Header, Meter, Result, StateSets, Verdict, verify_with,
};

/// Decides whether an automaton is completely reachable. For a proof, use [`certify`].
///
/// # Errors
///
/// [`Error::OutOfMemory`] if an allocation fails.
pub fn decide(automaton: &Automaton) -> Result<Verdict> {
    Solver::new().decide(automaton)
}

/// Decides complete reachability, and returns a certificate of the verdict.
///
/// The certificate has already passed [`verify`](crate::verify()). "Not completely reachable" is a
/// verdict, not an error.
///
/// # Errors
///
/// - [`Error::OutOfMemory`] if an allocation fails.
/// - [`Error::Internal`] if the verifier rejects the result, which is a bug.
pub fn certify(automaton: &Automaton) -> Result<Certificate> {
    certify_with(automaton, &Options::default())
}

/// [`certify`] with progress and cancellation.
///
/// # Errors
///
/// - [`Error::OutOfMemory`] if an allocation fails.
/// - [`Error::Cancelled`] if the progress callback asks to stop.
/// - [`Error::Internal`] if the verifier rejects the result, which is a bug.
pub fn certify_with(automaton: &Automaton, options: &Options<'_>) -> Result<Certificate> {
    // The solver's memory is freed before the verifier takes its own.
    let (history, complements) = {
        let mut solver = Solver::new();
        solver.complements(automaton, options)?;
        (solver.graph.history, solver.complements)
    };
    let header = Header::of(automaton, &Meter::with_total(options, automaton.transition_count()))?;
    let verdict = Verdict::of(&complements);
    let certificate = Certificate { header, verdict, history, complements };
    match verify_with(automaton, &certificate, &options.without_work_limit()) {
        Ok(_) => Ok(certificate),
        Err(Error::Rejected(why)) => Err(Error::Internal(format!("its own certificate is {why}"))),
        Err(other) => Err(other),
    }
}

/// A solver that keeps its memory. After one automaton, it allocates nothing for another of the
/// same or a smaller shape.
///
/// ```
/// use reachcert::{Automaton, Letter, Solver, State, Verdict};
///
/// let mut automaton = Automaton::from_rows(&[[1, 2, 3, 0], [0, 1, 2, 3]])?;
/// let mut solver = Solver::new();
/// let mut count = 0;
/// for target in automaton.states() {
///     automaton.set_next(State(0), Letter(1), target)?;
///     count += u32::from(solver.decide(&automaton)? == Verdict::CompletelyReachable);
/// }
/// assert_eq!(count, 2);
/// # Ok::<(), reachcert::Error>(())
/// ```
#[derive(Default)]
pub struct Solver {
    graph: SolverGraph,
    components: Components,
    letters: Letters,
    offers: Offers,
    signals: Signals,
    complements: StateSets,
}

impl Solver {
    /// A solver that holds no memory yet.
    pub fn new() -> Self {
        Self::default()
    }

    /// Decides whether an automaton is completely reachable.
    ///
    /// # Errors
    ///
    /// [`Error::OutOfMemory`] if an allocation fails.
    pub fn decide(&mut self, automaton: &Automaton) -> Result<Verdict> {
        self.complements(automaton, &Options::default()).map(Verdict::of)
    }

    /// Finds the largest unreachable sets, the *maximal witnesses*, and returns their complements.
    ///
    /// Each complement is ascending, and they are ordered by their first states. There are none
    /// exactly when the automaton is completely reachable.
    ///
    /// # Errors
    ///
    /// - [`Error::OutOfMemory`] if an allocation fails.
    /// - [`Error::Cancelled`] if the progress callback asks to stop.
    pub fn complements(
        &mut self,
        automaton: &Automaton,
        options: &Options<'_>,
    ) -> Result<&StateSets> {
        let (states, letters) = (automaton.state_count(), automaton.letter_count());
        let meter = Meter::new(options);
        meter.poll_at(0, 0, 2 * states - 2)?;
        self.graph.reset(states, letters, &meter)?;
        self.components.reset(states, &meter)?;
        self.letters.reset(states, letters)?;
        self.offers.reset(states, letters)?;
        self.signals.reset(states, letters)?;
        let StateSets(complements) = &mut self.complements;
        renew(&mut complements.items, states)?;
        renew(&mut complements.ends, states)?;
        let mut run = Run {
            dispatcher: Dispatcher {
                automaton,
                graph: &mut self.graph,
                offers: &mut self.offers,
                meter,
                committed: 0,
            },
            components: &mut self.components,
            letters: &mut self.letters,
            signals: &mut self.signals,
            next_tested: 0,
        };
        run.solve(complements)?;
        Ok(&self.complements)
    }
}

impl fmt::Debug for Solver {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Solver").finish_non_exhaustive()
    }
}
