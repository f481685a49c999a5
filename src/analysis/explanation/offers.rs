//! What a user can do, whatever the verdict: the states that the machine can be forced into.
//!
//! One reset word settles that. The machine can be forced into every state that the word's end
//! leads to. It can be forced into no other state, since the machine may start at that end.
//!
//! Up to three questions are asked, each with a short search:
//!
//! 1. Can the machine be forced into one state, wherever it starts?
//! 2. If it has a small dead end: can it be forced into one state while staying out of that?
//! 3. If the last answer was no: where can it be driven from one known state?

use super::{Cause, Explanation};
use crate::answer::{Answer, Outcome};
use crate::graph::Walk;
use crate::options::Options;
use crate::trusted::memory::collect;
use crate::trusted::{Automaton, Goal, Meter, Question, Result, State};
use crate::words::Words;

/// A question gets this budget, and gives up after about a second and some passes over the table.
const BUDGET: u64 = 1 << 20;
const WORK: u64 = 1 << 28;
const PASSES: u64 = 32;

/// The user is shown a command that lists the states of a dead end, so there must be few.
const MAX_DEAD_END: usize = 20;

/// A request for a reset word, and what came of it.
#[derive(Debug)]
pub(crate) struct ResetOffer {
    /// If a word was found, the target is the state that the word ends in.
    pub(crate) question: Question,
    pub(crate) outcome: Outcome,
    /// All states that some word ends in, ascending. It is empty if they are not known.
    pub(crate) forced: Vec<State>,
}

impl ResetOffer {
    pub(crate) fn avoided(&self) -> &[State] {
        self.question.avoid.as_deref().unwrap_or(&[])
    }
}

/// Asks the questions that apply, in the order of the module's list.
pub(crate) fn reset_offers(
    automaton: &Automaton,
    words: &Words<'_>,
    explanation: &Explanation,
    options: &Options<'_>,
) -> Result<Vec<ResetOffer>> {
    if automaton.state_count() == 1 {
        return Ok(Vec::new());
    }
    let search = OfferSearch {
        automaton,
        words,
        explanation,
        options: Options { budget: options.budget.min(BUDGET), shortest: false, ..*options },
        meter: Meter::new(options),
    };
    let mut offers = vec![search.ask(Question::new(Goal::One))?];
    if let Some(question) = search.avoiding_dead_end(&offers[0]) {
        offers.push(search.ask(question)?);
    }
    if offers.last().is_some_and(|offer| matches!(offer.outcome, Outcome::None(_))) {
        if let Some(question) = search.starting_in_known_state()? {
            offers.push(search.ask(question)?);
        }
    }
    Ok(offers)
}

/// What the three questions share.
struct OfferSearch<'a> {
    automaton: &'a Automaton,
    words: &'a Words<'a>,
    explanation: &'a Explanation,
    options: Options<'a>,
    meter: Meter<'a>,
}

impl OfferSearch<'_> {
    fn ask(&self, question: Question) -> Result<ResetOffer> {
        let automaton = self.automaton;
        let work = WORK + PASSES * automaton.transition_count() as u64;
        let Answer { outcome, state, .. } =
            self.words.ask_within(work, &question, &self.options)?;
        let mut offer = ResetOffer { question, outcome, forced: Vec::new() };
        if let (Outcome::Found(_), Some(end)) = (&offer.outcome, state) {
            let start = offer.question.from.as_ref().map_or(end, |from| from[0]);
            let may_enter = |state| !offer.avoided().contains(&state);
            let walk = Walk::forwards(automaton, &[start], may_enter, &self.meter)?;
            offer.forced = collect(automaton.states().filter(|&state| walk.has_met(state)))?;
            offer.question.target = Some(vec![end]);
        } else if self.explanation.complements().is_empty() {
            // The search gave up, but complete reachability promises a word into every state.
            offer.forced = collect(automaton.states())?;
        }
        Ok(offer)
    }

    /// The second question, if there is a dead end that has few states, and under half of all.
    fn avoiding_dead_end(&self, first: &ResetOffer) -> Option<Question> {
        let closed = &self.explanation.causes.closed;
        let dead_end = if closed.is_empty() { &first.forced } else { closed };
        let is_small = (1..=MAX_DEAD_END).contains(&dead_end.len())
            && 2 * dead_end.len() < self.automaton.state_count();
        is_small.then(|| Question { avoid: Some(dead_end.clone()), ..Question::new(Goal::One) })
    }

    /// The third question: from one state to the farthest state outside the closed part, if any.
    fn starting_in_known_state(&self) -> Result<Option<Question>> {
        let causes = &self.explanation.causes;
        let start = match causes.first {
            Some(Cause::NeverEntered(state) | Cause::NoPath { to: state, .. }) => state,
            _ => State(0),
        };
        let walk = Walk::forwards(self.automaton, &[start], |_| true, &self.meter)?;
        let is_open = |state: &&State| causes.closed.binary_search(state).is_err();
        Ok(walk.found()[1..].iter().rfind(is_open).map(|&farthest| Question {
            goal: Goal::One,
            from: Some(vec![start]),
            target: Some(vec![farthest]),
            avoid: None,
        }))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::solve::certify;

    /// Whether some word merges the pair without passing an avoided state.
    fn can_merge(automaton: &Automaton, pair: [State; 2], avoided: &[State]) -> bool {
        let mut found = vec![pair];
        let mut followed = 0;
        while let Some(&pair) = found.get(followed) {
            for letter in automaton.letters() {
                let next = pair.map(|state| automaton.next(state, letter));
                if !next.iter().any(|state| avoided.contains(state)) && !found.contains(&next) {
                    found.push(next);
                }
            }
            followed += 1;
        }
        found.iter().any(|[first, second]| first == second)
    }

    #[test]
    fn a_pair_that_is_given_as_the_cause_never_merges() {
        let options = &Options::default();
        let mut random = fastrand::Rng::with_seed(27);
        let mut pairs = 0;
        for _ in 0..1500 {
            // Many loops make traps, and parts that cannot be left.
            let states = random.u32(2..=8);
            let mut target = |state| if random.bool() { state } else { random.u32(..states) };
            let rows = [(); 2].map(|()| Vec::from_iter((0..states).map(&mut target)));
            let automaton = Automaton::from_rows(&rows).unwrap();
            let certificate = certify(&automaton).unwrap();
            let words = Words::new(&automaton, &certificate).unwrap();
            let explanation = Explanation::new(&automaton, &certificate, options).unwrap();
            for offer in reset_offers(&automaton, &words, &explanation, options).unwrap() {
                if let Some(pair) = offer.outcome.pair() {
                    assert!(!can_merge(&automaton, pair, offer.avoided()), "{rows:?}");
                    pairs += 1;
                }
            }
        }
        assert!(pairs > 100, "{pairs}");
    }
}
