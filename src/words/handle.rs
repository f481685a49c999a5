//! The handle that takes requests for words.
//!
//! It checks the question, lets the strategy search, checks the word on its way out, and adds the
//! paper's bound. It keeps what several requests can share: the reversed transitions, and the
//! history. Each of those is built by the first request that needs it.

use std::borrow::Cow;
use std::sync::OnceLock;

use super::finding::{Finding, Unsettled};
use super::history::{HistorySource, IndexedHistory};
use super::strategy::Strategy;
use crate::answer::{Answer, Outcome, checked_extending, checked_steering};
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

/// An automaton that is ready to answer requests for words.
///
/// Every word is checked against the automaton before it is given. "No such word" and "unknown"
/// are [outcomes](Outcome), not errors. A subset is a nonempty list of states, in any order.
/// Threads can share one `Words`.
///
/// ```
/// use reachcert::{Automaton, Options, Outcome, State, Words, image};
///
/// let cerny = Automaton::from_rows(&[[1, 2, 3, 0], [1, 1, 2, 3]])?;
/// let subset = [State(0), State(2)];
/// let answer = Words::of(&cerny).reach(&subset, &Options::default())?;
/// let Outcome::Found(word) = answer.outcome else { panic!("every subset is reachable") };
/// assert_eq!(image(&cerny, &Vec::from_iter(cerny.states()), &word)?, subset);
/// # Ok::<(), reachcert::Error>(())
/// ```
#[derive(Debug)]
pub struct Words<'a> {
    automaton: &'a Automaton,
    history: HistorySource<'a>,
    preimages: LazyPreimages<'a>,
    analysis: OnceLock<Analysis>,
}

impl<'a> Words<'a> {
    /// Makes a handle that needs no certificate, and does no work until it is asked.
    ///
    /// It gives the same words as a handle with the certificate of [`certify`](crate::certify()).
    /// It decides complete reachability only if a request calls for that, so its answers have no
    /// [`Answer::bound`]. Ask [`Words::paper_bound`] for the bound.
    pub fn of(automaton: &'a Automaton) -> Self {
        Self {
            automaton,
            history: HistorySource::Solver(OnceLock::new()),
            preimages: LazyPreimages::new(automaton),
            analysis: OnceLock::new(),
        }
    }

    /// Makes a handle that works from a certificate of either verdict, which it verifies first.
    /// Its answers come with the paper's bound.
    ///
    /// # Errors
    /// [`Error::Rejected`] if the certificate is not valid for this automaton.
    /// [`Error::OutOfMemory`] if the verifier's arrays or the index of the history do not fit.
    pub fn new(automaton: &'a Automaton, certificate: &'a Certificate) -> Result<Self> {
        Self::new_with(automaton, certificate, &Options::default())
    }

    /// [`Words::new`] with progress and cancellation.
    ///
    /// # Errors
    /// Those of [`Words::new`], and [`Error::Cancelled`].
    pub fn new_with(
        automaton: &'a Automaton,
        certificate: &'a Certificate,
        options: &Options<'_>,
    ) -> Result<Self> {
        verify_with(automaton, certificate, &options.without_work_limit())?;
        let analysis = OnceLock::from(Analysis::of_with(automaton, options)?);
        let history =
            IndexedHistory::new(automaton, Cow::Borrowed(certificate), &Meter::new(options))?;
        Ok(Self { history: HistorySource::Given(history), analysis, ..Self::of(automaton) })
    }

    /// The states of a vertex of the certificate's history, in no particular order.
    /// `None` if there is no such vertex, or the handle was made without a certificate.
    pub fn states_of(&self, vertex: Vertex) -> Option<&[State]> {
        self.history.given()?.states_of(vertex)
    }

    /// The length of the word of a step of the certificate's history, in constant time.
    /// `None` if there is no such step, or the handle was made without a certificate.
    pub fn length_of(&self, step: usize) -> Option<usize> {
        self.history.given()?.length_of(step)
    }

    /// Looks for a word for any question. The other requests are special cases of this one.
    ///
    /// The same automaton, certificate and budget always give the same answer.
    ///
    /// # Errors
    /// - [`Error::InvalidArgument`] if the question fails [`Question::check`].
    /// - [`Error::OutOfMemory`] if memory runs out before the budget does.
    /// - [`Error::Cancelled`] if the progress callback asks to stop.
    /// - [`Error::Internal`] if a word fails its check, which is a bug.
    pub fn ask(&self, question: &Question, options: &Options<'_>) -> Result<Answer> {
        self.ask_within(u64::MAX, question, options)
    }

    /// Looks for a short word that sends all states to one, or two states that no word merges.
    ///
    /// # Errors
    /// Those of [`Words::ask`], except that the question is always valid.
    pub fn reset(&self, options: &Options<'_>) -> Result<Answer> {
        self.ask(&Question::new(Goal::One), options)
    }

    /// Looks for a word under which the image of all states is the subset.
    ///
    /// # Errors
    /// Those of [`Words::ask`]. A subset is invalid if it is empty, or names no such state.
    pub fn reach(&self, subset: &[State], options: &Options<'_>) -> Result<Answer> {
        let target = Some(nonempty_ascending(self.automaton, subset, &Meter::new(options))?);
        self.ask(&Question { target, ..Question::new(Goal::Exactly) }, options)
    }

    /// Looks for a properly extending word: the subset is the image of a larger set under it.
    ///
    /// Where the history has a word, a call costs what its subset and that word need, not O(n).
    /// Only the first call passes over the whole automaton.
    ///
    /// # Errors
    /// Those of [`Words::reach`].
    pub fn extend(&self, subset: &[State], options: &Options<'_>) -> Result<Answer> {
        self.extend_by(subset, options, |strategy, subset| Ok(strategy.extend(subset)?.into()))
    }

