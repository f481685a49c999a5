//! Words from a verified certificate.

use pyo3::prelude::*;
use reachcert::{Answer, Error, Options, Result, Words as Indexed};

use crate::automaton::Table;
use crate::call::{Callback, released};
use crate::proof::Proof;
use crate::question::Asked;
use crate::study::is_paper;
use crate::values::{self, Bytes};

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
type Step = (Bytes, Bytes, u32);

/// The fields of the package's `Answer`, in its order.
#[derive(IntoPyObject)]
pub struct Reply(
    &'static str,
    Option<Bytes>,
    Option<&'static str>,
    Option<(u32, u32)>,
    [Option<u64>; 3],
    Option<u32>,
);

impl Reply {
    fn of(answer: &Answer) -> Result<Self> {
        let word = answer.outcome.word().map(Bytes::of_letters).transpose()?;
        let pair = answer.outcome.pair().map(|[first, second]| (first.0, second.0));
        let state = answer.state.map(|state| state.0);
        let bounds = [answer.bound, answer.lower_bound, answer.upper_bound];
        Ok(Self(answer.outcome.name(), word, answer.outcome.reason(), pair, bounds, state))
    }
}

/// [`released`], with the options of a search.
pub fn searching<T: Send>(
    py: Python<'_>,
    (shortest, budget, jobs, progress): Search,
    call: impl FnOnce(&Options<'_>) -> Result<T> + Send,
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
        request: impl FnOnce(&Indexed<'_>, &Options<'_>) -> Result<Answer> + Send,
    ) -> PyResult<Reply> {
        searching(py, search, |options| Reply::of(&request(self.0.borrow_dependent(), options)?))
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
        subset: &[u8],
        engine: &str,
        search: Search,
    ) -> PyResult<Reply> {
        let by_paper = is_paper(engine)?;
        self.reply(py, search, |words, options| {
            let subset = values::states(subset)?;
            if by_paper {
                words.extend_by_paper(&subset, options)
            } else {
                words.extend(&subset, options)
            }
        })
    }

    /// `None` past the last step.
    fn step(&self, py: Python<'_>, index: usize) -> PyResult<Option<Step>> {
        let history = self.0.borrow_owner().1.get().0.history();
        let Some(step) = history.get(index) else { return Ok(None) };
        let missed = self.0.borrow_dependent().states_of(step.vertex).unwrap_or_default();
        released(py, &None, |_| {
            let word = Bytes::of_letters(&history.word(index)?)?;
            Ok::<_, Error>(Some((word, Bytes::of_states(missed)?, step.target.0)))
        })
    }

    fn ask(&self, py: Python<'_>, question: Asked, search: Search) -> PyResult<Reply> {
        self.reply(py, search, |words, options| words.ask(&question.question()?, options))
    }
}
