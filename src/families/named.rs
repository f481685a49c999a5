//! Named series of automata.
//!
//! A seed must keep its meaning. That is why the random numbers come from a few lines here and not
//! from a library that may change its streams.

use crate::collections::Random;
use crate::trusted::{Automaton, Error, Letter, Result, State, memory, named};

named! {
    /// A series of automata. "The cycle" is the letter q → q + 1 mod n.
    pub enum Family {
        /// The cycle, and the identity except for 0 → 1. A reset word needs (n − 1)² letters.
        Cerny = "cerny",
        /// The cycle, and the cycle except for n − 1 → 1.
        Wielandt = "wielandt",
        /// Two random permutations, and the identity except for 0 → 1.
        Mixed = "mixed",
        /// For n a power of two: the cycle, and for g = n, n/2, …, 2 a letter that moves each
        /// multiple of g on by g/2. Its history has all 2n − 2 steps.
        Tower = "tower",
        /// The tower without its last letter. It has two maximal witnesses, of size n/2.
        Stump = "stump",
        /// For each q < n − 1, a letter that only moves q → q + 1, and one for the way back.
        Ladder = "ladder",
        /// Two uniform random maps.
        Random = "random",
        /// Two to seven letters that keep small blocks of states, some made singular. It has deep,
        /// irregular histories of both verdicts.
        Structured = "structured",
        /// Kari's automaton of 6 states and 2 letters. A reset word needs (n − 1)² letters.
        Kari = "kari",
        /// Roman's automaton of 5 states and 3 letters, of which the same holds.
        Roman = "roman",
    }
}

impl Family {
    /// Every family that has automata of many sizes.
    pub const ALL: &[Self] = Self::VARIANTS.split_at(Self::Kari as usize).0;

    /// The families that are a single automaton.
    pub const SPORADIC: &[Self] = Self::VARIANTS.split_at(Self::Kari as usize).1;

    /// The number of states of a [sporadic](Self::SPORADIC) family, or `None` for any other.
    pub fn state_count(self) -> Option<usize> {
        match self {
            Self::Kari => Some(6),
            Self::Roman => Some(5),
            _ => None,
        }
    }

    /// The number of letters that [`generate`](Self::generate) gives, or why it gives nothing.
    ///
    /// # Errors
    ///
    /// [`Error::InvalidArgument`] if the family has no automaton with this many states.
    pub fn letter_count(self, states: usize, seed: u64) -> Result<usize> {
        let (fits, sizes) = match self {
            Self::Tower => (states.is_power_of_two(), "a power of two"),
            Self::Stump => (states.is_power_of_two() && states >= 2, "a power of two from 2"),
            Self::Random | Self::Structured => (states >= 1, "at least 1"),
            Self::Kari => (states == 6, "6"),
            Self::Roman => (states == 5, "5"),
            _ => (states >= 2, "at least 2"),
        };
        if !fits {
            let name = self.name();
            let why = format!("the number of states of `{name}` is {sizes}, not {states}");
            return Err(Error::InvalidArgument(why));
        }
        Ok(match self {
            Self::Cerny | Self::Wielandt | Self::Random | Self::Kari => 2,
            Self::Mixed | Self::Roman => 3,
            Self::Tower => states.ilog2() as usize + 1,
            Self::Stump => states.ilog2() as usize,
            Self::Ladder => (states - 1).saturating_mul(2),
            Self::Structured => 2 + Random(!seed).below(6) as usize,
        })
    }

