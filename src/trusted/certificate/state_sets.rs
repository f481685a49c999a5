//! A list of sets of states, stored in two flat arrays.

use crate::trusted::automaton::State;

/// A list of sets of states, such as the complements of all maximal witnesses.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct StateSets {
    pub(crate) states: Vec<State>,
    /// Each set ends here in `states`, and starts where the previous one ends.
    pub(crate) ends: Vec<u32>,
}

impl StateSets {
    /// The number of sets.
    pub fn len(&self) -> usize {
        self.ends.len()
    }

    /// Whether there are no sets.
    pub fn is_empty(&self) -> bool {
        self.ends.is_empty()
    }

    /// One set, if there is one of this number.
    pub fn get(&self, index: usize) -> Option<&[State]> {
        (index < self.len()).then(|| self.set(index))
    }

    /// All sets in order.
    pub fn iter(&self) -> impl ExactSizeIterator<Item = &[State]> + Clone {
        (0..self.len()).map(|index| self.set(index))
    }

    #[cfg(feature = "solver")]
    pub(crate) fn push(&mut self, set: &[State]) -> crate::Result<()> {
        self.states.try_reserve(set.len())?;
        self.states.extend_from_slice(set);
        crate::trusted::memory::push(&mut self.ends, self.states.len() as u32)
    }

    #[inline]
    pub(crate) fn set(&self, index: usize) -> &[State] {
        let start = index.checked_sub(1).map_or(0, |before| self.ends[before]);
        &self.states[start as usize..self.ends[index] as usize]
    }
}
