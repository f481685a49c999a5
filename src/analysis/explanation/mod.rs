//! Why an automaton is not completely reachable, in its own states and letters.
//!
//! Nothing here is trusted: it restates the rule `closure` of a verified certificate for people.

mod cause;
mod reason;

use std::cmp::Reverse;

pub use cause::Cause;
pub use reason::LetterReason;
use reason::Reasons;

use crate::trusted::memory::{filled, push, reserved};
use crate::trusted::{
    Automaton, Certificate, Letter, Meter, Options, Result, State, StateSets, verify_with,
};

/// Why no word takes the set of all states to one maximal witness.
///
/// It lists that witness and its predecessors, and gives a [`LetterReason`] for each of those sets and
/// each letter. So they are only entered from one another, and none is the set of all states, where
/// every word starts. For a completely reachable automaton there are no sets and no cause.
///
/// ```
/// use reachcert::{Automaton, Cause, Explanation, Letter, Options, LetterReason, State, certify};
///
/// let automaton = Automaton::from_rows(&[[1, 2, 1], [2, 2, 2]])?;
/// let explanation = Explanation::new(&automaton, &certify(&automaton)?, &Options::default())?;
/// assert_eq!(explanation.cause(), Some(Cause::NeverEntered(State(0))));
/// // The witness is {0, 2}, and both letters miss its state 0.
/// assert_eq!(explanation.complements().get(0), Some(&[State(1)][..]));
/// let reasons = Vec::from_iter(explanation.reasons(0));
/// assert_eq!(reasons, [(LetterReason::NeverEnters(State(0)), &[Letter(0), Letter(1)][..])]);
/// # Ok::<(), reachcert::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Explanation {
    cause: Option<Cause>,
    complements: StateSets,
    /// For each set all letters, group by group.
    letters: Vec<Letter>,
    groups: Vec<Group>,
    /// Each set's groups end here, and start where those of the previous set end.
    group_ends: Vec<usize>,
}

/// The letters that have one reason, as a range of `Explanation::letters`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
struct Group {
    reason: LetterReason,
    start: usize,
    len: usize,
}

impl Explanation {
    /// Verifies the certificate and explains its verdict, in O(k·n·log k) time.
    pub fn new(
        automaton: &Automaton,
        certificate: &Certificate,
        options: &Options<'_>,
    ) -> Result<Self> {
        verify_with(automaton, certificate, options)?;
        Self::of_verified(automaton, certificate, options)
    }

    pub(crate) fn of_verified(
        automaton: &Automaton,
        certificate: &Certificate,
        options: &Options<'_>,
    ) -> Result<Self> {
        let listed = certificate.complements();
        let cause = if listed.is_empty() { None } else { Cause::of(automaton, options)? };
        let (complements, letters, groups, group_ends) = Default::default();
        let mut explanation = Self { cause, complements, letters, groups, group_ends };
        let Some(example) = Cause::example(cause, listed) else { return Ok(explanation) };

        let work = 4 * automaton.state_count() * automaton.letter_count();
        let meter = &Meter::with_total(options, work);
        let all_reasons = Reasons::of(automaton, listed, meter)?;
        // The sets are numbered as the argument meets them.
        let mut met = Vec::new();
        let mut numbers = filled(listed.len(), None)?;
        let first = all_reasons.set_of(example[0]);
        numbers[first] = Some(0);
        push(&mut met, first)?;
        let mut reasons = reserved(automaton.letter_count())?;
        while let Some(&set) = met.get(explanation.complements.len()) {
            reasons.clear();
            for letter in automaton.letters() {
                meter.poll(1)?;
                let mut reason = all_reasons.get(letter, set);
                if let LetterReason::OnlyFrom(source) = &mut reason {
                    let number = *numbers[*source].get_or_insert(met.len());
                    if number == met.len() {
                        push(&mut met, *source)?;
                    }
                    *source = number;
                }
                reasons.push((reason, letter));
            }
            explanation.add_set(listed.0.at(set), &mut reasons)?;
        }
        Ok(explanation)
    }

    fn add_set(
        &mut self,
        complement: &[State],
        reasons: &mut [(LetterReason, Letter)],
    ) -> Result<()> {
        self.complements.0.push(complement)?;
        self.letters.try_reserve(reasons.len())?;
        let first_group = self.groups.len();
        reasons.sort_unstable();
        for alike in reasons.chunk_by(|left, right| left.0 == right.0) {
            let group = Group { reason: alike[0].0, start: self.letters.len(), len: alike.len() };
            push(&mut self.groups, group)?;
            self.letters.extend(alike.iter().map(|&(_, letter)| letter));
        }
        self.groups[first_group..]
            .sort_unstable_by_key(|group| (Reverse(group.len), self.letters[group.start]));
        push(&mut self.group_ends, self.groups.len())
    }

    /// A simple cause of the "no", if there is one.
    pub fn cause(&self) -> Option<Cause> {
        self.cause
    }

    /// The sets of the argument, each as the states that it lacks. The witness is set 0.
    pub fn complements(&self) -> &StateSets {
        &self.complements
    }

    /// The reasons for one set, each with its letters in ascending order. Every letter has one
    /// reason, and the reason with the most letters comes first. There are none if there is no
    /// such set.
    pub fn reasons(
        &self,
        set: usize,
    ) -> impl ExactSizeIterator<Item = (LetterReason, &[Letter])> + Clone {
        let groups = self.group_ends.get(set).map_or(&[][..], |&end| {
            let start = set.checked_sub(1).map_or(0, |before| self.group_ends[before]);
            &self.groups[start..end]
        });
        groups.iter().map(|group| (group.reason, &self.letters[group.start..][..group.len]))
    }
}
