//! What an automaton's letters say about it: ranks, orbits, the paper's bounds, and which suffice.

use crate::automaton::{Automaton, Letter, State};
use crate::certificate::{Certificate, StateSets};
use crate::error::Result;
use crate::memory::{collect, filled, reserved};
use crate::options::Options;
use crate::solve::Solver;
use crate::verify::verify;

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
    /// Analyses an automaton.
    pub fn of(automaton: &Automaton) -> Result<Self> {
        let states = automaton.state_count();
        let mut seen = filled(states, false)?;
        let ranks = collect(automaton.letters().map(|letter| {
            seen.fill(false);
            automaton.row(letter).iter().for_each(|target| seen[target.index()] = true);
            seen.iter().filter(|&&hit| hit).count()
        }))?;
        let permutations = collect(automaton.letters().filter(|a| ranks[a.index()] == states))?;

        let (mut orbits, mut orbit) = (StateSets::default(), reserved(states)?);
        seen.fill(false);
        for first in automaton.states() {
            let mut is_new = |state: &State| !std::mem::replace(&mut seen[state.index()], true);
            orbit.extend(Some(first).filter(&mut is_new));
            let mut followed = 0;
            while let Some(&state) = orbit.get(followed) {
                let targets = permutations.iter().map(|&letter| automaton.next(state, letter));
                orbit.extend(targets.filter(&mut is_new));
                followed += 1;
            }
            if !orbit.is_empty() {
                orbit.sort_unstable();
                orbits.push(&orbit)?;
                orbit.clear();
            }
        }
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
    pub fn reaching_bound(&self, size: usize) -> Option<u64> {
        let missing = self.missing(size)?;
        // With 64 bits after the point, each term cut downwards: a whole n·H comes out exactly, as
        // it would not in floating point, and any error can only loosen the bound.
        let terms = (1..=missing).map(|i| (u128::from(self.states) << 64) / u128::from(i));
        let harmonic = terms.sum::<u128>().div_ceil(1 << 64) as u64;
        Some(missing * (self.largest_orbit + self.states) - harmonic)
    }

    /// 1 + (n − 2)(ℓ + n) − n·H(n − 2): if completely reachable, it has a reset word this short.
    pub fn reset_bound(&self) -> u64 {
        self.reaching_bound(2).map_or(0, |bound| bound + 1)
    }

    fn missing(&self, size: usize) -> Option<u64> {
        self.states.checked_sub(size as u64).filter(|_| size > 0)
    }
}

/// The letters that a certificate uses, ascending: at most 2n − 2. With these alone the automaton
/// has the same verdict and the same maximal witnesses. The certificate is verified first.
pub fn sufficient_letters(automaton: &Automaton, certificate: &Certificate) -> Result<Vec<Letter>> {
    verify(automaton, certificate)?;
    let mut used = filled(automaton.letter_count(), false)?;
    certificate.history().iter().for_each(|step| used[step.letter.index()] = true);
    collect(automaton.letters().filter(|letter| used[letter.index()]))
}

/// Reduces the [`sufficient_letters`] to a set from which none can be dropped without changing the
/// maximal witnesses. It need not be a smallest such set. This solves once for each letter.
pub fn minimal_alphabet(
    automaton: &Automaton,
    certificate: &Certificate,
    options: &Options<'_>,
) -> Result<Vec<Letter>> {
    let mut kept = sufficient_letters(automaton, certificate)?;
    let mut solver = Solver::new();
    // Fewer letters reach fewer sets, so a letter that is needed once stays needed. The last letter
    // always is: a history's first step shows a reachable set of n − 1 states.
    for tried in (0..kept.len()).rev() {
        if kept.len() == 1 {
            break;
        }
        let without =
            Automaton::from_fn(automaton.state_count(), kept.len() - 1, |state, letter| {
                automaton.next(state, kept[letter.index() + usize::from(letter.index() >= tried)])
            })?;
        if solver.complements(&without, options)? == certificate.complements() {
            kept.remove(tried);
        }
    }
    Ok(kept)
}
