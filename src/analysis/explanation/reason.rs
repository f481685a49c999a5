//! What each letter does to each maximal witness.
//!
//! A certificate lists the complements of the maximal witnesses, which are disjoint. A permutation
//! permutes those sets. Any other letter misses some state, and so cannot lead into a witness that
//! holds that state. At most one witness lacks the state, and needs a reason of its own. So such a
//! letter takes constant room, however many sets are listed.

use std::cmp::Reverse;

use crate::sets::mark_image;
use crate::trusted::memory::{filled, reserved};
use crate::trusted::{Automaton, Letter, Meter, Result, State, StateSets};

/// Why a letter cannot be the one that first brings the automaton into a set of an
/// [`Explanation`](crate::Explanation).
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub enum LetterReason {
    /// The letter leads no state to this one, which is in the set.
    NeverEnters(State),
    /// The only set whose image under the letter is this set is the explanation's set of this
    /// number, which may be the same one.
    OnlyFrom(usize),
}

impl LetterReason {
    /// Its `kind` in JSON: `never-enters` or `only-from`.
    pub fn name(self) -> &'static str {
        match self {
            Self::NeverEnters(_) => "never-enters",
            Self::OnlyFrom(_) => "only-from",
        }
    }
}

/// In place of the number of a set, for a state that no listed set has.
const UNLISTED: u32 = u32::MAX;

/// What one letter does to the listed sets.
enum Action {
    /// For each listed set, the one that is its preimage.
    Permutation(Vec<u32>),
    /// The letter never enters `missed`. That says nothing of the one witness that may lack
    /// `missed`, whose reason is `otherwise`.
    Singular { missed: State, otherwise: Option<LetterReason> },
}

/// The reason for each letter and each set that the certificate lists, in the certificate's order.
pub(super) struct Reasons {
    /// For each state, the listed set that has it, or `UNLISTED`.
    listed_in: Vec<u32>,
    letters: Vec<Action>,
}

impl Reasons {
    /// `listed` must come from a verified certificate, since this relies on the rule `closure`.
    pub(super) fn of(automaton: &Automaton, listed: &StateSets, meter: &Meter<'_>) -> Result<Self> {
        let mut listed_in = filled(automaton.state_count(), UNLISTED)?;
        for (set, states) in (0..).zip(listed.iter()) {
            meter.each(states, |state| listed_in[state.index()] = set)?;
        }
        let mut entered = filled(automaton.state_count(), false)?;
        // For each state, how many letters never enter it.
        let mut missing_letters = filled(automaton.state_count(), 0)?;
        for letter in automaton.letters() {
            mark_image(automaton.row(letter), &mut entered, meter)?;
            for (count, &is_entered) in missing_letters.iter_mut().zip(&entered) {
                *count += u32::from(!is_entered);
            }
        }
        let mut letters = reserved(automaton.letter_count())?;
        for letter in automaton.letters() {
            let row = automaton.row(letter);
            mark_image(row, &mut entered, meter)?;
            let excluded = automaton.states().filter(|state| !entered[state.index()]);
            // Naming the state that most letters miss lets many letters share a reason.
            let commonness = |state: &State| (missing_letters[state.index()], Reverse(*state));
            let Some(missed) = excluded.clone().max_by_key(commonness) else {
                let mut preimages = filled(listed.len(), UNLISTED)?;
                for (set, states) in (0..).zip(listed.iter()) {
                    meter.poll(1)?;
                    // By `closure` a permutation permutes the listed sets, so one state tells.
                    preimages[listed_in[row[states[0].index()].index()] as usize] = set;
                }
                letters.push(Action::Permutation(preimages));
                continue;
            };
            let home = listed_in[missed.index()];
            let is_home = |state: &State| listed_in[state.index()] == home;
            let elsewhere = excluded.filter(|state| !is_home(state)).max_by_key(commonness);
            // By `closure`, the preimage of a listed set with all excluded states is a listed set.
            let preimage = || Some(listed_in[row.iter().position(is_home)?] as usize);
            let otherwise = match elsewhere {
                _ if home == UNLISTED => None,
                Some(state) => Some(LetterReason::NeverEnters(state)),
                None => preimage().map(LetterReason::OnlyFrom),
            };
            letters.push(Action::Singular { missed, otherwise });
        }
        Ok(Self { listed_in, letters })
    }

    /// The number of the listed set that has this state.
    pub(super) fn set_of(&self, state: State) -> usize {
        self.listed_in[state.index()] as usize
    }

    /// The reason for one letter and one set. Any set that it names is numbered as listed.
    pub(super) fn get(&self, letter: Letter, set: usize) -> LetterReason {
        match self.letters[letter.index()] {
            Action::Permutation(ref preimages) => LetterReason::OnlyFrom(preimages[set] as usize),
            Action::Singular { missed, otherwise: Some(reason) } if self.set_of(missed) == set => {
                reason
            }
            Action::Singular { missed, .. } => LetterReason::NeverEnters(missed),
        }
    }
}
