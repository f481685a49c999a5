//! The weak components of the reduction graph: a union-find on states, by rank, with path halving.
//!
//! A leaf is the only sink of its component. So its new edge closes a cycle exactly when the target
//! is in the same component, and the solver never walks a path to find that out.

use crate::collections::{MeteredVectors, prefetch, renew};
use crate::trusted::{Meter, Result, State};

/// A cell of `ROOT + r` marks a root of rank r. Any other cell holds a parent.
const ROOT: u32 = 1 << 31;

#[derive(Default)]
pub(super) struct Components {
    cells: Vec<u32>,
    count: usize,
}

impl Components {
    pub(super) fn reset(&mut self, states: usize, meter: &Meter<'_>) -> Result<()> {
        renew(&mut self.cells, states)?;
        meter.grow(&mut self.cells, states, ROOT)?;
        self.count = states;
        Ok(())
    }

    /// Joins the components of two states. Returns false if they were one component already.
    #[inline]
    pub(super) fn join(&mut self, p: State, q: State) -> bool {
        if self.count == 1 {
            return false;
        }
        let (p, q) = (self.root(p), self.root(q));
        if p == q {
            return false;
        }
        let (low, high) = if self.cells[p] < self.cells[q] { (p, q) } else { (q, p) };
        self.cells[high] += u32::from(self.cells[low] == self.cells[high]);
        self.cells[low] = high as u32;
        self.count -= 1;
        true
    }

    #[inline]
    fn root(&mut self, state: State) -> usize {
        let mut at = state.index();
        loop {
            let parent = self.cells[at];
            if parent >= ROOT {
                return at;
            }
            let grandparent = self.cells[parent as usize];
            if grandparent >= ROOT {
                return parent as usize;
            }
            self.cells[at] = grandparent;
            at = grandparent as usize;
        }
    }

    #[inline]
    pub(super) fn prefetch(&self, state: State) {
        prefetch(&self.cells, state.index());
    }

    /// The second stage of [`Self::prefetch`], for when the state's own cell has arrived.
    #[inline]
    pub(super) fn prefetch_parent(&self, state: State) {
        prefetch(&self.cells, (self.cells[state.index()] & !ROOT) as usize);
    }
}