    /// The family's automaton with this many states. Only the random families use the seed.
    ///
    /// # Errors
    ///
    /// - [`Error::InvalidArgument`] if the family has no automaton with this many states, or the
    ///   table is too large for an [`Automaton`].
    /// - [`Error::OutOfMemory`] if an allocation fails.
    pub fn generate(self, states: usize, seed: u64) -> Result<Automaton> {
        let letters = self.letter_count(states, seed)?;
        Automaton::checked_size(states, letters)?;
        let (n, mut random) = (states as u32, Random(seed));
        let by_formula = |next: &mut dyn FnMut(u32, u32) -> u32| {
            Automaton::from_fn(states, letters, |State(q), Letter(a)| State(next(q, a)))
        };
        match self {
            Self::Cerny => by_formula(&mut |q, a| if a == 0 { (q + 1) % n } else { q.max(1) }),
            Self::Wielandt => by_formula(&mut |q, a| ((q + 1) % n).max(a)),
            Self::Mixed => {
                let rows = [random.permutation(n)?, random.permutation(n)?];
                by_formula(&mut |q, a| rows.get(a as usize).map_or(q.max(1), |row| row[q as usize]))
            }
            Self::Tower | Self::Stump => by_formula(&mut |q, a| match a.checked_sub(1) {
                None => (q + 1) % n,
                Some(level) if q % (n >> level) == 0 => q + (n >> level) / 2,
                Some(_) => q,
            }),
            Self::Ladder => by_formula(&mut |q, a| {
                let (from, to) = if a % 2 == 0 { (a / 2, a / 2 + 1) } else { (a / 2 + 1, a / 2) };
                if q == from { to } else { q }
            }),
            Self::Random => self::random(states, letters, seed),
            Self::Structured => {
                let block = 1 + random.below(5);
                let rows = (0..letters).map(|_| structured_row(&mut random, n, block));
                Automaton::from_rows(&rows.collect::<Result<Vec<_>>>()?)
            }
            Self::Kari => Automaton::from_rows(&[[1, 2, 0, 5, 3, 4], [0, 1, 3, 2, 2, 5]]),
            Self::Roman => {
                Automaton::from_rows(&[[1, 0, 2, 3, 4], [0, 2, 1, 4, 3], [3, 3, 2, 1, 4]])
            }
        }
    }
}

/// Any number of uniform random maps. The first two are those of [`Family::Random`].
///
/// # Errors
///
/// - [`Error::InvalidArgument`] if a count is 0, or the table is too large for an [`Automaton`].
/// - [`Error::OutOfMemory`] if an allocation fails.
pub fn random(states: usize, letters: usize, seed: u64) -> Result<Automaton> {
    let mut random = Random(seed);
    Automaton::from_fn(states, letters, |_, _| State(random.below(states as u32)))
}

/// The same automaton with its states renumbered at random.
///
/// # Errors
///
/// [`Error::OutOfMemory`] if an allocation fails.
pub fn shuffle(automaton: &Automaton, seed: u64) -> Result<Automaton> {
    let states = automaton.state_count();
    // A stream of its own, or a seed's renumbering would be the first letter of its `mixed`.
    let old_of = Random(seed ^ 0x5348_5546_464c_4521).permutation(states as u32)?;
    let mut new_of = memory::filled(states, State(0))?;
    for (new, &old) in automaton.states().zip(&old_of) {
        new_of[old as usize] = new;
    }
    Automaton::from_fn(states, automaton.letter_count(), |state, letter| {
        new_of[automaton.next(State(old_of[state.index()]), letter).index()]
    })
}

/// A letter of [`Family::Structured`]: a permutation that maps blocks of states onto blocks. Three
/// times in five, it is then changed to exclude a few states.
fn structured_row(random: &mut Random, states: u32, block: u32) -> Result<Vec<u32>> {
    let mut row = memory::reserved(states as usize)?;
    let kind = random.below(4);
    if kind <= 1 {
        row.extend(0..states);
    } else {
        let blocks = random.permutation(states / block)?;
        row.extend(blocks.iter().flat_map(|to| to * block..(to + 1) * block));
        row.extend(row.len() as u32..states);
    }
    if kind != 0 {
        row.chunks_mut(block as usize).for_each(|members| random.shuffle(members));
    }
    if random.below(5) < 3 {
        // Staying within a block makes merged vertices; leaving it joins them.
        let (first, local) = (random.below(states) / block * block, random.below(2) == 0);
        let near = |random: &mut Random| first + random.below(block.min(states - first));
        for _ in 0..[1, 1, 1, 2, 2, 3][random.below(6) as usize] {
            let lost = near(random);
            let kept = if local && block > 1 { near(random) } else { random.below(states) };
            let kept = if kept == lost { (lost + 1) % states } else { kept };
            row[lost as usize] = row[kept as usize];
        }
    }
    Ok(row)
}
