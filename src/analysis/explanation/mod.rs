//! Why an automaton is not completely reachable, in its own states and letters.
//!
//! Nothing here is trusted: it restates the rule `closure` of a verified certificate for people.
//!
//! - `cause` looks for a simple fact about the table, such as a trap, and picks a witness to match.
//! - `reason` says, for each letter and each maximal witness, why the letter cannot lead into that
//!   witness from a set that is not one.
//! - This module follows those reasons backwards from the chosen witness, breadth first. The sets
//!   that it meets are closed under the reasons, so they make a complete argument.
//! - `offers` searches for what a user can do all the same.

mod cause;
#[cfg(feature = "render")]
pub(crate) mod offers;
mod reason;

use std::cmp::Reverse;

pub use cause::Cause;
pub(crate) use cause::Causes;
pub use reason::LetterReason;
use reason::Reasons;

use crate::collections::AppendLists;
use crate::options::Options;
use crate::trusted::memory::{collect, filled, push, reserved};
use crate::trusted::{
    Automaton, Certificate, Letter, Lists, Meter, Result, State, StateSets, verify_with,
};

/// Why no word takes the set of all states to one maximal witness.
///
/// It lists that witness and its predecessors, and gives a [`LetterReason`] for each of those sets
/// and each letter. So the sets are only entered from one another, and none is the set of all
/// states, where every word starts. For a completely reachable automaton there are no sets and no
/// cause.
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
    pub(crate) causes: Causes,
    complements: StateSets,
    /// For each set, its distinct reasons.
    reasons: Lists<LetterReason>,
    /// For each item of `reasons`, the letters that have it.
    letters: Lists<Letter>,
}

impl Explanation {
    /// Verifies the certificate and explains its verdict, in O(k·n·log k) time.
    ///
    /// # Errors
    /// - [`Error::Rejected`](crate::Error::Rejected) if the certificate is not valid for the automaton.
    /// - [`Error::OutOfMemory`](crate::Error::OutOfMemory) if the working memory does not fit.
    /// - [`Error::Cancelled`](crate::Error::Cancelled) if the progress callback asks to stop.
    pub fn new(
        automaton: &Automaton,
        certificate: &Certificate,
        options: &Options<'_>,
    ) -> Result<Self> {
        verify_with(automaton, certificate, &options.without_work_limit())?;
        Self::of_verified(automaton, certificate, options)
    }

    /// Like [`new`](Self::new), for a certificate that the verifier has accepted.
    pub(crate) fn of_verified(
        automaton: &Automaton,
        certificate: &Certificate,
        options: &Options<'_>,
    ) -> Result<Self> {
        let listed = certificate.complements();
        let causes =
            if listed.is_empty() { Causes::default() } else { Causes::of(automaton, options)? };
        let example = causes.example(listed).map(|complement| complement[0]);
        let mut explanation = Self {
            causes,
            complements: StateSets::default(),
            reasons: Lists::default(),
            letters: Lists::default(),
        };
        let Some(example) = example else { return Ok(explanation) };

        let work = 4 * automaton.transition_count();
        let meter = &Meter::with_total(options, work);
        let all_reasons = Reasons::of(automaton, listed, meter)?;
        // The sets are numbered as the argument meets them.
        let mut met = Vec::new();
        let mut numbers = filled(listed.len(), None)?;
        let first = all_reasons.set_of(example);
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

    /// Appends a set, with its letters grouped by their reason and the largest group first.
    fn add_set(
        &mut self,
        complement: &[State],
        reasons: &mut [(LetterReason, Letter)],
    ) -> Result<()> {
        self.complements.0.push(complement)?;
        self.letters.items.try_reserve(reasons.len())?;
        reasons.sort_unstable();
        let mut groups = collect(reasons.chunk_by(|(left, _), (right, _)| left == right))?;
        groups.sort_unstable_by_key(|group| {
            let (_, first_letter) = group[0];
            (Reverse(group.len()), first_letter)
        });
        for group in groups {
            let (reason, _) = group[0];
            push(&mut self.reasons.items, reason)?;
            self.letters.items.extend(group.iter().map(|&(_, letter)| letter));
            self.letters.close()?;
        }
        self.reasons.close()
    }

    /// A simple cause of the "no", if there is one.
    pub fn cause(&self) -> Option<Cause> {
        self.causes.first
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
        let groups = if set < self.reasons.len() { self.reasons.range(set) } else { 0..0 };
        groups.map(|group| (self.reasons.items[group], self.letters.at(group)))
    }
}
