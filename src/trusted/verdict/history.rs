//! The steps of a certificate, stored in two flat arrays.

use crate::trusted::{Error, Letter, Result, State, id, memory};

id! {
    /// A set of states in the reduction graph. Vertex q, for q < n, is {q}; each cycle of the
    /// history makes the next vertex, n, n + 1, …, the union of the cycle's vertices.
    Vertex
}

impl From<State> for Vertex {
    fn from(state: State) -> Self {
        Self(state.0)
    }
}

/// One edge of the reduction graph. Its word properly extends every set of states that misses
/// `vertex` and holds `target`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Step<'a> {
    /// Where the edge starts.
    pub vertex: Vertex,
    /// The earlier step whose word comes before `letter`, if any.
    pub prefix: Option<usize>,
    /// The last letter of the step's word.
    pub letter: Letter,
    /// Where the edge ends.
    pub target: State,
    /// The vertices of the cycle that the edge closes, `vertex` first; else empty.
    pub cycle: &'a [Vertex],
}

/// A step as it is stored.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Entry {
    pub(crate) vertex: Vertex,
    pub(crate) prefix: Option<u32>,
    pub(crate) letter: Letter,
    pub(crate) target: State,
    /// The step's cycle ends here in `History::cycles`, and starts where the previous one ends.
    pub(crate) cycle_end: u32,
}

/// The steps of a certificate, numbered from 0.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct History {
    pub(crate) entries: Vec<Entry>,
    pub(crate) cycles: Vec<Vertex>,
}

impl History {
    /// The number of steps.
    pub fn len(&self) -> usize {
        self.entries.len()
    }

    /// Whether there are no steps.
    pub fn is_empty(&self) -> bool {
        self.entries.is_empty()
    }

    /// One step, if there is one of this number.
    pub fn get(&self, index: usize) -> Option<Step<'_>> {
        (index < self.len()).then(|| self.step(index))
    }

    /// All steps in order.
    pub fn iter(&self) -> impl ExactSizeIterator<Item = Step<'_>> + Clone {
        (0..self.len()).map(|index| self.step(index))
    }

    /// The word of a step: the letters along its chain of prefixes.
    ///
    /// # Errors
    /// - [`Error::InvalidArgument`] if there is no such step, or if a prefix on the chain is not an
    ///   earlier step.
    /// - [`Error::OutOfMemory`] if the word does not fit.
    pub fn word(&self, index: usize) -> Result<Vec<Letter>> {
        let mut word = Vec::new();
        let (mut next, mut end) = (Some(index), self.len());
        while let Some(index) = next {
            if index >= end {
                let cause = format!("step {index} is not among the first {end} steps");
                return Err(Error::InvalidArgument(cause));
            }
            let step = self.step(index);
            memory::push(&mut word, step.letter)?;
            (next, end) = (step.prefix, index);
        }
        word.reverse();
        Ok(word)
    }

    #[inline(always)]
    pub(crate) fn step(&self, index: usize) -> Step<'_> {
        let entry = &self.entries[index];
        let previous = index.checked_sub(1);
        let cycle_start = previous.map_or(0, |previous| self.entries[previous].cycle_end);
        Step {
            vertex: entry.vertex,
            prefix: entry.prefix.map(|prefix| prefix as usize),
            letter: entry.letter,
            target: entry.target,
            cycle: &self.cycles[cycle_start as usize..entry.cycle_end as usize],
        }
    }
}
