//! The parent pointers of a search, which spell the word to each set that it has kept.

use std::iter::successors;

use crate::trusted::memory::{collect, push};
use crate::trusted::{Letter, Result};

/// How a search came to a set: from the set numbered `parent`, by `letter`.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Origin {
    pub(crate) parent: u32,
    pub(crate) letter: Letter,
}

/// A forest of words. Its nodes are numbered in the order in which they were added.
#[derive(Default)]
pub(crate) struct Trail {
    origins: Vec<Origin>,
}

impl Trail {
    /// The parent of a node that the search starts from, which stands for the empty word.
    const NO_PARENT: u32 = u32::MAX;

    pub(crate) fn len(&self) -> usize {
        self.origins.len()
    }

    pub(crate) fn push_root(&mut self) -> Result<u32> {
        self.push_from(None)
    }

    #[inline]
    pub(crate) fn push(&mut self, origin: Origin) -> Result<u32> {
        push(&mut self.origins, origin)?;
        Ok(self.origins.len() as u32 - 1)
    }

    /// Adds a node and returns its number. With no origin, the node is a root.
    #[inline]
    pub(crate) fn push_from(&mut self, origin: Option<Origin>) -> Result<u32> {
        self.push(origin.unwrap_or(Origin { parent: Self::NO_PARENT, letter: Letter(0) }))
    }

    /// The word to a node in a search by preimages, whose latest letter is the word's first.
    pub(crate) fn backward_word(&self, node: u32) -> Result<Vec<Letter>> {
        let path = successors(self.origins.get(node as usize), |origin| {
            self.origins.get(origin.parent as usize)
        });
        collect(path.filter(|origin| origin.parent != Self::NO_PARENT).map(|origin| origin.letter))
    }

    /// The word to a node in a search by images.
    pub(crate) fn forward_word(&self, node: u32) -> Result<Vec<Letter>> {
        let mut word = self.backward_word(node)?;
        word.reverse();
        Ok(word)
    }
}
