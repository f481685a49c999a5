//! The handle that verifies a certificate once and then answers requests for words.

use super::indexed_history::IndexedHistory;
use super::strategy::Strategy;
use crate::answer::{Answer, Disproof, Outcome, checked_extending, checked_steering};
use crate::bounds::Analysis;
use crate::collections::WorkLimit;
use crate::graph::LazyPreimages;
use crate::options::Options;
use crate::paper;
use crate::sets::nonempty_ascending;
use crate::trusted::{
    Automaton, Certificate, CheckedQuestion, Error, Goal, Meter, Question, Result, State, Vertex,
    verify_with,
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
        self.extend_by(subset, options, |strategy, subset| strategy.extend(subset))
    }

    /// [`paper::extend`], with the bound where the certificate shows that it applies.
    /// That algorithm finds no shortest word, so [`Options::shortest`] is refused.
    pub fn extend_by_paper(&self, subset: &[State], options: &Options<'_>) -> Result<Answer> {
        if options.shortest {
            let cause = "a shortest word takes an exact search, which the paper's algorithm is not";
            return Err(Error::InvalidArgument(cause.into()));
        }
        self.extend_by(subset, options, |_, subset| paper::extend(self.automaton, subset, options))
    }

    fn extend_by(
        &self,
        subset: &[State],
        options: &Options<'_>,
        engine: impl FnOnce(&Strategy<'_>, &[State]) -> Result<Outcome>,
    ) -> Result<Answer> {
        let meter = &Meter::new(options);
        // Even the shortest call reports once, so that a cancellation is never missed.
        meter.poll(0)?;
        let subset = nonempty_ascending(self.automaton, subset, meter)?;
        let strategy = self.strategy(options, meter);
        let outcome = engine(&strategy, &subset)?;
        let outcome = checked_extending(
            self.automaton,
            &self.preimages,
            &subset,
            outcome,
            options.budget,
            meter,
        )?;
        let applies = strategy.is_proved_reachable(&subset)?;
        let bound = self.analysis.extending_bound(subset.len()).filter(|_| applies);
        Ok(Answer { bound, ..outcome.into() })
    }

    /// A word under which the image of all states is the subset.
    pub fn reach(&self, subset: &[State], options: &Options<'_>) -> Result<Answer> {
        let target = Some(nonempty_ascending(self.automaton, subset, &Meter::new(options))?);
        self.ask(&Question { target, ..Question::new(Goal::Exactly) }, options)
    }

    /// A short word that sends all states to one, or two states that no word merges.
    pub fn reset(&self, options: &Options<'_>) -> Result<Answer> {
        self.ask(&Question::new(Goal::One), options)
    }

    /// A word for any question, of which the calls above are special cases.
    ///
    /// The same automaton, certificate and budget always give the same answer.
    pub fn ask(&self, question: &Question, options: &Options<'_>) -> Result<Answer> {
        self.ask_within(u64::MAX, question, options)
    }

    /// [`Words::ask`], whose search gives up after so much work, whatever the budget.
    pub(crate) fn ask_within(
        &self,
        work: u64,
        question: &Question,
        options: &Options<'_>,
    ) -> Result<Answer> {
        let meter = &Meter::new(options);
        let task = CheckedQuestion::of(question, self.automaton, meter)?;
        if task.goal == Goal::Extend {
            return self.extend(&task.target, options);
        }
        let strategy = self.strategy(options, meter);
        let Answer { outcome, lower_bound, .. } =
            meter.within(work, || strategy.steer(&task))?.unwrap_or(Outcome::GAVE_UP.into());
        let (outcome, end) =
            checked_steering(self.automaton, &task, outcome, options.budget, meter)?;
        let has_bound = || task.target == task.start && self.certificate.complements().is_empty();
        let bound = match (task.goal, task.start.len() == self.automaton.state_count()) {
            (Goal::Exactly, true) if strategy.is_proved_reachable(&task.target)? => {
                self.analysis.metered_reaching_bound(task.target.len(), meter)?
            }
            (Goal::One, true) if has_bound() => Some(self.analysis.metered_reset_bound(meter)?),
            _ => None,
        };
        if lower_bound.is_some() {
            let upper_bound = outcome.word().map(|best| best.len() as u64);
            return Ok(Answer { bound, lower_bound, upper_bound, ..Outcome::GAVE_UP.into() });
        }
        let state = match outcome {
            Outcome::None(Disproof::NoPathFrom(state) | Disproof::NoPathTo(state)) => Some(state),
            _ => end,
        };
        Ok(Answer { state, bound, ..outcome.into() })
    }

    fn strategy<'s>(&'s self, options: &'s Options<'_>, meter: &'s Meter<'_>) -> Strategy<'s> {
        let Self { automaton, certificate, history, preimages, .. } = self;
        Strategy { automaton, certificate, history, preimages, options, meter }
    }
}
