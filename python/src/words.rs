//! Words from a verified certificate.

use pyo3::prelude::*;
use reachcert::__private::text::Namer;
use reachcert::formats::NamedAutomaton;
use reachcert::{Answer, Error, Goal, Options, Outcome, Question, Result, Words as LibraryWords};

use crate::automaton::Table;
use crate::call::{Callback, released};
use crate::proof::Proof;
use crate::question::QuestionIn;
use crate::study::is_paper;
use crate::values::{self, Bytes};

self_cell::self_cell! {
    /// The library's handle, with the Python objects that it borrows from.
    struct WordsWithOwners {
        owner: (Py<Table>, Py<Proof>),
        #[covariant]
        dependent: LibraryWords,
    }
}

#[pyclass(frozen, module = "reachcert._native")]
pub struct Words(WordsWithOwners);

/// The package's `Options` of a request for a word.
#[derive(FromPyObject)]
#[pyo3(from_item_all)]
pub struct SearchOptions {
    shortest: bool,
    budget: Option<u64>,
    jobs: usize,
    progress: Callback,
}

impl SearchOptions {
    /// The defaults, with a callback.
    pub fn watched_by(progress: Callback) -> Self {
        Self { shortest: false, budget: None, jobs: 1, progress }
    }
}

/// The fields of the package's `Step`.
#[derive(IntoPyObject)]
struct StepOut {
    word: Bytes,
    misses: Bytes,
    holds: u32,
}

/// The fields of the package's `Answer`.
#[derive(IntoPyObject)]
struct AnswerOut {
    outcome: &'static str,
    word: Option<Bytes>,
    reason: Option<&'static str>,
    pair: Option<(u32, u32)>,
    bound: Option<u64>,
    lower_bound: Option<u64>,
    upper_bound: Option<u64>,
    state: Option<u32>,
    best_word: Option<Bytes>,
    message: Option<String>,
}

impl AnswerOut {
    fn of(answer: &Answer, question: &Question, named: &NamedAutomaton) -> Result<Self> {
        let name = |state| Namer(named).state(state);
        let message = match answer.outcome {
            Outcome::None(disproof) => {
                Some(disproof.describe(question, named.added_sink(), name)?)
            }
            Outcome::Unknown(obstacle) => Some(obstacle.to_string()),
            _ => None,
        };
        Ok(Self {
            outcome: answer.outcome.name(),
            word: answer.outcome.word().map(Bytes::of_letters).transpose()?,
            reason: answer.outcome.reason(),
            pair: answer.outcome.pair().map(|[first, second]| (first.0, second.0)),
            bound: answer.bound,
            lower_bound: answer.lower_bound,
            upper_bound: answer.upper_bound,
            state: answer.state.map(|state| state.0),
            best_word: answer.best_word.as_deref().map(Bytes::of_letters).transpose()?,
            message,
        })
    }
}

/// [`released`], with the options of a search.
pub fn searching<T: Send>(
    py: Python<'_>,
    search: SearchOptions,
    call: impl FnOnce(&Options<'_>) -> Result<T> + Send,
) -> PyResult<T> {
    released(py, &search.progress, |options| {
        let mut options = *options;
        options.shortest = search.shortest;
        options.budget = search.budget.unwrap_or(options.budget);
        options.jobs = search.jobs;
        call(&options)
    })
}

impl Words {
    fn named(&self) -> &NamedAutomaton {
        let (table, _) = self.0.borrow_owner();
        table.get().named()
    }
}

#[pymethods]
impl Words {
    #[new]
    fn new(
        py: Python<'_>,
        table: Py<Table>,
        proof: Py<Proof>,
        progress: Callback,
    ) -> PyResult<Self> {
        let words = WordsWithOwners::try_new((table, proof), |(table, proof)| {
            let (automaton, certificate) = (table.get().automaton(), &proof.get().0);
            released(py, &progress, |options| {
                LibraryWords::new_with(automaton, certificate, options)
            })
        });
        words.map(Self)
    }

    fn extend(
        &self,
        py: Python<'_>,
        subset: &[u8],
        engine: &str,
        search: SearchOptions,
    ) -> PyResult<AnswerOut> {
        let by_paper = is_paper(engine)?;
        searching(py, search, |options| {
            let (words, subset) = (self.0.borrow_dependent(), values::states(subset)?);
            let answer = if by_paper {
                words.extend_by_paper(&subset, options)?
            } else {
                words.extend(&subset, options)?
            };
            let mut question = Question::new(Goal::Extend);
            question.target = Some(subset);
            AnswerOut::of(&answer, &question, self.named())
        })
    }

    /// `None` past the last step.
    fn step(&self, py: Python<'_>, index: usize) -> PyResult<Option<StepOut>> {
        let (_, proof) = self.0.borrow_owner();
        let history = proof.get().0.history();
        let Some(step) = history.get(index) else { return Ok(None) };
        let missed = self.0.borrow_dependent().states_of(step.vertex).unwrap_or_default();
        released(py, &None, |_| {
            let word = Bytes::of_letters(&history.word(index)?)?;
            Ok::<_, Error>(Some(StepOut {
                word,
                misses: Bytes::of_states(missed)?,
                holds: step.target.0,
            }))
        })
    }

    fn ask(
        &self,
        py: Python<'_>,
        question: QuestionIn,
        search: SearchOptions,
    ) -> PyResult<AnswerOut> {
        searching(py, search, |options| {
            let question = question.question()?;
            let answer = self.0.borrow_dependent().ask(&question, options)?;
            AnswerOut::of(&answer, &question, self.named())
        })
    }
}
