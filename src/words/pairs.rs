//! The classical algorithm for reset words: an automaton is synchronizing exactly when every pair
//! of states can be merged, and merging pairs one after another then gives a reset word.

use super::answer::{Disproof, Obstacle, Outcome};
use super::subset::{Direction, Subset};
use crate::automaton::{Automaton, Letter, State};
use crate::error::{Error, Result};
use crate::memory::{collect, filled, push};
use crate::options::{Meter, Options};
use crate::paper::Preimages;

const NEVER: u32 = u32::MAX;

/// A round looks at about this many pairs for each state of the automaton. Looking at all of them
/// would make the algorithm cubic, for words that are hardly shorter.
const PAIRS_PER_STATE: usize = 32;

/// For each pair of states, the length of a shortest word that merges it.
pub(super) struct Distances(Vec<u32>);

impl Distances {
    /// O(k·n²). `None` if the pairs outnumber the budget.
    pub(super) fn within_budget(
        automaton: &Automaton,
        options: &Options<'_>,
    ) -> Result<Option<Self>> {
        let states = automaton.state_count() as u64;
        let pairs = states * (states - 1) / 2;
        if pairs > options.budget {
            return Ok(None);
        }
        let pairs = usize::try_from(pairs).map_err(|_| Error::OutOfMemory)?;
        let mut distances = filled(pairs, NEVER)?;
        let preimages = Preimages::of(automaton)?;
        let (mut meter, mut merged) = (Meter::new(options), 0);
        let mut level = collect(automaton.states().map(|state| (state, state)))?;
        let mut distance = 0;
        while !level.is_empty() {
            distance += 1;
            for (p, q) in std::mem::take(&mut level) {
                for letter in automaton.letters() {
                    let (left, right) = (preimages.get(p, letter), preimages.get(q, letter));
                    meter.tick(1 + left.len() * right.len(), merged, pairs)?;
                    for (&p, &q) in left.iter().flat_map(|p| right.iter().map(move |q| (p, q))) {
                        if p != q && distances[place(p, q)] == NEVER {
                            distances[place(p, q)] = distance;
                            merged += 1;
                            push(&mut level, (p, q))?;
                        }
                    }
                }
            }
        }
        Ok(Some(Self(distances)))
    }

    fn get(&self, (p, q): (State, State)) -> u32 {
        if p == q { 0 } else { self.0[place(p, q)] }
    }

    pub(super) fn unmergeable_pair(&self, automaton: &Automaton) -> Option<Disproof> {
        let mut pairs = automaton.states().flat_map(|q| (0..q.0).map(move |p| (State(p), q)));
        pairs.find(|&pair| self.get(pair) == NEVER).map(|(p, q)| Disproof::UnmergeablePair(p, q))
    }

    /// A reset word, for an automaton with no unmergeable pair.
    pub(super) fn reset_word(
        &self,
        automaton: &Automaton,
        options: &Options<'_>,
    ) -> Result<Outcome> {
        let states = automaton.state_count();
        let (mut meter, mut silent) = (Meter::new(options), Meter::new(&Options::default()));
        let mut image = Subset::all(automaton)?;
        let mut word: Vec<Letter> = Vec::new();
        loop {
            let left = collect(image.states())?;
            let pairs = (0..left.len()).flat_map(|i| (i + 1..left.len()).map(move |j| (i, j)));
            let pairs = pairs.take(PAIRS_PER_STATE * states).map(|(i, j)| (left[i], left[j]));
            let Some(mut pair) = pairs.min_by_key(|&pair| self.get(pair)) else {
                return Ok(Outcome::Found(word));
            };
            let start = word.len();
            if start as u64 + u64::from(self.get(pair)) > options.budget {
                return Ok(Outcome::Unknown(Obstacle::WordBudget));
            }
            while pair.0 != pair.1 {
                let after = |a: Letter| (automaton.next(pair.0, a), automaton.next(pair.1, a));
                let letter = automaton.letters().find(|&a| self.get(after(a)) < self.get(pair));
                let letter =
                    letter.ok_or_else(|| Error::Internal("a pair did not merge".into()))?;
                pair = after(letter);
                push(&mut word, letter)?;
            }
            meter.tick(PAIRS_PER_STATE * states, states - left.len(), states - 1)?;
            image.apply(automaton, &word[start..], Direction::Image, &mut silent)?;
        }
    }
}

/// The place of two distinct states in a triangular table.
#[inline]
fn place(p: State, q: State) -> usize {
    let (low, high) = (p.min(q).index(), p.max(q).index());
    high * (high - 1) / 2 + low
}
