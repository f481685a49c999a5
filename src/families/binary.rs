//! The enumeration of all binary automata, up to renaming of states.
//!
//! Each class is given by its lexicographically least table, with the first letter's row before the
//! second's. The cells are filled in that order, depth first. A branch ends once some renaming of
//! the states makes the filled cells smaller. A renaming that makes them greater is not tried again
//! in that branch; the others are the *rivals*. So the second letter meets only the symmetries of
//! the first, and most cells have no rival.

use std::cmp::Ordering;

use super::circular::check_part;
use crate::trusted::{Automaton, Error, Result, State, memory::reserved};

const MAX_STATES: usize = 10;

/// The parts take turns at the branches that have so many cells of the second letter filled.
const CELLS_DEALT: usize = 4;

/// One automaton of two letters from each class that differs only in the names of states, or a part
/// of them. Automata that differ by swapping the letters both count.
///
/// ```
/// use reachcert::families::Binary;
///
/// assert_eq!(Binary::all(3)?.count(), 129);
/// assert_eq!(Binary::part(3, 1, 2)?.count(), 64);
/// # Ok::<(), reachcert::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Binary {
    states: usize,
    /// The table of the next automaton, unless `has_ended`.
    cells: [u8; 2 * MAX_STATES],
    has_ended: bool,
    /// Every renaming except the identity.
    renamings: Vec<Renaming>,
    /// The first `rivals[i]` renamings may still give a smaller table, once i cells are filled.
    rivals: [usize; 2 * MAX_STATES + 1],
    parts: u64,
    /// How many branches go to other parts before this one's turn.
    to_skip: u64,
}

impl Binary {
    /// The whole enumeration, for 1 to 10 states.
    ///
    /// # Errors
    ///
    /// - [`Error::InvalidArgument`] if `states` is not from 1 to 10.
    /// - [`Error::OutOfMemory`] if an allocation fails.
    pub fn all(states: usize) -> Result<Self> {
        Self::part(states, 0, 1)
    }

    /// One of `parts` parts of about equal size, for a census on several machines. `index` counts
    /// from 0.
    ///
    /// # Errors
    ///
    /// - [`Error::InvalidArgument`] if `states` is not from 1 to 10, `index` is not below `parts`,
    ///   or the part would be empty.
    /// - [`Error::OutOfMemory`] if an allocation fails.
    pub fn part(states: usize, index: u64, parts: u64) -> Result<Self> {
        let refuse = |why| Err(Error::InvalidArgument(why));
        if !(1..=MAX_STATES).contains(&states) {
            let sizes = format!("from 1 to {MAX_STATES}");
            return refuse(format!("the number of states of `binary` is {sizes}, not {states}"));
        }
        check_part(index, parts)?;
        let renamings = Renaming::all_but_identity(states)?;
        let mut first = Self {
            states,
            cells: [0; 2 * MAX_STATES],
            has_ended: false,
            rivals: [renamings.len(); 2 * MAX_STATES + 1],
            renamings,
            parts,
            to_skip: index,
        };
        first.search_from(0);
        if first.has_ended {
            return refuse(format!("{parts} parts are too many: part {index} would be empty"));
        }
        Ok(first)
    }

    /// Goes on to the first table that is wanted. The cells before `cell` have passed their tests,
    /// and those after it are 0.
    fn search_from(&mut self, mut cell: usize) {
        let dealt = self.states + CELLS_DEALT.min(self.states);
        while cell < 2 * self.states {
            if usize::from(self.cells[cell]) < self.states {
                if self.may_be_least(cell) && (cell + 1 != dealt || self.takes_turn()) {
                    cell += 1;
                    continue;
                }
            } else if cell == 0 {
                self.has_ended = true;
                return;
            } else {
                self.cells[cell] = 0;
                cell -= 1;
            }
            self.cells[cell] += 1;
        }
    }

    /// Tests the cells up to this one, and moves the rivals that remain to the front.
    fn may_be_least(&mut self, cell: usize) -> bool {
        // The rivals of the second row leave the first as it is.
        let row = &self.cells[if cell < self.states { 0 } else { self.states }..=cell];
        let mut remaining = 0;
        for rival in 0..self.rivals[cell] {
            match self.renamings[rival].compare_with(row) {
                Ordering::Less => return false,
                Ordering::Equal => {
                    self.renamings.swap(remaining, rival);
                    remaining += 1;
                }
                Ordering::Greater => {}
            }
        }
        self.rivals[cell + 1] = remaining;
        true
    }

    /// Deals out one branch, and says whether it goes to this part.
    fn takes_turn(&mut self) -> bool {
        let is_turn = self.to_skip == 0;
        self.to_skip = if is_turn { self.parts } else { self.to_skip } - 1;
        is_turn
    }
}

impl Iterator for Binary {
    /// It fails only if memory runs out.
    type Item = Result<Automaton>;

    fn next(&mut self) -> Option<Self::Item> {
        if self.has_ended {
            return None;
        }
        let automaton = Automaton::from_fn(self.states, 2, |state, letter| {
            State(self.cells[letter.index() * self.states + state.index()].into())
        });
        let last = 2 * self.states - 1;
        self.cells[last] += 1;
        self.search_from(last);
        Some(automaton)
    }
}

/// A permutation of the states, with its inverse.
#[derive(Clone, Copy, Debug)]
struct Renaming {
    old_of: [u8; MAX_STATES],
    new_of: [u8; MAX_STATES],
}

impl Renaming {
    fn all_but_identity(states: usize) -> Result<Vec<Self>> {
        let identity = std::array::from_fn(|state| state as u8);
        let mut all = reserved((1..=states).product())?;
        all.push(Self { old_of: identity, new_of: identity });
        for last in 1..states {
            for earlier in 0..all.len() {
                for other in 0..last {
                    let Self { mut old_of, mut new_of } = all[earlier];
                    old_of.swap(other, last);
                    new_of.swap(old_of[other].into(), old_of[last].into());
                    all.push(Self { old_of, new_of });
                }
            }
        }
        all.swap_remove(0);
        Ok(all)
    }

    /// How the renamed row compares with the row. The result is `Equal` as long as it depends on
    /// cells that are not filled yet.
    fn compare_with(&self, row: &[u8]) -> Ordering {
        let renamed = self.old_of.iter().map_while(|&old| row.get(usize::from(old)));
        let renamed = renamed.map(|&target| self.new_of[usize::from(target)]);
        let difference = renamed.zip(row).find(|(new, old)| new != *old);
        difference.map_or(Ordering::Equal, |(new, old)| new.cmp(old))
    }
}
