//! Words from a verified certificate.

use pyo3::prelude::*;
use reachcert::{Answer, Engine, Options, Outcome, Words as Indexed};

use crate::automaton::Table;
use crate::call::{Callback, released};
use crate::errors::{parsed, raised};
use crate::numbers;
use crate::proof::Proof;
use crate::question::Asked;

self_cell::self_cell! {
    struct Owning {
        owner: (Py<Table>, Py<Proof>),
        #[covariant]
        dependent: Indexed,
    }
}

#[pyclass(frozen, module = "reachcert._native")]
pub struct Words(Owning);

/// Whether the word must be shortest, the budget, the number of threads, and the callback.
pub type Search = (bool, Option<u64>, usize, Callback);

/// A word, the states that its sets miss, and the one that they hold.
type Step = (Vec<u32>, Vec<u32>, u32);

/// The fields of the package's `Answer`, in its order.
#[derive(IntoPyObject)]
pub struct Reply(
    &'static str,
    Option<Vec<u32>>,
    Option<&'static str>,
    Option<(u32, u32)>,
    [Option<u64>; 3],
    Option<u32>,
);

impl From<Answer> for Reply {
    fn from(answer: Answer) -> Self {
        let word = match &answer.outcome {
            Outcome::Found(word) => Some(numbers::letter_numbers(word)),
            _ => None,
        };
        let pair = answer.outcome.pair().map(|[first, second]| (first.0, second.0));
        let state = answer.state.map(|state| state.0);
        let bounds = [answer.bound, answer.lower_bound, answer.upper_bound];
        Self(answer.outcome.name(), word, answer.outcome.reason(), pair, bounds, state)
    }
}

/// [`released`], with the options of a search.
pub fn searching<T: Send>(
    py: Python<'_>,
    (shortest, budget, jobs, progress): Search,
    call: impl FnOnce(&Options<'_>) -> reachcert::Result<T> + Send,
) -> PyResult<T> {
    released(py, &progress, |options| {
        let mut options = *options;
        options.shortest = shortest;
        options.budget = budget.unwrap_or(options.budget);
        options.jobs = jobs;
        call(&options)
    })
}

impl Words {
    fn reply(
        &self,
        py: Python<'_>,
        search: Search,
        request: impl FnOnce(&Indexed<'_>, &Options<'_>) -> reachcert::Result<Answer> + Send,
    ) -> PyResult<Reply> {
        searching(py, search, |options| {
            request(self.0.borrow_dependent(), options).map(Reply::from)
        })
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
        let owning = Owning::try_new((table, proof), |(table, proof)| {
            let (automaton, certificate) = (table.get().automaton(), &proof.get().0);
            released(py, &progress, |options| Indexed::new_with(automaton, certificate, options))
        });
        owning.map(Self)
    }

    fn extend(
        &self,
        py: Python<'_>,
        subset: Vec<u32>,
        engine: &str,
        search: Search,
    ) -> PyResult<Reply> {
        let subset = numbers::states(subset);
        if parsed::<Engine>(engine)? == Engine::Paper {
            self.reply(py, search, |words, options| words.extend_by_paper(&subset, options))
        } else {
            self.reply(py, search, |words, options| words.extend(&subset, options))
        }
    }

    /// `None` past the last step.
    fn step(&self, index: usize) -> PyResult<Option<Step>> {
        let history = self.0.borrow_owner().1.get().0.history();
        let Some(step) = history.get(index) else { return Ok(None) };
        let word = numbers::letter_numbers(&history.word(index).map_err(raised)?);
        let missed = self.0.borrow_dependent().states_of(step.vertex).unwrap_or_default();
        Ok(Some((word, numbers::state_numbers(missed), step.target.0)))
    }

    fn ask(&self, py: Python<'_>, question: Asked, search: Search) -> PyResult<Reply> {
        let question = question.question()?;
        self.reply(py, search, |words, options| words.ask(&question, options))
    }
}
