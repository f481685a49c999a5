//! The handle that verifies a certificate once and then answers requests for words.

use super::indexed_history::IndexedHistory;
use super::strategy::Strategy;
use crate::analysis::Analysis;
use crate::paper;
use crate::question::{Answer, Goal, Obstacle, Outcome};
use crate::sets::{LazyPreimages, nonempty_ascending};
use crate::trusted::{
    Automaton, Certificate, Error, Meter, Options, Result, State, Vertex, verify_with,
};

/// An automaton with a verified certificate, ready to answer requests for words.
///
/// A subset is a nonempty list of states, in any order. Threads can share one `Words`.
///
/// ```
/// use reachcert::{Automaton, Options, Outcome, State, Words, certify, image};
///
/// let cerny = Automaton::from_rows(&[[1, 2, 3, 0], [1, 1, 2, 3]])?;
/// let certificate = certify(&cerny)?;
/// let subset = [State(0), State(2)];
/// let answer = Words::new(&cerny, &certificate)?.reach(&subset, &Options::default())?;
/// let Outcome::Found(word) = answer.outcome else { panic!("every subset is reachable") };
/// assert_eq!(image(&cerny, &Vec::from_iter(cerny.states()), &word)?, subset);
/// # Ok::<(), reachcert::Error>(())
/// ```
#[derive(Debug)]
pub struct Words<'a> {
    automaton: &'a Automaton,
    certificate: &'a Certificate,
    analysis: Analysis,
    history: IndexedHistory<'a>,
    preimages: LazyPreimages<'a>,
}

impl<'a> Words<'a> {
    /// Verifies the certificate and indexes its history.
    pub fn new(automaton: &'a Automaton, certificate: &'a Certificate) -> Result<Self> {
        Self::new_with(automaton, certificate, &Options::default())
    }

    /// [`Words::new`] with progress and cancellation.
    pub fn new_with(
        automaton: &'a Automaton,
        certificate: &'a Certificate,
        options: &Options<'_>,
    ) -> Result<Self> {
        verify_with(automaton, certificate, options)?;
        let meter = &Meter::new(options);
        Ok(Self {
            automaton,
            certificate,
            analysis: Analysis::of_with(automaton, options)?,
            history: IndexedHistory::new(automaton, certificate.history(), meter)?,
            preimages: LazyPreimages::new(automaton),
        })
    }

    /// The states of a vertex of the history, in no particular order.
    pub fn states_of(&self, vertex: Vertex) -> Option<&[State]> {
        self.history.states_of(vertex)
    }

    /// The length of a step's word, in constant time.
    pub fn length_of(&self, step: usize) -> Option<usize> {
        self.history.length_of(step)
    }

    /// A properly extending word: the subset is the image of a larger set under it.
    ///
    /// Where the history has a word, a call costs what its subset and that word need, not O(n).
    /// Only the first call indexes the automaton's preimages.
    pub fn extend(&self, subset: &[State], options: &Options<'_>) -> Result<Answer> {
        self.extend_by(subset, options, |subset| self.strategy(options).extend(subset))
    }

    /// [`paper::extend`], with the bound where the certificate shows that it applies.
    /// That algorithm finds no shortest word, so [`Options::shortest`] is refused.
    pub fn extend_by_paper(&self, subset: &[State], options: &Options<'_>) -> Result<Answer> {
        if options.shortest {
            let cause = "a shortest word takes an exact search, which the paper's algorithm is not";
            return Err(Error::InvalidArgument(cause.into()));
        }
        self.extend_by(subset, options, |subset| paper::extend(self.automaton, subset, options))
    }

    fn extend_by(
        &self,
        subset: &[State],
        options: &Options<'_>,
        engine: impl FnOnce(&[State]) -> Result<Outcome>,
    ) -> Result<Answer> {
        let meter = &Meter::new(options);
        let subset = nonempty_ascending(self.automaton, subset, meter)?;
        let outcome = engine(&subset)?;
        let bound = match self.strategy(options).is_proved_reachable(&subset, meter)? {
            true => self.analysis.extending_bound(subset.len()),
            false => None,
        };
        self.answer(Goal::Extend(&subset), outcome, bound, options)
    }

    /// A word under which the image of all states is the subset.
    pub fn reach(&self, subset: &[State], options: &Options<'_>) -> Result<Answer> {
        let meter = &Meter::new(options);
        let subset = nonempty_ascending(self.automaton, subset, meter)?;
        let strategy = self.strategy(options);
        let outcome = strategy.reach(&subset)?;
        let bound = match strategy.is_proved_reachable(&subset, meter)? {
            true => self.analysis.metered_reaching_bound(subset.len(), meter)?,
            false => None,
        };
        self.answer(Goal::Reach(&subset), outcome, bound, options)
    }

    /// A short word that sends all states to one, or two states that no word merges.
    ///
    /// The same automaton, certificate and budget always give the same word.
    pub fn reset(&self, options: &Options<'_>) -> Result<Answer> {
        let (outcome, lower_bound) = self.strategy(options).reset()?;
        let bound = match self.certificate.complements().is_empty() {
            true => Some(self.analysis.metered_reset_bound(&Meter::new(options))?),
            false => None,
        };
        let answer = self.answer(Goal::Reset, outcome, bound, options)?;
        if lower_bound.is_none() {
            return Ok(answer);
        }
        let upper_bound = match answer.outcome {
            Outcome::Found(word) => Some(word.len() as u64),
            _ => None,
        };
        let outcome = Outcome::Unknown(Obstacle::SearchBudget);
        Ok(Answer { outcome, bound, lower_bound, upper_bound })
    }

    fn strategy<'s>(&'s self, options: &'s Options<'_>) -> Strategy<'s> {
        let Self { automaton, certificate, analysis, history, preimages } = self;
        Strategy { automaton, certificate, analysis, history, preimages, options }
    }

    fn answer(
        &self,
        goal: Goal<'_>,
        outcome: Outcome,
        bound: Option<u64>,
        options: &Options<'_>,
    ) -> Result<Answer> {
        // Even the shortest call reports once, so that a cancellation is never missed.
        Meter::new(options).poll(0)?;
        let outcome = goal.checked(self.automaton, &self.preimages, outcome, options)?;
        Ok(Answer { outcome, bound, lower_bound: None, upper_bound: None })
    }
}
