//! The enumeration of the binary automata whose first letter is the cycle.

use crate::trusted::memory::{collect, filled};
use crate::trusted::{Automaton, Error, Letter, Result, State};

/// All nⁿ automata whose first letter is q → q + 1 mod n and whose second is any map, or a part.
///
/// Automaton number x sends state q to the qth digit of x in base n, the lowest first. Part i of m
/// has the numbers i, i + m, i + 2m, …, so the sizes of two parts differ by at most one.
///
/// ```
/// use reachcert::families::Circular;
///
/// assert_eq!(Circular::all(3)?.count(), 27);
/// assert_eq!(Circular::part(3, 1, 2)?.count(), 13);
/// assert_eq!(Circular::reduced(5, 0, 1)?.count(), 240);
/// # Ok::<(), reachcert::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Circular {
    /// The number of the next automaton, if there is one, with its lowest digit first.
    digits: Option<Vec<u32>>,
    /// The base of each digit.
    radices: Vec<u64>,
    stride: u64,
    is_reduced: bool,
    /// Room for a second letter.
    row: Vec<u32>,
}

impl Circular {
    /// The whole enumeration.
    ///
    /// # Errors
    ///
    /// - [`Error::InvalidArgument`] if `states` is 0 or too large for an [`Automaton`].
    /// - [`Error::OutOfMemory`] if an allocation fails.
    pub fn all(states: usize) -> Result<Self> {
        Self::part(states, 0, 1)
    }

    /// Part `index`, from 0, of `parts`. No part may be empty.
    ///
    /// # Errors
    ///
    /// - [`Error::InvalidArgument`] if `states` is 0 or too large for an [`Automaton`], `index` is
    ///   not below `parts`, or there are more parts than automata.
    /// - [`Error::OutOfMemory`] if an allocation fails.
    pub fn part(states: usize, index: u64, parts: u64) -> Result<Self> {
        Self::new(states, false, index, parts)
    }

    /// A [part](Self::part) of the n!(n − 1)/2 automata whose second letter excludes exactly state 0.
    ///
    /// From 3 states on, they hold every completely reachable binary automaton once, up to renaming
    /// the states and swapping the letters.
    ///
    /// # Errors
    ///
    /// - [`Error::InvalidArgument`] if `states` is below 2 or too large for an [`Automaton`],
    ///   `index` is not below `parts`, or there are more parts than automata.
    /// - [`Error::OutOfMemory`] if an allocation fails.
    pub fn reduced(states: usize, index: u64, parts: u64) -> Result<Self> {
        Self::new(states, true, index, parts)
    }

    fn new(states: usize, is_reduced: bool, index: u64, parts: u64) -> Result<Self> {
        let refuse = |why| Err(Error::InvalidArgument(why));
        let least = 1 + usize::from(is_reduced);
        if states < least {
            let sizes = format!("at least {least}");
            return refuse(format!("the number of states of `circular` is {sizes}, not {states}"));
        }
        Automaton::checked_size(states, 2)?;
        check_part(index, parts)?;
        let n = states as u64;
        // A reduced number is an order of the targets 1 to n − 1, and then the pair that merges.
        let radices =
            if is_reduced { collect((1..n).chain([n * (n - 1) / 2]))? } else { filled(states, n)? };
        let count = radices.iter().fold(1, |count, radix| radix.saturating_mul(count));
        if count < parts {
            return refuse(format!("{parts} parts are more than the {count} automata"));
        }
        let (digits, row) = (Some(filled(states, 0)?), filled(states, 0)?);
        let mut first = Self { digits, radices, stride: parts, is_reduced, row };
        first.advance(index);
        Ok(first)
    }

    /// Adds to the number of the next automaton. A carry out of the last digit ends the
    /// enumeration.
    fn advance(&mut self, mut carry: u64) {
        let Some(digits) = &mut self.digits else { return };
        for (digit, radix) in digits.iter_mut().zip(&self.radices) {
            let sum = u64::from(*digit) + carry % radix;
            *digit = (sum % radix) as u32;
            carry = carry / radix + sum / radix;
            if carry == 0 {
                return;
            }
        }
        self.digits = None;
    }
}

/// The letter of this number among those that exclude exactly state 0.
fn write_reduced(digits: &[u32], row: &mut [u32]) {
    let last = row.len() - 1;
    for (place, &swapped) in digits[..last].iter().enumerate() {
        row[place] = place as u32 + 1;
        row.swap(place, swapped as usize);
    }
    // The pairs are (0, 1), (0, 2), (1, 2), (0, 3), …
    let (mut lower, mut higher) = (digits[last] as usize, 1);
    while lower >= higher {
        lower -= higher;
        higher += 1;
    }
    row[last] = row[lower];
    row.swap(higher, last);
}

impl Iterator for Circular {
    /// It fails only if memory runs out.
    type Item = Result<Automaton>;

    fn next(&mut self) -> Option<Self::Item> {
        let mut row = self.digits.as_ref()?;
        if self.is_reduced {
            write_reduced(row, &mut self.row);
            row = &self.row;
        }
        let automaton = Automaton::from_fn(row.len(), 2, |state, letter| match letter {
            Letter(0) if state.index() + 1 == row.len() => State(0),
            Letter(0) => State(state.0 + 1),
            _ => State(row[state.index()]),
        });
        self.advance(self.stride);
        Some(automaton)
    }
}

pub(super) fn check_part(index: u64, parts: u64) -> Result<()> {
    if index >= parts {
        let why = format!("there is no part {index} of {parts}: parts count from 0");
        return Err(Error::InvalidArgument(why));
    }
    Ok(())
}
