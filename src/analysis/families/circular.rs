//! The enumeration of the binary automata whose first letter is the cycle.

use crate::trusted::memory::filled;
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
/// # Ok::<(), reachcert::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Circular {
    /// The second letter of the next automaton, if there is one.
    digits: Option<Vec<State>>,
    stride: u64,
}

impl Circular {
    /// The whole enumeration.
    pub fn all(states: usize) -> Result<Self> {
        Self::part(states, 0, 1)
    }

    /// Part `index`, from 0, of `parts`. No part may be empty.
    pub fn part(states: usize, index: u64, parts: u64) -> Result<Self> {
        let refuse = |why| Err(Error::InvalidArgument(why));
        if states == 0 {
            return refuse("the number of states of `circular` is at least 1, not 0".into());
        }
        Automaton::checked_size(states, 2)?;
        if index >= parts {
            return refuse(format!("there is no part {index} of {parts}: parts count from 0"));
        }
        if let Some(count) = (states as u64).checked_pow(states as u32).filter(|&it| it < parts) {
            return refuse(format!("{parts} parts are more than the {count} automata"));
        }
        let mut first = Self { digits: Some(filled(states, State(0))?), stride: parts };
        first.advance(index);
        Ok(first)
    }

    fn advance(&mut self, mut carry: u64) {
        let Some(digits) = &mut self.digits else { return };
        let base = digits.len() as u64;
        for State(digit) in digits {
            let sum = u64::from(*digit) + carry % base;
            *digit = (sum % base) as u32;
            carry = carry / base + sum / base;
            if carry == 0 {
                return;
            }
        }
        self.digits = None;
    }
}

impl Iterator for Circular {
    /// It fails only if memory runs out.
    type Item = Result<Automaton>;

    fn next(&mut self) -> Option<Self::Item> {
        let digits = self.digits.as_ref()?;
        let automaton = Automaton::from_fn(digits.len(), 2, |state, letter| match letter {
            Letter(0) if state.index() + 1 == digits.len() => State(0),
            Letter(0) => State(state.0 + 1),
            _ => digits[state.index()],
        });
        self.advance(self.stride);
        Some(automaton)
    }
}