    /// [`paper::extend`], with the bound where the certificate shows that it applies.
    ///
    /// # Errors
    /// Those of [`Words::reach`]. [`Options::shortest`] is an [`Error::InvalidArgument`] too, since
    /// the paper's algorithm finds no shortest word.
    pub fn extend_by_paper(&self, subset: &[State], options: &Options<'_>) -> Result<Answer> {
        if options.shortest {
            let cause = "a shortest word takes an exact search, which the paper's algorithm is not";
            return Err(Error::InvalidArgument(cause.into()));
        }
        self.extend_by(subset, options, |_, subset| paper::extend(self.automaton, subset, options))
    }

    /// The paper's bound on the length of a shortest word for a question, if its theorem applies.
    ///
    /// This is the [`Answer::bound`] of a handle with a certificate. A handle without one first
    /// decides complete reachability, unless the theorem cannot apply to the question anyway.
    ///
    /// # Errors
    /// Those of [`Words::ask`].
    pub fn paper_bound(&self, question: &Question, options: &Options<'_>) -> Result<Option<u64>> {
        let meter = &Meter::new(options);
        self.bound(&CheckedQuestion::of(question, self.automaton, meter)?, meter)
    }

    /// [`Words::ask`], whose search gives up after so much work, whatever the budget.
    pub(crate) fn ask_within(
        &self,
        work: u64,
        question: &Question,
        options: &Options<'_>,
    ) -> Result<Answer> {
        let meter = &Meter::new(options);
        let question = &CheckedQuestion::of(question, self.automaton, meter)?;
        if question.goal == Goal::Extend {
            return self.extend(&question.target, options);
        }
        let strategy = self.strategy(options, meter);
        let finding = meter.within(work, || strategy.steer(question))?;
        let check = |word| {
            checked_steering(self.automaton, question, Outcome::Found(word), options.budget, meter)
        };
        let mut answer = match finding.unwrap_or(Finding::OVER_BUDGET) {
            Finding::Found(word) => {
                let (outcome, state) = check(word)?;
                Answer { state, ..outcome.into() }
            }
            Finding::Refuted(disproof) => {
                Answer { state: disproof.state(), ..Outcome::None(disproof).into() }
            }
            Finding::GaveUp(Unsettled { obstacle, best, lower_bound }) => {
                let best_word = match best.map(check).transpose()? {
                    Some((Outcome::Found(word), _)) => Some(word),
                    _ => None,
                };
                let upper_bound = best_word.as_ref().map(|word| word.len() as u64);
                Answer { lower_bound, upper_bound, best_word, ..Outcome::Unknown(obstacle).into() }
            }
        };
        if self.has_certificate() {
            answer.bound = self.bound(question, meter)?;
        }
        Ok(answer)
    }

    fn extend_by(
        &self,
        subset: &[State],
        options: &Options<'_>,
        search: impl FnOnce(&Strategy<'_>, &[State]) -> Result<Outcome>,
    ) -> Result<Answer> {
        let Self { automaton, preimages, .. } = self;
        let meter = &Meter::new(options);
        // Even the shortest call reports once, so that a cancellation is never missed.
        meter.poll(0)?;
        let subset = &nonempty_ascending(automaton, subset, meter)?;
        let outcome = search(&self.strategy(options, meter), subset)?;
        let outcome =
            checked_extending(automaton, preimages, subset, outcome, options.budget, meter)?;
        let bound =
            if self.has_certificate() { self.extending_bound(subset, meter)? } else { None };
        Ok(Answer { bound, ..outcome.into() })
    }

    fn strategy<'s>(&'s self, options: &'s Options<'_>, meter: &'s Meter<'_>) -> Strategy<'s> {
        let Self { automaton, history, preimages, .. } = self;
        Strategy { automaton, history, preimages, options, meter }
    }

    fn has_certificate(&self) -> bool {
        self.history.given().is_some()
    }

    /// The paper's theorems are about words from all states, to a subset such that it and all
    /// larger ones are reachable.
    fn bound(&self, question: &CheckedQuestion, meter: &Meter<'_>) -> Result<Option<u64>> {
        let CheckedQuestion { goal, start, target, .. } = question;
        let states = self.automaton.state_count();
        let history = || self.history.get(self.automaton, meter);
        match goal {
            Goal::Extend => self.extending_bound(target, meter),
            _ if start.len() < states => Ok(None),
            Goal::Exactly if history()?.proves_reachable(self.automaton, target, meter)? => {
                self.analysis(meter)?.metered_reaching_bound(target.len(), meter)
            }
            Goal::One if target.len() == states && history()?.is_completely_reachable() => {
                self.analysis(meter)?.metered_reset_bound(meter).map(Some)
            }
            _ => Ok(None),
        }
    }

    fn extending_bound(&self, subset: &[State], meter: &Meter<'_>) -> Result<Option<u64>> {
        let history = self.history.get(self.automaton, meter)?;
        if !history.proves_reachable(self.automaton, subset, meter)? {
            return Ok(None);
        }
        Ok(self.analysis(meter)?.extending_bound(subset.len()))
    }

    fn analysis(&self, meter: &Meter<'_>) -> Result<&Analysis> {
        if let Some(analysis) = self.analysis.get() {
            return Ok(analysis);
        }
        let analysis = Analysis::of_with(self.automaton, &meter.watching())?;
        Ok(self.analysis.get_or_init(|| analysis))
    }
}
