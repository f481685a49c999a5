//! A list of lists in two flat arrays, as in a compressed sparse row (CSR) matrix.

use std::ops::Range;

use super::automaton::State;

/// Lists of `T`. `End` must be able to count the items of all of them.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Lists<T, End = u32> {
    pub(crate) items: Vec<T>,
    /// Each list ends here in `items`, and starts where the previous one ends.
    pub(crate) ends: Vec<End>,
}

impl<T, End> Default for Lists<T, End> {
    fn default() -> Self {
        Self { items: Vec::new(), ends: Vec::new() }
    }
}

impl<T, End: Copy + Into<u64>> Lists<T, End> {
    pub(crate) fn len(&self) -> usize {
        self.ends.len()
    }

    /// Where one list lies in `items`.
    #[inline]
    pub(crate) fn range(&self, index: usize) -> Range<usize> {
        let start = index.checked_sub(1).map_or(0, |before| self.ends[before].into());
        start as usize..self.ends[index].into() as usize
    }

    /// One list, which must exist.
    #[inline]
    pub(crate) fn at(&self, index: usize) -> &[T] {
        &self.items[self.range(index)]
    }

    pub(crate) fn get(&self, index: usize) -> Option<&[T]> {
        (index < self.len()).then(|| self.at(index))
    }

    pub(crate) fn iter(&self) -> impl ExactSizeIterator<Item = &[T]> + Clone {
        (0..self.len()).map(|index| self.at(index))
    }
}

/// A list of sets of states, such as the complements of all maximal witnesses.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct StateSets(pub(crate) Lists<State>);

impl StateSets {
    /// The number of sets.
    pub fn len(&self) -> usize {
        self.0.len()
    }

    /// Whether there are no sets.
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// One set, if there is one of this number.
    pub fn get(&self, index: usize) -> Option<&[State]> {
        self.0.get(index)
    }

    /// All sets in order.
    pub fn iter(&self) -> impl ExactSizeIterator<Item = &[State]> + Clone {
        self.0.iter()
    }
}
