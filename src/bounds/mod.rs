//! What an automaton's letters say about it: ranks, orbits and the paper's bounds.
//!
//! The *rank* of a letter is the size of its image. The letters of rank n are permutations, and
//! generate a group. The size ℓ of its largest orbit is all that the bounds on word lengths need to
//! know of the automaton, besides n.

use crate::collections::{CountingSort, MeteredVectors};
use crate::graph::Walk;
use crate::options::Options;
use crate::sets::mark_image;
use crate::trusted::memory::{collect, filled, reserved};
use crate::trusted::{Automaton, Letter, Lists, Meter, Result, State, StateSets};

/// The ranks of an automaton's letters, the orbits of its permutations, and the bounds of Ferens
/// and Szykuła that follow. Bounds are rounded down.
#[derive(Clone, Debug)]
pub struct Analysis {
    states: u64,
    ranks: Vec<usize>,
    orbits: StateSets,
    largest_orbit: u64,
}

impl Analysis {
    /// Finds the ranks and the orbits, in O(k·n) time.
    ///
    /// # Errors
    ///
    /// [`Error::OutOfMemory`](crate::Error::OutOfMemory) if an allocation fails.
    pub fn of(automaton: &Automaton) -> Result<Self> {
        Self::of_with(automaton, &Options::default())
    }

    /// [`Analysis::of`] with progress and cancellation.
    ///
    /// # Errors
    ///
    /// - [`Error::OutOfMemory`](crate::Error::OutOfMemory) if an allocation fails.
    /// - [`Error::Cancelled`](crate::Error::Cancelled) if the progress callback asks to stop.
    pub fn of_with(automaton: &Automaton, options: &Options<'_>) -> Result<Self> {
        let meter = &Meter::new(options);
        let states = automaton.state_count();
        let ranks = ranks(automaton, meter)?;
        let permutations =
            collect(automaton.letters().filter(|letter| ranks[letter.index()] == states))?;
        let orbits = orbits(automaton, &permutations, meter)?;
        let largest_orbit = orbits.iter().map(<[_]>::len).max().unwrap_or(1) as u64;
        Ok(Self { states: states as u64, ranks, orbits, largest_orbit })
    }

    /// For each letter, the size of its image. A letter of rank n is a permutation.
    pub fn ranks(&self) -> &[usize] {
        &self.ranks
    }

    /// The orbits of the group that the permutations generate, each ascending.
    pub fn orbits(&self) -> &StateSets {
        &self.orbits
    }

    /// ℓ, the size of the largest orbit.
    pub fn largest_orbit(&self) -> usize {
        self.largest_orbit as usize
    }

    /// Whether ℓ ≤ ln n. A completely reachable automaton then meets Don's bound, n(n − |S|) for
    /// reaching S, and Černý's, (n − 1)² for a reset word.
    pub fn has_small_orbits(&self) -> bool {
        self.largest_orbit as f64 <= (self.states as f64).ln()
    }

    /// ℓ + n − ⌈n/(n − size)⌉: a subset of this size has a properly extending word this short, if
    /// it and all larger subsets are reachable. `None` unless 0 < size < n.
    pub fn extending_bound(&self, size: usize) -> Option<u64> {
        let missing = self.missing(size).filter(|&missing| missing > 0)?;
        Some(self.largest_orbit + self.states - self.states.div_ceil(missing))
    }

    /// (n − size)(ℓ + n) − n·H(n − size): a subset of this size is reached by a word this short,
    /// if it and all larger subsets are reachable. `None` unless 0 < size ≤ n.
    ///
    /// H(m) is the harmonic number 1 + 1/2 + … + 1/m.
    pub fn reaching_bound(&self, size: usize) -> Option<u64> {
        let unwatched = &Meter::silent();
        self.metered_reaching_bound(size, unwatched).expect("only a callback can cancel")
    }

    pub(crate) fn metered_reaching_bound(
        &self,
        size: usize,
        meter: &Meter<'_>,
    ) -> Result<Option<u64>> {
        let Some(missing) = self.missing(size) else { return Ok(None) };
        // With 64 bits after the point, each term cut downwards: a whole n·H comes out exactly, as
        // it would not in floating point, and any error can only loosen the bound.
        let mut sum = 0;
        for term in 1..=missing {
            meter.poll_at(1, term as usize, missing as usize)?;
            sum += (u128::from(self.states) << 64) / u128::from(term);
        }
        let harmonic = sum.div_ceil(1 << 64) as u64;
        Ok(Some(missing * (self.largest_orbit + self.states) - harmonic))
    }

    /// 1 + (n − 2)(ℓ + n) − n·H(n − 2): a completely reachable automaton has a reset word this
    /// short.
    pub fn reset_bound(&self) -> u64 {
        let unwatched = &Meter::silent();
        self.metered_reset_bound(unwatched).expect("only a callback can cancel")
    }

    pub(crate) fn metered_reset_bound(&self, meter: &Meter<'_>) -> Result<u64> {
        Ok(self.metered_reaching_bound(2, meter)?.map_or(0, |bound| bound + 1))
    }

    /// How many states a subset of this size lacks. `None` unless 0 < size ≤ n.
    fn missing(&self, size: usize) -> Option<u64> {
        self.states.checked_sub(size as u64).filter(|_| size > 0)
    }
}

fn ranks(automaton: &Automaton, meter: &Meter<'_>) -> Result<Vec<usize>> {
    let mut ranks = reserved(automaton.letter_count())?;
    let mut hit = filled(automaton.state_count(), false)?;
    for letter in automaton.letters() {
        meter.poll_at(0, letter.index(), automaton.letter_count())?;
        mark_image(automaton.row(letter), &mut hit, meter)?;
        ranks.push(hit.iter().filter(|&&hit| hit).count());
    }
    Ok(ranks)
}

/// The orbits in the order of their first states.
fn orbits(automaton: &Automaton, permutations: &[Letter], meter: &Meter<'_>) -> Result<StateSets> {
    let mut walk = Walk::new(automaton, meter)?;
    let mut orbits = 0;
    let mut orbit_of = meter.filled(automaton.state_count(), 0u32)?;
    let next = |state: State, letter| &automaton.row(letter)[state.index()..][..1];
    for first in automaton.states() {
        let known = walk.found().len();
        walk.spread(permutations.iter().copied(), &[first], next, |_| true, meter)?;
        meter.each(&walk.found()[known..], |state| orbit_of[state.index()] = orbits)?;
        orbits += u32::from(walk.found().len() > known);
    }
    let keyed = orbit_of.iter().map(|&orbit| orbit as usize).zip(automaton.states());
    Lists::grouped(orbits as usize, keyed, meter).map(StateSets)
}
