//! The event-driven solver of `docs/method.md`: O(k·n·α(n)) time, flat arrays, no recursion.
//!
//! Two cursors drive it. One *commits* the steps in order: it merges the cycle that a step closes,
//! and tells the step's offers. When it has caught up, the other *serves* the next merged vertex,
//! which looks for an edge among its letters, its queue and the preimages of its states. A leaf
//! that finds none is never served again: from then on it takes the first useful offer that comes.
//! When both cursors have caught up, only a letter that breaks `closure` starts them again.
//!
//! All memory is reserved at the start, and none of it is touched before it is needed.

mod components;
mod graph;
mod letters;
mod offers;
mod ring;
mod run;
mod signals;

use std::fmt;

use components::Components;
use graph::Graph;
use letters::Letters;
use offers::{Context, Offers};
use run::Run;
use signals::Signals;

use crate::collections::renew;
use crate::options::Options;
use crate::trusted::{
    Automaton, Certificate, Error, Header, Meter, Result, StateSets, Verdict, verify_with,
};

/// Decides whether an automaton is completely reachable. For a proof, use [`certify`].
pub fn decide(automaton: &Automaton) -> Result<Verdict> {
    Solver::new().decide(automaton)
}

/// Solves an automaton and returns a certificate that has passed [`verify`](crate::verify()).
pub fn certify(automaton: &Automaton) -> Result<Certificate> {
    certify_with(automaton, &Options::default())
}

/// [`certify`] with progress and cancellation.
pub fn certify_with(automaton: &Automaton, options: &Options<'_>) -> Result<Certificate> {
    // The solver's memory is freed before the verifier takes its own.
    let (history, complements) = {
        let mut solver = Solver::new();
        solver.complements(automaton, options)?;
        (solver.graph.history, solver.complements)
    };
    let transitions = automaton.state_count() * automaton.letter_count();
    let header = Header::of(automaton, &Meter::with_total(options, transitions))?;
    let verdict = Verdict::of(&complements);
    let certificate = Certificate { header, verdict, history, complements };
    match verify_with(automaton, &certificate, options) {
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
    graph: Graph,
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
    pub fn decide(&mut self, automaton: &Automaton) -> Result<Verdict> {
        self.complements(automaton, &Options::default()).map(Verdict::of)
    }

    /// The complements of all maximal witnesses, each ascending, ordered by first state. There are
    /// none exactly when the automaton is completely reachable.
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
        renew(&mut self.complements.0.items, states)?;
        renew(&mut self.complements.0.ends, states)?;
        let (graph, offers) = (&mut self.graph, &mut self.offers);
        let mut run = Run {
            context: Context { automaton, graph, offers, meter, committed: 0 },
            components: &mut self.components,
            letters: &mut self.letters,
            signals: &mut self.signals,
            next_tested: 0,
        };
        run.solve(&mut self.complements.0)?;
        Ok(&self.complements)
    }
}

impl fmt::Debug for Solver {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Solver").finish_non_exhaustive()
    }
}
